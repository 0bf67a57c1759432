/** `tv=`: the last flow grows for ever. That is worth flow × (1 + g) ÷ (r − g), with both rates for one period. */

import { USUAL } from "../finance/rules-of-thumb.js";
import {
  during,
  type Expression,
  figure,
  ifAbove,
  inPeriod,
  minus,
  once,
  over,
  PERIOD,
  periodGrowthOf,
  plus,
  power,
  times,
} from "../model/expression.js";
import { RATE } from "../request/measure.js";
import { central } from "../request/request.js";
import { givenPercent, usually } from "../text/numbers.js";
import type { Build, Convention } from "./convention.js";
import { lastFlowOf, lastFlowText, lastTaxedOf } from "./tax.js";
import { lagOf } from "./tax-lag.js";

export const terminalGrowth: Convention = {
  options: {
    tv: {
      label: "Terminal growth",
      measure: RATE,
      role: "option",
      field: {
        placeholder: "2%",
        hint: `The last flow then grows at this rate for ever. ${usually(USUAL.terminalGrowth)}`,
        common: "valuation",
      },
    },
  },

  addRows(build) {
    const {
      project,
      model,
      life,
      inputs: { tv, inflation },
    } = build;
    if (!tv) return;
    const { periodsPerYear } = model.timeline;
    const annual = inflation && project.switches["real-flows"] ? plus(tv, inflation, times(tv, inflation)) : tv;
    const growth = periodGrowthOf(annual, periodsPerYear);
    const flow = plus(lastFlowOf(build), savedByLag(build, growth));
    const valueAt = (rate: Expression): Expression => {
      const margin = minus(periodGrowthOf(rate, periodsPerYear), growth);
      return ifAbove(margin, 1e-13, over(times(flow, growth), margin), Number.NaN);
    };
    model.perpetuity = { growth, flow, valueAt };
    const rate = model.rates.at(-1);
    if (rate) model.pay("terminal", "Terminal value", once(life, valueAt(rate.annual)), "with the flows");
  },

  reading(project) {
    const {
      options: { tv, inflation },
      switches,
    } = project;
    const extra = switches["real-flows"] && central(inflation ?? 0) !== 0 ? ", on top of inflation" : "";
    return [
      tv !== undefined &&
        `After that, ${lastFlowText(project)} grows ${givenPercent(central(tv))} a year for ever${extra}.`,
    ];
  },
};

/**
 * Where tax lags, each later period pays that of an earlier and smaller flow. The perpetuity takes that for granted from its
 * first period, but the first few pay the forecast's own tax, so theirs is given back.
 */
function savedByLag(build: Build, growth: Expression): Expression {
  const { project, model, life, inputs, prices } = build;
  const lag = lagOf(project);
  if (lag === 0) return 0;
  const row = model.row(
    "Tax on the last flow",
    "money",
    once(life, times(lastTaxedOf(build), inputs.tax ?? 0, prices.flows)),
  );
  const due = inPeriod(row, life);
  const counted = during(life + 1, life + lag, times(due, power(growth, minus(PERIOD, life + lag))));
  model.pay("tax", "Tax already in the terminal value", counted, "with the flows", true);
  return times(figure("Tax on the last flow", "money", due), minus(1, power(growth, -lag)));
}
