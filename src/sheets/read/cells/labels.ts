/** What a period's label says: `3`, `Year 1`, `FY27`, `Q1 2027`, `Jan 2027` or a date. */

import { isoFromDay } from "../../../finance/calendar.js";
import { simplifySigns } from "../../../language/scan/text.js";
import { periodLasting } from "../../../language/vocabulary.js";
import { type DateToken, fullYear, wholeDate } from "../../../lexicon/dates.js";
import { monthNamed } from "../../../lexicon/months.js";
import { headingMonths } from "../../../lexicon/periods.js";
import { lookUp } from "../../../lexicon/table.js";
import { PERIODS_PER_YEAR, type Period } from "../../../request/request.js";
import type { Cell } from "./grid.js";

export type Label =
  /** A bare whole number, which only its neighbours or its header can show to be a period. */
  | { kind: "integer"; index: number }
  | { kind: "numbered"; index: number; period?: Period }
  /** `index` counts periods from year 0. For a `yearless` label, such as `Jan`, it counts within the year. */
  | { kind: "calendar"; index: number; period: Period; yearless?: true }
  | { kind: "date"; date: DateToken };

export const TODAY =
  /^(?:today|now|start|initial|up-?front|outlay|invest(?:ment|ition)|acquisition|purchase|entry|closing|inception|heute)\b/i;
/** Marks past periods, as a banner over several ("Actuals") or in one period's label ("2024A"). */
export const PAST =
  /^(?:(?:actuals?|historic(?:als?)?|history|audited|reported|hist[oó]ricos?|historique)(?: (?:periods?|years?|data|results|figures|financials))?|a|ist|実績)$|^(?:fy)? ?\d{2,4}\s*\(?a(?:ctuals?)?\)?$/i;
export const FUTURE =
  /^(?:explicit )?(?:forecast(?:s|ed)?|project(?:ed|ions?)|estimate[sd]?|budget|plan|prognose|pr[eé]visions?|proyec\w+|予測|予想)(?: (?:periods?|years?|data|results|figures|financials))?$/i;
