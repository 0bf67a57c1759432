/** Follows up a line: applies the replies to its Request, and analyses the result. */
import { analyse, type Result } from "../analysis/analyse.js";
import { parse } from "../language/parse/parse.js";
import { print } from "../language/print/print.js";
import { commandToRun } from "../language/scan/text.js";
import { type Resolved, resolve } from "../offers/resolve.js";
import { type Asked, Trial } from "../offers/trial.js";
import { buildReport } from "../report/build.js";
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
import { firstStep, latestStep, type Step } from "./step.js";

interface Followed extends Resolved {
  steps: Step[];
}

type Admit = Asked["admit"];

const lineOf = (request: Request): string => `/${request.command} ${print(request)}`;
const requestOf = (line: string): Request => parse("npv", line).request;
const run = (line: string, admit: Admit): Resolved => resolve({ command: "npv", line, isExact: true, admit }, []);

/** Throws a Refusal, whose offers are the lines that an unclear reply may lead to. */
export function followUp(asked: FollowUp, admit?: Admit): Followed {
  const state = advance(lineSubject(admit), asked);
  const [original, previous] = [asked.steps[0].line, latestStep(asked.steps).line];
  const before = run(previous, admit);
  const { parsed, result } = lineShown(state) === previous && !state.solving ? before : run(lineShown(state), admit);
  if (state.solving && result.kind === "rate") result.solved = solvedRate(result, state.solving);
  result.toCheck = asked.confirmed === lineOf(parsed.request) ? undefined : reasonsToCheck(state, asked.confirmed);
  // A project's `?` is not listed as a change, but the value that a rate was solved for is.
  const after = result.kind === "rate" ? parsed.request : requestOf(latestStep(state.steps).line);
  const changes = differencesBetween(before.parsed.request, after);
  const isFirst = asked.steps.length === 1;
  const name = isFirst ? nameInWords(before.result) : nameLine(original, admit);
  result.followUp = {
    changes,
    lead: leadSentences(changes, before.result, result),
    answer: state.ask && answerAboutResult(state.ask, result),
    earlier: isFirst ? undefined : changesText(differencesBetween(requestOf(original), before.parsed.request)),
    started: lowerFirst(name).replace(/^A /, "a "),
    warnings: warningsSince(before.result, result),
  };
  return { parsed, result, steps: state.steps };
}

/** A name needs only the central cash flows, so this skips the sensitivity and runs the fewest trials allowed. */
function nameLine(line: string, admit: Admit): string {
  const whole = requestOf(line);
  const request = "projects" in whole ? { ...whole, sensitivity: undefined, trials: 100 } : whole;
  admit?.(request);
  return nameInWords(analyse({ request, notes: [] }));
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
  const requestAt = (line: string): Request => {
    const request = parsed.get(line) ?? requestOf(line);
    parsed.set(line, request);
    return request;
  };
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
      if (changes.length === 0) return line;
      // Parsing the changed line validates it, and printing it again makes it canonical.
      return lineOf(requestAt(lineOf(withChanges(requestAt(line), changes))));
    },
    solved: (line, solving) => solvedLine(requestAt(line), solving),
    translated: (line, translation) => ({
      line: lineOf(parse(commandToRun(requestAt(line).command, translation), translation).request),
    }),
    offers: (ways) => new Trial({ command: "npv", line: "", admit }).offers(ways),
    examples: (line) =>
      namedInputs(requestAt(line)).flatMap(({ role, isAbsent, isOfCase, name }) =>
        role === "period" || isAbsent || isOfCase ? [] : name,
      ),
  };
}

function warningsSince(before: Result, after: Result): string[] {
  const [old, now] = [before, after].map((result) => buildReport(result, false).warnings);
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
