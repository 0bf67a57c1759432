/** How long a project runs, and how much there is in it. */

import { sum, tidy } from "../finance/decimal.js";
import {
  central,
  type Flow,
  flowCount,
  isLoanAlone,
  isModel,
  isUnknown,
  PERIODS_PER_YEAR,
  type Project,
  type Quantity,
  type Terms,
} from "./request.js";
import { type Line, partsOf } from "./statements.js";

/** The period of a line's first amount. */
export function startOf({ kind, timing: { from, every, atEnd } }: Line, life: number): number {
  return atEnd ? life : (from ?? every ?? (kind === "capex" ? 0 : 1));
}

/** The last period that a line names. One that runs to the end names only where it starts, if that. */
export function namedEndOf(line: Line): number {
  const { flows, timing } = line;
  if (timing.to !== undefined || timing.atEnd) return timing.to ?? 0;
  const listed = sum(flows.map(({ count }) => count));
  return listed === 1 && flows[0].until === "end" ? 0 : startOf(line, 0) + (listed - 1) * (timing.every ?? 1);
}

/** The last period: as given, or else the last that anything names. With dates, one less than the number of flows. */
export function lifeOf(project: Project, valuation: boolean): number {
  if (project.life !== undefined) return central(project.life);
  if (isLoanAlone(project))
    return Math.ceil(Math.max(...project.loans.map((loan) => termOf(loan, project) ?? 0)) - 1e-9);
  const listed = project.drivers.map(({ flows }) =>
    sum(flows.map(({ count, until }) => (until === "end" ? 0 : count))),
  );
  return Math.max(flowCount(project) - (valuation ? 0 : 1), ...project.lines.map(namedEndOf), ...listed, 0);
}

/** In periods, where the loan gives one. */
export function termOf({ options: { years, months } }: Terms, { period }: Project): number | undefined {
  const inYears = years === undefined ? months && central(months) / 12 : central(years);
  return inYears && tidy(inYears * PERIODS_PER_YEAR[period]);
}

function allFlows({ flows, lines, drivers }: Project): Flow[] {
  return lines.length + drivers.length === 0
    ? flows
    : [flows, ...[...lines, ...drivers].map((each) => each.flows)].flat();
}

/** Every figure that is a range or a `?`. */
function openFigures(project: Project): Exclude<Quantity, number>[] {
  const found: Exclude<Quantity, number>[] = [];
  const look = (quantity: Quantity | undefined): void => {
    if (typeof quantity === "object") found.push(quantity);
  };
  for (const { amount, growth, formula } of allFlows(project)) {
    look(amount);
    look(growth);
    if (formula) for (const part of partsOf(formula)) if ("figure" in part) look(part.figure);
  }
  for (const { value } of project.rates)
    for (const each of isModel(value)
      ? [...Object.values(value.inputs), ...value.premiums.map((premium) => premium.value)]
      : [value])
      look(each);
  look(project.life);
  for (const { options } of [project, ...project.loans]) Object.values(options).forEach(look);
  return found;
}

export function rangeCount(project: Project): number {
  return openFigures(project).filter((each) => !each.unknown).length;
}

/** Periods, today's among them. */
export function periodCount(project: Project): number {
  return Math.max(flowCount(project), lifeOf(project, false) + 1);
}

/** The work of one pass through its periods: one step for the flows, and one for each line, driver and part of a formula, and ten for a loan. */
export function stepsOf(project: Project): number {
  const statements = [...project.lines, ...project.drivers];
  const perPeriod = statements.map(({ flows }) =>
    flows.reduce((most, { formula }) => Math.max(most, partsOf(formula).length), 1),
  );
  return periodCount(project) * (1 + sum(perPeriod) + 10 * project.loans.length);
}

/** Each `?`: a figure, or a flow whose count is one. */
export function unknownsIn(project: Project): (Quantity | Flow)[] {
  return [...openFigures(project).filter(isUnknown), ...allFlows(project).filter(({ until }) => until === "unknown")];
}
