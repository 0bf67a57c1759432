/** Wildcard patterns: `*` is any text, `?` is any one character, and `~` escapes `*`, `?` or `~`. Case is ignored. */

import { cannotCompute } from "../parse.js";
import type { Scalar } from "../values.js";

/** Excel's own limit. */
const LONGEST_PATTERN = 255;
/** The limit on one pattern's length times the length of all the text that it is tried on. */
const MOST_COMPARISONS = 20_000_000;

/** Splits a pattern at its stars into regular expressions' sources. None has a quantifier, so none can backtrack. */
function piecesIn(pattern: string): string[] {
  if (pattern.length > LONGEST_PATTERN) throw cannotCompute("looks for a pattern of more than 255 characters");
  const pieces = [""];
  for (const [token] of pattern.matchAll(/~[*?~]|./gs)) {
    if (token === "*") pieces.push("");
    else pieces[pieces.length - 1] += token === "?" ? "." : token.slice(-1).replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
  }
  return pieces;
}

/** Returns a search for the pieces in order, which gives the index of the first piece, or −1. */
function finder(pieces: readonly string[]): (text: string, from: number) => number {
  const expressions = pieces.map((piece) => new RegExp(piece, "gis"));
  const { length } = pieces.join("*");
  let comparisons = 0;
  return (text, from) => {
    comparisons += length * text.length;
    if (comparisons > MOST_COMPARISONS) throw cannotCompute("looks for a pattern in more text than I can search");
    let start: number | undefined;
    let next = from;
    for (const expression of expressions) {
      expression.lastIndex = next;
      const found = expression.exec(text);
      if (!found) return -1;
      start ??= found.index;
      next = expression.lastIndex;
    }
    return start ?? from;
  };
}

/** The index at which the pattern is first found, or −1. */
export function searchFor(pattern: string, text: string, from: number): number {
  return finder(piecesIn(pattern))(text, from);
}

/** Returns a test for a value: text must match the whole of a text pattern, and anything else must be identical. */
export function wildcardTest(pattern: Scalar): (value: Scalar) => boolean {
  if (typeof pattern !== "string") return (value) => value === pattern;
  if (!/[*?~]/.test(pattern)) {
    const wanted = pattern.toLowerCase();
    return (value) => typeof value === "string" && value.length === pattern.length && value.toLowerCase() === wanted;
  }
  const pieces = piecesIn(pattern);
  pieces[0] = `^${pieces[0]}`;
  pieces[pieces.length - 1] += "$";
  const find = finder(pieces);
  return (value) => typeof value === "string" && find(value, 0) === 0;
}
