import { zeroRates } from "./roots/zero-rates.js";

/** The yield to maturity as it is quoted: the rate a period × periods a year. The price is per 100, on a coupon date. */
export function bondYield(price: number, coupon: number, years: number, perYear: number): number {
  const last = years * perYear;
  const ticks = Array.from({ length: last + 1 }, (_, tick) => tick);
  const amounts = ticks.map((tick) => (tick === 0 ? -price : (100 * coupon) / perYear + (tick === last ? 100 : 0)));
  // One change of sign, so one root.
  const [perPeriod] = zeroRates({ ticks, amounts }, 1) ?? [];
  return perPeriod * perYear;
}
