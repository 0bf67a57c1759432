/** How far the value moves when one input does, and where it stops paying. */
import { crossingBetween, type Gap } from "../finance/crossing.js";
import { withRatesMoved } from "../finance/plan.js";
import { central, type Project } from "../request/request.js";
import { RATE_MOVES, valueOrNull } from "./appraise.js";
import type { Input } from "./inputs.js";
import { type Model, modelOf } from "./model.js";

/** One bar of the tornado. */
export interface Swing {
  label: string;
  typedName?: string;
  /** A `factor` scales several flows together, and `points` moves every step of the rate. */
  unit: Input["measure"]["unit"] | "factor" | "points";
  /** Money out. As one amount it is negative, so `low` is the higher cost. */
  cost: boolean;
  /** `low` and `high` are the user's own range, and not a tenth or a point each way. */
  ranged: boolean;
  base: number;
  low: number;
  high: number;
  valueAtLow: number | null;
  valueAtHigh: number | null;
  /** The value with the input higher by that share of its size; a cost grows. Undefined for an input of zero. */
  valueAtChange: ((change: number) => number | null) | undefined;
  /** The nearest input at which the value meets the target. */
  breakEven: number | null;
}

export interface Sensitivity {
  /** Widest first. */
  swings: Swing[];
  /** Inputs too small to be among the swings. */
  omitted: number;
  /** The value by rate (rows, as points moved) and by change in the flows after today (columns). */
  twoWay: { points: number[]; changes: number[]; values: (number | null)[][] };
}

const FLOW_CHANGES = [-0.2, -0.1, 0, 0.1, 0.2];
const MOST_SWINGS = 8;
/** More single flows or runs than these move together, as one input. */
const MOST_APART = { flow: 3, run: 6, growth: 6, outlay: 1 };
const GROUP_LABELS = { flow: "single flows", run: "runs", growth: "growth rates", outlay: "amounts today" };

interface Lever extends Pick<Swing, "label" | "typedName" | "unit" | "cost" | "ranged" | "base" | "low" | "high"> {
  valueAt: (input: number) => number | null;
  /** What a change of +100% adds to the input. */
  size: number;
}

/** `target` is the value that counts as breaking even; without one, none is sought. */
export function sensitivityOf(project: Project, startsToday: boolean, target: number | undefined): Sensitivity {
  const model = modelOf(project, startsToday);
  const base = model.value();
  const ranked = leversOf(model)
    .map((lever) => ({ ...lever, valueAtLow: lever.valueAt(lever.low), valueAtHigh: lever.valueAt(lever.high) }))
    .map((lever) => ({
      ...lever,
      width: Math.abs((lever.valueAtLow ?? base) - base) + Math.abs((lever.valueAtHigh ?? base) - base),
    }))
    .sort((first, second) => second.width - first.width);
  const swings = ranked.slice(0, MOST_SWINGS).map((lever): Swing => {
    const { valueAt, size, width, ...swing } = lever;
    const valueAtChange = size === 0 ? undefined : (change: number) => valueAt(swing.base + size * change);
    return {
      ...swing,
      valueAtChange,
      breakEven: target === undefined || width === 0 ? null : breakEvenOf(lever, target),
    };
  });

  const later = model.inputs.filter(({ role }) => role === "flow" || role === "run");
  const values = RATE_MOVES.map((moved) =>
    FLOW_CHANGES.map((change) => moving(model, later, (value) => value * (1 + change), moved)),
  );
  return {
    swings,
    omitted: ranked.length - swings.length,
    twoWay: { points: RATE_MOVES, changes: FLOW_CHANGES, values },
  };
}

/** The value with some inputs changed and every rate moved by `points`. The model is left as it was. */
function moving(model: Model, inputs: readonly Input[], change: (base: number) => number, points = 0): number | null {
  const changed = inputs.map((input) => change(central(input.quantity)));
  if (inputs.some((input, index) => input.measure.bounds?.allows(changed[index]) === false)) return null;
  for (const [index, input] of inputs.entries()) input.set(changed[index]);
  const value = Number.isNaN(model.value()) ? null : valueOrNull(withRatesMoved(model.plan, points));
  for (const input of inputs) input.set(central(input.quantity));
  return value;
}

