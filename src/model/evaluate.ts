/**
 * Works a model out, a period at a time, for one case or for a block of trials. What no trial changes stays one number,
 * and what no period changes is worked out once. A row keeps only the periods that others look back to, so memory
 * does not grow with the timeline.
 */
import type { Computed, Expression, Figure, Operation, Reference, Row } from "./expression.js";
import type { Model } from "./model.js";
import { type Operator, onLanes, onNumbers } from "./operators.js";
import { reachOf } from "./reach.js";
import { yearsTo } from "./timeline.js";

/** One number for all trials, or one in each lane. */
export type Value = number | Float64Array;

/** Lanes that are allocated when first needed, since a single case needs none. */
interface Buffer {
  lanes?: Float64Array;
}

interface Slot extends Buffer {
  period: number;
  value: Value;
}

interface RowState {
  /** A ring, by period. */
  slots: Slot[];
  /** The piece last used. The next one wanted is always near. */
  piece: number;
}

/** Numbers held in all rings together. A block has fewer lanes where rings are long. */
const MOST_HELD = 500_000;

export class Evaluator {
  /** By input index: the value to use in place of the headline one. */
  readonly settings: (Value | undefined)[];
  readonly lanes: number;
  private readonly states: RowState[];
  private readonly timeless = new Map<Expression, Slot>();
  private readonly fixed: { reference: Reference; slot: Slot }[];
  /** Rows that later periods look back to. */
  private readonly remembering: Row[];
  private readonly scratch: Buffer[] = [];
  private readonly spare: Buffer = {};
  private depth = 0;
  private count = 1;
  private runs = 0;

  constructor(
    private readonly model: Model,
    wantedLanes = 1,
  ) {
    const { back, ahead, fixed } = reachOf(model);
    this.settings = model.inputs.map(() => undefined);
    const slot = (): Slot => ({ period: -1, value: 0, lanes: undefined });
    this.states = back.map((periods) => ({ slots: Array.from({ length: periods + ahead + 1 }, slot), piece: 0 }));
    this.fixed = fixed.map((reference) => ({ reference, slot: slot() }));
    this.remembering = model.rows.filter(({ index }) => back[index] > 0);
    for (const each of this.fixed) this.timeless.set(each.reference, each.slot);
    const held = this.states.reduce((total, { slots }) => total + slots.length, 0);
    this.lanes = Math.min(wantedLanes, Math.max(Math.floor(MOST_HELD / held), 16));
  }

  /** Works through the periods for the first `count` lanes. `record` hears each row's value in each. */
  run(count = 1, record?: (row: Row, period: number, value: Value) => void): void {
    const { rows, timeline } = this.model;
    this.count = count;
    this.runs++;
    for (const { slots } of this.states) for (const slot of slots) slot.period = -1;
    // The others are worked out only where they are asked for.
    const driven = record ? rows : this.remembering;
    for (let period = 0; period <= timeline.last; period++) {
      for (let index = 0; index < driven.length; index++) {
        const value = this.rowIn(driven[index], period);
        record?.(driven[index], period, value);
      }
      for (let index = 0; index < this.fixed.length; index++) {
        const { reference, slot } = this.fixed[index];
        if (reference.fixed === period) slot.value = this.owned(this.rowIn(reference.row, period), slot);
      }
    }
  }

  /** After a run. Lanes hold their values until the next call. */
  read(expression: Expression): Value {
    const { last } = this.model.timeline;
    const value = this.evaluate(expression, last, this.push());
    this.depth--;
    return value;
  }

  private rowIn(row: Row, period: number): Value {
    if (period < 0) return 0;
    const state = this.states[row.index];
    const slot = state.slots[period % state.slots.length];
    if (slot.period === period) return slot.value;
    const { pieces } = row;
    let at = state.piece;
    while (at > 0 && pieces[at].from > period) at--;
    while (at + 1 < pieces.length && pieces[at].to < period) at++;
    state.piece = at;
    const piece = pieces[at];
    const value =
      piece && piece.from <= period && period <= piece.to ? this.evaluate(piece.expression, period, slot) : 0;
    // Another row's lanes are good for this period only.
    slot.value = state.slots.length > 1 ? this.owned(value, slot) : value;
    slot.period = period;
    return slot.value;
  }

