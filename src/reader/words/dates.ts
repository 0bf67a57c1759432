/** A date as people write it. */
import { dayNumber, isoFromDay } from "../../finance/calendar.js";
import type { Cursor } from "../../language/scan/cursor.js";
import type { Choices } from "../choices.js";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const MONTH =
  "(jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|(?:oct|nov|dec)(?:ober|ember)?)\\.?";
const DAY = "(\\d\\d?)(?:st|nd|rd|th)?";
const YEAR = "((?:19|20)\\d\\d)(?![\\d%k]|[.,]\\d)";
const NUMERIC = /(?<![\d.,]|\d\/)(\d\d?)([-/.])(\d\d?)\2((?:19|20)\d\d|\d\d)(?![\d%]|[./]\d)/;

/** Each with the places of its year, month and day. */
const FORMS: [RegExp, number, number, number?][] = [
  [/((?:19|20)\d\d)([-/.])(\d\d?)\2(\d\d?)(?!\d)/y, 1, 3, 4],
  [new RegExp(`${DAY}(?: of | |)${MONTH},? ?${YEAR}`, "iy"), 3, 2, 1],
  [new RegExp(`${DAY}-${MONTH}-(\\d{4}|\\d\\d)(?!\\d)`, "iy"), 3, 2, 1],
  [new RegExp(`${MONTH} ${DAY},? ${YEAR}`, "iy"), 3, 1, 2],
  [new RegExp(`${MONTH}[ -]${YEAR}`, "iy"), 2, 1],
];

export class DateReader {
  private dayFirst: boolean | undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly choices: Choices,
  ) {}

  /** As `YYYY-MM-DD`. */
  read(): string | undefined {
    const { cursor } = this;
    const numeric = cursor.peek(new RegExp(NUMERIC.source, "y"));
    const forms: typeof FORMS = numeric
      ? [[new RegExp(NUMERIC.source, "y"), 4, ...(this.isDayFirst() ? ([3, 1] as const) : ([1, 3] as const))]]
      : FORMS;
    for (const [pattern, year, month, day] of forms) {
      const match = cursor.peek(pattern);
      if (!match) continue;
      const monthNumber = Number(match[month]) || MONTHS.indexOf(match[month].slice(0, 3).toLowerCase()) + 1;
      const number = dayNumber(Number(match[year].padStart(4, "20")), monthNumber, day ? Number(match[day]) : 1);
      const start = cursor.at;
      cursor.at += match[0].length;
      if (number === undefined)
        throw cursor.refuse("bad-date", { start, end: cursor.at }, "is not a day in the calendar.");
      return isoFromDay(number);
    }
    return undefined;
  }

  /** Any date that reads only one way settles it for all. */
  private isDayFirst(): boolean {
    if (this.dayFirst !== undefined) return this.dayFirst;
    const all = [...this.cursor.text.matchAll(new RegExp(NUMERIC.source, "g"))];
    const [dayFirst, monthFirst] = [1, 3].map((place) => all.some((match) => Number(match[place]) > 12));
    const isSettled =
      dayFirst || monthFirst || all[0][2] === "." || all.every((match) => Number(match[1]) === Number(match[3]));
    this.dayFirst = isSettled
      ? !monthFirst
      : this.choices.pick("Do the dates give the day or the month first?", "Day first", "Month first") === 0;
    return this.dayFirst;
  }
}
