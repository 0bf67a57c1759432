/** A word that a comparison does not have, and that would rank it another way. */
import type { Result } from "../../analysis/analyse.js";
import { moneyIn } from "../../text/numbers.js";

export interface OtherView {
  word: "repeatable" | "divisible";
  /** What it would change, where it changes the answer. */
  effect?: string;
}

export function otherViewOf(result: Result): OtherView | undefined {
  if (result.kind !== "comparison" || result.solved) return undefined;
  const { repeatable, divisible, currency } = result.request;
  const { funding, scenarios, bestIfRepeated, ranked } = result.comparison;
  if (repeatable || divisible || scenarios) return undefined;
  if (funding) {
    const total = moneyIn(currency).spoken(funding.totalIfDivisible);
    const gains = funding.totalIfDivisible - funding.totalNpv >= 0.005;
    return {
      word: "divisible",
      effect: gains ? `If part of a project may be taken, the budget adds ${total}.` : undefined,
    };
  }
  const effect =
    bestIfRepeated !== ranked[0] ? `If each can be repeated, ${bestIfRepeated?.title} is best.` : undefined;
  return bestIfRepeated && { word: "repeatable", effect };
}
