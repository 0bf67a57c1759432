/** What a period's label says: `3`, `Year 1`, `FY27`, `Q1 2027`, `Jan 2027` or a date. */

import { isoFromDay } from "../../../finance/calendar.js";
import { simplifySigns } from "../../../language/scan/text.js";
import type { Period } from "../../../request/request.js";
import type { Cell } from "./grid.js";

export type Label =
  /** A bare whole number, which only its neighbours or its header can show to be a period. */
  | { kind: "integer"; index: number }
  | { kind: "numbered"; index: number; period?: Period }
  /** `index` counts periods from year 0. A `yearless` one, such as `Jan`, counts within its year. */
  | { kind: "calendar"; index: number; period: Period; yearless?: true }
  /** With `unordered`, the day and month may be the other way round. */
  | { kind: "date"; year: number; month: number; day: number; unordered?: true };

const MONTHS = [
  "jan(?:uary|uar|v|vier)?|ene(?:ro)?|jän(?:ner)?",
  "feb(?:ruary|ruar|rero)?|f[eé]vr?(?:ier)?",
  "mar(?:ch|s|zo)?|m[aä]rz|mär|mrz",
  "apr(?:il)?|a[vb]r(?:il)?",
  "may|mai|mayo",
  "jun(?:e|i|io)?|juin",
  "jul(?:y|i|io)?|juil(?:let)?",
  "aug(?:ust)?|ao[uû]t|ago(?:sto)?",
  "sep(?:t|tember|tembre|tiembre)?",
  "o[ck]t(?:ober|obre|ubre)?",
  "nov(?:ember|embre|iembre)?",
  "d[eé][cz](?:ember|embre)?|dic(?:iembre)?",
].map((names) => new RegExp(`^(?:${names})$`));

const PERIOD_WORDS: [RegExp, Period | undefined][] = [
  [
    /^(?:(?:fiscal |financial |calendar |project )?years?|yrs?|y|fy|jahre?|ann[eé]es?|an|años?|anno|ano|jaar|rok|år|год)$/,
    "yearly",
  ],
  [/^(?:half(?:[- ]years?)?|h|halbjahr|semest(?:er|re))$/, "semiannual"],
  [/^(?:quarters?|qtr|q|quartal|trimestre)$/, "quarterly"],
  [/^(?:months?|mo|mth|m|monate?|mois|mes|mese|maand|mês|miesiąc|månad|måned|měsíc|kuukausi|ay|месяц)$/, "monthly"],
  [/^(?:p[eé]riode?s?|per[ií]odo|p|t|n|time|период)$/, undefined],
];

export const TODAY =
  /^(?:today|now|start|initial|up-?front|outlay|invest(?:ment|ition)|acquisition|purchase|entry|closing|inception|heute)\b/i;
export const PAST = /^(?:actuals?|historic(?:als?)?|a)$|^(?:fy)? ?\d{2,4} ?\(?a\)?$/i;
const TIME = "(?:[t ,]+\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d+)?)? ?(?:[ap]m|z|utc|[+-]\\d\\d:?\\d\\d)?)?";
const YEAR_FIRST = new RegExp(`^(\\d{4})([-/.])(\\d\\d?)\\2(\\d\\d?)${TIME}$`);
const YEAR_LAST = new RegExp(`^(\\d\\d?)([-/]|\\. ?)(\\d\\d?)\\2(\\d{4}|\\d\\d)${TIME}$`);

