/** Report to plain text, for a terminal, and for Slack when it takes nothing else. */
import type { Item, Report } from "./report.js";

export function textOf(report: Report): string {
  const paragraphs = [
    [...(report.title === undefined ? [] : [report.title]), report.verdict],
    report.warnings.map((warning) => `Warning: ${warning}`),
    report.figures.length > 0
      ? alignedRows(
          report.figures.map(({ label, value }) => [label, value]),
          false,
        )
      : [],
    ...report.body.map(linesOf),
    [...report.reading, `/${report.command} ${report.line}`],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? [lines.join("\n")] : [])).join("\n\n");
}

function linesOf(item: Item): string[] {
  if (item.kind === "chart") return [];
  if (item.kind === "aside") return [item.text];
  return [...(item.heading ? [item.heading] : []), ...(item.kind === "table" ? alignedRows(item.rows) : item.lines)];
}

/** A table for a fixed-width font. The first column is set left, and the others right if they are `numeric`. */
export function alignedRows(rows: readonly string[][], numeric = true): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  return rows.map((row) =>
    row
      .map((cell, column) => (column > 0 && numeric ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
      .join("  ")
      .trimEnd(),
  );
}
