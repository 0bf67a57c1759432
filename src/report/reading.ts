/** How a project's line was read, in plain words. */

import { type Discounted, mirrRates } from "../analysis/appraise.js";
import { industryRange } from "../finance/benchmarks.js";
import { sum } from "../finance/decimal.js";
import { type Plan, withRatesMoved } from "../finance/plan.js";
import { realRate } from "../finance/rates.js";
import { centralModel, METHOD_NAMES } from "../request/rate-model.js";
import { central, type Flow, isModel, PERIOD_NAMES, type Project } from "../request/request.js";
import { compact, decimal, givenPercent, type Money, percent, plural, usualText } from "../text/numbers.js";
import { industryName, listOf } from "../text/words.js";
import { modelFormula } from "./formula.js";
import { NO_FIGURE } from "./report.js";

const MOST_LISTED = 6;

/** "8.5%", or "12% then 9%". */
export function ratesText(plan: Plan): string {
  const rates = plan.rates.map(({ annual }) => givenPercent(annual));
  return rates.length > 3 ? `${rates[0]} stepping to ${rates.at(-1)}` : rates.join(" then ");
}

/** How a rate moved by `points` is named: by the rate itself, or by the move where it has steps. */
export function movedRateText(plan: Plan, points: number): string {
  if (plan.rates.length === 1) return givenPercent(withRatesMoved(plan, points).rates[0].annual);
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
  const { project, plan } = discounted;
  const flows = plan.dated ? datedFlowsText(project, money) : periodicFlowsText(project, plan, money);
  const formulas = project.rates
    .slice(0, 3)
    .flatMap(({ value }) =>
      isModel(value) ? [`${METHOD_NAMES[value.method]}: ${modelFormula(centralModel(value)).join("; ")}.`] : [],
    );
  return [
    `${flows}${rateText(discounted)}.`,
    ...formulas,
    ...inflationText(discounted),
    ...optionsText(discounted, money),
  ];
}

function periodicFlowsText({ flows, period }: Project, plan: Plan, money: Money): string {
  const unit = PERIOD_NAMES[period];
  const timing = plan.mid ? "in the middle of" : "at the end of";
  const [first] = flows;
  const today = central(first.amount);
  const opening =
    plan.firstPeriod === 1
      ? ""
      : today === 0
        ? "Nothing today, then "
        : `${money.given(Math.abs(today))} ${today < 0 ? "out" : "in"} today, then `;
  const rest = { ...first, count: first.count - 1, amount: today * (1 + central(first.growth ?? 0)) };
  const later = plan.firstPeriod === 1 ? flows : [...(rest.count > 0 ? [rest] : []), ...flows.slice(1)];
  const span = (from: number, count: number): string =>
    count === 1 ? `${unit} ${from}` : `${unit}s ${from}–${from + count - 1}`;
  const total = sum(later.map((flow) => flow.count));
  const amountOf = (flow: Flow): string => money.given(central(flow.amount));

  if (total === later.length) {
    const amounts =
      total > MOST_LISTED + 4
        ? `${decimal(total)} amounts (${later.slice(0, 3).map(amountOf).join("; ")} … ${amountOf(later[total - 1])})`
        : `${listOf(later.map(amountOf))}${total > 1 ? " in turn," : ""}`;
    return `${opening}${amounts} ${timing} ${span(1, total)}`;
  }
  let from = 1;
  const runs = later.slice(0, MOST_LISTED).map((flow, index) => {
    const growth = central(flow.growth ?? 0);
    const change =
      growth === 0 ? "" : ` (${growth > 0 ? "growing" : "shrinking"} ${givenPercent(Math.abs(growth))} a ${unit})`;
    const text = `${amountOf(flow)}${change} ${index === 0 ? timing : "in"} ${span(from, flow.count)}`;
    from += flow.count;
    return text;
  });
  return opening + listOf(from <= total ? [...runs, `more up to ${unit} ${total}`] : runs);
}

function datedFlowsText({ flows }: Project, money: Money): string {
  const dates = flows.map((flow) => flow.date ?? "").sort();
  const amounts = flows.map((flow) => central(flow.amount));
  const [out, into] = [-1, 1].map((sign) => money.given(Math.abs(sum(amounts.filter((amount) => amount * sign > 0)))));
  return `${plural(flows.length, "dated flow")} from ${dates[0]} to ${dates.at(-1)}, ${out} out and ${into} in, valued at the first date with 365-day years`;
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

function inflationText({ project: { options, switches }, plan }: Discounted): string[] {
  if (options.inflation === undefined)
    return switches["real-flows"] ? ["Flows, rate and IRR are all in today's money."] : [];
  const inflation = central(options.inflation);
  const real = plan.rates.length > 0 ? percent(realRate(plan.rates[0].annual, inflation)) : undefined;
  const effects = [
    switches["real-flows"] && "raises the flows, which were given in today's money",
    switches["real-rate"] && `is added to the real rate of ${real}`,
  ].filter((effect) => typeof effect === "string");
  const effect =
    effects.length > 0 ? listOf(effects) : "is taken to be in the flows and the rate already, and changes no value";
  return [`Inflation of ${givenPercent(inflation)} ${effect}.`];
}

function optionsText({ project, plan }: Discounted, money: Money): string[] {
  const { options, depreciation } = project;
  const lastFlow = `the last ${plan.periodsPerYear > 1 ? `${PERIOD_NAMES[project.period]}'s ` : ""}flow${options.tax === undefined ? "" : " after tax"}`;
  const method =
    depreciation?.method === "macrs"
      ? `by ${depreciation.years}-year MACRS`
      : `evenly over ${depreciation?.years ? plural(depreciation.years, "year") : "the project"}`;
  const salvageTax =
    options.tax === undefined
      ? ""
      : depreciation
        ? ", taxed on its gain over book value"
        : ", taxed only above the outlay, since nothing is depreciated";
  const [finance, reinvest] = mirrRates(project, plan).map((rates) => ratesText({ ...plan, rates }));
  const [firstRate] = project.rates;
  const taxInRateOnly =
    options.tax === undefined && firstRate && isModel(firstRate.value) && firstRate.value.inputs.tax !== undefined;
  return [
    options.tax !== undefined && `Flows after today are taxed at ${givenPercent(plan.tax)}, and a loss earns a credit.`,
    taxInRateOnly && "The flows are taken to be after tax.",
    depreciation && `The outlay is depreciated ${method}; what is left at the end is written off.`,
    options.wc !== undefined &&
      `Working capital of ${money.given(plan.workingCapital)} goes out today and comes back at the end.`,
    options.salvage !== undefined && `Salvage of ${money.given(plan.salvage)} arrives at the end${salvageTax}.`,
    plan.terminalGrowth !== undefined &&
      `After that, ${lastFlow} grows ${givenPercent(plan.terminalGrowth)} a year for ever${plan.inflation === 0 ? "" : ", on top of inflation"}.`,
    plan.exitMultiple !== undefined &&
      `It is sold at the end for ${decimal(plan.exitMultiple, 4)}× ${plan.exitBase === undefined ? lastFlow : `EBITDA of ${money.given(plan.exitBase)}`}.`,
    project.industry &&
      `The rule of thumb for ${industryName(project.industry)} is ${usualText(industryRange(project.industry))}.`,
    (options.finance ?? options.reinvest) !== undefined &&
      (plan.terminalGrowth === undefined
        ? `MIRR finances at ${finance} and reinvests at ${reinvest}.`
        : "There is no MIRR, since a perpetuity has no end to compound to."),
  ].filter((sentence) => typeof sentence === "string");
}
