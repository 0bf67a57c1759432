/** A report is what a person reads, in no particular medium. It is plain data, so a worker can return it. */

import type { Doubt } from "../request/offer.js";
import type { Command } from "../request/request.js";
import type { Chart } from "./charts/chart.js";

export interface Report {
  command: Command;
  /** The canonical line, without the command's name. */
  line: string;
  title?: string;
  /** The title, or a short description if there is no title. */
  name: string;
  /** Questions that come before the answer. */
  doubts: Doubt[];
  /** Set if the input may have been misread: the reasons, and what was read. The verdict is then empty. */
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

/** A card hides details behind a button. Plain text always shows them. */
interface Detail {
  isDetail?: boolean;
}

export interface Stat extends Detail {
  label: string;
  value: string;
}

type Words =
  | { kind: "text"; heading?: string; lines: string[] }
  /** Small print. */
  | { kind: "aside"; text: string }
  /** The first row is the header. No cell is empty. */
  | { kind: "table"; heading?: string; rows: string[][] };

export type Item = Detail & (Words | { kind: "chart"; chart: Chart });
/** An item whose chart is not drawn yet. Tracing a curve is slow, so it waits until the chart is wanted. */
export type Evidence = Detail & (Words | { kind: "chart"; draw: () => Chart | undefined });

/** The parts that differ from one kind of result to another. */
export type Content = Omit<Report, "command" | "line" | "name" | "doubts" | "warnings" | "body"> & { body: Evidence[] };

/** Shown in a table where a figure does not exist. */
export const NO_FIGURE = "–";

export const TONES = { accept: "good", reject: "bad", indifferent: "neutral" } as const;

/** Keeps the strings in a list whose entries are written as `condition && text`. */
export function applicable(texts: readonly (string | false | undefined)[]): string[] {
  return texts.filter((text) => typeof text === "string");
}

/** A list of one figure, to be spread into another list. It is empty if there is no value. */
export function stat(label: string, value: string | false | undefined): Stat[] {
  return value ? [{ label, value }] : [];
}

/** A list of one text item, to be spread into another list. It is empty if there are no lines. */
export function textItem(lines: string[], options?: { heading?: string; isDetail?: boolean }): Evidence[] {
  return lines.length > 0 ? [{ kind: "text", ...options, lines }] : [];
}

/** The figures, led by the headline unless it is already one of them. */
export function figuresWithHeadline({ headline, figures }: Report): Stat[] {
  return figures.some(({ label }) => label === headline.label) ? figures : [headline, ...figures];
}

export function asDetail<Part extends Stat | Evidence>(parts: readonly Part[], isDetail = true): Part[] {
  return parts.map((part) => (isDetail ? { ...part, isDetail } : part));
}

export function hasDetail({ figures, body }: Report): boolean {
  return figures.some(({ isDetail }) => isDetail) || body.some(({ isDetail }) => isDetail);
}

export function withoutDetail(report: Report): Report {
  const figures = report.figures.filter(({ isDetail }) => !isDetail);
  return { ...report, figures, body: report.body.filter(({ isDetail }) => !isDetail) };
}

/** Draws the charts among the evidence, or leaves them all out. */
export function drawCharts(body: readonly Evidence[], withCharts: boolean): Item[] {
  return body.flatMap((item): Item[] => {
    if (item.kind !== "chart") return [item];
    const chart = withCharts && item.draw();
    return chart ? [{ kind: "chart", chart, isDetail: item.isDetail }] : [];
  });
}
