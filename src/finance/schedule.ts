/** Cash laid out in time: what arrives when, and what it is worth today. */

import { decimalSum } from "./decimal.js";
import type { RateStep } from "./rate-steps.js";

export const PARTS = [
  "flow",
  "capex",
  "untaxed",
  "inflation",
  "tax",
  "depreciation",
  "workingCapital",
  "salvage",
  "terminal",
] as const;
export type Part = (typeof PARTS)[number];

/** All that arrives at one time. Money out is negative. */
export interface Entry {
  /** Days, or half periods. */
  tick: number;
  /** Years from today. */
  time: number;
  parts: Partial<Record<Part, number>>;
  amount: number;
  factor: number;
  presentValue: number;
}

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
  /** The last flow, where it goes on for ever. `growth` is 1 + its growth for one period, in the money of the day. */
  perpetuity: { tick: number; amount: number; growth: number } | undefined;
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
