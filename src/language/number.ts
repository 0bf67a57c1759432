/** One unsigned number, with its scale and percent sign. */
import { CURRENCY_SYMBOL, currencyOf } from "./currency.js";
import type { Cursor } from "./cursor.js";
import { type DecimalMark, isAmbiguous, LITERAL, literalValue, marksFor } from "./digits.js";
import type { Span } from "./refusal.js";

/** An amount may be grouped in thousands. A ratio (a rate, a beta) is small, so its one mark is a decimal mark. */
export type Sense = "amount" | "ratio";

export interface PlainNumber {
  /** Percentages are already fractions. */
  value: number;
  percent: boolean;
  /** The power of ten that a suffix gave. */
  scale: number;
}

const SCALES: Readonly<Record<string, number>> = {
  thousand: 3,
  k: 3,
  lakh: 5,
  million: 6,
  mio: 6,
  mm: 6,
  mn: 6,
  m: 6,
  crore: 7,
  billion: 9,
  bn: 9,
  b: 9,
  trillion: 12,
  tn: 12,
};
const ENDS_WORD = "(?=x ?\\d|[^a-z]|$)(?! ?=)";
const NUMBER = new RegExp(
  `(${LITERAL.source})(?:e([+-]?\\d+))?(?: ?(%|percent\\b)| ?(${Object.keys(SCALES).join("|")})${ENDS_WORD})?`,
  "iy",
);
const CURRENCY_BEFORE = new RegExp(`(${CURRENCY_SYMBOL.source}|[a-z]{3}) ?(?=[\\d(.+-])`, "iy");
const CURRENCY_AFTER = new RegExp(` ?(${CURRENCY_SYMBOL.source}|[a-z]{3}${ENDS_WORD})(?![\\d(]|[+-]\\d|\\.\\d)`, "iy");

export function readNumber(cursor: Cursor, sense: Sense): PlainNumber | undefined {
  const start = cursor.at;
  const match = cursor.take(NUMBER);
  if (!match) return undefined;
  const [, literal, exponent = "0", percentSign, suffix] = match;
  const span = { start, end: cursor.at };
  const percent = percentSign !== undefined;
  const scale = suffix === undefined ? 0 : SCALES[suffix.toLowerCase()];
  const isRatio = percent || sense === "ratio";
  const mark = /^\d+$/.test(literal) ? "." : markOf(cursor, literal, span, isRatio);
  const value = literalValue(literal, mark, Number(exponent) + scale - (percent ? 2 : 0));
  if (!isRatio && isAmbiguous(literal) && literal.includes(mark) && (scale === 0 || mark === ",")) {
    const [asDecimal, asThousands] = [literalValue(literal, mark, 0), literal.replace(mark, "")];
    cursor.note("decimal-mark", `“${literal}” was read as ${asDecimal}; for ${asThousands}, leave out the “${mark}”.`);
  }
  return { value, percent, scale };
}

function markOf(cursor: Cursor, literal: string, span: Span, isRatio: boolean): DecimalMark {
  const marks = marksFor(literal);
  if (marks.length === 0) {
    throw cursor.refuse("bad-number", span, "is not a number: digits group in threes, with one decimal mark at most.");
  }
  if (isRatio) {
    if (!isAmbiguous(literal)) return marks[0];
    if (/,\d00$/.test(literal) && cursor.mark === ".") {
      throw cursor.refuse(
        "ambiguous-number",
        span,
        "could hold a decimal comma or thousands. Write it without the comma.",
      );
    }
    return literal.includes(",") ? "," : ".";
  }
  if (marks.includes(cursor.mark)) return cursor.mark;
  const [here, elsewhere] = marks[0] === "," ? ["1.200,50", "1,200.50"] : ["1,200.50", "1.200,50"];
  const swapped = cursor.slice(span).replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));
  const cause = `is written like ${here}, but an earlier amount is like ${elsewhere}. Use one style, with spaces between amounts.`;
  throw cursor.refuse("two-conventions", span, cause, swapped);
}

/** Passes over a currency symbol or code on that side of a number, and records it. */
export function readCurrency(cursor: Cursor, side: "before" | "after", start: number): void {
  const match = cursor.peek(side === "before" ? CURRENCY_BEFORE : CURRENCY_AFTER);
  const currency = match && currencyOf(match[1]);
  if (!currency) return;
  cursor.at += match[0].length;
  cursor.useCurrency(currency, cursor.wordFrom(start));
}
