/** The interpreter. It evaluates a model for one case, or for a block of trials with one lane (array element) each. */
import type { Computed, Row } from "./expression.js";
import type { Model } from "./model.js";
import { type Operator, onLanes } from "./operators.js";
import { type Space, Walk } from "./walk.js";

/** One number for all trials, or one in each lane. */
type Value = number | Float64Array;

/** The limit on numbers in all rows' ring buffers together. A model that looks far back gets fewer lanes. */
const MOST_HELD = 500_000;

export class Evaluator extends Walk<Float64Array> {
  readonly lanes: number;
  private readonly spare: Space = {};
  private count = 1;

  constructor(model: Model, wantedLanes = 1) {
    super(model);
    this.lanes = Math.min(wantedLanes, Math.max(Math.floor(MOST_HELD / this.held), 16));
  }

  /** Evaluates every period for the first `count` lanes. `record` is called with each row's value in each period. */
  run(count = 1, record?: (row: Row, period: number, value: Value) => void): void {
    this.count = count;
    this.walk(record);
  }

  protected applyToMany(operator: Operator, left: Value, right: Value, into: Space): Float64Array {
    const lanes = this.ensureLanes(into);
    onLanes(operator, lanes, this.spread(left), this.spread(right), this.count);
    return lanes;
  }

  protected computeMany(compute: Computed["compute"], given: readonly Value[], into: Space): Float64Array {
    const lanes = this.ensureLanes(into);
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

  protected owned(value: Value, space: Space): Value {
    if (typeof value === "number" || value === space.lanes) return value;
    const lanes = this.ensureLanes(space);
    lanes.set(value.length > lanes.length ? value.subarray(0, lanes.length) : value);
    return lanes;
  }

  private ensureLanes(space: Space): Float64Array {
    space.lanes ??= new Float64Array(this.lanes);
    return space.lanes;
  }

  private spread(value: Value): Float64Array {
    return typeof value === "number" ? this.ensureLanes(this.spare).fill(value, 0, this.count) : value;
  }
}
