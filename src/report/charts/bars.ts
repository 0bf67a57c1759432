/** Bar charts in which each bar is labelled with its figure. */

import { HALF_CENT } from "../../finance/decimal.js";
import type { Money } from "../../text/numbers.js";
import { moneyAxis, STEPS_BESIDE_LABELS } from "./axis.js";
import type { BarChart, BarStyle, Name } from "./chart.js";
import { realText } from "./names.js";

export interface Bar {
  name: string | Name;
  value: number;
  style: BarStyle;
  /** Text after the figure, such as "at 6%". */
  note?: string;
}

/** Compact amounts, except that two different amounts which would look the same are written in full. */
export function distinctAmounts(values: readonly number[], money: Money): string[] {
  const short = values.map(money.compact);
  const rounded = values.map(money.rounded);
  return short.map((text, index) =>
    short.some((other, at) => other === text && rounded[at] !== rounded[index]) ? rounded[index] : text,
  );
}

/** The rows and series of a bar chart. Each style is one series, and `legend` gives the series their names. */
export function barRows(
  bars: readonly Bar[],
  figures: readonly string[],
  legend: Partial<Record<BarStyle, string>> = {},
): Pick<BarChart, "kind" | "rows" | "series"> {
  return {
    kind: "bar",
    rows: bars.map(({ name, note }, index) => ({
      label: [name, `: ${figures[index]}${note ? ` ${note}` : ""}`],
      shorter: note ? [[name, ` ${note}`], name] : [name],
    })),
    series: [...new Set(bars.map(({ style }) => style))].map((style) => ({
      name: legend[style],
      style,
      values: bars.map((bar) => (bar.style === style ? bar.value : null)),
    })),
  };
}

/** A bar below zero is drawn as a loss, unless the amounts are costs. */
export function moneyBars(
  title: string,
  valueName: string,
  bars: readonly Bar[],
  money: Money,
  { legend, areCosts }: { legend?: Partial<Record<BarStyle, string>>; areCosts?: boolean } = {},
): BarChart {
  const values = bars.map(({ value }) => value);
  const styled = bars.map(
    (bar): Bar =>
      bar.value > -HALF_CENT || areCosts ? bar : { ...bar, style: bar.style === "strong" ? "strongWorse" : "worse" },
  );
  const drawn = barRows(styled, distinctAmounts(values, money), legend);
  return {
    ...drawn,
    title,
    alt: `${title}. ${drawn.rows.map(({ label }) => realText(label)).join("; ")}.`,
    unit: "money",
    axis: moneyAxis(valueName, [0, ...values], money, STEPS_BESIDE_LABELS),
  };
}
