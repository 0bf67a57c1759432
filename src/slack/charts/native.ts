/** A chart as Slack's own block, which has category axes only, no marks, and a value for every category. */
import type { BarChart, Chart, EvenPlot } from "../../report/charts/chart.js";
import { chartNaming, type Naming } from "../../report/charts/names.js";
import { clip } from "../../text/words.js";
import type { Block } from "../kit/blocks.js";
import { SLACK } from "../kit/limits.js";

const MOST_CATEGORIES = 20;
/** Characters that fit side by side on a phone, where bars stand upright. */
const LABELS_ACROSS = 64;

/**
 * Returns undefined if the chart cannot be drawn truthfully. The block never leaves Slack, so it shows every real name.
 */
export function nativeBlock(chart: Chart): Block | undefined {
  const { write } = chartNaming(chart, "all");
  switch (chart.kind) {
    case "line":
      if (!chart.even) return chart.bars && nativeBlock(chart.bars);
      return chartBlock("line", write, chart.even, chart.x.label, chart.y.label);
    case "histogram": {
      const across = fitTitle([chart.x.label, ...(chart.beyond ? [chart.beyond] : [])]);
      // What lies off the chart matters more than the axis's name.
      const label = chart.beyond && across === chart.x.label ? chart.beyond : across;
      return chartBlock("bar", write, inPercent(chart.even), label, `${chart.y.label} (%)`);
    }
    case "scatter":
      return chartBlock("bar", write, inPercent(chart.even), chart.x.label, `${chart.y.label} (%)`);
    case "bar":
      return chart.unit === "percent"
        ? chartBlock("bar", write, inPercent(barPlot(chart, write)), undefined, `${chart.axis.label} (%)`)
        : chartBlock(
            "bar",
            write,
            barPlot(chart, write),
            chart.impossible && write(chart.impossible.text, SLACK.chartTitle),
            chart.axis.label,
          );
  }
}

function chartBlock(
  type: "line" | "bar",
  write: Naming["write"],
  plot: EvenPlot,
  across: string | undefined,
  up: string,
): Block | undefined {
  const categories = plot.categories.map((category) => clip(category, SLACK.chartLabel));
  if (categories.length === 0 || new Set(categories).size < categories.length) return undefined;
  const names = distinctLabels(plot.series.map(({ name }) => write(name, SLACK.chartLabel)));
  return {
    type: "data_visualization",
    title: fitTitle(plot.title.map((part) => write(part, SLACK.chartTitle))),
    chart: {
      type,
      series: plot.series.map(({ values }, at) => ({
        name: names[at],
        data: values.map((value, index) => ({ label: categories[index], value: Number(value.toPrecision(6)) })),
      })),
      axis_config: { categories, ...(across && { x_label: fitTitle([across]) }), y_label: fitTitle([up]) },
    },
  };
}

/** Slack sets series side by side and chooses their colours, so only a tornado's two sides stay apart. */
function barPlot({ title, axis, rows, series, ends }: BarChart, write: Naming["write"]): EvenPlot {
  const shown = rows.slice(0, MOST_CATEGORIES);
  const rowValues = (among: readonly { values: (number | null)[] }[]): number[] =>
    shown.map((_, row) => among.map(({ values }) => values[row]).find((value) => value !== null) ?? 0);
  const isCrowded = !ends && shown.map(({ label }) => write(label)).join("").length > LABELS_ACROSS;
  const categories = shown.map(({ label, shorter }) => {
    const whole = (isCrowded ? shorter : [label, ...shorter]).map((wording) => write(wording));
    return whole.find(({ length }) => length <= SLACK.chartLabel) ?? write(shorter.at(-1) ?? label, SLACK.chartLabel);
  });
  return {
    title: [title],
    categories: distinctLabels(categories),
    series: ends?.map((end) => ({ name: end.name, values: rowValues([end]) })) ?? [
      { name: axis.label, values: rowValues(series) },
    ],
  };
}

/** Clips labels to fit. Slack refuses two that are alike, so in that case all are numbered. */
function distinctLabels(labels: readonly string[]): string[] {
  const clipped = labels.map((label) => clip(label, SLACK.chartLabel));
  if (new Set(clipped).size === clipped.length) return clipped;
  return labels.map((label, at) => clip(`${at + 1}. ${label}`, SLACK.chartLabel));
}

function inPercent(plot: EvenPlot): EvenPlot {
  return {
    ...plot,
    series: plot.series.map(({ name, values }) => ({ name, values: values.map((value) => value * 100) })),
  };
}

/** As many whole parts as fit a title, since half a figure would be a wrong one. */
function fitTitle(parts: readonly string[]): string {
  const texts = parts.map((_, index) => parts.slice(0, index + 1).join(" · "));
  return texts.findLast(({ length }) => length <= SLACK.chartTitle) ?? clip(parts[0], SLACK.chartTitle);
}
