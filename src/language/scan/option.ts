/** Reads `key=value`. */

import { OPTIONS } from "../../conventions/all-conventions.js";
import { LIMITS } from "../../request/limits.js";
import { AMOUNT_KEYS, mainSpelling, PROJECT_KEYS, TABLE_KEYS } from "../vocabulary.js";
import type { Cursor } from "./cursor.js";
import { readFigures } from "./figure.js";
import { scanBase, scanRun } from "./flow.js";
import { scanQuoted, unquote } from "./text.js";
import type { FlowToken, OptionToken, TypedFigure } from "./tokens.js";

/** Where a token stands: in a project's line, in a line for `/rate`, or inside brackets such as `capm(…)`. */
export type Place = "project" | "rate" | "brackets";

const KEY = /("·*"|[dD]\/[eE]|\p{L}[\p{L}\d_-]*) *= */uy;
/** Their values are taken as typed, up to the next space. */
const VERBATIM_KEYS: readonly string[] = [...TABLE_KEYS, "as-of", "year-end"];
/** One word, or one of the few settings that may be typed with a space. */
const SETTING = /(?:real estate|straight: \d+|macrs \d+|(?:declining|reducing):? [\d.,]+%|[a-z][\w:.,%-]*)(?![\w=])/iy;
const PUBLISHED_KEYS = ["rf", "beta", "erp", "country", "region"];
/**
 * The name of a published figure, such as `United Kingdom`. It may have several words, and ends before the next input.
 */
const PUBLISHED_NAME =
  /(?!lognormal|chance)\p{L}[\p{L}\d/&.'-]*(?: (?!(?:real|nominal|capm|wacc|build-?up)\b(?! estate))\p{L}[\p{L}&.'-]*(?= *\)|$| (?! *[=(]))){0,5}/iuy;

export function scanOption(cursor: Cursor, place: Place): OptionToken | undefined {
  const start = cursor.at;
  const match = cursor.take(KEY);
  if (!match) return undefined;
  const quotedKey = match[1].startsWith('"');
  const key = quotedKey ? unquote(cursor.source.slice(start, start + match[1].length)) : mainSpelling(match[1]);
  const head = { kind: "option", start, key, quotedKey, valueStart: cursor.at } as const;
  const mayBeDriver = place === "project" && !quotedKey && !PROJECT_KEYS.includes(key);
  const flows = mayBeDriver ? scanDriver(cursor, start) : undefined;
  const value = flows ? { figures: flows[0].figures, flows } : scanOptionValue(cursor, head, place);
  if (value) return { ...head, end: cursor.at, ...value };
  cursor.at = start + match[0].trimEnd().length;
  throw cursor.refuse("bad-option", cursor.wordFrom(start), "needs a value after the equals sign.");
}

function scanOptionValue(
  cursor: Cursor,
  { key, quotedKey }: Pick<OptionToken, "key" | "quotedKey">,
  place: Place,
): Pick<OptionToken, "figures" | "text"> | undefined {
  const start = cursor.at;
  const quoted = scanQuoted(cursor);
  if (quoted !== undefined) return { text: quoted };
  if (VERBATIM_KEYS.includes(key)) return cursor.take(/[^ ]+/y) ? { text: cursor.typedSince(start) } : undefined;
  if (place !== "project" && !quotedKey && PUBLISHED_KEYS.includes(key) && cursor.take(PUBLISHED_NAME))
    return { text: cursor.typedSince(start) };
  const sense = AMOUNT_KEYS.has(key) && !quotedKey ? "amount" : "ratio";
  const figures = OPTIONS[key]?.suffix === "x" ? scanMultiple(cursor) : readFigures(cursor, sense);
  if (figures) return { figures };
  const text = cursor.take(SETTING)?.[0];
  return text === undefined ? undefined : { text };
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

/**
 * Reads a driver's value: one flow, or several in square brackets. The brackets are looked for in `cursor.source`,
 * because `simplify` has turned them into spaces in `cursor.text`.
 */
function scanDriver(cursor: Cursor, start: number): FlowToken[] | undefined {
  const next = (): FlowToken | undefined => {
    const based = scanBase(cursor);
    const figures = based ? undefined : readFigures(cursor, "amount");
    return figures ? scanRun(cursor, figures) : based;
  };
  if (!cursor.typedSince(start).includes("[")) {
    const only = next();
    return only && [only];
  }
  const close = cursor.source.indexOf("]", start);
  const flows: FlowToken[] = [];
  while (cursor.take(/ */y) && cursor.at < close && flows.length <= LIMITS.flows) {
    const flow = next();
    if (!flow || !cursor.peek(/ /y)) break;
    flows.push(flow);
  }
  if (close < 0 || cursor.at < close || flows.length === 0) {
    const cause = "needs figures between square brackets, as in `units=[10k 20k 35k]`.";
    throw cursor.refuse("bad-option", close < 0 ? cursor.wordFrom(start) : { start, end: close + 1 }, cause);
  }
  cursor.at = close + 1;
  return flows;
}
