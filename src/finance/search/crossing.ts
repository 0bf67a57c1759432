/** How far an input leaves a value from its target. Null where the input is impossible. */
export type Gap = (input: number) => number | null;

export interface Probe {
  input: number;
  gap: number | null;
}

/**
 * The input between two at which the gap is zero, to a double's precision. The gap must have left its side at `to`.
 * Undefined where it left by becoming impossible. Where it jumps, this is the place of the jump.
 */
export function crossingBetween(gapAt: Gap, from: Probe, to: Probe): number | undefined {
  let { input: near, gap: atNear } = { input: from.input, gap: from.gap ?? 0 };
  let { input: far, gap: atFar } = to;
  const side = Math.sign(atNear);
  const noise = 1e-14 * Math.min(Math.abs(atNear), Math.abs(atFar ?? 0));
  let lastMoved = 0;
  for (let step = 1; step <= 240 && atFar !== 0; step++) {
    // The Illinois method. Every fourth step halves, so that it is never much slower than bisection.
    const secant = atFar === null || step % 4 === 0 ? Number.NaN : near + ((far - near) * atNear) / (atNear - atFar);
    const next = (secant - near) * (secant - far) < 0 ? secant : (near + far) / 2;
    const grain = 4 * Number.EPSILON * Math.max(Math.abs(next), 1e-3 * Math.abs(to.input - from.input));
    // The crossing may be at the very last input that is possible.
    if (next === near || next === far || (atFar === null ? step > 56 : Math.abs(far - near) <= grain)) break;
    const gap = gapAt(next);
    if (gap !== null && Math.abs(gap) <= noise) return next;
    if (gap !== null && Math.sign(gap) === side) {
      if (lastMoved < 0 && atFar !== null) atFar /= 2;
      [near, atNear, lastMoved] = [next, gap, -1];
    } else {
      if (lastMoved > 0) atNear /= 2;
      [far, atFar, lastMoved] = [next, gap, 1];
    }
  }
  return atFar === null ? undefined : far;
}
