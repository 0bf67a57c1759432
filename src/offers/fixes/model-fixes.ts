/** Fixes for a model whose formulas, labels or timings were typed in everyday notation. */
import type { Cursor } from "../../language/scan/cursor.js";
import { enquote } from "../../language/scan/text.js";
import type { Token } from "../../language/scan/tokens.js";
import { LIMITS } from "../../request/limits.js";
import { replacing, type Span, type Suggestion } from "../../request/offer.js";
import { clip } from "../../text/words.js";

const NAME = "[\\p{L}_][\\p{L}\\d_]*";
const TERM = `(?:${NAME}(?:\\([^()]*\\))?|[\\d$€£][\\w.,%]*|\\([^()]*\\))`;
const TIMING = "(?:in|from|until|every) (?:[a-z]+ [\\d-]+|\\d+ [a-z]+|today)";

/**
 * Each pattern finds some words, and its function gives their possible replacements. A lone replacement needs no label.
 */
const REWRITES: [pattern: RegExp, rewrite: (typed: string, ...groups: string[]) => [label: string, text: string][]][] =
  [
    // `cost: 40% of sales`
    [
      new RegExp(`(?<=[:=] ?)([\\d.]+%) of (${NAME})`, "giu"),
      (_, share, name) => [["", `(${share}*${name.replace(/^sales$/i, "revenue")})`]],
    ],
    // `cost: 40%`
    [/(?<=: ?)[\d.]+%(?= |$)/g, (share) => [["", `(${share}*revenue)`]]],
    // `from year 2 +3%`, with the growth after the timing
    [new RegExp(`(${TIMING}) ([+-][\\d.]+%(?:/year)?)`, "gi"), (_, timing, growth) => [["", `${growth} ${timing}`]]],
    // `100k growing by 3%`
    [/(?<=[\dkm)] )(?:growing|rising)(?: (?:by|at))? ([\d.]+%)/gi, (_, growth) => [["", `+${growth}`]]],
    // `revenue: units*price`, with no brackets
    [
      new RegExp(`(?<=[:=] ?)${TERM}(?:(?:[-+*/^]| [-+*/^] )${TERM})*(?= |$)`, "gu"),
      (typed) =>
        /(?<![\d\p{L}])\p{L}| [-+] /u.test(typed) && !/^\([^()]*\)$|\/(?:mo|y|q)[a-z]*$/.test(typed)
          ? [["", `(${typed})`]]
          : [],
    ],
    // `office rent:`, a name of several words with no kind
    [
      /(?<=^|[^\p{L}] )((?!\w*ly |mid |vs )\p{L}[\p{L}&]*(?: [\p{L}&]+){1,3}):/gu,
      (_, name) => [
        [`${clip(name, 16)} is a cost`, `cost ${enquote(name)}:`],
        [`${clip(name, 16)} is income`, `income ${enquote(name)}:`],
      ],
    ],
  ];

/** Applies the first rewrite that overlaps the words at fault, which are at `span`. */
export function modelFixes(cursor: Cursor, tokens: readonly Token[], span: Span): Suggestion[] {
  if (!tokens.some(({ kind }) => kind === "line") || cursor.text.length > LIMITS.expressionLength * 10) return [];
  const isValidLabel = (place: Span): boolean =>
    tokens.some(({ start, end, kind }) => kind === "line" && start === place.start && end === place.end);
  for (const [pattern, rewrite] of REWRITES) {
    for (const { 0: whole, 1: first, 2: second, index: start } of cursor.text.matchAll(pattern)) {
      const place = { start, end: start + whole.length };
      if (start >= span.end || place.end <= span.start || isValidLabel(place)) continue;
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
