/** Prints a Request as its canonical line, which parses back to the same Request. */

import { OPTIONS } from "../../conventions/all-conventions.js";
import type { Option } from "../../conventions/convention.js";
import { LOAN_OPTIONS } from "../../conventions/loan-schedule.js";
import type { Case } from "../../request/cases.js";
import { unknownsInFlows } from "../../request/extent.js";
import {
  isDated,
  isUnknown,
  PERIODS_PER_YEAR,
  type Project,
  type ProjectRequest,
  type Request,
  type Terms,
} from "../../request/request.js";
import type { Driver } from "../../request/statements.js";
import { currencyPrefix } from "../../text/numbers.js";
import { spaced } from "../../text/words.js";
import { enquote } from "../scan/text.js";
import { LINE_SWITCHES } from "../vocabulary.js";
import { printPlainFlows } from "./flows.js";
import { printAmount, printQuantity } from "./quantity.js";
import { printIndustries, printLeverage, printRate, printRateRequest } from "./rate.js";
import { printStatements } from "./statements.js";

/** The line does not include the command's name. */
export function print(request: Request): string {
  if ("projects" in request) return printProjects(request);
  if ("industries" in request) return printIndustries(request);
  if ("leverage" in request) return printLeverage(request);
  return printRateRequest(request);
}

function printProjects({
  command,
  projects,
  cases = [],
  currency,
  budget,
  target,
  asksValue,
  trials,
  seed,
  ...switches
}: ProjectRequest): string {
  const rates = projects.map(({ rates, switches }) => spaced([...rates.map(printRate), switches.apr && "apr"]));
  // A rate that all projects have is said once, with the last.
  const oneRate = projects.every(
    ({ switches }, index) => rates[index] === rates[0] && switches["real-rate"] === projects[0].switches["real-rate"],
  );
  const allYearly = projects.every(({ period }) => period === "yearly");

  const shared = sharedUnknowns(projects);
  const each = projects.map((project, index) => {
    const saysRate = !oneRate || index === projects.length - 1;
    const flows = printPlainFlows(project.flows, command !== "dcf");
    const head = spaced([
      project.title !== undefined && enquote(project.title),
      index === 0 && currency ? withCurrency(flows, currency) : flows,
      !(shared.life && index > 0) && printLife(project),
      !allYearly && !isDated(project) && project.period,
      saysRate && rates[index],
      saysRate && project.switches["real-rate"] && "real-rate",
      printOptions(project, index > 0 && shared.inflation),
    ]);
    const drivers = project.drivers.filter((driver) => !(index > 0 && driver === shared.driver));
    return [head, ...printStatements({ ...project, drivers })].filter(Boolean).join("\n");
  });
  const lineWide = spaced([
    budget !== undefined && `budget=${printAmount(budget)}`,
    target !== undefined && `target=${printAmount(target)}`,
    asksValue && `target=${asksValue < 0 ? "-" : ""}?`,
    trials !== undefined && `trials=${trials}`,
    seed !== undefined && `seed=${seed}`,
    ...LINE_SWITCHES.filter((name) => switches[name]),
  ]);
  const gap = projects.some(({ lines }) => lines.length > 0) ? "\n" : " ";
  const caseLines = cases.map((own) =>
    spaced([
      `case ${enquote(own.title)}`,
      own.chance !== undefined && `p=${printQuantity(own.chance, "rate")}`,
      printCaseTerms(own, projects[0]),
    ]),
  );
  return [each.join(`${gap}vs `), ...caseLines, lineWide].filter(Boolean).join(gap);
}

/** Prints a case's overrides, without its title or probability. */
export function printCaseTerms(own: Case, { period }: Project): string {
  const project: Project = { ...own, period, flows: [], lines: [], correlations: [] };
  return spaced([
    printLife(project),
    ...own.rates.map(printRate),
    own.switches.apr && "apr",
    own.switches["real-rate"] && "real-rate",
    printOptions(project),
    ...printStatements(project),
  ]);
}

/** Finds the `?`s that two projects share. Each must be printed only once, or it would parse as two unknowns. */
function sharedUnknowns([first, second]: readonly Project[]): { life: boolean; inflation: boolean; driver?: Driver } {
  const isOpen = ({ flows }: Driver): boolean => unknownsInFlows(flows).length > 0;
  return {
    life: isUnknown(first.life) && isUnknown(second?.life),
    inflation: isUnknown(first.options.inflation) && isUnknown(second?.options.inflation),
    driver: second?.drivers.find((driver) => first.drivers.includes(driver) && isOpen(driver)),
  };
}

/** Puts the currency on the first amount if that is a plain figure, and otherwise before the flows as its own word. */
function withCurrency(flows: string, currency: string): string {
  const place = /^(?:\d{4}-\d\d-\d\d:)?[-+]?(?=\d)/.exec(flows)?.[0];
  if (place !== undefined) return place + currencyPrefix(currency) + flows.slice(place.length);
  return flows ? `${currency}; ${flows}` : currency;
}

function printLife({ life, period }: Project): string | false {
  if (life === undefined) return false;
  if (typeof life !== "number") return `${life.low === PERIODS_PER_YEAR[period] ? "years" : "months"}=?`;
  const years = life / PERIODS_PER_YEAR[period];
  return Number.isInteger(years) ? `years=${years}` : `months=${(life * 12) / PERIODS_PER_YEAR[period]}`;
}

function printOptions({ switches, options, settings, loans, industry }: Project, withoutInflation = false): string {
  return spaced([
    switches.mid && "mid",
    switches["real-flows"] && "real-flows",
    printTerms({ options: withoutInflation ? { ...options, inflation: undefined } : options, settings }, OPTIONS),
    industry && `industry=${industry}`,
    ...loans.map((loan) => `loan(${printTerms(loan, LOAN_OPTIONS)})`),
  ]);
}

function printTerms({ options, settings }: Terms, known: Readonly<Record<string, Option>>): string {
  return spaced(
    Object.entries(known).map(([name, { measure, suffix = "" }]) => {
      const figure = options[name];
      const value = measure && figure !== undefined ? printQuantity(figure, measure.unit) + suffix : settings[name];
      return value && `${name.replace("%", "")}=${value}`;
    }),
  );
}
