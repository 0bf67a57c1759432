/** A memo as pages of strips, with as much detail as two pages hold. */

import { decimal } from "../../text/numbers.js";
import { clip, spaced } from "../../text/words.js";
import type { Memo, Section } from "../memo.js";
import { chartStrip, chartsFit } from "./charts.js";
import { cutToFit, DETAIL_LEVELS, type Detail, SNUG } from "./detail.js";
import { answerStrip, cautionStrips, figureStrips, titleStrips } from "./opening.js";
import { COLOURS, type Frame, gap, type Pen, type Strip, stacked, totalHeight } from "./pen.js";
import { columnStrips, headingStrips, sectionStrips } from "./sections.js";

/** A4, in points. */
export const PAGE = { width: 595.28, height: 841.89, top: 38, bottom: 46 };
export const BODY: Frame = { left: 44, width: PAGE.width - 88 };
export const LINE_FILE = "line.txt";

const ROOM = PAGE.height - PAGE.top - PAGE.bottom;
const MOST_PAGES = 2;
/** How many characters are shown of a line that is too long to print. */
const OPENING_OF_LINE = 220;
/** A model with more statements than this is printed as one paragraph. */
const MOST_PRINTED_LINES = 8;

export interface Layout {
  pages: Strip[][];
  /** True if the line could not be printed exactly, so the PDF must carry it as an attachment. */
  attachesLine: boolean;
}

/** Cuts detail until the memo fits two pages. Doubts, warnings and sources are never cut, so they can force a third. */
export function layOut(pen: Pen, memo: Memo): Layout {
  const at = (detail: Detail): Layout => ({
    pages: paginate(memoStrips(pen, memo, detail)),
    attachesLine: needsAttaching(pen, memo.line, detail),
  });
  let layout = at(DETAIL_LEVELS[0]);
  if (layout.pages.length === 2 && chartsFit(memo.charts, SNUG.chartHeight)) {
    const snug = at(SNUG);
    if (snug.pages.length === 1) return snug;
  }
  for (const detail of DETAIL_LEVELS.slice(1)) if (layout.pages.length > MOST_PAGES) layout = at(detail);
  return layout;
}

function memoStrips(pen: Pen, memo: Memo, detail: Detail): Strip[] {
  const { size } = detail;
  const cut = (sections: readonly Section[]): Section[] => sections.map((section) => cutToFit(section, detail));
  const across = (sections: readonly Section[], shown = detail): Strip[] =>
    sections.flatMap((section) => sectionStrips(pen, cutToFit(section, shown), BODY, size));
  const body = [
    ...titleStrips(pen, memo, BODY),
    answerStrip(pen, memo.answer, BODY),
    ...cautionStrips(pen, memo.cautions, BODY, size),
    ...figureStrips(pen, memo.figures, BODY, size),
    // A summary keeps every option's row, except at the last level of detail, which has no tables.
    ...across(memo.summaries, { ...detail, rows: detail.rows && Number.POSITIVE_INFINITY }),
    ...chartStrips(pen, memo, detail),
    ...columnStrips(pen, cut(memo.evidence), BODY, size),
    ...columnStrips(pen, cut(memo.assumptions), BODY, size),
    ...across(memo.cashFlows ? [memo.cashFlows(detail.years)] : []),
  ];
  // The closing is set last because it lists the unprintable characters met so far. It never has a page to itself.
  const last = { ...body[body.length - 1], staysWithNext: true };
  return [...body.slice(0, -1), last, ...closingStrips(pen, memo, detail)];
}

function chartStrips(pen: Pen, memo: Memo, { chartHeight, size }: Detail): Strip[] {
  if (memo.charts.length === 0) return [];
  if (chartHeight === 0)
    return [gap(6), ...pen.paragraph("Left out to fit: the charts.", BODY, { size, colour: COLOURS.muted })];
  return [gap(9), chartStrip(pen, memo.charts, BODY, chartHeight)];
}

function needsAttaching(pen: Pen, line: string, detail: Detail): boolean {
  return line.length > detail.line || pen.lettering.printable(line) !== line.replaceAll("\n", " ");
}

function closingStrips(pen: Pen, { line, lineAdvice }: Memo, detail: Detail): Strip[] {
  const { size } = detail;
  const parts = line.length > detail.line ? [clip(line, Math.min(detail.line, OPENING_OF_LINE))] : line.split("\n");
  const printed = parts.length > MOST_PRINTED_LINES ? [line] : parts;
  const shown = printed.flatMap((part) => pen.paragraph(part, BODY, { size: size - 0.5 }));
  const advice = needsAttaching(pen, line, detail)
    ? `Part of this line is left out. All ${decimal(line.length)} characters of it are attached to this PDF as ${LINE_FILE}.`
    : lineAdvice;
  const note = spaced([advice, pen.lettering.note]);
  return [
    stacked([
      ...headingStrips(pen, "To reproduce this memo", BODY, size),
      ...shown,
      gap(1.5),
      ...pen.paragraph(note, BODY, { size: size - 0.75, colour: COLOURS.muted }),
    ]),
  ];
}

/** Fills pages in order. Strips that must stay together move to the next page as one, up to half a page of them. */
function paginate(strips: readonly Strip[]): Strip[][] {
  const pages: Strip[][] = [[]];
  let [used, run] = [0, [] as Strip[]];
  for (const strip of strips) {
    run.push(strip);
    if (strip.staysWithNext && totalHeight(run) < ROOM / 2) continue;
    if (used + totalHeight(run) > ROOM && run.some(({ draw }) => draw)) {
      pages.push([]);
      used = 0;
    }
    pages[pages.length - 1].push(...run);
    used += totalHeight(run);
    run = [];
  }
  return pages;
}
