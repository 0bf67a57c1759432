/** Cash laid out in time: what arrives when, and what it is worth today. */

import { decimalSum } from "./decimal.js";
import type { RateStep } from "./rate-steps.js";

export const PARTS = [
  "flow",
  "capex",
  "untaxed",
  "past",
  "inflation",
  "advance",
  "tax",
  "depreciation",
  "workingCapital",
  "salvage",
  "terminal",
] as const;
export type Part = (typeof PARTS)[number];

/** All that arrives at one time. Money out is negative. */
export interface Entry {
  /** From today, in the plan's ticks and in years. */
  tick: number;
  time: number;
  /** The period that it falls in, and the years until that ends. */
  period: number;
  periodEnd: number;
  /** The part of it that comes at once when the period ends, as a sale does. */
  lump: number;
  parts: Partial<Record<Part, number>>;
  amount: number;
  factor: number;
  presentValue: number;
}

export type Timed = Pick<Entry, "tick" | "amount">;

/** How a project's entries are timed and discounted. */
export interface Plan {
  dated: boolean;
  mid: boolean;
  /** 1 with dates. */
  periodsPerYear: number;
  ticksPerYear: number;
  /** Years from today to the end of the last period. */
  life: number;
  rates: RateStep[];
  /**
   * Where it goes on for ever, what its terminal value stands for: cash that is still `settling`, and then the last period's
   * `steady` cash, which grows each period. `growth` is 1 + that growth, in the money of the day.
   */
  perpetuity: { settling: Timed[]; steady: Timed[]; growth: number } | undefined;
}

/** As an effective annual rate. NaN without a perpetuity. */
export function terminalGrowthOf({ perpetuity, periodsPerYear }: Plan): number {
  return (perpetuity?.growth ?? Number.NaN) ** periodsPerYear - 1;
}

/** The first net amount that is not zero, or 0. Above zero, the flows begin like a loan. */
export function openingFlow(rows: readonly Entry[]): number {
  return rows.find((row) => row.amount !== 0)?.amount ?? 0;
}

/** What an entry pays in cash. A perpetuity's value only stands for later flows, which have not arrived. */
export function cashOf({ amount, parts }: Entry, plan: Plan): number {
  if (!plan.perpetuity || parts.terminal === undefined) return amount;
  return decimalSum(Object.values({ ...parts, terminal: 0 }));
}
