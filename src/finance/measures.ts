/** The figures beside NPV and IRR. docs/formulas.md defines each. */
import { HALF_CENT, sum } from "./decimal.js";
import { logDiscountFactor, type RateStep } from "./rate-steps.js";
import { rateFromLogGrowth } from "./roots/zero-rates.js";
import { actualCash, type Entry, type Plan } from "./schedule.js";

export type Decision = "accept" | "reject" | "indifferent";

export function decide(npv: number): Decision {
  if (Math.abs(npv) < HALF_CENT) return "indifferent";
  return npv > 0 ? "accept" : "reject";
}

/** The net amount paid today, as a positive number, or 0 if nothing is paid. */
export function outlayToday(rows: readonly Entry[]): number {
  return rows[0].tick === 0 ? Math.max(-rows[0].amount, 0) : 0;
}

/** The total money in and the total money out, both as positive numbers. */
export function totalsInAndOut(amounts: readonly number[]): number[] {
  return [1, -1].map((sign) => sum(amounts.map((amount) => Math.max(amount * sign, 0))));
}

export function profitabilityIndex(rows: readonly Entry[]): number | null {
  const outlay = outlayToday(rows);
  return finiteOrNull(sum(rows.slice(1).map((row) => row.presentValue)) / outlay);
}

/**
 * The modified IRR (MIRR), or null unless money goes both in and out. It is computed in logarithms, so that reinvesting
 * over a long life cannot overflow.
 */
export function modifiedRate(
  rows: readonly Entry[],
  plan: Plan,
  finance: readonly RateStep[],
  reinvest: readonly RateStep[],
): number | null {
  const logValue = (sign: number, rates: readonly RateStep[]): number => {
    const logs = rows
      .filter((row) => row.amount * sign > 0)
      .map((row) => Math.log(row.amount * sign) + logDiscountFactor(rates, plan.periodsPerYear, row.time));
    const largest = logs.reduce((most, log) => Math.max(most, log), Number.NEGATIVE_INFINITY);
    return largest + Math.log(sum(logs.map((log) => Math.exp(log - largest))));
  };
  const { life } = plan;
  const logFutureValue = logValue(1, reinvest) - logDiscountFactor(reinvest, plan.periodsPerYear, life);
  const logGrowth = (logFutureValue - logValue(-1, finance)) / life;
  return Number.isFinite(logGrowth) ? rateFromLogGrowth(logGrowth) : null;
}

/**
 * Years until the running total reaches zero for good, or null if it never does. A period's flows are taken to arrive
 * evenly through it, even under `mid`. Dated flows, and lump sums such as a sale, count only from the moment they
 * arrive.
 */
export function payback(rows: readonly Entry[], plan: Plan, isDiscounted: boolean): number | null {
  let years: number | null = 0;
  // `turnover` adds up the sizes of the flows, which sets the tolerance for rounding error.
  let [total, turnover] = [0, 0];
  // The current period's start in years, the total at that time, and the period's lump sums.
  let [start, opening, lumps] = [0, 0, 0];
  for (const [index, row] of rows.entries()) {
    const factor = isDiscounted ? row.factor : 1;
    total += actualCash(row, plan) * factor;
    turnover += Math.abs(actualCash(row, plan) * factor);
    lumps += row.lump * factor;
    if (rows[index + 1]?.period === row.period) continue;
    const [end, withoutLumps] = [row.periodEnd, total - Math.max(lumps, 0)];
    if (total < -1e-13 * turnover) years = null;
    else years ??= withoutLumps <= 0 || plan.dated ? end : start + ((end - start) * opening) / (opening - withoutLumps);
    [start, opening, lumps] = [end, total, 0];
  }
  return years;
}

/**
 * The level yearly amount, over the project's life, whose present value is `npv`. With a terminal growth, the life is
 * infinite.
 */
export function equivalentAnnual(npv: number, plan: Plan): number | null {
  if (plan.perpetuity) return finiteOrNull(npv / perpetuityFactor(plan));
  const { life } = plan;
  const logFactor = (years: number): number => logDiscountFactor(plan.rates, plan.periodsPerYear, years);
  const wholeYears = Math.floor(life);
  let annuity = 0;
  for (let year = 1; year <= wholeYears; year++) annuity += Math.exp(logFactor(year));
  // A last part-year follows the annuity formula with a fractional term.
  const part = life - wholeYears;
  if (part > 0) {
    const logGrowth = logFactor(wholeYears) - logFactor(life);
    const share = logGrowth === 0 ? part : -Math.expm1(-logGrowth) / Math.expm1(logGrowth / part);
    annuity += Math.exp(logFactor(wholeYears)) * share;
  }
  return finiteOrNull(npv / annuity);
}

/**
 * The sum of the discount factors of all future year ends. It is NaN unless the last rate is positive, since the sum
 * then has no limit.
 */
function perpetuityFactor({ rates, periodsPerYear }: Plan): number {
  const last = rates[rates.length - 1].annual;
  const steppedYears = Math.ceil(sum(rates.slice(0, -1).map(({ periods }) => periods)) / periodsPerYear);
  const factorAt = (years: number): number => Math.exp(logDiscountFactor(rates, periodsPerYear, years));
  let total = 0;
  for (let year = 1; year <= steppedYears; year++) total += factorAt(year);
  return last > 0 ? total + factorAt(steppedYears) / last : Number.NaN;
}

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/**
 * The IRR to compare with the discount rate, if there is one. That is the only IRR, or the higher of two when it is not
 * negative and the other is below −30%. A small final payment, such as a clean-up cost, adds such a meaningless low
 * root.
 */
export function thresholdIrr(irrs: readonly number[]): number | undefined {
  return irrs.length === 1 || (irrs.length === 2 && irrs[0] < -0.3 && irrs[1] >= 0) ? irrs.at(-1) : undefined;
}
