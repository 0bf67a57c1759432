/** A model in a workbook: a labelled cell for each input and figure, and a column of formulas for each row. */

import type { Discounted } from "../../analysis/discount.js";
import { printRate } from "../../language/print/rate.js";
import type { Expression, Figure, Input, Row } from "../../model/expression.js";
import type { Cash, Model } from "../../model/model.js";
import { typedAmount } from "../../model/worked.js";
import { type Cell, type Formula, formula, input, live, type Term, UNIT_FORMATS } from "./book.js";
import { expressionFormula } from "./formulas.js";
import { orderedRows, PeriodSheet } from "./period-sheet.js";
import { rateCells } from "./rate-cells.js";
import type { Section } from "./summary.js";

const CLOCK_COLUMNS = { period: "labels", time: "times", end: "ends" } as const;
const ADDRESS_LIKE = /^(?:[a-z]{1,3}\d+|[rc]|rc|[rc]\d.*|rc\d.*|true|false)$/i;

export class ModelCells {
  readonly model: Model;
  readonly periods: PeriodSheet;
  /** The effective annual rate of each step. */
  readonly rates: Cell[];
  private readonly cells = new Map<Expression, Term>();
  private readonly names = new Set<string>();
  private readonly typedLabels = new Map<string, number>();
  private readonly columns = new Map<Row, Cell[]>();

  /** Projects with the same discount rate share the cells in `knownRates`, so that one change reaches them all. */
  constructor(
    private readonly section: Section,
    private readonly discounted: Discounted,
    sheetName: string,
    knownRates: Map<string, Cell[]>,
    /** Appended to defined names, to tell one project's from another's. */
    private readonly suffix = "",
  ) {
    const { project, plan, build, worked } = discounted;
    this.model = build.model;
    for (const each of this.model.inputs) this.addInput(each);
    const key = JSON.stringify([project.rates.map(printRate), plan.rates]);
    this.rates = knownRates.get(key) ?? rateCells(section, discounted, this.option("inflation"));
    knownRates.set(key, this.rates);
    for (const [step, { annual }] of this.model.rates.entries()) this.cells.set(annual, this.rates[step]);

    // A formula may refer to a later column, so all the cells exist before any is spelt.
    this.periods = new PeriodSheet(sheetName, project, this.model.timeline);
    const rows = orderedRows(build);
    for (const row of rows) {
      const cellAt = (period: number): Cell => ({ value: worked.values[row.index][period], format: row.format });
      this.columns.set(row, this.periods.addColumn(row.label, cellAt));
    }
    for (const row of rows) this.spellRow(row);
    for (const row of rows) this.emptyUnusedCells(row);
  }

  column(row: Row | undefined): Cell[] {
    return (row && this.columns.get(row)) ?? [];
  }

  /** The cells of the cash that `matches`, in that period. */
  cashIn(period: number, matches: (cash: Cash) => boolean): Cell[] {
    const has = ({ row }: Cash): boolean => row.pieces.some(({ from, to }) => from <= period && period <= to);
    return this.model.cash
      .filter((cash) => has(cash) && matches(cash))
      .map(({ row }) => this.column(row)[period - this.model.timeline.first]);
  }

  /** The cell of an option such as `tax=`, if the line has it. */
  option(name: string): Term | undefined {
    const given = this.discounted.build.inputs[name];
    return given && this.cells.get(given);
  }

  /** Makes later formulas refer to `cell` for that expression. */
  bind(expression: Expression, cell: Term): void {
    this.cells.set(expression, cell);
  }

  /** `period` matters only where the expression changes with time. */
  formula(expression: Expression, period = 0): Formula {
    return formula`${expressionFormula(expression, period, (each, at) => this.lookUp(each, at))}`;
  }

  /** Gives a figure its labelled cell, in `section`. */
  addFigure(section: Section, each: Figure, style?: Cell["style"]): Cell {
    const cell = {
      ...live(this.discounted.worked.read(each), each.format, this.formula(each.expression)),
      style,
      name: this.nameFor(each),
    };
    this.bind(each, section.add(each.label, cell));
    return cell;
  }

