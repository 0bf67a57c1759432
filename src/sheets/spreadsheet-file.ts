/** An XLSX, XLSM, XLS or ODS file as plain data. No macro is run, and no link is followed. */
import { type CellObject, read, utils, type WorkBook } from "@e965/xlsx";
import { unzipSync, zipSync } from "fflate";
import { EPOCH_1900, MILLISECONDS_PER_DAY } from "../finance/calendar.js";
import { addressesIn, areaAt } from "../formulas/address.js";
import { forEachCell, type SavedCell, type Spreadsheet } from "../formulas/spreadsheet.js";
import { computeUnsaved } from "../formulas/unsaved.js";
import { Refusal } from "../request/refusal.js";
import { checkCells, checkUnpacked, type Entries, type Finish } from "./formats/mended.js";
import { mendOds } from "./formats/ods.js";
import { mendXls } from "./formats/xls.js";
import { ARRAY_COLON, mendXlsx } from "./formats/xlsx.js";
import { MOST_ROWS, notATable } from "./read/cells/grid.js";
import { workbookKind } from "./source.js";

const READING = { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true, sheetRows: MOST_ROWS };

const ERROR_CODES: Readonly<Record<number, string>> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

export function readSpreadsheet(bytes: Buffer): Spreadsheet {
  const book = asSaved(bytes);
  computeUnsaved(book);
  return book;
}

function asSaved(bytes: Buffer): Spreadsheet {
  // SheetJS logs an ODS file's number formats, which are private. Reading is synchronous, so no other log is lost.
  const { error: log } = console;
  console.error = (): void => undefined;
  try {
    const mended = mend(bytes);
    const book = spreadsheetFrom(read(mended.bytes, READING));
    fillArrays(book);
    mended.finish(book);
    return book;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw notATable("it is damaged, protected by a password, or not a workbook");
  } finally {
    console.error = log;
  }
}

function mend(bytes: Buffer): { bytes: Uint8Array; finish: Finish } {
  const kind = workbookKind(bytes);
  if (kind === undefined) return { bytes, finish: () => undefined };
  if (kind === "binary") return mendXls(bytes);
  const entries = unpack(bytes);
  const finish = entries["content.xml"] ? mendOds(entries) : mendXlsx(entries);
  return { bytes: zipSync(entries, { level: 0 }), finish };
}

function spreadsheetFrom({ SheetNames, Sheets, Workbook }: WorkBook): Spreadsheet {
  let spanned = 0;
  const sheets = SheetNames.map((name, index) => {
    const data: CellObject[][] = Sheets[name]?.["!data"] ?? [];
    const rows = data.map((row) => {
      const cells = savedRow(row ?? []);
      spanned += cells.length;
      checkCells("spannedCells", spanned);
      return cells;
    });
    return { name, isHidden: Boolean(Workbook?.Sheets?.[index]?.Hidden), rows };
  });
  const names = (Workbook?.Names ?? []).map(({ Name, Ref, Sheet }) => ({
    name: Name,
    formula: String(Ref),
    sheet: Sheet ?? undefined,
  }));
  return { sheets, names, tables: [], is1904: Workbook?.WBProps?.date1904 };
}

/** Walks the row by its keys, since it may be one cell after thousands of holes. */
function savedRow(row: CellObject[]): SavedCell[] {
  const cells: SavedCell[] = [];
  for (const column of Object.keys(row).map(Number)) {
    const cell = row[column] && savedCell(row[column]);
    if (cell) cells[column] = cell;
  }
  return cells;
}

/**
 * Some programs save only the first cell of an array formula. This adds the rest, so that a range over them finds them.
 */
function fillArrays(book: Spreadsheet): void {
  let filled = 0;
  forEachCell(book, undefined, ({ array }, first) => {
    if (!array) return;
    filled += array.rows * array.columns;
    checkCells("filledCells", filled);
    const { rows } = book.sheets[first.sheet];
    for (const { row, column } of addressesIn(areaAt(first, array.rows, array.columns))) {
      rows[row] ??= [];
      rows[row][column] ??= {};
    }
  });
}

function savedCell({
  t: type,
  v: value,
  f: formula,
  F: filled,
  D: spills,
  z: format,
}: CellObject): SavedCell | undefined {
  const hasValue = type !== "z" && value !== undefined;
  if (!hasValue && !formula && !filled) return undefined;
  const cell: SavedCell = {};
  if (hasValue && type === "e") cell.error = ERROR_CODES[Number(value)] ?? "#ERROR!";
  else if (value instanceof Date) cell.value = value.getTime() / MILLISECONDS_PER_DAY - EPOCH_1900;
  else if (typeof value === "number" && !Number.isFinite(value)) cell.error = "#NUM!";
  else if (hasValue) cell.value = value;
  if (formula) cell.formula = formula;
  if (formula && filled) {
    const { s: first, e: last } = utils.decode_range(filled.replace(ARRAY_COLON, ":"));
    cell.array = { rows: Math.max(last.r - first.r + 1, 1), columns: Math.max(last.c - first.c + 1, 1), spills };
  }
  if (format !== undefined && format !== "General") cell.format = String(format);
  return cell;
}

/** Unzips the archive. No entry is unpacked beyond its stated size, so checking the stated sizes enforces the limit. */
function unpack(bytes: Buffer): Entries {
  let unpacked = 0;
  unzipSync(bytes, {
    filter: ({ originalSize }) => {
      unpacked += originalSize;
      return false;
    },
  });
  checkUnpacked(unpacked);
  return unzipSync(bytes, { filter: ({ name }) => !name.includes("/media/") });
}
