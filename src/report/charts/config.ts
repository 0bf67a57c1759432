/** A chart as Chart.js 4 configuration: pure JSON with no plugin, kept short because it travels in a URL. */

import { roundTo } from "./axis.js";
import type { Axis, BarChart, Chart, Histogram, LineChart, Point, Scatter } from "./chart.js";
import { charactersIn, chartNaming, type Naming, type ShownNames } from "./names.js";

/** In CSS pixels. At a phone's width, Chart.js's default 12-pixel text is readable. */
export const WIDTH = 360;

export interface Drawing extends Plot {
  /** What the chart's letters stand for, to be shown under it. Empty if it uses none. */
  key: string;
}

interface Plot {
  config: { type: string; data: { labels?: unknown[]; datasets: Dataset[] }; options: object };
  height: number;
}

interface Dataset {
  data: unknown[];
  [option: string]: unknown;
}

/** Colour-blind readers can tell these apart, and none is near `WORSE`. Each line has its own dash and marker too. */
const COLOURS = ["#0072B2", "#009E73", "#849", "#555", "#5BE"];
const [BLUE] = COLOURS;
/** Losses, costs and changes for the worse, and nothing else. */
export const WORSE = "#D55E00";
const INK = "#222";
const DASHES = [undefined, [8, 4], [2, 3], [10, 3, 2, 3], [14, 4]];
/** The markers of rival curves are outlines, so that one cannot hide another. */
const MARKERS = ["circle", "rect", "rectRot"];
const MARK = { showLine: false, borderColor: INK, borderWidth: 2 };
const GUIDE = { borderColor: INK, borderWidth: 1, borderDash: [3, 3], pointStyle: "line" };
const MARKS = {
  irr: { ...MARK, pointStyle: "triangle", pointRadius: 8 },
  crossover: { ...MARK, pointStyle: "crossRot", pointRadius: 6 },
  guide: GUIDE,
};
const BARS = {
  plain: { backgroundColor: BLUE },
  strong: { backgroundColor: INK },
  hollow: { backgroundColor: "#0072B233", borderColor: BLUE, borderWidth: 1 },
  grey: { backgroundColor: "#ccc" },
  worse: { backgroundColor: `${WORSE}77`, borderColor: WORSE, borderWidth: 1 },
  strongWorse: { backgroundColor: WORSE },
};
/** A tornado's arrowheads, drawn over its bars. */
const END = { type: "line", showLine: false, pointStyle: "triangle", pointRadius: 5, borderColor: INK };
const ENDS = { down: { ...END, rotation: 180, backgroundColor: "#fff" }, up: { ...END, backgroundColor: INK } };

/** Characters per line. Chart.js cuts off a row's label at half the chart's width. */
const LINE = { title: 40, row: 24, legend: 48 };
const LINE_HEIGHT = 15;
/** In CSS pixels, including the title and the axes but not the legend. */
const PLOT_HEIGHT = 270;
/**
 * A scatter's dots are placed on a grid of this many whole steps. It is finer than the pixels, and keeps the URL short.
 */
const GRID = 400;

export function chartDrawing(chart: Chart, names: ShownNames = "neutral"): Drawing {
  const { write, key } = chartNaming(chart, names);
  return { ...plotByKind(chart, write), key };
}

function plotByKind(chart: Chart, write: Naming["write"]): Plot {
  const title = write(chart.title);
  if (chart.kind === "line") return linePlot(chart, title, write);
  if (chart.kind === "scatter") return scatterPlot(chart, title);
  return chart.kind === "bar" ? barPlot(chart, title, write) : histogramPlot(chart, title);
}

