/** Reads a figure as people write it: signed, in brackets, with a currency, or as a range. */

import type { Range } from "../../finance/simulation/random.js";
import { LIMITS } from "../../request/limits.js";
import type { Span } from "../../request/offer.js";
import { evaluateBrackets } from "./arithmetic.js";
import type { Cursor } from "./cursor.js";
import { holdsNames, readFormula } from "./formula.js";
import { type PlainNumber, readCurrency, readNumber, type Sense } from "./number.js";
import type { TypedFigure } from "./tokens.js";

export type { TypedFigure };

const SIGN = /[+-]/y;
const SHAPE = /([+-]?)(lognormal|chance) ?\( */iy;
/** `(100%-45%)` and `(6%/12)` count as percentages, even in a place that takes an amount. */
const SUM_OF_PERCENTAGES = /^\( *[\d.,]+ ?%(?: *[+-] *[\d.,]+ ?%| *\/ *\d+)+ *\)$/;
const RANGE_MARK = / *(?:\.{2,3}|…) *| +to +/iy;

/** Returns undefined, and leaves the cursor where it was, if no figure starts here. */
export function readFigure(cursor: Cursor, sense: Sense): TypedFigure | undefined {
  const start = cursor.at;
  let sign = cursor.take(SIGN)?.[0];
  readCurrency(cursor, "before", start);
  sign ??= cursor.take(SIGN)?.[0];
  const placeholder = readPlaceholder(cursor);
  if (placeholder)
    return {
      start,
      end: cursor.at,
      value: sign === "-" ? -1 : 1,
      scale: 0,
      signed: sign !== undefined,
      ...placeholder,
    };
  const number = cursor.text[cursor.at] === "(" ? readBrackets(cursor, sense, sign) : readNumber(cursor, sense);
  if (!number) {
    cursor.at = start;
    return undefined;
  }
  if (!number.percent) readCurrency(cursor, "after", start);
  const span = { start, end: cursor.at };
  if (Math.abs(number.value) > LIMITS.amount) throw cursor.refuse("too-large", span, "is past the limit of 1e18.");
  const value = sign === "-" ? 0 - number.value : number.value + 0;
  const { percent, scale } = number;
  return { start, end: span.end, value, percent, scale, signed: sign !== undefined || value < 0 };
}

/** Reads a figure that has no value yet: a `?`, or a formula. */
function readPlaceholder(cursor: Cursor): Pick<TypedFigure, "percent" | "unknown" | "formula"> | undefined {
  const opening = cursor.text[cursor.at];
  if (opening === "?") return { unknown: true, percent: cursor.take(/\?(?: ?%)?/y)?.[0] !== "?" };
  if (opening !== "(") return undefined;
  const span = bracketSpan(cursor);
  return holdsNames(cursor, span) ? { formula: readFormula(cursor, span, readFigures), percent: false } : undefined;
}

/** One figure, or the two or three of a range. */
export function readFigures(cursor: Cursor, sense: Sense, inFormula = false): TypedFigure[] | undefined {
  const shaped = readShaped(cursor, sense);
  if (shaped) return shaped;
  const first = readFigure(cursor, sense);
  if (!first) return undefined;
  const figures = [first];
  while (cursor.take(RANGE_MARK)) {
    const next = figures.length < 3 && readFigure(cursor, sense);
    if (!next) {
      const cause = "is not a range. Write `300k..400k`, or worst, likeliest and best as `250k..350k..500k`.";
      throw cursor.refuse("bad-range", cursor.wordFrom(first.start), cause);
    }
    figures.push(next);
  }
  if (!inFormula) refuseDashRange(cursor, first, sense);
  return figures;
}

/** Outside brackets, `300k-400k` could be a range or a subtraction. */
function refuseDashRange(cursor: Cursor, first: TypedFigure, sense: Sense): void {
  const dash = cursor.take(/-| - /y);
  if (!dash) return;
  const second = readFigure(cursor, sense);
  if (!second) {
    cursor.at = dash.index;
    return;
  }
  const range = `${cursor.slice(first)}..${cursor.slice(second)}`;
  const areYears = /^(?:19|20)\d\d\.\.(?:19|20)\d\d$/.test(range);
  const fix = second.value > first.value && !first.signed && !areYears ? range : undefined;
  const cause = `could be a range or a subtraction. Write a range as \`${range}\`, and a sum in brackets.`;
  throw cursor.refuse("dash-range", { start: first.start, end: second.end }, cause, fix);
}

/** `lognormal(1m..4m)` or `chance(30%)`, with any sign. */
function readShaped(cursor: Cursor, sense: Sense): TypedFigure[] | undefined {
  const start = cursor.at;
  const opening = cursor.take(SHAPE);
  if (!opening) return undefined;
  const shape = opening[2].toLowerCase() as Range["shape"];
  const figures = readFigures(cursor, shape === "chance" ? "ratio" : sense, true) ?? [];
  const plain = figures.every(({ signed, unknown, formula, shape }) => !signed && !unknown && !formula && !shape);
  const isChance = figures.length === 1 && figures[0].value <= 1;
  const isSpread = figures.length === 2 && figures.every(({ value }) => value > 0);
  if (!cursor.take(/ *\)/y) || !plain || !(shape === "chance" ? isChance : isSpread)) {
    const cause =
      shape === "chance"
        ? "takes a chance from 0% to 100%, as in `chance(30%)`."
        : "takes two figures above zero, as in `lognormal(1m..4m)`.";
    throw cursor.refuse("bad-range", cursor.wordFrom(start), cause);
  }
  const [signed, sign] = [opening[1] !== "", opening[1] === "-" ? -1 : 1];
  return figures.map((each) => ({
    ...each,
    start,
    end: cursor.at,
    shape,
    signed,
    value: sign * each.value,
    percent: each.percent && shape !== "chance",
  }));
}

