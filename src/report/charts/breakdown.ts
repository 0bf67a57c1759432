/** Bar charts that split a total into its parts: a value by line or by year, and a rate by its components. */

import type { Component } from "../../analysis/build-rate.js";
import { type Discounted, terminalPresentValue } from "../../analysis/discount.js";
import type { Valuation } from "../../analysis/value-business.js";
import { sum } from "../../finance/decimal.js";
import { projectLetter } from "../../request/request.js";
import { givenPercent, type Money, percent } from "../../text/numbers.js";
import { capitalize } from "../../text/words.js";
import { statementColumns } from "../statement.js";
import { moneyAxis, percentAxis, STEPS_BESIDE_LABELS } from "./axis.js";
import { type Bar, barRows, moneyBars } from "./bars.js";
import type { BarChart } from "./chart.js";

/** A waterfall from each line's present value to the total. Each bar starts where the one before it ended. */
export function bridgeChart(discounted: Discounted, money: Money): BarChart {
  const columns = statementColumns(discounted).filter(({ presentValue }) => presentValue !== 0);
  const named = columns.filter(({ kind }) => kind);
  const bars = columns.map((column): Bar => {
    const { heading, kind, presentValue } = column;
    const line = kind ? { real: heading, kind, letter: projectLetter(named.indexOf(column)) } : heading;
    return { name: line, value: presentValue, style: "plain" };
  });
  const ends = [0];
  for (const { value } of bars) ends.push(ends[ends.length - 1] + value);
  const [name, total] = discounted.build.valuation ? ["Value", "a value"] : ["NPV", "an NPV"];
  const title = `From each line to ${total} of ${money.compact(discounted.value)}`;
  return {
    ...moneyBars(title, "Value today", [...bars, { name, value: discounted.value, style: "strong" }], money),
    axis: moneyAxis("Value today", ends, money, STEPS_BESIDE_LABELS),
    starts: [...ends.slice(0, -1), 0],
  };
}

const MOST_SPANS = 10;

/** A valuation's present value by year, or by groups of years if there are many, and its terminal value. */
export function valueByYearChart({ rows, enterpriseValue, terminalValue }: Valuation, money: Money): BarChart {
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

const MOST_RATE_PARTS = 12;

export function ratePartsChart(components: readonly Component[], rate: number): BarChart {
  const shown = components.length > MOST_RATE_PARTS + 1 ? components.slice(0, MOST_RATE_PARTS) : components;
  const rest = components.slice(shown.length).map(({ value }) => value);
  const typed = shown.filter((component) => component.typed);
  const barName = (component: Component): Bar["name"] =>
    component.typed
      ? { real: capitalize(component.name), kind: "Premium", letter: projectLetter(typed.indexOf(component)) }
      : component.name;
  const bars: Bar[] = [
    ...shown.map((component) => ({ name: barName(component), value: component.value })),
    ...(rest.length > 0 ? [{ name: `${rest.length} others`, value: sum(rest) }] : []),
  ].map((part) => ({ ...part, style: part.value < 0 ? "hollow" : "plain" }));
  bars.push({ name: "Total", value: rate, style: "strong" });

  const values = bars.map(({ value }) => value);
  return {
    ...barRows(bars, values.map(givenPercent)),
    title: `What makes up ${givenPercent(rate)}`,
    alt: `The parts of the rate. ${components.map(({ name, value }) => `${name}: ${givenPercent(value)}`).join("; ")}.`,
    unit: "percent",
    axis: percentAxis("Rate a year", [0, ...values], STEPS_BESIDE_LABELS),
  };
}
