/** The scanner, which turns a line into tokens. The parser decides which tokens a command accepts. */
import { METHODS } from "../../finance/rates.js";
import { CURRENCY_SYMBOL, namedCurrency } from "../../lexicon/currencies.js";
import { detectDecimalMark } from "../../lexicon/decimal-mark.js";
import { LIMITS } from "../../request/limits.js";
import { Refusal } from "../../request/refusal.js";
import type { Command } from "../../request/request.js";
import { mainSpelling } from "../vocabulary.js";
import { Cursor } from "./cursor.js";
import { readFigures } from "./figure.js";
import {
  refuseGroupAfterSpace,
  scanBase,
  scanCount,
  scanDatedFlow,
  scanLabelledFlow,
  scanPer,
  scanRun,
} from "./flow.js";
import { type Place, scanOption } from "./option.js";
import { scanCorrelation, scanLabel, scanTiming } from "./statement.js";
import { restoreTypedText, scanQuoted, simplify } from "./text.js";
import type { GroupToken, RateToken, Token } from "./tokens.js";

export interface ScannedLine {
  cursor: Cursor;
  tokens: Token[];
}

const WORD = /vs\.|[a-z][\w-]*/iy;
const MODEL = /(capm|wacc|build-?up|implied) *\(/iy;
const LOAN = /(loan|mortgage) *\(/iy;
const INPUTS = /(peer|bond|dividend) *\(/iy;
const DERIVED_COST = /(rd|re) *= *(?=(?:bond|dividend) *\()/iy;
/** Matches if a group holds another group, or runs past 200 characters. This keeps the scanner's recursion shallow. */
const NESTED = /[^)]{0,200}?(?:peer|bond|dividend) *\(|[^)]{200}/iy;
const LONE_CURRENCY = new RegExp(`(?:${CURRENCY_SYMBOL.source}|[a-z]{3})(?= |$)`, "iy");
const MOST_TOKENS = LIMITS.flows + 2000;
const MOST_BAD_TOKENS = 50;

/** The command decides what an unknown key is: a premium in `/rate`, and a driver in the others. */
export function scan(typed: string, command: Command = "npv"): ScannedLine {
  if (Buffer.byteLength(typed) > LIMITS.textBytes) throw new Refusal("too-long", "The text is past the limit of 1 MB.");
  const source = restoreTypedText(typed);
  const text = simplify(source);
  const cursor = new Cursor(source, text, detectDecimalMark(text));
  const tokens: Token[] = [];
  const place = command === "rate" ? "rate" : "project";
  let bad = 0;
  while (cursor.take(/ */y) && cursor.at < text.length) {
    const start = cursor.at;
    try {
      if (tokens.length >= MOST_TOKENS) throw tooManyFlows();
      const token = scanToken(cursor, place);
      if (token) tokens.push(token);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const givesUp = ++bad >= MOST_BAD_TOKENS || tokens.length >= MOST_TOKENS;
      cursor.at = givesUp ? text.length : endOfFault(cursor, start, error);
      tokens.push({ kind: "bad", start, end: cursor.at, refusal: error });
    }
  }
  return { cursor, tokens };
}

/** Where scanning resumes after a refusal: at the end of the last word that it covers. */
function endOfFault(cursor: Cursor, start: number, refusal: Refusal): number {
  cursor.at = Math.max(cursor.at, refusal.details.span?.end ?? 0);
  return cursor.wordFrom(start).end;
}

export function tooManyFlows(): Refusal {
  return new Refusal("too-many-flows", "That is past the limit of 20,000 flows, counting every period of a run.");
}

/** Returns undefined for a currency that stands alone, which is recorded on the cursor and makes no token. */
function scanToken(cursor: Cursor, place: Place): Token | undefined {
  const start = cursor.at;
  const token = cursor.peek(/[-+]?\d/y) ? scanValue(cursor) : (scanWords(cursor, place) ?? scanValue(cursor));
  if (token?.kind === "line") cursor.afterLabel = true;
  if (cursor.at > start && cursor.peek(place === "brackets" ? /[ )]|$/y : /[ @"]|$|(?<=[": ])|(?<=%)apr\b/iy))
    return token;
  throw unreadable(cursor, start);
}

function scanWords(cursor: Cursor, place: Place): Token | undefined {
  if (place === "brackets") return scanInput(cursor, place);
  if (place === "rate") return scanMarkedRate(cursor) ?? scanInput(cursor, place);
  const timing = cursor.afterLabel ? scanTiming(cursor) : undefined;
  return (
    timing ??
    scanMarkedRate(cursor) ??
    scanGroup(cursor, LOAN) ??
    scanBase(cursor) ??
    scanCorrelation(cursor) ??
    scanOption(cursor, place) ??
    scanLabel(cursor)
  );
}

function scanValue(cursor: Cursor): Token | undefined {
  const start = cursor.at;
  const title = scanQuoted(cursor);
  if (title !== undefined) return { kind: "title", start, end: cursor.at, text: title };
  refuseGroupAfterSpace(cursor);
  const placed = scanDatedFlow(cursor) ?? scanLabelledFlow(cursor);
  if (placed) return placed;
  const figures = readFigures(cursor, "amount");
  if (figures?.some((figure) => figure.percent)) return finishRate(cursor, start, { marked: false, figures });
  if (figures) return scanRun(cursor, figures);

  const currency = namedCurrency(cursor.peek(LONE_CURRENCY)?.[0] ?? "");
  if (currency) {
    cursor.take(LONE_CURRENCY);
    cursor.useCurrency(currency, { start, end: cursor.at });
    return undefined;
  }
  const word = cursor.take(WORD);
  return word ? { kind: "word", start, end: cursor.at, text: mainSpelling(word[0]) } : undefined;
}

function scanGroup(cursor: Cursor, opening: RegExp): GroupToken | undefined {
  const start = cursor.at;
  const name = cursor.take(opening)?.[1].toLowerCase().replace("mortgage", "loan");
  if (!name) return undefined;
  if (cursor.peek(NESTED) && opening !== LOAN)
    throw cursor.refuse("bad-option", { start, end: cursor.at }, "takes only figures.");
  const tokens = scanBrackets(cursor, start, "bad-option");
  return { kind: "group", start, end: cursor.at, name, tokens };
}

/** An input of a rate, which may be `peer(…)` or `rd=bond(…)`. */
function scanInput(cursor: Cursor, place: Place): Token | undefined {
  const start = cursor.at;
  const key = cursor.take(DERIVED_COST)?.[1].toLowerCase();
  if (!key) return scanGroup(cursor, INPUTS) ?? scanOption(cursor, place);
  const group = scanGroup(cursor, /(\w+) *\(/y);
  return group && { kind: "option", start, end: cursor.at, key, quotedKey: false, valueStart: group.start, group };
}

/** Scans the tokens after an opening bracket, up to the closing one. `code` is for the refusal if there is none. */
function scanBrackets(cursor: Cursor, start: number, code: string): Token[] {
  const opening = { start, end: cursor.at };
  const tokens: Token[] = [];
  while (cursor.take(/ */y) && !cursor.take(/\)/y)) {
    if (cursor.at >= cursor.text.length || tokens.length > 100)
      throw cursor.refuse(code, opening, "needs a closing bracket.");
    const token = scanToken(cursor, "brackets");
    if (token) tokens.push(token);
  }
  return tokens;
}

function scanMarkedRate(cursor: Cursor): RateToken | undefined {
  const start = cursor.at;
  if (!cursor.take(/(?:at +)?@ *|at +|at(?=\d)|rate *[=:] *@?|rate +/iy) && !cursor.peek(MODEL)) return undefined;
  const opening = cursor.take(MODEL);
  if (opening) {
    const method = METHODS.find((each) => each === mainSpelling(opening[1])) ?? "capm";
    const tokens = scanBrackets(cursor, start, "bad-rate");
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
  const unit = rate.figures && scanPer(cursor);
  const per = unit === "yearly" ? undefined : unit;
  const periods = scanCount(cursor, start);
  return { kind: "rate", start, end: cursor.at, ...rate, per, periods };
}

/** The refusal for a word that makes no token, with a fix where the slip is a common one. */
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
