import type { Discounted } from "../../analysis/appraise.js";
import type { Part, Plan } from "../../finance/plan.js";
import type { Row } from "../../finance/schedule.js";
import { firstDayOf, PERIOD_NAMES } from "../../request/request.js";
import { capitalize } from "../../text/words.js";
import { EPOCH_1900 } from "../read/grid.js";
import { type Cell, type Format, formula, live, type Term, text, type Worksheet } from "./book.js";

/** A sheet with a row a period. It starts with the columns that say when, and grows a column at a time. */
export class PeriodSheet {
  readonly sheet: Worksheet;
  readonly plan: Plan;
  readonly rows: Row[];
  readonly last: number;
  /** Period numbers, or dates. */
  readonly labels: Cell[];
  readonly times: Cell[];
  /** Divides by the periods in a year, where there is more than one. */
  readonly perYear: string;
  /** Under `mid`, what arrives at the very end has a row of its own in the analysis, but joins the last period here. */
  private readonly ending: Row | undefined;

  constructor(name: string, { project, plan, rows }: Discounted) {
    this.plan = plan;
    this.rows = rows.filter((row) => row.parts.flow !== undefined);
    this.last = this.rows.length - 1;
    this.ending = rows.at(this.rows.length);
    this.perYear = plan.periodsPerYear === 1 ? "" : `/${plan.periodsPerYear}`;
    this.sheet = { name, widths: [], rows: [[], ...this.rows.map(() => [])], frozen: true };

    const firstSerial = firstDayOf(project) - EPOCH_1900;
    this.labels = plan.dated
      ? this.addColumn("Date", (index) => ({ value: firstSerial + this.rows[index].tick, format: "date" }))
      : this.addColumn(capitalize(PERIOD_NAMES[project.period]), (index) => ({
          value: index + plan.firstPeriod,
          format: "count",
        }));
    const timeOf = (index: number): Term =>
      plan.mid ? formula`(${this.labels[index]}-0.5)${this.perYear}` : this.endOf(index);
    this.times = this.addFormulas(
      "Years from today",
      (index) => this.rows[index].time,
      (index) => this.isLater(index) && timeOf(index),
      "number",
    );
  }

  isLater(index: number): boolean {
    return this.rows[index].tick > 0;
  }

  /** Years to the end of a row's period. */
  endOf(index: number): Term {
    const { labels, perYear } = this;
    if (this.plan.dated) return formula`((${labels[index]}-${labels[0]})/365)`;
    return perYear ? formula`(${labels[index]}${perYear})` : labels[index];
  }

  /** The analysis's own figure for a row, which is stored beside the formula. */
  total(index: number, figure: (row: Row) => number): number {
    return figure(this.rows[index]) + (index === this.last && this.ending ? figure(this.ending) : 0);
  }

  part(key: Part, index: number): number {
    return this.total(index, (row) => row.parts[key] ?? 0);
  }

  addColumn(heading: string, cellAt: (index: number, above: Cell | undefined) => Cell): Cell[] {
    const cells: Cell[] = [];
    for (let index = 0; index <= this.last; index++) {
      cells.push(cellAt(index, cells[index - 1]));
      this.sheet.rows[index + 1].push(cells[index]);
    }
    this.sheet.rows[0].push(text(heading, "heading"));
    this.sheet.widths.push(cells[this.last].format === "money" ? 20 : 15);
    return cells;
  }

  /** A column that is zero wherever `how` gives no formula. */
  addFormulas(
    heading: string,
    valueAt: (index: number) => number,
    how: (index: number) => Term | false,
    format: Format = "money",
  ): Cell[] {
    return this.addColumn(heading, (index) => {
      const term = how(index);
      return term === false ? { value: 0, format } : live(valueAt(index), format, formula`${term}`);
    });
  }
}
