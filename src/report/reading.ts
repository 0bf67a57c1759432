/** How a project's line was read, in plain words. */

import { fixedSumsOf } from "../analysis/checks/inflation.js";
import type { Discounted } from "../analysis/discount.js";
import { CONVENTIONS } from "../conventions/all-conventions.js";
import { depreciation } from "../conventions/depreciation.js";
import { tidy } from "../finance/decimal.js";
import { industryRange } from "../finance/rules-of-thumb.js";
import type { Plan } from "../finance/schedule.js";
import { centralModel, METHOD_NAMES } from "../request/rate-model.js";
import { central, isLoanAlone, isModel, PERIOD_NAMES } from "../request/request.js";
import { compact, decimal, givenPercent, type Money, plural, usualText } from "../text/numbers.js";
import { industryName } from "../text/words.js";
import { allowancesReading } from "./allowances.js";
import { modelFormula } from "./rate-formula.js";
import { flowsText } from "./reading-flows.js";
import { loansReading } from "./reading-loans.js";
import { NO_FIGURE } from "./report.js";

const MOST_LISTED = 6;

/** "8.5%", or "12% then 9%". */
export function ratesText(plan: Plan): string {
  const rates = plan.rates.map(({ annual }) => givenPercent(annual));
  return rates.length > 3 ? `${rates[0]} stepping to ${rates.at(-1)}` : rates.join(" then ");
}

/** How a rate moved by `points` is named: by the rate itself, or by the move where it has steps. */
export function movedRateText(plan: Plan, points: number): string {
  if (plan.rates.length === 1) return givenPercent(tidy(plan.rates[0].annual + points));
  return points === 0 ? "As given" : `${points > 0 ? "+" : ""}${decimal(points * 100)} pt`;
}

/** The body of a two-way table, a row for each move of the rate. */
export function rowsByRate(
  plan: Plan,
  { points, values }: { points: number[]; values: (number | null)[][] },
): string[][] {
  return points.map((moved, row) => [
    movedRateText(plan, moved),
    ...values[row].map((value) => (value === null ? NO_FIGURE : compact(value))),
  ]);
}

export function readingOf(discounted: Discounted, money: Money): string[] {
  const { project } = discounted;
  const formulas = project.rates
    .slice(0, 3)
    .flatMap(({ value }) =>
      isModel(value) ? [`${METHOD_NAMES[value.method]}: ${modelFormula(centralModel(value)).join("; ")}.`] : [],
    );
  const {
    industry,
    options,
    rates: [firstRate],
  } = project;
  const taxInRateOnly =
    options.tax === undefined && firstRate && isModel(firstRate.value) && firstRate.value.inputs.tax !== undefined;
  const fixedSums = fixedSumsOf(project);
  return [
    !isLoanAlone(project) && `${flowsText(discounted, money)}${rateText(discounted)}.`,
    ...formulas,
    taxInRateOnly && "The flows are taken to be after tax.",
    ...CONVENTIONS.flatMap((convention) => [
      ...(convention.reading?.(project, money, discounted.build.valuation) ?? []),
      ...(convention === depreciation ? allowancesReading(discounted) : []),
    ]),
    ...loansReading(discounted, money),
    options.inflation !== undefined && fixedSums && `Inflation does not raise ${fixedSums}, which are fixed sums.`,
    industry && `The rule of thumb for ${industryName(industry)} is ${usualText(industryRange(industry))}.`,
  ].filter((sentence) => typeof sentence === "string");
}

function rateText({ project, plan }: Discounted): string {
  const unit = PERIOD_NAMES[project.period];
  const steps = project.rates.slice(0, MOST_LISTED).map(({ value, per, periods }, index) => {
    const annual = `${givenPercent(plan.rates[index].annual)} a year`;
    const typed = isModel(value) ? "" : givenPercent(central(value));
    const source = per
      ? `${typed} a ${PERIOD_NAMES[per]}`
      : project.switches.apr && plan.periodsPerYear > 1
        ? `${typed} APR compounded ${project.period}`
        : "";
    return `${source ? `${source}, which is ${annual}` : annual}${periods === undefined ? "" : ` for ${plural(periods, unit)}`}`;
  });
  const more =
    project.rates.length > MOST_LISTED ? `, then ${plural(project.rates.length - MOST_LISTED, "more step")}` : "";
  return steps.length === 0 ? "" : `; ${steps.join(", then ")}${more}`;
}
