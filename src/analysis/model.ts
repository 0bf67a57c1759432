/** A project as a plan whose inputs can be moved, which is all that sensitivity and simulation do. */
import { dayFromIso } from "../finance/calendar.js";
import { tidy } from "../finance/decimal.js";
import { depreciationShares } from "../finance/depreciation.js";
import { type Plan, type PlanRun, presentValue } from "../finance/plan.js";
import { compound, modelRate, nominalRate } from "../finance/rates.js";
import { centralModel } from "../language/parse-model.js";
import { type Measure, RATE } from "../language/quantity.js";
import {
  central,
  flowCount,
  isDated,
  isModel,
  negate,
  type OptionName,
  PERIOD_NAMES,
  PERIODS_PER_YEAR,
  type Project,
  type Quantity,
} from "../language/request.js";
import { MODEL_INPUTS, OPTIONS } from "../language/vocabulary.js";

export interface Input {
  role: "outlay" | "flow" | "run" | "growth" | "rate" | "option" | "bridge";
  /** In our own words, so that it may go on a chart. Lower case. */
  label: string;
  /** The user's own name for it, which stays inside Slack. */
  typedName?: string;
  measure: Measure;
  /** An outlay is positive here. */
  quantity: Quantity;
  set: (value: number) => void;
}

export interface Model {
  plan: Plan;
  /** From enterprise value to value per share. */
  bridge: { debt: number; cash: number; shares: number };
  inputs: Input[];
  /** The present value with the inputs as they now stand; NaN where they are impossible. */
  value: () => number;
}

const AMOUNT: Measure = { unit: "amount" };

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

function flowInputs(project: Project, plan: Plan, startsToday: boolean): Input[] {
  const unit = PERIOD_NAMES[project.period];
  const days = project.flows.map(({ date }) => dayFromIso(date ?? "") ?? 0);
  const earliest = days.reduce((least, day) => Math.min(least, day));
  const onlyRun = project.flows.length === (startsToday ? 2 : 1);
  const inputs: Input[] = [];
  let period = plan.firstPeriod;
  project.flows.forEach(({ amount, count, growth }, index) => {
    const run: PlanRun = { amount: 0, count, growth: 0, day: days[index] - earliest };
    plan.runs.push(run);
    const today = startsToday && (plan.dated ? run.day === 0 : index === 0);
    const when = plan.dated
      ? `on day ${run.day}`
      : count === 1
        ? `in ${unit} ${period}`
        : `in ${unit}s ${period}–${period + count - 1}`;
    period += count;
    if (today && central(amount) < 0) {
      const set = (value: number): void => {
        run.amount = 0 - value;
      };
      inputs.push({
        role: "outlay",
        label: count === 1 ? "outlay" : `outlay ${when}`,
        measure: AMOUNT,
        quantity: negate(amount),
        set,
      });
    } else {
      const label =
        today && count === 1
          ? "amount today"
          : onlyRun && count > 1 && !today
            ? `${project.period} flow`
            : `flow ${when}`;
      const role = today ? "outlay" : count > 1 ? "run" : "flow";
      inputs.push({ role, label, measure: AMOUNT, quantity: amount, set: setter(run, "amount") });
    }
    if (growth === undefined) return;
    inputs.push({
      role: "growth",
      label: onlyRun ? "growth" : `growth ${when}`,
      measure: RATE,
      quantity: growth,
      set: setter(run, "growth"),
    });
  });
  plan.runs.sort((first, second) => first.day - second.day);
  return inputs;
}

/** The inputs of each step of the rate, and a function that gives the step's effective annual rate. */
function rateInputs(
  { rates, switches }: Project,
  periodsPerYear: number,
): { inputs: Input[]; annual: (() => number)[] } {
  const inputs: Input[] = [];
  const annual = rates.map(({ value, per = "yearly" }, index) => {
    const step = rates.length > 1 ? ` (step ${index + 1})` : "";
    if (!isModel(value)) {
      const stated = { rate: 0 };
      const times = switches.apr ? periodsPerYear : PERIODS_PER_YEAR[per];
      const divisor = switches.apr ? periodsPerYear : 1;
      inputs.push({ role: "rate", label: `rate${step}`, measure: RATE, quantity: value, set: setter(stated, "rate") });
      return () => compound(stated.rate / divisor, times);
    }
    const model = centralModel(value);
    for (const measure of Object.values(MODEL_INPUTS)) {
      const quantity = value.inputs[measure.input];
      if (quantity !== undefined)
        inputs.push({
          role: "rate",
          label: measure.name + step,
          measure,
          quantity,
          set: setter(model.inputs, measure.input),
        });
    }
    value.premiums.forEach(({ name, value: quantity }, at) => {
      inputs.push({
        role: "rate",
        label: `premium ${at + 1}${step}`,
        typedName: name,
        measure: RATE,
        quantity,
        set: setter(model.premiums[at], "value"),
      });
    });
    return () => modelRate(model);
  });
  return { inputs, annual };
}

function optionInputs(
  { options, switches }: Project,
  plan: Plan,
  bridge: Model["bridge"],
  prices: { inflation: number },
): Input[] {
  const targets: [OptionName, Input["role"], string, Input["set"]][] = [
    ["tax", "option", "tax rate", setter(plan, "tax")],
    ["wc", "option", "working capital", setter(plan, "workingCapital")],
    ["salvage", "option", "salvage value", setter(plan, "salvage")],
    ["tv", "option", "terminal growth", setter(plan, "terminalGrowth")],
    ["exit", "option", "exit multiple", setter(plan, "exitMultiple")],
    ["ebitda", "option", "EBITDA", setter(plan, "exitBase")],
    ["debt", "bridge", "debt", setter(bridge, "debt")],
    ["cash", "bridge", "cash", setter(bridge, "cash")],
    ["shares", "bridge", "number of shares", setter(bridge, "shares")],
  ];
  // Alone, inflation changes no value, and a range on it has nothing to move.
  const inflationMatters = switches["real-flows"] || switches["real-rate"] || typeof options.inflation === "object";
  if (inflationMatters) targets.push(["inflation", "option", "inflation", setter(prices, "inflation")]);
  return targets.flatMap(([name, role, label, set]) => {
    const quantity = options[name];
    return quantity === undefined ? [] : [{ role, label, measure: OPTIONS[name], quantity, set }];
  });
}

function setter<Key extends string>(target: { [Name in Key]?: number }, key: Key): Input["set"] {
  return (value) => {
    target[key] = value;
  };
}
