/** Measures a project: how long it runs, which figures are ranges or unknowns, and how much work it takes. */

import { sum, tidy } from "../finance/decimal.js";
import {
  central,
  countPeriods,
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
import { formulaNodes, type Line } from "./statements.js";

/** The period of a line's first amount. */
export function lineStartPeriod({ kind, timing: { from, every, atEnd } }: Line, life: number): number {
  return atEnd ? life : (from ?? every ?? (kind === "capex" ? 0 : 1));
}

/** Whether a line's last amount repeats until the end of the project's life. */
export function runsToEnd({ flows, timing }: Line): boolean {
  return flows.at(-1)?.until === "end" && timing.to === undefined;
}

/** The last period that a line's amounts or timing reach. One amount that simply runs on to the end gives 0. */
export function lineEndPeriod(line: Line): number {
  const { flows, timing } = line;
  if (timing.to !== undefined || timing.atEnd) return timing.to ?? 0;
  const listed = countPeriods(flows);
  return listed === 1 && flows[0].until === "end" ? 0 : lineStartPeriod(line, 0) + (listed - 1) * (timing.every ?? 1);
}

/**
 * The project's last period: the stated life, or else the last period that any flow, line or driver reaches. For dated
 * flows it is their number, less one.
 */
export function projectLastPeriod(project: Project, valuation: boolean): number {
  if (project.life !== undefined) return central(project.life);
  if (isLoanAlone(project))
    return Math.ceil(Math.max(...project.loans.map((loan) => loanTermPeriods(loan, project) ?? 0)) - 1e-9);
  const listed = project.drivers.map(({ flows }) =>
    sum(flows.map(({ count, until }) => (until === "end" ? 0 : count))),
  );
  return Math.max(flowCount(project) - (valuation ? 0 : 1), ...project.lines.map(lineEndPeriod), ...listed, 0);
}

/** A loan's term in the project's periods, or undefined if the loan states none. */
export function loanTermPeriods({ options: { years, months } }: Terms, { period }: Project): number | undefined {
  const inYears = years === undefined ? months && central(months) / 12 : central(years);
  return inYears && tidy(inYears * PERIODS_PER_YEAR[period]);
}

function allFlows({ flows, lines, drivers }: Project): Flow[] {
  const statements = [...lines, ...drivers];
  return statements.length === 0 ? flows : flows.concat(...statements.map((each) => each.flows));
}

/** A figure that is a range or a `?`. */
type OpenFigure = Exclude<Quantity, number>;

function isOpen(quantity: Quantity | undefined): quantity is OpenFigure {
  return typeof quantity === "object";
}

/** The ranges and `?`s among the flows' amounts, growth rates and formulas. It loops, since there may be 20,000 flows. */
export function openFiguresIn(flows: readonly Flow[]): OpenFigure[] {
  const found: OpenFigure[] = [];
  for (const { amount, growth, formula } of flows) {
    if (isOpen(amount)) found.push(amount);
    if (isOpen(growth)) found.push(growth);
    if (formula)
      found.push(
        ...formulaNodes(formula)
          .flatMap((part) => ("figure" in part ? part.figure : []))
          .filter(isOpen),
      );
  }
  return found;
}

function openFigures(project: Project): OpenFigure[] {
  const rates = project.rates.flatMap(({ value }) =>
    isModel(value) ? [...Object.values(value.inputs), ...value.premiums.map((premium) => premium.value)] : value,
  );
  const options = [project, ...project.loans].flatMap((terms) => Object.values(terms.options));
  return [...openFiguresIn(allFlows(project)), ...[...rates, project.life, ...options].filter(isOpen)];
}

export function rangeCount(project: Project): number {
  return openFigures(project).filter((each) => !each.unknown).length;
}

/** The number of periods, including today. */
export function periodCount(project: Project): number {
  return Math.max(flowCount(project), projectLastPeriod(project, false) + 1);
}

/**
 * Estimates the work of evaluating the project once. Each period costs one step for the plain flows, one for each line
 * or driver (or for each node of its formula), and ten for each loan.
 */
export function evaluationSteps(project: Project): number {
  const statements = [...project.lines, ...project.drivers];
  const perPeriod = statements.map(({ flows }) =>
    flows.reduce((most, { formula }) => Math.max(most, formulaNodes(formula).length), 1),
  );
  return periodCount(project) * (1 + sum(perPeriod) + 10 * project.loans.length);
}

/** Each `?` in the project: an unknown figure, or a run whose length is unknown. */
export function unknownsIn(project: Project): (Quantity | Flow)[] {
  return [...openFigures(project).filter(isUnknown), ...allFlows(project).filter(({ until }) => until === "unknown")];
}

/** Each `?` among these flows alone. */
export function unknownsInFlows(flows: readonly Flow[]): (Quantity | Flow)[] {
  return [...openFiguresIn(flows).filter(isUnknown), ...flows.filter(({ until }) => until === "unknown")];
}
