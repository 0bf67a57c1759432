/** Figures as the words of a line. */
import { tidy } from "../finance/decimal.js";
import { printAmount, printQuantity } from "../language/print/quantity.js";
import type { Months } from "../lexicon/periods.js";
import { PERIODS, PERIODS_PER_YEAR, type Period } from "../request/request.js";

/** The period that is so long, if the language has one. */
export function periodLasting(months: Months | undefined): Period | undefined {
  return PERIODS.find((period) => 12 / PERIODS_PER_YEAR[period] === months);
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

/** With a plus where it has no minus. */
export function signed(words: string): string {
  return words === "0" ? words : words.replace(/^(?!-)/, "+");
}
