/** The fast path. One sign change means exactly one root (Descartes), so any convergence is the whole answer. */

const MOST_STEPS = 12;
/** Below this a root keeps too few digits in doubles, and may be exactly zero. */
const SMALLEST_TRUSTED = 1e-4;
const powers = new Float64Array(400);

/**
 * The root s of Σ amountᵢ · exp(−s · tickᵢ), by Halley's method. Ticks ascend; without them, they are 0, 1, 2…
 * Undefined where the signs do not change exactly once, or the iteration does not settle.
 */
export function loneRoot(amounts: readonly number[], ticks?: readonly number[]): number | undefined {
  let first = 0;
  while (amounts[first] === 0) first++;
  if (!(Math.abs(amounts[first]) > 1e-200)) return undefined;
  const sign = amounts[first] > 0 ? 1 : -1;
  const origin = ticks ? ticks[first] : first;

  let early = 0;
  let earlyMoment = 0;
  let late = 0;
  let lateMoment = 0;
  let lateSquares = 0;
  let span = 0;
  let widestGap = 0;
  for (let index = first; index < amounts.length; index++) {
    const amount = amounts[index] * sign;
    const tick = (ticks ? ticks[index] : index) - origin;
    if (tick - span > widestGap) widestGap = tick - span;
    span = tick;
    if (amount > 0) {
      if (late > 0) return undefined;
      early += amount;
      earlyMoment += amount * tick;
    } else {
      late -= amount;
      lateMoment -= amount * tick;
      lateSquares -= amount * tick * tick;
    }
  }

  // Start where the two sides would balance if each were one payment, corrected for the spread of the later side.
  const lateMean = lateMoment / late;
  const distance = lateMean - earlyMoment / early;
  const lumped = Math.log(late / early) / distance;
  const correction = (lumped * (lateSquares / late - lateMean * lateMean)) / (2 * distance);
  let discount = Math.exp(-lumped * (1 + Math.max(-0.25, Math.min(correction * (1 + correction), 0.5))));

  for (let step = 0; step < MOST_STEPS && discount > 0; step++) {
    if (ticks) fillPowers(discount, widestGap);
    let factor = 1;
    let value = amounts[first];
    let slope = 0;
    let bend = 0;
    for (let index = first + 1; index < amounts.length; index++) {
      let tick = index - origin;
      if (ticks) {
        const gap = ticks[index] - ticks[index - 1];
        factor *= gap < powers.length ? powers[gap] : discount ** gap;
        tick = ticks[index] - origin;
      } else factor *= discount;
      const term = amounts[index] * factor;
      value += term;
      slope += term * tick;
      bend += term * tick * tick;
    }
    // Both steps are relative to the discount. The error after a Halley step is about the cube of the one before.
    const newton = value / slope;
    const halley = newton / (1 - (newton * (bend - slope)) / (2 * slope));
    if (Math.abs(newton) * span < 1e-5 && Number.isFinite(bend)) {
      const root = halley + (halley * halley) / 2 - Math.log(discount);
      return Math.abs(root) * span > SMALLEST_TRUSTED ? root : undefined;
    }
    discount *= 1 - halley;
  }
  return undefined;
}

function fillPowers(discount: number, highest: number): void {
  powers[0] = 1;
  for (let gap = 1; gap <= highest && gap < powers.length; gap++) powers[gap] = powers[gap - 1] * discount;
}
