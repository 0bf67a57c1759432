import { mergeCurrencies } from "../../lexicon/currencies.js";
import { TextCursor } from "../../lexicon/cursor.js";
import type { DecimalMark } from "../../lexicon/digits.js";
import type { Market } from "../../request/market.js";
import { type Edit, edited, replacing, type Span, type Suggestion } from "../../request/offer.js";
import { Refusal } from "../../request/refusal.js";
import type { Note } from "../../request/request.js";
import { quote } from "../../text/words.js";

/** A position in a line, with what reading it has collected so far: its currency, and notes for the user. */
export class Cursor extends TextCursor {
  /** The published figures that the line may name. */
  market: Market | undefined;
  arithmeticSteps = 0;
  /** Whether a line's label has been passed. Words such as `today` are timings only after one. */
  afterLabel = false;
  currency: string | undefined;
  readonly notes: Note[] = [];
  /** For each note's code, the edits that would make the line read the other way. */
  readonly otherReadings = new Map<string, Edit[]>();

  /** `source` is the line as typed, for quoting. `text` is simplified for matching, and has the same length. */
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

  /** The typed text from `start` up to the cursor. */
  typedSince(start: number): string {
    return this.source.slice(start, this.at);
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

  /**
   * Makes a refusal whose message quotes the span and goes on with `cause`. `fix` is what may have been meant: either
   * the text to put in the span, or whole lines.
   */
  refuse(code: string, span: Span, cause: string, fix: string | Suggestion[] = []): Refusal {
    return new Refusal(code, `${this.show(span)} ${cause}`, {
      span: { start: span.start, end: span.end },
      suggestions: typeof fix === "string" ? [{ line: this.with(replacing(span, fix)) }] : fix,
    });
  }

  /** The line with those edits made. */
  with(...edits: Edit[]): string {
    return edited(this.source, edits);
  }

  /** Records a note on how the line was read. Only the first few with each code are kept. */
  note(code: string, text: string, otherReading?: Edit): void {
    const earlier = this.notes.filter((note) => note.code === code);
    if (earlier.length < (code === "decimal-mark" ? 2 : 8) && earlier.every((note) => note.text !== text))
      this.notes.push({ code, text });
    const edits = this.otherReadings.get(code) ?? [];
    // The first number in brackets is read twice, so the same edit can arrive twice in a row.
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
