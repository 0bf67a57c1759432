/**
 * Seeded draws. A posted card must give the same figures in every release, so the generator (sfc32) and the
 * order in which numbers are taken from it are part of the product: do not change them.
 */

/** Normal with 90% of outcomes between `low` and `high`; with `likely`, PERT between them. */
export interface Range {
  low: number;
  likely?: number;
  high: number;
}

/** The standard normal's 95th percentile. */
const Z_95 = 1.6448536269514722;

export class Random {
  private readonly state: Int32Array;
  private spare = 0;
  private hasSpare = false;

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
    return ((result >>> 0) + 0.5) / 2 ** 32;
  }

  /** Marsaglia's polar method, which yields two draws at a time. */
  normal(): number {
    this.hasSpare = !this.hasSpare;
    if (!this.hasSpare) return this.spare;
    for (;;) {
      const across = 2 * this.uniform() - 1;
      const up = 2 * this.uniform() - 1;
      const square = across * across + up * up;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.spare = up * scale;
      return across * scale;
    }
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

  draw({ low, likely, high }: Range): number {
    const width = high - low;
    if (likely === undefined) return (low + high) / 2 + (this.normal() * width) / (2 * Z_95);
    const upward = this.gamma(1 + (4 * (likely - low)) / width);
    return low + (width * upward) / (upward + this.gamma(1 + (4 * (high - likely)) / width));
  }
}
