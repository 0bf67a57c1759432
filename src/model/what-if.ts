/** A model's outcome with some inputs changed, for many cases at once. */

import { Evaluator } from "./evaluate.js";
import type { Expression, Input } from "./expression.js";
import type { Model } from "./model.js";

/** Far inside a double's range, so that sums and squares of values stay finite. */
export const LARGEST_VALUE = 1e100;
const LANES = 64;

/** Inputs that move together, each with its value at some position. */
export type Changes = readonly (readonly [input: Input, valueAt: (position: number) => number])[];

/** Changes, each at a position. */
export type Case = readonly (readonly [changes: Changes, position: number])[];

export class WhatIf {
  private readonly evaluator: Evaluator;

  constructor(
    private readonly model: Model,
    private readonly outcome: Expression = model.outcomes.value,
  ) {
    this.evaluator = new Evaluator(model, LANES);
  }

  /** Null where an input is out of its bounds, or the outcome has no value. */
  of(cases: readonly Case[]): (number | null)[] {
    const { lanes } = this.evaluator;
    const values: (number | null)[] = [];
    for (let from = 0; from < cases.length; from += lanes) values.push(...this.block(cases.slice(from, from + lanes)));
    return values;
  }

  at(changes: Changes, positions: readonly number[]): (number | null)[] {
    return this.of(positions.map((position) => [[changes, position]]));
  }

  /** A row for each move of the whole rate, and a column for each position. */
  byRate(moves: readonly number[], changes: Changes, positions: readonly number[]): (number | null)[][] {
    const moving = alone(this.model.rateMove);
    const values = this.of(
      moves.flatMap((move) =>
        positions.map(
          (position): Case => [
            [moving, move],
            [changes, position],
          ],
        ),
      ),
    );
    return moves.map((_, row) => values.slice(row * positions.length, (row + 1) * positions.length));
  }

  private block(cases: readonly Case[]): (number | null)[] {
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

/** The position is the input's value. */
export function alone(input: Input): Changes {
  return [[input, (value) => value]];
}
