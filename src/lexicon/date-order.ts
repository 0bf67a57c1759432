/** Decides whether the day or the month comes first in the dates of one sentence, column or file. */
import type { DateOrder, DateToken } from "./dates.js";

const isDotted = ({ text }: DateToken): boolean => /^\d+\./.test(text);

export class DateResolver {
  /** The order that the dates themselves prove. One date settles it for all. */
  readonly proven: DateOrder | undefined;
  /** A day-first date and a month-first date, if the text has both. */
  readonly clash: [DateToken, DateToken] | undefined;
  /** The first date whose meaning depends on the order. If no order is proven, the user must be asked. */
  readonly doubtful: DateToken | undefined;
  /** Dates with dots are day-first, unless one of them proves otherwise. */
  private readonly dotsSettle: boolean;

  constructor(dates: readonly DateToken[]) {
    this.dotsSettle = !dates.some((date) => date.proves === "mdy" && isDotted(date));
    const open = dates.filter((date) => this.followsOrder(date));
    const dayFirst = open.find(({ proves }) => proves === "dmy");
    const monthFirst = open.find(({ proves }) => proves === "mdy");
    this.proven = (dayFirst ?? monthFirst)?.proves;
    this.clash = dayFirst && monthFirst && [dayFirst, monthFirst];
    this.doubtful = open.find(({ days }) => days.dmy !== days.mdy);
  }

  /** Whether the date is read by the shared order, because its own form does not settle it. */
  followsOrder(date: DateToken): boolean {
    return date.form === "year-last" && !(this.dotsSettle && isDotted(date));
  }

  /** Days since 1970, or undefined if the calendar has no such day. */
  day(date: DateToken, order: DateOrder = "dmy"): number | undefined {
    return date.days[this.followsOrder(date) ? order : "dmy"];
  }
}
