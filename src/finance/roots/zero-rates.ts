/**
 * Every rate above −100% at which a series is worth zero.
 *
 * With s = ln(1 + r), NPV is f(s) = Σ aᵢ·exp(−s·tᵢ), and the rates above −100% are the whole real line. Amounts on one
 * date are first netted as decimals, and a growing terminal value is cleared by multiplying through by its denominator.
 * No root can be missed, because each part of the line is either proved empty or searched:
 *
 * 1. Counting (lone.ts). By Descartes' rule of signs, flows with one sign change have exactly one root. Halley's method
 *    finds it, and if that does not converge the search goes on.
 * 2. Bounding (isolate.ts). Beyond a computed s in each direction, the first or last term outweighs all the others.
 * 3. Isolating (isolate.ts). That interval is cut into pieces. A Taylor series, with bounds on the remainder and on
 *    rounding, shows where f keeps its sign (no root) or its slope does (at most one). Other pieces are cut again.
 * 4. Smoothing (smooth.ts). A long series that swings to and fro can cancel by more digits than a double has. It is
 *    multiplied, in exact integers, by powers of 1 + x + x² + …, which keeps every root and removes the swings.
 * 5. Settling doubt (precise.ts). Where doubles cannot tell f from zero, Rolle's theorem takes over. For a c inside a
 *    sign change, the derivative of exp(s·c)·f(s) has one sign change fewer, and a root between any two roots of f. Its
 *    roots are found the same way, and the signs of f between them are computed with at least 512 bits.
 *
 * A turning point within 2⁻⁴⁰⁰ of zero, relative to the terms, counts as a repeated root. A root too extreme for a
 * double is returned as the largest double, or as the smallest above −100%.
 */
import { balanceAt, isolate, type Piece, rootBounds } from "./isolate.js";
import { loneRoot } from "./lone.js";
import { Meter } from "./meter.js";
import { preciseRoots } from "./precise.js";
import { smoothCurve } from "./smooth.js";
import { type Curve, netTerms, type Series, signChanges, toCurve } from "./terms.js";

/** A root whose relative error in doubles may exceed this is recomputed in BigInt arithmetic. */
const WANTED_ACCURACY = 1e-11;
const LOWEST_RATE = -1 + Number.EPSILON / 2;

/** Shorter series cannot cancel enough to be worth smoothing. */
const LONG_SERIES = 100;
/** What the meter is charged for sorting and netting one term. */
const NETTING_STEPS = 25;

/**
 * Returns effective rates per `ticksPerYear` ticks, ascending, with a repeated root listed once. Returns undefined if
 * the series is worth zero at every rate. Throws `OutOfWork` if the meter runs out.
 */
export function zeroRates(series: Series, ticksPerYear: number, meter = new Meter()): number[] | undefined {
  const net = netTerms(series);
  if (net.amounts.length === 0) return undefined;
  if (net !== series) meter.spend(NETTING_STEPS * series.ticks.length);
  const lone = loneRoot(net.amounts, net.ticks);
  if (lone !== undefined) return [rateFromLogGrowth(lone * ticksPerYear)];
  const curve = toCurve(series, net, meter);
  return curveRoots(curve, net.ticks.length >= LONG_SERIES).map((root) => rateFromLogGrowth(root * ticksPerYear));
}

function curveRoots(curve: Curve, maySmooth: boolean): number[] {
  if (signChanges(curve.signs) === 0) return [];
  const pieces: Piece[] = [];
  let untried = maySmooth;
  for (const piece of isolate(curve, ...rootBounds(curve))) {
    // At the first piece that doubles cannot resolve, try to start again on a smoothed curve.
    if (!piece.monotone && untried) {
      untried = false;
      const easier = smoothCurve(curve);
      if (easier) {
        const roots = curveRoots(easier.curve, false).concat(easier.zeroIsRoot ? [0] : []);
        return roots.sort((first, second) => first - second);
      }
    }
    pieces.push(piece);
  }
  return pieces.flatMap((piece) => (piece.monotone ? monotoneRoot(curve, piece) : preciseRoots(curve, piece)));
}

/** Converts ln(1 + rate) to the rate, clamped so that it is finite and above −100%. */
export function rateFromLogGrowth(logGrowth: number): number {
  return Math.min(Math.max(Math.expm1(logGrowth), LOWEST_RATE), Number.MAX_VALUE);
}

/**
 * The piece's root, if it has one, by Newton's method inside a shrinking bracket. Falls back to BigInt arithmetic if
 * doubles are too noisy.
 */
function monotoneRoot(curve: Curve, piece: Piece): number[] {
  let { low, high } = piece;
  const lowSign = balanceAt(curve, low).sign;
  if (lowSign === balanceAt(curve, high).sign) return [];
  let root = (low + high) / 2;
  for (let step = 0; step < 80; step++) {
    const { logRatio, slope, noise } = balanceAt(curve, root);
    const next = root - logRatio / slope;
    if (Math.abs(logRatio) <= 8 * noise) {
      if (Math.abs(noise / slope) < WANTED_ACCURACY * Math.abs(root)) return [next];
      break;
    }
    if (Math.sign(logRatio) === lowSign) low = root;
    else high = root;
    root = next > low && next < high ? next : (low + high) / 2;
  }
  return preciseRoots(curve, piece);
}
