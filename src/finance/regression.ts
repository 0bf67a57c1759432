/** Ordinary least squares of y on x. */
import { sum } from "./decimal.js";

export type Pair = [x: number, y: number];

/** The summary statistics that a fit needs. Squares and products are of deviations from the means. */
export interface Moments {
  count: number;
  means: Pair;
  squares: Pair;
  products: number;
}

export interface Fit {
  slope: number;
  intercept: number;
  /** The standard error of the slope. */
  standardError: number;
  rSquared: number;
}

export function pairMeans(pairs: readonly Pair[]): Pair {
  return [sum(pairs.map(([x]) => x)) / pairs.length, sum(pairs.map(([, y]) => y)) / pairs.length];
}

export function pairMoments(pairs: readonly Pair[]): Moments {
  const means = pairMeans(pairs);
  const centred = pairs.map(([x, y]) => [x - means[0], y - means[1]]);
  return {
    count: pairs.length,
    means,
    squares: [sum(centred.map(([x]) => x * x)), sum(centred.map(([, y]) => y * y))],
    products: sum(centred.map(([x, y]) => x * y)),
  };
}

/** The caller must ensure at least three pairs, and that both x and y vary. */
export function leastSquaresFit({ count, means, squares, products }: Moments): Fit {
  const slope = products / squares[0];
  const unexplained = Math.max(squares[1] - slope * products, 0);
  return {
    slope,
    intercept: means[1] - slope * means[0],
    standardError: Math.sqrt(unexplained / (count - 2) / squares[0]),
    rSquared: 1 - unexplained / squares[1],
  };
}

export function flipped<Value>([first, second]: readonly [Value, Value]): [Value, Value] {
  return [second, first];
}
