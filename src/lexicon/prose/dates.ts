/** The dates of a sentence. */
import { isoFromDay } from "../../finance/calendar.js";
import { DateResolver } from "../date-order.js";
import { type DateOrder, PROSE_DATES } from "../dates.js";
import type { Chooser, ProseCursor } from "./context.js";

export class DateReader {
  private resolver: DateResolver | undefined;

  constructor(
    private readonly cursor: ProseCursor,
    private readonly choices: Chooser,
  ) {}

  /** Reads a date as `YYYY-MM-DD`. If none starts here, returns undefined and leaves the cursor in place. */
  read(): string | undefined {
    const { cursor } = this;
    const start = cursor.at;
    const date = PROSE_DATES.read(cursor.text, start);
    if (!date) return undefined;
    cursor.at += date.text.length;
    this.resolver ??= resolverFor(cursor.text);
    const day = this.resolver.day(date, this.resolver.followsOrder(date) ? this.order(this.resolver) : undefined);
    if (day === undefined) throw cursor.refuse("bad-date", { start, end: cursor.at }, "is not a day in the calendar.");
    return isoFromDay(day);
  }

  private order({ proven, doubtful }: DateResolver): DateOrder | undefined {
    if (proven || !doubtful) return proven;
    const way = this.choices.pick("Do the dates give the day or the month first?", "Day first", "Month first");
    return way === 0 ? "dmy" : "mdy";
  }
}

/** A later date may settle the order of an earlier one. */
function resolverFor(text: string): DateResolver {
  return new DateResolver([...text.matchAll(/\d+/g)].flatMap(({ index }) => PROSE_DATES.read(text, index) ?? []));
}
