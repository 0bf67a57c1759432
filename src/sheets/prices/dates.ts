/** The dates of a price file. */
import { DateResolver } from "../../lexicon/date-order.js";
import { compactDate, type DateOrder, type DateToken, monthDate } from "../../lexicon/dates.js";
import { Refusal } from "../../request/refusal.js";
import { quote } from "../../text/words.js";
import type { Cell } from "../read/cells/grid.js";
import { parseDateLabel, parsePeriodLabel } from "../read/cells/labels.js";

/** Parses a cell as a date. A month stands for its first day, and a bare number is a serial date only if `isHeaded`. */
export function dateIn(cell: Cell | undefined, serialEpoch: number, isHeaded: boolean): DateToken | undefined {
  if (!cell) return undefined;
  const text = cell.date ?? cell.text;
  if (/^(?:19|20)\d{6}$/.test(text)) return compactDate(text);
  const label = (isHeaded && parseDateLabel({ text }, serialEpoch)) || parsePeriodLabel({ text });
  if (label?.kind === "calendar" && label.period === "monthly" && !label.yearless) return monthDate(label.index);
  // A refusal quotes the cell as it stands.
  return label?.kind === "date" ? { ...label.date, text: cell.text } : undefined;
}

/** Turns dates into day numbers. A file's own evidence of day and month overrides the `given` order. */
export function resolveDays(dates: readonly DateToken[], file: string, given: DateOrder | undefined): number[] {
  const resolver = new DateResolver(dates);
  const { proven, clash, doubtful } = resolver;
  if (clash)
    throw new Refusal(
      "bad-date",
      `The dates in ${file} run both ways: ${quote(clash[0].text)} and ${quote(clash[1].text)}.`,
    );
  const order = proven ?? given;
  if (doubtful && !order)
    throw new Refusal("ambiguous-dates", `In ${file}, is ${quote(doubtful.text)} day first or month first?`);
  return dates.map((date) => {
    const day = resolver.day(date, order);
    if (day === undefined) throw new Refusal("bad-date", `${quote(date.text)} in ${file} is not a date.`);
    return day;
  });
}
