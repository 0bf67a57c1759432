/** A model evaluated once at its headline values, with every row kept, and its cash as timed entries. */

import { decimalSum, sum, tidy } from "../finance/decimal.js";
import type { Entry } from "../finance/schedule.js";
import { Evaluator } from "./evaluate.js";
import type { Expression } from "./expression.js";
import type { Cash, Model } from "./model.js";
import { periodTick, type Timeline, yearsTo } from "./timeline.js";

export interface Worked {
  model: Model;
  /** By row, then by period. */
  values: number[][];
  /** Evaluates an expression that is the same in all periods. */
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

/** The time at which a period's flows arrive or, with `atEnd`, at which the period ends. */
export function entryTiming(
  timeline: Timeline,
  period: number,
  atEnd: boolean,
): Pick<Entry, "tick" | "time" | "period" | "periodEnd"> {
  return {
    tick: periodTick(timeline, period, atEnd),
    time: yearsTo(timeline, period, atEnd),
    period,
    periodEnd: yearsTo(timeline, period, true),
  };
}

/**
 * Whether this cash belongs to the periods after the forecast, in which a business under `tv=` settles into steady
 * growth.
 */
export const isSettling = ({ part, outlasts }: Cash): boolean => part === "terminal" && outlasts;

/**
 * The project's cash as discounted entries. All cash after the forecast is folded into one terminal value in the last
 * period.
 */
export function projectEntries(worked: Worked): Entry[] {
  const { timeline, cash, rates } = worked.model;
  const entries = cashEntries(
    worked,
    cash.filter((each) => !isSettling(each)),
    true,
  );
  const last = entries.find(({ period }) => period === timeline.life);
  const settling = cash.filter(isSettling);
  if (!last || settling.length === 0 || rates.length === 0) return entries;
  const value = sum(cashEntries(worked, settling).map(({ presentValue }) => presentValue));
  last.parts.terminal = value / last.factor;
  last.amount += last.parts.terminal;
  last.presentValue += value;
  return entries;
}

/** The given cash rows as discounted entries. With `inEveryPeriod`, a period of the life has an entry even if it has no cash. */
export function cashEntries(worked: Worked, cash: readonly Cash[], inEveryPeriod = false): Entry[] {
  const { timeline } = worked.model;
  const amounts = cash.map((each) => decimalAmounts(worked, each));
  const entries: Entry[] = [];
  const addEntry = (period: number, atEnd: boolean): void => {
    const parts: Entry["parts"] = inEveryPeriod && !atEnd && period <= timeline.life ? { flow: 0 } : {};
    const isSplit = timeline.mid && period > 0;
    let lump = 0;
    for (let index = 0; index < cash.length; index++) {
      const { part, atEnd: isLump } = cash[index];
      const amount = amounts[index][period];
      if (amount === undefined || (isSplit && isLump !== atEnd)) continue;
      parts[part] = parts[part] ? decimalSum([parts[part], amount]) : amount;
      if (isLump) lump += amount;
    }
    if (Object.keys(parts).length > 0) entries.push(discountedEntry(worked, period, atEnd, parts, lump));
  };
  for (let period = timeline.first; period <= timeline.last; period++) {
    addEntry(period, false);
    // Under `mid`, each period after today has a second entry for the cash at its end.
    if (timeline.mid && period > 0) addEntry(period, true);
  }
  return entries;
}

/**
 * A cash row's amount in each period, or undefined where it has none. A typed amount is kept exactly, and a computed one is
 * rounded to 15 digits, so that amounts can be added as decimals.
 */
function decimalAmounts({ model: { timeline }, values }: Worked, { row, outlasts }: Cash): (number | undefined)[] {
  let piece = 0;
  return values[row.index].map((value, period) => {
    if (value === 0 || (period > timeline.life && !outlasts)) return undefined;
    while (row.pieces[piece].to < period) piece++;
    return typedAmount(row.pieces[piece].expression) ?? tidy(value);
  });
}

function discountedEntry(worked: Worked, period: number, atEnd: boolean, parts: Entry["parts"], lump: number): Entry {
  const { timeline, totals } = worked.model;
  const factorRow = (atEnd && totals.endFactor) || totals.factor;
  const factor = factorRow ? worked.values[factorRow.index][period] : 1;
  const amounts = Object.values(parts);
  const amount = amounts.length === 1 ? amounts[0] : decimalSum(amounts);
  const { tick, time, periodEnd } = entryTiming(timeline, period, atEnd);
  return { tick, time, period, periodEnd, lump, parts, amount, factor, presentValue: amount * factor };
}

/**
 * The exact decimal value of an expression that only adds or subtracts inputs. Returns undefined for any other
 * expression.
 */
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
