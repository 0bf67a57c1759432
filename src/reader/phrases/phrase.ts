/**
 * A phrase is a pattern and its meaning. In a pattern, `a|b` is either word, `?` makes one optional, and `~` adds a
 * word's regular endings. Capitals stand for a class of words, and `!` before one says that it must not come next.
 */
import type { Flag, Meaning, Months } from "../parts.js";
import type { Word } from "../words/index.js";

/** The numbers that a pattern matched, in order, and the last unit of time. */
export interface Matched {
  numbers: number[];
  unit: Months;
  date?: string;
}

export type Phrase = readonly [
  patterns: string,
  meaning: Meaning | Meaning[] | ((matched: Matched) => Meaning | Meaning[]),
];

export const flag = (name: Flag): Meaning => ({ kind: "flag", flag: name });

export const UNITS: Readonly<Record<string, Months>> = Object.fromEntries(
  Object.entries({
    12: "year years yr yrs y yer yers yeer yeers annum season seasons",
    3: "quarter quarters qtr qtrs",
    1: "month months mo mos mth mths",
    0: "period periods",
    [12 / 52]: "week weeks wk wks",
    [12 / 365]: "day days",
    120: "decade decades",
  }).flatMap(([months, words]) => words.split(" ").map((word) => [word, Number(months)])),
);

const plainValue = ({ figure }: Word): number => (figure?.plain ? figure.value : Number.NaN);
const isYear = (word: Word): boolean =>
  Number.isInteger(plainValue(word)) && Math.abs(plainValue(word) - 2020) <= 80 && word.end - word.start === 4;

export const CLASSES: Readonly<Record<string, (word: Word) => boolean>> = {
  COUNT: (word) => plainValue(word) <= 1200,
  SMALL: (word) => Number.isInteger(plainValue(word)) && plainValue(word) <= 100,
  LARGE: ({ figure }) => figure !== undefined && !figure.percent && figure.value > 60,
  NUMBER: ({ figure }) => figure !== undefined && !figure.percent,
  PERCENT: ({ figure }) => figure?.percent === true,
  YEAR: isYear,
  NTH: ({ ordinal }) => ordinal !== undefined,
  DATE: ({ date }) => date !== undefined,
  UNIT: ({ text }) => Object.hasOwn(UNITS, text),
  ONE_UNIT: ({ text }) => Object.hasOwn(UNITS, text) && !text.endsWith("s"),
  UNITS: ({ text }) => Object.hasOwn(UNITS, text) && /[^o]s$|mos$/.test(text),
};