function linePlot({ x, y, curves, marks }: LineChart, title: string, write: Naming["write"]): Plot {
  const marked = marks.length > 0 || curves.some(({ dot }) => dot !== undefined);
  const datasets: Dataset[] = [
    ...curves.map((curve, index) => ({
      label: write(curve.name),
      data: curve.points,
      borderColor: COLOURS[index],
      borderDash: DASHES[index],
      ...(marked && pointOptions(curve, index, curves.length > 1)),
    })),
    ...marks.map(({ name, shape, points }) => ({ label: name, data: points, ...MARKS[shape] })),
  ];
  const options = {
    elements: { point: { radius: 0 }, line: { borderWidth: 2 } },
    // A mark may overhang the sides, but a curve that leaves by the top or bottom stops there.
    clip: { left: 9, right: 9, top: 1, bottom: 1 },
    plugins: headings(title, marked ? { usePointStyle: true, boxHeight: 8 } : { boxWidth: 26, boxHeight: 0 }),
    scales: { ...axisScales("x", x), ...axisScales("y", y) },
  };
  return { config: { type: "line", data: { datasets }, options }, height: PLOT_HEIGHT + legendHeight(datasets) };
}

/** A curve's dot, which is also its symbol in the legend. A curve with no dot has a short line there. */
function pointOptions({ points, dot }: LineChart["curves"][number], index: number, hasRivals: boolean): object {
  if (dot === undefined) return { pointStyle: "line", pointBorderWidth: 3 };
  return {
    pointRadius: points.map((_, at) => (at === dot ? 5 + index : 0)),
    ...(hasRivals ? { pointStyle: MARKERS[index], pointBorderWidth: 2 } : { backgroundColor: BLUE }),
  };
}

function scatterPlot({ x, y, dots, line }: Scatter, title: string): Plot {
  const along = (value: number, { min, max }: Axis): number => Math.round(((value - min) / (max - min)) * GRID);
  const placed = (points: Point[]): Point[] => points.map(([across, up]) => [along(across, x), along(up, y)]);
  const datasets: Dataset[] = [
    { label: line.name, data: placed(line.points), borderColor: INK, pointRadius: 0, pointStyle: "line" },
    { label: dots.name, data: placed(dots.points), showLine: false, backgroundColor: `${BLUE}AA` },
  ];
  const hidden = { type: "linear", display: false, min: 0, max: GRID };
  const options = {
    plugins: headings(title, { usePointStyle: true, boxHeight: 8 }),
    scales: { ...axisScales("x", x), ...axisScales("y", y), x: hidden, y: hidden },
  };
  return { config: { type: "line", data: { datasets }, options }, height: PLOT_HEIGHT + legendHeight(datasets) };
}

function barPlot(
  { axis, rows, series, starts, ends = [], impossible }: BarChart,
  title: string,
  write: Naming["write"],
): Plot {
  const round = (value: number | null): number | null => value && roundTo(value, (axis.max - axis.min) / 1000);
  const labels = rows.map(({ label }) => wrapped(write(label), LINE.row));
  const datasets: Dataset[] = series.map(({ name, style, values }) => ({
    label: name,
    data: values
      .slice(0, values.findLastIndex((value) => value !== null) + 1)
      .map((value, row) => (starts && value !== null ? [starts[row], starts[row] + value].map(round) : round(value))),
    ...BARS[style],
  }));
  for (const { name, points, values } of ends) datasets.push({ label: name, data: values.map(round), ...ENDS[points] });
  if (impossible) {
    const data = impossible.crosses.map(({ row, at }) => ({ x: round(at), y: row }));
    datasets.push({ type: "line", label: "Impossible", data, parsing: false, ...MARKS.crossover });
  }
  const named = series.every(({ name }) => name);
  const options = {
    indexAxis: "y",
    // A higher `order` is drawn underneath.
    datasets: { bar: { grouped: false, pointStyle: "rect", borderSkipped: starts && false, order: ends[0] && 1 } },
    plugins: headings(title, named && { usePointStyle: true, boxHeight: 8 }),
    scales: { ...axisScales("x", axis), y: { grid: { display: false }, ticks: { autoSkip: false, color: INK } } },
  };
  const rowHeight = 9 + LINE_HEIGHT * Math.max(...labels.map((label) => [label].flat().length));
  const height = 105 + rows.length * rowHeight + (named ? legendHeight(datasets) : 0);
  return { config: { type: "bar", data: { labels, datasets }, options }, height };
}

