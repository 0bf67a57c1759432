/** Collects the doubts of one run of the reader. The reader runs again for each other answer at a fork. */
import type { Span } from "../request/offer.js";

interface Fork {
  question: string;
  labels: readonly string[];
}

export class Choices {
  /** Questions whose answers are about equally likely, so the user must pick one. */
  readonly forks: Fork[] = [];
  /** Sentences that each state a likely assumption. Any guess makes the card ask to be checked. */
  readonly guesses: string[] = [];
  /** Unclaimed words that may be no more than a name. The card asks to be checked. */
  readonly unknown: Span[] = [];
  /** Unclaimed figures, and unclaimed words that shape the question. Any of these makes the text unreadable. */
  readonly stops: Span[] = [];
  /** Notes for the card that raise no doubt. */
  readonly remarks: string[] = [];

  /** Every fork takes its first answer, except the one that `turn` names. */
  constructor(private readonly turn?: { question: string; way: number }) {}

  /** Records a fork, and returns the index of the answer that this run takes. List the likeliest first. */
  pick(question: string, ...labels: string[]): number {
    if (this.forks.every((fork) => fork.question !== question)) this.forks.push({ question, labels });
    return this.turn?.question === question ? this.turn.way : 0;
  }

  /** Like `pick`, but returns the value that is paired with the answer. */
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
