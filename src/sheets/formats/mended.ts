/** Shared by the formats. Each rewrites what SheetJS would misread or drop, and corrects the result after it is read. */
import type { Spreadsheet } from "../../formulas/spreadsheet.js";
import { LIMITS } from "../../request/limits.js";
import { Refusal } from "../../request/refusal.js";

/** The files in an archive, by path. */
export type Entries = Record<string, Uint8Array>;

/** Completes what SheetJS read. */
export type Finish = (book: Spreadsheet) => void;

export function checkUnpacked(bytes: number): void {
  if (bytes > LIMITS.unpackedBytes)
    throw new Refusal("file-too-large", "That workbook is past the limit of 100 MB unpacked.");
}

export function checkCells(limit: "filledCells" | "spannedCells", cells: number): void {
  const most = LIMITS.workbook[limit];
  if (cells > most)
    throw new Refusal("file-too-large", `That workbook is past the limit of ${most.toLocaleString("en-US")} cells.`);
}
