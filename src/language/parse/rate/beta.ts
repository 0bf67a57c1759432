/** The line of `/rate beta`. */
import { type BetaRequest, DATE_ORDERS, FREQUENCIES } from "../../../request/beta.js";
import { Refusal } from "../../../request/refusal.js";
import { closestKnownWord, didYouMean } from "../../../text/spelling.js";
import { quote, spaced } from "../../../text/words.js";
import { restoreTypedText } from "../../scan/text.js";

const WORDS: readonly string[] = [...FREQUENCIES, ...DATE_ORDERS, "swap"];

/**
 * Whether the text asks to estimate a beta from prices. Without files, `beta 1.2, risk-free 4%` and `beta for airlines`
 * do not.
 */
export function asksForBeta(typed: string, hasFiles = false): boolean {
  return (hasFiles ? /^beta(?:\s(?!\s*=)|$)/i : /^beta(?!\s+(?:for|of)\s)(?:\s[^\d=]*)?$/i).test(
    restoreTypedText(typed.slice(0, 200)),
  );
}

export function parseBeta(typed: string): BetaRequest {
  const words = restoreTypedText(typed).toLowerCase().split(/\s+/).slice(1);
  const unknown = words.find((word) => !WORDS.includes(word));
  if (unknown !== undefined) {
    const advice =
      didYouMean(closestKnownWord(unknown, WORDS)) || " It takes `monthly`, `weekly` or `daily`, and `swap`.";
    throw new Refusal("unknown-word", `${quote(unknown)} does not go with \`beta\`.${advice}`);
  }
  const oneOf = <Word extends string>(rivals: readonly Word[]): Word | undefined => {
    const [first, second] = rivals.filter((word) => words.includes(word));
    if (second) throw new Refusal("conflict", `Give \`${first}\` or \`${second}\`, not both.`);
    return first;
  };
  return { frequency: oneOf(FREQUENCIES) ?? "monthly", order: oneOf(DATE_ORDERS), swap: words.includes("swap") };
}

export function printBeta({ frequency, order, swap }: BetaRequest): string {
  return spaced(["beta", frequency, order, swap && "swap"]);
}
