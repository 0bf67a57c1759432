/** Thrown in place of an answer that might lack some roots. */
export class OutOfWork extends Error {}

/** Counts the steps of a search, so that it stops at the same point on any machine. A step is one term, in doubles. */
export class Meter {
  constructor(private left = Number.POSITIVE_INFINITY) {}

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new OutOfWork();
  }
}
