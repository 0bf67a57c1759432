/** Correlated draws, by a Gaussian copula: correlated standard normals, each then mapped to its own range. */

import { sum } from "../decimal.js";
import { atDeviations, isPert, normalQuantile, type Range } from "./random.js";

export interface Correlated {
  /** The indexes of the two ranges. */
  between: [number, number];
  coefficient: number;
}

const TABLE_STEPS = 4000;

/**
 * The ascending indexes of the correlated ranges, and the Cholesky factor of their correlation matrix.
 * Returns undefined if the correlations contradict one another.
 */
export function correlationFactor(pairs: readonly Correlated[]): { members: number[]; factor: number[][] } | undefined {
  const members = [...new Set(pairs.flatMap(({ between }) => between))].sort((first, second) => first - second);
  const matrix = members.map((row) => members.map((column) => Number(row === column)));
  for (const { between, coefficient } of pairs) {
    const [row, column] = between.map((member) => members.indexOf(member));
    matrix[row][column] = matrix[column][row] = coefficient;
  }
  const factor = cholesky(matrix);
  return factor && { members, factor };
}

/** The lower triangular factor, or undefined if the matrix is not positive semidefinite. */
function cholesky(matrix: readonly number[][]): number[][] | undefined {
  const factor = matrix.map((): number[] => []);
  const residual = (row: number, column: number): number =>
    matrix[row][column] - sum(factor[column].slice(0, column).map((each, at) => each * factor[row][at]));
  for (let row = 0; row < matrix.length; row++) {
    for (let column = 0; column < row; column++) {
      const [rest, pivot] = [residual(row, column), factor[column][column]];
      // A perfect correlation leaves a pivot of zero, and the rest of that column must then be zero too.
      if (pivot < 1e-7 && Math.abs(rest) > 1e-7) return undefined;
      factor[row][column] = pivot < 1e-7 ? 0 : rest / pivot;
    }
    const variance = residual(row, row);
    if (variance < -1e-12) return undefined;
    factor[row][row] = Math.sqrt(Math.max(variance, 0));
  }
  return factor;
}

export class Copula {
  readonly members: number[];
  private readonly factor: number[][];
  private readonly values: ((deviations: number) => number)[];

  /** The caller must have checked that the correlations are consistent. */
  constructor(ranges: readonly Range[], pairs: readonly Correlated[]) {
    const { members, factor } = correlationFactor(pairs) ?? { members: [], factor: [] };
    this.members = members;
    this.factor = factor;
    this.values = members.map((member) => {
      const range = ranges[member];
      return isPert(range) ? pertFromNormal(range, range.likely) : (deviations) => atDeviations(range, deviations);
    });
  }

  /** Turns the members' independent standard normals into their correlated draws, in place. */
  apply(draws: readonly Float64Array[], count: number): void {
    // Work backwards, because each row needs the still independent draws of the rows before it.
    for (let row = this.members.length - 1; row >= 0; row--) {
      const [weights, value, own] = [this.factor[row], this.values[row], draws[this.members[row]]];
      for (let lane = 0; lane < count; lane++) {
        let deviations = 0;
        for (let column = 0; column <= row; column++) deviations += weights[column] * draws[this.members[column]][lane];
        own[lane] = value(deviations);
      }
    }
  }
}

/**
 * Maps a standard normal draw to the PERT value at the same percentile, by interpolating in a table of the beta
 * distribution.
 */
function pertFromNormal({ low, high }: Range, likely: number): (deviations: number) => number {
  const peak = (likely - low) / (high - low);
  const masses = Array.from({ length: TABLE_STEPS }, (_, step) => {
    const middle = (step + 0.5) / TABLE_STEPS;
    return middle ** (4 * peak) * (1 - middle) ** (4 * (1 - peak));
  });
  const total = sum(masses);
  let below = 0;
  const edges = [0, ...masses].map((mass) => {
    below += mass / total;
    return normalQuantile(Math.min(Math.max(below, 1e-15), 1 - 1e-15));
  });
  return (deviations) => {
    let [from, to] = [0, TABLE_STEPS];
    while (to - from > 1) {
      const middle = (from + to) >> 1;
      if (edges[middle] > deviations) to = middle;
      else from = middle;
    }
    const within = Math.min(Math.max((deviations - edges[from]) / (edges[to] - edges[from]) || 0, 0), 1);
    return low + ((from + within) / TABLE_STEPS) * (high - low);
  };
}
