/** A workbook as plain data: what was typed in each cell, and what was saved there. */
import { type Address, type Area, cellName } from "./address.js";
import { errorCalled, type Scalar } from "./values.js";

export interface SavedCell {
  /** The typed value, or the formula's result when the file was saved. A date is its serial number. */
  value?: number | string | boolean;
  /** An error such as "#N/A", in place of a value. */
  error?: string;
  /** The formula's text, without its "=". */
  formula?: string;
  /** Why the formula cannot be used, if parsing its text would not show that. Completes "Cell B4 …". */
  fault?: string;
  /**
   * The range that an array formula fills, from this cell. One that `spills` takes as many cells as its result needs.
   */
  array?: { rows: number; columns: number; spills?: boolean };
  /** The file saved no value for the formula, so Hurdle computed this one. */
  isComputed?: boolean;
  /** The number format. */
  format?: string;
}

export interface Worksheet {
  name: string;
  isHidden?: boolean;
  /** How many rows were read. Set only if the sheet has more. */
  rowsRead?: number;
  /** Sparse: an empty row or cell is a hole. */
  rows: (SavedCell | undefined)[][];
}

export interface DefinedName {
  name: string;
  /** A reference without "$" is relative, and is written as it would be in cell A1. */
  formula: string;
  /** The sheet that the name is local to. Undefined for a name of the whole workbook. */
  sheet?: number;
}

/** An Excel table, which a formula may refer to as `Sales[Price]`. */
export interface Table {
  name: string;
  area: Area;
  columns: string[];
  headerRows: number;
  totalRows: number;
}

export type Size = Pick<Area, "rows" | "columns">;

export interface Spreadsheet {
  sheets: Worksheet[];
  names: DefinedName[];
  tables: Table[];
  /** Dates count from 1904, as in old Mac files. */
  is1904?: boolean;
  /** LibreOffice saves 0 in an XLS file for a formula that gives text in a cell with a number format. */
  savesTextAsZero?: boolean;
  /** Set in an extract, so that `A:A` and `1:1` are cut to the same size as in the whole workbook. */
  longest?: Size;
}

export function cellAt({ sheets }: Spreadsheet, { sheet, row, column }: Address): SavedCell | undefined {
  return sheets[sheet]?.rows[row]?.[column];
}

/** The cell's saved value or error, or null if it has neither. */
export function savedValue(cell: SavedCell | undefined): Scalar {
  return cell?.error === undefined ? (cell?.value ?? null) : errorCalled(cell.error);
}

/** "Cash model!B10", or "Cash model!C4:G4" for an area. */
export function placeName({ sheets }: Spreadsheet, place: Address | Area): string {
  const { sheet, row, column, rows = 1, columns = 1 } = place as Partial<Area> & Address;
  const last = rows * columns > 1 ? `:${cellName({ row: row + rows - 1, column: column + columns - 1 })}` : "";
  return `${sheets[sheet].name}!${cellName(place)}${last}`;
}

/** Visits the cells that exist in the area, row by row. Without an `area`, visits the whole workbook. */
export function forEachCell(
  { sheets }: Spreadsheet,
  area: Area | undefined,
  visit: (cell: SavedCell, address: Address) => void,
): void {
  if (!area) {
    for (const [sheet, { rows }] of sheets.entries())
      rows.forEach((cells, row) => {
        cells?.forEach((cell, column) => {
          if (cell) visit(cell, { sheet, row, column });
        });
      });
    return;
  }
  const { sheet } = area;
  const { rows } = sheets[sheet];
  for (let row = area.row; row < Math.min(area.row + area.rows, rows.length); row++) {
    const cells = rows[row] ?? [];
    for (let column = area.column; column < Math.min(area.column + area.columns, cells.length); column++) {
      const cell = cells[column];
      if (cell) visit(cell, { sheet, row, column });
    }
  }
}

/** A number format without its literal text, colours, locale and padding, so that only codes such as `%` and `yyyy` remain. */
export function formatCodes(format = ""): string {
  return format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
}
