/** Finds the amount that some words are about. */

import { isFlag } from "../../parts.js";
import type { Sentence } from "../../sentence.js";
import { type Amount, type Described, ONCE } from "../amount.js";

/** How many amounts back a word may be about. */
const REMEMBERED = 8;

export class Owners {
  readonly byPlace: ReadonlyMap<number, Amount>;
  /** The last few amounts before the place being read. */
  earlier: readonly Amount[] = [];

  constructor(
    readonly sentence: Sentence,
    readonly described: Described,
  ) {
    this.byPlace = new Map(described.amounts.map((amount) => [amount.at, amount]));
  }

  pass(amount: Amount): void {
    this.earlier = [...this.earlier, amount].slice(-REMEMBERED);
  }

  get last(): Amount | undefined {
    return this.earlier.at(-1);
  }

  /** The last that recurs, or else that may. */
  get lastRun(): Amount | undefined {
    return (
      this.earlier.findLast(({ every }) => every !== undefined) ??
      this.earlier.findLast((each, place) => mayRecur(each) && (place > 0 || each.direction !== -1))
    );
  }

  /** The one before it or the one after. `isTaken` says that the one before already has such a part. */
  inClause(at: number, leads: boolean, isTaken: (amount: Amount) => unknown = () => false): Amount | undefined {
    const { sentence } = this;
    const [previous, next] = ([-1, 1] as const).map((step) =>
      this.byPlace.get(sentence.nearest(at, step, (_, place) => this.byPlace.has(place), 20) ?? -1),
    );
    if (!previous || !next) return previous ?? next;
    const isAnnounced =
      sentence.labels(next.at).some((label) => label.at < at) || isFlag(sentence.parts[at + 1], "colon");
    return leads || isAnnounced || isTaken(previous) ? next : previous;
  }

  /** `before`, or else the next amount, if it is in the same sentence. */
  inSentence(at: number, before?: Amount): Amount | undefined {
    const { sentences, parts } = this.sentence;
    if (before && sentences[before.at] === sentences[at]) return before;
    for (let place = at + 1; place < Math.min(at + 14, parts.length) && sentences[place] === sentences[at]; place++)
      if (this.byPlace.has(place)) return this.byPlace.get(place);
    return undefined;
  }
}

export function mayRecur({ role, every, flags }: Amount): boolean {
  return every !== undefined || (!ONCE.includes(role) && role !== "outlay" && !flags.has("today") && !flags.has("end"));
}
