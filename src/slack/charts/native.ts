/** A chart as Slack's own block, which has category axes only, no marks, and a value for every category. */

import type { BarChart, Chart, EvenPlot } from "../../report/charts/chart.js";
import { clip } from "../../text/words.js";
import type { Block } from "../kit/blocks.js";
import { SLACK } from "../kit/limits.js";

const MOST_CATEGORIES = 20;

/** Undefined where nothing true can be drawn. */
export function nativeBlock(chart: Chart): Block | undefined {
  switch (chart.kind) {
    case "line":
      if (!chart.even) return chart.bars && nativeBlock(chart.bars);
      return blockOf("line", chart.even, chart.x.label, chart.y.label);
    case "histogram": {
      const across = fitted([chart.x.label, ...(chart.beyond ? [chart.beyond] : [])]);
      // What lies off the chart matters more than the axis's name.
      const label = chart.beyond && across === chart.x.label ? chart.beyond : across;
      return blockOf("bar", inPercent(chart.even), label, `${chart.y.label} (%)`);
    }
    case "scatter":
      return blockOf("bar", inPercent(chart.even), chart.x.label, `${chart.y.label} (%)`);
    case "bar":
      return chart.unit === "percent"
        ? blockOf("bar", inPercent(barPlot(chart)), undefined, `${chart.axis.label} (%)`)
        : blockOf("bar", barPlot(chart), chart.impossible?.text, chart.axis.label);
  }
}

function blockOf(type: "line" | "bar", plot: EvenPlot, across: string | undefined, up: string): Block | undefined {
  const categories = plot.categories.map((category) => clip(category, SLACK.chartLabel));
  if (categories.length === 0 || new Set(categories).size < categories.length) return undefined;
  return {
    type: "data_visualization",
    title: fitted(plot.title),
    chart: {
      type,
      series: plot.series.map(({ name, values }) => ({
        name: clip(name, SLACK.chartLabel),
        data: values.map((value, index) => ({ label: categories[index], value: Number(value.toPrecision(6)) })),
      })),
      axis_config: { categories, ...(across && { x_label: fitted([across]) }), y_label: fitted([up]) },
    },
  };
}

/** Slack sets series side by side, so those that never share a row become one. */
function barPlot({ title, axis, rows, series, names, impossible }: BarChart): EvenPlot {
  const shown = rows.slice(0, MOST_CATEGORIES);
  const valuesOf = (among: BarChart["series"]): number[] =>
    shown.map((_, row) => among.map(({ values }) => values[row]).find((value) => value !== null) ?? 0);
  const paired = impossible || rows.some((_, row) => series.filter(({ values }) => values[row] !== null).length > 1);
  return {
    title: [title],
    categories: shown.map(({ short }, row) => names?.rows[row] ?? short),
    series: paired
      ? series.map((each) => ({ name: each.name ?? axis.label, values: valuesOf([each]) }))
      : [{ name: axis.label, values: valuesOf(series) }],
  };
}

function inPercent(plot: EvenPlot): EvenPlot {
  return {
    ...plot,
    series: plot.series.map(({ name, values }) => ({ name, values: values.map((value) => value * 100) })),
  };
}

/** As many whole parts as fit a title, since half a figure would be a wrong one. */
function fitted(parts: readonly string[]): string {
  const texts = parts.map((_, index) => parts.slice(0, index + 1).join(" · "));
  return texts.findLast(({ length }) => length <= SLACK.chartTitle) ?? clip(parts[0], SLACK.chartTitle);
}
