/** Every rate above −100% at which a series is worth zero. docs/irr.md says why none can be missed. */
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
