/** A discount rate that may change over time. */

/** An effective annual rate in force for `periods` periods. The last step lasts for ever. */
export interface RateStep {
  annual: number;
  periods: number;
  /** Under a stub, the share of the first period that has already passed. */
  shortBy?: number;
}

/** 1 + the rate for one period. */
export function periodGrowth(annual: number, periodsPerYear: number): number {
  return periodsPerYear === 1 ? 1 + annual : (1 + annual) ** (1 / periodsPerYear);
}

/** The natural logarithm of the discount factor `years` from today. Unlike the factor itself, it cannot overflow. */
export function logDiscountFactor(rates: readonly RateStep[], periodsPerYear: number, years: number): number {
  let remaining = years;
  let log = 0;
  for (let index = 0; remaining > 0 && index < rates.length; index++) {
    const { periods, shortBy = 0 } = rates[index];
    const span = index === rates.length - 1 ? remaining : Math.min(remaining, (periods - shortBy) / periodsPerYear);
    log -= span * Math.log1p(rates[index].annual);
    remaining -= span;
  }
  return log;
}

export function flatRates(annual: number): RateStep[] {
  return [{ annual, periods: Number.POSITIVE_INFINITY }];
}
