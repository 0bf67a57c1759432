/** What to say of words that make no line. The parser's first complaint about a whole sentence would be beside the point. */
import { Refusal } from "../request/refusal.js";
import type { Command } from "../request/request.js";

const OF_PROJECTS =
  "Say what goes out, what comes in and when, and the rate, as in “invest 500k, get 120k a year for 6 years, at 10%”.";
const OF_RATES =
  "Name each part, as in “cost of equity 11%, cost of debt 6%, 40% debt, tax 25%”. `/rate industry` has typical rates, and `/rate help` has examples.";

export function inPlainWords(refusal: Refusal, command: Command, text: string): Refusal {
  const words = text.slice(0, 2000).match(/\b(?:a|an|the|for|and|of|is|we|i|it|to|my|our)\b(?! *[=:])/gi) ?? [];
  if (words.length < 2 || refusal.details.offers?.length) return refusal;
  const advice = command === "rate" ? OF_RATES : OF_PROJECTS;
  return new Refusal(refusal.code, `I could not tell what each figure is. ${advice}`, refusal.details);
}

/** Sentences have no words for peers' betas, and any reading of one would drop them. */
export function adviceOnPeers(refusal: Refusal, command: Command, text: string): Refusal | undefined {
  if (command !== "rate" || !/\b(?:peers?|comps|comparables?|(?:un|re)-?lever)\b(?!\()/i.test(text)) return undefined;
  const example = "capm rf=4.5% erp=5% peer(beta=1.4 d/e=0.6) peer(beta=1.1 d/e=0.2) d/e=0.4 tax=25%";
  const advice = `Give each beta with its own debt to equity, and then yours, as in \`${example}\`. For a beta that is unlevered already, write \`unlevered=0.9\`.`;
  return new Refusal(refusal.code, advice, refusal.details);
}
