/**
 * Root isolation: splits an interval of s until each piece provably holds no root or at most one. It works in doubles,
 * with error bounds.
 */
import type { Curve } from "./terms.js";

/**
 * An interval of s that may hold roots. A monotone piece holds at most one. Any other piece is too close a call for
 * doubles.
 */
export interface Piece {
  low: number;
  high: number;
  monotone: boolean;
}

const TAYLOR_TERMS = 16;
/**
 * A term that changes by more than e³ across half a piece is bounded by its peak, and left out of the Taylor expansion.
 */
const WIDEST_EXPANDED = 3;
const REMAINDER_GROWTH = Math.exp(WIDEST_EXPANDED);
/** What the meter is charged for expanding one term, and for the overhead of one call. */
const EXPANSION_STEPS = 3;
const CALL_STEPS = 20;
/**
 * Where to cut a piece, as a share of its width. The later positions are fallbacks for when the sign at a cut is
 * uncertain.
 */
const SPLIT_POSITIONS = [0.5, 0.381, 0.643];

/** Beyond these bounds the first or the last term outweighs all the others together. */
export function rootBounds({ ticks, logs }: Curve): [low: number, high: number] {
  const last = ticks.length - 1;
  const total = logs.reduce((most, log) => Math.max(most, log)) + Math.log(ticks.length) + 1;
  return [(logs[last] - total) / (ticks[last] - ticks[last - 1]), (total - logs[0]) / (ticks[1] - ticks[0])];
}

/**
 * Lazily yields the pieces of [low, high] that may hold a root, in ascending order. The curve's sign is certain at
 * every cut.
 */
export function* isolate(curve: Curve, low: number, high: number): Generator<Piece> {
  const shape = shapeBetween(curve, low, high);
  if (shape === "no root") return;
  for (const position of shape === "monotone" ? [] : SPLIT_POSITIONS) {
    const cut = low + (high - low) * position;
    if (cut > low && cut < high && balanceAt(curve, cut).sign !== 0) {
      yield* isolate(curve, low, cut);
      yield* isolate(curve, cut, high);
      return;
    }
  }
  yield { low, high, monotone: shape === "monotone" };
}

/**
 * Takes a Taylor expansion about the interval's middle. If the value there exceeds the most it can change (its slack),
 * there is no root. If the slope exceeds its own slack, the curve is monotone.
 */
function shapeBetween(curve: Curve, low: number, high: number): "no root" | "monotone" | "unknown" {
  const { ticks, signs, logs } = curve;
  const middle = (low + high) / 2;
  const radius = (high - low) / 2 + Math.abs(middle) * Number.EPSILON;
  const largest = largestTerm(curve, middle);
  const taylor = new Float64Array(TAYLOR_TERMS);
  let valueSlack = 0;
  let slopeSlack = 0;
  let expanded = 0;
  for (let index = 0; index < ticks.length; index++) {
    const distance = ticks[largest] - ticks[index];
    const exponent = logs[index] - logs[largest] + middle * distance;
    const reach = Math.abs(distance * radius);
    const peak = Math.exp(Math.max(exponent + reach, -100));
    if (reach > WIDEST_EXPANDED || peak < 1e-20) {
      valueSlack += peak;
      slopeSlack += peak * reach;
      continue;
    }
    expanded++;
    let term = signs[index] * Math.exp(exponent);
    for (let order = 0; order < TAYLOR_TERMS; order++) {
      taylor[order] += term;
      term *= (distance * radius) / (order + 1);
    }
    const remainder = Math.abs(term) * REMAINDER_GROWTH;
    const rounding = peak * Number.EPSILON * (ticks.length + roundings(curve, index, largest, middle));
    valueSlack += remainder + rounding;
    slopeSlack += remainder * TAYLOR_TERMS + rounding * reach;
  }
  curve.meter.spend(ticks.length + EXPANSION_STEPS * expanded + CALL_STEPS);
  for (let order = 1; order < TAYLOR_TERMS; order++) {
    valueSlack += Math.abs(taylor[order]);
    if (order > 1) slopeSlack += order * Math.abs(taylor[order]);
  }
  if (Math.abs(taylor[0]) > valueSlack * 1.001) return "no root";
  return Math.abs(taylor[1]) > slopeSlack * 1.001 ? "monotone" : "unknown";
}

interface Balance {
  /** The curve's sign, or 0 where rounding could have changed it. */
  sign: number;
  /** ln(inflows ÷ outflows) in present value: zero at a root, and close to linear in s. */
  logRatio: number;
  slope: number;
  /** The likely rounding error of `logRatio`. */
  noise: number;
}

export function balanceAt(curve: Curve, at: number): Balance {
  const { ticks, signs, logs } = curve;
  curve.meter.spend(ticks.length + CALL_STEPS);
  const largest = largestTerm(curve, at);
  let inflows = 0;
  let inflowMoment = 0;
  let outflows = 0;
  let outflowMoment = 0;
  let error = 0;
  for (let index = 0; index < ticks.length; index++) {
    const distance = ticks[largest] - ticks[index];
    const exponent = logs[index] - logs[largest] + at * distance;
    if (exponent < -100) continue;
    const size = Math.exp(exponent);
    error += size * roundings(curve, index, largest, at);
    if (signs[index] > 0) {
      inflows += size;
      inflowMoment += size * distance;
    } else {
      outflows += size;
      outflowMoment += size * distance;
    }
  }
  const total = inflows + outflows;
  const certain = Math.abs(inflows - outflows) > 4 * Number.EPSILON * (error + total * ticks.length);
  return {
    sign: certain ? Math.sign(inflows - outflows) : 0,
    logRatio: Math.log(inflows / outflows),
    slope: inflowMoment / inflows - outflowMoment / outflows,
    noise: (Number.EPSILON * error) / total,
  };
}

function largestTerm({ ticks, logs }: Curve, at: number): number {
  let largest = 0;
  for (let index = 1; index < ticks.length; index++) {
    if (logs[index] - logs[largest] > at * (ticks[index] - ticks[largest])) largest = index;
  }
  return largest;
}

/** A bound on one term's relative error, in units of machine epsilon. */
function roundings({ ticks, logs }: Curve, index: number, largest: number, at: number): number {
  return 16 + 2 * (Math.abs(logs[index]) + Math.abs(logs[largest]) + Math.abs(at * (ticks[index] - ticks[largest])));
}
