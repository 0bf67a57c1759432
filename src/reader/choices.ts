/** Where a text can be read in more than one way, or only by a guess. The reader runs once for each way. */
import type { Span } from "../request/offer.js";

export interface Fork {
  question: string;
  labels: readonly string[];
}

export class Choices {
  readonly forks: Fork[] = [];
  /** Words and figures that were given no role. */
  readonly unused: Span[] = [];
  /** What the card should say of the reading. */
  readonly remarks: string[] = [];

  /** It takes the first way at every fork, but for this one. */
  constructor(private readonly turn?: { question: string; way: number }) {}

  /** The index of the way to take. With one label it is a guess, which the user must still confirm. */
  pick(question: string, ...labels: string[]): number {
    if (this.forks.every((fork) => fork.question !== question)) this.forks.push({ question, labels });
    return this.turn?.question === question ? this.turn.way : 0;
  }

  /** What goes with the label of the way to take. */
  choose<Way>(question: string, ...ways: readonly (readonly [label: string, way: Way])[]): Way {
    return ways[this.pick(question, ...ways.map(([label]) => label))][1];
  }

  leaveOut({ start, end }: Span): void {
    this.unused.push({ start, end });
  }
}
