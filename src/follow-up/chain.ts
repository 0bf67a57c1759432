/** A chain of follow-ups: each reply changes the last analysis, goes back, or asks about it. It serves a line and a workbook. */
import { restore } from "../language/scan/text.js";
import { unusedText } from "../offers/sentences.js";
import { Choices } from "../reader/choices.js";
import { joined } from "../reader/read-sentence.js";
import type { Offer, Span, Suggestion, Translation } from "../request/offer.js";
import { attempt, Refusal } from "../request/refusal.js";
import { listOf, quote } from "../text/words.js";
import type { Ask, Change, NamedInput } from "./change.js";
import { readReply } from "./reply/read-reply.js";
import { lastOf, type Step } from "./step.js";

export type Solving = Change & { kind: "solve" };

/** What a chain needs of the analyses in it. Each goes by its canonical line, and each method may throw a Refusal. */
export interface Followable {
  /** Those that the reply may be about. `last` is the id of the one that was changed last. */
  inputs: (line: string, reply: string, last?: string) => NamedInput[];
  /** The reply as the rules are to read it, where that is not as it was typed. Its words keep their places. */
  spelt?: (line: string, reply: string) => string;
  currency?: (line: string) => string | undefined;
  /** The line with those changes. Where that rests on a guess, `choices` is told. */
  changed: (line: string, changes: readonly Change[], reply: string, choices: Choices, last?: string) => string;
  /** The line that shows the answer. */
  solved: (line: string, solving: Solving, reply: string) => string;
  /** Runs the ways in which a reply could be read. */
  offers: (ways: readonly Suggestion[]) => Offer[];
  /** The inputs to name where a reply is not read. */
  examples: (line: string) => string[];
  /** Where a reply is in the analysis's own notation: the line that it makes, and the one to show if that is another. */
  noted?: (line: string, reply: string) => { line: string; shown?: string } | undefined;
  /** The same, for what a language model made of a reply. */
  translated: (line: string, translation: string) => { line: string; shown?: string };
}

interface Reply {
  text: string;
  translation?: Translation | null;
}

/** Where a chain stands. Solving and asking add no step to it. */
export interface State {
  /** The original first. */
  steps: Step[];
  solving?: Solving;
  /** In place of the last step's line. */
  shown?: string;
  ask?: Ask;
  toCheck: string[];
}

export interface FollowUp {
  /** The chain so far, the original first. */
  steps: Step[];
  replies: string[];
  /** For each reply that a language model has read, its line. */
  translations?: (Translation | null)[];
  /** The line of the offer that was picked, where the reply could be read in several ways. */
  picked?: string;
  /** The line that someone has vouched for. */
  confirmed?: string;
}

const MOST_STEPS = 30;

export function lineShown({ steps, shown }: State): string {
  return shown ?? lastOf(steps).line;
}

/** Why the answer is to be checked. Undefined where it is sure, or has been confirmed. */
export function reasonsToCheck(state: State, confirmed: string | undefined): string[] | undefined {
  const reasons = [...new Set([...state.steps.flatMap(({ toCheck = [] }) => toCheck), ...state.toCheck])];
  return reasons.length > 0 && confirmed !== lineShown(state) ? reasons : undefined;
}

/** Throws a Refusal, whose offers are the lines that an unclear reply may lead to. */
export function advance(subject: Followable, { steps, replies, translations, picked }: FollowUp): State {
  const all = replies.map((text, index) => ({ text, translation: translations?.[index] }));
  return advanced(subject, { steps, toCheck: [] }, all, picked);
}

function advanced(subject: Followable, state: State, [next, ...later]: readonly Reply[], picked?: string): State {
  if (next === undefined) return state;
  if (next.translation) return advanced(subject, afterTranslation(subject, state.steps, next.translation), later);
  const reply = next.text;
  const choices = new Choices();
  const likeliest = attempt(() => afterReply(subject, state.steps, reply, choices));
  const [fork] = choices.forks;
  if (!fork || choices.stops.length > 0) {
    const isSure = choices.guesses.length + choices.unknown.length + choices.stops.length === 0;
    if (likeliest instanceof Refusal) throw isSure ? likeliest : likeliest.asUnread();
    return advanced(subject, likeliest, later);
  }
  // Each way is followed to the end, since a later reply may put this one right.
  const ways = choices.forks.flatMap(({ question, labels }, index) =>
    labels.flatMap((label, way) => {
      if (index > 0 && way === 0) return [];
      const end = attempt(() =>
        advanced(subject, afterReply(subject, state.steps, reply, new Choices({ question, way })), later),
      );
      return end instanceof Refusal ? [] : { label, line: lineShown(end), end };
    }),
  );
  const isSettled =
    later.length > 0 && ways.length > 0 && ways.every(({ end }) => end.steps.every((step) => !step.isAsked));
  const chosen = isSettled ? ways[0] : ways.find(({ line }) => line === picked);
  if (chosen) return chosen.end;
  const offers = subject.offers(ways);
  if (offers.length === 0 && likeliest instanceof Refusal) throw likeliest.asUnread();
  throw new Refusal("unclear-change", choices.forks.map(({ question }) => question).join(" "), {
    offers,
    understood: lastOf(state.steps).line,
  });
}

