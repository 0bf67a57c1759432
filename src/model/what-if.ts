/** A model's outcome with some inputs changed, for many cases at once. */

import { type Case, Cases, LARGEST_VALUE } from "./cases.js";
import { Evaluator } from "./evaluate.js";
import type { Expression, Input } from "./expression.js";
import type { Model } from "./model.js";

const LANES = 64;

/** Inputs that move together. Each has a function from the move's position to the input's new value. */
export type Changes = readonly (readonly [input: Input, valueAt: (position: number) => number])[];

export class WhatIf extends Cases<Changes> {
  private readonly evaluator: Evaluator;

  constructor(
    private readonly model: Model,
    private readonly outcome: Expression = model.outcomes.value,
  ) {
    super();
    this.evaluator = new Evaluator(model, LANES);
  }

  of(cases: readonly Case<Changes>[]): (number | null)[] {
    const { lanes } = this.evaluator;
    const values: (number | null)[] = [];
    for (let from = 0; from < cases.length; from += lanes) values.push(...this.block(cases.slice(from, from + lanes)));
    return values;
  }

  /** A row for each move of the whole rate, and a column for each position. */
  byRate(moves: readonly number[], changes: Changes, positions: readonly number[]): (number | null)[][] {
    return this.grid(varyInput(this.model.rateMove), moves, changes, positions);
  }

  private block(cases: readonly Case<Changes>[]): (number | null)[] {
    const { evaluator } = this;
    const { settings } = evaluator;
    const count = cases.length;
    const possible = cases.map((each, lane) => {
      let allowed = true;
      for (const [changes, position] of each) {
        for (const [{ index, measure, value: headline }, valueAt] of changes) {
          const value = valueAt(position);
          allowed &&= measure.bounds?.allows(value) !== false;
          const lanes = settings[index] ?? (count === 1 ? value : new Float64Array(count).fill(headline));
          if (typeof lanes !== "number") lanes[lane] = value;
          settings[index] = lanes;
        }
      }
      return allowed;
    });
    if (possible.includes(true)) evaluator.run(count);
    const outcome = possible.includes(true) ? evaluator.read(this.outcome) : Number.NaN;
    const values = cases.map((_, lane) => (typeof outcome === "number" ? outcome : outcome[lane]));
    settings.fill(undefined);
    return values.map((value, lane) => (possible[lane] && Math.abs(value) < LARGEST_VALUE ? value : null));
  }
}

/** A move of a single input, whose position is the input's new value. */
export function varyInput(input: Input): Changes {
  return [[input, (value) => value]];
}
