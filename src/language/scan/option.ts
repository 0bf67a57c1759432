/** Reads `key=value`. */

import { OPTIONS } from "../../conventions/all-conventions.js";
import { LIMITS } from "../../request/limits.js";
import { AMOUNT_KEYS, mainSpelling, PROJECT_KEYS, TABLE_KEYS } from "../vocabulary.js";
import type { Cursor } from "./cursor.js";
import { readFigures, type TypedFigure } from "./figure.js";
import { scanBase, scanRun } from "./flow.js";
import { unquote } from "./text.js";
import type { FlowToken, OptionToken } from "./tokens.js";

const QUOTED = /"·*"/y;
const PUBLISHED_KEYS = ["rf", "beta", "erp", "country", "region"];
/** It may have several words, up to the next input. */
const NAME =
  /(?!lognormal|chance)\p{L}[\p{L}\d/&.'-]*(?: (?!(?:real|nominal|capm|wacc|build-?up)\b(?! estate))\p{L}[\p{L}&.'-]*(?= *\)|$| (?! *[=(]))){0,5}/iuy;

export function scanOption(cursor: Cursor, place: "project" | "rate" | "brackets"): OptionToken | undefined {
  const start = cursor.at;
  const match = cursor.take(/("·*"|[dD]\/[eE]|\p{L}[\p{L}\d_-]*) *= */uy);
  if (!match) return undefined;
  const quotedKey = match[1].startsWith('"');
  const key = quotedKey ? unquote(cursor.source.slice(start, start + match[1].length)) : mainSpelling(match[1]);
  const valueStart = cursor.at;
  const flows =
    place === "project" && !quotedKey && !PROJECT_KEYS.includes(key) ? scanDriver(cursor, start) : undefined;
  if (flows)
    return { kind: "option", start, end: cursor.at, key, quotedKey, valueStart, figures: flows[0].figures, flows };
  let figures: TypedFigure[] | undefined;
  let text: string | undefined;
  if (cursor.take(QUOTED)) text = unquote(cursor.source.slice(valueStart, cursor.at));
  else if ([...TABLE_KEYS, "as-of", "year-end"].some((each) => each === key))
    text = cursor.take(/[^ ]+/y) ? cursor.source.slice(valueStart, cursor.at) : undefined;
  else if (place !== "project" && !quotedKey && PUBLISHED_KEYS.includes(key) && cursor.take(NAME))
    text = cursor.source.slice(valueStart, cursor.at);
  else {
    figures =
      OPTIONS[key]?.suffix === "x"
        ? scanMultiple(cursor)
        : readFigures(cursor, AMOUNT_KEYS.has(key) && !quotedKey ? "amount" : "ratio");
    if (!figures)
      text = cursor.take(
        /(?:real estate|straight: \d+|macrs \d+|(?:declining|reducing):? [\d.,]+%|[a-z][\w:.,%-]*)(?![\w=])/iy,
      )?.[0];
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

/** One flow, or several in square brackets, which the text for matching has as spaces. */
function scanDriver(cursor: Cursor, start: number): FlowToken[] | undefined {
  const next = (): FlowToken | undefined => {
    const based = scanBase(cursor);
    const figures = based ? undefined : readFigures(cursor, "amount");
    return figures ? scanRun(cursor, figures) : based;
  };
  if (!cursor.source.slice(start, cursor.at).includes("[")) {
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
