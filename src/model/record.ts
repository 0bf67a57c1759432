/**
 * Records one trial's arithmetic as a list of steps, in the Evaluator's order, for compile.ts. Anything that is the
 * same in all trials is folded to a constant.
 */
import type { Computed, Expression, Input } from "./expression.js";
import type { Model } from "./model.js";
import type { Operator } from "./operators.js";
import { Walk } from "./walk.js";

/** A value that differs from trial to trial. */
export interface Step {
  action: Operator | Computed["compute"] | "draw";
  operands: readonly Operand[];
  /** The index of the last stage that reads this value, or −1 if none does. */
  neededUntil: number;
}

export type Operand = number | Step;

export interface Recording {
  /** One for each varying input. */
  draws: Step[];
  /**
   * Each stage holds whole periods, so a regular model's stages repeat and can share code. The last step is the
   * outcome.
   */
  stages: Step[][];
}

/** V8's time and memory to optimise a function grow faster than its length. */
const STEPS_PER_STAGE = 128;
/** Keeps a recording to a few megabytes. */
const MOST_STEPS = 50_000;

/** Returns undefined if the model is too long to record. */
export function record(model: Model, outcome: Expression, varying: readonly Input[]): Recording | undefined {
  return new Recorder(model).record(outcome, varying);
}

class Recorder extends Walk<Step> {
  private readonly stages: Step[][] = [[]];
  private count = 0;

  record(outcome: Expression, varying: readonly Input[]): Recording | undefined {
    const draws = varying.map((): Step => ({ action: "draw", operands: [], neededUntil: -1 }));
    for (const [at, { index }] of varying.entries()) this.settings[index] = draws[at];
    this.walk();
    // Multiply by 1 to give the outcome a final step, since it may be a draw, a constant or a value from an earlier
    // stage.
    this.step("multiply", [this.read(outcome), 1]).neededUntil = Number.POSITIVE_INFINITY;
    return this.count > MOST_STEPS ? undefined : { draws, stages: this.stages };
  }

  protected applyToMany(operator: Operator, left: Operand, right: Operand): Step {
    // Rewrite a + (0 − b) as a − b. Every cost has that shape, so this saves many steps.
    if (operator === "add" && typeof right !== "number" && right.action === "subtract" && right.operands[0] === 0)
      return this.step("subtract", [left, right.operands[1]]);
    return this.step(operator, [left, right]);
  }

  protected computeMany(compute: Computed["compute"], given: readonly Operand[]): Step {
    return this.step(compute, given);
  }

  /** A step is never overwritten, so it needs no copy. */
  protected owned(value: Operand): Operand {
    return value;
  }

  protected override endPeriod(): void {
    if (this.stages[this.stages.length - 1].length >= STEPS_PER_STAGE) this.stages.push([]);
  }

  private step(action: Step["action"], operands: readonly Operand[]): Step {
    if (++this.count > MOST_STEPS) return { action, operands: [], neededUntil: -1 };
    const stage = this.stages.length - 1;
    for (const operand of operands) if (typeof operand !== "number") operand.neededUntil = stage;
    const step = { action, operands, neededUntil: -1 };
    this.stages[stage].push(step);
    return step;
  }
}
