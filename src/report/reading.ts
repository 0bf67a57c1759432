/** Says in plain words how a project's line was read, and names its discount rate. */

import { fixedSumsText } from "../analysis/checks/inflation.js";
import type { Discounted } from "../analysis/discount.js";
import { borrowedAmounts } from "../analysis/financing.js";
import type { Simulation } from "../analysis/uncertainty.js";
import { CONVENTIONS } from "../conventions/all-conventions.js";
import { depreciation } from "../conventions/depreciation.js";
import { tidy } from "../finance/decimal.js";
import { periodGrowth } from "../finance/rate-steps.js";
import { industryRange } from "../finance/rules-of-thumb.js";
import type { Plan } from "../finance/schedule.js";
import { loanTermPeriods } from "../request/extent.js";
import { centralModel, METHOD_NAMES } from "../request/rate-model.js";
import {
  central,
  isLoanAlone,
  isModel,
  PERIOD_NAMES,
  PERIODS_PER_YEAR,
  type Project,
  type Terms,
} from "../request/request.js";
import { givenPercent, type Money, percent, plural, usualText } from "../text/numbers.js";
import { industryName } from "../text/words.js";
import { allowancesReading } from "./allowances.js";
import { pointsText } from "./inputs.js";
import { modelFormula } from "./rate-formula.js";
import { flowsText } from "./reading-flows.js";
import { applicable } from "./report.js";
import { simulationReading } from "./simulation.js";

const MOST_LISTED = 6;

/** The sentences that say how a project was read: its flows, rate, conventions, loans and ranges. */
export function projectReading(discounted: Discounted, money: Money, simulation?: Simulation): string[] {
  const { project } = discounted;
  const { industry, options, rates } = project;
  const formulas = rates
    .slice(0, 3)
    .map(
      ({ value }) =>
        isModel(value) && `${METHOD_NAMES[value.method]}: ${modelFormula(centralModel(value)).join("; ")}.`,
    );
  const firstRate = rates[0]?.value;
  const taxInRateOnly =
    options.tax === undefined && rates.length > 0 && isModel(firstRate) && firstRate.inputs.tax !== undefined;
  const fixedSums = fixedSumsText(project);
  const loanAmounts = borrowedAmounts(discounted);
  return applicable([
    !isLoanAlone(project) && `${flowsText(discounted, money)}${rateClause(discounted)}.`,
    ...formulas,
    taxInRateOnly && "The flows are taken to be after tax.",
    ...CONVENTIONS.flatMap((convention) => [
      ...(convention.reading?.(project, money, discounted.build.valuation) ?? []),
      ...(convention === depreciation ? allowancesReading(discounted) : []),
    ]),
    ...project.loans.map((loan, at) => loanReading(loan, loanAmounts[at], project, money)),
    project.loans.length > 0 && options.tax !== undefined && "Interest is deducted from profit, and a fee is not.",
    options.inflation !== undefined && fixedSums && `Inflation does not raise ${fixedSums}, which are fixed sums.`,
    industry && `The rule of thumb for ${industryName(industry)} is ${usualText(industryRange(industry))}.`,
    ...(simulation ? simulationReading(simulation, money) : []),
  ]);
}

/** `amount` is what the loan came to, which matters if it was given as a share of the outlay. */
function loanReading(loan: Terms, amount: number, project: Project, money: Money): string {
  const { options } = loan;
  const [share, feeShare] = [options["amount%"], options["fee%"]];
  const size =
    share === undefined
      ? money.given(central(options.amount ?? 0))
      : `${givenPercent(central(share))} of today's outlay, which is ${money.rounded(amount)},`;
  const interest = `${givenPercent(central(options.rate ?? 0))} a year, paid at the end of each ${PERIOD_NAMES[project.period]}`;
  const fee =
    feeShare === undefined
      ? options.fee !== undefined && money.given(central(options.fee))
      : givenPercent(central(feeShare));
  return `A loan of ${size} bears ${interest}, and is repaid ${repaymentText(loan, project)}${fee ? `, with a fee of ${fee} today` : ""}.`;
}

