/** Checks on one project or valuation. */
import { sum } from "../../finance/decimal.js";
import { type Decision, decide, totalsInAndOut } from "../../finance/measures.js";
import { annualTerminalGrowth, type Entry, openingFlow, type Plan } from "../../finance/schedule.js";
import { centralModel } from "../../request/rate-model.js";
import { central, isModel, PERIOD_NAMES } from "../../request/request.js";
import { decimal, distinctPercents, givenPercent, moneyIn, percent } from "../../text/numbers.js";
import type { Appraisal } from "../appraise.js";
import { type Discounted, terminalPresentValue, terminalValueShare } from "../discount.js";
import { meanDiffersFrom, type Simulation, typicalOutcome } from "../uncertainty.js";
import type { Valuation } from "../value-business.js";
import { type Check, warnIf } from "./check.js";
import { inflationChecks } from "./inflation.js";
import { lineChecks } from "./lines.js";
import { financingChecks } from "./loans.js";
import { modelChecks, rateChecks, taxCheck } from "./rate.js";

const ONE_POINT = 0.01 + 1e-12;
/**
 * An ordinary five-year valuation owes 70–85% of its value to the terminal value, so only more than this is worth a
 * warning.
 */
const HIGH_TERMINAL_SHARE = 0.9;

export function appraisalChecks(appraisal: Appraisal, simulation: Simulation | undefined): Check[] {
  const { irrs, rows, plan, decision, nearby } = appraisal;

  const flatRate = plan.rates.length === 1 ? plan.rates[0].annual : Number.NaN;
  const nearIrr = irrs.find((irr) => Math.abs(irr - flatRate) <= ONE_POINT);
  const turns = nearby.some(({ points, npv }) => Math.abs(points) <= ONE_POINT && decide(npv) !== decision);
  const { spoken } = moneyIn(undefined);
  const laterValue = sum(rows.slice(1).map((row) => row.presentValue));
  return [
    ...projectChecks(appraisal, plan.rates.length > 0 ? terminalValueShare(appraisal, laterValue) : null),
    ...amountChecks(appraisal),
    ...financingChecks(appraisal),
    ...warnIf(
      simulation && decision && simulationDisagrees(simulation, decision),
      "mean-disagrees",
      () =>
        `At the midpoint or likeliest values NPV is ${spoken(appraisal.npv ?? 0)}, but across the ranges its ${simulation?.meanSettles ? "mean" : "median"} is ${spoken(simulation ? typicalOutcome(simulation) : 0)}, which gives another verdict.`,
    ),
    ...warnIf(turns || nearIrr !== undefined, "close-call", () =>
      nearIrr === undefined || decision === "indifferent"
        ? "This is a close call: the decision turns within one point of the rate."
        : `This is a close call: NPV reaches zero at ${distinctPercents([nearIrr, flatRate])[0]}, within one point of the rate.`,
    ),
    ...warnIf(
      openingFlow(rows) > 0 && irrs.length > 0,
      "money-in-first",
      () => "These flows begin with money in, like a loan, so the IRR is a cost: lower is better.",
    ),
  ];
}

function simulationDisagrees(simulation: Simulation, decision: Decision): boolean {
  const isClear = simulation.meanSettles ? meanDiffersFrom(simulation, 0) : decision !== "indifferent";
  return isClear && decide(typicalOutcome(simulation)) !== decision;
}

/** Signs that amounts were given in the wrong scale, or twice. */
function amountChecks({ irrs, rows, npv, decision, project: { flows } }: Appraisal): Check[] {
  const [into, out] = totalsInAndOut(rows.map(({ amount }) => amount));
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
    ...warnIf(
      irrs.length === 1 && irrs[0] > 5 && Math.max(into / out, out / into) > 2,
      "units-mixed",
      () => `An IRR this high (${percent(irrs[0], 0)}) ${advice}`,
    ),
    ...warnIf(
      into > 0 && into < -rows[0].amount / 100,
      "units-mixed",
      () => `Getting back under 1% of the outlay ${advice}`,
    ),
    ...warnIf(
      repeatsOutlay,
      "outlay-twice",
      () => "The first cash flow repeats the outlay, so check that it is not counted twice.",
    ),
    ...warnIf(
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
    ...warnIf(
      plan.dated && rows[0].amount !== 0,
      "first-date-undiscounted",
      () =>
        "The business is valued at the first date, so that flow is not discounted: to value it earlier, add that date with an amount of 0.",
    ),
    ...warnIf(
      terminalValue === null,
      "no-terminal-value",
      () => "Nothing after the last flow is counted: for a business that goes on, add `tv=` or `exit=`.",
    ),
  ];
}

