/** Null where the input is impossible. */
export type Gap = (input: number) => number | null;

/**
 * The first input from `near` towards `far` that is on the other side of zero, to a double's precision. `gap` must have
 * left `near`'s side at `far`. Undefined where it left by becoming impossible.
 */
export function crossingBetween(gap: Gap, from: number, to: number): number | undefined {
  let [near, far] = [from, to];
  let [atNear, atFar] = [gap(near) ?? 0, gap(far)];
  const side = Math.sign(atNear);
  let lastMoved = 0;
  for (let step = 1; step <= 240 && atFar !== 0; step++) {
    // The Illinois method. Every fourth step halves, so that it is never much slower than bisection.
    const secant = atFar === null || step % 4 === 0 ? Number.NaN : near + ((far - near) * atNear) / (atNear - atFar);
    const next = (secant - near) * (secant - far) < 0 ? secant : (near + far) / 2;
    const close = Math.abs(far - near) <= 4 * Number.EPSILON * Math.max(Math.abs(next), 1e-3 * Math.abs(to - from));
    // The crossing may be at the very last input that is possible.
    if (next === near || next === far || (close && atFar !== null)) break;
    const value = gap(next);
    if (value !== null && Math.sign(value) === side) {
      if (lastMoved < 0 && atFar !== null) atFar /= 2;
      [near, atNear, lastMoved] = [next, value, -1];
    } else {
      if (lastMoved > 0) atNear /= 2;
      [far, atFar, lastMoved] = [next, value, 1];
    }
  }
  return atFar === null ? undefined : far;
}
