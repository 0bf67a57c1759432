/** Splits a reply into clauses that each make one change. */
import type { Token } from "../../reader/tokens.js";
import type { NamedInput } from "../change.js";
import { Clause } from "./clause.js";
import { asksToSolve } from "./rules/solving.js";
import { namesInput, takeNamesIn } from "./targets.js";
import { isHarmless } from "./tokens.js";
import {
  FACTORS,
  LATER,
  ONE_MORE_PERIOD,
  OVERLOOKED,
  REMOVE,
  REPLACED,
  SHOULD_BE,
  SOLVE,
  TARGET_WORDS,
  UNCHANGED,
} from "./words.js";

const BREAKS = [",", ";", ".", "?", "!", "\n", "(", ")", "and", "but", "so", "then", "with", "ie", "because", "while"];

/** A clause with one of these asks for a change, even though it has no figure. */
const CHANGE_WITHOUT_FIGURE = `${SOLVE}, what|which !if|about, depreciation, ${REMOVE}, ${LATER}, ${Object.keys(FACTORS).join(", ")}, ${ONE_MORE_PERIOD}, <count>`;

/** Returns the clauses that make a change. Every other clause becomes context for the next of those, or the last. */
export function splitClauses(tokens: readonly Token[], inputs: readonly NamedInput[]): Clause[] {
  const clauses = splitAtBreaks(tokens);
  for (const clause of clauses) {
    if (saysWhatStays(clause, inputs)) clause.rest = [];
    dropOldValues(clause, inputs);
  }
  moveTargetsToQuestions(clauses);
  const acting = clauses.filter(makesChange);
  for (const other of clauses.filter((clause) => !acting.includes(clause)))
    (acting.find(({ tokens }) => tokens[0].start > other.tokens[0].start) ?? acting.at(-1))?.context.unshift(other);
  return acting;
}

/** Whether the token gives the input's value. A figure may leave off its percent sign or its thousands. */
export function holdsValue({ value, unit, every = 12 }: NamedInput, token: Token): boolean {
  const isValue = (said: number): boolean => value !== undefined && Math.abs(said - value) <= 1e-9 * Math.abs(value);
  if (token.kind === "figure") return [token.value, token.value / 100, token.value * 1000].some(isValue);
  return token.kind === "duration" && unit === "periods" && isValue((token.count * (token.unit || every)) / every);
}

function splitAtBreaks(tokens: readonly Token[]): Clause[] {
  const groups: Token[][] = [[]];
  for (const [at, token] of tokens.entries()) {
    // "The most we can pay and still make 14%" is one question.
    if (BREAKS.includes(token.text) && !(token.text === "and" && tokens[at + 1]?.text === "still")) groups.push([]);
    else groups[groups.length - 1].push(token);
  }
  return groups.filter(({ length }) => length > 0).map((group) => new Clause(group));
}

function figuresAndDurations({ rest }: Clause): Token[] {
  return rest.filter(({ kind }) => kind === "figure" || kind === "duration");
}

/** Whether a clause only says what stays the same: "keep the rate" does, but "when we leave the site" does not. */
function saysWhatStays(clause: Clause, inputs: readonly NamedInput[]): boolean {
  const words = new Clause(clause.rest);
  if (words.has(`${SOLVE}, ${LATER}`) || !words.took(UNCHANGED)) return false;
  if (!figuresAndDurations(clause).every((token) => inputs.some((input) => holdsValue(input, token)))) return false;
  const named = takeNamesIn(words, inputs);
  const hasSubject =
    namesInput(named) || named.option !== undefined || words.has("<figure>|<duration>|<when>|<today>|else");
  return hasSubject || words.rest.every((token) => isHarmless(token, false));
}

/** Drops the old value from "10 years, not 8" or "8,200 should be 8,700", and records which inputs hold it. */
function dropOldValues(clause: Clause, inputs: readonly NamedInput[]): void {
  const [first, second] = clause.all("figure");
  const isOld = (token: Token): boolean =>
    inputs.some((input) => holdsValue(input, token)) &&
    (clause.leadsTo(REPLACED, token) || (token === first && second !== undefined && clause.has(SHOULD_BE)));
  for (const token of figuresAndDurations(clause).filter(isOld)) {
    if (!clause.leadsTo("from|than", token) || clause.has("rather"))
      clause.replaces.push(...inputs.filter((input) => holdsValue(input, token)));
    clause.drop(token);
    clause.take(`not|instead|rather|than|from, ${SHOULD_BE}`);
  }
}

/** In "they want 85m. What rate does that imply?", the figure is the target of the question that follows it. */
function moveTargetsToQuestions(clauses: readonly Clause[]): void {
  for (const [at, clause] of clauses.entries()) {
    const earlier = clauses[at - 1];
    const isTarget = earlier && asksToSolve(clause) && clause.all("figure").length === 0 && earlier.has(TARGET_WORDS);
    if (isTarget) clause.rest.push(...earlier.drop(...earlier.all("figure")));
  }
}

function makesChange(clause: Clause): boolean {
  return (
    figuresAndDurations(clause).length > 0 ||
    (!clause.has(OVERLOOKED) && clause.has(CHANGE_WITHOUT_FIGURE)) ||
    clause.all("when").some(({ counted }) => counted === "later" || counted === "elapsed")
  );
}
