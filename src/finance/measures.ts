/** The figures beside NPV and IRR. docs/formulas.md defines each. */
import { sum } from "./decimal.js";
import { logDiscountFactor, type RateStep } from "./rate-steps.js";
import { rateOf } from "./roots/zero-rates.js";
import { cashOf, type Entry, type Plan } from "./schedule.js";

export type Decision = "accept" | "reject" | "indifferent";

export function decide(npv: number): Decision {
  if (Math.abs(npv) < 0.005) return "indifferent";
  return npv > 0 ? "accept" : "reject";
}

/** Today's net money out, as a positive number; 0 where there is none. */
export function outlayOf(rows: readonly Entry[]): number {
  return rows[0].tick === 0 ? Math.max(-rows[0].amount, 0) : 0;
}

export function profitabilityIndex(rows: readonly Entry[]): number | null {
  const outlay = outlayOf(rows);
  return finiteOrNull(sum(rows.slice(1).map((row) => row.presentValue)) / outlay);
}

/** Worked in logarithms, so that a long life cannot overflow the reinvested inflows. */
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
  return Number.isFinite(logGrowth) ? rateOf(logGrowth) : null;
}

/**
 * Years until the running total stays at or above zero, or null for never. A period's flows are spread through it, even
 * under `mid`. A dated flow arrives on its date, and a lump at its period's end, and no sooner.
 */
export function payback(rows: readonly Entry[], plan: Plan, isDiscounted: boolean): number | null {
  let years: number | null = 0;
  let [total, turnover, lumps, start, opening] = [0, 0, 0, 0, 0];
  for (const [index, row] of rows.entries()) {
    const factor = isDiscounted ? row.factor : 1;
    total += cashOf(row, plan) * factor;
    turnover += Math.abs(cashOf(row, plan) * factor);
    lumps += row.lump * factor;
    if (rows[index + 1]?.period === row.period) continue;
    const [end, withoutLumps] = [row.periodEnd, total - Math.max(lumps, 0)];
    if (total < -1e-13 * turnover) years = null;
    else years ??= withoutLumps <= 0 || plan.dated ? end : start + ((end - start) * opening) / (opening - withoutLumps);
    [start, opening, lumps] = [end, total, 0];
  }
  return years;
}

/** The level yearly amount with that present value, over the project's life. Under a terminal growth, that is for ever. */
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

/** The sum of every year-end factor. NaN where the last rate leaves it without a limit. */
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

/** The IRR that is a threshold for any rate in use: the only one, or the one beside a deep loss that a small last payment adds. */
export function thresholdIrr(irrs: readonly number[]): number | undefined {
  return irrs.length === 1 || (irrs.length === 2 && irrs[0] < -0.3 && irrs[1] >= 0) ? irrs.at(-1) : undefined;
}
