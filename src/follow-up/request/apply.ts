/** Applies changes to a Request. The caller prints and parses the result, so the language validates every change. */

import { buildRate } from "../../analysis/build-rate.js";
import { BASE } from "../../request/cases.js";
import { unknownsIn } from "../../request/extent.js";
import { isUnknown, type Project, type ProjectRequest, type Request } from "../../request/request.js";
import { lineNames, usedDrivers } from "../../request/statements.js";
import type { Change, ChangeOfKind } from "../change.js";
import { delayCase, narrowTo, onlyDrivers } from "./cases.js";
import type { Slot } from "./slot.js";
import { namedInputs, optionTitles } from "./slots.js";
import { addAmount, cannot, delay } from "./timeline.js";

export function withChanges(given: Request, changes: readonly Change[]): Request {
  // Options in a comparison may share a driver or a rate object, and structuredClone keeps it shared.
  const request = structuredClone(given);
  if (request.command === "rate" && "working" in request) request.working = undefined;
  for (const change of changes) apply(request, change);
  if ("projects" in request) dropUnusedDrivers(request);
  return request;
}

function dropUnusedDrivers({ projects, cases = [] }: ProjectRequest): void {
  for (const project of projects) {
    const used = usedDrivers(project.lines, project.drivers);
    project.drivers = project.drivers.filter((driver) => used.has(driver));
    for (const own of cases)
      own.drivers = own.drivers.filter(({ name }) => project.drivers.some((driver) => driver.name === name));
  }
}

function apply(request: Request, change: Change): void {
  if ("input" in change) changeInput(request, change);
  else if (change.kind === "choose")
    for (const { settings } of "projects" in request ? request.projects : []) settings[change.setting] = change.word;
  else if ("projects" in request) changeTimeline(request, change);
  else throw cannot("A rate has no cash flows.");
}

function changeTimeline({ command, projects, cases }: ProjectRequest, change: ChangeOfKind<"add" | "delay">): void {
  const isValuation = command === "dcf";
  const titles = cases ? [BASE] : optionTitles(projects);
  for (const own of cases ?? []) {
    if (own.title === change.option) throw onlyDrivers(own);
    if (change.kind === "delay") delayCase(projects[0], own, isValuation, change);
  }
  for (const project of projects.filter((_, at) => change.option === undefined || change.option === titles[at])) {
    if (change.kind === "delay") delay(project, isValuation, change);
    else addAmount(project, isValuation, change, change.shareOf && formulaName(project, change.shareOf));
  }
}

function changeInput(request: Request, change: Extract<Change, { input: string }>): void {
  const { kind } = change;
  const input = kind === "solve" && "cases" in request ? narrowTo(request, change.input) : change.input;
  const slot = namedInputs(request).find(({ id }) => id === input);
  if (!slot) throw cannot("That input is no longer there.");
  if (slot.onlyScales && kind !== "scale" && kind !== "remove")
    throw cannot(`The ${slot.name} is a formula. Change one of its drivers, or move it by a percentage.`);
  if ((kind === "move" || kind === "scale") && isUnknown(slot.quantity))
    throw cannot(`The ${slot.name} is what I am solving for, so it has no figure to move. Give it one.`);
  if (kind === "set") slot.update(() => change.value);
  else if (kind === "move") slot.update((value) => value + change.by);
  else if (kind === "scale") slot.update((value) => value * change.factor);
  else if (kind === "remove") (slot.remove ?? (() => slot.update(() => 0)))();
  else if ("projects" in request) makeUnknown(request, slot, change.target);
}

/** What a formula calls a driver or a line. A line whose name is not an identifier falls back to `revenue`. */
function formulaName({ lines, drivers }: Project, id: string): string {
  const driver = drivers.find(({ name }) => id.endsWith(`driver ${name}`));
  if (driver) return driver.name.toLowerCase();
  const name = lines[lineNames(lines).findIndex((each) => id.endsWith(`line ${each}`))]?.name;
  return name !== undefined && /^\p{L}\w*$/u.test(name) ? name.toLowerCase() : "revenue";
}

function makeUnknown(request: ProjectRequest, slot: Slot, target: ChangeOfKind<"solve">["target"]): void {
  if (!slot.open)
    throw cannot(`The ${slot.name} is not one figure, so I cannot solve for it. Try moving it by a percentage.`);
  if (request.projects.some((project) => unknownsIn(project).length > 0))
    throw cannot("That already solves for another figure. Give that one a value first.");
  // To reach a given return is to break even at that discount rate.
  if (target?.isRate)
    namedInputs(request)
      .find(({ id }) => id === "rate")
      ?.update(() => target.value);
  else request.target = target?.value;
  slot.open();
  if (request.command === "irr") request.command = "npv";
}

/** The value of a rate model's input that gives the rate `target`. Models are nearly linear, so a secant converges. */
export function solveRate(given: Request, input: string, target: number): number | undefined {
  const gapAt = (value: number): number => {
    const request = withChanges(given, [{ kind: "set", input, value }]);
    return "value" in request ? buildRate(request).rate - target : Number.NaN;
  };
  let [last, value] = [0.1, 0.2];
  for (let step = 0; step < 30 && Math.abs(gapAt(value)) > 1e-13; step++)
    [last, value] = [value, value - (gapAt(value) * (value - last)) / (gapAt(value) - gapAt(last))];
  return Math.abs(gapAt(value)) <= 1e-12 ? value : undefined;
}
