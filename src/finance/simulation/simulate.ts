/** Monte Carlo simulation over uncertain inputs, and the statistics of its outcomes. */

import type { Correlated } from "./copula.js";
import type { Range } from "./random.js";
import { attributeSpread, type Spread } from "./spread.js";
import { type Outcome, runTrials } from "./trials.js";

export interface Outcomes {
  /** The number of trials run, including impossible ones. Every other statistic excludes impossible trials. */
  trials: number;
  impossibleTrials: number;
  mean: number;
  standardDeviation: number;
  /** The sampling error of the mean. */
  standardError: number;
  p5: number;
  median: number;
  p95: number;
  lossProbability: number;
  /** The loss at the 5th percentile, or 0. */
  valueAtRisk: number;
  /** The mean loss in the worst 5% of trials, or 0. */
  expectedShortfall: number;
  spread: Spread;
  /**
   * Whether a single trial out of thousands causes much of the variance, as happens when a divisor can come near zero.
   */
  lopsided: boolean;
  /**
   * The share of trials in each bin, and `below` and `above` all bins. Every `BINS_PER_STEP` bins, an edge falls on a
   * round number.
   */
  histogram: { start: number; width: number; shares: number[]; below: number; above: number };
}

const TAIL = 0.05;
const STEPS = 5;
export const BINS_PER_STEP = 6;

/** Returns undefined if every trial is impossible. */
export function simulate(
  ranges: readonly Range[],
  outcome: Outcome,
  trials: number,
  seed: number,
  pairs: readonly Correlated[] = [],
): Outcomes | undefined {
  const run = runTrials(ranges, outcome, trials, seed, pairs);
  const { kept, losses, total, totalSquares, widest } = run;
  const count = kept.length;
  if (count === 0) return undefined;

  const mean = kept[0] + total / count;
  const standardDeviation = Math.sqrt(Math.max(totalSquares - (total * total) / count, 0) / Math.max(count - 1, 1));

  const [lowRank, middleRank, highRank] = [TAIL, 0.5, 1 - TAIL].map((share) => Math.round(share * (count - 1)));
  const median = select(kept, middleRank, 0, count - 1);
  const p5 = select(kept, lowRank, 0, middleRank);
  const p95 = select(kept, highRank, middleRank, count - 1);
  const worst = sumValues(kept.subarray(0, lowRank + 1));

  return {
    trials,
    impossibleTrials: trials - count,
    mean,
    standardDeviation,
    standardError: standardDeviation / Math.sqrt(count),
    p5,
    median,
    p95,
    lossProbability: losses / count,
    valueAtRisk: Math.max(-p5, 0),
    expectedShortfall: Math.max(-worst / (lowRank + 1), 0),
    spread: attributeSpread(run, pairs),
    lopsided: count >= 1000 && widest > 0.2 * totalSquares && p5 < p95,
    histogram: buildHistogram(kept, p5 - (median - p5) * 0.6, p95 + (p95 - median) * 0.6),
  };
}

function sumValues(values: Float64Array): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

/** Quickselect: puts the value of that rank in its place, with nothing larger before it, in linear time. */
function select(values: Float64Array, rank: number, from: number, to: number): number {
  let left = from;
  let right = to;
  while (left < right && left <= rank) {
    if (right - left > 600) choosePivot(values, rank, left, right);
    const pivot = values[rank];
    const next = partition(values, left, right, pivot, false);
    if (rank < next) right = next - 1;
    else if (next > left) left = next;
    else left = partition(values, left, right, pivot, true);
  }
  return values[rank];
}

/** Moves what is below the pivot to the front, and returns where the rest start. It has no branch to mispredict. */
function partition(values: Float64Array, left: number, right: number, pivot: number, orEqual: boolean): number {
  let next = left;
  for (let at = left; at <= right; at++) {
    const value = values[at];
    values[at] = values[next];
    values[next] = value;
    next += orEqual ? Number(value <= pivot) : Number(value < pivot);
  }
  return next;
}

/**
 * Floyd and Rivest's pivot choice: a selection within a small sample leaves a value at `rank` that is just past the
 * wanted one.
 */
function choosePivot(values: Float64Array, rank: number, left: number, right: number): void {
  const count = right - left + 1;
  const share = (rank - left) / count;
  const sample = count ** (2 / 3) / 2;
  const margin = (Math.sign(share - 0.5) * Math.sqrt(Math.log(count) * sample)) / 2;
  const from = Math.floor(rank - share * sample + margin);
  select(
    values,
    rank,
    Math.max(left, Math.min(from, rank)),
    Math.min(right, Math.max(Math.floor(from + sample), rank)),
  );
}

function buildHistogram(values: Float64Array, low: number, high: number): Outcomes["histogram"] {
  const step = roundStep(Math.max((high - low) / STEPS, Math.abs(high) * 1e-9, 0.01));
  const start = Math.floor(low / step) * step;
  const width = step / BINS_PER_STEP;
  const counts = new Int32Array((Math.floor((high - start) / step) + 1) * BINS_PER_STEP + 2);
  countInto(counts, values, start, width);
  const [below, ...shares] = Array.from(counts, (count) => count / values.length);
  return { start, width, shares: shares.slice(0, -1), below, above: shares[shares.length - 1] };
}

/** The first count is of values below all the bins, and the last is of values above them. */
function countInto(counts: Int32Array, values: Float64Array, start: number, width: number): void {
  const last = counts.length - 1;
  for (let index = 0; index < values.length; index++) {
    const place = (values[index] - start) / width + 1;
    counts[place < 1 ? 0 : place >= last ? last : place | 0]++;
  }
}

/** The smallest of 1, 2, 2.5 or 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 2.5, 5].find((multiple) => multiple * power >= least * (1 - 1e-12)) ?? 10);
}
