/** Warnings about likely mistakes. Each is one sentence with a stable code. */
import { industryRange, USUAL, type Usual } from "../finance/benchmarks.js";
import { sum } from "../finance/decimal.js";
import { decide } from "../finance/measures.js";
import { terminalPeriodGrowth } from "../finance/plan.js";
import { costOfEquityOf, equityPremiumOf, type RateModel } from "../finance/rates.js";
import { lifeOf, openingFlow } from "../finance/schedule.js";
import { centralModel } from "../language/parse-model.js";
import { quote } from "../language/refusal.js";
import { central, isModel, type Note, PERIOD_NAMES } from "../language/request.js";
import { type Appraisal, type Discounted, terminalShareOf } from "./appraise.js";
import { decimal, distinctPercents, givenPercent, percent } from "./format.js";

/** Gravest first: a misread input, then a figure that misleads, then an answer that is merely fragile. */
const GRAVITY = [
  "units-mixed",
  "probably-months",
  "unusual-component",
  "rate-per-period",
  "negative-rate",
  "one-project-only",
  "different-start-dates",
  "growth-near-rate",
  "close-call",
  "money-in-first",
  "debt-dearer",
  "counted-twice",
  "growth-high",
  "terminal-share",
  "industry-range",
  "no-tax-shield",
  "no-terminal-value",
  "unused-rate",
] as const;

export type Check = Note & { code: (typeof GRAVITY)[number] };

const MOST_CHECKS = 3;
const ONE_POINT = 0.01 + 1e-12;

/** The first of each code, gravest first, three at most. */
export function gravest(checks: readonly Check[]): Check[] {
  return GRAVITY.flatMap((code) => checks.find((check) => check.code === code) ?? []).slice(0, MOST_CHECKS);
}

export function when(applies: unknown, code: Check["code"], text: () => string): Check[] {
  return applies ? [{ code, text: text() }] : [];
}

export function usualText([low, high]: Usual, unit = "%"): string {
  return low < 0 ? `${decimal(low)}${unit} to ${decimal(high)}${unit}` : `${low}–${high}${unit}`;
}

