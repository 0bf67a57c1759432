/** Fills a few named slots from a short text, and reports whatever is left over. */
import type { Choices } from "../choices.js";

export const AMOUNT = String.raw`[$€£]?(\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+(?:\.\d+)?)(?![\w%]|[.,]\d| %)`;
export const PERCENT = String.raw`(?<![\d.,-])(\d+(?:\.\d+)?) ?%`;
/** Between a label and its figure. */
export const IS = " ?(?:[=:]|is|of|at|for)? ?";

const FILLER =
  /^(?:a|an|the|and|with|of|on|to|is|it|its|has|that|our|my|what|what's|whats|cost|rate|return|required)$/i;

export class Slots {
  private rest: string;

  constructor(
    text: string,
    private readonly choices: Choices,
  ) {
    this.rest = text;
  }

  /** Uses the first pattern that matches, and gives its figure as typed: 5 for 5%. */
  figure(...patterns: string[]): number | undefined {
    for (const pattern of patterns) {
      const found = this.take(pattern);
      if (found) return Number(found[1].replaceAll(",", ""));
    }
    return undefined;
  }

  take(pattern: string): RegExpExecArray | null {
    const found = new RegExp(`(?<![\\w-])(?:${pattern})`, "i").exec(this.rest);
    // A mark holds its place, so that no later pattern reaches across it.
    if (found)
      this.rest =
        this.rest.slice(0, found.index) + ";".repeat(found[0].length) + this.rest.slice(found.index + found[0].length);
    return found;
  }

  /** Leaves out every word that is neither filler nor one of `known`. */
  finish(known: RegExp): void {
    for (const { 0: word, index } of this.rest.matchAll(/[^\s;,.?!:()]+(?:[.,]\d[^\s;,]*)*/g))
      if (!FILLER.test(word) && !known.test(word)) this.choices.leaveOut({ start: index, end: index + word.length });
  }
}
