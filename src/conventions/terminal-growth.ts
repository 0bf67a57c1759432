/**
 * `tv=`: the business goes on, and its flows grow for ever. A steady flow is worth flow × (1 + g) ÷ (r − g), with both rates for
 * one period. Allowances, losses and working capital are not steady at once, so the model runs on until they are.
 */

import { USUAL } from "../finance/rules-of-thumb.js";
import {
  during,
  type Expression,
  earlier,
  figure,
  growthPerPeriod,
  ifAbove,
  inPeriod,
  minus,
  once,
  over,
  plus,
  power,
  type Row,
  times,
} from "../model/expression.js";
import { RATE } from "../request/measure.js";
import { central } from "../request/request.js";
import { givenPercent, usually } from "../text/numbers.js";
import type { Build, Convention } from "./convention.js";
import { addLastFlow, lastFlowText } from "./tax.js";

export const terminalGrowth: Convention = {
  options: {
    tv: {
      label: "Terminal growth",
      meaning: "After the last flow, that flow grows at this annual rate for ever.",
      measure: RATE,
      role: "option",
      field: {
        section: "ending",
        placeholder: "2%",
        hint: `The last flow then grows at this rate for ever. ${usually(USUAL.terminalGrowth)}`,
        common: "valuation",
      },
    },
  },

  prepare(build) {
    const { model, life, prices } = build;
    const { last } = model.timeline;
    if (!build.inputs.tv || last === life) return;
    const growth = nominalGrowth(build);
    const continued = (label: string, amount: Expression): Row =>
      model.row(label, "money", (self) => [
        ...once(life, times(amount, prices.flows)),
        ...during(life + 1, last, times(earlier(self), growth)),
      ]);
    build.goingOn = { end: last, growth, continued };
  },

  addRows({ model, life, flows: { lasting }, goingOn }) {
    if (!goingOn) return;
    const flow = goingOn.continued("Flow going on", plus(lasting.taxed, lasting.untaxed));
    model.pay("terminal", "Flow after the forecast", during(life + 1, goingOn.end, flow), "with the flows", true);
  },

  settle(build) {
    const { model, inputs, goingOn } = build;
    if (!inputs.tv) return;
    const { periodsPerYear, mid, last } = model.timeline;
    const [growth, lastFlow] = [nominalGrowth(build), addLastFlow(build)];
    const steady = (label: string, atEnd: boolean): Expression => {
      const cash = model.cash.filter(
        (each) => each.part === "terminal" && each.outlasts && (mid && each.atEnd) === atEnd,
      );
      return cash.length > 0 ? figure(label, "money", plus(...cash.map(({ row }) => inPeriod(row, last)))) : 0;
    };
    const flow = goingOn ? steady("Steady flow", false) : lastFlow;
    const flowAtEnd = steady("Steady flow at the period's end", true);
    const valueAt = (rate: Expression): Expression => {
      const step = growthPerPeriod(rate, periodsPerYear);
      const both = plus(flow, flowAtEnd === 0 ? 0 : over(flowAtEnd, power(step, 0.5)));
      return ifAbove(minus(step, growth), 1e-13, over(times(both, growth), minus(step, growth)), Number.NaN);
    };
    const rate = model.rates.at(-1);
    const label = goingOn ? "Value of all that follows" : "Terminal value";
    const row =
      rate && model.pay("terminal", label, once(last, valueAt(rate.annual)), "with the flows", goingOn !== undefined);
    model.perpetuity = { growth, flow, flowAtEnd, valueAt, row };
  },

  reading(project, _, valuation) {
    const {
      options: { tv, inflation },
      switches,
    } = project;
    const extra = switches["real-flows"] && central(inflation ?? 0) !== 0 ? ", on top of inflation" : "";
    return [
      tv !== undefined &&
        `After that, ${lastFlowText(project, valuation)} grows ${givenPercent(central(tv))} a year for ever${extra}.`,
    ];
  },
};

/** 1 + the terminal growth for one period. Under `real-flows`, inflation is added to it. */
function nominalGrowth({ project, model, inputs }: Build): Expression {
  const [tv, inflation] = [inputs.tv ?? 0, inputs.inflation];
  const annual = inflation && project.switches["real-flows"] ? plus(tv, inflation, times(tv, inflation)) : tv;
  return growthPerPeriod(annual, model.timeline.periodsPerYear);
}
