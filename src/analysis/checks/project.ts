/** Checks on one project or valuation. */
import { sum } from "../../finance/decimal.js";
import { type Decision, decide } from "../../finance/measures.js";
import { annualTerminalGrowth, type Entry, openingFlow } from "../../finance/schedule.js";
import { centralModel } from "../../request/rate-model.js";
import { central, isModel, PERIOD_NAMES } from "../../request/request.js";
import { decimal, distinctPercents, givenPercent, moneyIn, percent } from "../../text/numbers.js";
import type { Appraisal } from "../appraise.js";
import { type Discounted, terminalPresentValue, terminalShareOf } from "../discount.js";
import { meanDiffersFrom, type Simulation, typicalOf } from "../uncertainty.js";
import type { Valuation } from "../value-business.js";
import { type Check, when } from "./check.js";
import { inflationChecks } from "./inflation.js";
import { lineChecks } from "./lines.js";
import { financingChecks } from "./loans.js";
import { modelChecks, rateChecks, taxCheck } from "./rate.js";

const ONE_POINT = 0.01 + 1e-12;
/** An ordinary five-year valuation owes 70–85% to its terminal value. */
const HIGH_TERMINAL_SHARE = 0.9;

export function appraisalChecks(appraisal: Appraisal, simulation: Simulation | undefined): Check[] {
  const { irrs, rows, plan, decision, nearby } = appraisal;

  const flatRate = plan.rates.length === 1 ? plan.rates[0].annual : Number.NaN;
  const nearIrr = irrs.find((irr) => Math.abs(irr - flatRate) <= ONE_POINT);
  const turns = nearby.some(({ points, npv }) => Math.abs(points) <= ONE_POINT && decide(npv) !== decision);
  const { spoken } = moneyIn(undefined);
  const laterValue = sum(rows.slice(1).map((row) => row.presentValue));
  return [
    ...projectChecks(appraisal, plan.rates.length > 0 ? terminalShareOf(appraisal, laterValue) : null),
    ...amountChecks(appraisal),
    ...financingChecks(appraisal),
    ...when(
      simulation && decision && pointsAway(simulation, decision),
      "mean-disagrees",
      () =>
        `At the midpoint or likeliest values NPV is ${spoken(appraisal.npv ?? 0)}, but across the ranges its ${simulation?.meanSettles ? "mean" : "median"} is ${spoken(simulation ? typicalOf(simulation) : 0)}, which gives another verdict.`,
    ),
    ...when(turns || nearIrr !== undefined, "close-call", () =>
      nearIrr === undefined || decision === "indifferent"
        ? "This is a close call: the decision turns within one point of the rate."
        : `This is a close call: NPV reaches zero at ${distinctPercents([nearIrr, flatRate])[0]}, within one point of the rate.`,
    ),
    ...when(
      openingFlow(rows) > 0 && irrs.length > 0,
      "money-in-first",
      () => "These flows begin with money in, like a loan, so the IRR is a cost: lower is better.",
    ),
  ];
}

function pointsAway(simulation: Simulation, decision: Decision): boolean {
  const isClear = simulation.meanSettles ? meanDiffersFrom(simulation, 0) : decision !== "indifferent";
  return isClear && decide(typicalOf(simulation)) !== decision;
}

/** Signs that amounts were given in the wrong scale, or twice. */
function amountChecks({ irrs, rows, npv, decision, project: { flows } }: Appraisal): Check[] {
  const [into, out] = [1, -1].map((sign) => sum(rows.map((row) => Math.max(row.amount * sign, 0))));
  const [first, second, third] = flows;
  const repeatsOutlay =
    second !== undefined &&
    !first.date &&
    first.count + second.count === 2 &&
    first.amount === second.amount &&
    central(first.amount) < 0 &&
    central(third?.amount ?? 0) > 0;
  const advice = "usually means mixed units: check that all amounts share one scale and period.";
  return [
    // A modest gain over a few days is a huge rate too, so the gain itself must be large.
    ...when(
      irrs.length === 1 && irrs[0] > 5 && Math.max(into / out, out / into) > 2,
      "units-mixed",
      () => `An IRR this high (${percent(irrs[0], 0)}) ${advice}`,
    ),
    ...when(
      into > 0 && into < -rows[0].amount / 100,
      "units-mixed",
      () => `Getting back under 1% of the outlay ${advice}`,
    ),
    ...when(
      repeatsOutlay,
      "outlay-twice",
      () => "The first cash flow repeats the outlay, so check that it is not counted twice.",
    ),
    ...when(
      decision === "indifferent" && Math.abs(npv ?? 0) > out / 200,
      "tiny-amounts",
      () =>
        `NPV is ${Number(npv?.toPrecision(3))}, which counts as zero only because the amounts are so small: if they are in millions, write them with an m.`,
    ),
  ];
}

