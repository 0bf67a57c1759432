/** The present value and the rate of return of a list of cash flows. */
import { DAYS_PER_YEAR } from "../../finance/calendar.js";
import { loneRoot } from "../../finance/roots/lone.js";
import { signChanges } from "../../finance/roots/terms.js";
import { ERRORS, type Scalar, toNumber, type Value } from "../values.js";
import { serialInText } from "./dates.js";
import { check, type FunctionTable, gridIn, numbersIn, unsupported } from "./function.js";

const NEWTON_STEPS = 50;

/**
 * Newton's method from the guess, which finds the same root as Excel. `stepAt` gives the value divided by its slope.
 */
export function newtonRate(guess: number, stepAt: (rate: number) => number): number | undefined {
  let rate = guess;
  for (let count = 0; count < NEWTON_STEPS; count++) {
    const step = stepAt(rate);
    if (!Number.isFinite(step)) return undefined;
    if (Math.abs(step) < 1e-11 * (1 + rate)) return rate - step;
    // A step to −100% or past it goes halfway there instead.
    rate = rate - step > -1 ? rate - step : (rate - 1) / 2;
  }
  return undefined;
}

/** The first flow is discounted by one period. */
function netPresentValue(rate: number, flows: readonly number[]): number {
  check(rate !== -1, ERRORS.division);
  let value = 0;
  for (let index = flows.length - 1; index >= 0; index--) value = (value + flows[index]) / (1 + rate);
  return value;
}

function internalRate(range: Value, guess = 0.1): Value {
  const flows = numbersIn([range]);
  check(guess > -1, ERRORS.value);
  const changes = signChanges(flows);
  check(changes > 0);
  const found = newtonRate(guess, (rate) => {
    const factor = 1 / (1 + rate);
    let value = 0;
    let slope = 0;
    for (let index = flows.length - 1; index >= 0; index--) {
      slope = slope * factor + value;
      value = value * factor + flows[index];
    }
    return -value / (slope * factor * factor);
  });
  return found ?? (changes === 1 ? Math.expm1(loneRoot(flows) ?? Number.NaN) : ERRORS.number);
}

/** Text and logical values give #VALUE!. An empty cell is 0. */
function numberOnly(value: Scalar): number {
  check(typeof value !== "string" && typeof value !== "boolean", ERRORS.value);
  return toNumber(value);
}

/** The flows, and for each the days since the first. */
function datedFlows(amounts: Value, dates: Value): { flows: number[]; days: number[] } {
  const [given, dated] = [gridIn(amounts).list(), gridIn(dates).list()];
  const [flows, serials] = [given.map(numberOnly), dated.map((date) => serialInText(date) ?? numberOnly(date))];
  const days = serials.map((serial) => Math.floor(serial) - Math.floor(serials[0]));
  check(flows.length === days.length && serials[0] >= 0);
  check(days.every((day, index) => day >= 0 || (serials[index] === 0 && flows[index] === 0)));
  return { flows, days };
}

function datedPresentValue(rate: number, amounts: Value, dates: Value): number {
  const { flows, days } = datedFlows(amounts, dates);
  check(rate > -1);
  return flows.reduce((value, flow, index) => value + flow / (1 + rate) ** (days[index] / DAYS_PER_YEAR), 0);
}

function datedInternalRate(amounts: Value, dates: Value, guess = 0.1): Value {
  const { flows, days } = datedFlows(amounts, dates);
  check(guess > -1 && flows.some((flow) => flow > 0) && flows.some((flow) => flow < 0));
  const found = newtonRate(guess, (rate) => {
    const logGrowth = Math.log1p(rate) / DAYS_PER_YEAR;
    let value = 0;
    let slope = 0;
    for (let index = 0; index < flows.length; index++) {
      const discounted = flows[index] * Math.exp(-logGrowth * days[index]);
      value += discounted;
      slope -= discounted * days[index];
    }
    return (value * DAYS_PER_YEAR * (1 + rate)) / slope;
  });
  const isInOrder = days.every((day, index) => index === 0 || day >= days[index - 1]);
  return found ?? (isInOrder ? Math.expm1((loneRoot(flows, days) ?? Number.NaN) * DAYS_PER_YEAR) : ERRORS.number);
}

function modifiedRate(range: Value, financeRate: number, reinvestmentRate: number): number {
  const flows = numbersIn([range]);
  if (financeRate < -1 || reinvestmentRate < -1) throw unsupported("MIRR", "a rate below −100%");
  const valueToday = (rate: number, amounts: number[]): number => (1 + rate) * netPresentValue(rate, amounts);
  const outflows = flows.map((flow) => Math.min(flow, 0));
  const inflows = flows.map((flow) => Math.max(flow, 0));
  const [paid, received] = [-valueToday(financeRate, outflows), valueToday(reinvestmentRate, inflows)];
  check(paid > 0 && received > 0, ERRORS.division);
  return (received / paid) ** (1 / (flows.length - 1)) * (1 + reinvestmentRate) - 1;
}

export const CASH_FLOWS: FunctionTable = {
  NPV: {
    parameters: ["number", "range"],
    repeats: 1,
    compute: (rate: number, ...given: Value[]) => netPresentValue(rate, numbersIn(given)),
  },
  IRR: { parameters: ["array", "number?"], effort: 5, compute: internalRate },
  XNPV: { parameters: ["number", "array", "array"], compute: datedPresentValue },
  XIRR: { parameters: ["array", "array", "number?"], effort: 20, compute: datedInternalRate },
  MIRR: { parameters: ["array", "number", "number"], compute: modifiedRate },
};
