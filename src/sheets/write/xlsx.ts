/**
 * Worksheets to an XLSX file. The library writes the file and its styles. The cells are written here, since it cannot store
 * a formula's value, which previews and phones show, and takes seconds over a long sheet.
 */

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import writeExcelFile, { type CellObject } from "write-excel-file/node";
import { sum } from "../../finance/decimal.js";
import { columnLetters } from "../read/cells/grid.js";
import { Addresses } from "./addresses.js";
import type { Cell, CellFormat, Style, Worksheet } from "./book.js";

const FORMATS: Readonly<Record<CellFormat, string>> = {
  money: "#,##0.00;-#,##0.00",
  percent: "0.00%",
  factor: "0.000000",
  number: "#,##0.00##",
  count: "#,##0",
  date: "yyyy-mm-dd",
};

const STYLES: Readonly<Record<Style, CellObject>> = {
  title: { fontWeight: "bold", fontSize: 14 },
  heading: { fontWeight: "bold", backgroundColor: "#DDE5F0", wrap: true, alignVertical: "center" },
  // Analysts' convention: blue for what may be changed.
  input: { textColor: "#0000FF", backgroundColor: "#FFFBE6" },
  answer: { fontWeight: "bold" },
  remark: { textColor: "#595959", fontStyle: "italic" },
};

/** In points. */
const HEIGHTS = { title: 24, columnHeading: 48 };
/** In characters. A wider sheet prints across the page. */
const PORTRAIT_WIDTH = 110;

export async function writeBook(sheets: readonly Worksheet[]): Promise<Uint8Array> {
  const addresses = new Addresses(sheets);
  const looks = sheets.map(looksOf);
  const outline = sheets.map((sheet, index) => ({
    sheet: sheet.name,
    columns: sheet.widths.map((width) => ({ width })),
    ...(sheet.frozen ? { stickyRowsCount: 1, stickyColumnsCount: 1 } : { showGridLines: false }),
    data: [[...looks[index].values()]],
  }));
  const entries = unzipSync(await writeExcelFile(outline, { fontFamily: "Calibri", fontSize: 11 }).toBuffer());
  const edit = (path: string, change: (xml: string) => string): void => {
    entries[path] = strToU8(change(strFromU8(entries[path])));
  };
  sheets.forEach((sheet, index) => {
    edit(`xl/worksheets/sheet${index + 1}.xml`, (xml) => {
      const written = [...xml.matchAll(/<c r="[A-Z]+1"(?: s="(\d+)")?/g)].map(([, id]) => id ?? "0");
      const styleIds = new Map([...looks[index].keys()].map((look, at) => [look, written[at]]));
      const [head, foot] = xml.split(/<sheetData>.*<\/sheetData>/s);
      return `${fittedToPage(head)}<sheetData>${rowsXml(sheet, styleIds, addresses)}</sheetData>${withPageSetup(foot, sheet)}`;
    });
  });
  const names = addresses.names.map(({ name, address }) => `<definedName name="${name}">${address}</definedName>`);
  if (names.length > 0)
    edit("xl/workbook.xml", (xml) =>
      xml.replace(/<\/sheets>(?:<definedNames\/>)?/, () => `</sheets><definedNames>${names.join("")}</definedNames>`),
    );
  return zipSync(entries, { level: 1 });
}

const lookOf = ({ style, format }: Cell): string => `${style} ${format}`;

/** One cell of each look that the sheet has, for the library to make styles of. */
function looksOf({ rows, frozen }: Worksheet): Map<string, CellObject> {
  const looks = new Map<string, CellObject>();
  for (const cells of rows) {
    for (const cell of cells) {
      if (!cell || looks.has(lookOf(cell))) continue;
      const { style, format } = cell;
      const right = format !== undefined || (frozen && style === "heading");
      looks.set(lookOf(cell), {
        ...(style && STYLES[style]),
        ...(right && { align: "right" }),
        type: Number,
        value: 0,
        format: format && FORMATS[format],
      });
    }
  }
  return looks;
}

function rowsXml(sheet: Worksheet, styleIds: ReadonlyMap<string, string>, addresses: Addresses): string {
  const rows = sheet.rows.map((cells, row) => {
    const height = row === 0 ? ` ht="${sheet.frozen ? HEIGHTS.columnHeading : HEIGHTS.title}" customHeight="1"` : "";
    const written = cells.map((cell, column) => {
      if (!cell) return "";
      const { value, formula } = cell;
      const opening = `<c r="${columnLetters(column)}${row + 1}" s="${styleIds.get(lookOf(cell))}"`;
      const how = formula ? `<f>${escapeXml(addresses.spell(formula, sheet))}</f>` : "";
      if (typeof value === "number")
        return Number.isFinite(value)
          ? `${opening}>${how}<v>${value}</v></c>`
          : `${opening} t="e">${how}<v>#NUM!</v></c>`;
      if (formula) return `${opening} t="str">${how}<v>${escapeXml(value)}</v></c>`;
      // "_x0041_" would be read as an escape for "A".
      const text = escapeXml(value).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
      return `${opening} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
    });
    return `<row r="${row + 1}"${height}>${written.join("")}</row>`;
  });
  return rows.join("");
}

/** XML has no way to hold most control characters. */
function escapeXml(text: string): string {
  return text.replace(
    /[&<>]|[^\P{Cc}\n\t]|[\p{Cs}\ufffe\uffff]/gu,
    (mark) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[mark] ?? " ",
  );
}

function fittedToPage(head: string): string {
  return head.replace(/<worksheet[^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>');
}

/** One page wide, and as many long as it takes. */
function withPageSetup(foot: string, { widths }: Worksheet): string {
  const orientation = sum(widths) > PORTRAIT_WIDTH ? "landscape" : "portrait";
  const margins = '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.6" header="0.3" footer="0.3"/>';
  return foot.replace(
    "</worksheet>",
    `${margins}<pageSetup orientation="${orientation}" fitToWidth="1" fitToHeight="0"/>$&`,
  );
}