function afterTranslation(subject: Followable, steps: Step[], { line: written, toCheck }: Translation): State {
  const { line, shown } = subject.translated(lastOf(steps).line, written);
  if (line !== lastOf(steps).line) return { steps: withStep(steps, { line, toCheck }), shown, toCheck: [] };
  if (shown === undefined || shown === line) throw new Refusal("unclear-change", "That line changes nothing.");
  return { steps, shown, toCheck };
}

function afterReply(subject: Followable, given: Step[], reply: string, choices: Choices): State {
  const noted = subject.noted?.(lastOf(given).line, reply);
  if (noted)
    return {
      steps: noted.line === lastOf(given).line ? given : withStep(given, { line: noted.line }),
      shown: noted.shown,
      toCheck: [],
    };

  const text = subject.spelt?.(lastOf(given).line, reply) ?? reply;
  const about = { original: subject.inputs(given[0].line, reply), last: lastOf(given).input };
  const steps = stepsKept(
    given,
    readReply(text, { ...about, inputs: subject.inputs(lastOf(given).line, reply) }, new Choices()),
  );
  const from = lastOf(steps).line;
  const inputs = subject.inputs(from, reply, about.last);
  const intent = readReply(text, { ...about, inputs, currency: subject.currency?.(from) }, choices);
  if (!intent) throw notRead(subject, reply, choices.stops, from);
  if (intent.kind === "ask") return { steps, ask: intent.ask, toCheck: [] };

  const solving = intent.changes.find((change) => change.kind === "solve");
  const changes = intent.changes.filter((change) => change !== solving);
  const line = subject.changed(from, intent.changes, reply, choices, about.last);
  if (choices.stops.length > 0) throw notRead(subject, reply, choices.stops, from);
  const shown = solving && subject.solved(line, solving, reply);
  const toCheck = [...choices.guesses, unusedText({ unknown: joined(choices.unknown, restore(reply)) }) ?? []].flat();
  if (changes.length === 0 && (intent.back === 0 || toCheck.length === 0)) return { steps, solving, shown, toCheck };
  if (line === lastOf(given).line && toCheck.length > 0) throw notRead(subject, reply, choices.unknown, from);
  const isNew = ({ id }: NamedInput): boolean => inputs.every((other) => other.id !== id);
  const lastChanged = changes.flatMap((change) => ("input" in change ? change.input : [])).at(-1);
  const step: Step = {
    line,
    input: lastChanged ?? subject.inputs(line, reply).find(isNew)?.id ?? "",
    toCheck: toCheck.length > 0 ? toCheck : undefined,
    isAsked: choices.forks.length > 0 || undefined,
  };
  return { steps: withStep(steps, step), solving, shown, toCheck: [] };
}

/** What a reply goes back to decides which inputs its words can mean, so it is read once for that alone. */
function stepsKept(steps: Step[], intent: ReturnType<typeof readReply>): Step[] {
  if (intent?.kind !== "change") return steps;
  if (intent.back > 0 && steps.length === 1 && intent.changes.length === 0)
    throw new Refusal("nothing-to-undo", "This is the original, so there is nothing to go back to.");
  return steps.slice(0, Math.max(steps.length - intent.back, 1));
}

function withStep([original, ...later]: readonly Step[], step: Step): Step[] {
  return [original, ...[...later, step].slice(-MOST_STEPS)];
}

function notRead(subject: Followable, reply: string, stops: readonly Span[], line: string): Refusal {
  const words = joined(stops, restore(reply)).slice(0, 3).map(quote);
  const cause =
    words.length > 0 ? `I could not tell what ${listOf(words)} changes.` : "I could not tell what that changes.";
  const names = listOf(subject.examples(line).slice(0, 10), "or");
  return new Refusal("unclear-change", `${cause} Name an input and its new figure: ${names}. Or ask “why?”.`, {
    offers: [],
    understood: line,
  });
}
