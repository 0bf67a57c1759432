/** The currency beside a figure in a sentence. Each function passes over what it finds, and records it. */
import { CURRENCY_SYMBOL, currencyOf } from "../currencies.js";
import { CURRENCY_NAMES, LOCAL_SIGNS, localPrefixAt, MINOR_UNITS } from "../local-currencies.js";
import { UNIT_MONTHS } from "../periods.js";
import { anyOf, lookUp } from "../table.js";
import type { ProseCursor } from "./context.js";

const SIGNS = anyOf(Object.keys(LOCAL_SIGNS));
/** Before a percentage, "kr" and "rs" are costs of capital. */
const BEFORE = new RegExp(`(${CURRENCY_SYMBOL.source}|(?:${SIGNS})(?! ?[\\d.,]+ ?%)|[a-z]{3}) ?(?=[\\d(.+-])`, "iy");
const AFTER = new RegExp(` ?(${CURRENCY_SYMBOL.source}(?! ?\\d+[a-z,.])|[a-z]{2,9}\\b|zł|kč|руб)(?!\\d)`, "iy");

const MINOR_WORD = new RegExp(
  `[ -]?(${anyOf(Object.keys(MINOR_UNITS).filter((unit) => !/^[a-z]$/.test(unit)))})(?![a-z])`,
  "iy",
);
/** A letter must touch its figure. In `500p.a.`, `500p/m` and `12c/y` it is part of another abbreviation. */
const MINOR_LETTER = new RegExp(
  `([pc])(?![a-zA-Z\\d&]|\\.[a-z]|/(?:[amqwd]|${anyOf(Object.keys(UNIT_MONTHS))})\\b)`,
  "y",
);

export function takeCurrencyBefore(cursor: ProseCursor): boolean {
  const prefix = localPrefixAt(cursor.text, cursor.at, "inProse");
  return prefix ? record(cursor, prefix.currency, prefix.end) : takeCurrency(cursor, BEFORE);
}

export function takeCurrencyAfter(cursor: ProseCursor): boolean {
  return takeCurrency(cursor, AFTER);
}

/** The unit of "14 cents" or "28p". */
export function takeMinorUnit(cursor: ProseCursor): boolean {
  const match = cursor.peek(MINOR_WORD) ?? cursor.peek(MINOR_LETTER);
  return match !== null && record(cursor, lookUp(MINOR_UNITS, match[1]), cursor.at + match[0].length);
}

function takeCurrency(cursor: ProseCursor, pattern: RegExp): boolean {
  const match = cursor.peek(pattern);
  if (!match) return false;
  const [whole, word] = match;
  const currency = lookUp(LOCAL_SIGNS, word) ?? lookUp(CURRENCY_NAMES, word) ?? currencyOf(word);
  return record(cursor, currency, cursor.at + whole.length);
}

function record(cursor: ProseCursor, currency: string | undefined, end: number): boolean {
  if (currency === undefined) return false;
  const start = cursor.at;
  cursor.at = end;
  if (currency) cursor.useCurrency(currency, { start, end });
  return true;
}