/** The period that a word such as "Year" names; undefined where it is no such word. */
export function periodWord(text: string): { period?: Period } | undefined {
  const word = text
    .toLowerCase()
    .replace(/^(?:time[_ ]|end of |forecast )(?=\w)/, "")
    .replace(/ *(?:\(.*\)|#|no\.?|number|[.:])$/, "");
  const match = PERIOD_WORDS.find(([pattern]) => pattern.test(word));
  return match && { period: match[1] };
}

export function labelOf(cell: Cell): Label | undefined {
  if (cell.text.length > 40) return undefined;
  if (/^\d{1,8}(?:[.,]00?)?$/.test(cell.text)) return { kind: "integer", index: Number.parseInt(cell.text, 10) };
  if (cell.number !== undefined || /^[-+($€£]|^\d+[.,]\d+$/.test(cell.text)) return undefined;
  const text = simplifySigns(cell.text)
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/ ?\(\D*\)$| ?[*:=]$| as of \d.*|(?<=\d) [-:] \D*$/, "");
  if (/^\d{1,4}$/.test(text)) return { kind: "integer", index: Number(text) };
  return dateOf(text) ?? calendarOf(text) ?? numberedOf(text);
}

/** Where a date is expected, a number is a serial. */
export function dateLabelOf(cell: Cell, serialEpoch: number): Label | undefined {
  const serial = cell.number ?? Number(cell.text);
  const text =
    cell.date ?? (serial > 10_000 && serial < 200_000 ? isoFromDay(Math.floor(serial) + serialEpoch) : cell.text);
  const label = labelOf({ text });
  return label?.kind === "date" ? label : undefined;
}

/** The calendar year that a cell names, if it does. */
export function yearOf(cell: Cell | undefined): number | undefined {
  const label = cell && labelOf(cell);
  const isYear =
    label?.kind === "integer"
      ? label.index >= 1900 && label.index <= 2300
      : label?.kind === "calendar" && label.period === "yearly";
  return isYear && label && "index" in label ? label.index : undefined;
}

/** `2027/28` or `2027-28`. */
export function financialYearOf(text: string): Label | undefined {
  const [, year, next] = /^(\d{4})[-/](\d\d)$/.exec(text) ?? [];
  return (Number(year) + 1) % 100 === Number(next)
    ? { kind: "calendar", index: Number(year), period: "yearly" }
    : undefined;
}

function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

function monthOf(name: string): number {
  return MONTHS.findIndex((pattern) => pattern.test(name)) + 1;
}

function dateOf(text: string): Label | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return { kind: "date", year: Number(iso[1]), month: Number(iso[3]), day: Number(iso[4]) };
  const numeric = YEAR_LAST.exec(text);
  if (numeric) {
    const date = {
      kind: "date",
      year: fullYear(numeric[4]),
      month: Number(numeric[3]),
      day: Number(numeric[1]),
    } as const;
    // Wherever dates are written with dots, the day comes first.
    return numeric[2].startsWith(".") && date.month <= 12 ? date : { ...date, unordered: true };
  }
  const named = text
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, "")
    .replace(/(?<=\d)(?:st|nd|rd|th)\b| de(?= )/g, "");
  const parts = (
    /^(?<day>\d\d?)[-./ ]*(?<name>\p{L}+)[-.,/ ]*(?<year>\d{4}|\d\d)$/u.exec(named) ??
    /^(?<name>\p{L}+)[-./ ]+(?<day>\d\d?)[-,/ ]+(?<year>\d{4}|\d\d)$/u.exec(named)
  )?.groups;
  const month = parts && monthOf(parts.name);
  return month ? { kind: "date", year: fullYear(parts.year), month, day: Number(parts.day) } : undefined;
}

function calendarOf(text: string): Label | undefined {
  const year = /^(?:[fc]y ?'?(\d\d|\d{4})(?:[-/]\d{2,4})?|((?:19|2\d)\d\d)) ?[aefpb]?$/.exec(text);
  if (year) return { kind: "calendar", index: fullYear(year[1] ?? year[2]), period: "yearly" };

  const part = (
    /^(?<unit>[qht])(?<part>[1-4])[-/ ']*(?:fy ?)?(?<year>\d{4}|\d\d)[aefp]?$/.exec(text.replace(/^t\d+$/, "")) ??
    /^(?<part>[1-4])(?<unit>[qh])[-/ ']*(?<year>\d{4}|\d\d)[aefp]?$/.exec(text) ??
    /^(?:fy ?)?(?<year>\d{4}|\d\d)[-/ ]*(?<unit>[qh])(?<part>[1-4])$/.exec(text)
  )?.groups;
  if (part) {
    const [period, perYear] = part.unit !== "h" ? (["quarterly", 4] as const) : (["semiannual", 2] as const);
    return { kind: "calendar", index: fullYear(part.year) * perYear + Number(part.part) - 1, period };
  }

  const month = (
    /^(?<name>\p{L}+)[-./ ']*(?<year>\d{4}|\d\d)?$/u.exec(text) ??
    /^(?<year>\d{4})[-/ m]+(?:(?<number>\d\d?)|(?<name>\p{L}+))$/u.exec(text) ??
    /^(?<number>\d\d?)[-/](?<year>\d{4})$/.exec(text)
  )?.groups;
  if (!month) return undefined;
  const number = month.name ? monthOf(month.name) : Number(month.number);
  if (number < 1 || number > 12) return financialYearOf(text);
  if (month.year === undefined) return { kind: "calendar", index: number - 1, period: "monthly", yearless: true };
  return { kind: "calendar", index: fullYear(month.year) * 12 + number - 1, period: "monthly" };
}

function numberedOf(text: string): Label | undefined {
  const match = /^(?:end of )?([\p{L} -]+?)[ .=+_-]*(\d{1,5})$/u.exec(text);
  const unit = match && periodWord(match[1]);
  if (!unit) return undefined;
  const index = Number(match[2]);
  return unit.period === "yearly" && index >= 1900
    ? { kind: "calendar", index, period: "yearly" }
    : { kind: "numbered", index, ...unit };
}
