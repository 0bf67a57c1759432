/** A plan laid out in time: what arrives when, and what it is worth today. */
import { decimalSum, tidy } from "./decimal.js";
import { type Part, type Plan, presentValue, ticksPerYear } from "./plan.js";

export interface Row {
  tick: number;
  /** Years from today. */
  time: number;
  parts: Partial<Record<Part, number>>;
  amount: number;
  factor: number;
  presentValue: number;
}

export function scheduleOf(plan: Plan): Row[] {
  const rows: Row[] = [];
  presentValue(plan, (part, tick, amount, factor) => {
    if (amount === 0 && part !== "flow") return;
    let row = rows.at(-1);
    if (row?.tick !== tick) {
      row = { tick, time: tick / ticksPerYear(plan), parts: {}, amount: 0, factor, presentValue: 0 };
      rows.push(row);
    }
    const clean = part === "flow" ? amount : tidy(amount);
    const before = row.parts[part];
    row.parts[part] = before === undefined ? clean : decimalSum([before, clean]);
  });
  for (const row of rows) {
    row.amount = decimalSum(Object.values(row.parts));
    row.presentValue = row.amount * row.factor;
  }
  return rows;
}

/** The first net amount that is not zero, or 0. Above zero, the flows begin like a loan. */
export function openingFlow(rows: readonly Row[]): number {
  return rows.find((row) => row.amount !== 0)?.amount ?? 0;
}

/** Years from today to the end of the last period. */
export function lifeOf(plan: Plan): number {
  if (plan.dated) return plan.runs[plan.runs.length - 1].day / ticksPerYear(plan);
  return plan.runs.reduce((periods, run) => periods + run.count, plan.firstPeriod - 1) / plan.periodsPerYear;
}

/** The last flow after tax, on which a terminal value is built. */
export function lastFlowOf(rows: readonly Row[], plan: Plan): { tick: number; amount: number } {
  const row = rows.findLast(({ parts }) => parts.flow !== undefined) ?? rows[0];
  return { tick: row.tick, amount: ((row.parts.flow ?? 0) + (row.parts.inflation ?? 0)) * (1 - plan.tax) };
}
