/** Headed sections, across the page or in two columns. */

import { sum } from "../../finance/decimal.js";
import type { Section } from "../memo.js";
import { COLOURS, type Frame, gap, type Pen, type Strip, type Style, sideBySide, stacked, totalHeight } from "./pen.js";
import { tableStrips, tableWidth } from "./table.js";

const GUTTER = 18;
const INDENT = 9;
/** In points. A taller section may be split between pages, since keeping it whole could leave much of a page empty. */
const TALLEST_WHOLE = 240;

export function halves({ left, width }: Frame): Frame[] {
  const half = (width - GUTTER) / 2;
  return [left, left + half + GUTTER].map((edge) => ({ left: edge, width: half }));
}

export function headingStrips(pen: Pen, heading: string, frame: Frame, size: number, colour = COLOURS.navy): Strip[] {
  const words = pen.paragraph(heading, frame, { size: size + 1, isBold: true, colour });
  const rule: Strip = { height: 4, draw: (top) => pen.rule(frame, top, colour) };
  return [gap(size * 1.15), ...words, rule].map((strip) => ({ ...strip, staysWithNext: true }));
}

export function bulletStrips(pen: Pen, text: string, { left, width }: Frame, style: Style): Strip[] {
  const [first, ...rest] = pen.paragraph(text, { left: left + INDENT, width: width - INDENT }, style);
  const draw = (top: number): void => {
    pen.write("•", left, top, { ...style, colour: COLOURS.muted });
    first.draw?.(top);
  };
  return [{ ...first, draw }, ...rest, { height: 1.5 }];
}

export function sectionStrips(
  pen: Pen,
  { heading, lead, table, lines = [], notes = [] }: Section,
  frame: Frame,
  size: number,
): Strip[] {
  // Notes are small print, unless the section has nothing else.
  const noteStyle = table || lines.length > 0 ? { size: size - 0.75, colour: COLOURS.muted } : { size };
  const strips = [
    ...headingStrips(pen, heading, frame, size),
    ...(lead ? [...pen.paragraph(lead, frame, { size }), { height: 1.5 }] : []),
    ...(table ? [...tableStrips(pen, table, frame, size - 0.75), { height: 2.5 }] : []),
    ...lines.flatMap((line) => bulletStrips(pen, line, frame, { size })),
    ...notes.flatMap((note) => [...pen.paragraph(note, frame, noteStyle), { height: 1.5 }]),
  ];
  return totalHeight(strips) <= TALLEST_WHOLE ? [stacked(strips)] : strips;
}

/**
 * Sets sections in two columns of about equal height, unless that is much taller than setting them across the page.
 * A section whose table is too wide for a column follows the others, across the page.
 */
export function columnStrips(pen: Pen, sections: readonly Section[], frame: Frame, size: number): Strip[] {
  const [left, right] = halves(frame);
  const set = (some: readonly Section[], within: Frame): Strip[] =>
    some.flatMap((section) => sectionStrips(pen, section, within, size));
  const isWide = ({ table }: Section): boolean =>
    table !== undefined && tableWidth(pen, table, size - 0.75) > left.width;
  const narrow = sections.filter((section) => !isWide(section));
  const across = set(narrow, frame);
  const goesRight = evenSplit(narrow.map((section) => totalHeight(set([section], left))));
  const [onLeft, onRight] = [narrow.filter((_, at) => !goesRight[at]), narrow.filter((_, at) => goesRight[at])];
  const columns = sideBySide([set(onLeft, left), set(onRight, right)]);
  const usesColumns = narrow.length > 1 && columns.height <= Math.min(TALLEST_WHOLE, totalHeight(across) * 1.15);
  return [...(usesColumns ? [columns] : across), ...set(sections.filter(isWide), frame)];
}

/**
 * Says which heights go on the right, trying every split to make the taller side shortest. The first stays on the left.
 */
function evenSplit(heights: readonly number[]): boolean[] {
  const taller = (onRight: readonly boolean[]): number =>
    Math.max(...[false, true].map((side) => sum(heights.filter((_, at) => onRight[at] === side))));
  const ways = Array.from({ length: 2 ** Math.max(heights.length - 1, 0) }, (_, way) =>
    heights.map((_, at) => ((way >> (heights.length - 1 - at)) & 1) === 1),
  );
  return ways.reduce((best, way) => (taller(way) < taller(best) ? way : best));
}