export function valuationChecks(valuation: Valuation): Check[] {
  const { plan, rows, terminalShare, terminalValue } = valuation;
  return [
    ...projectChecks(valuation, terminalShare),
    ...when(
      plan.dated && rows[0].amount !== 0,
      "first-date-undiscounted",
      () =>
        "The business is valued at the first date, so that flow is not discounted: to value it earlier, add that date with an amount of 0.",
    ),
    ...when(
      terminalValue === null,
      "no-terminal-value",
      () => "Nothing after the last flow is counted: for a business that goes on, add `tv=` or `exit=`.",
    ),
  ];
}

/** The checks that a project and a valuation share. */
function projectChecks(discounted: Discounted, terminalShare: number | null): Check[] {
  const { project, plan, rows } = discounted;
  const { inputs } = discounted.build;
  const { life } = plan;
  const lastRate = plan.rates.at(-1)?.annual ?? Number.NaN;
  const growth = annualTerminalGrowth(plan);
  const [first] = project.rates;
  const unit = PERIOD_NAMES[project.period];
  const plainRate =
    first && !first.per && !isModel(first.value) && !project.switches["real-rate"] ? central(first.value) : 0;
  const stepped = sum(project.rates.map((rate) => rate.periods ?? 0));
  const endless = plan.perpetuity !== undefined;
  const terminalToday = terminalPresentValue(rows);
  return [
    ...project.rates.flatMap(({ value }) => (isModel(value) ? modelChecks(centralModel(value)) : [])),
    ...plan.rates.flatMap(({ annual }) =>
      rateChecks(annual, project.industry, central(project.options.inflation ?? 0)),
    ),
    ...taxCheck(inputs.tax?.value),
    ...lineChecks(discounted),
    ...inflationChecks(project),
    ...when(
      (inputs.exit?.value ?? 0) > 50 * plan.periodsPerYear,
      "unusual-component",
      () =>
        `An exit multiple of ${decimal(inputs.exit?.value ?? 0)} is far outside the usual range: it multiplies a flow, and is not a price.`,
    ),
    ...when(
      project.settings.depreciation && inputs.exit?.value,
      "exit-untaxed",
      () =>
        "`exit=` is not taxed, and yet what is left of the assets is written off against tax: for a taxed sale, use `salvage=`.",
    ),
    ...when(
      terminalToday < 0,
      "terminal-loss",
      () => "The terminal value is negative, since it is built on a loss: check that the last flow is a typical one.",
    ),
    ...when(
      first?.per && project.period === "yearly" && !plan.dated,
      "rate-per-period",
      () =>
        `The rate is given per ${PERIOD_NAMES[first.per ?? "yearly"]}, but the flows were read as yearly: if they are not, add \`${first.per}\`.`,
    ),
    ...when(
      !plan.dated && project.period === "yearly" && life > 50,
      "probably-months",
      () => `That is ${decimal(life)} years of flows: if the periods are months, add \`monthly\`.`,
    ),
    ...when(
      plan.periodsPerYear > 2 && plainRate > 0 && plainRate <= 0.02,
      "rate-per-period",
      () =>
        `${givenPercent(plainRate)} was read as a rate a year; for a rate a ${unit}, write \`@${givenPercent(plainRate)}/${unit}\`.`,
    ),
    ...when(
      lastRate - growth <= ONE_POINT,
      "growth-near-rate",
      () =>
        `Terminal growth of ${givenPercent(growth)} is within a point of the rate, so a small change in either swings the value widely.`,
    ),
    ...when(
      growth > 0.03 + 1e-12,
      "growth-high",
      () => `Terminal growth of ${givenPercent(growth)} for ever is above 3%, more than most economies sustain.`,
    ),
    ...when(
      (terminalShare ?? 0) > HIGH_TERMINAL_SHARE && terminalToday > 0 && !(endless && isSteady(rows, growth)),
      "terminal-share",
      () =>
        `The terminal value is ${percent(terminalShare ?? 0, 0)} of the value, so the answer rests mostly on what follows the forecast.`,
    ),
    ...when(
      endless && inputs.salvage?.value,
      "counted-twice",
      () => "`tv=` runs the project for ever, yet it is also sold at its end, which may count value twice.",
    ),
    ...when(
      !endless && stepped > 0 && stepped >= life * plan.periodsPerYear - 1e-9,
      "unused-rate",
      () => `The last rate, ${givenPercent(lastRate)}, starts after the last flow and changes nothing.`,
    ),
  ];
}

/** A plain perpetuity: the flows never grow faster than they will for ever, so no forecast is being leant on. */
function isSteady(rows: readonly Entry[], growth: number): boolean {
  const later = rows.filter(({ tick, parts }) => tick > 0 && parts.flow !== undefined);
  const flowOf = ({ parts }: Entry): number => (parts.flow ?? 0) + (parts.inflation ?? 0);
  const [first] = later;
  return later.every(
    (row) =>
      flowOf(row) > 0 && flowOf(row) <= flowOf(first) * (1 + Math.max(growth, 0) + 1e-9) ** (row.time - first.time),
  );
}
