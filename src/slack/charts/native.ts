/** A chart as Slack's own block, which has category axes only, no marks, and a value for every category. */
import { percent } from "../../analysis/format.js";
import { clip } from "../../language/refusal.js";
import type { BarChart, Chart, LineChart } from "../../report/charts/chart.js";
import type { Block } from "../blocks.js";
import { SLACK } from "../limits.js";
import { clamped, rounder } from "./config.js";

interface Plot {
  categories: string[];
  series: { name: string; values: number[] }[];
}

/** Undefined where too little can be drawn. */
export function nativeBlock(chart: Chart): Block | undefined {
  const plot = chart.kind === "line" ? linePlot(chart) : barPlot(chart);
  const categories = plot.categories.map((category) => clip(category, SLACK.chartLabel));
  if (plot.series.length === 0 || categories.length === 0 || new Set(categories).size < categories.length)
    return undefined;
  const round = rounder([0, ...plot.series.flatMap(({ values }) => values)]);
  // It cannot mark a point, so the title names them.
  const landmarks =
    chart.kind === "line" ? chart.marks.map(({ name }) => name).filter((name) => name.includes("%")) : [];
  const inPercent = chart.kind === "bar" && chart.unit === "percent";
  return {
    type: "data_visualization",
    title: clip([chart.title, ...landmarks].join(" · "), SLACK.chartTitle),
    chart: {
      type: chart.kind,
      series: plot.series.map(({ name, values }) => ({
        name: clip(name, SLACK.chartLabel),
        data: values.map((value, index) => ({ label: categories[index], value: round(value) })),
      })),
      axis_config: {
        categories,
        ...(chart.kind === "line" && { x_label: chart.positionLabel }),
        y_label: clip(chart.valueLabel + (inPercent ? " (%)" : ""), SLACK.chartTitle),
      },
    },
  };
}

/** A series with a gap is left out, unless all have one: then the positions are. */
function linePlot(chart: LineChart): Plot {
  const all = clamped(chart, 1).map((values, index) => ({ name: chart.series[index].name, values }));
  const whole = all.filter(({ values }) => chart.even.every((index) => values[index] !== null));
  const drawn = whole.length > 0 ? whole : all;
  const indexes = chart.even.filter((index) => drawn.every(({ values }) => values[index] !== null));
  const series = drawn.map(({ name, values }) => ({ name, values: indexes.map((index) => values[index] ?? 0) }));
  return {
    categories: indexes.map((index) => percent(chart.positions[index])),
    series: chart.zeroLine ? [...series, { name: "Zero", values: indexes.map(() => 0) }] : series,
  };
}

function barPlot({ categories, series, unit }: BarChart): Plot {
  const scale = unit === "percent" ? 100 : 1;
  return {
    categories,
    series: series.map(({ name, values }) => ({ name, values: values.map((value) => (value ?? 0) * scale) })),
  };
}
