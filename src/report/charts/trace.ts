/** Approximates a function by straight lines that stay close to it wherever it is on the plot. */

import { evenlySpaced, roundTo } from "./axis.js";
import type { Axis, Point } from "./chart.js";

/** A curve. It returns null where it has no value. */
export type ValueAt = (position: number) => number | null;

type Sample = [x: number, y: number | null];

/** Tolerances as shares of the plot's height: for the bend within one sampled step, and for simplifying the samples. */
const SAMPLED_WITHIN = 0.004;
const DRAWN_WITHIN = 0.004;
const FIRST_STEPS = 10;
/** A curve that needs more samples than this is rounding noise, and is not drawn. */
const MOST_SAMPLES = 1500;
/**
 * The steepest slope, in plot heights per plot width. Beyond it, the last digit of an x value would visibly move the
 * line.
 */
const STEEPEST = 1e10;

/** A curve's points, including each x in `through` that is on the plot. Undefined if it cannot be drawn. */
export function trace(valueAt: ValueAt, x: Axis, y: Axis, through: readonly number[]): Point[] | undefined {
  const samples = sample(valueAt, x, y, through);
  // The curve may start late or end early, but it may not have a gap.
  const known = samples?.slice(
    samples.findIndex(([, value]) => value !== null),
    samples.findLastIndex(([, value]) => value !== null) + 1,
  );
  if (!known?.every((point): point is Point => point[1] !== null)) return undefined;

  const visible = visiblePoints(known, y);
  const points = visible.map(({ point }) => point);
  if (points.length < 2 || points.slice(1).some((point, before) => isSheer(points[before], point, x, y)))
    return undefined;

  // Each stretch between two points that must be kept is simplified by itself.
  const height = y.max - y.min;
  const drawn = [points[0]];
  for (let from = 0, to = 1; to < points.length; to++) {
    const mustKeep = visible[to].isEdge || through.includes(points[to][0]) || to === points.length - 1;
    if (!mustKeep) continue;
    drawn.push(...simplify(points, from, to, height * DRAWN_WITHIN));
    from = to;
  }
  return drawn.map(([position, value]) => [position, roundTo(value, height / 1000)]);
}

/** Of each stretch above or below the plot, keeps only the two edges, where the curve leaves and returns. */
function visiblePoints(points: readonly Point[], y: Axis): { point: Point; isEdge: boolean }[] {
  const sides = points.map(([, value]) => Math.sign(offPlot(value, y)));
  const staysOff = (index: number, neighbour: number): boolean =>
    sides[index] !== 0 && (!points[neighbour] || sides[neighbour] === sides[index]);
  return points.flatMap((point, index) => {
    const [before, after] = [staysOff(index, index - 1), staysOff(index, index + 1)];
    return before && after ? [] : { point, isEdge: before || after };
  });
}

function isSheer([left, first]: Point, [right, last]: Point, x: Axis, y: Axis): boolean {
  const isVisible = Math.min(first, last) <= y.max && Math.max(first, last) >= y.min;
  return isVisible && Math.abs(last - first) / (y.max - y.min) > (STEEPEST * (right - left)) / (x.max - x.min);
}

/** Splits each step in four until the function is straight across it. This also finds where its values end. */
function sample(valueAt: ValueAt, x: Axis, y: Axis, through: readonly number[]): Sample[] | undefined {
  const width = x.max - x.min;
  const positions = [...new Set([...evenlySpaced(x.min, width / FIRST_STEPS, FIRST_STEPS), ...through])];
  const ahead = positions
    .filter((position) => position >= x.min && position <= x.max)
    .sort((first, second) => second - first)
    .map((position): Sample => [position, valueAt(position)]);
  const done = ahead.splice(-1);
  while (ahead.length > 0) {
    if (done.length > MOST_SAMPLES) return undefined;
    const [left, right] = [done[done.length - 1], ahead[ahead.length - 1]];
    const gap = right[0] - left[0];
    if (gap > width * 1e-12 && (left[1] !== null || right[1] !== null)) {
      // A single probe would miss an S-shaped bend, whose middle lies on the straight line.
      const probes = [0.25, 0.5, 0.75].map((share): Sample => {
        const position = roundTo(left[0] + gap * share, gap / 8);
        return [position, valueAt(position)];
      });
      if (!probes.every((probe) => isStraight(left, probe, right, y))) {
        ahead.push(...probes.reverse());
        continue;
      }
      done.push(...probes);
    }
    done.push(right);
    ahead.pop();
  }
  return done;
}

function isStraight([left, first]: Sample, [middle, value]: Sample, [right, last]: Sample, y: Axis): boolean {
  if (first === null || value === null || last === null) return false;
  // Far off the plot, a bend matters only if it might reach back onto it.
  const [lowest, highest] = [Math.min(first, value, last), Math.max(first, value, last)];
  const clearance = Math.max(lowest - y.max, y.min - highest);
  if (clearance > 100 * (y.max - y.min) && (value - first) * (last - value) > 0) return true;
  return (
    distance([middle, value], [left, first], [right, last]) <= Math.max((y.max - y.min) * SAMPLED_WITHIN, clearance / 4)
  );
}

/**
 * Douglas–Peucker simplification, by vertical distance. It leaves out the first point, so that stretches can be joined.
 */
function simplify(points: readonly Point[], from: number, to: number, tolerance: number): Point[] {
  let split = from;
  let furthest = tolerance;
  for (let at = from + 1; at < to; at++) {
    const away = distance(points[at], points[from], points[to]);
    if (away > furthest) {
      split = at;
      furthest = away;
    }
  }
  if (split === from) return [points[to]];
  return [...simplify(points, from, split, tolerance), ...simplify(points, split, to, tolerance)];
}

/** The vertical distance from a point to the line between `left` and `right`. */
function distance(point: Point, left: Point, right: Point): number {
  return Math.abs(left[1] + ((right[1] - left[1]) * (point[0] - left[0])) / (right[0] - left[0]) - point[1]);
}

/** How far a value is above the plot. It is negative below the plot, and 0 on it. */
export function offPlot(value: number, { min, max }: Axis): number {
  return value - Math.max(min, Math.min(value, max));
}

/**
 * How far a line on an even plot may stray from its curve, as a share of the height. It is tested at a third and at two
 * thirds of each step, which keeps a curve that bends one way within 2% everywhere.
 */
const STRAY = 0.012;

/**
 * The curves' values at evenly spaced positions, for a chart that has no numeric axis and cannot clip a curve.
 * Undefined if a value is missing, or if straight lines between the positions would stray too far.
 */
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
