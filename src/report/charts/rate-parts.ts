import type { Component } from "../../analysis/build-rate.js";
import { givenPercent, percent } from "../../analysis/format.js";
import { sum } from "../../finance/decimal.js";
import { letterOf } from "../../language/request.js";
import type { Item } from "../report.js";
import type { BarChart } from "./chart.js";

const MOST_BARS = 12;

export function componentItems(components: readonly Component[], rate: number): Item[] {
  const typed = components.filter((component) => component.typed);
  const chartName = (component: Component): string =>
    component.typed ? `Premium ${letterOf(typed.indexOf(component))}` : component.name;
  const lines = components.map(
    (component) =>
      `${chartName(component)}${component.typed ? ` (${component.name})` : ""}: ${givenPercent(component.value)}`,
  );
  const rest = components.slice(MOST_BARS).map(({ value }) => value);
  const bars = [
    ...components.slice(0, MOST_BARS).map((each) => ({ name: chartName(each), value: each.value })),
    ...(rest.length > 0 ? [{ name: "The rest", value: sum(rest) }] : []),
  ];
  const series: BarChart["series"] = [
    { name: "Adds", style: "plain", values: [...bars.map(({ value }) => (value >= 0 ? value : null)), null] },
    { name: "Takes off", style: "hollow", values: [...bars.map(({ value }) => (value < 0 ? value : null)), null] },
    { name: "Total", style: "strong", values: [...bars.map(() => null), rate] },
  ];
  const chart: BarChart = {
    kind: "bar",
    title: `What makes up ${percent(rate)}`,
    alt: `The parts of the rate. ${lines.join("; ")}.`,
    valueLabel: "A year",
    unit: "percent",
    horizontal: true,
    categories: [...bars.map(({ name }) => name), "Total"],
    series: series.filter(({ values }) => values.some((value) => value !== null)),
  };
  return [
    { kind: "text", heading: "Components", lines },
    { kind: "chart", chart },
  ];
}
