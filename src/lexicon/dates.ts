/** The grammar of a date. A token keeps both readings of `01/03/98`; date-order.ts chooses between them. */
import { dayNumber } from "../finance/calendar.js";
import { englishMonth, monthNamed } from "./months.js";

export type DateOrder = "dmy" | "mdy";

export interface DateToken {
  /** `2026-01-15`, `15/01/2026`, `15 Jan 2026` or `Jan 2026`. Only a year-last date has two readings. */
  form: "year-first" | "year-last" | "named" | "month";
  /** The date as it was written. */
  text: string;
  /** Days since 1970 under each order, or undefined where the calendar has no such day. A month gives its first day. */
  days: Readonly<Record<DateOrder, number | undefined>>;
  /** The order that a number over 12 proves. */
  proves?: DateOrder;
  /** For a month with no day: the number of months since January of year 0. */
  monthIndex?: number;
}

/** Years of two digits run from 1970 to 2069. */
export function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

/** How loosely one kind of text may write a date. Every field but `monthOf` is a fragment of a regular expression. */
interface Spellings {
  monthOf: (name: string) => number | undefined;
  longYear: string;
  /** What must come before and after `15/01/2026`, and the dot of `15.01.2026`. */
  numericStart: string;
  numericEnd: string;
  point: string;
  /** For a date that names its month: what may lead it, the gaps between its parts, and its year. */
  weekday: string;
  dayToMonth: string;
  monthToDay: string;
  dayToYear: string;
  monthToYear: string;
  year: string;
  /** Other ways than `Jan 2026` to write a month with no day. */
  otherMonths: readonly string[];
}

type Form = readonly [DateToken["form"], RegExp];

const LETTERS = "[a-zà-ÿ]+";
const NAME = `(?<name>${LETTERS})`;
const DAY = "(?<day>\\d\\d?)";
const NTH = "(?:st|nd|rd|th)?";
const NTH_DAY = DAY + NTH;
const MONTH = "(?<month>\\d\\d?)";

function formsFor(spellings: Spellings): Form[] {
  const { longYear, numericStart, numericEnd, point, weekday, dayToMonth, monthToDay, dayToYear, monthToYear } =
    spellings;
  const year = `(?<year>${spellings.year})`;
  const sources: (readonly [DateToken["form"], string])[] = [
    ["year-first", `(?<year>${longYear})(?<mark>[-/.])${MONTH}\\k<mark>${DAY}`],
    [
      "year-last",
      `${numericStart}${DAY}(?<mark>[-/]|${point})${MONTH}\\k<mark>(?<year>${longYear}|\\d\\d)${numericEnd}`,
    ],
    ["named", `${weekday}${NTH_DAY}${dayToMonth}${NAME}${monthToYear}${year}`],
    ["named", `${weekday}${NAME}${monthToDay}${NTH_DAY}${dayToYear}${year}`],
    ["month", `${NAME}${monthToYear}${year}`],
    ...spellings.otherMonths.map((source) => ["month", source] as const),
  ];
  return sources.map(([form, source]) => [form, new RegExp(`${source}(?!\\d)`, "iy")]);
}

class DateGrammar {
  /** Built on first use, since most lines have no date. */
  private forms: Form[] | undefined;

  constructor(private readonly spellings: Spellings) {}

  /** Reads the date that starts at that index, whatever follows it. */
  read(text: string, at = 0): DateToken | undefined {
    this.forms ??= formsFor(this.spellings);
    for (const [form, pattern] of this.forms) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (!match?.groups) continue;
      const { year, name, month, day = "1" } = match.groups;
      const monthNumber = name ? this.spellings.monthOf(name) : Number(month);
      if (monthNumber === undefined || (form === "month" && (monthNumber < 1 || monthNumber > 12))) continue;
      return dateToken(form, match[0], fullYear(year), monthNumber, Number(day));
    }
    return undefined;
  }
}

