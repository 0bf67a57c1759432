/**
 * The test that a change must pass to be sure. Rules take words from anywhere in a clause, so one can be taken and
 * its meaning lost. A clause is therefore sure only if it has room for no second meaning.
 */

import { isForeign } from "../../lexicon/prose/nouns.js";
import type { Choices } from "../../reader/choices.js";
import type { Token } from "../../reader/tokens.js";
import type { Clause } from "./clause.js";
import { isHarmless } from "./tokens.js";

/** Beside a name, these say the same thing again: "wages cost", "lease payments", "units growing". */
const RESTATING = /^(?:costs?|expensive|spend|revenue|prices?|payments?|value|rate|growth|grow(?:s|ing)?)$/;

/** Records what stands between a clause, as the rules left it, and certainty. `isRead` if it made a change. */
export function weigh(clause: Clause, isRead: boolean, choices: Choices): void {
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
