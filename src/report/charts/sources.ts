import { terminalPresentValue } from "../../analysis/discount.js";
import type { Valuation } from "../../analysis/value-business.js";
import { type Money, percent } from "../../text/numbers.js";
import { type Bar, moneyBars } from "./bars.js";
import type { BarChart } from "./chart.js";

const MOST_SPANS = 10;

/** Present value by year, or by span of years where there are many. */
export function sourcesOfValue({ rows, enterpriseValue, terminalValue }: Valuation, money: Money): BarChart {
  const lastYear = Math.max(Math.ceil(rows[rows.length - 1].time - 1e-9), 1);
  const span = Math.ceil(lastYear / MOST_SPANS);
  const values = Array.from({ length: Math.ceil(lastYear / span) }, () => 0);
  for (const { time, amount, parts, factor } of rows) {
    values[Math.floor(Math.max(Math.ceil(time - 1e-9) - 1, 0) / span)] += (amount - (parts.terminal ?? 0)) * factor;
  }
  const bars = values.map((value, index): Bar => {
    const [first, last] = [index * span + 1, Math.min((index + 1) * span, lastYear)];
    return { name: first === last ? `Year ${first}` : `Years ${first}–${last}`, value, style: "plain" };
  });
  if (terminalValue !== null) {
    const value = terminalPresentValue(rows);
    const share = value / enterpriseValue;
    const note = share > 0 && share < 0.995 ? `(${percent(share, 0)})` : undefined;
    bars.push({ name: "Terminal", value, style: "hollow", note });
  }
  return moneyBars(`Where the value of ${money.compact(enterpriseValue)} comes from`, "Value today", bars, money);
}
