/** Turns a reply into tokens, with the reader's scanner and its phrases for time. */
import type { Choices } from "../../reader/choices.js";
import { Rewriter, wordsIn } from "../../reader/patterns.js";
import { SKIPPED } from "../../reader/phrases/others.js";
import { phraseTokens } from "../../reader/phrases/phrase-tokens.js";
import { correctTypo } from "../../reader/phrases/spelling.js";
import { TIME_PHRASES } from "../../reader/phrases/time.js";
import type { Meaning, Token } from "../../reader/tokens.js";
import { Trace } from "../../reader/trace.js";
import { cursorOn, scanSentence } from "../../reader/words.js";
import { CHAT, ROLE_WORDS, YEAR_OR_MONTH } from "./words.js";

function percentage(value: number, points?: true): Meaning {
  return { kind: "figure", value, percent: true, points, signed: false, plain: false, scale: 0, hasCurrency: false };
}

const TIMES = new Rewriter({
  "a fraction in words": [
    ["a|one full|whole? point", percentage(0.01, true)],
    ["half a point|percent", percentage(0.005, true)],
    ["a|one third !UNIT", percentage(1 / 3)],
    ["a quarter &more|less|lower|higher|off", percentage(1 / 4)],
    ["a|one tenth !UNIT", percentage(1 / 10)],
    ["three quarters &of", percentage(3 / 4)],
    ["a|one fifth !UNIT", percentage(1 / 5)],
  ],
  "one more period": [["a UNIT SMALL &of|at|:", ({ numbers: [first], unit }) => ({ kind: "when", first, unit })]],
  ...TIME_PHRASES,
});
const SPELLINGS = wordsIn({ roles: Object.values(ROLE_WORDS).map((patterns) => [patterns, []] as const) });

/** `currency` is the analysis's own. A figure in another currency is flagged, and is not converted. */
export function replyTokens(source: string, choices: Choices, currency?: string): Token[] {
  // The "off" of "one-off" and the "up" of "set up" are not directions. Padding keeps every word at its offset.
  const plain = source
    .replace(/\bone[- ](?:off|time)\b/gi, (words) => "once".padEnd(words.length))
    .replace(/(?<=\b(?:sign|set|setting|ramp|end|ends|start|show|turn))[- ]up\b/gi, "   ");
  // "After tax" does not name the tax rate, so it becomes one unknown word.
  const cursor = cursorOn(plain.replace(/\b(after|before|post|pre)[- ]tax\b/gi, "$1xtax"));
  const words = scanSentence(cursor, choices).flatMap(({ figure, ordinal, date, text, start, end }): Token[] => {
    if (figure) return [{ kind: "figure", ...figure, text: source.slice(start, end).toLowerCase(), start, end }];
    const isKnown = text.length < 6 || SPELLINGS.includes(text) || isHarmless({ kind: "word", text, start, end });
    return SKIPPED.has(text) && text !== "about"
      ? []
      : [{ kind: "word", ordinal, date, text: (!isKnown && correctTypo(text, SPELLINGS)) || text, start, end }];
  });
  if (currency && cursor.currency && cursor.currency !== currency)
    choices.guess(`That is in ${cursor.currency}, and the analysis in ${currency}. I have not converted it.`);
  // A small number in words is a figure only where it counts time: not in "a used one" or "all five inflows".
  return TIMES.rewrite(words, new Trace()).map((token, at, all) => {
    const counts = all.slice(at + 1, at + 3).some(({ text }) => YEAR_OR_MONTH.test(text));
    const { text, start, end } = token;
    return /^(?:one|two|three|four|five|six)$/.test(text) && !counts ? { kind: "word", text, start, end } : token;
  });
}

/** Whether a word can be ignored. An everyday noun counts only `withNouns`, since it may name something new. */
export function isHarmless(token: Token, withNouns = true): boolean {
  // "Net debt" or "real rate" may be a different figure from the one that the input holds.
  if (/^(?:net|gross|real|nominal)$/.test(token.text)) return false;
  if (CHAT.has(token.text) || token.text === "now") return true;
  const kinds = ["filler", "break", ...(withNouns ? ["noun"] : [])];
  return token.kind === "word" && phraseTokens([token], new Trace()).every(({ kind }) => kinds.includes(kind));
}