/** Brackets around a lone number make it negative, as in accounts. Any other brackets hold arithmetic. */
function readBrackets(cursor: Cursor, sense: Sense, sign: string | undefined): PlainNumber {
  const span = bracketSpan(cursor);
  cursor.take(/\( */y);
  readCurrency(cursor, "before", span.start);
  const lone = readNumber(cursor, sense);
  if (lone) readCurrency(cursor, "after", span.start);
  if (!lone || !cursor.take(/ *\)/y)) {
    const percent = sense === "ratio" ? cursor.slice(span).includes("%") : SUM_OF_PERCENTAGES.test(cursor.slice(span));
    return { value: evaluateBrackets(cursor, span), percent, scale: 0 };
  }
  if (sign) {
    const cause = "has both a sign and brackets, which mean a negative. Use one of them.";
    throw cursor.refuse("bad-number", { start: span.start - 1, end: span.end }, cause);
  }
  return { ...lone, value: 0 - lone.value };
}

/** The span from the opening bracket under the cursor to the bracket that closes it. */
function bracketSpan(cursor: Cursor): Span {
  const { text, at: start } = cursor;
  for (let depth = 0, at = start; at < text.length; at++) {
    if (text[at] === ")" && --depth === 0) return { start, end: at + 1 };
    if (text[at] === "(" && ++depth > LIMITS.bracketDepth) {
      const cause = `nests brackets past the limit of ${LIMITS.bracketDepth}.`;
      throw cursor.refuse("too-deep", cursor.wordFrom(start), cause);
    }
    if (at - start > LIMITS.expressionLength) {
      const cause = "opens a bracket that does not close within the limit of 1,000 characters.";
      throw cursor.refuse("bad-arithmetic", cursor.wordFrom(start), cause);
    }
  }
  throw cursor.refuse("bad-arithmetic", cursor.wordFrom(start), "opens a bracket that never closes.");
}