function histogramPlot({ x, y, shares, sides, percentiles, beyond }: Histogram, title: string): Plot {
  const width = (x.max - x.min) / shares.length;
  // Positions are measured in bins, so that large amounts make the URL no longer than small ones.
  const place = (value: number): number => roundTo((value - x.min) / width, 0.01);
  const labels = shares.map((_, bin) => bin + 0.5);
  const heights = shares.map((share) => roundTo(share, y.max / 500));
  const losses = labels.filter((middle) => middle < place(0)).length;
  const bars = [
    { label: sides[0], data: heights.slice(0, losses), order: 3, ...BARS.worse },
    { label: sides[1], data: heights.map((height, bin) => (bin < losses ? null : height)), order: 2, ...BARS.hollow },
  ];
  const datasets: Dataset[] = [
    ...bars.filter(({ data }) => data.some((height) => height)),
    ...percentiles.map(({ name, at }, index) => ({
      type: "line",
      label: name,
      // One dataset draws several vertical lines. Each ends above the plot, so the join to the next is out of sight.
      data: at.flatMap((value, turn) => (turn % 2 ? [2, 0] : [0, 2]).map((reach) => [place(value), y.max * reach])),
      pointRadius: 0,
      order: 1 - index,
      ...GUIDE,
      ...(index === 0 && { borderWidth: 2, borderDash: undefined }),
    })),
  ];
  const across = axisScales("x", x, true, beyond);
  const options = {
    datasets: { bar: { grouped: false, pointStyle: "rect", barPercentage: 1, categoryPercentage: 1 } },
    // The dataset with the lowest `order` is drawn on top and would come first in the legend, so the legend is
    // reversed.
    plugins: headings(title, { usePointStyle: true, boxHeight: 8 }, true),
    // Chart.js makes a bar as wide as the smallest gap between values or ticks, so the hidden scale has only two ticks.
    scales: {
      ...across,
      x: { ...across.x, min: 0, max: shares.length, offset: false, ticks: { count: 2 } },
      ...axisScales("y", y),
    },
  };
  return { config: { type: "bar", data: { labels, datasets }, options }, height: PLOT_HEIGHT + legendHeight(datasets) };
}

/**
 * Each axis is two scales: a hidden linear one places the data, and a category scale carries our tick labels and the
 * line at zero. JSON cannot hold a formatting function, and without one Chart.js writes ticks in its server's locale.
 */
function axisScales(
  id: "x" | "y",
  { label, min, max, ticks }: Axis,
  amongBars = false,
  note?: string,
): Record<string, object> {
  const labels = id === "x" ? ticks : ticks.toReversed();
  const color = min < 0 && max >= 0 ? labels.map((tick) => (/^0%?$/.test(tick) ? "#666" : "#ddd")) : undefined;
  // By default, Chart.js puts a bar chart's ticks between its bars.
  const offset = amongBars ? false : undefined;
  return {
    [id]: { type: "linear", display: false, min, max },
    [`${id}2`]: {
      type: "category",
      labels,
      offset,
      title: { display: true, text: note ? [label, note] : label },
      // A skipped tick would shift the grid's colours onto the wrong lines.
      ticks: { autoSkip: false },
      grid: color || amongBars ? { offset, color } : undefined,
    },
  };
}

function headings(title: string, labels: object | false, reverse?: true): object {
  return {
    title: { display: true, text: wrapped(title, LINE.title), color: INK, font: { size: 14 }, padding: 6 },
    legend: labels ? { reverse, labels: { color: INK, ...labels } } : { display: false },
  };
}

/** Estimates the legend's height. It is added to the chart's, so that a long legend does not shrink the plot. */
function legendHeight(datasets: readonly Dataset[]): number {
  let [lines, used] = [1, 0];
  for (const { label } of datasets) {
    const length = String(label).length + 5;
    if (used > 0 && used + length > LINE.legend) [lines, used] = [lines + 1, 0];
    used += length;
  }
  return lines * 22;
}

function wrapped(text: string, room: number): string | string[] {
  const length = charactersIn(room, text);
  const lines: string[] = [];
  // A word that is longer than a line is broken.
  for (const word of text.match(new RegExp(`[^ ]{1,${length}}`, "gu")) ?? []) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < length) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.length > 1 ? lines : text;
}
