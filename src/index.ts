/** The package's library. Rates are fractions, and money out is negative. Bad input throws a RangeError. */
import { DAYS_PER_YEAR, dayFromIso, dayNumber, MILLISECONDS_PER_DAY } from "./finance/calendar.js";
import { loneRoot } from "./finance/roots/lone.js";
import type { Series } from "./finance/roots/terms.js";
import { rateFromLogGrowth, zeroRates } from "./finance/roots/zero-rates.js";

export interface DatedFlow {
  /** `YYYY-MM-DD`, or a Date. A Date at midnight UTC stands for its UTC day, and any other for its local day. */
  date: Date | string;
  amount: number;
}

/** The value today of flows a period apart. The first is today, and is not discounted. */
export function npv(rate: number, flows: readonly number[]): number {
  checkRate(rate);
  checkList(flows);
  // Horner's rule on the odd and even periods side by side, which halves the chain of dependent steps.
  const discount = 1 / (1 + rate);
  const twice = discount * discount;
  let index = flows.length - 1;
  let even = index % 2 === 0 ? checkedAmount(flows, index--) : 0;
  let odd = 0;
  for (; index > 0; index -= 2) {
    odd = odd * twice + checkedAmount(flows, index);
    even = even * twice + checkedAmount(flows, index - 1);
  }
  return checkResult(even + odd * discount);
}

/** Every rate per period above −100% at which `npv` is zero, ascending. Flows that are all zero have none. */
export function irrs(flows: readonly number[]): number[] {
  checkList(flows);
  for (let index = 0; index < flows.length; index++) checkedAmount(flows, index);
  const lone = loneRoot(flows);
  if (lone !== undefined) return [rateFromLogGrowth(lone)];
  return zeroRates({ ticks: flows.map((_, index) => index), amounts: flows }, 1) ?? [];
}

/** The value at the earliest date, at an annual rate, counting ACT/365. The flows may come in any order. */
export function xnpv(rate: number, datedFlows: readonly DatedFlow[]): number {
  checkRate(rate);
  const { ticks, amounts } = toDatedSeries(datedFlows);
  const earliest = ticks.reduce((least, tick) => Math.min(least, tick));
  const daily = Math.log1p(rate) / DAYS_PER_YEAR;
  return checkResult(
    amounts.reduce((total, each, index) => total + each * Math.exp(daily * (earliest - ticks[index])), 0),
  );
}

/** Every annual rate above −100% at which `xnpv` is zero, ascending. Flows that cancel on every date have none. */
export function xirrs(datedFlows: readonly DatedFlow[]): number[] {
  return zeroRates(toDatedSeries(datedFlows), DAYS_PER_YEAR) ?? [];
}

function toDatedSeries(datedFlows: readonly DatedFlow[]): Series {
  checkList(datedFlows);
  const ticks: number[] = [];
  const amounts: number[] = [];
  for (let index = 0; index < datedFlows.length; index++) {
    const date = datedFlows[index]?.date;
    const day = date instanceof Date ? dayOfDate(date) : dayFromIso(date);
    if (day === undefined) throw new RangeError(`Flow ${index} needs a Date or a YYYY-MM-DD date, not ${date}.`);
    ticks.push(day | 0);
    amounts.push(datedFlows[index].amount);
    checkedAmount(amounts, index);
  }
  return { ticks, amounts };
}

function dayOfDate(date: Date): number | undefined {
  const day = date.getTime() / MILLISECONDS_PER_DAY;
  return Number.isInteger(day) ? day : dayNumber(date.getFullYear(), date.getMonth() + 1, date.getDate());
}

function checkedAmount(amounts: readonly number[], index: number): number {
  const amount = amounts[index];
  return Number.isFinite(amount) ? amount : fail(`Flow ${index} needs a finite number, not ${amount}.`);
}

function checkList(flows: readonly unknown[]): void {
  if (!Array.isArray(flows) || flows.length === 0) fail("The flows must be an array of at least one.");
}

function checkRate(rate: number): void {
  if (!(Number.isFinite(rate) && rate > -1)) fail(`The rate must be a number above -1 (-100%), not ${rate}.`);
}

function checkResult(value: number): number {
  return Number.isFinite(value) ? value : fail("At this rate the value is too large for a number to hold.");
}

function fail(message: string): never {
  throw new RangeError(message);
}