  /** The result is a number, the lanes of `into`, or lanes that belong to an input or another row. */
  private evaluate(expression: Expression, period: number, into: Buffer): Value {
    if (typeof expression === "number") return expression;
    switch (expression.kind) {
      case "input":
        return this.settings[expression.index] ?? expression.value;
      case "row":
        return this.rowIn(expression, period);
      case "reference": {
        const { row, shift, fixed } = expression;
        if (fixed === undefined || fixed === period) return this.rowIn(row, fixed ?? period + shift);
        return this.timeless.get(expression)?.value ?? Number.NaN;
      }
      case "clock":
        return expression.reads === "period"
          ? period
          : yearsTo(this.model.timeline, period, expression.reads === "end");
      case "figure":
        return this.remembered(expression, period);
      default:
        return expression.timeless ? this.remembered(expression, period) : this.work(expression, period, into);
    }
  }

  private remembered(expression: Figure | Operation | Computed, period: number): Value {
    let slot = this.timeless.get(expression);
    if (!slot) {
      slot = { period: -1, value: 0, lanes: undefined };
      this.timeless.set(expression, slot);
    }
    if (slot.period !== this.runs) {
      slot.value =
        expression.kind === "figure"
          ? this.evaluate(expression.expression, period, slot)
          : this.work(expression, period, slot);
      slot.period = this.runs;
    }
    return slot.value;
  }

  private work(expression: Operation | Computed, period: number, into: Buffer): Value {
    if (expression.kind === "computed") return this.compute(expression, period, into);
    const { operator, operands } = expression;
    let value = this.evaluate(operands[0], period, into);
    const other = this.push();
    for (let index = 1; index < operands.length; index++)
      value = this.apply(operator, value, this.evaluate(operands[index], period, other), other, into);
    this.depth--;
    return value;
  }

  private apply(operator: Operator, left: Value, right: Value, rightBuffer: Buffer, into: Buffer): Value {
    if (typeof left === "number" && typeof right === "number") return onNumbers(operator, left, right);
    if (right === 0 && (operator === "add" || operator === "subtract")) return left;
    if (right === 1 && (operator === "multiply" || operator === "scaled")) return left;
    if (left === 0 && operator === "add" && right !== rightBuffer.lanes) return right;
    const lanes = this.lanesOf(into);
    onLanes(operator, lanes, this.spread(left), this.spread(right), this.count);
    return lanes;
  }

  private compute({ operands, compute }: Computed, period: number, into: Buffer): Value {
    const given = operands.map((operand) => this.evaluate(operand, period, this.push()));
    this.depth -= operands.length;
    if (given.every((value) => typeof value === "number")) return compute(given);
    const lanes = this.lanesOf(into);
    const values = given.map((value) => (typeof value === "number" ? value : 0.5));
    for (let lane = 0; lane < this.count; lane++) {
      for (let index = 0; index < given.length; index++) {
        const value = given[index];
        if (typeof value !== "number") values[index] = value[lane];
      }
      lanes[lane] = compute(values);
    }
    return lanes;
  }

  private push(): Buffer {
    this.scratch[this.depth] ??= { lanes: undefined };
    return this.scratch[this.depth++];
  }

  private lanesOf(buffer: Buffer): Float64Array {
    buffer.lanes ??= new Float64Array(this.lanes);
    return buffer.lanes;
  }

  private spread(value: Value): Float64Array {
    return typeof value === "number" ? this.lanesOf(this.spare).fill(value, 0, this.count) : value;
  }

  private owned(value: Value, slot: Slot): Value {
    if (typeof value === "number" || value === slot.lanes) return value;
    const lanes = this.lanesOf(slot);
    lanes.set(value.length > lanes.length ? value.subarray(0, lanes.length) : value);
    return lanes;
  }
}
