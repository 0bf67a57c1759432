/** Finds the zeros of a function of one input, by probing it on a grid and refining each crossing. */
import { crossingBetween, type Gap, type Probe } from "./crossing.js";

/** Values from 10^from to 10^to, with `perTen` steps to each power of ten. */
const logSpaced = (from: number, to: number, perTen: number): number[] =>
  Array.from({ length: (to - from) * perTen + 1 }, (_, step) => 10 ** (from + step / perTen));

/** The grids for an unknown amount and an unknown rate. Both ascend. */
export const AMOUNT_GRID = [
  ...logSpaced(-6, 18, 3)
    .reverse()
    .map((size) => -size),
  0,
  ...logSpaced(-6, 18, 5),
];
export const RATE_GRID = [
  ...logSpaced(1, 4, 2)
    .reverse()
    .map((size) => -size),
  -1 + 1e-9,
  ...Array.from({ length: 199 }, (_, step) => (step - 99) / 100),
  ...logSpaced(0, 4, 10),
];

const MOST_SEARCHES = 20;
const GOLDEN = (3 - Math.sqrt(5)) / 2;

/**
 * Returns the zeros in ascending order, and whether the gap `varies` at all. A jump or a pole also looks like a zero, so the
 * caller must verify each one. `gapsAt` evaluates many inputs at once.
 */
export function zerosOnGrid(
  grid: readonly number[],
  gapsAt: (inputs: readonly number[]) => (number | null)[],
): { zeros: number[]; varies: boolean } {
  const gapAt: Gap = (input) => gapsAt([input])[0];
  const probes: Probe[] = gapsAt(grid).map((gap, at) => ({ input: grid[at], gap }));
  const zeros: number[] = [];
  let searches = 0;
  const search = (from: Probe, to: Probe): void => {
    const zero = ++searches <= MOST_SEARCHES ? crossingBetween(gapAt, from, to) : undefined;
    if (zero !== undefined) zeros.push(zero);
  };
  probes.forEach((probe, at) => {
    const [previous, next] = [probes[at - 1], probes[at + 1]];
    // Several exact zeros in a row mean that the value has faded to nothing, which is not a solution.
    if (probe.gap === 0 && previous?.gap !== 0 && next?.gap !== 0) zeros.push(probe.input);
    if (!probe.gap) return;
    if (next?.gap && next.gap * probe.gap < 0) search(probe, next);
    if (mayCrossBeforeEdge(previous, probe.gap, next)) search(probe, next);
    if (mayCrossBeforeEdge(next, probe.gap, previous)) search(probe, previous);
    const dip = searches < MOST_SEARCHES && dipBetween(gapAt, previous, probe, next);
    if (!dip) return;
    search(previous, dip);
    search(next, dip);
  });
  const gaps = probes.flatMap(({ gap }) => gap ?? []);
  return { zeros: zeros.sort((first, second) => first - second), varies: gaps.some((gap) => gap !== gaps[0]) };
}

/**
 * Whether the probe `ahead` is impossible, and the gap is not already moving away from zero on the way there. A value may
 * shoot past its target just before the edge of the possible inputs.
 */
function mayCrossBeforeEdge(behind: Probe | undefined, gap: number, ahead: Probe | undefined): boolean {
  const gapBehind = behind?.gap ?? 0;
  const isMovingAway = Math.abs(gapBehind) < Math.abs(gap) && gapBehind * gap > 0;
  return ahead?.gap === null && !isMovingAway;
}

/**
 * Where the gap nears zero and turns back, two zeros may hide between grid points. A golden-section search looks for a
 * point between them, where the gap has the opposite sign.
 */
function dipBetween(gapAt: Gap, left: Probe | undefined, middle: Probe, right: Probe | undefined): Probe | undefined {
  if (!left?.gap || !right?.gap) return undefined;
  const side = Math.sign(middle.gap ?? 0);
  const height = ({ gap }: Probe): number => (gap === null ? Number.POSITIVE_INFINITY : gap * side);
  if (!(height(middle) * (1 + 1e-6) < Math.min(height(left), height(right)))) return undefined;
  let [low, best, high] = [left.input, middle, right.input];
  for (let step = 0; step < 30; step++) {
    const upward = high - best.input > best.input - low;
    const input = best.input + GOLDEN * ((upward ? high : low) - best.input);
    const tried = { input, gap: gapAt(input) };
    if (height(tried) < 0) return tried;
    if (height(tried) < height(best)) [low, best, high] = upward ? [best.input, tried, high] : [low, tried, best.input];
    else if (upward) high = input;
    else low = input;
  }
  return undefined;
}
