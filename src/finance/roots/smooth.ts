/**
 * A long series that keeps changing sign can cancel by more digits than a double has. Smoothing removes the swings in
 * exact arithmetic, and keeps the roots. It treats the series as a polynomial in x, the discount factor for one stride
 * (the greatest common divisor of the ticks).
 */
import type { Curve } from "./terms.js";

const PASSES = 16;
const LONGEST = 100_000;
/** What the meter is charged for adding two BigInts. */
const ADDITION_STEPS = 3;

/**
 * Returns undefined if the series is too sparse to smooth. A root at a rate of zero is divided out of the curve, and
 * reported as `zeroIsRoot`.
 */
export function smoothCurve({ ticks, exact, meter }: Curve): { curve: Curve; zeroIsRoot: boolean } | undefined {
  const stride = ticks.reduce((divisor, tick) => greatestDivisor(divisor, tick - ticks[0]), 0);
  const length = (ticks[ticks.length - 1] - ticks[0]) / stride + 1;
  if (length > LONGEST) return undefined;
  let coefficients = new Array<bigint>(length).fill(0n);
  exact().forEach((coefficient, index) => {
    coefficients[(ticks[index] - ticks[0]) / stride] = coefficient;
  });

  // Taking running totals divides the polynomial by 1 − x. The division is exact if the amounts add up to zero.
  for (;;) {
    meter.spend(ADDITION_STEPS * length);
    const totals = movingSums(coefficients, coefficients.length).slice(0, coefficients.length);
    if (totals.pop() !== 0n) break;
    coefficients = totals;
  }
  const zeroIsRoot = coefficients.length < length;
  // Moving sums multiply by 1 + x + x² + …, which is positive, and so adds no root.
  for (let pass = 0; pass < PASSES; pass++) {
    meter.spend(2 * ADDITION_STEPS * coefficients.length);
    coefficients = movingSums(coefficients, Math.ceil(length / (2 * PASSES)));
  }

  const places = coefficients.flatMap((coefficient, index) => (coefficient === 0n ? [] : index));
  const kept = places.map((index) => coefficients[index]);
  const curve = {
    ticks: places.map((index) => index * stride),
    signs: kept.map((coefficient) => (coefficient > 0n ? 1 : -1)),
    logs: kept.map(logOfSize),
    exact: () => kept,
    meter,
  };
  return { curve, zeroIsRoot };
}

function movingSums(values: readonly bigint[], width: number): bigint[] {
  let total = 0n;
  return Array.from({ length: values.length + width - 1 }, (_, index) => {
    total += (values[index] ?? 0n) - (index < width ? 0n : values[index - width]);
    return total;
  });
}

/** ln |integer|, even for an integer beyond a double's range. */
function logOfSize(integer: bigint): number {
  const size = Math.abs(Number(integer));
  return Number.isFinite(size) ? Math.log(size) : logOfSize(integer >> 900n) + 900 * Math.LN2;
}

function greatestDivisor(first: number, second: number): number {
  return second === 0 ? first : greatestDivisor(second, first % second);
}