  /** Adds an input for a number that was typed inside a formula. Several may share a label, so later ones are numbered. */
  private addTypedFigure(each: Figure, value: number): Cell {
    const count = (this.typedLabels.get(each.label) ?? 0) + 1;
    this.typedLabels.set(each.label, count);
    const cell = this.section.add(count > 1 ? `${each.label} (${count})` : each.label, input(value, each.format));
    this.bind(each, cell);
    return cell;
  }

  private addInput(each: Input): void {
    const { caption, quantity, measure, value } = each;
    if (caption === undefined) return;
    const format = UNIT_FORMATS[measure.unit];
    this.bind(
      each,
      this.section.add(caption, { ...input(value, format), name: this.nameFor(each) }, rangeRemark(quantity)),
    );
  }

  /** Returns undefined if the name is taken, is invalid, or would be mistaken for an address. */
  private nameFor({ cellName }: Input | Figure): string | undefined {
    const name = `${cellName?.replaceAll(" ", "_")}${this.suffix}`;
    const isFree =
      cellName !== undefined &&
      /^[a-z]\w*$/i.test(name) &&
      !ADDRESS_LIKE.test(name) &&
      !this.names.has(name.toLowerCase());
    this.names.add(name.toLowerCase());
    return isFree ? name : undefined;
  }

  private spellRow(row: Row): void {
    const { first, last } = this.model.timeline;
    const cells = this.column(row);
    for (const { from, to, expression } of row.pieces) {
      const isTyped = typeof expression === "number" ? row.given : this.isTypedInRow(expression);
      for (let period = Math.max(from, first); period <= Math.min(to, last); period++) {
        const cell = cells[period - first];
        if (isTyped) Object.assign(cell, { style: "input", value: typedAmount(expression) ?? cell.value });
        else if (typeof expression !== "number") cell.formula = this.formula(expression, period);
      }
    }
  }

  /**
   * Empties a line's cells in the periods where it has no amount. If the export were read back as a live workbook, a 0
   * there would pass for an input. A total keeps its zeros, since NPV() and IRR() skip empty cells.
   */
  private emptyUnusedCells(row: Row): void {
    const isLine = this.discounted.build.streams.some((stream) => stream.row === row && stream.kind !== "plain");
    if (isLine && !Object.values(this.model.totals).includes(row))
      for (const cell of this.column(row)) if (cell.value === 0 && !cell.style && !cell.formula) cell.empty = true;
  }

  /** Whether an expression is a typed amount with no labelled cell, so that the row's own cell is the input. */
  private isTypedInRow(expression: Expression): boolean {
    const isUnlabelled = (each: Expression): boolean =>
      typeof each === "number" ||
      (each.kind === "operation" ? each.operands.every(isUnlabelled) : !this.cells.has(each));
    return typedAmount(expression) !== undefined && isUnlabelled(expression);
  }

  /** A figure that only refers to one of a row's cells needs no cell of its own. */
  private addFigureOnFirstUse(each: Figure): Cell | undefined {
    const { expression, given } = each;
    if (given && typeof expression === "number") return this.addTypedFigure(each, expression);
    const isOneCell = typeof expression === "object" && expression.kind === "reference";
    return isOneCell ? undefined : this.addFigure(this.section, each);
  }

  private lookUp(expression: Exclude<Expression, number>, period: number): Term | undefined {
    const { first } = this.model.timeline;
    const inRow = (row: Row, at: number): Term =>
      this.column(row)[at - first] ?? this.discounted.worked.values[row.index][at] ?? 0;
    switch (expression.kind) {
      case "row":
        return inRow(expression, period);
      case "reference":
        return inRow(expression.row, expression.fixed ?? period + expression.shift);
      case "clock":
        return this.periods[CLOCK_COLUMNS[expression.reads]][period - first];
      case "input":
        return this.cells.get(expression) ?? expression.value;
      case "figure":
        return this.cells.get(expression) ?? this.addFigureOnFirstUse(expression);
      default:
        return this.cells.get(expression);
    }
  }
}

function rangeRemark(quantity: Input["quantity"]): string | undefined {
  if (typeof quantity === "number") return undefined;
  return quantity.shape === "chance"
    ? "Its chance. Set it to 1 or 0 for with or without"
    : `The headline value of a range, ${quantity.low} to ${quantity.high}`;
}
