/** The axes of an NPV profile, fitted to the decision and not to the curves' extremes. */

import type { Appraisal } from "../../analysis/appraise.js";
import { valueAtFlatRate } from "../../analysis/discount.js";
import { outlayToday } from "../../finance/measures.js";
import { roundStep } from "../../finance/simulation/simulate.js";
import { givenPercent, type Money } from "../../text/numbers.js";
import { evenlySpaced, percentAxis, roundTo, snugMoneyAxis } from "./axis.js";
import type { Axis } from "./chart.js";
import { evenValues, type ValueAt } from "./trace.js";

/** A project's NPV as a function of a flat annual rate. */
export function npvByRate(appraisal: Appraisal): ValueAt {
  return (rate) => valueAtFlatRate(appraisal, rate);
}

/** The annual rate. Undefined if there is none, or if it has steps. */
export function flatRate({ plan }: Appraisal): number | undefined {
  return plan.rates.length === 1 ? plan.rates[0].annual : undefined;
}

/** A rate outside this range would flatten the rest of the curve, so only the text gives it. */
export function isCharted(rate: number): boolean {
  return rate > -0.95 && rate < 10;
}

export function nearestFirst(rates: readonly number[], focus: number): number[] {
  return rates.toSorted((first, second) => Math.abs(first - focus) - Math.abs(second - focus));
}

/** The largest NPV or outlay, which sets the scale of the chart. */
export function decisionSize(appraisals: readonly Appraisal[]): number {
  return Math.max(...appraisals.flatMap(({ npv, rows }) => [Math.abs(npv ?? 0), outlayToday(rows)]));
}

/** At a deeply negative rate, a long project's curve can be almost vertical, which shows nothing. */
export function isCliff(valueAt: ValueAt, rate: number, scale: number): boolean {
  return rate < 0 && Math.abs((valueAt(rate + 0.0001) ?? 0) - (valueAt(rate) ?? 0)) > scale;
}

/**
 * Rounds a rate to as few digits as move it, and each curve's value, by less than a pixel. This keeps the URL short.
 */
export function shortRate(rate: number, curves: readonly ValueAt[], x: Axis, y: Axis): number {
  for (let unit = (x.max - x.min) / 2000; unit > 1e-13; unit /= 10) {
    const short = roundTo(rate, unit);
    const holds = (valueAt: ValueAt): boolean =>
      Math.abs((valueAt(short) ?? Number.NaN) - (valueAt(rate) ?? Number.NaN)) < (y.max - y.min) / 1000;
    if (curves.every(holds)) return short;
  }
  return rate;
}

/** An x axis that holds the landmark rates with a margin. The curves have no value at or below the rate `floor`. */
export function rateAxis(label: string, landmarks: readonly number[], floor: number): Axis {
  const [least, most] = [Math.min(...landmarks), Math.max(...landmarks)];
  const margin = Math.max((most - least) * 0.15, Math.abs(most) * 0.15, 0.03);
  const low = Math.max(least - margin, least >= 0 ? 0 : -1, Math.min((least + floor) / 2, least));
  return percentAxis(label, [low, most + margin]);
}

/** A y axis that holds zero, the `marked` values and the curves near the rate `focus`. A steep curve may run off it. */
export function valueAxis(
  name: string,
  curves: readonly ValueAt[],
  x: Axis,
  focus: number,
  marked: readonly number[],
  money: Money,
): Axis {
  const width = x.max - x.min;
  const around = curves.flatMap((valueAt) => {
    const value = valueAt(focus) ?? 0;
    const change = (valueAt(focus + width / 8) ?? value) - value;
    return [value - change, value + change];
  });
  const [low, high] = [Math.min(0, ...marked, ...around), Math.max(0, ...marked, ...around)];
  const reach = (high - low) * headroom(curves.length, marked);
  const values: number[] = [];
  for (const rate of evenlySpaced(x.min, width / 12, 12)) {
    for (const valueAt of curves) {
      const value = valueAt(rate);
      if (value !== null) values.push(Math.max(low - reach, Math.min(value, high + reach)));
    }
  }
  // Room for each mark to be drawn whole.
  const room = Math.max(Math.max(0, ...values, ...marked) - Math.min(0, ...values, ...marked), 0.01) * 0.07;
  return snugMoneyAxis(name, [0, ...values, ...marked.flatMap((value) => [value - room, value + room])], money);
}

/** How far the y axis may extend beyond the values that matter, as a multiple of their range. */
function headroom(curveCount: number, marked: readonly number[]): number {
  // Rival curves need the height to be told apart.
  if (curveCount > 1) return 0.4;
  // If only IRRs are marked, there is no NPV to flatten, so more of the curve is kept.
  return marked.some(Boolean) ? 1.25 : 6;
}

/**
 * Each try gives the shares of the x axis to keep below and above the rate, and the most steps. Few labels suit a
 * phone.
 */
const EVEN_TRIES = [
  [1, 1, 12],
  [1, 1, 18],
  [0.5, 1, 18],
  [0.25, 0.5, 18],
];

/**
 * The curves at up to 19 evenly spaced rates, one of which is `focus`. The range narrows until straight lines follow
 * the curves and are at most twice as tall as `y`, since taller ones would flatten the decision.
 */
export function evenProfile(
  curves: readonly ValueAt[],
  x: Axis,
  y: Axis,
  focus: number,
): { categories: string[]; values: number[][]; height: number } | undefined {
  for (const [below, above, steps] of EVEN_TRIES) {
    const [down, up] = [(focus - x.min) * below, (x.max - focus) * above];
    const step = roundStep((down + up) / steps);
    const [before, after] = [down, up].map((distance) => Math.floor(distance / step + 1e-9));
    const rates = Array.from({ length: before + after + 1 }, (_, index) => focus + (index - before) * step);
    const even = evenValues(curves, rates);
    if (even && even.height <= 2 * (y.max - y.min)) return { ...even, categories: rates.map(givenPercent) };
  }
  return undefined;
}
