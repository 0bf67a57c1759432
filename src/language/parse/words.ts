/** Reads an option's value, and refuses words that are unknown, repeated or out of place. */
import { INDUSTRIES } from "../../finance/rules-of-thumb.js";
import type { Measure } from "../../request/measure.js";
import type { Span } from "../../request/offer.js";
import type { Refusal } from "../../request/refusal.js";
import type { Quantity } from "../../request/request.js";
import { closestKnownWord, didYouMean } from "../../text/spelling.js";
import { listOf } from "../../text/words.js";
import type { Cursor } from "../scan/cursor.js";
import { certainValue, quantityFromFigures } from "../scan/quantity.js";
import { enquote } from "../scan/text.js";
import type { OptionToken, TextToken, Token, TypedFigure } from "../scan/tokens.js";
import { mainSpelling } from "../vocabulary.js";

/** Advice for an unknown word, by how the word starts. */
const ADVICE: [RegExp, string][] = [
  [
    /^(?:week|dai|day|fortnight)/i,
    "Periods are `monthly`, `quarterly`, `semiannual` or `yearly`; for any other timing, give dates.",
  ],
  [/^(?:per|a|each|every|mo|pm)\b/i, "Write monthly flows as `5k x24 monthly`, and a monthly rate as `@1%/month`."],
  [/^(?:for|over|years?|yrs?)\b/i, "Write 350k for 8 years as `350k x8`."],
  [/^(?:minus|less|negative)\b/i, "Write money out as `-50k`."],
];

const GENERAL_ADVICE =
  "A line is the outlay, the flows and the rate, as in `500k 120k x6 @10%`; a title goes in quotes.";

/** Words that say what an amount is. Text that has one is never offered as a title, since its meaning would be lost. */
const FINANCIAL_WORDS =
  /\b(?:invest\w*|spen[dt]\w*|pa(?:y|id)\w*|costs?|get\w*|receiv\w*|borrow\w*|loan|lend\w*|sav(?:e|es|ings?)|earn\w*|sell|sold|buy|bought|income|revenue|inflows?|outlay|returns?|cash|flows?|years?|months?|minus|negative|rate|value|npv|irr|dcf|pv|fv|wacc|capm|what|how|is|if)\b/i;

/** Refuses the second use of a word or option. */
export function refuseRepeats(cursor: Cursor, tokens: readonly Token[]): void {
  const seen = new Set<string>();
  for (const token of tokens) {
    if (token.kind !== "option" && token.kind !== "word") continue;
    const name = token.kind === "option" ? `${token.key.toLowerCase()}=` : token.text;
    if (seen.has(name))
      throw cursor.refuse("repeated", token, `repeats \`${name}\`, which is already given. Keep one.`);
    seen.add(name);
  }
}

function optionFigures(cursor: Cursor, token: OptionToken): TypedFigure[] {
  if (!token.figures) throw cursor.refuse("bad-option", token, "needs a number after the equals sign.");
  return token.figures;
}

/** An option's value, which may be a range or a `?`. */
export function optionQuantity(cursor: Cursor, token: OptionToken, measure: Measure): Quantity {
  return quantityFromFigures(cursor, optionFigures(cursor, token), measure, token);
}

/** An option's value, which must be a single number. */
export function optionNumber(cursor: Cursor, token: OptionToken, measure: Measure): number {
  return certainValue(cursor, optionFigures(cursor, token), measure, token);
}

/** An option's value as it was typed. */
export function valueText(cursor: Cursor, { valueStart, end }: OptionToken): string {
  return cursor.slice({ start: valueStart, end });
}

export function unknownOption(cursor: Cursor, token: OptionToken, keys: readonly string[], otherwise: string): Refusal {
  const meant = closestKnownWord(token.key, keys);
  const replacement = meant && `${meant}=${valueText(cursor, token)}`;
  const cause = `is not an option here.${meant ? didYouMean(`${meant}=`) : ` ${otherwise}`}`;
  return cursor.refuse("unknown-option", token, cause, replacement);
}

/** `following` is the rest of the tokens, which may be the word's value or more of an unquoted title. */
export function unknownWord(
  cursor: Cursor,
  token: TextToken,
  following: readonly Token[],
  known: { words: readonly string[]; keys: readonly string[] },
): Refusal {
  const [next] = following;
  if (known.keys.includes(token.text)) {
    const span = { start: token.start, end: next?.end ?? token.end };
    const replacement = next && `${token.text}=${cursor.slice(next)}`;
    return cursor.refuse("bad-option", span, `needs an equals sign and a value: \`${token.text}=…\`.`, replacement);
  }
  const isUnknown = (other: Token): boolean =>
    other.kind === "word" && !known.words.includes(other.text) && !/^x\d/.test(other.text);
  const phraseEnd = following.findIndex((other) => !isUnknown(other));
  const phrase = following.slice(0, phraseEnd < 0 ? undefined : phraseEnd);
  const meant = phrase.length === 0 ? closestKnownWord(token.text, known.words) : undefined;
  if (meant) return cursor.refuse("unknown-word", token, `is not a word that I know.${didYouMean(meant)}`, meant);
  const span = { start: token.start, end: phrase.at(-1)?.end ?? token.end };
  // Leaving the words out would give a valid line for another project, so that is never offered.
  const typed = cursor.slice(span);
  const mayBeTitle = token.start === 0 && following.length > phrase.length && !FINANCIAL_WORDS.test(typed);
  const advice = mayBeTitle
    ? "If it is a title, put it in quotes."
    : (ADVICE.find(([pattern]) => pattern.test(typed))?.[1] ?? GENERAL_ADVICE);
  const fix = mayBeTitle ? enquote(typed) : undefined;
  return cursor.refuse("unknown-word", span, `is not part of the language. ${advice}`, fix);
}

/** Looks up an industry that has a rule of thumb. In a fix, `prefix` and the corrected name replace the `token`. */
export function readIndustry(cursor: Cursor, name: string, token: Span, prefix: string): string {
  const industry = industryKey(name);
  const names = Object.keys(INDUSTRIES);
  if (names.includes(industry)) return industry;
  const meant = closestKnownWord(industry, names);
  const cause = `names no industry that I have a range for.${didYouMean(meant) || ` There are ${listOf(names)}.`}`;
  throw cursor.refuse("unknown-industry", token, cause, meant && prefix + meant);
}

/** The key in `INDUSTRIES` that a typed name would have: "Real estate" gives "real-estate". */
export function industryKey(name: string): string {
  return mainSpelling(name).replace(/[ _]/g, "-");
}
