/** A function as few straight lines, which are true to it wherever it is on the plot. */
import { evenlySpaced, roundTo } from "./axis.js";
import type { Axis, Point } from "./chart.js";

/** Null where there is no value. */
export type ValueAt = (position: number) => number | null;

type Sample = [x: number, y: number | null];

/** Shares of the plot's height: the bend that is left across a step, and how far a line may pass from one. */
const SAMPLED_WITHIN = 0.004;
const DRAWN_WITHIN = 0.004;
const FIRST_STEPS = 10;
/** A curve that needs more is rounding noise, which cannot be drawn truly. */
const MOST_SAMPLES = 1500;
/** In heights per width. On a steeper line, the last digit of a position would show. */
const STEEPEST = 1e10;

/** Each of `through` that is on the plot is among the points. Undefined where no true line was found. */
export function trace(valueAt: ValueAt, x: Axis, y: Axis, through: readonly number[]): Point[] | undefined {
  const samples = sample(valueAt, x, y, through);
  const known = samples?.slice(
    samples.findIndex(([, value]) => value !== null),
    samples.findLastIndex(([, value]) => value !== null) + 1,
  );
  if (!known?.every((point): point is Point => point[1] !== null)) return undefined;

  const sides = known.map((point) => Math.sign(offPlot(point[1], y)));
  const isOff = (index: number, neighbour: number): boolean =>
    sides[index] !== 0 && (!known[neighbour] || sides[neighbour] === sides[index]);
  const seen: { point: Point; fixed: boolean }[] = [];
  known.forEach((point, index) => {
    const before = isOff(index, index - 1);
    const after = isOff(index, index + 1);
    // A stretch off the plot needs only its ends.
    if (!(before && after)) seen.push({ point, fixed: before || after || through.includes(point[0]) });
  });
  if (seen.length < 2) return undefined;

  const height = y.max - y.min;
  const points = seen.map(({ point }) => point);
  const isSheer = ([right, last]: Point, before: number): boolean => {
    const [left, first] = points[before];
    const isSeen = Math.min(first, last) <= y.max && Math.max(first, last) >= y.min;
    return isSeen && Math.abs(last - first) / height > (STEEPEST * (right - left)) / (x.max - x.min);
  };
  if (points.slice(1).some(isSheer)) return undefined;

  const drawn = [points[0]];
  for (let from = 0, to = 1; to < points.length; to++) {
    if (!seen[to].fixed && to < points.length - 1) continue;
    drawn.push(...simplify(points, from, to, height * DRAWN_WITHIN));
    from = to;
  }
  return drawn.map(([position, value]) => [position, roundTo(value, height / 1000)]);
}

/** Quarters each step until the function is straight across it, and closes in on where its values end. */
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
      // One probe would miss an S, whose middle is on the line.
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

/** Douglas and Peucker's method, by vertical distance. The first point is left out, so that stretches join. */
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

/** From the line between `left` and `right`, vertically. */
function distance(point: Point, left: Point, right: Point): number {
  return Math.abs(left[1] + ((right[1] - left[1]) * (point[0] - left[0])) / (right[0] - left[0]) - point[1]);
}

/** How far above the plot a value is; negative below it, and 0 on it. */
export function offPlot(value: number, { min, max }: Axis): number {
  return value - Math.max(min, Math.min(value, max));
}
