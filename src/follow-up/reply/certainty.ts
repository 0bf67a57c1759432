/**
 * Decides whether a clause was read with certainty. Rules consume words from anywhere in a clause, so a word can be
 * consumed and its meaning lost. A clause is therefore sure only if nothing in it could carry a second meaning.
 */

import { isForeign } from "../../lexicon/prose/nouns.js";
import type { Token } from "../../reader/tokens.js";
import type { Change, NamedInput } from "../change.js";
import { inputChangedBy } from "../change.js";
import type { Scene } from "./rules/scene.js";
import { isHarmless } from "./tokens.js";

/** Next to a name, these words do not name a second input: "wages cost", "lease payments", "units growing". */
const RESTATING = /^(?:costs?|expensive|spend|revenue|prices?|payments?|value|rate|growth|grow(?:s|ing)?)$/;

/** Whether a time expression ("in year 3", "a month") had an effect on any of the changes. */
function isHonoured(token: Token, changes: readonly Change[], inputs: readonly NamedInput[]): boolean {
  return changes.some((change) => {
    const input = inputChangedBy(change, inputs);
    if (!input || ["life", "period", "growth", "loan years"].includes(input.role)) return true;
    if (token.kind === "frequency") return input.every !== undefined || input.unit === "rate" || change.kind === "set";
    return token.kind === "when" && token.first === 1 && input.role !== "salvage";
  });
}

/** Records the clause's doubtful words in `choices`. `changes` is undefined if no rule could read the clause. */
export function recordDoubts({ clause, inputs, choices }: Scene, changes: readonly Change[] | undefined): void {
  const isRead = changes !== undefined;
  const times = clause.tokens.filter(({ kind }) => kind === "when" || kind === "duration" || kind === "frequency");
  if (changes)
    choices.unknown.push(
      ...times.filter((token) => !clause.rest.includes(token) && !isHonoured(token, changes, inputs)),
    );
  // A clause changes one input, so any further name was not acted on.
  const names = clause.names.filter((words) => !words.every(({ text }) => RESTATING.test(text)));
  choices.unknown.push(...names.slice(1).flat());
  // An everyday noun is harmless as the subject, in "the machine costs 40k". Elsewhere it may be something new.
  const subjectEnd = Math.min(...clause.names.flat().map(({ start }) => start));
  const isSubject = (token: Token): boolean =>
    clause.names.length > 0 && clause.rest.includes(token) && token.start < subjectEnd;
  for (const token of clause.withContext.flatMap(({ rest }) => rest)) {
    // A second figure in the clause may be the one that was meant.
    if ((isRead && token.kind === "figure") || token.text === "or" || isForeign(token.text)) choices.stop(token);
    else if (!isHarmless(token, isSubject(token))) choices.unknown.push(token);
  }
}
