/** The two forms in which the root finder holds cash flows: a `Series` of amounts, and a `Curve` of their logarithms. */
import { decimalSum, toCommonScale } from "../decimal.js";
import type { Meter } from "./meter.js";

/** Amounts at whole-number times, in any order. Several may share a tick. */
export interface Series {
  ticks: readonly number[];
  amounts: readonly number[];
}

/** The same series with ticks ascending, one net amount a tick, and no zeros. */
export function netTerms(series: Series): Series {
  const { ticks, amounts } = series;
  let clean = amounts[0] !== 0;
  for (let index = 1; clean && index < ticks.length; index++) {
    clean = ticks[index] > ticks[index - 1] && amounts[index] !== 0;
  }
  if (clean) return series;

  const order = ticks.map((_, index) => index).sort((left, right) => ticks[left] - ticks[right]);
  const net = { ticks: [] as number[], amounts: [] as number[] };
  for (let from = 0, to = 0; from < order.length; from = to) {
    const tick = ticks[order[from]];
    while (to < order.length && ticks[order[to]] === tick) to++;
    const amount =
      to === from + 1 ? amounts[order[from]] : decimalSum(order.slice(from, to).map((index) => amounts[index]));
    if (amount === 0) continue;
    net.ticks.push(tick);
    net.amounts.push(amount);
  }
  return net;
}

export function signChanges(amounts: readonly number[]): number {
  let changes = 0;
  let previous = 0;
  for (const amount of amounts) {
    if (amount === 0) continue;
    if (previous !== 0 && amount > 0 !== previous > 0) changes++;
    previous = amount;
  }
  return changes;
}

/** f(s) = Σ signᵢ · exp(logᵢ − s · tickᵢ). Logarithms keep every term within a double's range. */
export interface Curve {
  ticks: readonly number[];
  signs: readonly number[];
  logs: readonly number[];
  /** The same coefficients as integers, up to a common factor. Computed only when doubles cannot decide. */
  exact: () => readonly bigint[];
  meter: Meter;
}

/** `net` must be `netTerms(series)`. The exact coefficients come from `series`, since netting in doubles may round. */
export function toCurve(series: Series, net: Series, meter: Meter): Curve {
  return {
    meter,
    ticks: net.ticks,
    signs: net.amounts.map(Math.sign),
    logs: net.amounts.map((amount) => Math.log(Math.abs(amount))),
    exact: memoize(() => {
      meter.spend(15 * series.ticks.length);
      const totals = new Map<number, bigint>();
      toCommonScale(series.amounts).integers.forEach((integer, index) => {
        totals.set(series.ticks[index], (totals.get(series.ticks[index]) ?? 0n) + integer);
      });
      return net.ticks.map((tick) => totals.get(tick) ?? 0n);
    }),
  };
}

/**
 * The derivative of exp(s · c) · f(s), for a c inside the first sign change, up to a positive factor.
 * It has one sign change fewer, and by Rolle's theorem a root between any two roots of f.
 */
export function separatingCurve(curve: Curve): Curve | undefined {
  const { ticks, signs, logs, meter } = curve;
  meter.spend(25 * ticks.length);
  const change = signs.findIndex((sign) => sign !== signs[0]);
  if (change < 0) return undefined;
  const weights = ticks.map((tick) => ticks[change - 1] + ticks[change] - 2 * tick);
  return {
    ticks,
    meter,
    signs: signs.map((sign, index) => sign * Math.sign(weights[index])),
    logs: logs.map((log, index) => log + Math.log(Math.abs(weights[index]))),
    exact: memoize(() => curve.exact().map((coefficient, index) => coefficient * BigInt(weights[index]))),
  };
}

function memoize<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}
