/** The discount rate, its factors, and the present value of all the cash. */

import { DAYS_PER_YEAR } from "../finance/calendar.js";
import { compound, modelRate, nominalRate } from "../finance/rates.js";
import {
  computed,
  during,
  type Expression,
  earlier,
  figure,
  growthPerPeriod,
  type Input,
  inPeriod,
  minus,
  operation,
  over,
  type Piece,
  plus,
  power,
  type Row,
  TIME,
  times,
} from "../model/expression.js";
import type { Cash, Model } from "../model/model.js";
import { type Measure, RATE } from "../request/measure.js";
import { centralModel, MODEL_INPUTS } from "../request/rate-model.js";
import { isModel, PERIODS_PER_YEAR, type Project, type Quantity } from "../request/request.js";
import { addCompoundingRows, type GrowthStep } from "./compounding.js";
import type { Build } from "./convention.js";

/** Each step's effective annual rate, before any inflation is added to it. */
export function statedRates(model: Model, { rates, switches }: Project): Expression[] {
  const { periodsPerYear } = model.timeline;
  return rates.map(({ value, per = "yearly" }, index) => {
    const step = rates.length > 1 ? ` (step ${index + 1})` : "";
    const input = (label: string, measure: Measure, quantity: Quantity, typedName?: string): Input =>
      model.input({ role: "rate", label: label + step, typedName, measure, quantity });
    if (!isModel(value)) {
      const [compoundings, divisor] = switches.apr ? [periodsPerYear, periodsPerYear] : [PERIODS_PER_YEAR[per], 1];
      const rate = input("rate", RATE, value);
      if (rates.length === 1) rate.id = "rate";
      return compoundings === 1 ? rate : computed([rate], (given) => compound(given[0] / divisor, compoundings));
    }
    const given = Object.values(MODEL_INPUTS).filter((each) => value.inputs[each.input] !== undefined);
    const inputs = [
      ...given.map((each) => input(each.name, each, value.inputs[each.input] ?? 0)),
      ...value.premiums.map((premium, at) => input(`premium ${at + 1}`, RATE, premium.value, premium.name)),
    ];
    // One rate model is refilled for every trial, to avoid allocating in a simulation.
    const trial = centralModel(value);
    return computed(inputs, (values) => {
      for (let at = 0; at < given.length; at++) trial.inputs[given[at].input] = values[at];
      for (let at = given.length; at < values.length; at++) trial.premiums[at - given.length].value = values[at];
      const rate = modelRate(trial);
      return rate > -1 ? rate : Number.NaN;
    });
  });
}

/** Sets the model's discount rates: the stated ones, plus inflation under `real-rate`, plus any what-if move. */
export function addRates({ model, project, inputs: { inflation } }: Build, stated: readonly Expression[]): void {
  stated.forEach((rate, index) => {
    const nominal =
      inflation && project.switches["real-rate"]
        ? computed([rate, inflation], (given) => nominalRate(given[0], given[1]))
        : rate;
    model.rates.push({
      annual: operation("moved", [nominal, model.rateMove]),
      periods: project.rates[index].periods ?? Number.POSITIVE_INFINITY,
    });
  });
}

/** Adds the net cash flow, its present value and the NPV. Without a rate, nothing is discounted. */
export function addDiscounting({ model, project, valuation }: Build): void {
  const { mid, life, last } = model.timeline;
  const sumCash = (cash: readonly Cash[]): Piece[] => [
    ...during(0, life, plus(...cash.map(({ row, countedAs }) => countedAs ?? row))),
    ...during(life + 1, last, plus(...cash.flatMap(({ row, outlasts }) => (outlasts ? row : [])))),
  ];
  const free = model.cash.filter(({ part }) => part !== "terminal");
  const [hasLines, hasTerminal] = [project.lines.length > 0, free.length < model.cash.length];
  const freeCash = hasLines && hasTerminal ? model.row("Free cash flow", "money", sumCash(free)) : undefined;
  const net = model.row(hasLines && !hasTerminal ? "Free cash flow" : "Net cash flow", "money", sumCash(model.cash));
  const ending = mid ? model.cash.filter((cash) => cash.atEnd) : [];
  const atEnd = ending.length > 0 ? model.row("Of which at the period's end", "money", sumCash(ending)) : undefined;
  const { factor, endFactor } =
    model.rates.length > 0 ? addFactors(model) : { factor: undefined, endFactor: undefined };
  const worth = (factor: Row): Expression =>
    atEnd && endFactor ? plus(times(minus(net, atEnd), factor), times(atEnd, endFactor)) : times(net, factor);
  const presentValue = factor && model.row("Present value", "money", during(0, last, worth(factor)));
  const running = model.row(`Running total${factor ? ", discounted" : ""}`, "money", (self) =>
    during(0, last, plus(earlier(self), presentValue ?? net)),
  );
  model.totals = { freeCash, net, atEnd, factor, endFactor, presentValue, running };
  model.outcomes.value = figure(valuation ? "Enterprise value" : "NPV", "money", inPeriod(running, last));
}

function addFactors(model: Model): { factor: Row; endFactor?: Row } {
  const { periodsPerYear, days, mid, last } = model.timeline;
  if (days) return { factor: model.row("Discount factor", "factor", datedFactors(model)) };
  let next = 1;
  const steps = model.rates.map(({ annual, periods }): GrowthStep => {
    const from = next;
    next += periods;
    return { growth: growthPerPeriod(annual, periodsPerYear), from, to: Math.min(next - 1, last) };
  });
  const labels = { end: mid ? "Discount factor at the period's end" : "Discount factor", flows: "Discount factor" };
  const { end, flows } = addCompoundingRows(model, labels, steps, -1);
  return { factor: flows, endFactor: mid ? end : undefined };
}

/**
 * Discount factors for dated flows, where rate steps are measured in years. Each step starts from the factor at the end
 * of the step before.
 */
function datedFactors({ rates, timeline }: Model): Piece[] {
  const days = timeline.days ?? [];
  let [start, from] = [0, 0];
  let opening: Expression = 1;
  return rates.flatMap(({ annual, periods }, index) => {
    const growth = plus(1, annual);
    const first = from;
    while (from < days.length && days[from] <= (start + periods) * DAYS_PER_YEAR) from++;
    const pieces = during(first, from - 1, over(opening, power(growth, minus(TIME, start))));
    if (index + 1 < rates.length)
      opening = figure(`Factor at the start of step ${index + 2}`, "factor", over(opening, power(growth, periods)));
    start += periods;
    return pieces;
  });
}
