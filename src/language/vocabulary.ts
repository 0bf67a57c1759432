/** The language's keywords, and what their values measure. */
import { type Measure, NOT_NEGATIVE, POSITIVE, RATE, SHARE } from "../request/measure.js";
import { MODEL_INPUTS } from "../request/rate-model.js";
import { type OptionName, PERIODS, type Period, type Switch } from "../request/request.js";

/** In the order that a canonical line prints them. */
export const OPTIONS: Readonly<Record<OptionName, Measure>> = {
  inflation: RATE,
  tax: { unit: "rate", bounds: SHARE },
  wc: { unit: "amount" },
  salvage: { unit: "amount" },
  tv: RATE,
  exit: { unit: "number", bounds: NOT_NEGATIVE },
  ebitda: { unit: "amount" },
  finance: { ...RATE, certain: true },
  reinvest: { ...RATE, certain: true },
  debt: { unit: "amount", bounds: NOT_NEGATIVE },
  cash: { unit: "amount", bounds: NOT_NEGATIVE },
  shares: { unit: "amount", bounds: POSITIVE },
  p: { unit: "rate", bounds: SHARE, certain: true },
};

export const SWITCHES: readonly Switch[] = ["apr", "mid", "real-flows", "real-rate"];

/** Options and words that belong to the whole line, not to one project of a comparison. */
export const LINE_OPTIONS = ["budget", "trials", "seed", "column", "sheet"];
export const LINE_WORDS = ["sensitivity", "dmy", "mdy", "decimal-point", "decimal-comma"];

/** The words that a project's line takes with no value. */
export const BARE_WORDS = [...PERIODS, ...SWITCHES, ...LINE_WORDS];

/** Keys whose value may be grouped in thousands. */
export const AMOUNT_KEYS = new Set([
  ...Object.entries({ ...OPTIONS, ...MODEL_INPUTS }).flatMap(([key, { unit }]) => (unit === "amount" ? [key] : [])),
  ...LINE_OPTIONS,
]);

export const PERIOD_UNITS: Readonly<Record<string, Period>> = {
  month: "monthly",
  mo: "monthly",
  quarter: "quarterly",
  qtr: "quarterly",
  "half-year": "semiannual",
  half: "semiannual",
  year: "yearly",
  yr: "yearly",
  annum: "yearly",
};

const SYNONYMS = new Map(
  Object.entries({
    annual: "yearly",
    annually: "yearly",
    "semi-annual": "semiannual",
    "semi-annually": "semiannual",
    semiannually: "semiannual",
    "half-yearly": "semiannual",
    "mid-year": "mid",
    midyear: "mid",
    "mid-period": "mid",
    versus: "vs",
    "vs.": "vs",
    "build-up": "buildup",
    csr: "specific",
    rm: "market",
    tech: "technology",
    biotech: "biotechnology",
  }),
);

export function mainSpelling(word: string): string {
  const lower = word.toLowerCase();
  return SYNONYMS.get(lower) ?? lower;
}
