/**
 * A chart as plain data, in no particular medium. Text that a user typed may appear only in `alt` or in a `Name`,
 * because everything else may be sent to a chart service outside Slack.
 */

/** Something that the user named. If `real` may not be shown, the chart calls it "Cost B", or "B" if it has no kind. */
export interface Name {
  real: string;
  /** Unique within a chart. */
  letter: string;
  kind?: string;
}

/** Our own words and the user's names, which `names.ts` joins into text. */
export type Wording = string | Name | (string | Name)[];

export type Point = [x: number, y: number];

export interface Axis {
  label: string;
  min: number;
  max: number;
  /** Evenly spaced, from `min` to `max`. */
  ticks: string[];
}

interface ChartText {
  title: Wording;
  /** The chart in words. */
  alt: string;
}

/** Curves over an x axis of percentages. */
export interface LineChart extends ChartText {
  kind: "line";
  x: Axis;
  y: Axis;
  /** Every point is needed for straight lines to follow the curve. `dot` is the index of the point to mark. */
  curves: { name: Wording; points: Point[]; dot?: number }[];
  marks: { name: string; shape: "irr" | "crossover" | "guide"; points: Point[] }[];
  /** The curves on evenly spaced categories. Absent if straight lines between those would misrepresent them. */
  even?: EvenPlot;
  /** The fallback for a medium that cannot draw the curves. */
  bars?: BarChart;
}

/** A plot for Slack's own chart block, whose x axis has only evenly spaced categories. */
export interface EvenPlot {
  /** The plot has no marks, so the title's parts give their figures, most important first. */
  title: Wording[];
  categories: string[];
  series: { name: Wording; values: number[] }[];
}

/** `worse` is for losses, costs and changes for the worse, and for nothing else. `strong` is for a total. */
export type BarStyle = "plain" | "strong" | "hollow" | "grey" | "worse" | "strongWorse";

/** Horizontal bars, so that each has room for its figure. */
export interface BarChart extends ChartText {
  kind: "bar";
  unit: "money" | "percent";
  axis: Axis;
  /** Up to 21 rows. `shorter` holds fallbacks for a label that does not fit, in order of preference. */
  rows: { label: Wording; shorter: Wording[] }[];
  /** A value for each row, or null for no bar. Series without names need no legend. */
  series: { name?: string; style: BarStyle; values: (number | null)[] }[];
  /** Where each row's bar starts, for a waterfall. A medium that cannot float bars starts them all at zero. */
  starts?: number[];
  /** A tornado's arrowheads: each row's value with its input lower, and with its input higher. */
  ends?: { name: string; points: "down" | "up"; values: (number | null)[] }[];
  /** Bars whose input has no valid result. They are drawn as crosses, or named in `text` if there can be no marks. */
  impossible?: { crosses: { row: number; at: number }[]; text: Wording };
}

export interface Histogram extends ChartText {
  kind: "histogram";
  x: Axis;
  y: Axis;
  /** The share of all trials in each bin. The bins are equal and fill the x axis, and none straddles zero. */
  shares: number[];
  /** The legend's names for the bins below zero and above it. */
  sides: [string, string];
  percentiles: { name: string; at: number[] }[];
  /** Says what share of the trials lies beyond the axis, if any does. */
  beyond?: string;
  /** The same histogram in fewer bins. */
  even: EvenPlot;
}

/** Dots on two axes of percentages, with a fitted line. */
export interface Scatter extends ChartText {
  kind: "scatter";
  x: Axis;
  y: Axis;
  dots: { name: string; points: Point[] };
  line: { name: string; points: Point[] };
  /** The dots in groups, each shown by its mean. */
  even: EvenPlot;
}

export type Chart = LineChart | BarChart | Histogram | Scatter;
