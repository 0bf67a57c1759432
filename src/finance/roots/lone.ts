/**
 * The fast path. By Descartes' rule of signs, one sign change means exactly one root, so any root found is the whole
 * answer.
 */

const MOST_STEPS = 12;
/**
 * If root × span is below this, doubles give too few correct digits and the root may be exactly zero, so the slow path
 * decides.
 */
const SMALLEST_TRUSTED = 1e-4;
/** A reused table of the discount factor's powers, indexed by the ticks between two flows. */
const powers = new Float64Array(400);

/**
 * The root s of Σ amountᵢ · exp(−s · tickᵢ). `ticks` must ascend, and default to 0, 1, 2…
 * Returns undefined if the signs do not change exactly once, or if the iteration does not converge.
 */
export function loneRoot(amounts: readonly number[], ticks?: readonly number[]): number | undefined {
  let first = 0;
  while (amounts[first] === 0) first++;
  if (!(Math.abs(amounts[first]) > 1e-200)) return undefined;
  const sign = amounts[first] > 0 ? 1 : -1;
  const origin = ticks ? ticks[first] : first;

  // The sizes of the amounts before (early) and after (late) the change of sign, and their moments in time.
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
  const guess = Math.exp(-lumped * (1 + Math.max(-0.25, Math.min(correction * (1 + correction), 0.5))));
  return halleyRoot(amounts, ticks, first, span, widestGap, guess);
}

/**
 * Halley's method on the discount factor for one tick, starting from `guess`. `first` is the index of the first non-zero
 * amount, `span` is the ticks from there to the last amount, and `widestGap` is the most ticks between two neighbours.
 */
function halleyRoot(
  amounts: readonly number[],
  ticks: readonly number[] | undefined,
  first: number,
  span: number,
  widestGap: number,
  guess: number,
): number | undefined {
  const origin = ticks ? ticks[first] : first;
  let discount = guess;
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
    // Both steps are fractions of the discount factor. Each Halley step roughly cubes the error.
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
