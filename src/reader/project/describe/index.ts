/** Gives each frequency, timing, duration and growth in a sentence to the amount that it is about. */
import type { Percentages } from "../../percentages.js";
import type { Sentence } from "../../sentence.js";
import type { Amount, Described } from "../amount.js";
import { amountsIn } from "./figures.js";
import { attachFlag } from "./flags.js";
import { attachGrowth } from "./growth.js";
import { Owners } from "./owners.js";
import { addException, attachFrequency, attachSpan, attachWhen } from "./timing.js";

export function describe(sentence: Sentence, percentages: Percentages, isValuation = false): Described {
  const owners = new Owners(sentence, { amounts: amountsIn(sentence, percentages, isValuation) });
  const put = <Key extends "from" | "until" | "count">(
    at: number,
    owner: Amount | undefined,
    key: Key,
    value: Amount[Key],
  ): void => {
    if (!owner || (owner[key] !== undefined && owner[key] !== value)) return;
    owner[key] = value;
    sentence.use(at);
  };
  sentence.parts.forEach((part, at) => {
    const amount = owners.byPlace.get(at);
    if (amount) owners.pass(amount);
    else if (sentence.isUsed(at)) return;
    else if (part.kind === "frequency") attachFrequency(owners, part, at);
    else if (part.kind === "count") put(at, owners.inClause(at, false), "count", part.count);
    else if (part.kind === "span") attachSpan(owners, part, at);
    else if (part.kind === "when" && part.edge) put(at, owners.inClause(at, false) ?? owners.lastRun, part.edge, part);
    else if (part.kind === "when") attachWhen(owners, part, at);
    else if (part.kind === "figure") attachGrowth(owners, percentages, at, isValuation);
    else if (part.kind === "flag" && part.flag === "except") addException(owners, at);
    else if (part.kind === "flag") attachFlag(owners, part.flag, at);
  });
  return owners.described;
}
