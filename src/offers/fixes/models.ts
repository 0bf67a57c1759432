/** What a model may have meant, where its formulas, labels or timings were typed as people write them. */
import type { Cursor } from "../../language/scan/cursor.js";
import { enquote } from "../../language/scan/text.js";
import type { Token } from "../../language/scan/tokens.js";
import { LIMITS } from "../../request/limits.js";
import { replacing, type Span, type Suggestion } from "../../request/offer.js";
import { clip } from "../../text/words.js";

const NAME = "[\\p{L}_][\\p{L}\\d_]*";
const TERM = `(?:${NAME}(?:\\([^()]*\\))?|[\\d$€£][\\w.,%]*|\\([^()]*\\))`;
const TIMING = "(?:in|from|until|every) (?:[a-z]+ [\\d-]+|\\d+ [a-z]+|today)";

/** Each finds some words, and gives what may stand in their place. */
const REWRITES: [pattern: RegExp, rewrite: (typed: string, ...groups: string[]) => [label: string, text: string][]][] =
  [
    [
      new RegExp(`(?<=[:=] ?)([\\d.]+%) of (${NAME})`, "giu"),
      (_, share, name) => [["", `(${share}*${name.replace(/^sales$/i, "revenue")})`]],
    ],
    [/(?<=: ?)[\d.]+%(?= |$)/g, (share) => [["", `(${share}*revenue)`]]],
    [new RegExp(`(${TIMING}) ([+-][\\d.]+%(?:/year)?)`, "gi"), (_, timing, growth) => [["", `${growth} ${timing}`]]],
    [/(?<=[\dkm)] )(?:growing|rising)(?: (?:by|at))? ([\d.]+%)/gi, (_, growth) => [["", `+${growth}`]]],
    [
      new RegExp(`(?<=[:=] ?)${TERM}(?:(?:[-+*/^]| [-+*/^] )${TERM})*(?= |$)`, "gu"),
      (typed) =>
        /(?<![\d\p{L}])\p{L}| [-+] /u.test(typed) && !/^\([^()]*\)$|\/(?:mo|y|q)[a-z]*$/.test(typed)
          ? [["", `(${typed})`]]
          : [],
    ],
    [
      /(?<=^|[^\p{L}] )((?!\w*ly |mid |vs )\p{L}[\p{L}&]*(?: [\p{L}&]+){1,3}):/gu,
      (_, name) => [
        [`${clip(name, 16)} is a cost`, `cost ${enquote(name)}:`],
        [`${clip(name, 16)} is income`, `income ${enquote(name)}:`],
      ],
    ],
  ];

/** For the words at fault, in `span`. */
export function modelFixes(cursor: Cursor, tokens: readonly Token[], span: Span): Suggestion[] {
  if (!tokens.some(({ kind }) => kind === "line") || cursor.text.length > LIMITS.expressionLength * 10) return [];
  const isWhole = (place: Span): boolean =>
    tokens.some(({ start, end, kind }) => kind === "line" && start === place.start && end === place.end);
  for (const [pattern, rewrite] of REWRITES) {
    for (const { 0: whole, 1: first, 2: second, index: start } of cursor.text.matchAll(pattern)) {
      const place = { start, end: start + whole.length };
      if (start >= span.end || place.end <= span.start || isWhole(place)) continue;
      const others = rewrite(cursor.slice(place), first, second);
      if (others.length > 0)
        return others.map(([label, text]) => ({
          label: label || undefined,
          line: cursor.with(replacing(place, text)),
        }));
    }
  }
  return [];
}
