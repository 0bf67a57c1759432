import { tidy } from "../finance/decimal.js";
import { depreciationShares } from "../finance/depreciation.js";
import { type Plan, presentValue } from "../finance/plan.js";
import { nominalRate } from "../finance/rates.js";
import { central, flowCount, isDated, PERIODS_PER_YEAR, type Project } from "../request/request.js";
import { type Bridge, flowInputs, type Input, optionInputs, rateInputs } from "./inputs.js";

export interface Model {
  plan: Plan;
  bridge: Bridge;
  inputs: Input[];
  /** The present value with the inputs as they now stand; NaN where they are impossible. */
  value: () => number;
}

export function modelOf(project: Project, startsToday: boolean): Model {
  const periodsPerYear = PERIODS_PER_YEAR[project.period];
  const dated = isDated(project);
  const plan: Plan = {
    runs: [],
    dated,
    firstPeriod: startsToday || dated ? 0 : 1,
    periodsPerYear,
    mid: project.switches.mid === true,
    rates: project.rates.map(({ periods }) => ({ annual: 0, periods: periods ?? Number.POSITIVE_INFINITY })),
    inflation: 0,
    tax: 0,
    depreciation:
      project.depreciation && depreciationShares(project.depreciation, flowCount(project) - 1, periodsPerYear),
    salvage: 0,
    workingCapital: 0,
    terminalGrowth: undefined,
    exitMultiple: undefined,
    exitBase: undefined,
  };
  const bridge = { debt: 0, cash: 0, shares: 1 };
  const prices = { inflation: 0 };
  const rates = rateInputs(project, periodsPerYear);
  const inputs = [
    ...flowInputs(project, plan, startsToday),
    ...rates.inputs,
    ...optionInputs(project, plan, bridge, prices),
  ];
  for (const input of inputs) input.set(central(input.quantity));

  const { "real-rate": realRate, "real-flows": realFlows } = project.switches;
  const settle = (): boolean => {
    if (realFlows) plan.inflation = prices.inflation;
    for (let step = 0; step < plan.rates.length; step++) {
      const stated = rates.annual[step]();
      if (!(stated > -1)) return false;
      plan.rates[step].annual = realRate ? nominalRate(stated, prices.inflation) : stated;
    }
    return true;
  };
  settle();
  for (const step of plan.rates) step.annual = tidy(step.annual);
  return { plan, bridge, inputs, value: () => (settle() ? presentValue(plan) : Number.NaN) };
}
