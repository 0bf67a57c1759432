/** A chain of follow-ups to a line or a workbook. Each reply changes the last analysis, goes back, or asks about it. */
import { restoreTypedText } from "../language/scan/text.js";
import { unusedText } from "../offers/sentences.js";
import { Choices } from "../reader/choices.js";
import { spanTexts } from "../reader/read-sentence.js";
import type { Offer, Span, Suggestion, Translation } from "../request/offer.js";
import { attempt, Refusal } from "../request/refusal.js";
import { listOf, quote } from "../text/words.js";
import type { Ask, Change, ChangeOfKind, Intent, NamedInput } from "./change.js";
import { readReply } from "./reply/read-reply.js";
import { latestStep, type Step } from "./step.js";

export type Solving = ChangeOfKind<"solve">;

/** What a chain needs from a line or a workbook. An analysis is given by its canonical line. Any method may refuse. */
export interface Followable {
  /** The inputs that the reply may refer to. `last` is the id of the input that was changed last. */
  inputs: (line: string, reply: string, last?: string) => NamedInput[];
  /** Rewrites the reply for the rules, keeping every word at its offset. */
  rewritten?: (line: string, reply: string) => string;
  currency?: (line: string) => string | undefined;
  /** The line after the changes. Any guess that this takes is recorded in `choices`. */
  changed: (line: string, changes: readonly Change[], reply: string, choices: Choices, last?: string) => string;
  /** The line that shows the solution, usually by having a `?` for the input. */
  solved: (line: string, solving: Solving, reply: string) => string;
  /** Runs each possible reading of a reply, and offers those that work. */
  offers: (ways: readonly Suggestion[]) => Offer[];
  /** Names of inputs to suggest when a reply cannot be read. */
  examples: (line: string) => string[];
  /** Applies a reply that is written in the analysis's own notation, such as `price=22`. Undefined for any other. */
  fromNotation?: (line: string, reply: string) => NextLine | undefined;
  /** Applies the line that a language model wrote for a reply. */
  translated: (line: string, translation: string) => NextLine;
}

export interface NextLine {
  /** What later replies build on. */
  line: string;
  /** What to show now, if that differs, as it does when it has a `?`. */
  shown?: string;
}

interface Reply {
  text: string;
  translation?: Translation | null;
}

/** A chain after a reply. Solving and asking add no step. */
interface State {
  /** The original analysis comes first. */
  steps: Step[];
  solving?: Solving;
  /** The line to show instead of the last step's. */
  shown?: string;
  ask?: Ask;
  toCheck: string[];
}

export interface FollowUp {
  /** The chain so far, the original first. */
  steps: Step[];
  replies: string[];
  /** For each reply, the line that a language model wrote for it, or null if the rules read it. */
  translations?: (Translation | null)[];
  /** The line of the offer that the user picked, if the reply had several readings. */
  picked?: string;
  /** The line whose reading the user has confirmed. */
  confirmed?: string;
}

const MOST_STEPS = 30;

export function lineShown({ steps, shown }: State): string {
  return shown ?? latestStep(steps).line;
}

/** The reasons to check the answer. Undefined if it is sure or has been confirmed. */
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
  const choices = new Choices();
  const likeliest = attempt(() => afterReply(subject, state.steps, next.text, choices));
  if (choices.forks.length === 0 || choices.stops.length > 0) {
    const isSure = choices.guesses.length + choices.unknown.length + choices.stops.length === 0;
    if (likeliest instanceof Refusal) throw isSure ? likeliest : likeliest.asUnread();
    return advanced(subject, likeliest, later);
  }
  // The reply has several readings. Each is followed to the end, since a later reply may undo or correct this one.
  const readings = choices.forks.flatMap(({ question, labels }, index) =>
    labels.flatMap((label, way) => {
      // Way 0 is the default at every fork, so it is the same reading each time.
      if (index > 0 && way === 0) return [];
      const end = attempt(() =>
        advanced(subject, afterReply(subject, state.steps, next.text, new Choices({ question, way })), later),
      );
      return end instanceof Refusal ? [] : { label, line: lineShown(end), end };
    }),
  );
  const isMoot = later.length > 0 && readings.every(({ end }) => end.steps.every((step) => !step.isAsked));
  const chosen = isMoot ? readings[0] : readings.find(({ line }) => line === picked);
  if (chosen) return chosen.end;
  const offers = subject.offers(readings);
  if (offers.length === 0 && likeliest instanceof Refusal) throw likeliest.asUnread();
  throw new Refusal("unclear-change", choices.forks.map(({ question }) => question).join(" "), {
    offers,
    understood: latestStep(state.steps).line,
  });
}