function repaymentText(loan: Terms, project: Project): string {
  const term = loanTermPeriods(loan, project);
  const length = term === undefined ? "the project's life" : plural(term / PERIODS_PER_YEAR[project.period], "year");
  if (loan.settings.repay === "equal") return `in equal parts of the principal over ${length}`;
  if (loan.settings.repay === "end") return `in full ${term ? "after" : "at the end of"} ${length}`;
  return `in level payments over ${length}`;
}

/** Ends the sentence about the flows, as "; 12% a year for 2 years, then 9% a year". Empty without a rate. */
function rateClause(discounted: Discounted): string {
  const { rates } = discounted.project;
  const steps = rates.slice(0, MOST_LISTED).map((_, step) => rateStepText(discounted, step));
  if (rates.length > MOST_LISTED) steps.push(plural(rates.length - MOST_LISTED, "more step"));
  return steps.length === 0 ? "" : `; ${steps.join(", then ")}`;
}

function rateStepText({ project, plan }: Discounted, step: number): string {
  const { value, per, periods } = project.rates[step];
  const duration = periods === undefined ? "" : ` for ${plural(periods, PERIOD_NAMES[project.period])}`;
  const annual = `${givenPercent(plan.rates[step].annual)} a year${duration}`;
  const typed = isModel(value) ? "" : givenPercent(central(value));
  if (per) return `${typed} a ${PERIOD_NAMES[per]}, which is ${annual}`;
  if (project.switches.apr && plan.periodsPerYear > 1)
    return `${typed} APR compounded ${project.period}, which is ${annual}`;
  return annual;
}

/** The effective annual rates: "8.5%", or "12% then 9%". */
export function ratesText(plan: Plan): string {
  const rates = plan.rates.map(({ annual }) => givenPercent(annual));
  return rates.length > 3 ? `${rates[0]} stepping to ${rates.at(-1)}` : rates.join(" then ");
}

/** Names the rate after a move of `points`: a flat rate by its new value, and a stepped rate by the move. */
export function movedRateText(plan: Plan, points: number): string {
  if (plan.rates.length === 1) return givenPercent(tidy(plan.rates[0].annual + points));
  return points === 0 ? "As given" : pointsText(points);
}

/** A sole IRR as an APR, which leaves out compounding: 6.17% is 6% APR on monthly flows. Yearly flows need none. */
export function aprText(irrs: readonly number[], { periodsPerYear }: Plan): string | undefined {
  if (irrs.length !== 1 || periodsPerYear <= 1) return undefined;
  return percent(periodsPerYear * (periodGrowth(irrs[0], periodsPerYear) - 1), 2, true);
}

interface QuotedRate {
  /** "8.5%", "6% APR" or "0.5% a month". */
  text: string;
  /** Converts an effective annual rate, such as an IRR, to the same basis. */
  restated: (annual: number) => number;
  /** What follows a rate on that basis: "", " APR" or " a month". */
  basis: string;
}

/** The rate as it was typed, for a verdict. Someone who borrows at 6% APR would not recognise 6.17%. */
export function quotedRate({ project: { rates, switches }, plan }: Discounted): QuotedRate {
  const [first] = rates;
  const per = first?.per;
  const isApr = !per && switches.apr && plan.periodsPerYear > 1;
  // A stepped rate, a built rate and a real rate with inflation added were not typed as one figure.
  if (rates.length !== 1 || isModel(first.value) || switches["real-rate"] || !(per || isApr))
    return { text: ratesText(plan), restated: (annual) => annual, basis: "" };
  const periods = per ? PERIODS_PER_YEAR[per] : plan.periodsPerYear;
  const basis = per ? ` a ${PERIOD_NAMES[per]}` : " APR";
  return {
    text: givenPercent(central(first.value)) + basis,
    restated: (annual) => (periodGrowth(annual, periods) - 1) * (per ? 1 : periods),
    basis,
  };
}
