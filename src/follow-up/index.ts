/** Follows an analysis up: each reply changes the last one, goes back, or asks about it. */
import type { Result } from "../analysis/analyse.js";
import { parse } from "../language/parse/index.js";
import { print } from "../language/print/index.js";
import { restore } from "../language/scan/text.js";
import { type Resolved, resolve } from "../offers/resolve.js";
import { unusedText } from "../offers/sentences.js";
import { type Asked, Trial } from "../offers/trial.js";
import { Choices } from "../reader/choices.js";
import { joined } from "../reader/index.js";
import { reportOf } from "../report/build.js";
import type { Offer, Span } from "../request/offer.js";
import { attempt, Refusal } from "../request/refusal.js";
import type { Request } from "../request/request.js";
import { listOf, quote } from "../text/words.js";
import { answerTo } from "./answers.js";
import type { Ask, Change, NamedInput } from "./change.js";
import { changesText, leadOf } from "./lead.js";
import { readReply } from "./reply/index.js";
import { inputsOf, solveRate, withChanges } from "./request/apply.js";
import { differencesBetween } from "./request/differences.js";
import { cannot } from "./request/timeline.js";
import { firstStep, lastOf, type Step } from "./step.js";

/** Where a chain stands. Solving and asking add no step to it. */
interface State {
  /** The original first. */
  steps: Step[];
  solving?: Change & { kind: "solve" };
  ask?: Ask;
  toCheck: string[];
}

export interface FollowUp {
  /** The chain so far, the original first. */
  steps: Step[];
  replies: string[];
  /** The line of the offer that was picked, where the reply could be read in several ways. */
  picked?: string;
  /** The line that someone has vouched for. */
  confirmed?: string;
}

export interface Followed extends Resolved {
  steps: Step[];
}

type Admit = Asked["admit"];

const MOST_STEPS = 30;

const lineOf = (request: Request): string => `/${request.command} ${print(request)}`;
const requestOf = ({ line }: Step): Request => parse("npv", line).request;
const run = (line: string, admit: Admit): Resolved => resolve({ command: "npv", line, isExact: true, admit }, []);

/** Throws a Refusal, whose offers are the lines that an unclear reply may lead to. */
export function followUp({ steps, replies, picked, confirmed }: FollowUp, admit?: Admit): Followed {
  const state = advanced({ steps, toCheck: [] }, replies, admit, picked);
  const before = run(lastOf(steps).line, admit);
  const current = lastOf(state.steps);
  const isSame = current.line === lastOf(steps).line && !state.solving;
  const { parsed, result } = isSame ? before : run(lineShown(state), admit);
  if (state.solving && result.kind === "rate") result.solved = solvedRate(result, state.solving);
  const reasons = [...new Set([...state.steps.flatMap(({ toCheck = [] }) => toCheck), ...state.toCheck])];
  result.toCheck = reasons.length > 0 && confirmed !== lineOf(parsed.request) ? reasons : undefined;
  const changes = differencesBetween(
    before.parsed.request,
    result.kind === "rate" ? parsed.request : requestOf(current),
  );
  result.followUp = {
    changes,
    lead: leadOf(changes, before.result, result),
    answer: state.ask && answerTo(state.ask, result),
    earlier: steps.length > 1 ? changesText(differencesBetween(requestOf(steps[0]), before.parsed.request)) : undefined,
    warnings: warningsSince(before.result, result),
  };
  return { parsed, result, steps: state.steps };
}

/** What a result changed of an earlier line, however it was made. */
export function changesSince(line: string, result: Result, admit?: Admit): Result["followUp"] {
  const before = run(line, admit);
  const changes = differencesBetween(before.parsed.request, requestOf(firstStep(result)));
  return { changes, lead: leadOf(changes, before.result, result) };
}

function warningsSince(before: Result, after: Result): string[] {
  const [old, now] = [before, after].map((result) => reportOf(result, false).warnings);
  return now.filter((warning) => !old.includes(warning));
}

function lineShown({ steps, solving }: State): string {
  const request = requestOf(lastOf(steps));
  if (!solving) return lineOf(request);
  if ("projects" in request) return lineOf(withChanges(request, [solving]));
  const value = solving.target?.isRate ? solveRate(request, solving.input, solving.target.value) : undefined;
  if (value === undefined)
    throw cannot("I found no value that gives that. Name the input and the rate, as in “what beta gives 9%?”.");
  return lineOf(withChanges(request, [{ kind: "set", input: solving.input, value }]));
}

function solvedRate({ request }: Result, { input, target }: Change & { kind: "solve" }): Result["solved"] {
  const { name = "", unit, value = 0 } = inputsOf(request).find(({ id }) => id === input) ?? {};
  return {
    aim: "value",
    label: name,
    role: "rate",
    unit: unit === "rate" ? "rate" : "number",
    value,
    values: [value],
    target: target?.value ?? 0,
  };
}

