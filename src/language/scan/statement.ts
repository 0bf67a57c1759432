/** Reads the label of a line, its timing, and a correlation. */

import { LIMITS } from "../../request/limits.js";
import { lineKindNamed } from "../../request/statements.js";
import { PERIOD_UNIT, PERIOD_UNITS } from "../vocabulary.js";
import type { Cursor } from "./cursor.js";
import { readFigures } from "./figure.js";
import { unquote } from "./text.js";
import type { CorrelationToken, LineToken, TimingToken } from "./tokens.js";

const NAME = '[\\p{L}_][\\p{L}\\d_&-]*|"·*"';
const LABEL = new RegExp(`(${NAME})((?: +(?:${NAME})){0,4}) *:`, "uy");
/**
 * Words that may come before a kind, as in `fixed costs:`. Unlike "lost" or "upfront", they change neither its
 * direction nor its timing.
 */
const QUALIFIERS =
  /^(?:fixed|variable|operating|running|rental|other|direct|labou?r|staff|materials?|maintenance|energy|fuel|marketing|admin|service|product|subscription|recurring)$/;
const UNIT = `(${PERIOD_UNIT}|period)s?`;
const PLACE = new RegExp(`(in|from|until|to) +${UNIT} +(\\d{1,5})(?:(?:-| - | to )(\\d{1,5}))?(?= |$)`, "iy");
const INTERVAL = new RegExp(`every +(?:([1-9]\\d{0,4}) +)?${UNIT}(?= |$)`, "iy");
const CORRELATION = /corr(?:elation)? ?\( *([\p{L}_][\p{L}\d_]*)[ ,]+([\p{L}_][\p{L}\d_]*) *\) *= */iuy;

/** Reads a label with a kind first (`cost raw materials:`), a kind last (`fixed costs:`), or no kind (`rent:`). */
export function scanLabel(cursor: Cursor): LineToken | undefined {
  const start = cursor.at;
  const match = cursor.peek(LABEL);
  if (!match) return undefined;
  const [first, rest] = [match[1].toLowerCase(), match[2].trim().toLowerCase()];
  const startsWithKind = lineKindNamed(first) !== undefined;
  const endsWithKind = QUALIFIERS.test(first) && lineKindNamed(rest) !== undefined;
  if (rest !== "" && !startsWithKind && !endsWithKind) return undefined;
  cursor.take(LABEL);
  const span = { start, end: cursor.at };
  // The kind is not part of the name, except in a name such as `cost of sales`.
  const nameStart = startsWithKind && !rest.startsWith("of ") ? start + first.length : start;
  const typed = cursor.source.slice(nameStart, span.end - 1).trim();
  const isQuoted = /^"·*"$/.test(startsWithKind ? rest : first);
  const name = isQuoted ? unquote(typed) : typed.replace(/\s+/g, " ");
  if ([...name].length > LIMITS.nameLength)
    throw cursor.refuse("bad-name", span, `is past the limit of ${LIMITS.nameLength} characters for a name.`);
  return { kind: "line", ...span, word: [first, rest].find(lineKindNamed), name: name || undefined };
}

export function scanTiming(cursor: Cursor): TimingToken | undefined {
  const start = cursor.at;
  const token = (word: TimingToken["word"], first: number, unit = "", last?: string): TimingToken => ({
    kind: "timing",
    start,
    end: cursor.at,
    word,
    first,
    unit: PERIOD_UNITS[unit.toLowerCase()],
    last: last === undefined ? undefined : Number(last),
  });
  if (cursor.take(/(?:today|now|up-?front)(?= |$)/iy)) return token("in", 0);
  if (cursor.take(/from +(?:today|now)(?= |$)/iy)) return token("from", 0);
  if (cursor.take(/at +(?:the +)?end(?= |$)/iy)) return token("end", 0);
  if (cursor.take(/in[ -]+advance(?= |$)/iy)) return token("advance", 0);
  const method = cursor.take(/writ(?:ten|e)-?off *= *((?:straight|macrs|declining|reducing):? \d[\d.,]*%?|\S*)/iy)?.[1];
  if (method !== undefined) return { ...token("written-off", 0), method };
  const interval = cursor.take(INTERVAL);
  if (interval) return token("every", Number(interval[1] ?? 1), interval[2]);
  const place = cursor.take(PLACE);
  if (!place) return undefined;
  const [, preposition, unit, first, last] = place;
  const word = preposition.toLowerCase().replace("to", "until") as "in" | "from" | "until";
  // With both ends given, `from years 2 to 7` means `in years 2-7`.
  return token(last ? "in" : word, Number(first), unit, last);
}

export function scanCorrelation(cursor: Cursor): CorrelationToken | undefined {
  const start = cursor.at;
  const match = cursor.take(CORRELATION);
  if (!match) return undefined;
  const figures = readFigures(cursor, "ratio");
  if (!figures)
    throw cursor.refuse("bad-option", cursor.wordFrom(start), "needs a figure from −1 to 1 after the equals sign.");
  const between: [string, string] = [match[1].toLowerCase(), match[2].toLowerCase()];
  return { kind: "correlation", start, end: cursor.at, between, figures };
}
