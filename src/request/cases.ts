/** Cases are variations of one model, each of which overrides some of its drivers or options. */
import { sum, tidy } from "../finance/decimal.js";
import { openFiguresIn } from "./extent.js";
import type { Case, Project, ProjectRequest } from "./request.js";
import { isCalled, usedDrivers } from "./statements.js";

export type { Case };

/** The title of the model itself, when it is listed beside its cases. */
export const BASE = "Base";

/** Applies a case's overrides to the model. */
export function applyCase(model: Project, own: Case): Project {
  const all = model.drivers.map((driver) => own.drivers.find((each) => isCalled(each, driver.name)) ?? driver);
  // If the case replaces a formula with a figure, the drivers in that formula may no longer be used.
  const used = usedDrivers(model.lines, all);
  const drivers = all.filter((driver) => used.has(driver));
  // `wc=10%` replaces `wc=50k`, which is held under another key.
  const isOverridden = (key: string): boolean =>
    Object.keys(own.options).some((each) => each.replace("%", "") === key.replace("%", ""));
  const kept = Object.entries(model.options).filter(([key]) => !isOverridden(key));
  return {
    ...model,
    title: own.title,
    drivers,
    correlations: model.correlations.filter(({ between }) =>
      between.every((name) =>
        drivers.some((driver) => isCalled(driver, name) && openFiguresIn(driver.flows).length > 0),
      ),
    ),
    life: own.life ?? model.life,
    rates: own.rates.length > 0 ? own.rates : model.rates,
    loans: own.loans.length > 0 ? own.loans : model.loans,
    switches: { ...model.switches, ...own.switches },
    options: { ...Object.fromEntries(kept), ...own.options, ...(own.chance !== undefined && { p: own.chance }) },
    settings: { ...model.settings, ...own.settings },
  };
}

/** The probability of Base, which is 1 less those of the cases. Undefined if no case has a probability. */
export function chanceLeft(cases: readonly Case[]): number | undefined {
  if (cases.every(({ chance }) => chance === undefined)) return undefined;
  return tidy(Number((1 - sum(cases.map(({ chance = 0 }) => chance))).toFixed(12))) + 0;
}

/** The projects to analyse. For a request with cases, these are Base and then each case. */
export function expandCases({ projects, cases }: Pick<ProjectRequest, "projects" | "cases">): Project[] {
  if (!cases) return projects;
  const [model] = projects;
  const left = chanceLeft(cases);
  const base = { ...model, title: BASE, options: { ...model.options, ...(left !== undefined && { p: left }) } };
  return [base, ...cases.map((each) => applyCase(model, each))];
}
