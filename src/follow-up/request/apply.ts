/** Makes changes to a Request. The result is printed and parsed again, so the language checks every one. */

import { buildRate } from "../../analysis/build-rate.js";
import { discount } from "../../analysis/discount.js";
import { BASE } from "../../request/cases.js";
import { unknownsIn } from "../../request/extent.js";
import { attempt, Refusal } from "../../request/refusal.js";
import { isModel, isUnknown, type Project, type ProjectRequest, type Request } from "../../request/request.js";
import { lineNames, usedDrivers } from "../../request/statements.js";
import type { Change } from "../change.js";
import { delayCase, narrowTo, onlyDrivers } from "./cases.js";
import { type Slot, slotsOf, titlesOf } from "./slots.js";
import { addAmount, cannot, delay } from "./timeline.js";

export function inputsOf(request: Request): Slot[] {
  return slotsOf(request, (project) => {
    const hasModel = project.rates.some(({ value }) => isModel(value));
    const discounted = hasModel ? attempt(() => discount(project, request.command === "dcf")) : undefined;
    return discounted instanceof Refusal ? undefined : discounted?.plan.rates[0].annual;
  });
}

export function withChanges(given: Request, changes: readonly Change[]): Request {
  // Options of a comparison may share a driver or a rate, and must go on sharing it.
  const request = structuredClone(given);
  if (request.command === "rate" && "working" in request) request.working = undefined;
  for (const change of changes) apply(request, change);
  for (const project of "projects" in request ? request.projects : []) {
    const used = usedDrivers(project.lines, project.drivers);
    project.drivers = project.drivers.filter((driver) => used.has(driver));
    for (const own of "cases" in request ? (request.cases ?? []) : [])
      own.drivers = own.drivers.filter(({ name }) => project.drivers.some((driver) => driver.name === name));
  }
  return request;
}

function apply(request: Request, change: Change): void {
  if (change.kind === "choose") {
    for (const { settings } of "projects" in request ? request.projects : []) settings[change.setting] = change.word;
    return;
  }
  if (change.kind === "add" || change.kind === "delay") {
    if (!("projects" in request)) throw cannot("A rate has no cash flows.");
    const titles = request.cases ? [BASE] : titlesOf(request.projects);
    for (const own of request.cases ?? []) {
      if (own.title === change.option) throw onlyDrivers(own);
      if (change.kind === "delay") delayCase(request.projects[0], own, request.command === "dcf", change);
    }
    for (const project of request.projects.filter((_, at) => (change.option ?? titles[at]) === titles[at])) {
      if (change.kind === "delay") delay(project, request.command === "dcf", change);
      else
        addAmount(project, request.command === "dcf", change, change.shareOf && formulaName(project, change.shareOf));
    }
    return;
  }
  const input = change.kind === "solve" && "cases" in request ? narrowTo(request, change.input) : change.input;
  const slot = inputsOf(request).find(({ id }) => id === input);
  if (!slot) throw cannot("That input is no longer there.");
  if (slot.onlyScales && change.kind !== "scale" && change.kind !== "remove")
    throw cannot(`The ${slot.name} is a formula. Change one of its drivers, or move it by a percentage.`);
  if ((change.kind === "move" || change.kind === "scale") && slot.quantity !== undefined && isUnknown(slot.quantity))
    throw cannot(`The ${slot.name} is what I am solving for, so it has no figure to move. Give it one.`);
  if (change.kind === "set") slot.update(() => change.value);
  else if (change.kind === "move") slot.update((value) => value + change.by);
  else if (change.kind === "scale") slot.update((value) => value * change.factor);
  else if (change.kind === "remove") (slot.remove ?? (() => slot.update(() => 0)))();
  else if ("projects" in request) open(request, slot, change.target);
}

/** A driver's or a line's own name where a formula can hold it, and otherwise all the revenue. */
function formulaName({ lines, drivers }: Project, id: string): string {
  const driver = drivers.find(({ name }) => id.endsWith(`driver ${name}`));
  if (driver) return driver.name.toLowerCase();
  const name = lines[lineNames(lines).findIndex((each) => id.endsWith(`line ${each}`))]?.name;
  return name !== undefined && /^\p{L}\w*$/u.test(name) ? name.toLowerCase() : "revenue";
}

function open(request: ProjectRequest, slot: Slot, target: (Change & { kind: "solve" })["target"]): void {
  if (!slot.open)
    throw cannot(`The ${slot.name} is not one figure, so I cannot solve for it. Try moving it by a percentage.`);
  if (request.projects.some((project) => unknownsIn(project).length > 0))
    throw cannot("That already solves for another figure. Give that one a value first.");
  // A return is the rate at which it breaks even.
  if (target?.isRate)
    inputsOf(request)
      .find(({ id }) => id === "rate")
      ?.update(() => target.value);
  else request.target = target?.value;
  slot.open();
  if (request.command === "irr") request.command = "npv";
}

/** The value of a rate's input at which the rate is `target`. It is linear in each, or near enough for a secant. */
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
