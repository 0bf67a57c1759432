/** How a project's line was read, in plain words. */

import type { Discounted } from "../analysis/discount.js";
import { CONVENTIONS } from "../conventions/index.js";
import { industryRange } from "../finance/benchmarks.js";
import { sum, tidy } from "../finance/decimal.js";
import type { Plan } from "../finance/schedule.js";
import { centralModel, METHOD_NAMES } from "../request/rate-model.js";
import { central, type Flow, isModel, PERIOD_NAMES, type Project } from "../request/request.js";
import { compact, decimal, givenPercent, type Money, plural, usualText } from "../text/numbers.js";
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
  const { project, plan } = discounted;
  const flows = plan.dated ? datedFlowsText(project, money) : periodicFlowsText(discounted, money);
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
  return [
    `${flows}${rateText(discounted)}.`,
    ...formulas,
    taxInRateOnly && "The flows are taken to be after tax.",
    ...CONVENTIONS.flatMap((convention) => convention.reading?.(project, money) ?? []),
    industry && `The rule of thumb for ${industryName(industry)} is ${usualText(industryRange(industry))}.`,
  ].filter((sentence) => typeof sentence === "string");
}

function periodicFlowsText({ project: { flows, period }, plan, build }: Discounted, money: Money): string {
  const startsLater = build.model.timeline.first === 1;
  const unit = PERIOD_NAMES[period];
  const timing = plan.mid ? "in the middle of" : "at the end of";
  const [first] = flows;
  const today = central(first.amount);
  const opening = startsLater
    ? ""
    : today === 0
      ? "Nothing today, then "
      : `${money.given(Math.abs(today))} ${today < 0 ? "out" : "in"} today, then `;
  const rest = { ...first, count: first.count - 1, amount: today * (1 + central(first.growth ?? 0)) };
  const later = startsLater ? flows : [...(rest.count > 0 ? [rest] : []), ...flows.slice(1)];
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
