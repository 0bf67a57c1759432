/** The language's keywords, and what their values measure. */

import { OPTIONS } from "../conventions/all-conventions.js";
import type { Option } from "../conventions/convention.js";
import { LOAN_OPTIONS } from "../conventions/loan-schedule.js";
import { FREQUENCY_MONTHS, type Months, PLAIN_UNIT_MONTHS } from "../lexicon/periods.js";
import { anyOf, type WordTable } from "../lexicon/table.js";
import { MODEL_INPUTS } from "../request/rate-model.js";
import { PERIODS, PERIODS_PER_YEAR, type Period, type Switch } from "../request/request.js";

export const SWITCHES: readonly Switch[] = ["apr", "mid", "real-flows", "real-rate"];

export const LINE_SWITCHES = ["repeatable", "divisible", "sensitivity"] as const;

/** Options whose values name a part of a table. */
export const TABLE_KEYS = ["column", "sheet", "range", "dates"] as const;

/** Options and words that belong to the whole line, not to one project of a comparison. */
export const LINE_OPTIONS = ["budget", "target", "trials", "seed", "from", "to", ...TABLE_KEYS];
export const LINE_WORDS = [...LINE_SWITCHES, "dmy", "mdy", "decimal-point", "decimal-comma", "starts-today"];

/** The options that give a project's life, and how many of each one's units make a year. */
export const LIFE_KEYS: Readonly<Record<string, number>> = { years: 1, months: 12 };

/** The option keys of a project's line. Any other key names a driver. */
export const PROJECT_KEYS = [
  ...typedKeywords(OPTIONS),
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
  ...Object.keys(LOAN_OPTIONS).filter((key) => LOAN_OPTIONS[key].measure?.unit === "amount"),
  ...LINE_OPTIONS,
]);

/** The period that lasts this many months, if the language has one. */
export function periodLasting(months: Months | undefined): Period | undefined {
  return PERIODS.find((period) => 12 / PERIODS_PER_YEAR[period] === months);
}

function periodsAmong(words: WordTable<Months>): WordTable<Period> {
  const periods: Record<string, Period> = {};
  for (const word in words) {
    const period = periodLasting(words[word]);
    if (period) periods[word] = period;
  }
  return periods;
}

/** Units of time, as in `@1%/month`. "half" is added here because in a sentence it is a fraction instead. */
export const PERIOD_UNITS = periodsAmong({ ...PLAIN_UNIT_MONTHS, half: 6 });
/** A regular expression's source that matches any of those units. */
export const PERIOD_UNIT = anyOf(Object.keys(PERIOD_UNITS));
/** Words for a period length, such as `monthly` and `half-yearly`. */
export const PERIOD_WORDS = periodsAmong(FREQUENCY_MONTHS);

const SYNONYMS = new Map(
  Object.entries({
    ...PERIOD_WORDS,
    "mid-year": "mid",
    midyear: "mid",
    "mid-period": "mid",
    sale: "salvage",
    scrap: "salvage",
    resale: "salvage",
    residual: "salvage",
    "cap-rate": "cap",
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

/** The keys that a user can type. A key such as `wc%` is only where the percentage form of `wc=` is stored. */
export function typedKeywords(options: Readonly<Record<string, Option>>): string[] {
  return Object.keys(options).filter((key) => !key.endsWith("%"));
}
