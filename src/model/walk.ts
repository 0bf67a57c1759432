/**
 * Evaluates a model one period at a time. A value that is the same in all trials stays a single number, and a value
 * that is the same in all periods is computed once. Each row keeps only the periods that formulas look back to, so
 * memory does not grow with the timeline.
 */
import type { Computed, Expression, Figure, Operation, Reference, Row } from "./expression.js";
import type { Model } from "./model.js";
import { type Operator, onNumbers } from "./operators.js";
import { modelReach } from "./reach.js";
import { yearsTo } from "./timeline.js";

/** A buffer for a result. Its lanes are allocated on first use, since a single case needs none. */
export interface Space {
  lanes?: Float64Array;
}

interface Slot<Many> extends Space {
  period: number;
  value: number | Many;
}

interface RowState<Many> {
  /** A ring buffer of the row's recent values, indexed by period. */
  slots: Slot<Many>[];
  /** The index of the piece used last. The search for the next piece starts here, since it is always close. */
  piece: number;
}

/** `Many` stands for a value that differs from trial to trial. A subclass does the arithmetic on those. */
export abstract class Walk<Many> {
  /** Overrides for the inputs' headline values, by input index. */
  readonly settings: (number | Many | undefined)[];
  /** The number of slots in all rows' ring buffers together. */
  protected readonly held: number;
  private readonly states: RowState<Many>[];
  private readonly timeless = new Map<Expression, Slot<Many>>();
  private readonly fixed: { reference: Reference; slot: Slot<Many> }[];
  /** Rows that later periods look back to. */
  private readonly remembering: Row[];
  private readonly scratch: Space[] = [];
  private depth = 0;
  private walks = 0;

  constructor(private readonly model: Model) {
    const { back, ahead, fixed } = modelReach(model);
    this.settings = model.inputs.map(() => undefined);
    const slot = (): Slot<Many> => ({ period: -1, value: 0, lanes: undefined });
    this.states = back.map((periods) => ({ slots: new Array(periods + ahead + 1).fill(0).map(slot), piece: 0 }));
    this.fixed = fixed.map((reference) => ({ reference, slot: slot() }));
    this.remembering = model.rows.filter(({ index }) => back[index] > 0);
    for (const each of this.fixed) this.timeless.set(each.reference, each.slot);
    this.held = this.states.reduce((total, { slots }) => total + slots.length, 0);
  }

  /** At least one operand is not a number. */
  protected abstract applyToMany(operator: Operator, left: number | Many, right: number | Many, into: Space): Many;
  protected abstract computeMany(compute: Computed["compute"], given: readonly (number | Many)[], into: Space): Many;
  /** Returns the value, copied into `space` if it might otherwise be overwritten. */
  protected abstract owned(value: number | Many, space: Space): number | Many;
  protected endPeriod?(): void;

  /** Evaluates every period. `record` is called with each row's value in each period. */
  protected walk(record?: (row: Row, period: number, value: number | Many) => void): void {
    const { rows, timeline } = this.model;
    this.walks++;
    for (const { slots } of this.states) for (const slot of slots) slot.period = -1;
    // Without `record`, only rows that are looked back to must be evaluated in every period. The rest are evaluated on
    // demand.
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
      this.endPeriod?.();
    }
  }

  /** Evaluates an expression after a walk. Any lanes that it returns are valid only until the next call. */
  read(expression: Expression): number | Many {
    const { last } = this.model.timeline;
    const value = this.evaluate(expression, last, this.push());
    this.depth--;
    return value;
  }

  private rowIn(row: Row, period: number): number | Many {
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
    // A value may be borrowed from another row, which overwrites it next period, so a row with a history must copy it.
    slot.value = state.slots.length > 1 ? this.owned(value, slot) : value;
    slot.period = period;
    return slot.value;
  }

  /** The result is a number, the lanes of `into`, or lanes that belong to an input or another row. */
  private evaluate(expression: Expression, period: number, into: Space): number | Many {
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

  /** Evaluates a timeless expression once per walk. Its slot's `period` holds the number of the walk that filled it. */
  private remembered(expression: Figure | Operation | Computed, period: number): number | Many {
    let slot = this.timeless.get(expression);
    if (!slot) {
      slot = { period: -1, value: 0, lanes: undefined };
      this.timeless.set(expression, slot);
    }
    if (slot.period !== this.walks) {
      slot.value =
        expression.kind === "figure"
          ? this.evaluate(expression.expression, period, slot)
          : this.work(expression, period, slot);
      slot.period = this.walks;
    }
    return slot.value;
  }

  private work(expression: Operation | Computed, period: number, into: Space): number | Many {
    if (expression.kind === "computed") return this.compute(expression, period, into);
    const { operator, operands } = expression;
    let value = this.evaluate(operands[0], period, into);
    const other = this.push();
    for (let index = 1; index < operands.length; index++)
      value = this.apply(operator, value, this.evaluate(operands[index], period, other), other, into);
    this.depth--;
    return value;
  }

  private apply(
    operator: Operator,
    left: number | Many,
    right: number | Many,
    rightSpace: Space,
    into: Space,
  ): number | Many {
    if (typeof left === "number" && typeof right === "number") return onNumbers(operator, left, right);
    if (right === 0 && (operator === "add" || operator === "subtract")) return left;
    if (right === 1 && (operator === "multiply" || operator === "scaled")) return left;
    if (left === 0 && operator === "add" && right !== rightSpace.lanes) return right;
    return this.applyToMany(operator, left, right, into);
  }

  private compute({ operands, compute }: Computed, period: number, into: Space): number | Many {
    const given = operands.map((operand) => this.evaluate(operand, period, this.push()));
    this.depth -= operands.length;
    return given.every((value) => typeof value === "number") ? compute(given) : this.computeMany(compute, given, into);
  }

  /** Takes a buffer from the scratch stack. The caller releases it by lowering `depth`. */
  private push(): Space {
    this.scratch[this.depth] ??= { lanes: undefined };
    return this.scratch[this.depth++];
  }
}
