/** The arithmetic that a model is written in. It is data, so it can be evaluated, and printed as a spreadsheet's formulas. */

import type { Measure } from "../request/measure.js";
import type { Quantity } from "../request/request.js";
import type { Operator } from "./operators.js";

export type Expression = number | Input | Figure | Row | Reference | Clock | Operation | Computed;

export type Format = "money" | "percent" | "factor" | "number" | "count";

/** A figure that the user gave. Sensitivity, solving and simulation try others in its place. */
export interface Input {
  kind: "input";
  index: number;
  /** The headline value. */
  value: number;
  /**
   * Decides how analyses treat the input. A `scale` multiplies a whole formula. A `bridge` or `loan` input affects only
   * figures derived from the present value. Sensitivity never moves a `record`.
   */
  role:
    | "outlay"
    | "flow"
    | "run"
    | "growth"
    | "line"
    | "cost"
    | "driver"
    | "scale"
    | "rate"
    | "option"
    | "bridge"
    | "loan"
    | "record";
  /** A stable key for logic that must recognize the input: an option's name, `outlay` or `rate`. */
  id?: string;
  /** A lower-case name in Hurdle's own words, so it is safe to send to the chart service. */
  label: string;
  /** The user's own words, which never leave Slack. `typedName` is shown beside the label, and `name` replaces it. */
  typedName?: string;
  name?: string;
  /** If a line or driver has several amounts, the name of that line or driver. */
  group?: string;
  /**
   * The label of the input's cell in an exported workbook. Without a caption, the value is written directly into its
   * row.
   */
  caption?: string;
  /** The defined name that an exported workbook's formulas use for the input. */
  cellName?: string;
  measure: Measure;
  /** The number, range or `?` that was given. An outlay is positive here. */
  quantity: Quantity;
}

/** A named value that is the same in every period. */
export interface Figure {
  kind: "figure";
  label: string;
  format: Format;
  expression: Expression;
  cellName?: string;
  /**
   * Marks a number typed into a formula. An exported workbook makes it editable, but analyses do not vary it as they do
   * an `Input`.
   */
  given?: true;
}

/** A named value in each period. Used as an expression, it means the row's value in the current period. */
export interface Row {
  kind: "row";
  index: number;
  label: string;
  format: Format;
  /** The row's formulas, in order of time. The row is zero in any period that they do not cover. */
  pieces: Piece[];
  /** Marks a row of assumptions, which an exported workbook makes editable. */
  given?: true;
}

/** A row's formula in periods `from` to `to`. Period 0 is today. */
export interface Piece {
  from: number;
  to: number;
  expression: Expression;
}

/**
 * A row's value in another period: either the `fixed` period, which must not be in the future, or `shift` periods from
 * the current one.
 */
export interface Reference {
  kind: "reference";
  row: Row;
  shift: number;
  fixed?: number;
}

/** The period's number, the years until its flows arrive, or the years until it ends. */
interface Clock {
  kind: "clock";
  reads: "period" | "time" | "end";
}

export interface Operation {
  kind: "operation";
  /** Applied from left to right. */
  operator: Operator;
  operands: Expression[];
  timeless: boolean;
}

/**
 * A JavaScript function of some operands. An exported workbook uses `formula`, where {0}, {1}… stand for the operands;
 * without a formula, the result needs a cell of its own.
 */
export interface Computed {
  kind: "computed";
  operands: Expression[];
  compute: (values: readonly number[]) => number;
  formula?: string;
  timeless: boolean;
}

export const PERIOD: Clock = { kind: "clock", reads: "period" };
export const TIME: Clock = { kind: "clock", reads: "time" };

export function isRow(expression: Expression): expression is Row {
  return typeof expression === "object" && expression.kind === "row";
}

/** Whether the expression has the same value in every period. */
export function isTimeless(expression: Expression): boolean {
  if (typeof expression === "number" || expression.kind === "input" || expression.kind === "figure") return true;
  return (expression.kind === "operation" || expression.kind === "computed") && expression.timeless;
}

export function operation(operator: Operator, operands: Expression[]): Expression {
  if (operands.length === 1) return operands[0];
  return { kind: "operation", operator, operands, timeless: operands.every(isTimeless) };
}

export function computed(operands: Expression[], compute: Computed["compute"], formula?: string): Computed {
  return { kind: "computed", operands, compute, formula, timeless: operands.every(isTimeless) };
}

export function plus(...terms: Expression[]): Expression {
  const real = terms.filter((term) => term !== 0);
  return real.length === 0 ? 0 : operation("add", real);
}

export function times(...factors: Expression[]): Expression {
  const real = factors.filter((factor) => factor !== 1);
  return real.includes(0) ? 0 : real.length === 0 ? 1 : operation("multiply", real);
}

export const minus = (from: Expression, less: Expression): Expression =>
  less === 0 ? from : less === from ? 0 : operation("subtract", [from, less]);
export const over = (top: Expression, bottom: Expression): Expression =>
  bottom === 1 ? top : operation("divide", [top, bottom]);
export const power = (base: Expression, exponent: Expression): Expression =>
  exponent === 1 ? base : operation("power", [base, exponent]);
export const least = (...values: Expression[]): Expression => operation("min", values);
export const greatest = (...values: Expression[]): Expression => operation("max", values);

export function negative(value: Expression): Expression {
  if (typeof value === "number") return 0 - value;
  const isNegation = value.kind === "operation" && value.operator === "subtract" && value.operands[0] === 0;
  return isNegation ? value.operands[1] : minus(0, value);
}

/** Chooses `then` if `value` is above `bound`. A branch of NaN marks the case as impossible. */
export function ifAbove(value: Expression, bound: Expression, then: Expression, otherwise: Expression): Expression {
  const choose: Computed["compute"] = (values) => (values[0] > values[1] ? values[2] : values[3]);
  return computed([value, bound, then, otherwise], choose, "IF({0}>{1},{2},{3})");
}

/** A row's value some periods ago. Before today, every row is zero. */
export const earlier = (row: Row, periods = 1): Expression =>
  periods === 0 ? row : { kind: "reference", row, shift: -periods };
export const later = (row: Row, periods = 1): Expression => earlier(row, -periods);
export const inPeriod = (row: Row, period: number): Expression => ({ kind: "reference", row, shift: 0, fixed: period });

export function figure(label: string, format: Format, expression: Expression): Figure {
  return { kind: "figure", label, format, expression };
}

/** A formula for periods `from` to `to`. It returns no piece if the span is empty or the formula is 0. */
export function during(from: number, to: number, expression: Expression): Piece[] {
  return from > to || expression === 0 ? [] : [{ from, to, expression }];
}

export function once(period: number, expression: Expression): Piece[] {
  return during(period, period, expression);
}

/** Converts an effective annual rate to 1 + the rate for one period. */
export function growthPerPeriod(annual: Expression, periodsPerYear: number): Expression {
  return power(plus(1, annual), periodsPerYear === 1 ? 1 : over(1, periodsPerYear));
}

/** An input's name for a card, where the user's own words may appear. */
export function inputName({ label, typedName, name }: Pick<Input, "label" | "typedName" | "name">): string {
  return name ?? (typedName === undefined ? label : `${label} (${typedName})`);
}
