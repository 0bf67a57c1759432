/**
 * What is kept of a workbook whose formulas gave their saved values. It is stored as JSON, so field names are fixed.
 */
import type { Address } from "../formulas/address.js";
import type { SavedCell, Spreadsheet } from "../formulas/spreadsheet.js";
import type { Note } from "../request/request.js";

/** A cell that holds an answer. */
export interface Output {
  address: Address;
  /** Such as "Cash model!B10". */
  cell: string;
  label: string;
  kind: "npv" | "enterpriseValue" | "equityValue" | "perShare" | "value" | "irr" | "result";
  isRate: boolean;
  /** The value that the file saved, or null if it saved none. */
  saved: number | null;
  /** The value that Hurdle computes with no input changed. */
  value: number;
  currency?: string;
}

export type Typed = number | string | boolean;

/** One cell, or a run of cells under one label. */
export interface BookInput {
  addresses: Address[];
  /** Such as "Inputs!B2" or "Model!C4:G4". */
  cell: string;
  label: string;
  /** Its other names: defined names, and the labels of cells that only link to it. */
  aliases: string[];
  /** One for each cell. */
  values: Typed[];
  unit: "amount" | "rate" | "number";
  /** The cell holds a rate in percent, as 8 for 8%. */
  isInPercent?: boolean;
  /**
   * - amount: a typed figure that could be a little higher or lower
   * - setting: a selector, a count, a date or a word, which is set but never varied
   * - formula: a result along the way, which may be typed over
   * - unused: an assumption that reaches no output
   */
  nature: "amount" | "setting" | "formula" | "unused";
  isDiscountRate?: boolean;
}

/** What the audit found. */
export interface Finding extends Note {
  cell: string;
  /** What that cell should come to. */
  corrected?: number;
}

/** The cells that the outputs depend on, and no others. */
export interface Extract extends Omit<Spreadsheet, "sheets"> {
  /** A sheet that no output depends on keeps its index, but its name is "". */
  sheetNames: string[];
  cells: [sheet: number, row: number, column: number, cell: SavedCell][];
}

export interface LiveBook {
  extract: Extract;
  /** The likeliest first. */
  outputs: Output[];
  /** How many outputs are about as likely as the first, including the first. */
  likeliest: number;
  /** What `output=` said when the workbook was read. The outputs that match it come first. */
  wanted?: string;
  inputs: BookInput[];
  findings: Finding[];
  /** Notes on how the workbook was read and checked. */
  notes: Note[];
}

/** Whether the input is typed in the workbook, and some output reads it. */
export function isTypedInput({ nature }: BookInput): boolean {
  return nature === "amount" || nature === "setting";
}

export function spreadsheetFrom({ sheetNames, cells, ...rest }: Extract): Spreadsheet {
  const sheets = sheetNames.map((name): Spreadsheet["sheets"][number] => ({ name, rows: [] }));
  for (const [sheet, row, column, cell] of cells) {
    sheets[sheet].rows[row] ??= [];
    sheets[sheet].rows[row][column] = { ...cell };
  }
  return { ...rest, sheets };
}
