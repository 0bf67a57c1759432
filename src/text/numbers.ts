/** Formats numbers for people to read. It avoids Intl, whose start-up would slow the command line. */
import { listOf } from "./words.js";

function signed(value: number, digits: string): string {
  return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
}

/** Puts commas between the thousands of an unsigned number, which may have decimals. */
export function grouped(digits: string): string {
  const point = digits.indexOf(".");
  let text = digits;
  for (let at = (point < 0 ? digits.length : point) - 3; at > 0; at -= 3)
    text = `${text.slice(0, at)},${text.slice(at)}`;
  return text;
}

/** Grouped, with exactly that many decimals. Halves round away from zero, as in a spreadsheet. */
export function fixed(value: number, decimals: number): string {
  const size = Math.abs(value);
  if (size >= 1e21) return signed(value, size.toExponential(3).replace("+", ""));
  return signed(value, grouped((size < 1e11 ? size * (1 + 2 * Number.EPSILON) : size).toFixed(decimals)));
}

/** Grouped, with up to that many decimals. */
export function decimal(value: number, decimals = 2): string {
  const text = fixed(value, decimals);
  if (decimals === 0 || text.includes("e")) return text;
  let end = text.length;
  while (text[end - 1] === "0") end--;
  return text.slice(0, text[end - 1] === "." ? end - 1 : end);
}

/** 1.2M, 350k: three significant digits. */
export function compact(value: number): string {
  const rounded = Number(value.toPrecision(3));
  const step = Math.min(Math.floor(Math.log10(Math.abs(rounded) || 1) / 3), 4);
  if (Math.abs(rounded) >= 1e15) return signed(value, Math.abs(rounded).toExponential().replace("+", ""));
  return step < 1 ? decimal(rounded) : decimal(rounded / 1000 ** step) + " kMBT"[step];
}

/** A rate with up to that many decimals, or with exactly that many if `padded`. */
export function percent(rate: number, decimals = 2, padded = false): string {
  if (rate < -0.9999 && rate > -1) return "below −99.99%";
  if (rate > 10_000) return "above 1,000,000%";
  const text = (padded ? fixed : decimal)(rate * 100, decimals);
  // A loss of less than 100% must not round to −100%.
  return rate > -1 && text.startsWith("−100") ? percent(rate, decimals + 1, padded) : `${text}%`;
}

/** A rate that the user gave, with all the digits that they are likely to have typed. */
export function givenPercent(rate: number): string {
  const short = Math.abs(rate * 1e6 - Math.round(rate * 1e6)) < 1e-6;
  return percent(rate, short || Math.abs(rate) < 1e-3 ? 4 : 2);
}

/** Rates with as many decimals as it takes to tell them apart. */
export function distinctPercents(rates: readonly number[], least = 2): string[] {
  for (let decimals = least; ; decimals++) {
    const texts = rates.map((rate) => percent(rate, decimals, true));
    const inRange = texts.filter((text) => !/^[ab]/.test(text));
    if (new Set(inRange).size === inRange.length || decimals === 10) return texts;
  }
}

const MOST_IRRS_LISTED = 12;

export function irrsText(irrs: readonly number[]): string {
  const texts = distinctPercents(irrs);
  const more = texts.length > MOST_IRRS_LISTED ? [`${texts.length - MOST_IRRS_LISTED} more`] : [];
  return listOf([...texts.slice(0, MOST_IRRS_LISTED), ...more]) || "None";
}

/** Formats a probability, which is never rounded to 0% or 100%. */
export function chance(probability: number): string {
  if (probability > 0 && probability < 0.001) return "under 0.1%";
  if (probability < 1 && probability > 0.999) return "over 99.9%";
  return percent(probability, 1);
}

export function plural(count: number, unit: string): string {
  const number = decimal(count);
  return `${number} ${unit}${number === "1" ? "" : "s"}`;
}

export interface Money {
  currency: string | undefined;
  /** Shows cents below a million. */
  exact: (value: number) => string;
  /** Drops the cents from 1,000 up. */
  rounded: (value: number) => string;
  /** For a verdict: three significant digits from a million up. */
  spoken: (value: number) => string;
  /** An amount that the user gave, with its own decimals. */
  given: (value: number) => string;
  compact: (value: number) => string;
}

/** Cents on a million would be false precision. */
export function decimalsFor(amount: number): number {
  return Math.abs(amount) < 999_999.995 ? 2 : 0;
}

export function moneyIn(currency: string | undefined): Money {
  const withCurrency = (text: string): string =>
    currency === undefined ? text : text.replace(/(?=\d)/, () => currencyPrefix(currency));
  const cents = (value: number): number => (Number.isInteger(value) ? 0 : 2);
  const rounded = (value: number): string =>
    withCurrency(fixed(value, Math.abs(value) >= 1000 ? 0 : cents(Number(value.toFixed(2)))));
  return {
    currency,
    exact: (value) => withCurrency(fixed(value, decimalsFor(value))),
    rounded,
    spoken: (value) => (Math.abs(value) < 999_999.5 ? rounded(value) : withCurrency(compact(value))),
    given: (value) =>
      withCurrency(
        Number(value.toFixed(2)) === value || Math.abs(value) >= 1000
          ? fixed(value, Math.min(cents(value), decimalsFor(value)))
          : decimal(value, 6),
      ),
    compact: (value) => withCurrency(compact(value)),
  };
}

/** A rule of thumb, as "1–5%". */
export function usualText([low, high]: readonly [number, number], unit = "%"): string {
  return low < 0 ? `${decimal(low)}${unit} to ${decimal(high)}${unit}` : `${low}–${high}${unit}`;
}

/** What goes before the digits: `$`, or `USD` and a space. */
export function currencyPrefix(currency: string | undefined): string {
  return currency === undefined ? "" : /^[A-Z]{3}$/.test(currency) ? `${currency} ` : currency;
}

/** A rule of thumb as a sentence, for the hint under a form's field. */
export function usually(range: readonly [number, number], unit = "%"): string {
  return `Rule of thumb: ${usualText(range, unit)}.`;
}

/** Shortens the long decimals of computed figures, for a line that is shown in a list and never copied. */
export function withFewerDigits(line: string): string {
  return line.replace(/(\.\d{3})\d{4,}/g, "$1…");
}
