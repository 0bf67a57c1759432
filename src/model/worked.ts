/** A model worked out once, at its headline values, with every row kept. */

import { decimalSum, tidy } from "../finance/decimal.js";
import type { Entry } from "../finance/schedule.js";
import { Evaluator } from "./evaluate.js";
import type { Expression } from "./expression.js";
import type { Model } from "./model.js";
import { tickOf, ticksPerYear } from "./timeline.js";

export interface Worked {
  model: Model;
  /** By row, then by period. */
  values: number[][];
  /** Of anything that is the same in all periods. */
  read: (expression: Expression) => number;
}

export function workOut(model: Model): Worked {
  const evaluator = new Evaluator(model);
  const values = model.rows.map((): number[] => []);
  evaluator.run(1, (row, period, value) => {
    values[row.index][period] = value as number;
  });
  return { model, values, read: (expression) => evaluator.read(expression) as number };
}

/**
 * What arrives when, and what it is worth today. Amounts count as decimals: one that was typed is kept as it is, a computed
 * one is rounded to 15 digits, and they are added exactly.
 */
export function entriesOf({ model, values }: Worked): Entry[] {
  const { timeline, cash, totals } = model;
  const entries: Entry[] = [];
  const next = cash.map(() => 0);
  const timings = timeline.mid ? [false, true] : [false];
  for (let period = timeline.first; period <= timeline.last; period++) {
    for (const atEnd of period === 0 ? [false] : timings) {
      const parts: Entry["parts"] = atEnd || period > timeline.life ? {} : { flow: 0 };
      for (let index = 0; index < cash.length; index++) {
        const { row, part, atEnd: isAtEnd, outlasts } = cash[index];
        const value = outlasts || period <= timeline.life ? values[row.index][period] : 0;
        if (value === 0 || (timeline.mid && period > 0 && isAtEnd !== atEnd)) continue;
        while (row.pieces[next[index]].to < period) next[index]++;
        const amount = typedAmount(row.pieces[next[index]].expression) ?? tidy(value);
        parts[part] = parts[part] ? decimalSum([parts[part], amount]) : amount;
      }
      const amounts = Object.values(parts);
      if (amounts.length === 0) continue;
      const factorRow = (atEnd && totals.endFactor) || totals.factor;
      const factor = factorRow ? values[factorRow.index][period] : 1;
      const amount = amounts.length === 1 ? amounts[0] : decimalSum(amounts);
      const tick = tickOf(timeline, period, atEnd);
      entries.push({ tick, time: tick / ticksPerYear(timeline), parts, amount, factor, presentValue: amount * factor });
    }
  }
  return entries;
}

/** Undefined unless it is inputs alone, added or negated. */
export function typedAmount(expression: Expression): number | undefined {
  if (typeof expression === "number") return expression === 0 ? 0 : undefined;
  if (expression.kind === "input") return expression.value;
  if (expression.kind !== "operation" || !expression.timeless) return undefined;
  const { operator, operands } = expression;
  if (operator !== "add" && operator !== "subtract") return undefined;
  const amounts = operands.map(typedAmount);
  if (!amounts.every((amount) => amount !== undefined)) return undefined;
  return decimalSum(amounts.map((amount, index) => (operator === "subtract" && index > 0 ? -amount : amount)));
}
