/** Prints figures and periods as the words of a line. */
import { tidy } from "../finance/decimal.js";
import { printAmount, printQuantity } from "../language/print/quantity.js";
import type { Months } from "../lexicon/periods.js";
import { PERIOD_NAMES, PERIODS, PERIODS_PER_YEAR, type Period } from "../request/request.js";
import { spaced } from "../text/words.js";

/** The language's period of that length, if it has one. */
export function periodLasting(months: Months | undefined): Period | undefined {
  return PERIODS.find((period) => 12 / PERIODS_PER_YEAR[period] === months);
}

/** The unit for a period of that length, such as "month", if the language has one. */
export function periodUnit(months: Months | undefined): string | undefined {
  const period = periodLasting(months);
  return period && PERIOD_NAMES[period];
}

/** `range` holds its points as multiples of the value. */
function withRange(value: number, range: readonly number[] = [1], print: (point: number) => string): string {
  const points = range.map((share) => (share === 1 ? tidy(value) : Number((share * value).toPrecision(13))));
  return points.map(print).join("..");
}

export function amountWords(value: number, range?: readonly number[]): string {
  return withRange(value, range, printAmount);
}

export function percentWords(value: number, range?: readonly number[]): string {
  return withRange(value, range, (point) => printQuantity(point, "rate"));
}

/** Adds a plus sign, unless the figure is negative or zero. */
export function signed(words: string): string {
  return words === "0" ? words : words.replace(/^(?!-)/, "+");
}

export function signedAmount(value: number): string {
  return signed(amountWords(value));
}

/** A nominal yearly rate with the period of the flows, as in `monthly @6% apr`. An undefined rate is solved for. */
export function nominalRateWords(rate: number | undefined, perYear: number): string {
  const at = `@${rate === undefined ? "?" : percentWords(rate)}`;
  return perYear > 1 ? spaced([periodLasting(12 / perYear), at, "apr"]) : at;
}
