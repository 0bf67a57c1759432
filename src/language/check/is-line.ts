/** Tells a line of the language, even one with a mistake in it, from other words. */

import { MODEL_INPUTS, PREMIUM_KEYWORDS } from "../../request/rate-model.js";
import type { Command } from "../../request/request.js";
import { isLeverageAlone } from "../parse/rate/leverage.js";
import { opensCase } from "../scan/cases.js";
import { scan } from "../scan/scan.js";
import type { Token } from "../scan/tokens.js";
import { BARE_WORDS, LIFE_KEYS, PROJECT_KEYS } from "../vocabulary.js";

/** Nothing longer is a sentence, and it is not worth scanning again. */
const LONGEST_OTHER = 10_000;
const OWN_WORDS: readonly string[] = [
  ...BARE_WORDS,
  "vs",
  "capm",
  "wacc",
  "buildup",
  "implied",
  "bond",
  "dividend",
  "real",
];
const RATE_KEYS = [
  ...Object.keys(MODEL_INPUTS),
  ...PREMIUM_KEYWORDS,
  ..."d/e inflation per price coupon next last growth region".split(" "),
];

/** True where it holds something that only the language has, or has one of the language's marks and no other words. */
export function isLine(command: Command, text: string): boolean {
  if (text.length > LONGEST_OTHER) return true;
  const { cursor, tokens } = scan(text, command);
  if (command === "rate" && isLeverageAlone(tokens)) return true;
  const hasRate = tokens.some(({ start }) => cursor.text[start] === "@");
  const hasKey = (keys: readonly string[]): boolean =>
    tokens.some((token) => token.kind === "option" && keys.includes(token.key));

  const keys = command === "rate" ? RATE_KEYS : PROJECT_KEYS;
  const hasRun = tokens.some((token) => token.kind === "flow" && token.count !== undefined);
  const isOnlyOurs = (token: Token, at: number): boolean => {
    if (opensCase(tokens, at) && tokens[at + 1].kind === "title" && tokens[at + 2]?.kind === "option") return true;
    if (token.kind === "word") return token.text === "vs" && hasRun && hasRate;
    if (token.kind === "bad") return token.refusal.code === "dash-range" && hasRate;
    if (token.kind === "flow") return token.figures[0].formula !== undefined && tokens[at - 1]?.kind === "line";
    if (token.kind === "line") return hasRate && (token.word !== undefined || hasKey(Object.keys(LIFE_KEYS)));
    return (
      (token.kind === "rate" && token.model !== undefined) || token.kind === "group" || token.kind === "correlation"
    );
  };
  const isOtherWord = (token: Token): boolean => {
    if (token.kind === "word") return !OWN_WORDS.includes(token.text);
    if (token.kind === "option") return !keys.includes(token.key) && !token.quotedKey;
    return token.kind === "line" || (token.kind === "bad" && token.refusal.code === "bad-number");
  };
  const isBareList =
    tokens.length > 1 && tokens.every((token) => token.kind === "flow" && token.label === undefined && !token.date);
  const hasMark =
    isBareList || hasRate || hasRun || (hasKey(keys) && (command !== "rate" || tokens[0].kind === "word"));
  return tokens.some(isOnlyOurs) || /\bloan\( *\w+=/i.test(text) || (hasMark && !tokens.some(isOtherWord));
}
