/** Cells that refer to one another by identity, and learn their addresses when the workbook is written. */
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import writeExcelFile, { type CellObject } from "write-excel-file/node";
import { columnLetters } from "../read/grid.js";

export type Format = "money" | "percent" | "factor" | "number" | "count" | "date";
type Style = "title" | "heading" | "input" | "answer" | "remark";

export interface Cell {
  /** For a formula, what it gives today, which previews show. */
  value: number | string;
  formula?: Formula;
  format?: Format;
  style?: Style;
}

export type Term = Cell | Formula | string | number | { from: Cell; to: Cell };

export interface Formula {
  terms: Term[];
}

export interface Worksheet {
  name: string;
  /** In characters. */
  widths: number[];
  rows: (Cell | undefined)[][];
  /** Whether the first row and column stay in view. */
  frozen?: true;
}

/** A formula's text, with cells and ranges in its gaps. */
export function formula(texts: TemplateStringsArray, ...gaps: Term[]): Formula {
  return { terms: texts.flatMap((text, index) => (index < gaps.length ? [text, gaps[index]] : [text])) };
}

export function joined(terms: readonly Term[], separator: string): Formula {
  return { terms: terms.flatMap((term, index) => (index === 0 ? [term] : [separator, term])) };
}

export function range(cells: readonly Cell[]): Term {
  return { from: cells[0], to: cells[cells.length - 1] };
}

export function text(value: string, style?: Style): Cell {
  return { value, style };
}

export function input(value: number, format: Format): Cell {
  return { value, format, style: "input" };
}

export function live(value: number | string, format: Format, how: Formula): Cell {
  return { value, format, formula: how };
}

const FORMATS: Readonly<Record<Format, string>> = {
  money: "#,##0.00;-#,##0.00",
  percent: "0.00%",
  factor: "0.000000",
  number: "#,##0.00##",
  count: "#,##0",
  date: "yyyy-mm-dd",
};

const STYLES: Readonly<Record<Style, CellObject>> = {
  title: { fontWeight: "bold", fontSize: 14, height: 24 },
  heading: { fontWeight: "bold", backgroundColor: "#DDE5F0", wrap: true, alignVertical: "center" },
  // Analysts' convention: blue for what may be changed.
  input: { textColor: "#0000FF", backgroundColor: "#FFFBE6" },
  answer: { fontWeight: "bold" },
  remark: { textColor: "#595959", fontStyle: "italic" },
};

const COLUMN_HEADING = { align: "right", height: 34 } as const;

export async function writeBook(sheets: readonly Worksheet[]): Promise<Uint8Array> {
  const places = new Map<Cell, { sheet: Worksheet; column: string; row: number }>();
  for (const sheet of sheets) {
    sheet.rows.forEach((cells, row) => {
      cells.forEach((cell, column) => {
        if (cell) places.set(cell, { sheet, column: columnLetters(column), row: row + 1 });
      });
    });
  }
  const address = (cell: Cell, from: Worksheet | undefined, fixed: boolean): string => {
    const place = places.get(cell);
    if (!place) throw new Error("A formula refers to a cell that is on no sheet.");
    const elsewhere = from !== undefined && place.sheet !== from;
    const mark = fixed || elsewhere ? "$" : "";
    return `${elsewhere ? `'${place.sheet.name}'!` : ""}${mark}${place.column}${mark}${place.row}`;
  };
  const spell = (term: Term, sheet: Worksheet): string => {
    if (typeof term !== "object") return String(term);
    if ("terms" in term) return term.terms.map((inner) => spell(inner, sheet)).join("");
    return "from" in term
      ? `${address(term.from, sheet, true)}:${address(term.to, undefined, true)}`
      : address(term, sheet, false);
  };

  const written = sheets.map((sheet) => ({
    sheet: sheet.name,
    columns: sheet.widths.map((width) => ({ width })),
    ...(sheet.frozen ? { stickyRowsCount: 1, stickyColumnsCount: 1 } : { showGridLines: false }),
    data: sheet.rows.map((cells) =>
      Array.from(cells, (cell): CellObject | null => {
        if (!cell) return null;
        const style = cell.style && STYLES[cell.style];
        const numeric = { ...style, format: cell.format && FORMATS[cell.format], align: "right" } as const;
        if (cell.formula) return { ...numeric, type: "Formula", value: spell(cell.formula, sheet) };
        if (typeof cell.value === "number") return { ...numeric, type: Number, value: cell.value };
        return {
          ...style,
          type: String,
          value: cell.value,
          ...(cell.format && { align: "right" }),
          ...(sheet.frozen && cell.style === "heading" && COLUMN_HEADING),
        };
      }),
    ),
  }));
  return withStoredValues(await writeExcelFile(written, { fontFamily: "Calibri", fontSize: 11 }).toBuffer(), sheets);
}

/** The writer leaves formulas without values, which a preview or a phone would show as blanks. */
function withStoredValues(bytes: Uint8Array, sheets: readonly Worksheet[]): Uint8Array {
  const entries = unzipSync(bytes);
  sheets.forEach((sheet, index) => {
    const values = sheet.rows.flatMap((cells) => cells.flatMap((cell) => (cell?.formula ? [cell.value] : [])));
    const path = `xl/worksheets/sheet${index + 1}.xml`;
    let next = 0;
    const xml = strFromU8(entries[path]).replace(/>(<f>[^<]*<\/f>)/g, (_, element: string) => {
      // Text results are our own fixed words, so they need no escaping.
      const value = values[next++];
      if (typeof value === "string") return ` t="str">${element}<v>${value}</v>`;
      return Number.isFinite(value) ? `>${element}<v>${value}</v>` : ` t="e">${element}<v>#NUM!</v>`;
    });
    entries[path] = strToU8(xml);
  });
  return zipSync(entries, { level: 3 });
}
