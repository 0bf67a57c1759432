/** Reads the currency beside a figure in a sentence. Each function moves the cursor past it, and records it. */
import { CURRENCY_SYMBOL, namedCurrency } from "../currencies.js";
import { currencyNames, localPrefixAt, localSigns, minorUnits } from "../local-currencies.js";
import { UNIT_MONTHS } from "../periods.js";
import { anyOf, lazy, lookUp } from "../table.js";
import type { ProseCursor } from "./context.js";

/** Before a percentage, "kr" and "rs" are costs of capital. */
const currencyBefore = lazy(
  () =>
    new RegExp(
      `(${CURRENCY_SYMBOL.source}|(?:${anyOf(Object.keys(localSigns()))})(?! ?[\\d.,]+ ?%)|[a-z]{3}) ?(?=[\\d(.+-])`,
      "iy",
    ),
);
const currencyAfter = lazy(
  () => new RegExp(` ?(${CURRENCY_SYMBOL.source}(?! ?\\d+[a-z,.])|[a-z]{2,9}\\b|zł|kč|руб)(?!\\d)`, "iy"),
);

const minorWord = lazy(
  () => new RegExp(`[ -]?(${anyOf(Object.keys(minorUnits()).filter((unit) => !/^[a-z]$/.test(unit)))})(?![a-z])`, "iy"),
);
/** A letter must touch its figure. In `500p.a.`, `500p/m` and `12c/y` it is part of another abbreviation. */
const minorLetter = lazy(
  () => new RegExp(`([pc])(?![a-zA-Z\\d&]|\\.[a-z]|/(?:[amqwd]|${anyOf(Object.keys(UNIT_MONTHS))})\\b)`, "y"),
);

export function takeCurrencyBefore(cursor: ProseCursor): boolean {
  const prefix = localPrefixAt(cursor.text, cursor.at, "inProse");
  return prefix ? record(cursor, prefix.currency, prefix.end) : takeCurrency(cursor, currencyBefore());
}

export function takeCurrencyAfter(cursor: ProseCursor): boolean {
  return takeCurrency(cursor, currencyAfter());
}

/** The unit of "14 cents" or "28p". */
export function takeMinorUnit(cursor: ProseCursor): boolean {
  const match = cursor.peek(minorWord()) ?? cursor.peek(minorLetter());
  return match !== null && record(cursor, lookUp(minorUnits(), match[1]), cursor.at + match[0].length);
}

function takeCurrency(cursor: ProseCursor, pattern: RegExp): boolean {
  const match = cursor.peek(pattern);
  if (!match) return false;
  const [whole, word] = match;
  const currency = lookUp(localSigns(), word) ?? lookUp(currencyNames(), word) ?? namedCurrency(word);
  return record(cursor, currency, cursor.at + whole.length);
}

function record(cursor: ProseCursor, currency: string | undefined, end: number): boolean {
  if (currency === undefined) return false;
  const start = cursor.at;
  cursor.at = end;
  if (currency) cursor.useCurrency(currency, { start, end });
  return true;
}
