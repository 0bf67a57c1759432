/** The dates of a price file. */
import { dayNumber } from "../../finance/calendar.js";
import type { DateOrder } from "../../request/beta.js";
import { Refusal } from "../../request/refusal.js";
import { quote } from "../../text/words.js";
import type { Cell } from "../read/cells/grid.js";
import { dateLabelOf, type Label, labelOf } from "../read/cells/labels.js";

export type DateLabel = Extract<Label, { kind: "date" }>;

/** A month alone stands for its first day. A bare number is a serial only under a date's heading. */
export function dateIn(cell: Cell | undefined, serialEpoch: number, isHeaded: boolean): DateLabel | undefined {
  if (!cell) return undefined;
  const text = (cell.date ?? cell.text).replace(/^((?:19|20)\d\d)(\d\d)(\d\d)$/, "$1-$2-$3");
  const label = (isHeaded && dateLabelOf({ text }, serialEpoch)) || labelOf({ text });
  if (label?.kind === "calendar" && label.period === "monthly" && !label.yearless)
    return { kind: "date", year: Math.floor(label.index / 12), month: (label.index % 12) + 1, day: 1 };
  return label?.kind === "date" ? label : undefined;
}

/** Day numbers. The file's own evidence comes before the `given` order, so two files may differ. */
export function daysOf(
  dates: readonly { label: DateLabel; text: string }[],
  file: string,
  given: DateOrder | undefined,
): number[] {
  const open = dates.filter(({ label }) => label.unordered);
  const dayFirst = open.find(({ label }) => label.day > 12);
  const monthFirst = open.find(({ label }) => label.month > 12);
  if (dayFirst && monthFirst)
    throw new Refusal(
      "bad-date",
      `The dates in ${file} run both ways: ${quote(dayFirst.text)} and ${quote(monthFirst.text)}.`,
    );
  const order = dayFirst ? "dmy" : monthFirst ? "mdy" : given;
  const doubtful = open.find(({ label }) => label.day !== label.month);
  if (doubtful && !order)
    throw new Refusal("ambiguous-dates", `In ${file}, is ${quote(doubtful.text)} day first or month first?`);
  return dates.map(({ label: { year, month, day, unordered }, text }) => {
    const number = unordered && order === "mdy" ? dayNumber(year, day, month) : dayNumber(year, month, day);
    if (number === undefined) throw new Refusal("bad-date", `${quote(text)} in ${file} is not a date.`);
    return number;
  });
}
