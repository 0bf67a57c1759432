/** What the readers of a sentence's figures and dates need from their caller. */
import type { TextCursor } from "../cursor.js";
import type { DecimalMark } from "../digits.js";

interface Span {
  start: number;
  end: number;
}

export interface ProseCursor extends TextCursor {
  readonly mark: DecimalMark;
  /** Throws if the text already uses a different currency. */
  useCurrency(currency: string, span: Span): void;
  refuse(code: string, span: Span, cause: string): Error;
}

/** Settles a spelling that has two readings. */
export interface Chooser {
  /** The index of the reading to take. */
  pick(question: string, first: string, second: string): number;
}
