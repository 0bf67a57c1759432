/** The draws for a block of trials, with a lane for each trial. */

import {
  atDeviations,
  centralQuantile,
  DEVIATION_PER_WIDTH,
  isInTail,
  isPert,
  Random,
  type Range,
  tailQuantile,
} from "./random.js";

export class Draws {
  /** By range. */
  readonly columns: Float64Array[];
  private readonly random: Random;
  private readonly uniforms: Float64Array;
  /** Lanes whose draw is in a tail. */
  private readonly tails: Int32Array;

  /** In place of a range that is undefined, it draws a standard normal. */
  constructor(
    private readonly ranges: readonly (Range | undefined)[],
    lanes: number,
    seed: number,
  ) {
    this.columns = ranges.map(() => new Float64Array(lanes));
    this.random = new Random(seed);
    this.uniforms = new Float64Array(lanes * ranges.length);
    this.tails = new Int32Array(lanes);
  }

  /** The generator's numbers go to one trial after another, which is the released order. */
  next(count: number): void {
    const { ranges, columns, random } = this;
    if (ranges.some((range) => range && isPert(range))) {
      for (let lane = 0; lane < count; lane++) {
        for (let input = 0; input < ranges.length; input++) {
          const range = ranges[input];
          columns[input][lane] = range ? random.draw(range) : random.normal();
        }
      }
      return;
    }
    // Every other kind takes one number for each draw, so all can be taken first.
    random.fill(this.uniforms, count * ranges.length);
    for (const [input, range] of ranges.entries()) {
      if (range && !range.shape)
        this.toNormals(input, count, (range.low + range.high) / 2, (range.high - range.low) * DEVIATION_PER_WIDTH);
      else this.toNormals(input, count, 0, 1);
      const column = columns[input];
      if (range?.shape) for (let lane = 0; lane < count; lane++) column[lane] = atDeviations(range, column[lane]);
    }
  }

  private toNormals(input: number, count: number, mean: number, deviation: number): void {
    const { uniforms, tails } = this;
    const column = this.columns[input];
    const stride = this.columns.length;
    // The tails are listed and redone afterwards, since a branch that goes either way at random is slow.
    let found = 0;
    for (let lane = 0, at = input; lane < count; lane++, at += stride) {
      const offset = uniforms[at] - 0.5;
      tails[found] = lane;
      found += Number(isInTail(offset));
      column[lane] = mean + centralQuantile(offset) * deviation;
    }
    for (let at = 0; at < found; at++) {
      const lane = tails[at];
      column[lane] = mean + tailQuantile(uniforms[lane * stride + input] - 0.5) * deviation;
    }
  }
}
