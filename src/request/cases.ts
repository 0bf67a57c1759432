/** Cases: one model, with some of its drivers or options set anew. */
import { sum, tidy } from "../finance/decimal.js";
import { type Project, type ProjectRequest, pointsOf, type Terms } from "./request.js";
import { type Driver, isCalled, partsOf, usedDrivers } from "./statements.js";

export const BASE = "Base";

/** Only what it sets. The rest is the model's, so a change to the model reaches every case. */
export interface Case extends Terms, Pick<Project, "drivers" | "life" | "rates" | "switches" | "loans"> {
  title: string;
  chance?: number;
}

/** The model as that case has it. */
export function projectOf(model: Project, own: Case): Project {
  const all = model.drivers.map((driver) => own.drivers.find((each) => isCalled(each, driver.name)) ?? driver);
  // A figure in place of a formula may leave the formula's drivers with no use.
  const used = usedDrivers(model.lines, all);
  const drivers = all.filter((driver) => used.has(driver));
  // `wc=10%` replaces `wc=50k`, which is held under another key.
  const isSetAnew = (key: string): boolean =>
    Object.keys(own.options).some((each) => each.replace("%", "") === key.replace("%", ""));
  const kept = Object.entries(model.options).filter(([key]) => !isSetAnew(key));
  return {
    ...model,
    title: own.title,
    drivers,
    correlations: model.correlations.filter(({ between }) =>
      between.every((name) => drivers.some((driver) => isCalled(driver, name) && isUncertain(driver))),
    ),
    life: own.life ?? model.life,
    rates: own.rates.length > 0 ? own.rates : model.rates,
    loans: own.loans.length > 0 ? own.loans : model.loans,
    switches: { ...model.switches, ...own.switches },
    options: { ...Object.fromEntries(kept), ...own.options, ...(own.chance !== undefined && { p: own.chance }) },
    settings: { ...model.settings, ...own.settings },
  };
}

function isUncertain({ flows }: Driver): boolean {
  return flows
    .flatMap(({ amount, growth = 0, formula }) => [
      amount,
      growth,
      ...partsOf(formula).map((part) => ("figure" in part ? part.figure : 0)),
    ])
    .some((quantity) => pointsOf(quantity).length > 1);
}

/** What the cases leave for Base. Undefined where they have no chances. */
export function chanceLeft(cases: readonly Case[]): number | undefined {
  if (cases.every(({ chance }) => chance === undefined)) return undefined;
  return tidy(Number((1 - sum(cases.map(({ chance = 0 }) => chance))).toFixed(12))) + 0;
}

/** Every project that the line is worked out for: its own, or else Base and then each case. */
export function projectsOf({ projects, cases }: Pick<ProjectRequest, "projects" | "cases">): Project[] {
  if (!cases) return projects;
  const [model] = projects;
  const left = chanceLeft(cases);
  const base = { ...model, title: BASE, options: { ...model.options, ...(left !== undefined && { p: left }) } };
  return [base, ...cases.map((each) => projectOf(model, each))];
}
