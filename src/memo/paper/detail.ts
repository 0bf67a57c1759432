/** The levels of detail that a memo can be printed at. A section that is cut says what was left out. */

import { decimal } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import type { Section } from "../memo.js";

export interface Detail {
  /** The body's font size, in points. */
  size: number;
  /** The charts' greatest height, in points. At 0 they are left out. */
  chartHeight: number;
  /** The most lines, table rows and columns of years in a section. */
  lines: number;
  rows: number;
  years: number;
  /** The most characters in one of a section's lines, and in the line that reproduces the memo. */
  sentence: number;
  line: number;
}

const FULL: Detail = { size: 8.5, chartHeight: 290, lines: 30, rows: 30, years: 32, sentence: 1500, line: 1500 };

/** Used if it makes a two-page memo fit on one. It has smaller type and charts than `FULL`, and cuts nothing more. */
export const SNUG: Detail = { ...FULL, size: 8, chartHeight: 165 };

/** From the most detail to the least. */
export const DETAIL_LEVELS: readonly Detail[] = [
  FULL,
  { ...FULL, size: 8, chartHeight: 250, years: 17 },
  { size: 8, chartHeight: 250, lines: 20, rows: 22, years: 8, sentence: 600, line: 800 },
  { size: 7.5, chartHeight: 250, lines: 8, rows: 22, years: 7, sentence: 400, line: 500 },
  { size: 7.5, chartHeight: 250, lines: 5, rows: 10, years: 6, sentence: 300, line: 300 },
  { size: 7.5, chartHeight: 220, lines: 3, rows: 5, years: 6, sentence: 300, line: 300 },
  { size: 7, chartHeight: 0, lines: 3, rows: 5, years: 6, sentence: 200, line: 200 },
  { size: 6.5, chartHeight: 0, lines: 0, rows: 0, years: 6, sentence: 0, line: 100 },
];

export function cutToFit({ heading, lead, table, lines = [], notes = [] }: Section, detail: Detail): Section {
  const kept = lines.slice(0, detail.lines);
  const rows = table?.rows.slice(0, detail.rows + 1) ?? [];
  const [lostLines, lostRows] = [lines.length - kept.length, (table?.rows.length ?? 0) - rows.length];
  const cuts = [
    lostRows > 0 && `${decimal(lostRows)} of ${decimal(lostRows + rows.length - 1)} rows`,
    lostLines > 0 && `${decimal(lostLines)} of ${decimal(lines.length)} points`,
    kept.some((line) => line.length > detail.sentence) && "the ends of those marked “…”",
  ].filter(Boolean);
  return {
    heading,
    lead,
    table: table && rows.length > 1 ? { ...table, rows } : undefined,
    lines: kept.map((line) => clip(line, detail.sentence)),
    notes: cuts.length > 0 ? [`Left out to fit: ${cuts.join(", and ")}.`, ...notes] : notes,
  };
}
