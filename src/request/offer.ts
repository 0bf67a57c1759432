/** Other lines that a user may have meant, and the text edits that make them. src/offers/ proposes and checks them. */

/** Characters of the line, from `start` up to `end`. */
export interface Span {
  start: number;
  end: number;
}

/** Replaces the span with `text`. An empty span inserts it. */
export interface Edit extends Span {
  text: string;
}

/** A candidate line. It is never shown until a `Trial` has run it and made it an Offer. */
export interface Suggestion {
  /** A button's label, which tells this suggestion from the others. */
  label?: string;
  /** The line has no command name, unless it is for a different command. */
  line: string;
  /** Typed words that the line deliberately drops or rewrites, so that their figures need not appear in it. */
  leavesOut?: string[];
}

/** A suggestion that has been run, and keeps every other figure that was typed. */
export interface Offer extends Required<Omit<Suggestion, "leavesOut">> {
  /** A sentence that says how the line is read. */
  meaning?: string;
  /** The headline result, such as "NPV 13,724". */
  outcome: string;
  /** The canonical line, with its command name. It runs without any table or saved rate. */
  canonical: string;
}

/** A question about a line that is valid as typed, but probably meant something else. Codes are stable. */
export interface Doubt {
  code: string;
  question: string;
  /** How the line was read. */
  reason: string;
  offers: Offer[];
}

/** Applies the edits, which must not overlap. Deleting a word also deletes the space after it. */
export function edited(source: string, edits: readonly Edit[]): string {
  const ordered = edits.toSorted((first, second) => first.start - second.start);
  let text = source.slice(0, ordered[0]?.start);
  ordered.forEach((edit, index) => {
    const following = source.slice(edit.end, ordered[index + 1]?.start);
    text += edit.text + (edit.text === "" && /(?:^|\s)$/.test(text.slice(-1)) ? following.trimStart() : following);
  });
  return text.trim();
}

export function replacing({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

export function before({ start }: Span, text: string): Edit {
  return { start, end: start, text };
}

export function after({ end }: Span, text: string): Edit {
  return { start: end, end, text };
}

/** The line that a language model made of a person's words. */
export interface Translation {
  line: string;
  words: string;
  /** Warnings for the card: that a model read the words, and any figure that it left out or added. */
  toCheck: string[];
}
