/** The random draws for a block of trials. A lane is one trial's position in the block. */

import { atDeviations, DEVIATION_PER_WIDTH, isPert, Random, type Range, type Tails } from "./random.js";

export class Draws {
  /** One column of draws for each range. */
  readonly columns: Float64Array[];
  private readonly random: Random;
  private readonly normals: Float64Array;
  /** Scratch space for `fillNormals`. */
  private readonly tails: Tails;

  /** An undefined range gets standard normal draws, for the copula to transform. */
  constructor(
    private readonly ranges: readonly (Range | undefined)[],
    lanes: number,
    seed: number,
  ) {
    this.columns = ranges.map(() => new Float64Array(lanes));
    this.random = new Random(seed);
    this.normals = new Float64Array(lanes * ranges.length);
    this.tails = { places: new Int32Array(this.normals.length), offsets: new Float64Array(this.normals.length) };
  }

  /** Fills the first `count` lanes. Random numbers are used one whole trial after another: that order is released. */
  next(count: number): void {
    if (this.ranges.some((range) => range && isPert(range))) this.drawOneByOne(count);
    else this.drawInBulk(count);
  }

  /** A PERT draw uses a varying count of random numbers, so they cannot be generated in advance. */
  private drawOneByOne(count: number): void {
    const { ranges, columns, random } = this;
    for (let lane = 0; lane < count; lane++) {
      for (let input = 0; input < ranges.length; input++) {
        const range = ranges[input];
        columns[input][lane] = range ? random.draw(range) : random.normal();
      }
    }
  }

  /** Every other distribution uses one random number per draw, so all the normals can be generated first. */
  private drawInBulk(count: number): void {
    const { ranges, columns, random } = this;
    random.fillNormals(this.normals, count * ranges.length, this.tails);
    for (const [input, range] of ranges.entries()) {
      if (range && !range.shape)
        this.toColumn(input, count, (range.low + range.high) / 2, (range.high - range.low) * DEVIATION_PER_WIDTH);
      else this.toColumn(input, count, 0, 1);
      const column = columns[input];
      if (range?.shape) for (let lane = 0; lane < count; lane++) column[lane] = atDeviations(range, column[lane]);
    }
  }

  private toColumn(input: number, count: number, mean: number, deviation: number): void {
    const { normals } = this;
    const column = this.columns[input];
    const stride = this.columns.length;
    for (let lane = 0, at = input; lane < count; lane++, at += stride) column[lane] = mean + normals[at] * deviation;
  }
}
