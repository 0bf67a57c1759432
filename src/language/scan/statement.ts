/** Reads the label of a line, its timing, and a correlation. */

import { LIMITS } from "../../request/limits.js";
import { kindOf } from "../../request/statements.js";
import { PERIOD_UNIT, PERIOD_UNITS } from "../vocabulary.js";
import type { Cursor } from "./cursor.js";
import { readFigures } from "./figure.js";
import { unquote } from "./text.js";
import type { CorrelationToken, LineToken, TimingToken } from "./tokens.js";

const NAME = '[\\p{L}_][\\p{L}\\d_&-]*|"·*"';
const LABEL = new RegExp(`(${NAME})((?: +(?:${NAME})){0,4}) *:`, "uy");
/** Before a kind, these change neither its direction nor its timing, as "lost" or "upfront" would. */
const QUALIFIERS =
  /^(?:fixed|variable|operating|running|rental|other|direct|labou?r|staff|materials?|maintenance|energy|fuel|marketing|admin|service|product|subscription|recurring)$/;
const UNIT = `(${PERIOD_UNIT}|period)s?`;
const PLACE = new RegExp(`(in|from|until|to) +${UNIT} +(\\d{1,5})(?:(?:-| - | to )(\\d{1,5}))?(?= |$)`, "iy");
const INTERVAL = new RegExp(`every +(?:([1-9]\\d{0,4}) +)?${UNIT}(?= |$)`, "iy");
const CORRELATION = /corr(?:elation)? ?\( *([\p{L}_][\p{L}\d_]*)[ ,]+([\p{L}_][\p{L}\d_]*) *\) *= */iuy;

export function scanLabel(cursor: Cursor): LineToken | undefined {
  const start = cursor.at;
  const match = cursor.peek(LABEL);
  const word = match?.[1].toLowerCase() ?? "";
  const isKind = kindOf(word) !== undefined;
  const last = match?.[2].trim().toLowerCase() ?? "";
  const isQualified = !isKind && QUALIFIERS.test(word) && kindOf(last) !== undefined;
  if (!match || (last !== "" && !isKind && !isQualified)) return undefined;
  cursor.take(LABEL);
  const span = { start, end: cursor.at };
  const isWhole = !isKind || last.startsWith("of ");
  const typed = cursor.source.slice(isWhole ? start : start + word.length, span.end - 1).trim();
  // A name of several words may go without its quotes, since the colon ends it.
  const name = /^"·*"$/.test((isKind ? match[2] : match[1]).trim()) ? unquote(typed) : typed.replace(/\s+/g, " ");
  if ([...name].length > LIMITS.nameLength)
    throw cursor.refuse("bad-name", span, `is past the limit of ${LIMITS.nameLength} characters for a name.`);
  return { kind: "line", ...span, word: isKind ? word : isQualified ? last : undefined, name: name || undefined };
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
  const word = place[1].toLowerCase();
  return token(
    word === "in" || place[4] ? "in" : word === "from" ? "from" : "until",
    Number(place[3]),
    place[2],
    place[4],
  );
}

export function scanCorrelation(cursor: Cursor): CorrelationToken | undefined {
  const start = cursor.at;
  const match = cursor.take(CORRELATION);
  if (!match) return undefined;
  const figures = readFigures(cursor, "ratio");
  if (!figures)
    throw cursor.refuse("bad-option", cursor.wordFrom(start), "needs a figure from −1 to 1 after the equals sign.");
  return {
    kind: "correlation",
    start,
    end: cursor.at,
    between: [match[1].toLowerCase(), match[2].toLowerCase()],
    figures,
  };
}
