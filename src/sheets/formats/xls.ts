/** Mends what SheetJS misreads or leaves out of an XLS file. The records are defined in Microsoft's [MS-XLS]. */
import { CFB } from "@e965/xlsx";
import { type Address, addressesIn, addressKey, areaAt } from "../../formulas/address.js";
import { UNREADABLE } from "../../formulas/parse.js";
import { cellAt, forEachCell, type Spreadsheet } from "../../formulas/spreadsheet.js";
import { MOST_ROWS } from "../read/cells/grid.js";
import type { Finish } from "./mended.js";

const RECORD = { formula: 0x06, outsideName: 0x23, sheet: 0x85, linkedBook: 0x1ae };
/** A formula, a row of numbers, a text, and two kinds of number. Each starts with its row. */
const CELL_RECORDS = [RECORD.formula, 0xbd, 0xfd, 0x203, 0x27e];
/** A linked-book record has one of these in place of its path's length if it means this workbook or an add-in. */
const NOT_OUTSIDE = [0x0401, 0x3a01];
/** Excel allows this character in no sheet's name and no defined name, so a marked name matches nothing here. */
const MARK = "?".charCodeAt(0);

export function mendXls(bytes: Buffer): { bytes: Buffer; finish: Finish } {
  const container = CFB.read(bytes, { type: "buffer" });
  const entry = CFB.find(container, "/Workbook") ?? CFB.find(container, "/Book");
  const stream = Buffer.from(entry?.content ?? []);
  const { formulas, cut } = surveyCells(stream);
  const hasLinks = markLinks(stream);
  if (hasLinks) entry.content = stream;
  const finish: Finish = (book) => {
    book.savesTextAsZero = true;
    for (const index of cut) if (book.sheets[index]) book.sheets[index].rowsRead = MOST_ROWS;
    markLost(book, formulas);
  };
  return { bytes: hasLinks ? CFB.write(container, { type: "buffer" }) : bytes, finish };
}

/** A record is two bytes of type, two of length, and then its data. `record` is a view of that data, not a copy. */
function* recordsIn(stream: Buffer): Generator<{ start: number; type: number; record: Buffer }> {
  for (let start = 0; start + 4 <= stream.length; start += 4 + stream.readUInt16LE(start + 2)) {
    const record = stream.subarray(start + 4, start + 4 + stream.readUInt16LE(start + 2));
    yield { start, type: stream.readUInt16LE(start), record };
  }
}

/** Finds every cell that has a formula, and the indexes of the sheets that have cells past the row limit. */
function surveyCells(stream: Buffer): { formulas: Address[]; cut: Set<number> } {
  const sheetStarts = new Map<number, number>();
  const formulas: Address[] = [];
  const cut = new Set<number>();
  let sheet = -1;
  for (const { start, type, record } of recordsIn(stream)) {
    sheet = sheetStarts.get(start) ?? sheet;
    if (record.length < 4) continue;
    if (type === RECORD.sheet) sheetStarts.set(record.readUInt32LE(0), sheetStarts.size);
    if (type === RECORD.formula) formulas.push({ sheet, row: record.readUInt16LE(0), column: record.readUInt16LE(2) });
    if (CELL_RECORDS.includes(type) && record.readUInt16LE(0) >= MOST_ROWS) cut.add(sheet);
  }
  return { formulas, cut };
}

/**
 * SheetJS drops a linked book's path, so that book's sheets and names would pass for this one's. This overwrites
 * the first letter of each in the stream, and returns whether there are any linked books.
 */
function markLinks(stream: Buffer): boolean {
  let [isOutside, hasLinks] = [false, false];
  for (const { type, record } of recordsIn(stream)) {
    if (record.length < 4) continue;
    if (type === RECORD.linkedBook) isOutside = !NOT_OUTSIDE.includes(record.readUInt16LE(2));
    if (!isOutside) continue;
    if (type === RECORD.linkedBook) markSheets(record);
    if (type === RECORD.outsideName) record[8] = MARK;
    hasLinks = true;
  }
  return hasLinks;
}

function markSheets(record: Buffer): void {
  /** A string is its length in two bytes, a flag for two-byte letters, and then the letters. */
  const after = (text: number): number => text + 3 + record.readUInt16LE(text) * (1 + (record[text + 2] & 1));
  for (let text = after(2); text + 3 < record.length; text = after(text)) record[text + 3] = MARK;
}

/**
 * Marks the formulas that SheetJS lost. It gives nothing, or stray words, for a data table or a formula that it cannot
 * decode.
 */
function markLost(book: Spreadsheet, formulas: readonly Address[]): void {
  const inArrays = new Set<number>();
  forEachCell(book, undefined, ({ array }, address) => {
    for (const each of array ? addressesIn(areaAt(address, array.rows, array.columns)) : [])
      inArrays.add(addressKey(each));
  });
  for (const address of formulas) {
    const cell = cellAt(book, address);
    if (!cell || inArrays.has(addressKey(address))) continue;
    if (cell.formula === "undefined") cell.formula = "TABLE()";
    else if (/^(?:\d+,\d+)?$|SH33TJS/.test(cell.formula ?? "")) Object.assign(cell, { formula: "", fault: UNREADABLE });
  }
}
