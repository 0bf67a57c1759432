/** Bars with one figure each. */
import type { Money } from "../../text/numbers.js";
import { moneyAxis, STEPS_BESIDE_LABELS } from "./axis.js";
import type { BarChart, BarStyle } from "./chart.js";

/** Characters that fit side by side on a phone, where bars stand upright. */
const LABELS_ACROSS = 64;

export interface Bar {
  name: string;
  value: number;
  style: BarStyle;
  /** Follows the figure, as "at 6%". */
  note?: string;
}

/** Compact, but in full where that would make different amounts look the same. */
export function figuresOf(values: readonly number[], money: Money): string[] {
  const short = values.map(money.compact);
  const rounded = values.map(money.rounded);
  return short.map((text, index) =>
    short.some((other, at) => other === text && rounded[at] !== rounded[index]) ? rounded[index] : text,
  );
}

/** `legend` names the styles that need it. */
export function barsOf(
  bars: readonly Bar[],
  figures: readonly string[],
  legend: Partial<Record<BarStyle, string>> = {},
): Pick<BarChart, "kind" | "rows" | "series"> {
  const labels = bars.map(({ name, note }, index) => `${name}: ${figures[index]}${note ? ` ${note}` : ""}`);
  const crowded = labels.join("").length > LABELS_ACROSS;
  return {
    kind: "bar",
    rows: bars.map(({ name, note }, index) => {
      const choices = [!crowded && labels[index], note && `${name} ${note}`];
      return { label: labels[index], short: choices.find((text) => text && text.length <= 20) || name };
    }),
    series: [...new Set(bars.map(({ style }) => style))].map((style) => ({
      name: legend[style],
      style,
      values: bars.map((bar) => (bar.style === style ? bar.value : null)),
    })),
  };
}

export function moneyBars(
  title: string,
  valueName: string,
  bars: readonly Bar[],
  money: Money,
  legend?: Partial<Record<BarStyle, string>>,
): BarChart {
  const values = bars.map(({ value }) => value);
  const drawn = barsOf(bars, figuresOf(values, money), legend);
  return {
    ...drawn,
    title,
    alt: `${title}. ${drawn.rows.map(({ label }) => label).join("; ")}.`,
    unit: "money",
    axis: moneyAxis(valueName, [0, ...values], money, STEPS_BESIDE_LABELS),
  };
}
