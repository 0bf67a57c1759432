/** A reply in plain words, as what it asks for. It knows of the analysis only its named inputs. */
import { restore } from "../../language/scan/text.js";
import { isForeign } from "../../lexicon/prose/nouns.js";
import type { Choices } from "../../reader/choices.js";
import { Rewriter, wordsIn } from "../../reader/patterns.js";
import { phraseTokens } from "../../reader/phrases/index.js";
import { SKIPPED } from "../../reader/phrases/others.js";
import { respelt } from "../../reader/phrases/spelling.js";
import { TIME_PHRASES } from "../../reader/phrases/time.js";
import type { Meaning, Token } from "../../reader/tokens.js";
import { Trace } from "../../reader/trace.js";
import { cursorOn, wordsOf } from "../../reader/words/index.js";
import { termIn } from "../../report/glossary.js";
import type { Change, Intent, NamedInput } from "../change.js";
import { Clause } from "./clause.js";
import { REPLY_RULES, type Scene } from "./rules.js";
import {
  ASKS,
  CHAT,
  CORRECTION,
  FACTORS,
  LATER,
  REMOVE,
  REPLACED,
  RESET,
  ROLE_WORDS,
  SOLVE,
  UNCHANGED,
  UNDO,
} from "./words.js";

const LONGEST_REPLY = 500;
const BREAKS = [",", ";", ".", "?", "!", "\n", "(", ")", "and", "but", "so", "then", "with", "ie"];
const EMOJI = /:[a-z][\w+-]*:|[\p{Extended_Pictographic}\p{M}]/gu;

function percentage(value: number, points?: true): Meaning {
  return { kind: "figure", value, percent: true, points, signed: false, plain: false, scale: 0, hasCurrency: false };
}

const TIMES = new Rewriter({
  "a fraction in words": [
    ["a|one point", percentage(0.01, true)],
    ["half a point|percent", percentage(0.005, true)],
    ["a|one third !UNIT", percentage(1 / 3)],
    ["a quarter &more|less|lower|higher|off", percentage(1 / 4)],
    ["a|one fifth !UNIT", percentage(1 / 5)],
  ],
  "one more period": [["a UNIT SMALL &of|at|:", ({ numbers: [first], unit }) => ({ kind: "when", first, unit })]],
  ...TIME_PHRASES,
});
const SPELLINGS = wordsIn({ roles: Object.values(ROLE_WORDS).map((patterns) => [patterns, []] as const) });

function tokensOf(text: string, choices: Choices): Token[] {
  const words = wordsOf(cursorOn(text), choices).flatMap(({ figure, ordinal, date, text, start, end }): Token[] => {
    if (figure) return [{ kind: "figure", ...figure, text, start, end }];
    const isKnown = text.length < 6 || SPELLINGS.includes(text) || isHarmless({ kind: "word", text, start, end });
    return SKIPPED.has(text) && text !== "about"
      ? []
      : [{ kind: "word", ordinal, date, text: (!isKnown && respelt(text, SPELLINGS)) || text, start, end }];
  });
  return TIMES.rewrite(words, new Trace());
}

function isHarmless(token: Token): boolean {
  if (CHAT.has(token.text) || token.text === "now") return true;
  return (
    token.kind === "word" &&
    phraseTokens([token], new Trace()).every(({ kind }) => ["filler", "noun", "break"].includes(kind))
  );
}

/** Whether the whole reply is that, but for words that change nothing. */
function isOnly(tokens: readonly Token[], patterns: string): boolean {
  const whole = new Clause(tokens);
  return whole.took(patterns) && whole.rest.every(isHarmless);
}

function isValueOf({ value, unit, every = 12 }: NamedInput, token: Token): boolean {
  const said =
    token.kind === "figure"
      ? [token.value, token.value / 100, token.value * 1000]
      : token.kind === "duration"
        ? [(token.count * (token.unit || every)) / every]
        : [];
  const kindFits = token.kind === "figure" || unit === "periods";
  return kindFits && value !== undefined && said.some((each) => Math.abs(each - value) <= 1e-9 * Math.abs(value));
}

