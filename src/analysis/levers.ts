/** What sensitivity moves: one input, several together, or the whole rate. */
import { type Input, inputName } from "../model/expression.js";
import type { Model } from "../model/model.js";
import { type Changes, varyInput } from "../model/what-if.js";

export interface Lever<Move = Changes> {
  label: string;
  typedName?: string;
  name?: string;
  /** A `factor` scales several flows together, and `points` moves every step of the rate. */
  unit: Input["measure"]["unit"] | "factor" | "points";
  /** Money out. As one amount it is negative, so `low` is the higher cost. */
  cost: boolean;
  /** `low` and `high` are the user's own range, and not a tenth or a point each way. */
  ranged: boolean;
  base: number;
  low: number;
  high: number;
  changes: Move;
  /** What a change of +100% adds to the input. */
  size: number;
}

/** More single flows or runs than these move together, as one input. */
const MOST_APART = { flow: 3, run: 6, growth: 6, outlay: 1 };
/** Each is two more passes through the model. */
const MOST_ALONE = 300;
const GROUP_LABELS = { flow: "single flows", run: "runs", growth: "growth rates", outlay: "amounts today" };

const isCertain = (input: Input): boolean => typeof input.quantity === "number";
const isFlow = ({ role }: Input): boolean => role === "flow" || role === "run";

/** An outlay is not among these, since it is positive already. */
function isCost(input: Input): boolean {
  return (isFlow(input) || input.role === "line" || input.id === "salvage") && input.value < 0;
}

function moves({ role, quantity, measure }: Input): boolean {
  return !["bridge", "record", "loan"].includes(role) && (quantity !== 0 || measure.unit === "rate");
}

/** `rates` are those of each step. */
export function leversOf(model: Model, rates: readonly number[]): Lever[] {
  let inputs = model.inputs.filter((input) => moves(input) && (input.role !== "rate" || !isCertain(input)));
  const levers: Lever[] = [];
  for (const role of ["flow", "run", "growth", "outlay"] as const) {
    const ofRole = inputs.filter((input) => input.role === role);
    const group = ofRole.filter((input) => !isCertain(input)).length > 30 ? ofRole : ofRole.filter(isCertain);
    if (group.length <= MOST_APART[role]) continue;
    const members = new Set(group);
    inputs = inputs.filter((input) => !members.has(input));
    const varyInput =
      isFlow(group[0]) && model.inputs.every((input) => members.has(input) || !isFlow(input) || !moves(input));
    levers.push(groupLever(varyInput ? "cash flows" : GROUP_LABELS[role], group));
  }
  const isListed = (input: Input): boolean => input.role === "scale" || (input.group !== undefined && isCertain(input));
  const listed = new Map<string, Input[]>();
  for (const input of inputs.filter(isListed)) {
    const name = input.group ?? inputName(input);
    const group = listed.get(name) ?? [];
    group.push(input);
    listed.set(name, group);
  }
  for (const [name, group] of listed) levers.push({ ...groupLever(group[0].label, group), name });
  inputs = inputs.filter((input) => !isListed(input));
  levers.push(...inputs.slice(0, MOST_ALONE).map(ownLever));
  if (inputs.some((input) => input.id === "rate")) return levers;
  const lowest = Math.min(...rates);
  const changes: Changes = [[model.rateMove, (points) => (lowest + points > -1 ? points : Number.NaN)]];
  const whole = {
    label: "rate",
    cost: false,
    ranged: false,
    base: 0,
    low: -0.01,
    high: 0.01,
    size: Math.abs(rates[0]),
  };
  return [...levers, { ...whole, unit: "points", changes }];
}

export function loanLevers({ inputs }: Model): Lever[] {
  return inputs.filter(({ role, quantity }) => role === "loan" && quantity !== 0).map(ownLever);
}

/** Each input times the position. */
export function scaling(inputs: readonly Input[]): Changes {
  return inputs.map((input) => [input, (factor) => input.value * factor]);
}

function groupLever(label: string, group: readonly Input[]): Lever {
  const cost = group.some(isCost) && group.every((input) => input.value <= 0);
  return { label, unit: "factor", cost, ranged: false, base: 1, low: 0.9, high: 1.1, changes: scaling(group), size: 1 };
}

function ownLever(input: Input): Lever {
  const { label, typedName, name, quantity, measure, value: base } = input;
  const step = measure.unit === "rate" ? 0.01 : Math.abs(base) * 0.1;
  const { low, high } = typeof quantity === "number" ? { low: base - step, high: base + step } : quantity;
  const cost = isCost(input);
  const size = cost ? base : Math.abs(base);
  return {
    label,
    typedName,
    name,
    unit: measure.unit,
    cost,
    ranged: !isCertain(input),
    base,
    low,
    high,
    changes: varyInput(input),
    size,
  };
}
