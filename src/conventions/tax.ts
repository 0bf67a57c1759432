/** `tax=`: a share of each amount that the conventions list as taxed. By default, a loss earns a credit at once. */
import {
  during,
  type Figure,
  figure,
  greatest,
  inPeriod,
  minus,
  negative,
  once,
  type Piece,
  plus,
  type Row,
  times,
} from "../model/expression.js";
import type { Model } from "../model/model.js";
import { lineEndPeriod, projectLastPeriod } from "../request/extent.js";
import { SHARE } from "../request/measure.js";
import { central, PERIOD_NAMES, type Project } from "../request/request.js";
import type { Line } from "../request/statements.js";
import { givenPercent } from "../text/numbers.js";
import { listOf } from "../text/words.js";
import type { Build, Convention, Taxed } from "./convention.js";
import { isLasting } from "./lines.js";

export const tax: Convention = {
  options: {
    tax: {
      label: "Tax rate",
      measure: { unit: "rate", bounds: SHARE },
      role: "option",
      field: { section: "tax", placeholder: "25%", hint: "Give it only if the flows are before tax." },
    },
  },

  addRows({ life, flows, prices, share, taxed, inputs, goingOn }) {
    const pieces = [...once(0, flows.taxed.today), ...during(1, life, times(flows.taxed.later, prices.flows, share))];
    if (goingOn && inputs.tax)
      pieces.push(...during(life + 1, goingOn.end, goingOn.continued("Taxable flow going on", flows.lasting.taxed)));
    taxed.push(
      ...splitAtForecastEnd({ label: "Tax", base: "Taxable flow", part: "tax", pieces, when: "with the flows" }, life),
    );
  },

  settle(build) {
    const { model, inputs, taxed, taxPaid } = build;
    for (const amount of inputs.tax ? applyTaxRules(build, taxed) : []) {
      const row = model.pay(amount.part, amount.label, taxOn(build, amount), amount.when, true);
      taxPaid.push({ row, final: amount.final });
    }
  },

  reading: ({ options: { tax }, settings, lines, flows }) => [
    tax !== undefined &&
      lines.length + flows.length > 0 &&
      `${lines.length > 0 ? "Revenue less costs is" : "Flows after today are"} taxed at ${givenPercent(central(tax))}${settings.losses ? "" : ", and a loss earns a credit"}.`,
  ],
};

/** Splits off any amounts after the forecast, since the tax on them is part of the terminal value. */
export function splitAtForecastEnd(amount: Taxed, life: number): Taxed[] {
  const within = (first: number, last: number): Piece[] =>
    amount.pieces.flatMap(({ from, to, expression }) => during(Math.max(from, first), Math.min(to, last), expression));
  const after = within(life + 1, Number.POSITIVE_INFINITY);
  if (after.length === 0) return [amount];
  const [label, base] = [amount.label, amount.base].map((name) => `${name}, after the forecast`);
  return [
    { ...amount, pieces: within(0, life) },
    { ...amount, label, base, part: "terminal", pieces: after },
  ];
}

/** The amounts that tax is paid on, after losses are carried forward and payment is delayed. */
export function applyTaxRules({ taxRules }: Build, amounts: readonly Taxed[], whose = ""): readonly Taxed[] {
  return taxRules.reduce((each, rule) => rule(each, whose), amounts);
}

/** The tax on an amount, as cash: negative on a profit, and positive on a deduction. */
export function taxOn({ inputs }: Build, { pieces }: Taxed): Piece[] {
  return pieces.map((piece) => ({ ...piece, expression: times(negative(piece.expression), inputs.tax ?? 0) }));
}

/** The row that holds the taxed amounts. It is added on first use. */
export function taxBaseRow(model: Model, { base, pieces }: Taxed): Row {
  return model.rows.find((row) => row.pieces === pieces) ?? model.row(base, "money", pieces);
}

/** The last period's flow after tax, without one-off lines or the depreciation shield. A terminal value is built on it. */
export function addLastFlow(build: Build): Figure {
  const { project, model, life, flows, prices } = build;
  const { tax } = build.inputs;
  const { taxed, untaxed } = flows.lasting;
  // A loss that recurs for ever never meets a profit, so carrying it forward saves no tax.
  const afterTax = project.settings.losses
    ? minus(taxed, times(greatest(taxed, 0), tax ?? 0))
    : times(taxed, minus(1, tax ?? 0));
  const kept = plus(afterTax, untaxed);
  const row = model.row(`Last flow${tax ? ", after tax" : ""}`, "money", once(life, times(kept, prices.flows)));
  model.outcomes.lastFlow = figure("Last flow", "money", inPeriod(row, life));
  return model.outcomes.lastFlow;
}

/** What the card calls the flow that a terminal value is built on. */
export function lastFlowText(project: Project, valuation: boolean): string {
  const { period, options, lines } = project;
  const last = period === "yearly" ? "the last" : `the last ${PERIOD_NAMES[period]}'s`;
  const afterTax = options.tax === undefined ? "" : " after tax";
  if (lines.length === 0) return `${last} flow${afterTax}`;
  const aside = lastFlowAside(project, valuation);
  return `${last} operating flow${afterTax}${aside && ` (${aside})`}`;
}

/** What a model's last flow deducts or leaves out, such as "less recurring capex, without one-off lines". */
function lastFlowAside(project: Project, valuation: boolean): string {
  const { options, lines } = project;
  const reachesTheEnd = (line: Line): boolean =>
    lineEndPeriod(line) === projectLastPeriod(project, valuation) ||
    (line.timing.to === undefined && line.flows.at(-1)?.until === "end");
  const hasCapex = lines.some((line) => line.kind === "capex" && isLasting(line) && reachesTheEnd(line));
  const leftOut: string[] = [];
  if (!lines.every(isLasting))
    leftOut.push(lines.some(({ timing }) => timing.until) ? "lines that stop" : "one-off lines");
  if (options.tax !== undefined && options.tv === undefined) leftOut.push("any depreciation shield");
  return [hasCapex && "less recurring capex", leftOut.length > 0 && `without ${listOf(leftOut, "or")}`]
    .filter(Boolean)
    .join(", ");
}