/** For a year-last date, `day` is the first number written and `month` is the second. */
function dateToken(form: DateToken["form"], text: string, year: number, month: number, day: number): DateToken {
  const dmy = dayNumber(year, month, day);
  if (form === "month") return { form, text, days: { dmy, mdy: dmy }, monthIndex: year * 12 + month - 1 };
  if (form !== "year-last") return { form, text, days: { dmy, mdy: dmy } };
  const token = { form, text, days: { dmy, mdy: dayNumber(year, day, month) } };
  if (day > 12) return { ...token, proves: "dmy" };
  return month > 12 ? { ...token, proves: "mdy" } : token;
}

/** For a date that stands apart: in a cell, or as a word of a line. */
export const DATES = new DateGrammar({
  monthOf: monthNamed,
  longYear: "\\d{4}",
  numericStart: "",
  numericEnd: "",
  point: "\\. ?",
  weekday: "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?",
  dayToMonth: "(?: of | de(?= ))?[-./ ]*",
  monthToDay: "(?: de(?= ))?[-./ ]+",
  dayToYear: "(?: de |[-,/ ]+)",
  monthToYear: "(?:\\.? de |[-.,/ ']*)",
  year: "\\d{4}|\\d\\d",
  otherMonths: [`(?<year>\\d{4})(?:[-/ m]+${MONTH}|(?:[-/ ]+|m)${NAME})`, `${MONTH}[-/](?<year>\\d{4})`],
});

/** For a date in a sentence. It is stricter, so that a word or an amount nearby is not read as part of the date. */
export const PROSE_DATES = new DateGrammar({
  monthOf: englishMonth,
  longYear: "(?:19|20)\\d\\d",
  numericStart: "(?<![\\d.,]|\\d/)",
  numericEnd: "(?!%|[./]\\d)",
  point: "\\.",
  weekday: "",
  dayToMonth: `(?: of | ?|[-/](?=${LETTERS}\\.?[-/]))`,
  monthToDay: "\\.? ",
  dayToYear: ",? ",
  monthToYear: `\\.?(?:[-/ ]|(?<=\\d${NTH}(?: of | ?)${LETTERS}\\.?),? ?)`,
  // "15 Jan 27" may be a day and then an amount, so a short year must be joined on, as in `15-Jan-27`.
  year: `(?:19|20)\\d\\d(?![%k]|[.,]\\d)|(?<=(?<!\\d)\\d\\d?${NTH}[-/]${LETTERS}\\.?[-/])(?:\\d{4}|\\d\\d)`,
  otherMonths: [],
});

const TIME = /^[t ,]+\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|utc|[+-]\d\d:?\d\d)?$/i;

/** `2023年1月25日`, or a month alone. */
const EAST_ASIAN = /^(\d{4}) ?[年년] ?(0?[1-9]|1[0-2]) ?[月월](?: ?(\d\d?) ?[日일])?$/;

/** Reads a text that is only a date, with or without a time of day. */
export function wholeDate(text: string): DateToken | undefined {
  const eastAsian = EAST_ASIAN.exec(text);
  if (eastAsian) {
    const [, year, month, day] = eastAsian;
    return dateToken(day ? "year-first" : "month", text, Number(year), Number(month), Number(day ?? 1));
  }
  const date = DATES.read(text);
  if (!date || date.text === text) return date;
  return date.form !== "month" && TIME.test(text.slice(date.text.length)) ? date : undefined;
}

/**
 * Reads eight digits, as in `20260115`. The caller must know from a heading or the file that they are not an amount.
 */
export function compactDate(digits: string): DateToken {
  const [year, month, day] = [digits.slice(0, 4), digits.slice(4, 6), digits.slice(6)].map(Number);
  return dateToken("year-first", digits, year, month, day);
}

/** The token for a month, given the number of months since January of year 0. */
export function monthDate(index: number): DateToken {
  const [year, month] = [Math.floor(index / 12), (index % 12) + 1];
  return dateToken("month", `${year}-${month}`, year, month, 1);
}