function afterTranslation(subject: Followable, steps: Step[], { line: written, toCheck }: Translation): State {
  const { line, shown } = subject.translated(latestStep(steps).line, written);
  if (line !== latestStep(steps).line) return { steps: withStep(steps, { line, toCheck }), shown, toCheck: [] };
  if (shown === undefined || shown === line) throw new Refusal("unclear-change", "That line changes nothing.");
  return { steps, shown, toCheck };
}

function afterReply(subject: Followable, given: Step[], reply: string, choices: Choices): State {
  const current = latestStep(given).line;
  const next = subject.fromNotation?.(current, reply);
  if (!next) return afterWords(subject, given, reply, choices);
  return {
    steps: next.line === current ? given : withStep(given, { line: next.line }),
    shown: next.shown,
    toCheck: [],
  };
}

function afterWords(subject: Followable, given: Step[], reply: string, choices: Choices): State {
  const current = latestStep(given).line;
  const text = subject.rewritten?.(current, reply) ?? reply;
  const about = { original: subject.inputs(given[0].line, reply), last: latestStep(given).input };
  // How far a reply goes back decides which inputs its words can mean, so a first reading finds only that.
  const steps = stepsKept(given, readReply(text, { ...about, inputs: subject.inputs(current, reply) }, new Choices()));
  const from = latestStep(steps).line;
  const inputs = subject.inputs(from, reply, about.last);
  const intent = readReply(text, { ...about, inputs, currency: subject.currency?.(from) }, choices);
  if (!intent) throw notRead(subject, reply, choices.stops, from);
  if (intent.kind === "ask") return { steps, ask: intent.ask, toCheck: [] };

  const solving = intent.changes.find((change) => change.kind === "solve");
  const changes = intent.changes.filter((change) => change !== solving);
  const line = subject.changed(from, intent.changes, reply, choices, about.last);
  if (choices.stops.length > 0) throw notRead(subject, reply, choices.stops, from);
  const shown = solving && subject.solved(line, solving, reply);
  const toCheck = [
    ...choices.guesses,
    unusedText({ unknown: spanTexts(choices.unknown, restoreTypedText(reply)) }) ?? [],
  ].flat();
  if (changes.length === 0 && (intent.back === 0 || toCheck.length === 0)) return { steps, solving, shown, toCheck };
  if (line === current && toCheck.length > 0) throw notRead(subject, reply, choices.unknown, from);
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

function stepsKept(steps: Step[], intent: Intent | undefined): Step[] {
  if (intent?.kind !== "change") return steps;
  if (intent.back > 0 && steps.length === 1 && intent.changes.length === 0)
    throw new Refusal("nothing-to-undo", "This is the original, so there is nothing to go back to.");
  return steps.slice(0, Math.max(steps.length - intent.back, 1));
}

function withStep([original, ...later]: readonly Step[], step: Step): Step[] {
  return [original, ...[...later, step].slice(-MOST_STEPS)];
}

function notRead(subject: Followable, reply: string, stops: readonly Span[], line: string): Refusal {
  const words = spanTexts(stops, restoreTypedText(reply)).slice(0, 3).map(quote);
  const cause =
    words.length > 0 ? `I could not tell what ${listOf(words)} changes.` : "I could not tell what that changes.";
  const names = listOf(subject.examples(line).slice(0, 10), "or");
  return new Refusal("unclear-change", `${cause} Name an input and its new figure: ${names}. Or ask “why?”.`, {
    offers: [],
    understood: line,
  });
}
