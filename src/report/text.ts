/** Renders a report as plain text, for a terminal and as Slack's fallback. */

import { workbookWords } from "../language/scan/text.js";
import type { Offer } from "../request/offer.js";
import type { RefusalData } from "../request/refusal.js";
import type { Command } from "../request/request.js";
import { clip } from "../text/words.js";
import { CHECK_HEADING } from "./check.js";
import type { Item, Report } from "./report.js";

const LONGEST_OFFER = 1000;

/** While there is a doubt, the verdict holds for only one reading, and says so. */
export function verdictText({ doubts, verdict }: Report): string {
  return doubts.length > 0 && verdict ? `As typed: ${verdict}` : verdict;
}

/** The lines under the heading that asks the user to check the reading. */
export function checkLines({ check }: Report): string[] {
  return check ? [...check.items.map(({ label, value }) => `• ${label}: ${value}`), check.reasons.join(" ")] : [];
}

/** The line as a user would type it. A workbook's line has no slash command, since those cannot carry a file. */
export function shownLine({ command, line }: Pick<Report, "command" | "line">): string {
  return workbookWords(line) === undefined ? `/${command} ${line}` : line;
}

export function reportAsText(report: Report, withLine = true): string {
  const figures = report.figures.map(({ label, value }) => [label, value]);
  const paragraphs = [
    report.check ? [`${CHECK_HEADING}:`, ...checkLines(report)] : [],
    ...report.doubts.map(({ question, reason, offers }) => [
      `${question} ${reason}`,
      ...offers.map(({ label, outcome, canonical }) => `  ${label}: ${outcome}\n    ${clip(canonical, LONGEST_OFFER)}`),
    ]),
    [report.title ?? "", verdictText(report)].filter(Boolean),
    report.warnings.map((warning) => `Warning: ${warning}`),
    figures.length > 0 ? alignedRows(figures, false) : [],
    ...report.body.map(itemLines),
    [...report.reading, ...(withLine ? [shownLine(report)] : [])],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? [lines.join("\n")] : [])).join("\n\n");
}

function itemLines(item: Item): string[] {
  if (item.kind === "chart") return [];
  if (item.kind === "aside") return [item.text];
  return [...(item.heading ? [item.heading] : []), ...(item.kind === "table" ? alignedRows(item.rows) : item.lines)];
}

/** The length of the longest cell in each column. */
export function columnLengths(rows: readonly string[][]): number[] {
  return rows[0].map((_, column) => rows.reduce((longest, row) => Math.max(longest, row[column].length), 0));
}

/** A table for a fixed-width font. The first column is left-aligned, and the others right-aligned if `numeric`. */
export function alignedRows(rows: readonly string[][], numeric = true): string[] {
  const widths = columnLengths(rows);
  return rows.map((row) =>
    row
      .map((cell, column) => (column > 0 && numeric ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
      .join("  ")
      .trimEnd(),
  );
}

export function refusalText({ message, offers = [] }: RefusalData, command: Command): string {
  const tries = offers.map((offer) => {
    const lead = offers.length > 1 ? `${offer.label}:` : "Try:";
    return `${lead} ${wholeLine(offer, command)}\n  ${offer.meaning} ${offer.outcome}.`;
  });
  return [message, ...tries].join("\n");
}

/** An offer's line with its command. The line has one already if it is for a different command. */
export function wholeLine({ line }: Offer, command: Command): string {
  return line.startsWith("/") ? line : shownLine({ command, line });
}
