/** The sheet of periods, and the order of a model's rows as its columns. */

import type { Build } from "../../conventions/convention.js";
import { SECTIONS, SECTIONS_OF_PARTS, sectionOfStream } from "../../conventions/sections.js";
import { valuationCalendar } from "../../conventions/stub.js";
import { DAYS_PER_YEAR, EPOCH_1900 } from "../../finance/calendar.js";
import type { Row } from "../../model/expression.js";
import { type Timeline, yearsTo } from "../../model/timeline.js";
import { firstFlowDay, PERIOD_NAMES, type Project } from "../../request/request.js";
import { capitalize } from "../../text/words.js";
import { type Cell, formula, live, text, type Worksheet } from "./book.js";

/** A sheet with one row for each period. It starts with the columns that give the time, and grows a column at a time. */
export class PeriodSheet {
  readonly sheet: Worksheet;
  private readonly timeline: Timeline;
  /** Period numbers, or dates. Like every column, it starts at the timeline's first period. */
  readonly labels: Cell[];
  /** Years until each period's flows arrive, and until it ends. */
  readonly times: Cell[];
  readonly ends: Cell[];

  constructor(name: string, project: Project, timeline: Timeline) {
    const { first, last, days, mid } = timeline;
    this.timeline = timeline;
    this.sheet = {
      name,
      widths: [],
      rows: Array.from({ length: last - first + 2 }, () => []),
      frozen: true,
      ofPeriods: true,
    };
    const firstSerial = firstFlowDay(project) - EPOCH_1900;
    this.labels = days
      ? this.addColumn("Date", (period) => ({ value: firstSerial + days[period], format: "date" }))
      : this.addColumn(capitalize(PERIOD_NAMES[project.period]), (period) => ({ value: period, format: "count" }));
    const calendar = valuationCalendar(project);
    if (calendar)
      this.addColumn("Calendar year", (period) =>
        text(period === 0 ? "Today" : String(calendar.firstYear + period - 1)),
      );
    this.times = this.addColumn("Years from today", (period) => this.yearsCell(period, !mid));
    this.ends = mid
      ? this.addColumn("Years to the period's end", (period) => this.yearsCell(period, true))
      : this.times;
  }

  /** The years from today to a period's flows or to its end, as a formula over the period's label. */
  private yearsCell(period: number, atEnd: boolean): Cell {
    if (period === 0) return { value: 0, format: "number" };
    const { first, days, periodsPerYear } = this.timeline;
    const label = this.labels[period - first];
    const years = yearsTo(this.timeline, period, atEnd);
    if (days) return live(years, "number", formula`(${label}-${this.labels[0]})/${DAYS_PER_YEAR}`);
    const sooner = Number((period - years * periodsPerYear).toFixed(12));
    const elapsed = sooner === 0 ? label : formula`(${label}-${sooner})`;
    return live(years, "number", formula`${elapsed}${periodsPerYear === 1 ? "" : `/${periodsPerYear}`}`);
  }

  addColumn(heading: string, cellAt: (period: number, above: Cell | undefined) => Cell): Cell[] {
    const { first, last } = this.timeline;
    const cells: Cell[] = [];
    for (let period = first; period <= last; period++) {
      const cell = cellAt(period, cells.at(-1));
      cells.push(cell);
      this.sheet.rows[period - first + 1].push(cell);
    }
    this.sheet.rows[0].push(text(heading, "heading"));
    return cells;
  }
}

/** If the project has lines: its drivers, then a statement down to the present value, and then the workings. */
export function orderedRows({ project, model, streams, named, flows }: Build): Row[] {
  const { freeCash, net, atEnd, endFactor, factor, presentValue, running } = model.totals;
  const rows = model.rows.filter((row) => row !== running);
  if (project.lines.length === 0) return rows;
  const cashBy = SECTIONS.map((section) =>
    model.cash.flatMap(({ row, part }) => {
      const stream = streams.find((each) => each.row === row);
      return (stream ? sectionOfStream(stream) : SECTIONS_OF_PARTS[part]) === section ? row : [];
    }),
  );
  const [afterCosts, terminal] = [SECTIONS.indexOf("cost") + 1, SECTIONS.indexOf("terminal")];
  const drivers = named.slice(0, project.drivers.length).map(({ value }) => value);
  const statement = [
    ...drivers,
    ...cashBy.slice(0, afterCosts).flat(),
    flows.taxed.later,
    ...cashBy.slice(afterCosts, terminal).flat(),
    ...[freeCash, ...cashBy[terminal], net, atEnd, endFactor, factor, presentValue],
  ];
  return [...new Set([...statement.flatMap((each) => rows.find((row) => row === each) ?? []), ...rows])];
}
