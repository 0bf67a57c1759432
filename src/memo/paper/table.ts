/** A table, ruled like a set of accounts. If it is too wide, its later columns continue in another band below. */

import { sum } from "../../finance/decimal.js";
import type { Table } from "../memo.js";
import { COLOURS, type Frame, gap, type Pen, type Strip, type Style, sideBySide } from "./pen.js";

const GUTTER = 8;
const PADDING = 1.2;
/** In points. Longer text wraps. */
const WIDEST_COLUMN = 150;

/** The width that the table needs to fit in one band. */
export function tableWidth(pen: Pen, table: Table, size: number): number {
  return sum(columnWidths(pen, table, size));
}

export function tableStrips(pen: Pen, table: Table, frame: Frame, size: number): Strip[] {
  // The header wraps only if that makes the table fit in one band.
  const [roomy, tight] = [columnWidths(pen, table, size), columnWidths(pen, table, size, true)];
  const widths = sum(roomy) > frame.width && sum(tight) <= frame.width ? tight : roomy;
  return splitIntoBands(widths, frame.width).flatMap((band, at) => {
    const columns = placeColumns(band, widths, frame);
    const rows = table.rows.map((row, index) => {
      const style = rowStyle(table, index, size);
      const cells = columns.map(({ column, left, width }) =>
        column < (table.wordColumns ?? 1)
          ? pen.paragraph(row[column], { left: left + (column > 0 ? GUTTER : 0), width: width - GUTTER }, style)
          : rightAligned(pen, row[column], { left, width }, style),
      );
      return rowStrip(pen, table, index, cells, frame);
    });
    return at > 0 ? [gap(5), ...rows] : rows;
  });
}

/** Spreads a band's columns across the frame. The first gets no spare width, so that it lines up from band to band. */
function placeColumns(
  band: readonly number[],
  widths: readonly number[],
  frame: Frame,
): (Frame & { column: number })[] {
  const spare = (frame.width - sum(band.map((column) => widths[column]))) / (band.length - 1);
  let left = frame.left;
  return band.map((column) => {
    const placed = { column, left, width: widths[column] + (column > 0 ? spare : 0) };
    left += placed.width;
    return placed;
  });
}

function rowStrip(pen: Pen, { rows, totals }: Table, index: number, cells: Strip[][], frame: Frame): Strip {
  const { height, draw } = sideBySide(cells);
  const isLast = index === rows.length - 1;
  return {
    height: height + 2 * PADDING,
    // A short table stays on one page, and a long one keeps its header with its first row.
    staysWithNext: !isLast && (index === 0 || rows.length <= 24),
    draw: (top) => {
      if (totals?.includes(index)) pen.fill(frame, top, height + 2 * PADDING, "#F1F4F7");
      if (index === 0 || isLast) pen.rule(frame, top + height + 2 * PADDING - 0.5);
      draw(top + PADDING + 0.6);
    },
  };
}

function rightAligned(pen: Pen, text: string, { left, width }: Frame, style: Style): Strip[] {
  return pen.wrap(text, width - GUTTER, style).flatMap((line) => {
    const size = pen.width(line, style);
    return pen.paragraph(line, { left: left + width - size, width }, style);
  });
}

function rowStyle({ totals }: Table, row: number, size: number): Style {
  return { size, isBold: row === 0 || totals?.includes(row), colour: row === 0 ? COLOURS.muted : undefined };
}

function columnWidths(pen: Pen, table: Table, size: number, wrapsHeader = false): number[] {
  return table.rows[0].map((_, column) => {
    const widest = Math.max(
      ...table.rows.flatMap((row, at) =>
        (at === 0 && wrapsHeader ? row[column].split(" ") : [row[column]]).map((text) =>
          pen.width(text, rowStyle(table, at, size)),
        ),
      ),
    );
    return Math.min(widest + 1, WIDEST_COLUMN) + GUTTER;
  });
}

/** Splits the columns evenly into as few bands as fit. Every band repeats the first column. */
function splitIntoBands(widths: readonly number[], room: number): number[][] {
  const others = widths.map((_, column) => column).slice(1);
  for (let count = 1; ; count++) {
    const each = Math.ceil(others.length / count);
    const bands = Array.from({ length: Math.ceil(others.length / each) }, (_, at) => [
      0,
      ...others.slice(at * each, (at + 1) * each),
    ]);
    if (each === 1 || bands.every((band) => sum(band.map((column) => widths[column])) <= room)) return bands;
  }
}
