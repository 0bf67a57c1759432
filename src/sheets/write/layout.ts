/** How a sheet looks: number formats in the line's currency, column widths, and the printed page. */

import { sum } from "../../finance/decimal.js";
import { CURRENCY_MARK } from "../../lexicon/currencies.js";
import { currencyPrefix, fixed } from "../../text/numbers.js";
import type { Cell, Worksheet } from "./book.js";

/** From these sizes up, decimals are noise. */
const WHOLE_FROM = { money: 10_000, number: 1000 };
const MOST_DECIMALS = 6;
/** In characters. */
const COLUMN = { narrowest: 11, widest: 28 };

/** Each cell's number format, and each column's width. */
export interface Layout {
  formats: Map<Cell, string>;
  widths: number[];
}

/** What the figures that share one number format have in common. */
interface Figures {
  largest: number;
  areWhole: boolean;
  /** The most decimals that any input among them has. No digit that was typed should be hidden. */
  typedDecimals: number;
}

/** A column of a sheet of periods has one format. On other sheets, each cell has its own. */
export function sheetLayout({ rows, widths, ofPeriods }: Worksheet, currency: string | undefined): Layout {
  const formats = new Map<Cell, string>();
  const setFormats = (cells: readonly Cell[]): Figures => {
    const figures = summariseFigures(cells);
    for (const cell of cells) if (cell.format) formats.set(cell, formatCode(cell.format, figures, currency));
    return figures;
  };
  if (!ofPeriods) {
    for (const cell of rows.flat()) if (cell) setFormats([cell]);
    return { formats, widths };
  }
  const fitted = rows[0].map((heading, column) => {
    const cells = rows.slice(1).flatMap((row) => row[column] ?? []);
    const { largest, typedDecimals } = setFormats(cells);
    const symbol = cells[0]?.format === "money" ? currencyPrefix(currency) : "";
    // With room for a sign, and for the figures to grow.
    const figure = fixed(largest, Math.max(typedDecimals, 2)).length + symbol.length + 2;
    const words = `${heading?.value}`.split(" ").map(({ length }) => length + 2);
    const wrappedHeading = Math.ceil(`${heading?.value}`.length / 3);
    return Math.min(Math.max(COLUMN.narrowest, figure, wrappedHeading, ...words), COLUMN.widest);
  });
  return { formats, widths: fitted };
}

function summariseFigures(cells: readonly Cell[]): Figures {
  const figures = { largest: 0, areWhole: true, typedDecimals: 0 };
  for (const { value, style } of cells) {
    if (typeof value !== "number" || !Number.isFinite(value)) continue;
    figures.largest = Math.max(figures.largest, Math.abs(value));
    if (Number.isInteger(value)) continue;
    figures.areWhole = false;
    if (style === "input") figures.typedDecimals = Math.max(figures.typedDecimals, decimalsIn(value));
  }
  return figures;
}

function formatCode(format: NonNullable<Cell["format"]>, figures: Figures, currency: string | undefined): string {
  const { largest, areWhole, typedDecimals } = figures;
  const decimals = decimalsCode(typedDecimals);
  switch (format) {
    case "money": {
      const isWhole = largest >= WHOLE_FROM.money && typedDecimals === 0;
      const amount = `${currencyCode(currency)}#,##0${isWhole ? "" : decimals}`;
      return `${amount};-${amount}`;
    }
    case "number":
      if (largest >= WHOLE_FROM.number && typedDecimals === 0) return "#,##0";
      // A price of 30 that is changed to 29.5 must not still read 30.
      if (areWhole) return "General";
      return largest < 1 && typedDecimals === 0 ? "0.00##" : `#,##0${decimals}`;
    case "percent":
      return `0${decimalsCode(typedDecimals - 2)}%`;
    case "factor":
      return "0.0000";
    case "count":
      return "#,##0";
    case "date":
      return "yyyy-mm-dd";
  }
}

function decimalsIn(value: number): number {
  return value.toFixed(MOST_DECIMALS).replace(/0+$/, "").split(".")[1]?.length ?? 0;
}

function decimalsCode(count: number): string {
  return `.${"0".repeat(Math.max(count, 2))}`;
}

function currencyCode(currency: string | undefined): string {
  if (currency === undefined) return "";
  if (currency.length === 1 && CURRENCY_MARK.test(currency)) return `"${currency}"`;
  return `[$${currency}]${currencyPrefix(currency) === currency ? "" : "\\ "}`;
}

/** Characters across an A4 or Letter page, at about full size. */
const PAGE_WIDTH = { portrait: 105, landscape: 140 };

/** The XML that ends a sheet. Its footer has the sheet's name, the date of the export and the page's number. */
export function pageSetup(widths: readonly number[], date: string): string {
  const orientation = sum(widths) > PAGE_WIDTH.portrait ? "landscape" : "portrait";
  return [
    '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.7" header="0.3" footer="0.3"/>',
    `<pageSetup orientation="${orientation}" fitToWidth="${pagesAcross(widths)}" fitToHeight="0"/>`,
    `<headerFooter><oddFooter>&amp;L&amp;A&amp;CExported ${date}&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>`,
  ].join("");
}

/** Counts the pages across, given that the first column is repeated on each. */
function pagesAcross([first, ...others]: readonly number[]): number {
  let [pages, used] = [1, first];
  for (const width of others) {
    if (used + width > PAGE_WIDTH.landscape) [pages, used] = [pages + 1, first];
    used += width;
  }
  return pages;
}

/** The defined names that repeat the headings and the periods on every page of a sheet of periods. */
export function printTitles(sheets: readonly Worksheet[]): string[] {
  return sheets.flatMap(({ name, ofPeriods }, index) =>
    ofPeriods
      ? `<definedName name="_xlnm.Print_Titles" localSheetId="${index}">'${name}'!$A:$A,'${name}'!$1:$1</definedName>`
      : [],
  );
}
