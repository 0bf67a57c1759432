/** Every rate above −100% at which a series is worth zero. docs/irr.md says why none can be missed. */
import { balanceAt, isolate, type Piece, rootBounds } from "./isolate.js";
import { loneRoot } from "./lone.js";
import { Meter } from "./meter.js";
import { preciseRoots } from "./precise.js";
import { smoothed } from "./smooth.js";
import { type Curve, curveOf, netTerms, type Series, signChanges } from "./terms.js";

/** A root whose relative error in doubles may exceed this is found again in long arithmetic. */
const WANTED_ACCURACY = 1e-11;
const LOWEST_RATE = -1 + Number.EPSILON / 2;

/** Shorter series cannot cancel enough to be worth smoothing. */
const LONG_SERIES = 100;
const NETTING_STEPS = 25;

/**
 * Effective rates per `ticksPerYear` ticks, ascending. A repeated root is listed once. Undefined where the series is worth
 * zero at every rate. Throws where the meter runs out.
 */
export function zeroRates(series: Series, ticksPerYear: number, meter = new Meter()): number[] | undefined {
  const net = netTerms(series);
  if (net.amounts.length === 0) return undefined;
  if (net !== series) meter.spend(NETTING_STEPS * series.ticks.length);
  const lone = loneRoot(net.amounts, net.ticks);
  if (lone !== undefined) return [rateOf(lone * ticksPerYear)];
  const curve = curveOf(series, net, meter);
  return rootsOf(curve, net.ticks.length >= LONG_SERIES).map((root) => rateOf(root * ticksPerYear));
}

function rootsOf(curve: Curve, maySmooth: boolean): number[] {
  if (signChanges(curve.signs) === 0) return [];
  const pieces: Piece[] = [];
  let untried = maySmooth;
  for (const piece of isolate(curve, ...rootBounds(curve))) {
    if (!piece.monotone && untried) {
      untried = false;
      const easier = smoothed(curve);
      if (easier)
        return [...rootsOf(easier.curve, false), ...(easier.zeroIsRoot ? [0] : [])].sort(
          (first, second) => first - second,
        );
    }
    pieces.push(piece);
  }
  return pieces.flatMap((piece) => (piece.monotone ? monotoneRoot(curve, piece) : preciseRoots(curve, piece)));
}

/** The rate for ln(1 + rate). One that no double can hold becomes the nearest that is finite and above −100%. */
export function rateOf(logGrowth: number): number {
  return Math.min(Math.max(Math.expm1(logGrowth), LOWEST_RATE), Number.MAX_VALUE);
}

/** Newton's method inside a shrinking bracket. */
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
