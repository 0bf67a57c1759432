/**
 * The test that a change must pass to be sure. Rules take words from anywhere in a clause, so one can be taken and
 * its meaning lost. A clause is therefore sure only if it has room for no second meaning.
 */

import { isForeign } from "../../lexicon/prose/nouns.js";
import type { Token } from "../../reader/tokens.js";
import type { Change, NamedInput } from "../change.js";
import type { Scene } from "./rules/scene.js";
import { isHarmless } from "./tokens.js";

/** Beside a name, these say the same thing again: "wages cost", "lease payments", "units growing". */
const RESTATING = /^(?:costs?|expensive|spend|revenue|prices?|payments?|value|rate|growth|grow(?:s|ing)?)$/;

/** Whether a word for a time left its mark on a change: one that is only a new figure has none. */
function isHonoured(token: Token, changes: readonly Change[], inputs: readonly NamedInput[]): boolean {
  return changes.some((change) => {
    const input = "input" in change ? inputs.find(({ id }) => id === change.input) : undefined;
    if (!input || ["life", "period", "growth", "loan years"].includes(input.role)) return true;
    if (token.kind === "frequency") return input.every !== undefined || input.unit === "rate" || change.kind === "set";
    return token.kind === "when" && token.first === 1 && input.role !== "salvage";
  });
}

/** Records what stands between a clause, as the rules left it, and certainty. `changes` are those that it made, if it was read. */
export function weigh({ clause, inputs, choices }: Scene, changes: readonly Change[] | undefined): void {
  const isRead = changes !== undefined;
  const times = clause.tokens.filter(({ kind }) => kind === "when" || kind === "duration" || kind === "frequency");
  if (changes)
    choices.unknown.push(
      ...times.filter((token) => !clause.rest.includes(token) && !isHonoured(token, changes, inputs)),
    );
  const [name, ...others] = clause.names.filter((words) => !words.every(({ text }) => RESTATING.test(text)));
  choices.unknown.push(...(name ? others.flat() : []));
  // An everyday noun is harmless as the subject, in "the machine costs 40k". Elsewhere it may be something new.
  const subjectEnd = Math.min(...clause.names.flat().map(({ start }) => start));
  const isSubject = (token: Token): boolean =>
    clause.names.length > 0 && clause.rest.includes(token) && token.start < subjectEnd;
  for (const token of [clause, ...clause.context].flatMap(({ rest }) => rest)) {
    // A second figure in the clause may be the one that was meant.
    if ((isRead && token.kind === "figure") || token.text === "or" || isForeign(token.text)) choices.stop(token);
    else if (!isHarmless(token, isSubject(token))) choices.unknown.push(token);
  }
}
