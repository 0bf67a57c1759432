/** What a person reads, in no particular medium. It is plain data, so it can cross from a worker. */
import type { Doubt } from "../request/offer.js";
import type { Command } from "../request/request.js";
import type { Chart } from "./charts/chart.js";

export interface Report {
  command: Command;
  /** Canonical, without the command's name. */
  line: string;
  title?: string;
  /** Questions that come before the answer. */
  doubts: Doubt[];
  /** For a reading that is not sure: why not, and what was read. There is then no verdict. */
  check?: { reasons: string[]; items: Stat[] };
  tone: "good" | "bad" | "neutral";
  /** The answer, in a sentence. */
  verdict: string;
  /** The one figure that stands for the result, in lists and what-ifs. */
  headline: Stat;
  figures: Stat[];
  warnings: string[];
  /** The evidence. It holds one table at most, which is all that a Slack message takes. */
  body: Item[];
  /** How the input was read. */
  reading: string[];
}

export interface Stat {
  label: string;
  value: string;
}

type Words =
  | { kind: "text"; heading?: string; lines: string[] }
  /** Small print. */
  | { kind: "aside"; text: string }
  /** The first row is the header. No cell is empty. */
  | { kind: "table"; heading?: string; rows: string[][] };

export type Item = Words | { kind: "chart"; chart: Chart };
/** Tracing a curve is work, so it waits until the chart is wanted. */
export type Evidence = Words | { kind: "chart"; draw: () => Chart | undefined };

/** The parts that differ from one kind of result to another. */
export type Content = Omit<Report, "command" | "line" | "doubts" | "warnings" | "body"> & { body: Evidence[] };

/** Shown in a table where a figure does not exist. */
export const NO_FIGURE = "–";

export function stat(label: string, value: string | false | undefined): Stat[] {
  return value ? [{ label, value }] : [];
}
