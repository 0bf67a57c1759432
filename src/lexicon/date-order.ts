/** Whether the day or the month comes first, among the dates of one sentence, column or file. */
import type { DateOrder, DateToken } from "./dates.js";

const isDotted = ({ text }: DateToken): boolean => /^\d+\./.test(text);

export class DateResolver {
  /** The order that the dates themselves prove. One date settles it for all. */
  readonly proven: DateOrder | undefined;
  /** A day-first date and a month-first one, where there are both. */
  readonly clash: [DateToken, DateToken] | undefined;
  /** The first date whose day depends on the order. With none proven, the user must say which. */
  readonly doubtful: DateToken | undefined;
  /** Wherever dates are written with dots the day comes first, unless one of those proves otherwise. */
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

  followsOrder(date: DateToken): boolean {
    return date.form === "year-last" && !(this.dotsSettle && isDotted(date));
  }

  /** Days since 1970, or undefined where the calendar has no such day. */
  day(date: DateToken, order: DateOrder = "dmy"): number | undefined {
    return date.days[this.followsOrder(date) ? order : "dmy"];
  }
}
