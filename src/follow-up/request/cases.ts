/** The named inputs of a model's cases. A change to one that a case inherits makes it the case's own. */

import { BASE, type Case, projectOf } from "../../request/cases.js";
import type { Project, ProjectRequest } from "../../request/request.js";
import { isCalled } from "../../request/statements.js";
import { quote } from "../../text/words.js";
import type { Change } from "../change.js";
import type { Slot } from "./slots.js";
import { cannot, delay } from "./timeline.js";

const differ = (first: unknown, second: unknown): boolean => JSON.stringify(first) !== JSON.stringify(second);

export function prefixOf({ title }: Case): string {
  return `case ${JSON.stringify(title)} `;
}

export function onlyDrivers({ title }: Case): Error {
  return cannot(
    `The case ${quote(title)} can set only drivers and options. Change that for every case, or give it a driver in the form.`,
  );
}

/** Makes the case set whatever `changed`, a copy of its project, no longer has in common with the model. */
function takeChanges(model: Project, own: Case, changed: Project): void {
  const was = projectOf(model, own);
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

/** Its own drivers and life must wait as the model's do. This comes before the model is delayed. */
export function delayCase(model: Project, own: Case, isValuation: boolean, change: Change & { kind: "delay" }): void {
  const copy = structuredClone(projectOf(model, own));
  delay(copy, isValuation, change);
  own.drivers = own.drivers.map((driver) => copy.drivers.find(({ name }) => name === driver.name) ?? driver);
  if (own.life !== undefined) own.life = copy.life;
}

/** A `?` is solved for one model, so this leaves only the case that has that input, and gives the input's id there. */
export function narrowTo(request: ProjectRequest, input: string): string {
  const [model] = request.projects;
  const own = request.cases?.find((each) => input.startsWith(prefixOf(each)));
  request.projects = [own ? projectOf(model, { ...own, chance: undefined }) : { ...model, title: BASE }];
  delete request.cases;
  return input.slice(own ? prefixOf(own).length : 0);
}

/** `slotsIn` gives a project's slots. */
export function caseSlots(model: Project, own: Case, slotsIn: (project: Project) => Slot[]): Slot[] {
  const copy = structuredClone(projectOf(model, own));
  const prefix = prefixOf(own);
  const keep = (): void => {
    if (differ([copy.flows, copy.lines], [model.flows, model.lines])) throw onlyDrivers(own);
    takeChanges(model, own, copy);
  };
  return slotsIn(copy).map((slot) => ({
    ...slot,
    id: prefix + slot.id,
    name: `${own.title} ${slot.name}`,
    drivers: slot.drivers?.map((id) => prefix + id),
    option: own.title,
    isOfCase: true,
    update: (change) => {
      slot.update(change);
      keep();
    },
    // A case cannot take out what the model has, so it sets it to zero.
    remove: undefined,
  }));
}
