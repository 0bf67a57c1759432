/** Axes with round ticks, written as the cards write numbers. */

import { POWERS_OF_TEN } from "../../finance/decimal.js";
import { roundStep } from "../../finance/simulation/simulate.js";
import { compact, decimal, type Money, percent } from "../../text/numbers.js";
import type { Axis } from "./chart.js";

/** Rounding outward can add one. More would crowd a phone, where bars share its width with their labels. */
const STEPS = 5;
export const STEPS_BESIDE_LABELS = 3;
const MOST_UPRIGHT_TICKS = 9;

export function moneyAxis(name: string, values: readonly number[], money: Money, steps = STEPS): Axis {
  return moneyAxisAt(name, ticksOver(values, steps, 0.01), money);
}

/** An upright axis has room for more ticks, so it takes the round step that leaves the least of the plot empty. */
export function snugMoneyAxis(name: string, values: readonly number[], money: Money): Axis {
  const axes = [STEPS, STEPS + 2, STEPS + 4].map((steps) => moneyAxis(name, values, money, steps));
  const roomy = axes.filter(({ ticks }, at) => at === 0 || ticks.length <= MOST_UPRIGHT_TICKS);
  return roomy.reduce((best, axis) => (axis.max - axis.min < best.max - best.min ? axis : best));
}

export function moneyAxisAt(name: string, ticks: readonly number[], { currency }: Money): Axis {
  return axisOf(currency ? `${name} (${currency})` : name, ticks, amountTexts(ticks));
}

export function percentAxis(label: string, values: readonly number[], steps = STEPS): Axis {
  const ticks = ticksOver(values, steps, 0.0001);
  const texts = ticks.map((tick) => percent(tick, 3));
  return axisOf(label, ticks, texts);
}

/** In full where three digits would misplace any of them. */
export function amountTexts(amounts: readonly number[]): string[] {
  const isShort = (amount: number): boolean =>
    Number(amount.toPrecision(3)) === amount && (Number.isInteger(amount) || Number(amount.toFixed(2)) === amount);
  return amounts.every(isShort) ? amounts.map(compact) : amounts.map((amount) => decimal(amount, 4));
}

/** `count` + 1 values, free of binary noise. */
export function evenlySpaced(from: number, step: number, count: number): number[] {
  const values: number[] = [];
  for (let index = 0; index <= count; index++) values.push(roundTo(from + index * step, step / 1000));
  return values;
}

/** To the largest power of ten that is no more than `unit`, so that it prints in few digits. */
export function roundTo(value: number, unit: number): number {
  const power = Math.floor(Math.log10(unit));
  const scale = POWERS_OF_TEN[Math.abs(power)] ?? 10 ** Math.abs(power);
  const units = Math.round(power < 0 ? value * scale : value / scale);
  // With both exact, one division or product gives the nearest double to the decimal.
  return Number.isSafeInteger(units) ? (power < 0 ? units / scale : units * scale) + 0 : value;
}

function ticksOver(values: readonly number[], steps: number, leastStep: number): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const step = roundStep(Math.max((high - low) / steps, Math.abs(high) * 1e-6, leastStep));
  const first = Math.floor(low / step + 1e-9);
  return evenlySpaced(first * step, step, Math.max(Math.ceil(high / step - 1e-9) - first, 1));
}

function axisOf(label: string, ticks: readonly number[], texts: string[]): Axis {
  return { label, min: ticks[0], max: ticks[ticks.length - 1], ticks: texts };
}
