/** Attributes a simulation's variance to its inputs, by a linear regression of the outcome on the draws. */

import { sum } from "../decimal.js";
import type { Correlated } from "./copula.js";
import type { Trials } from "./trials.js";

export interface Spread {
  /**
   * Each range's share of the explained variance; they add up to 1. Correlated ranges split their joint share in
   * proportion to their squared slopes.
   */
  shares: number[];
  /** Ranges that are correlated with one another, directly or not. */
  groups: number[][];
  /** The part of the outcome's variance that the fit accounts for. The rest comes from inputs acting in combination. */
  explained: number;
}

export function attributeSpread(trials: Trials, pairs: readonly Correlated[]): Spread {
  const { kept, total, totalSquares, sums, squares, products, crossed } = trials;
  const count = kept.length;
  const covariance = (first: number, second: number): number =>
    (first === second ? squares[first] : (crossed.get(Math.min(first, second))?.[Math.max(first, second)] ?? 0)) -
    (sums[first] * sums[second]) / count;
  const withOutcome = (input: number): number => products[input] - (sums[input] * total) / count;
  const parts = Array.from(sums, (_, input) =>
    covariance(input, input) > 0 ? withOutcome(input) ** 2 / covariance(input, input) : 0,
  );
  const groups = correlatedGroups(pairs);
  for (const group of groups) {
    // Standardize the draws, so that their slopes are comparable.
    const scales = group.map((input) => Math.sqrt(Math.max(covariance(input, input), 0)) || 1);
    const right = group.map((input, row) => withOutcome(input) / scales[row]);
    const matrix = group.map((input, row) =>
      group.map(
        (other, column) => covariance(input, other) / scales[row] / scales[column] + (row === column ? 1e-9 : 0),
      ),
    );
    const slopes = solveLinear(matrix, [...right]);
    const joint = Math.max(sum(slopes.map((slope, row) => slope * right[row])), 0);
    const effects = sum(slopes.map((slope) => slope * slope));
    for (const [row, input] of group.entries()) parts[input] = effects > 0 ? (joint * slopes[row] ** 2) / effects : 0;
  }
  const all = sum(parts);
  const variance = totalSquares - (total * total) / count;
  return {
    shares: parts.map((part) => (all > 0 ? part / all : 0)),
    groups,
    explained: variance > 0 ? all / variance : 1,
  };
}

function correlatedGroups(pairs: readonly Correlated[]): number[][] {
  let groups: number[][] = [];
  for (const { between } of pairs) {
    const linked = groups.filter((group) => group.some((member) => between.includes(member)));
    const merged = [...new Set([...between, ...linked.flat()])].sort((first, second) => first - second);
    groups = [...groups.filter((group) => !linked.includes(group)), merged];
  }
  return groups;
}

/** Gauss–Jordan elimination, in place. The matrix is positive definite, so it needs no pivoting. */
function solveLinear(matrix: number[][], right: number[]): number[] {
  for (const [pivot, pivotRow] of matrix.entries()) {
    for (const [index, row] of matrix.entries()) {
      const times = index === pivot ? 0 : row[pivot] / pivotRow[pivot];
      for (let column = pivot; column < row.length; column++) row[column] -= times * pivotRow[column];
      right[index] -= times * right[pivot];
    }
  }
  return right.map((value, row) => value / matrix[row][row]);
}
