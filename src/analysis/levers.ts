/** Levers are what sensitivity moves: one input, several inputs together, or the whole discount rate. */
import { type Input, inputName } from "../model/expression.js";
import type { Model } from "../model/model.js";
import { type Changes, varyInput } from "../model/what-if.js";

export interface Lever<Move = Changes> {
  /** As `Input.id`. The lever that moves every step of the rate is also `rate`. */
  id?: string;
  label: string;
  typedName?: string;
  name?: string;
  /** A `factor` scales several flows together, and `points` moves every step of the rate. */
  unit: Input["measure"]["unit"] | "factor" | "points";
  /** Whether the lever is money out. A single cost is a negative amount, so its `low` is the higher cost. */
  cost: boolean;
  /** Whether `low` and `high` are the user's own range. Otherwise they are ±10%, or ±1 point for a rate. */
  ranged: boolean;
  base: number;
  low: number;
  high: number;
  changes: Move;
  /** What a change of +100% adds to the input. */
  size: number;
}

/** If a role has more inputs than this, they move together as one lever. */
const MOST_APART = { flow: 3, run: 6, growth: 6, outlay: 1 };
/** The limit on single-input levers, since each costs two more evaluations of the model. */
const MOST_ALONE = 300;
/** Inputs with ranges stay out of their role's group, unless there are more than this. */
const MOST_RANGES_APART = 30;
const GROUP_LABELS = { flow: "single flows", run: "runs", growth: "growth rates", outlay: "amounts today" };

const isCertain = (input: Input): boolean => typeof input.quantity === "number";
const isFlow = ({ role }: Input): boolean => role === "flow" || role === "run";

/** Whether the input is a negative amount. An outlay does not count, since its input is already positive. */
function isCost(input: Input): boolean {
  return (isFlow(input) || input.role === "line" || input.id === "salvage") && input.value < 0;
}

function isMovable({ role, quantity, measure }: Input): boolean {
  return !["bridge", "record", "loan"].includes(role) && (quantity !== 0 || measure.unit === "rate");
}

/** `rates` holds the annual rate of each step. */
export function projectLevers(model: Model, rates: readonly number[]): Lever[] {
  const inputs = model.inputs.filter((input) => isMovable(input) && (input.role !== "rate" || !isCertain(input)));
  const roleGroups = groupByRole(inputs);
  const grouped = new Set(roleGroups.flatMap(({ group }) => group));
  const ungrouped = inputs.filter((input) => !grouped.has(input));
  const singles = ungrouped.filter((input) => !movesWithItsLine(input));
  return [
    ...roleGroups.map(({ label, group }) => groupLever(label, group)),
    ...lineLevers(ungrouped.filter(movesWithItsLine)),
    ...singles.slice(0, MOST_ALONE).map(ownLever),
    ...(singles.some(({ id }) => id === "rate") ? [] : [wholeRateLever(model, rates)]),
  ];
}

/** The plain flows and growth rates that are too many to move one at a time. */
function groupByRole(inputs: readonly Input[]): { label: string; group: Input[] }[] {
  return (["flow", "run", "growth", "outlay"] as const).flatMap((role) => {
    const ofRole = inputs.filter((input) => input.role === role);
    const certain = ofRole.filter(isCertain);
    const group = ofRole.length - certain.length > MOST_RANGES_APART ? ofRole : certain;
    if (group.length <= MOST_APART[role]) return [];
    const isEveryFlow = isFlow(group[0]) && group.length === inputs.filter(isFlow).length;
    return { label: isEveryFlow ? "cash flows" : GROUP_LABELS[role], group };
  });
}

/** Whether the input is a formula's scale, or one fixed amount among several in a line or driver. */
function movesWithItsLine(input: Input): boolean {
  return input.role === "scale" || (input.group !== undefined && isCertain(input));
}

/** One lever for each line or driver, which scales all its inputs together. */
function lineLevers(inputs: readonly Input[]): Lever[] {
  const byName = new Map<string, Input[]>();
  for (const input of inputs) {
    const name = input.group ?? inputName(input);
    const group = byName.get(name) ?? [];
    group.push(input);
    byName.set(name, group);
  }
  return [...byName].map(([name, group]) => ({ ...groupLever(group[0].label, group), name }));
}

function wholeRateLever(model: Model, rates: readonly number[]): Lever {
  const lowest = Math.min(...rates);
  const changes: Changes = [[model.rateMove, (points) => (lowest + points > -1 ? points : Number.NaN)]];
  const size = Math.abs(rates[0]);
  return {
    id: "rate",
    label: "rate",
    cost: false,
    ranged: false,
    base: 0,
    low: -0.01,
    high: 0.01,
    size,
    unit: "points",
    changes,
  };
}

export function loanLevers({ inputs }: Model): Lever[] {
  return inputs.filter(({ role, quantity }) => role === "loan" && quantity !== 0).map(ownLever);
}

/** A move whose position is a factor on every one of the inputs. */
export function scaleInputs(inputs: readonly Input[]): Changes {
  return inputs.map((input) => [input, (factor) => input.value * factor]);
}

function groupLever(label: string, group: readonly Input[]): Lever {
  const cost = group.some(isCost) && group.every((input) => input.value <= 0);
  return {
    label,
    unit: "factor",
    cost,
    ranged: false,
    base: 1,
    low: 0.9,
    high: 1.1,
    changes: scaleInputs(group),
    size: 1,
  };
}

function ownLever(input: Input): Lever {
  const { id, label, typedName, name, quantity, measure, value: base } = input;
  const step = measure.unit === "rate" ? 0.01 : Math.abs(base) * 0.1;
  const { low, high } = typeof quantity === "number" ? { low: base - step, high: base + step } : quantity;
  const cost = isCost(input);
  const size = cost ? base : Math.abs(base);
  return {
    id,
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
