/**
 * A long series that swings to and fro can cancel by more digits than a double has. These exact steps keep its roots and
 * take the swings out. With x the discount factor for one stride, the series is a polynomial in x.
 */
import type { Curve } from "./terms.js";

const PASSES = 16;
const LONGEST = 100_000;
/** The cost of adding two long integers, in the meter's steps. */
const ADDITION_STEPS = 3;

/** Undefined where the series is too sparse. `zeroIsRoot` is for a rate of zero, which the curve no longer has. */
export function smoothed({ ticks, exact, meter }: Curve): { curve: Curve; zeroIsRoot: boolean } | undefined {
  const stride = ticks.reduce((divisor, tick) => greatestDivisor(divisor, tick - ticks[0]), 0);
  const length = (ticks[ticks.length - 1] - ticks[0]) / stride + 1;
  if (length > LONGEST) return undefined;
  let coefficients = new Array<bigint>(length).fill(0n);
  exact().forEach((coefficient, index) => {
    coefficients[(ticks[index] - ticks[0]) / stride] = coefficient;
  });

  // Running totals divide by 1 − x, and leave nothing over where the amounts total zero.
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

/** An integer may be beyond a double's range. */
function logOfSize(integer: bigint): number {
  const size = Math.abs(Number(integer));
  return Number.isFinite(size) ? Math.log(size) : logOfSize(integer >> 900n) + 900 * Math.LN2;
}

function greatestDivisor(first: number, second: number): number {
  return second === 0 ? first : greatestDivisor(second, first % second);
}
