/** Axes with round ticks, whose labels are formatted as the cards format numbers. */

import { POWERS_OF_TEN } from "../../finance/decimal.js";
import { roundStep } from "../../finance/simulation/simulate.js";
import { compact, decimal, type Money, percent } from "../../text/numbers.js";
import type { Axis } from "./chart.js";

/** The steps that an axis aims for. Rounding its ends outward can add one, and more would crowd a phone. */
const STEPS = 5;
/** Horizontal bars share the width with their labels, so their axis has fewer steps. */
export const STEPS_BESIDE_LABELS = 3;
const MOST_UPRIGHT_TICKS = 9;

export function moneyAxis(name: string, values: readonly number[], money: Money, steps = STEPS): Axis {
  return moneyAxisAt(name, ticksOver(values, steps, 0.01), money);
}

/** A vertical axis has room for more ticks, so this picks the round step that wastes the least of the plot. */
export function snugMoneyAxis(name: string, values: readonly number[], money: Money): Axis {
  const axes = [STEPS, STEPS + 2, STEPS + 4].map((steps) => moneyAxis(name, values, money, steps));
  const roomy = axes.filter(({ ticks }, at) => at === 0 || ticks.length <= MOST_UPRIGHT_TICKS);
  return roomy.reduce((best, axis) => (axis.max - axis.min < best.max - best.min ? axis : best));
}

export function moneyAxisAt(name: string, ticks: readonly number[], { currency }: Money): Axis {
  return labelledAxis(currency ? `${name} (${currency})` : name, ticks, amountTexts(ticks));
}

export function percentAxis(label: string, values: readonly number[], steps = STEPS): Axis {
  const ticks = ticksOver(values, steps, 0.0001);
  const texts = ticks.map((tick) => percent(tick, 3));
  return labelledAxis(label, ticks, texts);
}

/** Compact labels such as "1.5M", unless three digits would misstate any of the amounts. */
export function amountTexts(amounts: readonly number[]): string[] {
  const isShort = (amount: number): boolean =>
    Number(amount.toPrecision(3)) === amount && (Number.isInteger(amount) || Number(amount.toFixed(2)) === amount);
  return amounts.every(isShort) ? amounts.map(compact) : amounts.map((amount) => decimal(amount, 4));
}

/** Returns `count` + 1 values, rounded to remove floating-point noise. */
export function evenlySpaced(from: number, step: number, count: number): number[] {
  const values: number[] = [];
  for (let index = 0; index <= count; index++) values.push(roundTo(from + index * step, step / 1000));
  return values;
}

/** Rounds to the largest power of ten that is at most `unit`, so that the value prints in few digits. */
export function roundTo(value: number, unit: number): number {
  const power = Math.floor(Math.log10(unit));
  const scale = POWERS_OF_TEN[Math.abs(power)] ?? 10 ** Math.abs(power);
  const units = Math.round(power < 0 ? value * scale : value / scale);
  // `units` and `scale` are exact, so one operation gives the double nearest to the decimal. Adding 0 turns −0 into 0.
  return Number.isSafeInteger(units) ? (power < 0 ? units / scale : units * scale) + 0 : value;
}

function ticksOver(values: readonly number[], steps: number, leastStep: number): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const step = roundStep(Math.max((high - low) / steps, Math.abs(high) * 1e-6, leastStep));
  const first = Math.floor(low / step + 1e-9);
  return evenlySpaced(first * step, step, Math.max(Math.ceil(high / step - 1e-9) - first, 1));
}

function labelledAxis(label: string, ticks: readonly number[], texts: string[]): Axis {
  return { label, min: ticks[0], max: ticks[ticks.length - 1], ticks: texts };
}
