/** Correlated draws, by a Gaussian copula: correlated standard normals, each then mapped to its own range. */

import { sum } from "../decimal.js";
import { atDeviations, isPert, normalQuantile, type Range } from "./random.js";

export interface Correlated {
  /** Indexes of ranges. */
  between: [number, number];
  coefficient: number;
}

const TABLE_STEPS = 4000;

/** The ranges that correlations name, ascending, and the lower Cholesky factor of their matrix. Undefined where it has none. */
export function factorOf(pairs: readonly Correlated[]): { members: number[]; factor: number[][] } | undefined {
  const members = [...new Set(pairs.flatMap(({ between }) => between))].sort((first, second) => first - second);
  const matrix = members.map((row) => members.map((column) => Number(row === column)));
  for (const { between, coefficient } of pairs) {
    const [row, column] = between.map((member) => members.indexOf(member));
    matrix[row][column] = matrix[column][row] = coefficient;
  }
  const factor = members.map((): number[] => []);
  for (let row = 0; row < members.length; row++) {
    for (let column = 0; column <= row; column++) {
      const left = matrix[row][column] - sum(factor[column].slice(0, column).map((each, at) => each * factor[row][at]));
      // A perfect correlation leaves a pivot of zero, and then nothing else may be left in its column.
      const isSpent = column < row && factor[column][column] < 1e-7;
      if (column === row ? left < -1e-12 : isSpent && Math.abs(left) > 1e-7) return undefined;
      factor[row][column] = column === row ? Math.sqrt(Math.max(left, 0)) : isSpent ? 0 : left / factor[column][column];
    }
  }
  return { members, factor };
}

export class Copula {
  readonly members: number[];
  private readonly factor: number[][];
  private readonly values: ((deviations: number) => number)[];

  /** The correlations must hold together. */
  constructor(ranges: readonly Range[], pairs: readonly Correlated[]) {
    const { members, factor } = factorOf(pairs) ?? { members: [], factor: [] };
    this.members = members;
    this.factor = factor;
    this.values = members.map((member) => {
      const range = ranges[member];
      return isPert(range) ? pertOf(range, range.likely) : (deviations) => atDeviations(range, deviations);
    });
  }

  /** Turns the members' independent standard normals into their correlated draws, in place. */
  apply(draws: readonly Float64Array[], count: number): void {
    // From the last, since each is mixed from those before it.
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

/** By a table of the beta distribution, against the normal's quantiles. */
function pertOf({ low, high }: Range, likely: number): (deviations: number) => number {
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
