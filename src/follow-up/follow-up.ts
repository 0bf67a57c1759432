/** Follows up a line: applies the replies to its Request, and analyses the result. */
import type { Result } from "../analysis/analyse.js";
import { parse } from "../language/parse/parse.js";
import { print } from "../language/print/print.js";
import { commandOf } from "../language/scan/text.js";
import { type Resolved, resolve } from "../offers/resolve.js";
import { type Asked, Trial } from "../offers/trial.js";
import { reportOf } from "../report/build.js";
import { nameInWords } from "../report/name.js";
import type { Request } from "../request/request.js";
import { lowerFirst } from "../text/words.js";
import { answerAboutResult } from "./answers.js";
import { advance, type Followable, type FollowUp, lineShown, reasonsToCheck, type Solving } from "./chain.js";
import { changesText, leadSentences } from "./lead.js";
import { solveRate, withChanges } from "./request/apply.js";
import { differencesBetween } from "./request/differences.js";
import { namedInputs } from "./request/slots.js";
import { cannot } from "./request/timeline.js";
import { firstStep, lastOf, type Step } from "./step.js";

interface Followed extends Resolved {
  steps: Step[];
}

type Admit = Asked["admit"];

const lineOf = (request: Request): string => `/${request.command} ${print(request)}`;
const requestOf = (line: string): Request => parse("npv", line).request;
const run = (line: string, admit: Admit): Resolved => resolve({ command: "npv", line, isExact: true, admit }, []);

/** Throws a Refusal, whose offers are the lines that an unclear reply may lead to. */
export function followUp(asked: FollowUp, admit?: Admit): Followed {
  const { steps } = asked;
  const state = advance(lineSubject(admit), asked);
  const before = run(lastOf(steps).line, admit);
  const current = lastOf(state.steps).line;
  const { parsed, result } =
    lineShown(state) === lastOf(steps).line && !state.solving ? before : run(lineShown(state), admit);
  if (state.solving && result.kind === "rate") result.solved = solvedRate(result, state.solving);
  result.toCheck = asked.confirmed === lineOf(parsed.request) ? undefined : reasonsToCheck(state, asked.confirmed);
  const changes = differencesBetween(
    before.parsed.request,
    result.kind === "rate" ? parsed.request : requestOf(current),
  );
  result.followUp = {
    changes,
    lead: leadSentences(changes, before.result, result),
    answer: state.ask && answerAboutResult(state.ask, result),
    earlier:
      steps.length > 1 ? changesText(differencesBetween(requestOf(steps[0].line), before.parsed.request)) : undefined,
    started: lowerFirst(nameInWords(steps.length > 1 ? run(steps[0].line, admit).result : before.result)).replace(
      /^A /,
      "a ",
    ),
    warnings: warningsSince(before.result, result),
  };
  return { parsed, result, steps: state.steps };
}

/** Compares a result with an earlier line, for a what-if that came from a form and not from a reply. */
export function changesSince(line: string, result: Result, admit?: Admit): Result["followUp"] {
  const before = run(line, admit);
  const changes = differencesBetween(before.parsed.request, requestOf(firstStep(result).line));
  return { changes, lead: leadSentences(changes, before.result, result) };
}

function lineSubject(admit: Admit): Followable {
  // Reading one reply needs the same line several times, so each line is parsed once.
  const parsed = new Map<string, Request>();
  const requestAt = (line: string): Request =>
    parsed.get(line) ?? (parsed.set(line, requestOf(line)).get(line) as Request);
  return {
    inputs: (line) => namedInputs(requestAt(line)),
    currency: (line) => {
      const request = requestAt(line);
      return "currency" in request ? request.currency : undefined;
    },
    changed: (line, all, reply, choices) => {
      const changes = all.filter(({ kind }) => kind !== "solve");
      if ("cases" in requestAt(line) && /\b(?:all|every|each)\b/i.test(reply))
        choices.guess("A case that sets its own figure keeps it.");
      return changes.length === 0 ? line : lineOf(requestAt(lineOf(withChanges(requestOf(line), changes))));
    },
    solved: (line, solving) => solvedLine(requestOf(line), solving),
    translated: (line, translation) => ({
      line: lineOf(parse(commandOf(requestAt(line).command, translation), translation).request),
    }),
    offers: (ways) => new Trial({ command: "npv", line: "", admit }).offers(ways),
    examples: (line) =>
      namedInputs(requestAt(line)).flatMap(({ role, isAbsent, isOfCase, name }) =>
        role === "period" || isAbsent || isOfCase ? [] : name,
      ),
  };
}

function warningsSince(before: Result, after: Result): string[] {
  const [old, now] = [before, after].map((result) => reportOf(result, false).warnings);
  return now.filter((warning) => !old.includes(warning));
}

function solvedLine(request: Request, solving: Solving): string {
  if (solving.target?.isPerShare) throw cannot("This analysis has no number of shares, so it has no value per share.");
  if ("projects" in request) return lineOf(withChanges(request, [solving]));
  const value = solving.target?.isRate ? solveRate(request, solving.input, solving.target.value) : undefined;
  if (value === undefined)
    throw cannot("I found no value that gives that. Name the input and the rate, as in “what beta gives 9%?”.");
  return lineOf(withChanges(request, [{ kind: "set", input: solving.input, value }]));
}

function solvedRate({ request }: Result, { input, target }: Solving): Result["solved"] {
  const { name = "", unit, value = 0 } = namedInputs(request).find(({ id }) => id === input) ?? {};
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
