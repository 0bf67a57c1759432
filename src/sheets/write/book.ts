/** Cells that refer to one another by identity, and learn their addresses when the workbook is written. */

import { columnName } from "../../formulas/address.js";
import type { Format } from "../../model/expression.js";

type CellFormat = Format | "date";
export type Style = "title" | "heading" | "input" | "answer" | "remark";

/** The format for an input, by its unit. */
export const UNIT_FORMATS = { amount: "money", rate: "percent", number: "number" } as const;

export interface Cell {
  /** For a formula, its current result, which is saved for previews that do not calculate. */
  value: number | string;
  formula?: Formula;
  format?: CellFormat;
  style?: Style;
  /** The cell is written empty, which formulas read as 0. */
  empty?: true;
  /** A defined name, which formulas use in place of the cell's address. */
  name?: string;
}

export type Term = Cell | Formula | string | number | { from: Cell; to: Cell };

export interface Formula {
  terms: Term[];
}

export interface Worksheet {
  name: string;
  /** Column widths, in characters. A sheet of periods needs none, since its columns are fitted to their contents. */
  widths: number[];
  rows: (Cell | undefined)[][];
  /** Whether the first row and column stay in view. */
  frozen?: true;
  /** The sheet has one row of headings, and then one row for each period. */
  ofPeriods?: true;
}

/** Details that apply to the whole workbook. */
export interface Imprint {
  currency: string | undefined;
  /** The date of the export, as 2026-12-21. */
  date: string;
}

/** A template tag that builds a formula from text, cells and ranges. */
export function formula(texts: TemplateStringsArray, ...gaps: Term[]): Formula {
  const terms: Term[] = [];
  texts.forEach((text, index) => {
    if (text !== "") terms.push(text);
    if (index < gaps.length) terms.push(gaps[index]);
  });
  return { terms };
}

export function joined(terms: readonly Term[], separator: string): Formula {
  const all: Term[] = [];
  for (const term of terms) {
    if (all.length > 0) all.push(separator);
    all.push(term);
  }
  return { terms: all };
}

export function range(cells: readonly Cell[]): Term {
  return { from: cells[0], to: cells[cells.length - 1] };
}

export function text(value: string, style?: Style): Cell {
  return { value, style };
}

export function input(value: number, format: CellFormat): Cell {
  return { value, format, style: "input" };
}

export function live(value: number | string, format: CellFormat, how: Formula): Cell {
  return { value, format, formula: how };
}

/** A formula that is highlighted as a main result. */
export function answer(value: number, format: CellFormat, how: Formula): Cell {
  return { ...live(value, format, how), style: "answer" };
}

interface Place {
  sheet: Worksheet;
  column: string;
  row: number;
}

/** Finds where each cell stands, and writes formulas as text with those addresses. */
export class Addresses {
  readonly names: { name: string; address: string }[] = [];
  private readonly places = new Map<Cell, Place>();

  constructor(sheets: readonly Worksheet[]) {
    for (const sheet of sheets) {
      sheet.rows.forEach((cells, row) => {
        cells.forEach((cell, column) => {
          if (cell) this.places.set(cell, { sheet, column: columnName(column), row: row + 1 });
          if (cell?.name) this.names.push({ name: cell.name, address: this.addressOf(cell, undefined, true) });
        });
      });
    }
  }

  spell(term: Term, from: Worksheet): string {
    if (typeof term !== "object") return String(term);
    if ("from" in term)
      return `${this.addressOf(term.from, from, true)}:${this.addressOf(term.to, this.placeOf(term.to).sheet, true)}`;
    if (!("terms" in term)) return term.name ?? this.addressOf(term, from, false);
    let spelt = "";
    for (const inner of term.terms) spelt += this.spell(inner, from);
    return spelt;
  }

  private addressOf(cell: Cell, from: Worksheet | undefined, fixed: boolean): string {
    const { sheet, column, row } = this.placeOf(cell);
    if (sheet !== from) return `'${sheet.name}'!$${column}$${row}`;
    return fixed ? `$${column}$${row}` : `${column}${row}`;
  }

  private placeOf(cell: Cell): Place {
    const place = this.places.get(cell);
    if (!place) throw new Error("A formula refers to a cell that is on no sheet.");
    return place;
  }
}
