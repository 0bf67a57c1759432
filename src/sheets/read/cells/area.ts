/** Runs of cells, and their addresses: `Model!B49:L49`, or a name that the workbook defines. */
import type { Spreadsheet } from "../../../formulas/spreadsheet.js";
import { type Grid, type Sheet, sheetGrid } from "./grid.js";

/** Rows and columns count from 0. */
interface Rectangle {
  sheet: Sheet;
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export interface Book {
  sheets: readonly Sheet[];
  /** The address of each defined name, by the name in lower case. */
  names: ReadonlyMap<string, string>;
  /** Workbooks only: the whole file, with its formulas and hidden sheets. */
  spreadsheet?: Spreadsheet;
}

const ADDRESS = /^(?:(.+)!)?([a-z]{1,3})(\d{1,7})?(?::([a-z]{1,3})(\d{1,7})?)?$/i;

export function sheetCalled({ sheets }: Book, name: string): Sheet | undefined {
  const wanted = name.trim().toLowerCase();
  return sheets.find((sheet) => sheet.name?.trim().toLowerCase() === wanted);
}

/** Parses an address or a defined name. `home` is the default sheet. The area is clipped to the sheet's last row. */
export function parseRectangle(book: Book, address: string, home: Sheet | undefined): Rectangle | undefined {
  const text = (book.names.get(address.trim().toLowerCase()) ?? address).trim();
  const cut = text.lastIndexOf("!") + 1;
  const [, name, left, top, right = left, bottom = top] =
    ADDRESS.exec(text.slice(0, cut) + text.slice(cut).replace(/[$ ]/g, "")) ?? [];
  const sheet = name === undefined ? home : sheetCalled(book, name.replace(/^'(.*)'$/, "$1").replaceAll("''", "'"));
  if (!sheet || !left || (!top && !text.includes(":"))) return undefined;
  const rows = [Number(top ?? 1) - 1, Number(bottom ?? sheet.rows.length) - 1];
  const columns = [left, right].map(
    (letters) => [...letters.toUpperCase()].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1,
  );
  return {
    sheet,
    top: Math.min(...rows),
    left: Math.min(...columns),
    bottom: Math.max(Math.min(Math.max(...rows), sheet.rows.length), Math.min(...rows)),
    right: Math.max(...columns),
  };
}

/** Part of one row or column, from step `first` to step `last`. */
export interface Run {
  grid: Grid;
  track: number;
  first: number;
  last: number;
}

/** Returns undefined unless the area is two or more cells of one row or column. */
export function rectangleRun({ sheet, top, left, bottom, right }: Rectangle): Run | undefined {
  if ((top === bottom) === (left === right)) return undefined;
  return top === bottom
    ? { grid: sheetGrid(sheet, true), track: top, first: left, last: right }
    : { grid: sheetGrid(sheet, false), track: left, first: top, last: bottom };
}

/** The cells of one track, from the first of a block's steps to the last. */
export function runAlong({ grid, steps }: { grid: Grid; steps: readonly number[] }, track: number): Run {
  return { grid, track, first: steps[0], last: steps[steps.length - 1] };
}

/** One value for each cell of a run. `offset` is 0 at its first cell. */
export function mapRun<Value>({ first, last }: Run, valueAt: (offset: number) => Value): Value[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => valueAt(offset));
}

export function runAddress({ grid, track, first, last }: Run, withSheet = true): string {
  const cells = [first, last].map((step) => grid.address(track, step)).join(":");
  return withSheet && grid.sheet.name ? `${grid.sheet.name.trim()}!${cells}` : cells;
}

/** Whether two runs share cells of one row or column. */
export function isSameTrack(one: Run, other: Run): boolean {
  return one.grid === other.grid && one.track === other.track && one.first <= other.last && other.first <= one.last;
}
