/** Curves on evenly spaced positions, for a chart that has no numeric axis and cannot cut a curve off. */
import type { ValueAt } from "./trace.js";

/** Of the height, at a third and two thirds of each step. A curve that bends one way strays under 2% in between. */
const STRAY = 0.012;

/** Undefined where a value is missing, or where straight lines between the positions would be untrue. */
export function evenValues(
  curves: readonly ValueAt[],
  positions: readonly number[],
): { values: number[][]; height: number } | undefined {
  const exact = curves.map((valueAt) => positions.map((position) => valueAt(position) ?? Number.NaN));
  const values = exact.map((curve) => curve.map((value) => Number(value.toPrecision(6))));
  const height =
    Math.max(...values.map((curve) => Math.max(...curve))) - Math.min(...values.map((curve) => Math.min(...curve)));
  const holds = (valueAt: ValueAt, curve: number): boolean =>
    positions.slice(1).every((position, before) =>
      [1 / 3, 2 / 3].every((share) => {
        const truth = valueAt(positions[before] + (position - positions[before]) * share) ?? Number.NaN;
        const drawn = values[curve][before] * (1 - share) + values[curve][before + 1] * share;
        return Math.abs(drawn - truth) <= height * STRAY;
      }),
    );
  return positions.length > 2 && curves.every(holds) ? { values, height } : undefined;
}
