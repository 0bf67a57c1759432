import type { Token } from "../../reader/tokens.js";
import type { NamedInput } from "../change.js";
import { Clause } from "./clause.js";
import { asksToSolve } from "./rules/solving.js";
import { namingIn } from "./targets.js";
import { isHarmless } from "./tokens.js";
import { FACTORS, LATER, OVERLOOKED, REMOVE, REPLACED, SHOULD_BE, SOLVE, TARGET_WORDS, UNCHANGED } from "./words.js";

const BREAKS = [",", ";", ".", "?", "!", "\n", "(", ")", "and", "but", "so", "then", "with", "ie", "because", "while"];

export function isValueOf({ value, unit, every = 12 }: NamedInput, token: Token): boolean {
  const said =
    token.kind === "figure"
      ? [token.value, token.value / 100, token.value * 1000]
      : token.kind === "duration"
        ? [(token.count * (token.unit || every)) / every]
        : [];
  const kindFits = token.kind === "figure" || unit === "periods";
  return kindFits && value !== undefined && said.some((each) => Math.abs(each - value) <= 1e-9 * Math.abs(value));
}

/** "Keep the rate" does, and "when we leave the site" does not. */
function saysWhatStays(clause: Clause, inputs: readonly NamedInput[]): boolean {
  const words = new Clause(clause.rest);
  if (words.has(`${SOLVE}, ${LATER}`) || !words.took(UNCHANGED)) return false;
  const { own, roles, option } = namingIn(words, inputs);
  const isNamed =
    own.length + roles.length > 0 || option !== undefined || words.has("<figure>|<duration>|<when>|<today>|else");
  return isNamed || words.rest.every((token) => isHarmless(token, false));
}

/** Each makes one change. Words that only say what stays as it is are taken out. */
export function clausesOf(tokens: readonly Token[], inputs: readonly NamedInput[]): Clause[] {
  const groups: Token[][] = [[]];
  for (const [at, token] of tokens.entries()) {
    // "The most we can pay and still make 14%" is one question.
    if (BREAKS.includes(token.text) && !(token.text === "and" && tokens[at + 1]?.text === "still")) groups.push([]);
    else groups[groups.length - 1].push(token);
  }
  const clauses = groups.filter(({ length }) => length > 0).map((group) => new Clause(group));
  const isCurrent = (token: Token): boolean => inputs.some((input) => isValueOf(input, token));
  const sizesIn = (clause: Clause): Token[] =>
    clause.rest.filter(({ kind }) => kind === "figure" || kind === "duration");
  const changes = (clause: Clause): boolean =>
    sizesIn(clause).length > 0 ||
    (!clause.has(OVERLOOKED) &&
      clause.has(
        `${SOLVE}, what|which !if|about, depreciation, ${REMOVE}, ${LATER}, ${Object.keys(FACTORS).join(", ")}, another UNIT, <frequency> longer|shorter|sooner|early|earlier, <count>`,
      )) ||
    clause.all("when").some(({ counted }) => counted === "later" || counted === "elapsed");
  for (const clause of clauses) {
    if (saysWhatStays(clause, inputs) && sizesIn(clause).every(isCurrent)) clause.rest = [];
    // In "8,200 should be 8,700", the first of two figures is the old one.
    const [first, second] = clause.all("figure");
    const isOld = (token: Token): boolean =>
      clause.leadsTo(REPLACED, token) || (token === first && second !== undefined && clause.has(SHOULD_BE));
    for (const token of sizesIn(clause).filter((each) => isCurrent(each) && isOld(each))) {
      if (!clause.leadsTo("from|than", token) || clause.has("rather"))
        clause.replaces.push(...inputs.filter((input) => isValueOf(input, token)));
      clause.drop(token);
      clause.take(`not|instead|rather|than|from, ${SHOULD_BE}`);
    }
  }
  // In "they want 85m. What rate does that imply?", the first figure is the target.
  for (const [at, clause] of clauses.entries()) {
    const earlier = clauses[at - 1];
    const isTarget = earlier && asksToSolve(clause) && clause.all("figure").length === 0 && earlier.has(TARGET_WORDS);
    if (isTarget) clause.rest.push(...earlier.drop(...earlier.all("figure")));
  }
  const acting = clauses.filter(changes);
  for (const other of clauses.filter((clause) => !acting.includes(clause)))
    (acting.find(({ tokens }) => tokens[0].start > other.tokens[0].start) ?? acting.at(-1))?.context.unshift(other);
  return acting;
}
