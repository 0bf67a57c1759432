/** All that stands between a reading and certainty. The reader runs once for each way at a fork. */
import type { Span } from "../request/offer.js";

export interface Fork {
  question: string;
  labels: readonly string[];
}

export class Choices {
  /** Where two readings are about as likely, so the user must pick one. */
  readonly forks: Fork[] = [];
  /** Where one reading is likely but was not said, so the card asks to be checked. Each is a sentence. */
  readonly guesses: string[] = [];
  /** Words that no rule claimed, and that may be no more than a name. The card asks to be checked. */
  readonly unknown: Span[] = [];
  /** Figures, and words that shape the question, that no rule claimed. The text is not read. */
  readonly stops: Span[] = [];
  /** What the card says of a reading that is not in doubt. */
  readonly remarks: string[] = [];

  /** It takes the first way at every fork, but for this one. */
  constructor(private readonly turn?: { question: string; way: number }) {}

  /** The index of the way to take. */
  pick(question: string, ...labels: string[]): number {
    if (this.forks.every((fork) => fork.question !== question)) this.forks.push({ question, labels });
    return this.turn?.question === question ? this.turn.way : 0;
  }

  /** What goes with the label of the way to take. */
  choose<Way>(question: string, ...ways: readonly (readonly [label: string, way: Way])[]): Way {
    return ways[this.pick(question, ...ways.map(([label]) => label))][1];
  }

  guess(sentence: string): void {
    if (!this.guesses.includes(sentence)) this.guesses.push(sentence);
  }

  stop({ start, end }: Span): void {
    this.stops.push({ start, end });
  }
}
