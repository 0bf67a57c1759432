/** What a person reads, in no particular medium. It is plain data, so it can cross from a worker. */
import type { Command } from "../language/request.js";

export interface Report {
  command: Command;
  /** Canonical, without the command's name. */
  line: string;
  title?: string;
  tone: "good" | "bad" | "neutral";
  /** The answer, in a sentence. */
  verdict: string;
  /** The one figure that stands for the result, in lists and what-ifs. */
  headline: Figure;
  figures: Figure[];
  warnings: string[];
  /** The evidence. It holds one table at most, which is all that a Slack message takes. */
  body: Item[];
  /** How the input was read. */
  reading: string[];
}

export interface Figure {
  label: string;
  value: string;
}

export type Item =
  | { kind: "text"; heading?: string; lines: string[] }
  /** Small print. */
  | { kind: "aside"; text: string }
  /** The first row is the header. No cell is empty. */
  | { kind: "table"; heading?: string; rows: string[][] }
  | { kind: "chart"; chart: Chart };

/** The parts that differ from one kind of result to another. */
export type Content = Omit<Report, "command" | "line" | "warnings">;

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

/** Shown in a table where a figure does not exist. */
export const NO_FIGURE = "–";

export function figure(label: string, value: string | false | undefined): Figure[] {
  return value ? [{ label, value }] : [];
}
