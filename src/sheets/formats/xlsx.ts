/** Mends what SheetJS misreads or leaves out of an XLSX or XLSM file. */
import { utils } from "@e965/xlsx";
import { shiftFormula } from "../../formulas/shift.js";
import type { Table } from "../../formulas/spreadsheet.js";
import { MOST_ROWS } from "../read/cells/grid.js";
import { bufferOf } from "../source.js";
import { checkUnpacked, type Entries, type Finish } from "./mended.js";
import { attributesIn, escaped, unescaped } from "./xml.js";

/** A cell's opening tag, and a formula with attributes: the attributes, and the text if it has any. */
const SPECIAL_FORMULA = /(<(?:\w+:)?c\b[^<>]*>)\s*<(?:\w+:)?f(\s[^<>]*)>(?:([^<]*)<\/(?:\w+:)?f>)?/g;
/**
 * Replaces a formula whose text is missing. It cannot be parsed, so the cell is refused and never taken for a typed
 * number.
 */
const LOST = "(";

/** Stands for the ":" in the range of an array formula. Otherwise SheetJS tests every cell against every such range. */
export const ARRAY_COLON = "_";

export function mendXlsx(entries: Entries): Finish {
  const cut = new Set<string>();
  let added = 0;
  const grow = (characters: number): void => {
    added += characters;
    checkUnpacked(added);
  };
  for (const [path, entry] of Object.entries(entries)) {
    if (!/worksheets\/[^/]+\.xml$/.test(path)) continue;
    const xml = bufferOf(entry).toString();
    if (lastRowIn(xml) > MOST_ROWS) cut.add(fileName(path));
    // SheetJS would read a formula that was saved without a value as zero.
    const mended = withPlainFormulas(xml.replaceAll("<v></v>", ""), grow);
    if (mended !== xml) entries[path] = Buffer.from(mended);
  }
  return (book) => {
    for (const [index, file] of sheetFiles(entries).entries()) {
      if (!book.sheets[index]) continue;
      if (cut.has(file)) book.sheets[index].rowsRead = MOST_ROWS;
      book.tables.push(...tablesIn(entries, file, index));
    }
  };
}

/** The number of the last row that has a value, counting from 1. */
function lastRowIn(xml: string): number {
  const lastValue = Math.max(xml.lastIndexOf("</v>"), xml.lastIndexOf("</is>"), xml.lastIndexOf("</f>"));
  const start = xml.lastIndexOf("<row ", lastValue);
  return start < 0 ? 0 : Number(attributesIn(xml.slice(start, xml.indexOf(">", start))).r);
}

/**
 * Writes each shared formula out in all its cells. SheetJS would shift a "Q1" inside a string, a name or a sheet's
 * name, and would not shift `A:A`. A data table gets a formula too, or its results would pass for typed numbers.
 */
function withPlainFormulas(xml: string, grow: (characters: number) => void): string {
  const shared = new Map<string | undefined, { formula: string; row: number; column: number }>();
  return xml.replace(SPECIAL_FORMULA, (whole, cell: string, attributes: string, text = "") => {
    const { t: type, ref = "", si: id } = attributesIn(attributes);
    if (type === "array") return cell + arrayFormula(ref, text || LOST);
    if (type === "dataTable") return cell + arrayFormula(ref, "TABLE()");
    if (type !== "shared") return whole;
    const { r: name } = attributesIn(cell);
    const { r: row, c: column } = utils.decode_cell(name ?? "A1");
    if (text !== "" && name) shared.set(id, { formula: unescaped(text), row, column });
    if (text !== "") return `${cell}<f>${text}</f>`;
    const first = name && shared.get(id);
    const formula = first ? shiftFormula(first.formula, row - first.row, column - first.column) : LOST;
    // Shifting a formula takes about ten times as long as reading it, so it counts tenfold against the size limit.
    grow(10 * formula.length);
    return `${cell}<f>${escaped(formula)}</f>`;
  });
}

function arrayFormula(range: string, text: string): string {
  return `<f t="array" ref="${range.replace(":", ARRAY_COLON).replace(/\W/g, "")}">${text}</f>`;
}

function tagsIn(entries: Entries, path: string, tag: string): Record<string, string | undefined>[] {
  const xml = entries[path] ? bufferOf(entries[path]).toString() : "";
  return [...xml.matchAll(new RegExp(`<(?:\\w+:)?${tag} [^<>]*`, "g"))].map(([text]) => attributesIn(text));
}

function fileName(path = ""): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The name of each sheet's XML file, in the order of the sheets. */
function sheetFiles(entries: Entries): string[] {
  const links = tagsIn(entries, "xl/_rels/workbook.xml.rels", "Relationship");
  const targets = new Map(links.map(({ Id, Target }) => [Id, Target]));
  return tagsIn(entries, "xl/workbook.xml", "sheet").map((listed) => fileName(targets.get(listed["r:id"])));
}

/** Each of Excel's tables has a file of its own, which a sheet's file of relationships names. */
function tablesIn(entries: Entries, sheetFile: string, sheet: number): Table[] {
  return tagsIn(entries, `xl/worksheets/_rels/${sheetFile}.rels`, "Relationship")
    .filter(({ Type }) => Type?.endsWith("/table"))
    .flatMap(({ Target }) => {
      const path = `xl/tables/${fileName(Target)}`;
      return tagsIn(entries, path, "table").map((table): Table => {
        const { s: first, e: last } = utils.decode_range(table.ref ?? "A1");
        return {
          name: table.displayName ?? table.name ?? "",
          area: { sheet, row: first.r, column: first.c, rows: last.r - first.r + 1, columns: last.c - first.c + 1 },
          columns: tagsIn(entries, path, "tableColumn").map(({ name = "" }) => name.replace(/_x000a_/gi, "\n")),
          headerRows: Number(table.headerRowCount ?? 1),
          totalRows: Number(table.totalsRowCount ?? 0),
        };
      });
    });
}
