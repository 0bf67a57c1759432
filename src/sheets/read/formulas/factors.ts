/** Recognises a series of numbers as discount factors, and infers their rate and timing. */

export interface Discounting {
  /** The rate for one period, if the factors are exact enough to give it. */
  rate?: number;
  /** The periods by which the first step is discounted: 0 for today, 1 for a period's end, and 0.5 for its middle. */
  start: number;
}

/** Factors are often rounded to two places, and present values to whole amounts. */
const ROUNDING = 0.012;
const EXACT = 1e-9;
const HIGHEST_RATE = 0.7;
const LATEST_START = 3.1;

/** Returns undefined unless the factors fall geometrically from about 1. A factor is NaN where a zero flow hides it. */
export function inferDiscounting(factors: readonly number[]): Discounting | undefined {
  const known = factors.flatMap((factor, step) => (Number.isFinite(factor) ? { factor, step } : []));
  if (known.length < 2 || known.some(({ factor }) => factor <= 0)) return undefined;
  // The first period may be today's, or a stub, and so out of step with the rest.
  const regular = known.length > 3 ? known.slice(1) : known;
  const [first, last] = [regular[0], regular[regular.length - 1]];
  const growth = (first.factor / last.factor) ** (1 / (last.step - first.step));
  const miss = Math.max(
    ...regular.map(({ factor, step }) => Math.abs(factor - first.factor / growth ** (step - first.step))),
  );
  const start = -Math.log(first.factor) / Math.log(growth) - first.step;
  const isFalling = known[0].factor > known[1].factor && growth > 1.0005 && growth < 1 + HIGHEST_RATE;
  if (!isFalling || miss > ROUNDING || start < -1.1 || start > LATEST_START) return undefined;

  // After a stub, the later factors may suggest whole periods, so the start is taken from the first factor.
  const opening = -Math.log(known[0].factor) / Math.log(growth) - known[0].step;
  if (miss <= EXACT && known[0].factor < 1 && Math.abs(opening - start) > 0.02) return { start: opening };

  const halves = Math.round(2 * start) / 2;
  const isOnHalf = Math.abs(start - halves) < 1e-6;
  if (known.length === 2 && !isOnHalf) return undefined;
  // Rounded factors, and those that count days, give the start only roughly.
  if (miss > EXACT) return { start: Math.abs(start - halves) < 0.2 ? halves : start };
  return { rate: Number((growth - 1).toPrecision(10)), start: isOnHalf ? halves : start };
}
