/** A model worked out once, at its headline values, with every row kept. */

import { decimalSum, sum, tidy } from "../finance/decimal.js";
import type { Entry } from "../finance/schedule.js";
import { Evaluator } from "./evaluate.js";
import type { Expression } from "./expression.js";
import type { Cash, Model } from "./model.js";
import { type Timeline, tickOf, yearsTo } from "./timeline.js";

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

/** When a period's flows arrive, or when it ends. */
export function placeOf(
  timeline: Timeline,
  period: number,
  atEnd: boolean,
): Pick<Entry, "tick" | "time" | "period" | "periodEnd"> {
  return {
    tick: tickOf(timeline, period, atEnd),
    time: yearsTo(timeline, period, atEnd),
    period,
    periodEnd: yearsTo(timeline, period, true),
  };
}

/** Whether it is cash of the periods in which a business settles after its forecast. */
export const isSettling = ({ part, outlasts }: Cash): boolean => part === "terminal" && outlasts;

/** What arrives when, and what it is worth today. All that follows the forecast of a business is one terminal value at its end. */
export function entriesOf(worked: Worked): Entry[] {
  const { timeline, cash, rates } = worked.model;
  const entries = entriesIn(
    worked,
    cash.filter((each) => !isSettling(each)),
    true,
  );
  const last = entries.find(({ period }) => period === timeline.life);
  const settling = cash.filter(isSettling);
  if (!last || settling.length === 0 || rates.length === 0) return entries;
  const value = sum(entriesIn(worked, settling).map(({ presentValue }) => presentValue));
  last.parts.terminal = value / last.factor;
  last.amount += last.parts.terminal;
  last.presentValue += value;
  return entries;
}

/**
 * Of that cash alone, and `inEveryPeriod` of the life even where there is none. Amounts count as decimals: one that was
 * typed is kept as it is, a computed one is rounded to 15 digits, and they are added exactly.
 */
export function entriesIn({ model, values }: Worked, cash: readonly Cash[], inEveryPeriod = false): Entry[] {
  const { timeline, totals } = model;
  const entries: Entry[] = [];
  const next = cash.map(() => 0);
  const timings = timeline.mid ? [false, true] : [false];
  for (let period = timeline.first; period <= timeline.last; period++) {
    for (const atEnd of period === 0 ? [false] : timings) {
      const parts: Entry["parts"] = atEnd || period > timeline.life || !inEveryPeriod ? {} : { flow: 0 };
      let lump = 0;
      for (let index = 0; index < cash.length; index++) {
        const { row, part, atEnd: isAtEnd, outlasts } = cash[index];
        const value = outlasts || period <= timeline.life ? values[row.index][period] : 0;
        if (value === 0 || (timeline.mid && period > 0 && isAtEnd !== atEnd)) continue;
        while (row.pieces[next[index]].to < period) next[index]++;
        const amount = typedAmount(row.pieces[next[index]].expression) ?? tidy(value);
        parts[part] = parts[part] ? decimalSum([parts[part], amount]) : amount;
        if (isAtEnd) lump += amount;
      }
      const amounts = Object.values(parts);
      if (amounts.length === 0) continue;
      const factorRow = (atEnd && totals.endFactor) || totals.factor;
      const factor = factorRow ? values[factorRow.index][period] : 1;
      const amount = amounts.length === 1 ? amounts[0] : decimalSum(amounts);
      const { tick, time, periodEnd } = placeOf(timeline, period, atEnd);
      entries.push({ tick, time, period, periodEnd, lump, parts, amount, factor, presentValue: amount * factor });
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
