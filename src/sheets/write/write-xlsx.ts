/**
 * Worksheets to an XLSX file. The library writes the file and its styles. The cells are written here, since it cannot store
 * a formula's value, which previews and phones show, and takes seconds over a long sheet.
 */

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import writeExcelFile, { type CellObject } from "write-excel-file/node";
import { columnName } from "../../formulas/address.js";
import { escaped } from "../formats/xml.js";
import type { Cell, Imprint, Style, Worksheet } from "./book.js";
import { Addresses } from "./book.js";
import { type Layout, pageSetup, printTitles, sheetLayout } from "./layout.js";

const STYLES: Readonly<Record<Style, CellObject>> = {
  title: { fontWeight: "bold", fontSize: 14 },
  heading: { fontWeight: "bold", backgroundColor: "#DDE5F0", wrap: true, alignVertical: "center" },
  // Analysts' convention: blue for what may be changed.
  input: { textColor: "#0000FF", backgroundColor: "#FFFBE6" },
  answer: { fontWeight: "bold" },
  remark: { textColor: "#595959", fontStyle: "italic" },
};

/** In points. */
const HEIGHTS = { title: 24, columnHeading: 60 };

export async function writeBook(sheets: readonly Worksheet[], { currency, date }: Imprint): Promise<Uint8Array> {
  const addresses = new Addresses(sheets);
  const layouts = sheets.map((sheet) => sheetLayout(sheet, currency));
  const looks = sheets.map((sheet, index) => sampleLooks(sheet, layouts[index]));
  const outline = sheets.map((sheet, index) => ({
    sheet: sheet.name,
    columns: layouts[index].widths.map((width) => ({ width })),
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
      const rows = rowsXml(sheet, layouts[index], styleIds, addresses);
      const ending = foot.replace("</worksheet>", (end) => pageSetup(layouts[index].widths, date) + end);
      return `${fittedToPage(head)}<sheetData>${rows}</sheetData>${ending}`;
    });
  });
  const names = addresses.names.map(({ name, address }) => `<definedName name="${name}">${address}</definedName>`);
  names.push(...printTitles(sheets));
  if (names.length > 0)
    edit("xl/workbook.xml", (xml) =>
      xml.replace(/<\/sheets>(?:<definedNames\/>)?/, () => `</sheets><definedNames>${names.join("")}</definedNames>`),
    );
  return zipSync(entries, { level: 1 });
}

const lookKey = (cell: Cell, { formats }: Layout): string => `${cell.style} ${formats.get(cell)}`;

/** One sample cell for each combination of style and number format, from which the library makes the file's styles. */
function sampleLooks({ rows, frozen }: Worksheet, layout: Layout): Map<string, CellObject> {
  const looks = new Map<string, CellObject>();
  for (const cells of rows) {
    for (const cell of cells) {
      if (!cell || looks.has(lookKey(cell, layout))) continue;
      const { style, format } = cell;
      const right = format !== undefined || (frozen && style === "heading");
      looks.set(lookKey(cell, layout), {
        ...(style && STYLES[style]),
        ...(right && { align: "right" }),
        type: Number,
        value: 0,
        format: layout.formats.get(cell),
      });
    }
  }
  return looks;
}

function rowsXml(
  sheet: Worksheet,
  layout: Layout,
  styleIds: ReadonlyMap<string, string>,
  addresses: Addresses,
): string {
  const rows = sheet.rows.map((cells, row) => {
    const height = row === 0 ? ` ht="${sheet.frozen ? HEIGHTS.columnHeading : HEIGHTS.title}" customHeight="1"` : "";
    const written = cells.map((cell, column) => {
      if (!cell) return "";
      const opening = `<c r="${columnName(column)}${row + 1}" s="${styleIds.get(lookKey(cell, layout))}"`;
      if (cell.empty) return `${opening}/>`;
      return `${opening}${contentXml(cell.value, cell.formula && addresses.spell(cell.formula, sheet))}</c>`;
    });
    return `<row r="${row + 1}"${height}>${written.join("")}</row>`;
  });
  return rows.join("");
}

/** The rest of a cell's opening tag, which gives its type, and then its formula and value. */
function contentXml(value: Cell["value"], formula: string | undefined): string {
  const how = formula === undefined ? "" : `<f>${escapeXml(formula)}</f>`;
  if (typeof value === "number") return Number.isFinite(value) ? `>${how}<v>${value}</v>` : ` t="e">${how}<v>#NUM!</v>`;
  if (how) return ` t="str">${how}<v>${escapeXml(value)}</v>`;
  // "_x0041_" would be read as an escape for "A".
  const text = escapeXml(value).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return ` t="inlineStr"><is><t xml:space="preserve">${text}</t></is>`;
}

/** XML cannot hold most control characters, so they become spaces. */
function escapeXml(text: string): string {
  return escaped(text.replace(/[^\P{Cc}\n\t]|[\p{Cs}\ufffe\uffff]/gu, " "));
}

function fittedToPage(head: string): string {
  return head.replace(/<worksheet[^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>');
}
