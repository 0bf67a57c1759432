/** `inflation=`. Alone it changes no value; `real-flows` raises the flows by it, and `real-rate` the rate. */

import { USUAL } from "../finance/rules-of-thumb.js";
import { during, growthPerPeriod, type Input, minus, once, plus, power, TIME, times } from "../model/expression.js";
import type { Model } from "../model/model.js";
import { RATE } from "../request/measure.js";
import { central } from "../request/request.js";
import { givenPercent, usually } from "../text/numbers.js";
import { listOf } from "../text/words.js";
import { addCompoundingRows } from "./compounding.js";
import type { Build, Convention } from "./convention.js";

export const inflation: Convention = {
  options: {
    inflation: {
      label: "Inflation",
      meaning: "It changes a value only with `real-flows` or `real-rate`.",
      measure: RATE,
      role: "option",
      field: {
        section: "timing",
        placeholder: "2.5%",
        hint: `Adds the real rate. It changes a value only where something is ticked as excluding it. ${usually(USUAL.inflation)}`,
      },
    },
  },

  check({ options, switches }, { forbid }) {
    if (options.inflation === undefined && switches["real-flows"] !== switches["real-rate"])
      forbid(
        ["real-flows", "real-rate"],
        "needs `inflation=`, unless each project has both `real-flows` and `real-rate`.",
      );
  },

  prepare({ project: { switches }, model, life, inputs: { inflation }, streams, flows, prices, share }) {
    if (!inflation) return;
    if (!switches["real-flows"] && !switches["real-rate"] && typeof inflation.quantity === "number")
      inflation.role = "record";
    if (!switches["real-flows"]) return;
    Object.assign(prices, addPriceLevels(model, inflation));
    const raised = times(flows.all, share, prices.flows);
    const given = times(plus(...streams.map(({ row }) => row)), share);
    model.pay("inflation", "Inflation", during(1, life, minus(raised, given)), "with the flows");
    // The only cash so far is the flows and this row. Count their total directly, since adding and subtracting the
    // parts would lose precision.
    for (const cash of model.cash) cash.countedAs = cash.part === "inflation" ? raised : 0;
  },

  reading({ options, switches }) {
    if (options.inflation === undefined)
      return [switches["real-flows"] && "Flows, rate and IRR are all in today's money."];
    const effects = [
      switches["real-flows"] && "raises the flows, which were given in today's money",
      switches["real-rate"] && "is added to the rate, which was given without it",
    ].filter((effect) => typeof effect === "string");
    const effect = listOf(effects) || "is taken to be in the flows and the rate already, and changes no value";
    return [`Inflation of ${givenPercent(central(options.inflation))} ${effect}.`];
  },
};

function addPriceLevels(model: Model, inflation: Input): Build["prices"] {
  const { days, periodsPerYear, last } = model.timeline;
  const growth = growthPerPeriod(inflation, periodsPerYear);
  const labels = { end: "Price level", flows: "Price level, mid-period" };
  if (!days) return addCompoundingRows(model, labels, [{ growth, from: 1, to: last }], 1);
  const level = model.row(labels.end, "factor", [...once(0, 1), ...during(1, last, power(growth, TIME))]);
  return { end: level, flows: level };
}