/** Each makes one change. Words that only say what stays as it is are taken out. */
function clausesOf(tokens: readonly Token[], inputs: readonly NamedInput[]): Clause[] {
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
    clause.has(
      `${SOLVE}, what|which !if|about, depreciation, ${REMOVE}, ${LATER}, ${Object.keys(FACTORS).join(", ")}, another UNIT, <frequency> longer|shorter`,
    ) ||
    clause.all("when").some(({ counted }) => counted === "later");
  for (const clause of clauses) {
    if (clause.has(UNCHANGED) && sizesIn(clause).every(isCurrent) && !clause.has(`${SOLVE}, ${LATER}`))
      clause.rest = [];
    for (const token of sizesIn(clause).filter((each) => isCurrent(each) && clause.leadsTo(REPLACED, each))) {
      clause.drop(token);
      clause.take("not|instead|rather|than|from");
    }
  }
  const acting = clauses.filter(changes);
  for (const other of clauses.filter((clause) => !acting.includes(clause)))
    (acting.find(({ tokens }) => tokens[0].start > other.tokens[0].start) ?? acting.at(-1))?.context.unshift(other);
  return acting;
}

/** Tries each rule on the clause as it stands. */
function changesIn(scene: Scene, trace: Trace): Change[] | undefined {
  const clauses = [scene.clause, ...scene.clause.context];
  const words = clauses.map(({ rest }) => rest);
  for (const [name, rule] of Object.entries(REPLY_RULES)) {
    const [forks, guesses] = [scene.choices.forks.length, scene.choices.guesses.length];
    const changes = rule(scene);
    if (changes) {
      for (const token of scene.clause.tokens) trace.note(name, token);
      return changes;
    }
    [scene.choices.forks.length, scene.choices.guesses.length] = [forks, guesses];
    clauses.forEach((clause, at) => {
      clause.rest = words[at];
    });
  }
  return undefined;
}

/** "Up by 2k, so 26k" gives the result of the change before it. */
function restates(clause: Clause, change: Change | undefined, inputs: readonly NamedInput[]): boolean {
  const input = change && "input" in change ? inputs.find(({ id }) => id === change.input) : undefined;
  const [figure] = clause.all("figure");
  if (!change || input?.value === undefined || !figure) return false;
  const value =
    change.kind === "move"
      ? input.value + change.by
      : change.kind === "scale"
        ? input.value * change.factor
        : undefined;
  return isValueOf({ ...input, value }, figure);
}

/** Undefined where it is not read. `choices` then holds the words that stopped it. `last` is the id of the input changed last. */
export function readReply(
  typed: string,
  inputs: readonly NamedInput[],
  last: string | undefined,
  choices: Choices,
  trace = new Trace(),
): Intent | undefined {
  const source = restore(typed).replace(EMOJI, (marks) => " ".repeat(marks.length));
  if (source.length > LONGEST_REPLY) return undefined;
  const tokens = tokensOf(source, choices);
  const term = tokens.every(({ kind }) => kind !== "figure") ? termIn(source) : undefined;
  if (term) return { kind: "ask", ask: { about: "term", term } };
  const [about] =
    ASKS.find(([, patterns]) => isOnly(tokens, patterns)) ?? (tokens.length === 0 ? ["thanks" as const] : []);
  if (about) return { kind: "ask", ask: { about } };

  const reply = new Clause(tokens);
  const isCorrection = new Clause(tokens.slice(0, 6)).has(CORRECTION) && last !== undefined;
  const back = reply.took(RESET) ? "all" : reply.took(UNDO) || isCorrection ? "one" : undefined;
  reply.take(CORRECTION);
  const changes: Change[] = [];
  const clauses = clausesOf(reply.rest, inputs);
  for (const clause of clauses) {
    const scene = {
      clause,
      reply,
      source,
      inputs,
      choices,
      last: inputs.find(({ id }) => id === last),
      isCorrection,
      before: changes.at(-1),
    };
    if (restates(clause, changes.at(-1), inputs)) continue;
    const made = changesIn(scene, trace);
    changes.push(...(made ?? []));
    for (const token of [clause, ...clause.context].flatMap(({ rest }) => rest)) {
      const matters =
        ["figure", "duration", "when", "frequency", "count"].includes(token.kind) ||
        token.text === "or" ||
        isForeign(token.text);
      if (matters) choices.stop(token);
      else if (!isHarmless(token)) choices.unknown.push(token);
    }
  }
  if (clauses.length === 0) choices.unknown.push(...reply.rest.filter((token) => !isHarmless(token)));
  if (changes.length === 0 && !back) choices.stops.push(...choices.unknown);
  return choices.stops.length === 0 && (changes.length > 0 || back) ? { kind: "change", back, changes } : undefined;
}
