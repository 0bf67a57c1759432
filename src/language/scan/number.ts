/** One unsigned number, with its scale and percent sign. */

import { CURRENCY_SYMBOL, namedCurrency } from "../../lexicon/currencies.js";
import { type DecimalMark, isAmbiguous, LITERAL, literalValue, marksFor, ratioMark } from "../../lexicon/digits.js";
import { LINE_SUFFIXES, LINE_WORD_END } from "../../lexicon/suffixes.js";
import { replacing, type Span } from "../../request/offer.js";
import type { Cursor } from "./cursor.js";

/** An amount may be grouped in thousands. A ratio (a rate, a beta) is small, so its one mark is a decimal mark. */
export type Sense = "amount" | "ratio";

export interface PlainNumber {
  /** A percentage is held as a fraction. */
  value: number;
  percent: boolean;
  /** The power of ten that a suffix such as `k` stands for, or 0. It is already applied to `value`. */
  scale: number;
}

const DIGITS = new RegExp(LITERAL.source, "y");
const CURRENCY_BEFORE = new RegExp(`(${CURRENCY_SYMBOL.source}|[a-z]{3}) ?(?=[\\d(.+-])`, "iy");
const CURRENCY_AFTER = new RegExp(
  ` ?(${CURRENCY_SYMBOL.source}|[a-z]{3}${LINE_WORD_END})(?![\\d(]|[+-]\\d|\\.\\d)`,
  "iy",
);

export function readNumber(cursor: Cursor, sense: Sense): PlainNumber | undefined {
  const start = cursor.at;
  const literal = cursor.take(DIGITS)?.[0];
  if (literal === undefined) return undefined;
  const { power, scale, percent } = LINE_SUFFIXES.take(cursor);
  const span = { start, end: cursor.at };
  const isRatio = percent || sense === "ratio";
  const mark = /^\d+$/.test(literal) ? "." : chooseDecimalMark(cursor, literal, span, isRatio);
  const value = literalValue(literal, mark, power);
  if (!isRatio && literal.length > 4) noteDoubtfulMark(cursor, literal, mark, span, scale);
  return { value, percent, scale };
}

/** Notes a point or comma before exactly three digits, as in `1.200`, since the user may have meant it another way. */
function noteDoubtfulMark(cursor: Cursor, literal: string, mark: DecimalMark, span: Span, scale: number): void {
  const [, whole, used] = /^([1-9]\d*)([.,])\d{3}$/.exec(literal) ?? [];
  if (used === undefined || (used === "." && (scale > 0 || !isAmbiguous(literal)))) return;
  const read = `${cursor.show(span)} was read as ${literalValue(literal, mark, scale)}`;
  const at = span.start + whole.length;
  const note = (advice: string, inPlace: string): void =>
    cursor.note("decimal-mark", `${read}; ${advice}.`, replacing({ start: at, end: at + 1 }, inPlace));
  if (used !== mark) {
    if (used === "," && scale >= 6) note("if the comma marks decimals, write a point", ".");
  } else if (whole.length > 3) note("for two amounts, put a space after the comma", " ");
  else note(`for ${literalValue(literal.replace(mark, ""), mark, scale)}, leave out the “${mark}”`, "");
}

function chooseDecimalMark(cursor: Cursor, literal: string, span: Span, isRatio: boolean): DecimalMark {
  const marks = marksFor(literal);
  if (marks.length === 0) {
    throw cursor.refuse("bad-number", span, "is not a number: digits group in threes, with one decimal mark at most.");
  }
  if (isRatio) {
    const mark = ratioMark(literal, cursor.mark);
    if (mark) return mark;
    const cause = "could hold a decimal comma or thousands. Write it without the comma.";
    throw cursor.refuse("ambiguous-number", span, cause);
  }
  if (marks.includes(cursor.mark)) return cursor.mark;
  const [here, elsewhere] = marks[0] === "," ? ["1.200,50", "1,200.50"] : ["1,200.50", "1.200,50"];
  const swapped = cursor.slice(span).replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));
  const cause = `is written like ${here}, but an earlier amount is like ${elsewhere}. Use one style, with spaces between amounts.`;
  throw cursor.refuse("two-conventions", span, cause, swapped);
}

/** Skips a currency symbol or code on that side of a number, if there is one, and records it on the cursor. */
export function readCurrency(cursor: Cursor, side: "before" | "after", start: number): void {
  const match = cursor.peek(side === "before" ? CURRENCY_BEFORE : CURRENCY_AFTER);
  const currency = match && namedCurrency(match[1]);
  if (!currency) return;
  cursor.at += match[0].length;
  cursor.useCurrency(currency, cursor.wordFrom(start));
}