/** The checks that a project and a valuation share. */
function projectChecks(discounted: Discounted, terminalShare: number | null): Check[] {
  const { project, plan, build } = discounted;
  const inflation = central(project.options.inflation ?? 0);
  return [
    ...project.rates.flatMap(({ value }) => (isModel(value) ? modelChecks(centralModel(value)) : [])),
    ...plan.rates.flatMap(({ annual }) => rateChecks(annual, project.industry, inflation)),
    ...taxCheck(build.inputs.tax?.value),
    ...lineChecks(discounted),
    ...inflationChecks(project),
    ...periodChecks(discounted),
    ...terminalValueChecks(discounted, terminalShare),
  ];
}

/** Signs that the rate and the flows were meant for different periods. */
function periodChecks({ project, plan }: Discounted): Check[] {
  const { life, periodsPerYear } = plan;
  const [first] = project.rates;
  const unit = PERIOD_NAMES[project.period];
  const isYearly = project.period === "yearly" && !plan.dated;
  const plainRate =
    first && !first.per && !isModel(first.value) && !project.switches["real-rate"] ? central(first.value) : 0;
  const steppedPeriods = sum(project.rates.map((rate) => rate.periods ?? 0));
  return [
    ...warnIf(
      isYearly && first?.per,
      "rate-per-period",
      () =>
        `The rate is given per ${PERIOD_NAMES[first.per ?? "yearly"]}, but the flows were read as yearly: if they are not, add \`${first.per}\`.`,
    ),
    ...warnIf(
      isYearly && life > 50,
      "probably-months",
      () => `That is ${decimal(life)} years of flows: if the periods are months, add \`monthly\`.`,
    ),
    ...warnIf(
      periodsPerYear > 2 && plainRate > 0 && plainRate <= 0.02,
      "rate-per-period",
      () =>
        `${givenPercent(plainRate)} was read as a rate a year; for a rate a ${unit}, write \`@${givenPercent(plainRate)}/${unit}\`.`,
    ),
    ...warnIf(
      !plan.perpetuity && steppedPeriods > 0 && steppedPeriods >= life * periodsPerYear - 1e-9,
      "unused-rate",
      () => `The last rate, ${givenPercent(lastRate(plan))}, starts after the last flow and changes nothing.`,
    ),
  ];
}

function terminalValueChecks({ project, plan, rows, build }: Discounted, terminalShare: number | null): Check[] {
  const { exit, salvage } = build.inputs;
  const multiple = exit?.value ?? 0;
  // Without a perpetuity this is NaN, so no comparison with it holds.
  const growth = annualTerminalGrowth(plan);
  const terminalToday = terminalPresentValue(rows);
  return [
    ...warnIf(
      multiple > 50 * plan.periodsPerYear,
      "unusual-component",
      () =>
        `An exit multiple of ${decimal(multiple)} is far outside the usual range: it multiplies a flow, and is not a price.`,
    ),
    ...warnIf(
      project.settings.depreciation && multiple,
      "exit-untaxed",
      () =>
        "`exit=` is not taxed, and yet what is left of the assets is written off against tax: for a taxed sale, use `salvage=`.",
    ),
    ...warnIf(
      terminalToday < 0,
      "terminal-loss",
      () => "The terminal value is negative, since it is built on a loss: check that the last flow is a typical one.",
    ),
    ...warnIf(
      lastRate(plan) - growth <= ONE_POINT,
      "growth-near-rate",
      () =>
        `Terminal growth of ${givenPercent(growth)} is within a point of the rate, so a small change in either swings the value widely.`,
    ),
    ...warnIf(
      growth > 0.03 + 1e-12,
      "growth-high",
      () => `Terminal growth of ${givenPercent(growth)} for ever is above 3%, more than most economies sustain.`,
    ),
    ...warnIf(
      (terminalShare ?? 0) > HIGH_TERMINAL_SHARE && terminalToday > 0 && !(plan.perpetuity && isSteady(rows, growth)),
      "terminal-share",
      () =>
        `The terminal value is ${percent(terminalShare ?? 0, 0)} of the value, so the answer rests mostly on what follows the forecast.`,
    ),
    ...warnIf(
      plan.perpetuity && salvage?.value,
      "counted-twice",
      () => "`tv=` runs the project for ever, yet it is also sold at its end, which may count value twice.",
    ),
  ];
}

function lastRate({ rates }: Plan): number {
  return rates.at(-1)?.annual ?? Number.NaN;
}

/**
 * Whether the flows never grow faster than the terminal growth. That is a plain perpetuity, for which a high terminal
 * share is normal.
 */
function isSteady(rows: readonly Entry[], growth: number): boolean {
  const later = rows.filter(({ tick, parts }) => tick > 0 && parts.flow !== undefined);
  const nominalFlow = ({ parts }: Entry): number => (parts.flow ?? 0) + (parts.inflation ?? 0);
  const [first] = later;
  return later.every(
    (row) =>
      nominalFlow(row) > 0 &&
      nominalFlow(row) <= nominalFlow(first) * (1 + Math.max(growth, 0) + 1e-9) ** (row.time - first.time),
  );
}
