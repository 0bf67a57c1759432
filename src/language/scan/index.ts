/** A line as a list of tokens. Nothing here knows which words a command takes. */
import { METHODS } from "../../finance/rates.js";
import { LIMITS } from "../../request/limits.js";
import { Refusal } from "../../request/refusal.js";
import { AMOUNT_KEYS, mainSpelling, PERIOD_UNITS } from "../vocabulary.js";
import { CURRENCY_SYMBOL, currencyOf } from "./currency.js";
import { Cursor } from "./cursor.js";
import { decimalMarkOf } from "./decimal-mark.js";
import { readFigures, type TypedFigure } from "./figure.js";
import { refuseGroupAfterSpace, scanCount, scanDatedFlow, scanLabelledFlow, scanRun } from "./flow.js";
import { restore, simplify, unquote } from "./text.js";
import type { OptionToken, RateToken, Token } from "./tokens.js";

export interface ScannedLine {
  cursor: Cursor;
  tokens: Token[];
}

const QUOTED = /"·*"/y;
const WORD = /vs\.|[a-z][\w-]*/iy;
const MODEL = /(capm|wacc|build-?up|implied) *\(/iy;
const PER = new RegExp(
  `(?: */ *| +(?:per|a) +)(${Object.keys(PERIOD_UNITS).join("|")})(?![a-wyz])| +p\\.?a\\b\\.?`,
  "iy",
);
const LONE_CURRENCY = new RegExp(`(?:${CURRENCY_SYMBOL.source}|[a-z]{3})(?= |$)`, "iy");
const MOST_TOKENS = LIMITS.flows + 2000;
const MOST_BAD_TOKENS = 50;

export function scan(typed: string): ScannedLine {
  if (Buffer.byteLength(typed) > LIMITS.textBytes) throw new Refusal("too-long", "The text is past the limit of 1 MB.");
  const source = restore(typed);
  const text = simplify(source);
  const cursor = new Cursor(source, text, decimalMarkOf(text));
  const tokens: Token[] = [];
  let bad = 0;
  while (cursor.take(/ */y) && cursor.at < text.length) {
    const start = cursor.at;
    try {
      if (tokens.length >= MOST_TOKENS) throw tooManyFlows();
      const token = scanToken(cursor, false);
      if (token) tokens.push(token);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const givenUp = ++bad >= MOST_BAD_TOKENS || tokens.length >= MOST_TOKENS;
      cursor.at = Math.max(cursor.at, error.details.span?.end ?? 0);
      cursor.at = givenUp ? text.length : cursor.wordFrom(start).end;
      tokens.push({ kind: "bad", start, end: cursor.at, refusal: error });
    }
  }
  return { cursor, tokens };
}

export function tooManyFlows(): Refusal {
  return new Refusal("too-many-flows", "That is past the limit of 20,000 flows, counting every period of a run.");
}

/** Undefined for a currency that stands alone, which the cursor records. */
function scanToken(cursor: Cursor, inModel: boolean): Token | undefined {
  const start = cursor.at;
  const token = (inModel ? undefined : scanMarkedRate(cursor)) ?? scanOption(cursor) ?? scanValue(cursor);
  if (cursor.at > start && cursor.peek(inModel ? /[ )]|$/y : /[ @"]|$|(?<=")|(?<=%)apr\b/iy)) return token;
  throw unreadable(cursor, start);
}

function scanValue(cursor: Cursor): Token | undefined {
  const start = cursor.at;
  if (cursor.take(QUOTED))
    return { kind: "title", start, end: cursor.at, text: unquote(cursor.source.slice(start, cursor.at)) };
  refuseGroupAfterSpace(cursor);
  const placed = scanDatedFlow(cursor) ?? scanLabelledFlow(cursor);
  if (placed) return placed;
  const figures = readFigures(cursor, "amount");
  if (figures?.some((figure) => figure.percent)) return finishRate(cursor, start, { marked: false, figures });
  if (figures) return scanRun(cursor, figures);

  const currency = currencyOf(cursor.peek(LONE_CURRENCY)?.[0] ?? "");
  if (currency) {
    cursor.take(LONE_CURRENCY);
    cursor.useCurrency(currency, { start, end: cursor.at });
    return undefined;
  }
  const word = cursor.take(WORD);
  return word ? { kind: "word", start, end: cursor.at, text: mainSpelling(word[0]) } : undefined;
}

