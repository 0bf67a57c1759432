/**
 * Seeded draws. A posted card must give the same figures in every release, so the generator (sfc32) and the
 * order in which numbers are taken from it are part of the product: do not change them.
 */

/**
 * An uncertain value. By default it is normal, with 90% of outcomes between `low` and `high`. With `likely` and no
 * `shape`, it is PERT, and always between them.
 */
export interface Range {
  low: number;
  likely?: number;
  high: number;
  /**
   * A lognormal has 90% of outcomes between `low` and `high`, and `likely` is its median. A chance is either `low` or
   * `high`, and `likely` is its mean.
   */
  shape?: "lognormal" | "chance";
}

/** A 90% range reaches 1.645 standard deviations to each side of its middle. */
export const DEVIATION_PER_WIDTH = 1 / (2 * 1.6448536269514722);

/**
 * The inverse of the standard normal distribution, by Acklam's rational approximation, which is accurate to about 1e-9.
 */
export function normalQuantile(probability: number): number {
  const offset = probability - 0.5;
  return isInTail(offset) ? tailQuantile(offset) : centralQuantile(offset);
}

/** Here and below, `offset` is the probability minus 0.5. */
function isInTail(offset: number): boolean {
  return Math.abs(offset) > 0.47575;
}

function centralQuantile(offset: number): number {
  const square = offset * offset;
  const above =
    ((((-39.69683028665376 * square + 220.9460984245205) * square - 275.9285104469687) * square + 138.357751867269) *
      square -
      30.66479806614716) *
      square +
    2.506628277459239;
  const below =
    ((((-54.47609879822406 * square + 161.5858368580409) * square - 155.6989798598866) * square + 66.80131188771972) *
      square -
      13.28068155288572) *
      square +
    1;
  return (offset * above) / below;
}

function tailQuantile(offset: number): number {
  const tail = Math.sqrt(-2 * Math.log(0.5 - Math.abs(offset)));
  const above =
    ((((0.007784894002430293 * tail + 0.3223964580411365) * tail + 2.400758277161838) * tail + 2.549732539343734) *
      tail -
      4.374664141464968) *
      tail -
    2.938163982698783;
  const below =
    (((0.007784695709041462 * tail + 0.3224671290700398) * tail + 2.445134137142996) * tail + 3.754408661907416) *
      tail +
    1;
  return ((offset / Math.abs(offset)) * above) / below;
}

/**
 * Maps a standard normal draw to the range's value at the same percentile. PERT has no closed form, and is not handled.
 */
export function atDeviations({ low, likely = 0, high, shape }: Range, deviations: number): number {
  if (shape === undefined) return (low + high) * 0.5 + deviations * (high - low) * DEVIATION_PER_WIDTH;
  if (shape === "lognormal") return likely * Math.exp(deviations * Math.log(high / low) * DEVIATION_PER_WIDTH);
  return deviations > normalQuantile((high - likely) / (high - low)) ? high : low;
}

export function isPert(range: Range): range is Range & { likely: number } {
  return range.likely !== undefined && range.shape === undefined;
}

/** Scratch space that lists the draws of a block that fall in a tail of the normal distribution. */
export interface Tails {
  places: Int32Array;
  offsets: Float64Array;
}

function fillTails(into: Float64Array, { places, offsets }: Tails, count: number): void {
  for (let at = 0; at < count; at++) into[places[at]] = tailQuantile(offsets[at]);
}

export class Random {
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.of(0x9e3779b9, 0x243f6a88, seed, 1);
    for (let round = 0; round < 15; round++) this.uniform();
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    const { state } = this;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return ((result >>> 0) + 0.5) * 2 ** -32;
  }

  /**
   * Gives the same numbers as `count` calls of `normal`, but faster. The state is held in local variables, and draws in
   * a tail are listed and corrected afterwards, which avoids an unpredictable branch.
   */
  fillNormals(into: Float64Array, count: number, tails: Tails): void {
    const { state } = this;
    const { places, offsets } = tails;
    let first = state[0];
    let second = state[1];
    let third = state[2];
    let counter = state[3];
    let found = 0;
    for (let at = 0; at < count; at = (at + 1) | 0) {
      const result = (first + second + counter) | 0;
      counter = (counter + 1) | 0;
      first = second ^ (second >>> 9);
      second = (third + (third << 3)) | 0;
      third = (((third << 21) | (third >>> 11)) + result) | 0;
      // This is exactly `uniform()` minus 0.5.
      const offset = ((result ^ 0x80000000) + 0.5) * 2 ** -32;
      places[found] = at;
      offsets[found] = offset;
      found = (found + Number(isInTail(offset))) | 0;
      into[at] = centralQuantile(offset);
    }
    state.set([first, second, third, counter]);
    fillTails(into, tails, found);
  }

  normal(): number {
    return normalQuantile(this.uniform());
  }

  /** Marsaglia and Tsang's method, for a shape of 1 or more. */
  private gamma(shape: number): number {
    const offset = shape - 1 / 3;
    const spread = 1 / Math.sqrt(9 * offset);
    for (;;) {
      const normal = this.normal();
      const root = 1 + spread * normal;
      if (root <= 0) continue;
      const cube = root * root * root;
      const square = normal * normal;
      const uniform = this.uniform();
      if (uniform < 1 - 0.0331 * square * square) return offset * cube;
      if (Math.log(uniform) < square / 2 + offset * (1 - cube + Math.log(cube))) return offset * cube;
    }
  }

  draw(range: Range): number {
    if (!isPert(range)) return atDeviations(range, this.normal());
    const { low, likely, high } = range;
    const width = high - low;
    const upward = this.gamma(1 + (4 * (likely - low)) / width);
    return low + (width * upward) / (upward + this.gamma(1 + (4 * (high - likely)) / width));
  }
}
