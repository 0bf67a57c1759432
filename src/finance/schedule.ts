/** Cash laid out in time: what arrives when, and what it is worth today. */

import { decimalSum } from "./decimal.js";
import type { RateStep } from "./rate-steps.js";

/** The kinds of cash that make up an entry. Each is a column of the period table. */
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

/** All the cash that arrives at one time. Money out is negative. */
export interface Entry {
  /** The time from today: `tick` in the plan's ticks, and `time` in years. */
  tick: number;
  time: number;
  /** The period that the entry falls in, and the years from today to that period's end. */
  period: number;
  periodEnd: number;
  /** The part of the amount that arrives all at once at the period's end, such as a sale. */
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
  /** Always 1 for dated flows. */
  periodsPerYear: number;
  ticksPerYear: number;
  /** Years from today to the end of the last period. */
  life: number;
  rates: RateStep[];
  /**
   * The cash behind a terminal value under `tv=`. `settling` is the cash after the forecast, until growth becomes
   * steady. `steady` is the last modelled period's cash, which is then multiplied by `growth` (1 + nominal growth)
   * every period.
   */
  perpetuity: { settling: Timed[]; steady: Timed[]; growth: number } | undefined;
}

/** The terminal growth as an effective annual rate, or NaN if there is no perpetuity. */
export function annualTerminalGrowth({ perpetuity, periodsPerYear }: Plan): number {
  return (perpetuity?.growth ?? Number.NaN) ** periodsPerYear - 1;
}

/** The first non-zero amount, or 0 if there is none. If it is positive, the flows begin like a loan. */
export function openingFlow(rows: readonly Entry[]): number {
  return rows.find((row) => row.amount !== 0)?.amount ?? 0;
}

/** An entry's amount without a perpetuity's terminal value, which only stands for flows that have not arrived yet. */
export function actualCash({ amount, parts }: Entry, plan: Plan): number {
  if (!plan.perpetuity || parts.terminal === undefined) return amount;
  return decimalSum(Object.values({ ...parts, terminal: 0 }));
}
