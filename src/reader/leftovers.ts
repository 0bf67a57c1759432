/**
 * Deals with the tokens that no rule claimed. Each one either stops the reading or makes the card ask to be checked.
 */
import { isForeign } from "../lexicon/prose/nouns.js";
import type { Sentence } from "./sentence.js";
import { isAmong, isFlag, isMoney, type Token } from "./tokens.js";
import type { Rules } from "./trace.js";

/** Tokens that are safe to ignore. */
export const LEFTOVER_RULES: Rules<[Sentence]> = {
  "a word that only joins others": (sentence) =>
    sentence.flags("of", "at", "colon", "today", "once", "in", "afterTax", "beforeTax"),
  /** "Cuts costs by 5k", and not "beats it by 6%". */
  "the size of a change": (sentence) =>
    sentence.flags("by").filter((word) => {
      const next = sentence.beside(word, 1);
      return next?.kind !== "figure" || !next.percent || isAmong(["growth", "decline"], sentence.roleOf(next));
    }),
  /** The "a unit" of "bought a unit" does not mean "per unit". */
  "a thing that is no measure": (sentence) =>
    sentence.flags("each").filter((word) => word.text.startsWith("a ") && !sentence.nearest(word, -1, isMoney)),
  /** The "what" of "what is the NPV?". */
  "a question word before what it asks for": (sentence) =>
    [...sentence.asking("open"), ...sentence.loneLabels("spend").filter(({ text }) => text === "need")].filter((word) =>
      sentence.tokens.some((token) => {
        const isAsked = token.kind === "ask" || (token.kind === "label" && !sentence.figureOf(token));
        return (
          isAsked && token.start > word.start && sentence.trace.has(token) && sentence.share("statement", word, token)
        );
      }),
    ),
};

/** Whether ignoring the token would drop a figure or answer a different question. */
function stopsReading(token: Token): boolean {
  if (token.kind === "ask") return ["payment", "future", "periods", "needed", "price", "winner"].includes(token.ask);
  if (token.kind === "word") return isForeign(token.text);
  const isShape =
    token.text !== "either" && isFlag(token, "either", "each", "except", "forever", "giveOrTake", "correction");
  return isShape || ["figure", "when", "duration", "frequency", "count", "shape"].includes(token.kind);
}

export function reportLeftovers(sentence: Sentence): void {
  const { tokens, trace, choices, source } = sentence;
  trace.each(LEFTOVER_RULES, sentence);
  for (const token of tokens) {
    // An unknown option, as in `trials=500` or `salvage=book`, was surely meant to do something.
    const isKey = source[token.end] === "=";
    if (trace.has(token) || token.kind === "filler" || token.kind === "break" || (token.kind === "noun" && !isKey))
      continue;
    if (isKey || stopsReading(token)) choices.stop(token);
    else choices.unknown.push(token);
  }
}
