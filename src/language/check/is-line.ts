/** Tells a line of the language, even one with a mistake in it, from other words. */

import { METHODS } from "../../finance/rates.js";
import { MODEL_INPUTS, PREMIUM_KEYWORDS } from "../../request/rate-model.js";
import type { Command } from "../../request/request.js";
import { isLeverageAlone } from "../parse/rate/leverage.js";
import { opensCase } from "../scan/cases.js";
import { scan } from "../scan/scan.js";
import type { Token } from "../scan/tokens.js";
import { isWord } from "../scan/tokens.js";
import { BARE_WORDS, LIFE_KEYS, PROJECT_KEYS } from "../vocabulary.js";

/** Longer text is never a sentence, so it counts as a line without being scanned again. */
const LONGEST_SENTENCE = 10_000;
const OWN_WORDS: readonly string[] = [...BARE_WORDS, ...METHODS, "vs", "bond", "dividend", "real"];
const RATE_KEYS = [
  ...Object.keys(MODEL_INPUTS),
  ...PREMIUM_KEYWORDS,
  ..."d/e inflation per price coupon next last growth region".split(" "),
];

/** What the whole text has, which makes some tokens sure signs of the language. */
interface Syntax {
  /** A rate with `@`. */
  hasRate: boolean;
  /** A run, such as `350k x8`. */
  hasRun: boolean;
  /** `years=` or `months=`. */
  hasLife: boolean;
}

/** Text is a line if it has syntax that only the language has, or has some of its syntax and no words foreign to it. */
export function isLine(command: Command, text: string): boolean {
  if (text.length > LONGEST_SENTENCE) return true;
  const { cursor, tokens } = scan(text, command);
  if (command === "rate" && isLeverageAlone(tokens)) return true;
  const hasKey = (keys: readonly string[]): boolean =>
    tokens.some((token) => token.kind === "option" && keys.includes(token.key));
  const hasRate = tokens.some(({ start }) => cursor.text[start] === "@");
  const hasRun = tokens.some((token) => token.kind === "flow" && token.count !== undefined);
  const syntax = { hasRate, hasRun, hasLife: hasKey(Object.keys(LIFE_KEYS)) };
  if (tokens.some((_, at) => isUniqueToLanguage(tokens, at, syntax)) || /\bloan\( *\w+=/i.test(text)) return true;

  const keys = command === "rate" ? RATE_KEYS : PROJECT_KEYS;
  const isBareList =
    tokens.length > 1 && tokens.every((token) => token.kind === "flow" && token.label === undefined && !token.date);
  const hasOption = hasKey(keys) && (command !== "rate" || tokens[0].kind === "word");
  return (isBareList || hasRate || hasRun || hasOption) && !tokens.some((token) => isForeign(token, keys));
}

function isUniqueToLanguage(tokens: readonly Token[], at: number, { hasRate, hasRun, hasLife }: Syntax): boolean {
  const token = tokens[at];
  switch (token.kind) {
    case "word":
      if (opensCase(tokens, at)) {
        const [name, next] = tokens.slice(at + 1, at + 3);
        return name.kind === "title" && (next === undefined || next.kind === "option");
      }
      return token.text === "vs" && hasRun && hasRate;
    case "bad":
      return token.refusal.code === "dash-range" && hasRate;
    case "flow":
      return token.figures[0].formula !== undefined && tokens[at - 1]?.kind === "line";
    case "line":
      return hasRate && (token.word !== undefined || hasLife);
    case "rate":
      return token.model !== undefined;
    default:
      return token.kind === "group" || token.kind === "correlation";
  }
}

function isForeign(token: Token, keys: readonly string[]): boolean {
  if (token.kind === "word") return !OWN_WORDS.includes(token.text);
  if (token.kind === "option") return !keys.includes(token.key) && !token.quotedKey;
  return token.kind === "line" || (token.kind === "bad" && token.refusal.code === "bad-number");
}

/** Whether the text has syntax that pasted cells never have: a run, a range, a case, `vs`, or `revenue:` without tabs. */
export function cannotBeCells(text: string, tokens: readonly Token[]): boolean {
  return tokens.some(
    (token, at) =>
      isWord(token, "vs") ||
      (opensCase(tokens, at) && tokens[at + 1].kind === "title") ||
      (token.kind === "line" && token.word !== undefined && !/[^\s:] *\t *[-(\d]/.test(text)) ||
      (token.kind === "flow" && (token.count !== undefined || token.figures.length > 1)),
  );
}
