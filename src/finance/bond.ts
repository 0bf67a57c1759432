import { zeroRates } from "./roots/zero-rates.js";

/**
 * The yield to maturity as it is quoted: the rate per period × periods a year. `price` is per 100 of face value, on a
 * coupon date, and `coupon` is an annual fraction.
 */
export function bondYield(price: number, coupon: number, years: number, perYear: number): number {
  const last = years * perYear;
  const ticks = Array.from({ length: last + 1 }, (_, tick) => tick);
  const amounts = ticks.map((tick) => (tick === 0 ? -price : (100 * coupon) / perYear + (tick === last ? 100 : 0)));
  // The flows change sign once, so there is exactly one root.
  const [perPeriod] = zeroRates({ ticks, amounts }, 1) ?? [];
  return perPeriod * perYear;
}
