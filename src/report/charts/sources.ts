import { terminalPresentValue } from "../../analysis/appraise.js";
import { compact, type Money } from "../../analysis/format.js";
import type { Valuation } from "../../analysis/value-business.js";
import { sum } from "../../finance/decimal.js";
import type { BarChart } from "./chart.js";

/** Present value by year, or by span of years where there are many. */
export function sourcesOfValue({ rows, enterpriseValue, terminalValue }: Valuation, _money: Money): BarChart {
  const lastYear = Math.max(Math.ceil(rows[rows.length - 1].time - 1e-9), 1);
  const span = Math.ceil(lastYear / 15);
  const values = Array.from({ length: Math.ceil(lastYear / span) }, () => 0);
  for (const { time, amount, parts, factor } of rows) {
    values[Math.floor(Math.max(Math.ceil(time - 1e-9) - 1, 0) / span)] += (amount - (parts.terminal ?? 0)) * factor;
  }
  const years = values.map((_, index) =>
    span === 1 ? `Year ${index + 1}` : `Years ${index * span + 1}–${Math.min((index + 1) * span, lastYear)}`,
  );
  const terminal = terminalValue === null ? [] : [terminalPresentValue(rows)];
  return {
    kind: "bar",
    title: "Where the value comes from",
    alt: `Present value by year. Of ${compact(enterpriseValue)}, the forecast gives ${compact(sum(values))} and the terminal value ${compact(sum(terminal))}.`,
    valueLabel: "Present value",
    unit: "money",
    horizontal: false,
    categories: [...years, ...terminal.map(() => "Terminal")],
    series: [
      { name: "Forecast", style: "plain", values: [...values, ...terminal.map(() => null)] },
      ...terminal.map((value) => ({
        name: "Terminal value",
        style: "hollow" as const,
        values: [...values.map(() => null), value],
      })),
    ],
  };
}
