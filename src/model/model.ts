/** Named inputs, and named rows over a timeline. src/conventions/ fills one in; nothing here knows what a row means. */

import type { Part } from "../finance/schedule.js";
import { central } from "../request/request.js";
import type { Expression, Figure, Format, Input, Piece, Row } from "./expression.js";
import type { Timeline } from "./timeline.js";

export type When = "with the flows" | "at the end";

/** A row that is money. Money out is negative. */
export interface Cash {
  row: Row;
  part: Part;
  /** At the end of its period, even where other flows arrive in the middle. */
  atEnd: boolean;
  /** It still counts after the project's last period. */
  outlasts: boolean;
  /** What the net cash flow adds in its place, where adding the parts would lose digits. */
  countedAs?: Expression;
}

/** Flows that go on growing after the timeline's last period. The IRR needs them, since their value depends on the rate. */
export interface Perpetuity {
  /** 1 + the growth for one period. */
  growth: Expression;
  /** That period's flow, and under `mid`, what it has at its end besides. */
  flow: Expression;
  flowAtEnd: Expression;
  /** Their value when that flow arrives, at any annual rate. */
  valueAt: (rate: Expression) => Expression;
  /** The cash that stands for them, where there is a rate. */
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
  /** Points added to every step of the rate. */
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
  input(given: Omit<Input, "kind" | "index" | "value">): Input {
    // Written out, so that all inputs have one shape.
    const { role, label, typedName, name, group, caption, cellName, measure, quantity } = given;
    const [index, value] = [this.inputs.length, central(quantity)];
    const input: Input = {
      kind: "input",
      index,
      value,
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

  /** `pieces` is given the row itself, for a formula that builds on the period before. */
  row(label: string, format: Format, pieces: Piece[] | ((self: Row) => Piece[])): Row {
    const row: Row = { kind: "row", index: this.rows.length, label, format, pieces: [] };
    this.rows.push(row);
    row.pieces = typeof pieces === "function" ? pieces(row) : pieces;
    return row;
  }

  pay(part: Part, label: string, pieces: Parameters<Model["row"]>[2], when: When, outlasts = false): Row {
    const row = this.row(label, "money", pieces);
    this.cash.push({ row, part, atEnd: when === "at the end", outlasts });
    return row;
  }
}
