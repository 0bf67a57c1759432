/** A value minus its target, as a function of one input. It is null if the input is impossible. */
export type Gap = (input: number) => number | null;

export interface Probe {
  input: number;
  gap: number | null;
}

const MOST_STEPS = 240;
/** Enough bisections to reach the last possible input, which may itself be the crossing. */
const MOST_STEPS_TO_EDGE = 56;

/**
 * Finds the input between two probes at which the gap is zero, to a double's precision. The gap at `to` must be zero, null
 * or opposite in sign to the gap at `from`. If the gap jumps across zero, the result is the place of the jump. Returns
 * undefined if the inputs become impossible before the gap reaches zero.
 */
export function crossingBetween(gapAt: Gap, from: Probe, to: Probe): number | undefined {
  const bracket = new Bracket(from, to);
  const noise = 1e-14 * Math.min(Math.abs(from.gap ?? 0), Math.abs(to.gap ?? 0));
  for (let step = 1; step <= MOST_STEPS && bracket.far.gap !== 0; step++) {
    const input = bracket.nextInput(step);
    if (bracket.isExhausted(input, step)) break;
    const gap = gapAt(input);
    if (gap !== null && Math.abs(gap) <= noise) return input;
    bracket.narrow(input, gap);
  }
  return bracket.far.gap === null ? undefined : bracket.far.input;
}

/** An interval around a crossing, narrowed by the Illinois method. The gap at the `near` end keeps its starting sign. */
class Bracket {
  far: Probe;
  private near: { input: number; gap: number };
  private lastMoved: "near" | "far" | undefined;
  private readonly nearSign: number;
  private readonly startingWidth: number;

  constructor(from: Probe, to: Probe) {
    this.near = { input: from.input, gap: from.gap ?? 0 };
    this.far = { ...to };
    this.nearSign = Math.sign(this.near.gap);
    this.startingWidth = Math.abs(to.input - from.input);
  }

  /** The secant's zero. Every fourth step bisects instead, so that the search is never much slower than bisection. */
  nextInput(step: number): number {
    const { near, far } = this;
    const middle = (near.input + far.input) / 2;
    if (far.gap === null || step % 4 === 0) return middle;
    const secant = near.input + ((far.input - near.input) * near.gap) / (near.gap - far.gap);
    return (secant - near.input) * (secant - far.input) < 0 ? secant : middle;
  }

  /** Whether the ends are too close together for another probe to help. */
  isExhausted(next: number, step: number): boolean {
    const { near, far } = this;
    if (next === near.input || next === far.input) return true;
    if (far.gap === null) return step > MOST_STEPS_TO_EDGE;
    const precision = 4 * Number.EPSILON * Math.max(Math.abs(next), 1e-3 * this.startingWidth);
    return Math.abs(far.input - near.input) <= precision;
  }

  /** Moves one end to the probe. If an end moves twice running, the other's gap is halved to pull the secant towards it. */
  narrow(input: number, gap: number | null): void {
    if (gap !== null && Math.sign(gap) === this.nearSign) {
      if (this.lastMoved === "near" && this.far.gap !== null) this.far.gap /= 2;
      this.near = { input, gap };
      this.lastMoved = "near";
    } else {
      if (this.lastMoved === "far") this.near.gap /= 2;
      this.far = { input, gap };
      this.lastMoved = "far";
    }
  }
}
