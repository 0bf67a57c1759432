/** A chart as plain data, in no particular medium. */

interface ChartText {
  /** This, the axes and the series hold no word that a user typed, since they may leave Slack. */
  title: string;
  /** The chart in words. It stays inside Slack. */
  alt: string;
  valueLabel: string;
}

/** Values against a percentage. */
export interface LineChart extends ChartText {
  kind: "line";
  positionLabel: string;
  /** Fractions, ascending. */
  positions: number[];
  /** Indexes of up to 20 evenly spaced positions, for a chart whose axis has categories only. */
  even: number[];
  series: { name: string; values: (number | null)[] }[];
  marks: { name: string; shape: "rate" | "zero"; points: [number, number][] }[];
  zeroLine: boolean;
  /** Where a curve shoots off, the value axis stops here. */
  limits?: { min?: number; max?: number };
}

export interface BarChart extends ChartText {
  kind: "bar";
  horizontal: boolean;
  unit: "money" | "percent";
  /** Up to 20, each distinct and within 20 characters. */
  categories: string[];
  /** Series share each category's place. Hollow bars keep colour from being the only signal. */
  series: { name: string; style: "plain" | "strong" | "hollow" | "loss"; values: (number | null)[] }[];
}

export type Chart = LineChart | BarChart;
