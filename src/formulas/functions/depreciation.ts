/** Depreciation. Periods count from 1. */
import { ERRORS } from "../values.js";
import { check, type FunctionTable, ofNumbers, unsupported } from "./function.js";
import { rounded } from "./rounding.js";

/** A century of months. VDB goes through them one by one. */
const MOST_PERIODS = 1200;

/** DB. The first year has only `months` months, and the year after the life has the rest. */
function fixedDeclining(cost: number, salvage: number, life: number, period: number, months = 12): number {
  const first = Math.trunc(months);
  check(cost >= 0 && salvage >= 0 && life > 0 && period > 0 && first >= 1 && first <= 12);
  if (!Number.isInteger(period) || !Number.isInteger(life)) throw unsupported("DB", "part of a period");
  check(period <= life + (first < 12 ? 1 : 0));
  if (cost === 0) return 0;
  const rate = rounded(1 - (salvage / cost) ** (1 / life), 3);
  const inFirst = (cost * rate * first) / 12;
  if (period === 1) return inFirst;
  const inWholeYear = (cost - inFirst) * (1 - rate) ** (period - 2) * rate;
  return period > life ? (inWholeYear * (12 - first)) / 12 : inWholeYear;
}

function declining(cost: number, salvage: number, life: number, period: number, factor = 2): number {
  check(cost >= 0 && salvage >= 0 && period > 0 && period <= life && factor > 0);
  if (period < 1) throw unsupported("DDB", "a period below 1");
  const rate = Math.min(factor / life, 1);
  const opening = cost * (1 - rate) ** (period - 1);
  return Math.max(Math.min(opening * rate, opening - salvage), 0);
}

/**
 * Declining balance from the time `start` to `end`, which turns to a straight line once that gives more.
 * A start such as 2.5 makes the first period half a period long, as the half-year convention does.
 */
function variableDeclining(...[cost, salvage, life, start, end, factor = 2, neverSwitches = 0]: number[]): number {
  check(cost >= 0 && life > 0 && start >= 0 && start <= end && end <= life && factor >= 0);
  if (salvage < 0 || salvage > cost) throw unsupported("VDB", "a salvage value below zero or above the cost");
  if (end > MOST_PERIODS) throw unsupported("VDB", "more than 1,200 periods");
  let [left, taken] = [cost - salvage, 0];
  const stub = start % 1;
  for (let period = stub > 0 ? -1 : 0; stub + period < end; period++) {
    const [from, to] = [Math.max(stub + period, 0), Math.min(stub + period + 1, end)];
    const straight = neverSwitches ? 0 : left / (life - from);
    const pace = Math.max(Math.min(((left + salvage) * factor) / life, left), straight);
    const amount = Math.min(pace * (to - from), left);
    left -= amount;
    if (period >= Math.floor(start)) taken += amount;
  }
  return taken;
}

export const DEPRECIATION: FunctionTable = {
  SLN: ofNumbers(3, 0, (cost, salvage, life) => (life === 0 ? ERRORS.division : (cost - salvage) / life)),
  SYD: ofNumbers(4, 0, (cost, salvage, life, period) => {
    check(salvage >= 0 && period > 0 && period <= life);
    return ((cost - salvage) * (life - period + 1) * 2) / (life * (life + 1));
  }),
  DB: ofNumbers(4, 1, fixedDeclining),
  DDB: ofNumbers(4, 1, declining),
  VDB: {
    parameters: [...ofNumbers(5, 1, variableDeclining).parameters, "logical?"],
    effort: 200,
    compute: variableDeclining,
  },
};
