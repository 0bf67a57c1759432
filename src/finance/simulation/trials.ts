/** Runs a simulation's trials, a block at a time, and keeps one number from each. */

import { Copula, type Correlated } from "./copula.js";
import { Draws } from "./draws.js";
import type { Range } from "./random.js";

export interface Outcome {
  /** The most trials that `of` can evaluate in one call. */
  lanes: number;
  /** Computes the outcomes of the first `count` trials from each range's draws. NaN marks an impossible trial. */
  of: (draws: readonly Float64Array[], count: number) => Float64Array;
}

/**
 * The outcomes of the possible trials, and running sums over them. Draws are measured from their range's centre, and
 * outcomes from the first outcome, so that a large mean does not swamp a small spread.
 */
export interface Trials {
  kept: Float64Array;
  losses: number;
  total: number;
  totalSquares: number;
  /** For each range: the sum of its draws, of their squares, and of their products with the outcome. */
  sums: Float64Array;
  squares: Float64Array;
  products: Float64Array;
  /** For two correlated ranges, the sum of the products of their draws. The key is the lower index. */
  crossed: Map<number, Float64Array>;
  /** The largest squared distance of any outcome from the first. */
  widest: number;
}

/**
 * This buffer is reused, because a busy worker would otherwise allocate 8 MB buffers faster than they are collected.
 */
let scratch = new Float64Array(0);

export function runTrials(
  ranges: readonly Range[],
  outcome: Outcome,
  trials: number,
  seed: number,
  pairs: readonly Correlated[],
): Trials {
  const copula = new Copula(ranges, pairs);
  const independent = ranges.map((range, input) => (copula.members.includes(input) ? undefined : range));
  const centres = ranges.map(({ low, high }) => (low + high) / 2);
  const drawing = new Draws(independent, outcome.lanes, seed);
  const draws = drawing.columns;
  const [sums, squares, products] = [0, 1, 2].map(() => new Float64Array(ranges.length));
  if (scratch.length < trials) scratch = new Float64Array(trials);
  const crossed = new Map(copula.members.map((member) => [member, new Float64Array(ranges.length)]));
  const all: Trials = {
    kept: scratch,
    losses: 0,
    total: 0,
    totalSquares: 0,
    sums,
    squares,
    products,
    crossed,
    widest: 0,
  };
  let count = 0;
  for (let done = 0; done < trials; done += outcome.lanes) {
    const size = Math.min(outcome.lanes, trials - done);
    drawing.next(size);
    copula.apply(draws, size);
    const possible = keepPossible(all, count, outcome.of(draws, size), draws, size);
    const outcomes = scratch.subarray(count, count + possible);
    for (let input = 0; input < ranges.length; input++) addMoments(all, input, draws[input], centres[input], outcomes);
    for (const [first, totals] of crossed)
      for (const second of copula.members.filter((member) => member > first))
        for (let lane = 0; lane < possible; lane++)
          totals[second] += (draws[first][lane] - centres[first]) * (draws[second][lane] - centres[second]);
    count += possible;
  }
  return { ...all, kept: scratch.subarray(0, count) };
}

/**
 * Appends a block's possible outcomes after the `count` already kept, moves their draws to the front of the block, and
 * returns how many there are.
 */
function keepPossible(
  all: Trials,
  count: number,
  values: Float64Array,
  draws: readonly Float64Array[],
  size: number,
): number {
  const { kept } = all;
  let { total, totalSquares, losses, widest } = all;
  let possible = 0;
  for (let lane = 0; lane < size; lane++) {
    const value = values[lane];
    if (!(Math.abs(value) < 1e100)) continue;
    if (possible < lane) for (let input = 0; input < draws.length; input++) draws[input][possible] = draws[input][lane];
    kept[count + possible++] = value;
    losses += Number(value <= -0.005);
    const offset = value - kept[0];
    total += offset;
    totalSquares += offset * offset;
    if (offset * offset > widest) widest = offset * offset;
  }
  Object.assign(all, { total, totalSquares, losses, widest });
  return possible;
}

/** Adds one range's draws to the running sums. `outcomes` holds only the block's possible trials. */
function addMoments(all: Trials, input: number, drawn: Float64Array, centre: number, outcomes: Float64Array): void {
  const first = all.kept[0];
  let sum = 0;
  let squares = 0;
  let products = 0;
  // Two trials at a time, since each addition to a total must wait for the one before.
  for (let lane = 0; lane < outcomes.length; lane += 2) {
    const next = Math.min(lane + 1, outcomes.length - 1);
    const draw = drawn[lane] - centre;
    const other = next > lane ? drawn[next] - centre : 0;
    sum += draw + other;
    squares += draw * draw + other * other;
    products += draw * (outcomes[lane] - first) + other * (outcomes[next] - first);
  }
  all.sums[input] += sum;
  all.squares[input] += squares;
  all.products[input] += products;
}
