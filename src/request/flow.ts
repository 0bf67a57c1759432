/** The building blocks of a request: period lengths, quantities, formulas and flows. */

import type { Range } from "../finance/simulation/random.js";

export const PERIODS_PER_YEAR = { yearly: 1, semiannual: 2, quarterly: 4, monthly: 12 } as const;
export type Period = keyof typeof PERIODS_PER_YEAR;
export const PERIODS = Object.keys(PERIODS_PER_YEAR) as Period[];
export const PERIOD_NAMES = {
  yearly: "year",
  semiannual: "half-year",
  quarterly: "quarter",
  monthly: "month",
} as const;

/** A figure that is known (a number), uncertain (a range), or to be solved for (a `?`). */
export type Quantity = number | (Range & { unknown?: true });

/** The functions that a formula may call, with the fewest and the most arguments that each takes. */
export const FUNCTIONS = { min: [2, 20], max: [2, 20], round: [1, 2], prev: [1, 2] } as const;
export type FunctionName = keyof typeof FUNCTIONS;

/** A formula's syntax tree. Names are in lower case. */
export type Formula =
  | { figure: Quantity; percent?: true }
  | { name: string }
  | { operator: "+" | "-" | "*" | "/" | "^" | "negate" | FunctionName; operands: Formula[] };

/** One amount, or a run of `count` amounts in consecutive periods. Money out is negative. */
export interface Flow {
  amount: Quantity;
  /** Replaces the amount. Only lines and drivers have formulas. */
  formula?: Formula;
  count: number;
  /** The run lasts to the end of the project's life, or for a number of periods that is to be solved for. */
  until?: "end" | "unknown";
  /** The growth from each period to the next, or once each `growthPer` if that is set. */
  growth?: Quantity;
  growthPer?: Period;
  /** Growth applies to the first period too, starting from `amount` ("base") or from the flow before ("previous"). */
  grownFrom?: "base" | "previous";
  /** `YYYY-MM-DD`. */
  date?: string;
}

/** The value that headline figures use: a range's likeliest value, or else its midpoint. */
export function central(quantity: Quantity): number {
  return typeof quantity === "number" ? quantity : (quantity.likely ?? (quantity.low + quantity.high) / 2);
}

/** The one, two or three values that define a quantity, in ascending order. */
export function quantityPoints(quantity: Quantity): number[] {
  if (typeof quantity === "number") return [quantity];
  return quantity.likely === undefined ? [quantity.low, quantity.high] : [quantity.low, quantity.likely, quantity.high];
}

/** Subtracts from zero, because a unary minus would turn 0 into −0. */
export function negate(quantity: Quantity): Quantity {
  if (typeof quantity === "number") return 0 - quantity;
  const { low, likely, high } = quantity;
  return { ...quantity, low: 0 - high, ...(likely !== undefined && { likely: 0 - likely }), high: 0 - low };
}

/** Makes a `?`. Its value until it is solved is `guess`, which has the sign that was typed before it. */
export function unknownAt(guess: number): Quantity {
  return { low: guess, high: guess, unknown: true };
}

export function isUnknown(quantity: Quantity | undefined): boolean {
  return typeof quantity === "object" && quantity.unknown === true;
}

/** The number of periods that the flows list. A run with no end of its own counts as one. */
export function countPeriods(flows: readonly Pick<Flow, "count">[]): number {
  return flows.reduce((periods, { count }) => periods + count, 0);
}