/** What may follow a period's label, and does not change it. */
const STATUS =
  /(?<=\d) ?(?:actuals?|forecast|projected|proj\.?|estimated?|est\.?|budget|plan|fcst)$|(?<=[a-z][-/ ']\d\d|\d{4} )[aefp]$/;
/** Year, then month or quarter: `Y1M01`, `Year 2 Q3`. */
const YEAR_AND_PART = /^(\p{L}+) ?(\d\d?)[-,/_ ]*(\p{L}+) ?(\d\d?)$/u;
/** Other ways to write a label, and the usual one. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(\d\d|\d{4}) ?fy$/, "fy$1"],
  [/^(\d{4}) ?(?:年度?|년|г\.?|год)$/, "fy$1"],
  [/^第? ?(\d\d?) ?(?:年目?|년차?)$/, "year $1"],
  [/^(\d\d?)(?:st|nd|rd|th) (\p{L}+)$/u, "$2 $1"],
  [/^(\p{L}+ ?\d\d?) ?\((?:fy ?)?\d{4}\)$/u, "$1"],
];

/** Parses a word such as "Year". "Period" gives no length, and a word that is not about time gives undefined. */
export function periodWord(text: string): { period?: Period } | undefined {
  const word = text
    .toLowerCase()
    .replace(/^(?:time[_ ]|end of |forecast )(?=\w)/, "")
    .replace(/ *(?:\(.*\)|#|no\.?|number|[.:])$/, "");
  const months = lookUp(headingMonths(), word.replace(/^(?:fiscal|financial|calendar|project) (?=years?$)/, ""));
  const period = periodLasting(months);
  return period || months === 0 ? { period } : undefined;
}

/** Whether a heading starts with weeks, days or the like, which only dates can place. */
export function namesShortPeriod(heading: string): boolean {
  const months = lookUp(headingMonths(), /^[\wí]+/i.exec(heading)?.[0] ?? "") ?? 0;
  return months > 0 && months < 1;
}

/** The period's length, if the label gives one. */
export function labelPeriod(label: Label): Period | undefined {
  return "period" in label ? label.period : undefined;
}

/** NaN for a date, which has no index. */
export function labelIndex(label: Label): number {
  return "index" in label ? label.index : Number.NaN;
}

/** Whether the label is that of the period with this number, as opposed to a calendar period or a date. */
export function isPeriodNumber(label: Label | undefined, index: number): boolean {
  return label?.kind === "numbered" && label.index === index;
}

export function parsePeriodLabel(cell: Cell): Label | undefined {
  if (cell.text.length > 40) return undefined;
  if (/^\d{1,8}(?:[.,]00?)?$/.test(cell.text)) return { kind: "integer", index: Number.parseInt(cell.text, 10) };
  if (cell.number !== undefined || /^[-+($€£]|^\d+[.,]\d+$/.test(cell.text)) return undefined;
  const plain = simplifySigns(cell.text)
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/ ?\(\D*\)$| ?[*:=]$| as of \d.*|(?<=\d) [-:] \D*$/, "")
    .replace(STATUS, "")
    .trim();
  const text = RESPELLINGS.reduce((spelt, [pattern, usual]) => spelt.replace(pattern, usual), plain);
  if (/^\d{1,4}$/.test(text)) return { kind: "integer", index: Number(text) };
  const date = wholeDate(text);
  if (!date) return parseCalendarLabel(text) ?? parseNumberedLabel(text) ?? parseYearAndPart(text);
  const { monthIndex } = date;
  return monthIndex === undefined ? { kind: "date", date } : { kind: "calendar", index: monthIndex, period: "monthly" };
}

/** Parses a cell that should hold a date, taking a bare number as a spreadsheet's serial date. */
export function parseDateLabel(cell: Cell, serialEpoch: number): Label | undefined {
  const serial = cell.number ?? Number(cell.text);
  const text =
    cell.date ?? (serial > 10_000 && serial < 200_000 ? isoFromDay(Math.floor(serial) + serialEpoch) : cell.text);
  const label = parsePeriodLabel({ text });
  return label?.kind === "date" ? label : undefined;
}

/** The calendar year that a cell names, if it does. */
export function yearInCell(cell: Cell | undefined): number | undefined {
  const label = cell && parsePeriodLabel(cell);
  if (label?.kind === "integer") return label.index >= 1900 && label.index <= 2300 ? label.index : undefined;
  return label?.kind === "calendar" && label.period === "yearly" ? label.index : undefined;
}

/** `2027/28` or `2027-28`. */
export function parseFinancialYear(text: string): Label | undefined {
  const [, year, next] = /^(\d{4})[-/](\d\d)$/.exec(text) ?? [];
  return (Number(year) + 1) % 100 === Number(next)
    ? { kind: "calendar", index: Number(year), period: "yearly" }
    : undefined;
}

function parseCalendarLabel(text: string): Label | undefined {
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

  const month = monthNamed(text.replace(/[-./ ']+$/, ""));
  return month ? { kind: "calendar", index: month - 1, period: "monthly", yearless: true } : parseFinancialYear(text);
}

function parseNumberedLabel(text: string): Label | undefined {
  const match = /^(?:end of )?([\p{L} -]+?)[ .=+_-]*(\d{1,5})$/u.exec(text);
  const unit = match && periodWord(match[1]);
  if (!unit) return undefined;
  const index = Number(match[2]);
  return unit.period === "yearly" && index >= 1900
    ? { kind: "calendar", index, period: "yearly" }
    : { kind: "numbered", index, ...unit };
}

function parseYearAndPart(text: string): Label | undefined {
  const [, yearWord = "", year, partWord = "", part] = YEAR_AND_PART.exec(text) ?? [];
  const period = periodWord(yearWord)?.period === "yearly" ? periodWord(partWord)?.period : undefined;
  if (!period || Number(year) < 1 || Number(part) < 1 || Number(part) > PERIODS_PER_YEAR[period]) return undefined;
  return { kind: "numbered", index: (Number(year) - 1) * PERIODS_PER_YEAR[period] + Number(part), period };
}
