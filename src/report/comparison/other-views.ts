/** Suggests a word that a comparison's line lacks, and that would rank the options another way. */

import type { Result } from "../../analysis/analyse.js";
import { HALF_CENT } from "../../finance/decimal.js";
import { moneyIn } from "../../text/numbers.js";

export interface OtherView {
  word: "repeatable" | "divisible";
  /** How the answer would change. Undefined if it would stay the same. */
  effect?: string;
}

export function suggestOtherView(result: Result): OtherView | undefined {
  if (result.kind !== "comparison" || result.solved) return undefined;
  const { repeatable, divisible, currency } = result.request;
  const { funding, scenarios, bestIfRepeated, ranked } = result.comparison;
  if (repeatable || divisible || scenarios) return undefined;
  if (funding) {
    const total = moneyIn(currency).spoken(funding.totalIfDivisible);
    const gains = funding.totalIfDivisible - funding.totalNpv >= HALF_CENT;
    return {
      word: "divisible",
      effect: gains ? `If part of a project may be taken, the budget adds ${total}.` : undefined,
    };
  }
  const effect =
    bestIfRepeated !== ranked[0] ? `If each can be repeated, ${bestIfRepeated?.title} is best.` : undefined;
  return bestIfRepeated && { word: "repeatable", effect };
}
