/** A sheet as cells, whatever format it was saved in, and a view of it that hides which way its periods run. */
import { columnName } from "../../../formulas/address.js";
import { Refusal, type RefusalDetails } from "../../../request/refusal.js";
import { clip, quote } from "../../../text/words.js";

export interface Cell {
  /** Trimmed, and never empty. */
  text: string;
  /** Set if a workbook stores the cell as a number, so that `text` needs no parsing. */
  number?: number;
  /** Set if a workbook stores a percentage: 0.05 for 5%. */
  fraction?: number;
  /** Set if a workbook stores a date: the full ISO date, even when `text` shows only its month or year. */
  date?: string;
  /** The file had a formula but no saved value, so Hurdle computed this one. */
  isComputed?: boolean;
  currency?: string;
  /** Why the cell has no usable value. It completes "Cell B4 …". */
  broken?: string;
}

export interface Sheet {
  /** Workbooks only. */
  name?: string;
  /** Sparse: an empty row or cell is a hole. */
  rows: (Cell | undefined)[][];
  /** Delimited text only. */
  delimiter?: string;
  /** The day number of serial 0. */
  serialEpoch: number;
}

/** Room for 20,000 flows with an empty row after each. */
export const MOST_ROWS = 50_000;

const ERROR_VALUE = /^(?:#[\p{L}¡¿\d/_ ]+[!?]?|#{2,}|Err:\d+|NaN|[+-]?Inf(?:inity)?)$/u;

export function textCell(raw: string): Cell | undefined {
  const text = raw
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, "")
    .trim()
    .replace(/^="(.*)"$|^'(?=[-+\d(])/, "$1");
  if (text === "") return undefined;
  return ERROR_VALUE.test(text) ? { text, broken: `holds the error ${clip(text, 20)}` } : { text };
}

/**
 * A sheet seen in one direction. A `track` is a line of cells that runs along time, and a `step` is a position on it.
 * If periods run down, a track is a column and a step is a row. If they run `across`, it is the other way round.
 */
export class Grid {
  /** Each track's cells by step. */
  readonly tracks: Map<number, Cell>[] = [];

  constructor(
    readonly sheet: Sheet,
    readonly across: boolean,
  ) {
    sheet.rows.forEach((row, rowIndex) => {
      row.forEach((cell, columnIndex) => {
        if (!cell) return;
        const [track, step] = across ? [rowIndex, columnIndex] : [columnIndex, rowIndex];
        this.tracks[track] ??= new Map();
        this.tracks[track].set(step, cell);
      });
    });
  }

  at(track: number, step: number): Cell | undefined {
    return this.tracks[track]?.get(step);
  }

  /** "" for an empty cell. */
  textAt(track: number, step: number): string {
    return this.at(track, step)?.text ?? "";
  }

  cellsAt(step: number): Cell[] {
    return this.tracks.flatMap((cells) => cells.get(step) ?? []);
  }

  /** A column's letter or a row's number. */
  trackId(track: number): string {
    return this.across ? String(track + 1) : columnName(track);
  }

  get trackWord(): string {
    return this.across ? "row" : "column";
  }

  /** "column B", or "row 4". */
  trackName(track: number): string {
    return `${this.trackWord} ${this.trackId(track)}`;
  }

  stepName(step: number): string {
    return this.across ? `column ${columnName(step)}` : `row ${step + 1}`;
  }

  address(track: number, step: number): string {
    return this.across ? columnName(step) + (track + 1) : columnName(track) + (step + 1);
  }

  /** What follows an address in a message to name the sheet. It is "" for a table that is not a workbook. */
  get ofSheet(): string {
    return this.sheet.name ? ` of sheet ${quote(this.sheet.name)}` : "";
  }

  /** A refusal that begins with the cell's address. */
  refuse(code: string, track: number, step: number, cause: string, details?: RefusalDetails): Refusal {
    return new Refusal(code, `Cell ${this.address(track, step)}${this.ofSheet} ${cause}`, details);
  }
}

const grids = new WeakMap<Sheet, Grid[]>();

/** Cached, so that grids can be compared by identity. */
export function sheetGrid(sheet: Sheet, across: boolean): Grid {
  const both = grids.get(sheet) ?? [];
  both[Number(across)] ??= new Grid(sheet, across);
  grids.set(sheet, both);
  return both[Number(across)];
}

export function notATable(why: string): Refusal {
  return new Refusal(
    "not-a-table",
    `That is not a table of cash flows: ${why}. Use a CSV, XLSX or ODS file with one amount a period.`,
  );
}

/** The filled cells near the start of rows `first` to `end` (exclusive), where an input follows its label. */
export function inputRows({ rows }: Sheet, end: number, first = 0): Cell[][] {
  return rows.slice(first, end).flatMap((row) => [row.slice(0, 20).flatMap((cell) => cell ?? [])]);
}

export function hasCells({ rows }: Sheet): boolean {
  return rows.some((row) => row.some(Boolean));
}
