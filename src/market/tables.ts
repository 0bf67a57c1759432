/** Aswath Damodaran's workbooks of industries and of countries. Everything is found by its label, since rows move. */
import { isoFromDay, LAST_SERIAL } from "../finance/calendar.js";
import type { IndustryTable, Market, Published } from "../request/market.js";
import { type Region, regionNamed } from "../request/regions.js";
import type { Cell, Sheet } from "../sheets/read/cells/grid.js";
import type { Figures } from "../store/market.js";
import { clip } from "../text/words.js";
import { unusable } from "./plausible.js";

type Row = Sheet["rows"][number] | undefined;

const SOURCE = "Aswath Damodaran, NYU Stern";

export function readTables(sheets: readonly Sheet[]): Figures {
  const named = (name: string): Sheet | undefined => sheets.find((sheet) => sheet.name?.trim().toLowerCase() === name);
  const [industries, countries] = [named("industry averages"), named("erps by country")];
  if (!industries && !countries)
    throw unusable("it has neither the sheet “Industry Averages” of wacc.xls nor “ERPs by country” of ctryprem.xlsx");
  return { ...(industries && readIndustries(industries)), countries: countries && readCountries(countries) };
}

function readIndustries(sheet: Sheet): Figures {
  const [start] = headingRows(sheet, "Industry Name");
  const rows = tableAt(sheet, start, [["Beta"], ["D/(D+E)"], ["Cost of Capital"]])
    .filter(({ name }) => !/^(?:grand )?total\b/i.test(name))
    .map(({ name, values: [beta, debtShare, costOfCapital] }) => ({ name, beta, debtShare, costOfCapital }));
  const marginalTax = numberAfterLabel(sheet, /enter the marginal tax rate/i, "marginal tax rate");
  const region = readRegion(sheet);
  const table: IndustryTable = { ...readPublication(sheet), region, marginalTax, rows };
  return region === "us" ? { industries: table } : { regionalIndustries: { [region]: table } };
}

/** Every region's table has the same layout and date, and only the cell after its description tells them apart. */
function readRegion(sheet: Sheet): Region {
  const cells = cellsAfterLabel(sheet, /^what is this data/i);
  const region = cells.map(({ text }) => regionNamed(text)).find(Boolean);
  if (region) return region;
  throw unusable(
    cells.length > 1
      ? `its region, ${JSON.stringify(clip(cells[1].text, 40))}, is not one that Hurdle knows`
      : "it names no region, such as “US companies”, in a row that starts “What is this data?”",
  );
}

/** The unrated countries follow the rated, under headings of their own. */
function readCountries(sheet: Sheet): Market["countries"] {
  const rows = headingRows(sheet, "Country")
    .flatMap((start) => tableAt(sheet, start, [["Country Risk Premium", "CRP"]]))
    .map(({ name, values: [premium] }) => ({ name, premium }));
  return {
    ...readPublication(sheet),
    matureMarket: numberAfterLabel(sheet, /premium for a mature/i, "mature-market premium"),
    rows,
  };
}

function headingRows({ rows }: Sheet, first: string): number[] {
  const found = rows.flatMap((row, index) => (hasHeading(row[0], first) ? [index] : []));
  if (found.length === 0) throw unusable(`no row starts with the heading “${first}”`);
  return found;
}

/**
 * Reads the complete rows under the headings in row `start`, up to a blank row or the next table. Each entry of
 * `wanted` lists the headings that one column may have.
 */
function tableAt({ rows }: Sheet, start: number, wanted: string[][]): { name: string; values: number[] }[] {
  const columns = wanted.map((headings) => {
    const column = rows[start].findIndex((cell) => headings.some((heading) => hasHeading(cell, heading)));
    if (column < 0) throw unusable(`it has no column “${headings[0]}”`);
    return column;
  });
  const table: { name: string; values: number[] }[] = [];
  for (const row of rows.slice(start + 1) as Row[]) {
    if (!row?.[0] || hasHeading(rows[start][0], row[0].text)) break;
    const values = columns.flatMap((column) => numberIn(row[column]) ?? []);
    if (values.length === columns.length) table.push({ name: row[0].text.replace(/\s+/g, " "), values });
  }
  return table;
}

function readPublication(sheet: Sheet): Published {
  const cell = cellsAfterLabel(sheet, /^date (?:of )?update/i)[0];
  const serial = cell?.number;
  const counted = serial && serial > 0 && serial <= LAST_SERIAL && isoFromDay(Math.floor(serial) + sheet.serialEpoch);
  const date = cell?.date ?? counted;
  if (!date) throw unusable("it gives no date of update");
  return { source: SOURCE, date };
}

function numberAfterLabel(sheet: Sheet, label: RegExp, what: string): number {
  const value = numberIn(cellsAfterLabel(sheet, label)[0]);
  if (value === undefined) throw unusable(`it gives no ${what}`);
  return value;
}

/** The cells that follow a label in the first column. */
function cellsAfterLabel({ rows }: Sheet, label: RegExp): Cell[] {
  const found = rows.find((row: Row) => label.test(row?.[0]?.text ?? ""));
  return found?.slice(1).filter((cell) => cell !== undefined) ?? [];
}

function numberIn(cell: Cell | undefined): number | undefined {
  return cell?.fraction ?? cell?.number;
}

function hasHeading(cell: Cell | undefined, heading: string): boolean {
  const plain = (text: string): string => text.replace(/\s/g, "").toLowerCase();
  return cell !== undefined && plain(cell.text) === plain(heading);
}
