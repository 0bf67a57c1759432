/** The named inputs of a model's cases. Changing an input that a case inherits makes the case override it. */

import { applyCase, BASE, type Case } from "../../request/cases.js";
import type { Project, ProjectRequest } from "../../request/request.js";
import { isCalled } from "../../request/statements.js";
import { quote } from "../../text/words.js";
import type { ChangeOfKind } from "../change.js";
import { inOption, type Slot } from "./slot.js";
import { cannot, delay } from "./timeline.js";

const differ = (first: unknown, second: unknown): boolean => JSON.stringify(first) !== JSON.stringify(second);

export function casePrefix({ title }: Case): string {
  return `case ${JSON.stringify(title)} `;
}

export function onlyDrivers({ title }: Case): Error {
  return cannot(
    `The case ${quote(title)} can set only drivers and options. Change that for every case, or give it a driver in the form.`,
  );
}

/** Records every difference in `changed`, an edited copy of the case's project, as an override in the case. */
function takeChanges(model: Project, own: Case, changed: Project): void {
  const was = applyCase(model, own);
  own.drivers = changed.drivers.filter(
    (driver, at) => own.drivers.some((each) => isCalled(each, driver.name)) || differ(driver, was.drivers[at]),
  );
  const { p, ...options } = changed.options;
  if (typeof p === "number") own.chance = p;
  for (const [key, value] of Object.entries(options)) if (differ(value, was.options[key])) own.options[key] = value;
  if (differ(changed.rates, was.rates)) own.rates = changed.rates;
  if (differ(changed.loans, was.loans)) own.loans = changed.loans;
  if (changed.life !== was.life) own.life = changed.life;
}

/** Delays the drivers and the life that a case overrides. Call this before delaying the model. */
export function delayCase(model: Project, own: Case, isValuation: boolean, change: ChangeOfKind<"delay">): void {
  const copy = structuredClone(applyCase(model, own));
  delay(copy, isValuation, change);
  own.drivers = own.drivers.map((driver) => copy.drivers.find(({ name }) => name === driver.name) ?? driver);
  if (own.life !== undefined) own.life = copy.life;
}

/** A `?` can be solved in only one project. Keeps only the case that has the input, and returns the input's new id. */
export function narrowTo(request: ProjectRequest, input: string): string {
  const [model] = request.projects;
  const own = request.cases?.find((each) => input.startsWith(casePrefix(each)));
  request.projects = [own ? applyCase(model, { ...own, chance: undefined }) : { ...model, title: BASE }];
  delete request.cases;
  return input.slice(own ? casePrefix(own).length : 0);
}

/** The slots work on a copy of the case's whole project, and each update is then written back to the case. */
export function caseSlots(model: Project, own: Case, slotsIn: (project: Project) => Slot[]): Slot[] {
  const copy = structuredClone(applyCase(model, own));
  return slotsIn(copy).map((slot) => ({
    ...inOption(slot, own.title, casePrefix(own)),
    isOfCase: true,
    update: (change) => {
      slot.update(change);
      if (differ([copy.flows, copy.lines], [model.flows, model.lines])) throw onlyDrivers(own);
      takeChanges(model, own, copy);
    },
    // A case cannot remove an input of the model, so the input is set to zero instead.
    remove: undefined,
  }));
}
