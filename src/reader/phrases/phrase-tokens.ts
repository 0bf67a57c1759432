/** Turns scanned words into typed tokens: corrects typos, then matches the phrase tables. */
import { FREQUENCY_MONTHS, PER_MONTHS, UNIT_MONTHS } from "../../lexicon/periods.js";
import { isForeign, isNeutral } from "../../lexicon/prose/nouns.js";
import { quote } from "../../text/words.js";
import type { Choices } from "../choices.js";
import { Rewriter, wordsIn } from "../patterns.js";
import type { Meaning, Token } from "../tokens.js";
import type { Trace } from "../trace.js";
import type { Word } from "../words.js";
import { FIGURE_PHRASES } from "./figures.js";
import { LABEL_PHRASES } from "./labels.js";
import { OTHER_PHRASES, SKIPPED } from "./others.js";
import { QUESTION_PHRASES } from "./questions.js";
import { correctTypo } from "./spelling.js";
import { TIME_PHRASES } from "./time.js";

const TELLING = { ...TIME_PHRASES, ...QUESTION_PHRASES, ...LABEL_PHRASES };
const PASSES = [new Rewriter({ ...TELLING, ...OTHER_PHRASES }), new Rewriter(FIGURE_PHRASES)];

const SHORT_WORD = 5;

let vocabulary: { known: Set<string>; telling: string[] } | undefined;

/** Corrects a typo, but only to a word that affects the reading. */
function mended(word: string): string | undefined {
  if (!vocabulary) {
    const periods = [UNIT_MONTHS, FREQUENCY_MONTHS, PER_MONTHS].flatMap(Object.keys);
    const telling = [...new Set([...periods, ...wordsIn(TELLING), "the", "except"])];
    vocabulary = { telling, known: new Set([...telling, ...wordsIn(OTHER_PHRASES), ...SKIPPED]) };
  }
  const isStrange = /^\p{L}/u.test(word) && !vocabulary.known.has(word) && !isNeutral(word) && !isForeign(word);
  return isStrange ? correctTypo(word, vocabulary.telling) : undefined;
}

function wordMeaning({ figure, title, ordinal, date }: Word): Meaning {
  if (figure) return { kind: "figure", ...figure };
  return title === undefined ? { kind: "word", ordinal, date } : { kind: "title", title };
}

/** Makes a token of each word that may matter. No phrases are matched yet. */
export function wordTokens(words: readonly Word[], source: string, choices: Choices, trace: Trace): Token[] {
  return words.flatMap((word): Token[] => {
    const { text, start, end } = word;
    // The "only" of "interest only" must not be skipped.
    if ((SKIPPED.has(text) && !/interest.only$/i.test(source.slice(0, end).slice(-13))) || isPicture(text)) {
      trace.note("a word that is skipped", word);
      return [];
    }
    // The parser asks about a mistyped option, such as `salvge=5k`.
    const meant = word.figure || source[end] === "=" ? undefined : mended(text);
    if (meant) {
      trace.note("a slip of the fingers", word);
      // A short word with a letter missing is often another word.
      const said = `I took ${quote(text)} for “${meant}”.`;
      if (text.length > SHORT_WORD) choices.remarks.push(said);
      else choices.guess(said);
    }
    return [{ ...wordMeaning(word), text: meant ?? text, start, end }];
  });
}

function isPicture(text: string): boolean {
  return /^[\p{Extended_Pictographic}\p{M}]/u.test(text);
}

export function phraseTokens(words: readonly Token[], trace: Trace): Token[] {
  const tokens = PASSES.reduce((given, pass) => pass.rewrite(given, trace), words);
  return tokens.map((token) => {
    if (token.kind !== "word" || !isNeutral(token.text)) return token;
    trace.note("a neutral noun", token);
    return { ...token, kind: "noun" };
  });
}
