/** Reads a reply in plain words, and returns what it asks for. It sees the analysis only as a list of named inputs. */
import { restoreTypedText } from "../../language/scan/text.js";
import type { Choices } from "../../reader/choices.js";
import type { Token } from "../../reader/tokens.js";
import { Trace } from "../../reader/trace.js";
import { termIn } from "../../report/glossary.js";
import type { Change, Intent, NamedInput } from "../change.js";
import { type Ask, inputChangedBy } from "../change.js";
import { recordDoubts } from "./certainty.js";
import { Clause } from "./clause.js";
import { rulesFor } from "./rules/reply-rules.js";
import type { Scene } from "./rules/scene.js";
import { holdsValue, splitClauses } from "./split-clauses.js";
import { candidatesFor, takeNamesIn } from "./targets.js";
import { isHarmless, replyTokens } from "./tokens.js";
import { ASKS, CORRECTION, PUT_BACK, RESET, UNDO, UNDO_TWO } from "./words.js";

export const LONGEST_REPLY = 500;
export const NEW_SUBJECT =
  /\b(?:new|another|different|separate|second|next) (?:project|analysis|deal|question|investment)\b/i;
const EMOJI = /:(?:[a-z][\w+-]*|[+-]1):|[\p{Extended_Pictographic}\p{M}]/gu;

/** The analysis that a reply is about. */
interface ReplySubject {
  inputs: readonly NamedInput[];
  /** The inputs of the chain's first analysis. */
  original?: readonly NamedInput[];
  /** The id of the input that was changed last. */
  last?: string;
  currency?: string;
}

/** Returns undefined if the reply cannot be read. `choices.stops` then holds the words that prevented it. */
export function readReply(
  typed: string,
  subject: ReplySubject,
  choices: Choices,
  trace = new Trace(),
): Intent | undefined {
  const source = restoreTypedText(typed).replace(EMOJI, (marks) => " ".repeat(marks.length));
  if (source.length > LONGEST_REPLY || NEW_SUBJECT.test(source)) return undefined;
  const tokens = replyTokens(source, choices, subject.currency);
  const ask = questionIn(source, tokens);
  if (ask) return { kind: "ask", ask };
  const restored = putBack(tokens, subject);
  if (restored) return { kind: "change", back: 0, changes: [restored] };

  const { inputs } = subject;
  const reply = new Clause(tokens);
  const isCorrection = new Clause(tokens.slice(0, 6)).has(CORRECTION) && subject.last !== undefined;
  const back = takeStepsBack(reply) || Number(isCorrection);
  reply.take(CORRECTION);
  const last = inputs.find(({ id }) => id === subject.last);
  const changes = readClauses({ reply, source, inputs, choices, last, isCorrection }, trace);
  if (changes.length === 0 && back === 0) {
    choices.stops.push(...choices.unknown);
    return undefined;
  }
  return choices.stops.length === 0 ? { kind: "change", back, changes } : undefined;
}

/** Recognises a reply that only asks a question or says thanks. Emoji alone count as thanks. */
function questionIn(source: string, tokens: readonly Token[]): Ask | undefined {
  const term = tokens.every(({ kind }) => kind !== "figure") ? termIn(source) : undefined;
  if (term) return { about: "term", term };
  if (tokens.length === 0) return { about: "thanks" };
  for (const [about, patterns] of ASKS) {
    const whole = new Clause(tokens);
    if (whole.took(patterns) && whole.rest.every((token) => isHarmless(token))) return { about };
  }
  return undefined;
}

/** "Put the rate back" restores that one input to its original value. */
function putBack(tokens: readonly Token[], { inputs, original = [] }: ReplySubject): Change | undefined {
  const words = new Clause(tokens);
  if (words.all("figure").length > 0 || !words.took(PUT_BACK)) return undefined;
  const keptFrom = words.rest.find(({ text }) => text === "keep")?.start ?? Number.POSITIVE_INFINITY;
  const firstClause = new Clause(words.rest.filter(({ start }) => start < keptFrom));
  const originalValue = ({ id }: NamedInput): number | undefined =>
    original.find((input) => input.id === id && !input.isAbsent)?.value;
  const [input, another] = candidatesFor(
    takeNamesIn(firstClause, inputs),
    inputs,
    (each) => !each.isAbsent && originalValue(each) !== each.value,
  );
  if (!input || another) return undefined;
  const value = originalValue(input);
  return value === undefined ? { kind: "remove", input: input.id } : { kind: "set", input: input.id, value };
}

/** How many steps the reply undoes. */
function takeStepsBack(reply: Clause): number {
  if (reply.took(RESET)) return Number.POSITIVE_INFINITY;
  if (reply.took(UNDO_TWO)) return 2;
  return reply.took(UNDO) ? 1 : 0;
}

function readClauses(whole: Omit<Scene, "clause" | "before">, trace: Trace): Change[] {
  const { reply, inputs, choices } = whole;
  const changes: Change[] = [];
  const clauses = splitClauses(reply.rest, inputs);
  for (const clause of clauses) {
    const scene = { ...whole, clause, before: changes.at(-1) };
    if (restatesResult(scene)) continue;
    const made = applyFirstRule(scene, trace);
    changes.push(...(made ?? []));
    recordDoubts(scene, made);
  }
  if (clauses.length === 0) choices.unknown.push(...reply.rest.filter((token) => !isHarmless(token, false)));
  return changes;
}

/** In "up by 2k, so 26k", the second clause only states the result of the first. */
function restatesResult({ clause, before, inputs }: Scene): boolean {
  const input = inputChangedBy(before, inputs);
  const [figure] = clause.all("figure");
  if (input?.value === undefined || !figure) return false;
  if (before?.kind === "move") return holdsValue({ ...input, value: input.value + before.by }, figure);
  return before?.kind === "scale" && holdsValue({ ...input, value: input.value * before.factor }, figure);
}

/** Returns the changes of the first rule that accepts the clause. */
function applyFirstRule(scene: Scene, trace: Trace): Change[] | undefined {
  const clauses = scene.clause.withContext;
  const words = clauses.map(({ rest }) => rest);
  const guesses = scene.choices.guesses.length;
  for (const [name, rule] of Object.entries(rulesFor(scene.clause))) {
    const changes = rule(scene);
    if (changes) {
      for (const token of scene.clause.tokens) trace.note(name, token);
      return changes;
    }
    // Roll back the rule's guesses and the words it consumed. Its forks stay, since another answer may suit it.
    scene.choices.guesses.length = guesses;
    for (const [at, clause] of clauses.entries()) {
      clause.rest = words[at];
      clause.names = [];
    }
  }
  return undefined;
}