function scanMarkedRate(cursor: Cursor): RateToken | undefined {
  const start = cursor.at;
  if (!cursor.take(/(?:at +)?@ *|at +|at(?=\d)|rate *[=:] *@?|rate +/iy) && !cursor.peek(MODEL)) return undefined;
  const opening = cursor.take(MODEL);
  if (opening) {
    const method = METHODS.find((each) => each === mainSpelling(opening[1])) ?? "capm";
    const tokens: Token[] = [];
    while (cursor.take(/ */y) && !cursor.take(/\)/y)) {
      if (cursor.at >= cursor.text.length || tokens.length > 100) {
        throw cursor.refuse("bad-rate", { start, end: opening.index + opening[0].length }, "needs a closing bracket.");
      }
      const token = scanToken(cursor, true);
      if (token) tokens.push(token);
    }
    return finishRate(cursor, start, { marked: true, model: { method, tokens } });
  }
  const figures = readFigures(cursor, "ratio");
  if (figures) return finishRate(cursor, start, { marked: true, figures });
  const name = cursor.take(WORD)?.[0].toLowerCase();
  if (name) return finishRate(cursor, start, { marked: true, name });
  throw cursor.refuse("bad-rate", cursor.wordFrom(start), "needs a rate after it, as in `@8.5%`.");
}

function finishRate(
  cursor: Cursor,
  start: number,
  rate: Pick<RateToken, "marked" | "figures" | "model" | "name">,
): RateToken {
  const unit = rate.figures && cursor.take(PER)?.[1]?.toLowerCase();
  const per = unit && PERIOD_UNITS[unit] !== "yearly" ? PERIOD_UNITS[unit] : undefined;
  const periods = scanCount(cursor, start);
  return { kind: "rate", start, end: cursor.at, ...rate, per, periods };
}

function scanOption(cursor: Cursor): OptionToken | undefined {
  const start = cursor.at;
  const match = cursor.take(/("·*"|[a-z][\w-]*) *= */iy);
  if (!match) return undefined;
  const quotedKey = match[1].startsWith('"');
  const key = quotedKey ? unquote(cursor.source.slice(start, start + match[1].length)) : mainSpelling(match[1]);
  const valueStart = cursor.at;
  let figures: TypedFigure[] | undefined;
  let text: string | undefined;
  if (cursor.take(QUOTED)) text = unquote(cursor.source.slice(valueStart, cursor.at));
  else if (key === "column" || key === "sheet")
    text = cursor.take(/[^ ]+/y) ? cursor.source.slice(valueStart, cursor.at) : undefined;
  else {
    figures =
      key === "exit"
        ? scanMultiple(cursor)
        : readFigures(cursor, AMOUNT_KEYS.has(key) && !quotedKey ? "amount" : "ratio");
    if (!figures) text = cursor.take(/(?:real estate|straight: \d+|macrs \d+|[a-z][\w:.,-]*)(?![\w=])/iy)?.[0];
  }
  if (!figures && text === undefined) {
    cursor.at = start + match[0].trimEnd().length;
    throw cursor.refuse("bad-option", cursor.wordFrom(start), "needs a value after the equals sign.");
  }
  return { kind: "option", start, end: cursor.at, key, quotedKey, valueStart, figures, text };
}

/** `8x`, `6..10x` or `6x..10x`. */
function scanMultiple(cursor: Cursor): TypedFigure[] | undefined {
  const figures: TypedFigure[] = [];
  do {
    const next = readFigures(cursor, "ratio");
    if (!next || figures.push(...next) > 3) return undefined;
  } while (cursor.take(/x(?: *(?:\.\.|…) *| to )/iy));
  cursor.take(/x| x(?= |$)/iy);
  return figures;
}

function unreadable(cursor: Cursor, start: number): Refusal {
  const span = cursor.wordFrom(start);
  const word = cursor.text.slice(span.start, span.end);
  if (/^<[@#!]/.test(word)) {
    const cause = "arrived as a Slack mention. Write `at` in place of `@`, as in `at 8.5%`.";
    return cursor.refuse("mention", span, cause);
  }
  if (/^["“”„«]/.test(word)) return cursor.refuse("bad-title", span, "opens a quote that never closes.");
  if (/^[+-]$/.test(word)) {
    const joins = /^ \d/.test(cursor.text.slice(span.end, span.end + 2));
    const cause = "stands alone. A sign must touch its amount, and a sum goes in brackets.";
    return cursor.refuse("bad-number", { start, end: span.end + (joins ? 1 : 0) }, cause, joins ? word : undefined);
  }
  if (!/\d/.test(word)) return cursor.refuse("unknown-word", span, "is not a word that I know. Put a title in quotes.");
  // Letters that are often typed for digits.
  const mended = word
    .slice(0, 40)
    .replace(/(?<=\d[oO]*)[oO]/g, "0")
    .replace(/(?<=\d)[lI](?=\d)/g, "1");
  const fix =
    word.length <= 40 && mended !== word && /^[-+$€£]*[\d.,]+[kmb]?(?:x\d+)?$/i.test(mended) ? mended : undefined;
  const advice = fix
    ? `Did you mean \`${fix}\`?`
    : "Amounts look like `350000`, `350k` or `350k x8`, and rates like `@8.5%`.";
  return cursor.refuse("bad-number", span, `is not a number that I can read. ${advice}`, fix);
}