function advanced(state: State, [reply, ...later]: readonly string[], admit: Admit, picked?: string): State {
  if (reply === undefined) return state;
  const choices = new Choices();
  const likeliest = attempt(() => afterReply(state, reply, choices));
  const [fork] = choices.forks;
  if (!fork || choices.stops.length > 0) {
    if (likeliest instanceof Refusal) throw likeliest;
    return advanced(likeliest, later, admit);
  }
  // Each way is followed to the end, since a later reply may put this one right.
  const ways = choices.forks.flatMap(({ question, labels }, index) =>
    labels.flatMap((label, way) => {
      const end =
        index > 0 && way === 0
          ? undefined
          : attempt(() => advanced(afterReply(state, reply, new Choices({ question, way })), later, admit));
      const line = end && !(end instanceof Refusal) ? attempt(() => lineShown(end)) : undefined;
      return end && !(end instanceof Refusal) && typeof line === "string" ? { label, line, end } : [];
    }),
  );
  const isSettled =
    later.length > 0 && ways.length > 0 && ways.every(({ end }) => end.steps.every((step) => !step.isAsked));
  const chosen = isSettled ? ways[0] : ways.find(({ line }) => line === picked);
  if (chosen) return chosen.end;
  const offers: Offer[] = new Trial({ command: "npv", line: "", admit }).offers(ways);
  if (offers.length === 0 && likeliest instanceof Refusal) throw likeliest;
  throw new Refusal("unclear-change", choices.forks.map(({ question }) => question).join(" "), {
    offers,
    understood: lastOf(state.steps).line,
  });
}

function afterReply({ steps: given }: State, reply: string, choices: Choices): State {
  const inputsAt = (step: Step): ReturnType<typeof inputsOf> => inputsOf(requestOf(step));
  const { input: last } = lastOf(given);
  // What it goes back to decides which inputs its words can mean, so it is read once for that alone.
  const original = inputsAt(given[0]);
  const first = readReply(reply, { inputs: inputsAt(lastOf(given)), original, last }, new Choices());
  const back = first?.kind === "change" ? first.back : 0;
  if (back > 0 && given.length === 1 && first?.kind === "change" && first.changes.length === 0)
    throw new Refusal("nothing-to-undo", "This is the original, so there is nothing to go back to.");
  const steps = given.slice(0, Math.max(given.length - back, 1));
  const request = requestOf(lastOf(steps));
  const [inputs, currency] = [inputsOf(request), "currency" in request ? request.currency : undefined];
  const intent = readReply(reply, { inputs, original, last, currency }, choices);
  if (!intent) throw notRead(reply, choices.stops, lastOf(steps));
  if (intent.kind === "ask") return { steps, ask: intent.ask, toCheck: [] };

  if ("cases" in request && /\b(?:all|every|each)\b/i.test(reply))
    choices.guess("A case that sets its own figure keeps it.");
  const unknown = joined(choices.unknown, restore(reply));
  const toCheck = [...choices.guesses, unusedText({ unknown }) ?? []].flat();
  const solving = intent.changes.find((change) => change.kind === "solve");
  const changes = intent.changes.filter((change) => change !== solving);
  if (changes.length === 0 && (back === 0 || toCheck.length === 0)) return { steps, solving, toCheck };
  const line = lineOf(parse("npv", lineOf(withChanges(request, changes))).request);
  if (line === lastOf(given).line && toCheck.length > 0) throw notRead(reply, choices.unknown, lastOf(steps));
  const isNew = ({ id }: NamedInput): boolean => inputs.every((other) => other.id !== id);
  const input =
    changes.flatMap((change) => ("input" in change ? change.input : [])).at(-1) ??
    inputsAt({ line }).find(isNew)?.id ??
    "";
  const step: Step = {
    line,
    input,
    toCheck: toCheck.length > 0 ? toCheck : undefined,
    isAsked: choices.forks.length > 0 || undefined,
  };
  return { steps: [steps[0], ...[...steps.slice(1), step].slice(-MOST_STEPS)], solving, toCheck: [] };
}

function notRead(reply: string, stops: readonly Span[], step: Step): Refusal {
  const inputs = inputsOf(requestOf(step)).filter(
    ({ role, isAbsent, isOfCase }) => role !== "period" && !isAbsent && !isOfCase,
  );
  const words = joined(stops, restore(reply)).slice(0, 3).map(quote);
  const cause =
    words.length > 0 ? `I could not tell what ${listOf(words)} changes.` : "I could not tell what that changes.";
  const names = listOf(
    inputs.slice(0, 10).map(({ name }) => name),
    "or",
  );
  return new Refusal("unclear-change", `${cause} Name an input and its new figure: ${names}. Or ask “why?”.`, {
    offers: [],
    understood: step.line,
  });
}