/** An outlay is not among these, since it is positive already. */
function isCost({ role, label, quantity }: Input): boolean {
  return (role === "flow" || role === "run" || label === "salvage value") && central(quantity) < 0;
}

function leversOf(model: Model): Lever[] {
  const isCertain = (input: Input): boolean => typeof input.quantity === "number";
  const moves = (input: Input): boolean =>
    input.role !== "bridge" && (input.quantity !== 0 || input.measure.unit === "rate");
  let inputs = model.inputs.filter((input) => moves(input) && (input.role !== "rate" || !isCertain(input)));
  const levers: Lever[] = [];

  for (const role of ["flow", "run", "growth", "outlay"] as const) {
    const ofRole = inputs.filter((input) => input.role === role);
    const uncertain = ofRole.filter((input) => !isCertain(input));
    const group = uncertain.length > 30 ? ofRole : ofRole.filter(isCertain);
    if (group.length <= MOST_APART[role]) continue;
    const members = new Set(group);
    inputs = inputs.filter((input) => !members.has(input));
    const alone =
      role !== "growth" &&
      role !== "outlay" &&
      !model.inputs.some(
        (input) => (input.role === "flow" || input.role === "run") && moves(input) && !members.has(input),
      );
    const valueAt = (factor: number): number | null => moving(model, group, (base) => base * factor);
    levers.push({
      label: alone ? "cash flows" : GROUP_LABELS[role],
      unit: "factor",
      cost: group.some(isCost) && group.every((input) => central(input.quantity) <= 0),
      ranged: false,
      base: 1,
      low: 0.9,
      high: 1.1,
      valueAt,
      size: 1,
    });
  }

  for (const input of inputs) {
    const { label, typedName, quantity, measure } = input;
    const base = central(quantity);
    const step = measure.unit === "rate" ? 0.01 : Math.abs(base) * 0.1;
    const { low, high } = typeof quantity === "number" ? { low: base - step, high: base + step } : quantity;
    const valueAt = (value: number): number | null => moving(model, [input], () => value);
    levers.push({
      label,
      typedName,
      unit: measure.unit,
      cost: isCost(input),
      ranged: !isCertain(input),
      base,
      low,
      high,
      valueAt,
      size: isCost(input) ? base : Math.abs(base),
    });
  }

  if (!inputs.some((input) => input.label === "rate")) {
    const first = model.plan.rates[0].annual;
    const valueAt = (points: number): number | null => moving(model, [], (base) => base, points);
    levers.push({
      label: "rate",
      unit: "points",
      cost: false,
      ranged: false,
      base: 0,
      low: -0.01,
      high: 0.01,
      valueAt,
      size: Math.abs(first),
    });
  }
  return levers;
}

/** Steps outward on both sides, by growing strides, until the value crosses the target. */
function breakEvenOf({ base, low, high, valueAt }: Lever, target: number): number | null {
  const side = Math.sign((valueAt(base) ?? target) - target);
  if (side === 0) return base;
  const gap: Gap = (input) => {
    const value = valueAt(input);
    return value === null ? null : value - target;
  };
  const holds = (input: number): boolean => Math.sign(gap(input) ?? 0) === side;
  const crossings = [-1, 1].flatMap((direction) => {
    let near = base;
    for (let stride = (high - low) / 8; stride < (high - low) * 1e4; stride *= 1.5) {
      const far = base + direction * stride;
      if (!holds(far)) return crossingBetween(gap, near, far) ?? [];
      near = far;
    }
    return [];
  });
  return crossings.sort((first, second) => Math.abs(first - base) - Math.abs(second - base))[0] ?? null;
}
