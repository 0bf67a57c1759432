/**
 * The slow path, for roots that are close together, repeated or barely missed. It uses BigInt fixed-point arithmetic on
 * x = exp(−s).
 */
import { isolate, type Piece } from "./isolate.js";
import { type Curve, separatingCurve } from "./terms.js";

const WORKING_BITS = 512;
const ROOT_BITS = 256n;
/** A turning point is a repeated root where the curve is within 2⁻⁴⁰⁰ of zero, relative to its terms. */
const ZERO_BITS = 400n;
const DOUBLE_BITS = 200;

interface Point {
  x: bigint;
  value: bigint;
  sign: number;
}

/** Every root s inside a piece, ascending. */
export function preciseRoots(curve: Curve, piece: Piece): number[] {
  const widest = curve.exact().reduce((all, integer) => all | magnitude(integer), 0n);
  const bits = BigInt(WORKING_BITS + 2 * widest.toString(2).length);
  return rootsInPiece(curve, piece, bits).map((x) => fromFixed(x, bits));
}

/**
 * The curve has at most one root between neighbouring roots of its separating curve, so its signs at those points
 * locate every root.
 */
function rootsInPiece(curve: Curve, { low, high, monotone }: Piece, bits: bigint): bigint[] {
  const separating = monotone ? undefined : separatingCurve(curve);
  const turns = separating
    ? [...isolate(separating, low, high)].flatMap((piece) => rootsInPiece(separating, piece, bits))
    : [];
  const points = [toFixed(low, bits), ...turns, toFixed(high, bits)].map((x): Point => {
    const value = evaluate(curve, x, bits);
    const size = evaluate(curve, x, bits, magnitude);
    return { x, value, sign: magnitude(value) << ZERO_BITS <= size ? 0 : value > 0n ? 1 : -1 };
  });
  return points.slice(1).flatMap((point, index) => {
    if (point.sign * points[index].sign < 0) return [crossing(curve, points[index], point, bits)];
    return point.sign === 0 && index < turns.length ? [point.x] : [];
  });
}

/** The Illinois method, with a bisection whenever four steps fail to halve the bracket. */
function crossing(curve: Curve, from: Point, to: Point, bits: bigint): bigint {
  let { x: older, value: olderValue } = from;
  let { x: newer, value: newerValue } = to;
  let checkpoint = magnitude(newer - older);
  for (let step = 1; magnitude(newer - older) > newer >> ROOT_BITS; step++) {
    const stalled = step % 4 === 0 && magnitude(newer - older) * 2n > checkpoint;
    if (step % 4 === 0) checkpoint = magnitude(newer - older);
    const x = stalled ? (older + newer) / 2n : newer - (newerValue * (newer - older)) / (newerValue - olderValue);
    const value = evaluate(curve, x, bits);
    if (value === 0n) return x;
    if (value > 0n === newerValue > 0n) olderValue /= 2n;
    else [older, olderValue] = [newer, newerValue];
    [newer, newerValue] = [x, value];
  }
  return newer;
}

/** Horner's rule. Above x = 1 it runs on 1/x from the other end, which keeps the sign and the numbers short. */
function evaluate(curve: Curve, x: bigint, bits: bigint, read = (integer: bigint): bigint => integer): bigint {
  const { ticks } = curve;
  const coefficients = curve.exact();
  // The cost of a BigInt multiplication grows with the product of the operands' lengths.
  const width = 4 * coefficients[coefficients.length >> 1].toString(16).length;
  const productSteps = 6 + (Number(bits) * (Number(bits) + 3 * width)) / 80_000;
  curve.meter.spend(ticks.length * productSteps);
  const reversed = x > 1n << bits;
  const base = reversed ? (1n << (2n * bits)) / x : x;
  const powers = new Map<number, bigint>([[1, base]]);
  const power = (gap: number): bigint => {
    let result = powers.get(gap);
    if (result === undefined) {
      curve.meter.spend(productSteps);
      result = (power(gap >> 1) * power(gap - (gap >> 1))) >> bits;
      powers.set(gap, result);
    }
    return result;
  };
  const direction = reversed ? 1 : -1;
  let index = reversed ? 0 : ticks.length - 1;
  let total = read(coefficients[index]) << bits;
  for (index += direction; index >= 0 && index < ticks.length; index += direction) {
    const gap = Math.abs(ticks[index] - ticks[index - direction]);
    total = ((total * power(gap)) >> bits) + (read(coefficients[index]) << bits);
  }
  return total;
}

/** Converts s to x = exp(−s), in fixed point with `bits` binary places. */
function toFixed(exponent: number, bits: bigint): bigint {
  const doublings = Math.round(-exponent / Math.LN2);
  const excess = BigInt(Math.round(Math.expm1(-exponent - doublings * Math.LN2) * 2 ** DOUBLE_BITS));
  return ((1n << bits) + (excess << (bits - BigInt(DOUBLE_BITS)))) << BigInt(doublings);
}

/** Converts a fixed-point x back to s = −ln(x). */
function fromFixed(x: bigint, bits: bigint): number {
  // Scale x to between ¾ and 1½, so that a root near zero keeps its digits and a root of zero is exact.
  const doublings = ((x * 4n) / 3n).toString(2).length - 1 - Number(bits);
  const excess = ((x >> BigInt(doublings)) - (1n << bits)) / (1n << (bits - BigInt(DOUBLE_BITS)));
  return 0 - Math.log1p(Number(excess) / 2 ** DOUBLE_BITS) - doublings * Math.LN2;
}

function magnitude(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}
