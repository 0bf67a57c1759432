import { mergeCurrencies } from "../../lexicon/currencies.js";
import { TextCursor } from "../../lexicon/cursor.js";
import type { DecimalMark } from "../../lexicon/digits.js";
import type { Market } from "../../request/market.js";
import { type Edit, edited, replacing, type Span } from "../../request/offer.js";
import { Refusal } from "../../request/refusal.js";
import type { Note } from "../../request/request.js";
import { quote } from "../../text/words.js";

/** A place in a line, and what reading it has shown so far. */
export class Cursor extends TextCursor {
  /** The published figures that the line may name. */
  market: Market | undefined;
  arithmeticSteps = 0;
  /** Words such as `today` have a meaning only after a line's label. */
  afterLabel = false;
  currency: string | undefined;
  readonly notes: Note[] = [];
  /** By a note's code: the edits that would give the other reading. */
  readonly otherReadings = new Map<string, Edit[]>();

  /** `source` is for quoting and `text` for matching. They are the same length. */
  constructor(
    readonly source: string,
    text: string,
    readonly mark: DecimalMark,
  ) {
    super(text);
  }

  slice({ start, end }: Span): string {
    return this.source.slice(start, end);
  }

  /** The span as a message quotes it. */
  show(span: Span): string {
    return quote(this.slice(span));
  }

  /** From `start` to the end of the word under the cursor. */
  wordFrom(start: number): Span {
    const end = this.text.indexOf(" ", Math.max(this.at, start + 1));
    return { start, end: end < 0 ? this.text.length : end };
  }

  /** A refusal whose message begins with the words at fault. `replacement` is what may have been meant in their place. */
  refuse(code: string, span: Span, cause: string, replacement?: string): Refusal {
    const suggestions = replacement === undefined ? [] : [{ line: this.with(replacing(span, replacement)) }];
    return new Refusal(code, `${this.show(span)} ${cause}`, {
      span: { start: span.start, end: span.end },
      suggestions,
    });
  }

  /** The line with those edits made. */
  with(...edits: Edit[]): string {
    return edited(this.source, edits);
  }

  /** Keeps the first few of a kind; more would say nothing new. */
  note(code: string, text: string, otherReading?: Edit): void {
    const earlier = this.notes.filter((note) => note.code === code);
    if (earlier.length < (code === "decimal-mark" ? 2 : 8) && earlier.every((note) => note.text !== text))
      this.notes.push({ code, text });
    const edits = this.otherReadings.get(code) ?? [];
    // Brackets are read twice.
    if (!otherReading || edits.at(-1)?.start === otherReading.start) return;
    edits.push(otherReading);
    this.otherReadings.set(code, edits);
  }

  useCurrency(currency: string, span: Span): void {
    const merged = mergeCurrencies(this.currency, currency);
    if (merged === undefined) {
      const cause = `is in ${currency}, but the line already uses ${this.currency}. Convert the amounts to one currency.`;
      throw this.refuse("two-currencies", span, cause);
    }
    this.currency = merged;
  }
}
