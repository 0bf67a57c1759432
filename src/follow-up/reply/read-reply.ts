/** A reply in plain words, as what it asks for. It knows of the analysis only its named inputs. */
import { restore } from "../../language/scan/text.js";
import type { Choices } from "../../reader/choices.js";
import type { Token } from "../../reader/tokens.js";
import { Trace } from "../../reader/trace.js";
import { termIn } from "../../report/glossary.js";
import type { Change, Intent, NamedInput } from "../change.js";
import { Clause } from "./clause.js";
import { clausesOf, isValueOf } from "./clauses.js";
import { weigh } from "./plain.js";
import { rulesFor } from "./rules/reply-rules.js";
import type { Scene } from "./rules/scene.js";
import { candidatesFor, namingIn } from "./targets.js";
import { isHarmless, tokensOf } from "./tokens.js";
import { ASKS, CORRECTION, PUT_BACK, RESET, UNDO, UNDO_TWO } from "./words.js";

export const LONGEST_REPLY = 500;
export const NEW_SUBJECT =
  /\b(?:new|another|different|separate|second|next) (?:project|analysis|deal|question|investment)\b/i;
const EMOJI = /:(?:[a-z][\w+-]*|[+-]1):|[\p{Extended_Pictographic}\p{M}]/gu;

/** Whether the whole reply is that, but for words that change nothing. */
function isOnly(tokens: readonly Token[], patterns: string): boolean {
  const whole = new Clause(tokens);
  return whole.took(patterns) && whole.rest.every((token) => isHarmless(token));
}

/** Tries each rule on the clause as it stands. */
function changesIn(scene: Scene, trace: Trace): Change[] | undefined {
  const clauses = [scene.clause, ...scene.clause.context];
  const words = clauses.map(({ rest }) => rest);
  for (const [name, rule] of Object.entries(rulesFor(scene.clause))) {
    const guesses = scene.choices.guesses.length;
    const changes = rule(scene);
    if (changes) {
      for (const token of scene.clause.tokens) trace.note(name, token);
      return changes;
    }
    // A rule that asked, and then declined, has still asked.
    scene.choices.guesses.length = guesses;
    clauses.forEach((clause, at) => {
      clause.rest = words[at];
      clause.names = [];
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

/** "Put the rate back" undoes what was done to that input alone. */
function putBack(reply: Clause, { inputs, original = [] }: Subject): Change[] | undefined {
  const words = new Clause(reply.rest);
  if (words.all("figure").length > 0 || !words.took(PUT_BACK)) return undefined;
  const keptFrom = words.rest.find(({ text }) => text === "keep")?.start ?? Number.POSITIVE_INFINITY;
  const firstClause = new Clause(words.rest.filter(({ start }) => start < keptFrom));
  const was = ({ id }: NamedInput): NamedInput | undefined =>
    original.find((input) => input.id === id && !input.isAbsent);
  const [input, another] = candidatesFor(
    namingIn(firstClause, inputs),
    inputs,
    (each) => !each.isAbsent && was(each)?.value !== each.value,
  );
  if (!input || another) return undefined;
  const value = was(input)?.value;
  return [value === undefined ? { kind: "remove", input: input.id } : { kind: "set", input: input.id, value }];
}

/** What a reply is about. */
export interface Subject {
  inputs: readonly NamedInput[];
  /** Those of the chain's first analysis. */
  original?: readonly NamedInput[];
  /** The id of the input that was changed last. */
  last?: string;
  currency?: string;
}

/** Undefined where it is not read. `choices` then holds the words that stopped it. */
export function readReply(typed: string, subject: Subject, choices: Choices, trace = new Trace()): Intent | undefined {
  const { inputs, last } = subject;
  const source = restore(typed).replace(EMOJI, (marks) => " ".repeat(marks.length));
  if (source.length > LONGEST_REPLY || NEW_SUBJECT.test(source)) return undefined;
  const tokens = tokensOf(source, choices, subject.currency);
  const term = tokens.every(({ kind }) => kind !== "figure") ? termIn(source) : undefined;
  if (term) return { kind: "ask", ask: { about: "term", term } };
  const [about] =
    ASKS.find(([, patterns]) => isOnly(tokens, patterns)) ?? (tokens.length === 0 ? ["thanks" as const] : []);
  if (about) return { kind: "ask", ask: { about } };

  const reply = new Clause(tokens);
  const restored = putBack(reply, subject);
  if (restored) return { kind: "change", back: 0, changes: restored };
  const isCorrection = new Clause(tokens.slice(0, 6)).has(CORRECTION) && last !== undefined;
  const back = reply.took(RESET)
    ? Number.POSITIVE_INFINITY
    : reply.took(UNDO_TWO)
      ? 2
      : Number(reply.took(UNDO) || isCorrection);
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
    weigh(scene, made);
  }
  if (clauses.length === 0) choices.unknown.push(...reply.rest.filter((token) => !isHarmless(token, false)));
  if (changes.length === 0 && back === 0) choices.stops.push(...choices.unknown);
  return choices.stops.length === 0 && (changes.length > 0 || back > 0) ? { kind: "change", back, changes } : undefined;
}
