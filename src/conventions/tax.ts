/** `tax=`: a share of each amount that the other conventions list as taxed. A loss earns a credit at once. */
import { during, type Figure, figure, inPeriod, minus, negative, once, plus, times } from "../model/expression.js";
import { SHARE } from "../request/measure.js";
import { central, PERIOD_NAMES, type Project } from "../request/request.js";
import { givenPercent } from "../text/numbers.js";
import { listOf } from "../text/words.js";
import type { Build, Convention } from "./convention.js";
import { isLasting } from "./lines.js";

export const tax: Convention = {
  options: {
    tax: {
      label: "Tax rate",
      measure: { unit: "rate", bounds: SHARE },
      role: "option",
      field: { placeholder: "25%", hint: "Give it only if the flows are before tax." },
    },
  },

  addRows({ life, flows, prices, taxed }) {
    taxed.push({
      label: "Tax",
      part: "tax",
      pieces: [...once(0, flows.taxed.today), ...during(1, life, times(flows.taxed.later, prices.flows))],
    });
  },

  settle({ model, inputs: { tax }, taxed }) {
    for (const { label, part, pieces, when = "with the flows" } of tax ? taxed : []) {
      const due = pieces.map((piece) => ({ ...piece, expression: times(negative(piece.expression), tax ?? 0) }));
      model.pay(part, label, due, when);
    }
  },

  reading: ({ options: { tax }, lines }) => [
    tax !== undefined &&
      `${lines.length > 0 ? "Revenue less costs is" : "Flows after today are"} taxed at ${givenPercent(central(tax))}, and a loss earns a credit.`,
  ],
};

/** The last period's flow after tax, without one-off lines or the depreciation shield. A terminal value is built on it. */
export function lastFlowOf({ model, life, inputs: { tax }, flows, prices }: Build): Figure {
  const { taxed, untaxed } = flows.lasting;
  const kept = plus(times(taxed, minus(1, tax ?? 0)), untaxed);
  const row = model.row(`Last flow${tax ? ", after tax" : ""}`, "money", once(life, times(kept, prices.flows)));
  model.outcomes.lastFlow = figure("Last flow", "money", inPeriod(row, life));
  return model.outcomes.lastFlow;
}

/** As a reading names it. */
export function lastFlowText({ period, options, lines }: Project): string {
  const flow = `the last ${period === "yearly" ? "" : `${PERIOD_NAMES[period]}'s `}${lines.length > 0 ? "operating " : ""}flow`;
  const capex = lines.some((line) => line.kind === "capex" && isLasting(line));
  const leftOut = [
    lines.some((line) => !isLasting(line)) && "one-off lines",
    options.tax !== undefined && "any depreciation shield",
  ];
  const without =
    lines.length > 0
      ? listOf(
          leftOut.filter((each) => each !== false),
          "or",
        )
      : "";
  const aside = [capex && "less recurring capex", without && `without ${without}`].filter(Boolean).join(", ");
  return `${flow}${options.tax === undefined ? "" : " after tax"}${aside && ` (${aside})`}`;
}