export function appraisalChecks(appraisal: Appraisal): Check[] {
  const { irrs, rows, plan, decision, nearby } = appraisal;

  const flatRate = plan.rates.length === 1 ? plan.rates[0].annual : Number.NaN;
  const nearIrr = irrs.find((irr) => Math.abs(irr - flatRate) <= ONE_POINT);
  const turns = nearby.some(({ points, npv }) => Math.abs(points) <= ONE_POINT && decide(npv) !== decision);
  const laterValue = sum(rows.slice(1).map((row) => row.presentValue));
  return [
    ...projectChecks(appraisal, plan.rates.length > 0 ? terminalShareOf(appraisal, laterValue) : null),
    ...when(
      irrs.length === 1 && irrs[0] > 5,
      "units-mixed",
      () =>
        `An IRR this high (${percent(irrs[0], 0)}) usually means mixed units: check that all amounts share one scale and period.`,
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

/** The checks that a project and a valuation share. */
export function projectChecks({ project, plan }: Discounted, terminalShare: number | null): Check[] {
  const life = lifeOf(plan);
  const lastRate = plan.rates.at(-1)?.annual ?? Number.NaN;
  const growth = plan.terminalGrowth === undefined ? Number.NaN : terminalPeriodGrowth(plan) ** plan.periodsPerYear - 1;
  const [first] = project.rates;
  const unit = PERIOD_NAMES[project.period];
  const plainRate =
    first && !first.per && !isModel(first.value) && !project.switches["real-rate"] ? central(first.value) : 0;
  const stepped = sum(project.rates.map((rate) => rate.periods ?? 0));
  const endless = plan.terminalGrowth !== undefined;
  return [
    ...project.rates.flatMap(({ value }) => (isModel(value) ? modelChecks(centralModel(value)) : [])),
    ...plan.rates.flatMap(({ annual }) =>
      rateChecks(annual, project.industry, central(project.options.inflation ?? 0)),
    ),
    ...taxCheck(plan.tax),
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
      (terminalShare ?? 0) > 0.75,
      "terminal-share",
      () =>
        `The terminal value is ${percent(terminalShare ?? 0, 0)} of the value, so the answer rests mostly on what follows the forecast.`,
    ),
    ...when(
      endless && (plan.salvage !== 0 || plan.workingCapital !== 0),
      "counted-twice",
      () =>
        "`tv=` runs the project for ever, yet salvage or working capital also comes back at its end, which may count value twice.",
    ),
    ...when(
      !endless && stepped > 0 && stepped >= life * plan.periodsPerYear - 1e-9,
      "unused-rate",
      () => `The last rate, ${givenPercent(lastRate)}, starts after the last flow and changes nothing.`,
    ),
  ];
}

export function rateChecks(rate: number, industry: string | undefined, inflation: number): Check[] {
  const range = industry === undefined ? undefined : industryRange(industry);
  const side = range && (rate * 100 < range[0] - 1e-9 ? "below" : rate * 100 > range[1] + 1e-9 ? "above" : undefined);
  return [
    ...when(
      rate < 0,
      "negative-rate",
      () => `The rate is negative (${givenPercent(rate)}), which makes later money worth more than money today.`,
    ),
    ...when(
      rate >= 1,
      "unusual-component",
      () => `A rate of ${givenPercent(rate)} a year is far above the usual range: check the decimal point.`,
    ),
    ...unusual("Inflation", inflation, [-3, 15], USUAL.inflation),
    ...when(
      side,
      "industry-range",
      () =>
        `${givenPercent(rate)} is ${side} the rule-of-thumb range for ${industry?.replace("-", " ")}, ${usualText(range ?? [0, 0])}.`,
    ),
  ];
}

export function modelChecks(model: RateModel): Check[] {
  const {
    riskFree,
    beta,
    unleveredBeta,
    equityPremium,
    marketReturn,
    costOfEquity,
    costOfDebt = 0,
    debt = 0,
    tax,
  } = model.inputs;
  const givenBeta = beta ?? unleveredBeta ?? 1;
  const borrows = model.method === "wacc" && debt > 0;
  return [
    ...unusual("A risk-free rate", riskFree, [-2, 10], USUAL.riskFree),
    ...when(
      givenBeta < 0.2 || givenBeta > 4,
      "unusual-component",
      () => `A beta of ${decimal(givenBeta, 4)} is far outside the usual range, ${usualText(USUAL.beta, "")}.`,
    ),
    ...unusual(
      "An equity risk premium",
      (equityPremium ?? marketReturn) === undefined ? undefined : equityPremiumOf(model),
      [1, 14],
      USUAL.equityPremium,
    ),
    ...unusual("A cost of equity", costOfEquity, [1, 50]),
    ...unusual("A cost of debt", costOfDebt, [-2, 30]),
    ...taxCheck(tax),
    ...model.premiums.flatMap(({ name, value }) =>
      name === "specific"
        ? unusual("A company-specific premium", value, [-5, 10], USUAL.specific)
        : unusual(`A ${quote(name)} premium`, value, [-8, 20]),
    ),
    ...when(
      borrows && costOfDebt > costOfEquityOf(model),
      "debt-dearer",
      () =>
        `Debt at ${givenPercent(costOfDebt)} is dearer than equity at ${givenPercent(costOfEquityOf(model))}, though lenders take less risk: the two may be swapped.`,
    ),
    ...when(
      borrows && tax === undefined,
      "no-tax-shield",
      () => "There is debt but no `tax=`, so the tax saved on interest is left out.",
    ),
  ];
}

function taxCheck(tax: number | undefined): Check[] {
  return unusual("A tax rate", tax, [0, 60]);
}

/** `plausible` is the range, in percent, outside which a figure is more likely a slip than a view. */
function unusual(name: string, value: number | undefined, plausible: Usual, usual?: Usual): Check[] {
  if (value === undefined || (value >= plausible[0] / 100 && value <= plausible[1] / 100)) return [];
  return [
    {
      code: "unusual-component",
      text: `${name} of ${givenPercent(value)} is far outside the usual range${usual ? `, ${usualText(usual)}` : ""}.`,
    },
  ];
}
