/** A chart as plain data, in no particular medium. Only `alt` and `names` may hold a word that a user typed: the rest may leave Slack. */

export type Point = [x: number, y: number];

export interface Axis {
  label: string;
  min: number;
  max: number;
  /** Evenly spaced, from `min` to `max`. */
  ticks: string[];
}

interface ChartText {
  title: string;
  /** The chart in words. */
  alt: string;
}

/** Values against a percentage. */
export interface LineChart extends ChartText {
  kind: "line";
  x: Axis;
  y: Axis;
  /** Straight lines through the points are true to the curve, so none may be left out. `dot` indexes the one to mark. */
  curves: { name: string; points: Point[]; dot?: number }[];
  marks: { name: string; shape: "irr" | "crossover" | "guide"; points: Point[] }[];
  /** The curves for an axis that has categories only, where they stay true on one. */
  even?: EvenPlot;
  /** What to show where the curves cannot be. */
  bars?: BarChart;
}

export interface EvenPlot {
  /** It has no marks, so the title gives their figures. The first part matters most. */
  title: string[];
  categories: string[];
  series: { name: string; values: number[] }[];
}

export type BarStyle = "plain" | "strong" | "hollow" | "contrast";

/** Bars that lie on their side, so that each has room for its figure. */
export interface BarChart extends ChartText {
  kind: "bar";
  unit: "money" | "percent";
  axis: Axis;
  /** Up to 21. `short` is distinct within its first 20 characters. */
  rows: { label: string; short: string }[];
  /** A value for each row, or null for no bar. Series without names need no legend. */
  series: { name?: string; style: BarStyle; values: (number | null)[] }[];
  /** Where each row's bar starts, if not at zero. A chart that cannot do that starts all at zero. */
  starts?: number[];
  /** The user's own names: as short rows for a chart that stays in Slack, and as the key to one that leaves. */
  names?: { rows: string[]; key: string };
  /** Bars that cannot exist: as crosses, and in words for a chart that has no marks. */
  impossible?: { crosses: { row: number; at: number }[]; text: string };
}

export interface Histogram extends ChartText {
  kind: "histogram";
  x: Axis;
  y: Axis;
  /** Of all trials, in equal bins that fill the x axis. None straddles zero. */
  shares: number[];
  /** The legend's names for the bins below zero and above it. */
  sides: [string, string];
  percentiles: { name: string; at: number[] }[];
  /** What lies off the axis, where anything does. */
  beyond?: string;
  /** The same in fewer bins, for an axis that has categories only. */
  even: EvenPlot;
}

/** Percentages against percentages, with a straight line through them. */
export interface Scatter extends ChartText {
  kind: "scatter";
  x: Axis;
  y: Axis;
  dots: { name: string; points: Point[] };
  line: { name: string; points: Point[] };
  /** Means of groups of the dots, for an axis that has categories only. */
  even: EvenPlot;
}

export type Chart = LineChart | BarChart | Histogram | Scatter;
