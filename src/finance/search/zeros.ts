/** Every place where a function of one input is zero, as far as a grid shows them. */
import { crossingBetween, type Gap, type Probe } from "./crossing.js";

const sizes = (from: number, to: number, perTen: number): number[] =>
  Array.from({ length: (to - from) * perTen + 1 }, (_, step) => 10 ** (from + step / perTen));

/** Ascending. */
export const AMOUNTS = [
  ...sizes(-6, 18, 3)
    .reverse()
    .map((size) => -size),
  0,
  ...sizes(-6, 18, 5),
];
export const RATES = [
  ...sizes(1, 4, 2)
    .reverse()
    .map((size) => -size),
  -1 + 1e-9,
  ...Array.from({ length: 199 }, (_, step) => (step - 99) / 100),
  ...sizes(0, 4, 10),
];

const MOST_SEARCHES = 20;
const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** `gapsAt` takes many inputs at once. The zeros ascend, and may include jumps and poles. */
export function zerosOn(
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
    // A stretch of zeros is a value that has faded away, and no answer.
    if (probe.gap === 0 && previous?.gap !== 0 && next?.gap !== 0) zeros.push(probe.input);
    if (!probe.gap) return;
    if (next?.gap && next.gap * probe.gap < 0) search(probe, next);
    // Towards the edge of what is possible, a value may shoot past its target.
    for (const [edge, inner] of [
      [next, previous],
      [previous, next],
    ])
      if (edge?.gap === null && !(Math.abs(inner?.gap ?? 0) < Math.abs(probe.gap) && (inner?.gap ?? 0) * probe.gap > 0))
        search(probe, edge);
    const dip =
      previous?.gap && next?.gap && searches < MOST_SEARCHES ? dipBetween(gapAt, previous, probe, next) : undefined;
    if (dip) for (const side of [previous, next]) search(side, dip);
  });
  const gaps = probes.flatMap(({ gap }) => gap ?? []);
  return { zeros: zeros.sort((first, second) => first - second), varies: gaps.some((gap) => gap !== gaps[0]) };
}

/** Two zeros may lie close together where the gap nears zero and turns back. This is a point between them, by golden section. */
function dipBetween(gapAt: Gap, left: Probe, middle: Probe, right: Probe): Probe | undefined {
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
