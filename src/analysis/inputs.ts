/** The figures that a user gave, each with a name and a way to set it in a plan. */
import { dayFromIso } from "../finance/calendar.js";
import type { Plan, PlanRun } from "../finance/plan.js";
import { compound, modelRate } from "../finance/rates.js";
import { OPTIONS } from "../language/vocabulary.js";
import { type Measure, RATE } from "../request/measure.js";
import { centralModel, MODEL_INPUTS } from "../request/rate-model.js";
import {
  central,
  isModel,
  negate,
  type OptionName,
  PERIOD_NAMES,
  PERIODS_PER_YEAR,
  type Project,
  type Quantity,
} from "../request/request.js";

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

/** From enterprise value to value per share. */
export interface Bridge {
  debt: number;
  cash: number;
  shares: number;
}

const AMOUNT: Measure = { unit: "amount" };

export function flowInputs(project: Project, plan: Plan, startsToday: boolean): Input[] {
  const unit = PERIOD_NAMES[project.period];
  const days = project.flows.map(({ date }) => dayFromIso(date ?? "") ?? 0);
  const earliest = days.reduce((least, day) => Math.min(least, day));
  const onlyRun = project.flows.length === (startsToday ? 2 : 1);
  const inputs: Input[] = [];
  let period = plan.firstPeriod;
  project.flows.forEach(({ amount, count, growth }, index) => {
    const run: PlanRun = { amount: 0, count, growth: 0, day: days[index] - earliest };
    plan.runs.push(run);
    // Written out, since the commonest uncertain input is slow to set through a computed key.
    const setAmount =
      (sign: number) =>
      (value: number): void => {
        run.amount = sign * value + 0;
      };
    const today = startsToday && (plan.dated ? run.day === 0 : index === 0);
    const when = plan.dated
      ? `on day ${run.day}`
      : count === 1
        ? `in ${unit} ${period}`
        : `in ${unit}s ${period}–${period + count - 1}`;
    period += count;
    if (today && central(amount) < 0) {
      inputs.push({
        role: "outlay",
        label: count === 1 ? "outlay" : `outlay ${when}`,
        measure: AMOUNT,
        quantity: negate(amount),
        set: setAmount(-1),
      });
    } else {
      const label =
        today && count === 1
          ? "amount today"
          : onlyRun && count > 1 && !today
            ? `${project.period} flow`
            : `flow ${when}`;
      const role = today ? "outlay" : count > 1 ? "run" : "flow";
      inputs.push({ role, label, measure: AMOUNT, quantity: amount, set: setAmount(1) });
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
export function rateInputs(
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

export function optionInputs(
  { options, switches }: Project,
  plan: Plan,
  bridge: Bridge,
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
