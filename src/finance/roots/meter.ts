/** Thrown when the work limit is reached, because a partial answer might be missing roots. */
export class OutOfWork extends Error {}

/**
 * Limits a search by counting work instead of time, so that it stops at the same point on any machine. One step is the
 * cost of evaluating one term in doubles.
 */
export class Meter {
  constructor(private left = Number.POSITIVE_INFINITY) {}

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new OutOfWork();
  }
}
