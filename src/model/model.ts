/** Named inputs, and named rows over a timeline. src/conventions/ fills one in; nothing here knows what a row means. */

import type { Part } from "../finance/schedule.js";
import { central } from "../request/request.js";
import type { Expression, Figure, Format, Input, Piece, Row } from "./expression.js";
import type { Timeline } from "./timeline.js";

export type When = "with the flows" | "at the end";

export type NewInput = Omit<Input, "kind" | "index" | "value">;

/** A row that is money. Money out is negative. */
export interface Cash {
  row: Row;
  part: Part;
  /** Whether the cash arrives at the end of its period, even under `mid`. */
  atEnd: boolean;
  /** Whether the cash still counts after the project's last period, as delayed tax does. */
  outlasts: boolean;
  /** Replaces the row in the net cash flow, where adding up the separate rows would lose precision. */
  countedAs?: Expression;
}

/** Flows that go on growing after the timeline's last period. The IRR needs them, since their value depends on the rate. */
interface Perpetuity {
  /** 1 + the growth for one period. */
  growth: Expression;
  /**
   * The last period's flow. Under `mid`, `flowAtEnd` is the cash that arrives at that period's end instead of its
   * middle.
   */
  flow: Expression;
  flowAtEnd: Expression;
  /** The value of all later flows at an annual rate, as of the time that `flow` arrives. */
  valueAt: (rate: Expression) => Expression;
  /** The cash row that holds the terminal value. It is undefined if there is no discount rate. */
  row: Row | undefined;
}

export class Model {
  readonly inputs: Input[] = [];
  readonly rows: Row[] = [];
  readonly cash: Cash[] = [];
  /** Values that are read once all periods have been worked out. */
  readonly outcomes: Record<string, Figure> = {};
  /** The effective annual rate of each step. The last has no end. */
  readonly rates: { annual: Expression; periods: number }[] = [];
  /** An input that is added to every step of the discount rate. It is zero except in a what-if. */
  readonly rateMove: Input;
  readonly correlations: { between: [Input, Input]; coefficient: number }[] = [];
  perpetuity: Perpetuity | undefined;
  /** Discounting fills these in. Without a rate, there are no factors. */
  totals: { freeCash?: Row; net?: Row; atEnd?: Row; factor?: Row; endFactor?: Row; presentValue?: Row; running?: Row } =
    {};

  constructor(readonly timeline: Timeline) {
    this.rateMove = this.input({ role: "record", label: "rate", measure: { unit: "rate" }, quantity: 0 });
  }

  /** A simulation draws inputs in the order that they were added. */
  input(given: NewInput): Input {
    // The fields are listed one by one so that all inputs share one hidden class in V8.
    const { id, role, label, typedName, name, group, caption, cellName, measure, quantity } = given;
    const [index, value] = [this.inputs.length, central(quantity)];
    const input: Input = {
      kind: "input",
      index,
      value,
      id,
      role,
      label,
      typedName,
      name,
      group,
      caption,
      cellName,
      measure,
      quantity,
    };
    this.inputs.push(input);
    return input;
  }

  /**
   * Adds a row. If `pieces` is a function, it receives the new row, so that a formula can refer to the row's earlier
   * values.
   */
  row(label: string, format: Format, pieces: Piece[] | ((self: Row) => Piece[])): Row {
    const row: Row = { kind: "row", index: this.rows.length, label, format, pieces: [] };
    this.rows.push(row);
    row.pieces = typeof pieces === "function" ? pieces(row) : pieces;
    return row;
  }

  /** Adds a row that counts as the project's cash. */
  pay(part: Part, label: string, pieces: Parameters<Model["row"]>[2], when: When, outlasts = false): Row {
    const row = this.row(label, "money", pieces);
    this.cash.push({ row, part, atEnd: when === "at the end", outlasts });
    return row;
  }
}
