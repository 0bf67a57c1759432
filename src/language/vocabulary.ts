/** The language's keywords, and what their values measure. */

import { OPTIONS } from "../conventions/index.js";
import { MODEL_INPUTS } from "../request/rate-model.js";
import { PERIODS, type Period, type Switch } from "../request/request.js";

export const SWITCHES: readonly Switch[] = ["apr", "mid", "real-flows", "real-rate"];

/** Options and words that belong to the whole line, not to one project of a comparison. */
export const LINE_OPTIONS = ["budget", "target", "trials", "seed", "column", "sheet"];
export const LINE_WORDS = ["sensitivity", "dmy", "mdy", "decimal-point", "decimal-comma"];

/** Each gives the life, in that many of a year. */
export const LIFE_KEYS: Readonly<Record<string, number>> = { years: 1, months: 12 };

/** Any other key is a driver's name. */
export const PROJECT_KEYS = [
  ...Object.keys(OPTIONS),
  ...Object.keys(LIFE_KEYS),
  "industry",
  "rate",
  "base",
  ...LINE_OPTIONS,
];

/** The words that a project's line takes with no value. */
export const BARE_WORDS = [...PERIODS, ...SWITCHES, ...LINE_WORDS];

/** Keys whose value may be grouped in thousands. */
export const AMOUNT_KEYS = new Set([
  ...Object.keys(OPTIONS).filter((key) => OPTIONS[key].measure?.unit === "amount"),
  ...Object.keys(MODEL_INPUTS).filter((key) => MODEL_INPUTS[key].unit === "amount"),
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
