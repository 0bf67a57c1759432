/** Other lines that a user may have meant. src/offers/ proposes and checks them. */

/** Characters of the line, from `start` up to `end`. */
export interface Span {
  start: number;
  end: number;
}

/** What should stand in a span. */
export interface Edit extends Span {
  text: string;
}

/** A line that has yet to be tried, and so is never shown. */
export interface Suggestion {
  /** Tells it from the others, briefly enough for a button. */
  label?: string;
  /** Without the command's name, unless it is for another command. */
  line: string;
  /** Typed words whose figures it may lack, because the doubt is about those very words. */
  leavesOut?: string[];
}

/** A suggestion that has been run, and keeps every other figure that was typed. */
export interface Offer extends Required<Omit<Suggestion, "leavesOut">> {
  /** How it is read, in a sentence. */
  meaning?: string;
  /** What it comes to, as "NPV 13,724". */
  outcome: string;
  /** With the command's name, and needing no table or saved rate. */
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

/** The text with each edit made. Edits do not overlap. */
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
  /** That a model read them, and any figure that it left out or added. */
  toCheck: string[];
}
