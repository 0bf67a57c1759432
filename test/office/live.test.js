// LibreOffice saves a made-up model in each format. Our what-ifs on that file must match LibreOffice's on a changed copy.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { read, utils, write } from "@e965/xlsx";
import { beforeAll, expect, test } from "vitest";
import { readSpreadsheet } from "../../src/sheets/spreadsheet-file.js";
import { bringToLife } from "../../src/workbook/reading/bring-to-life.js";
import { storedWhatIf } from "../support/formula-books.js";
import { scratchFolder } from "../support/program.js";

const FORMATS = ["xlsx", "xls", "ods"];
const INPUTS = { B1: 0.08, B2: 40, B3: 2, B4: 45_292, B5: "High" };
const CHANGES = [{}, { B1: 0.11, B2: 55 }, { B3: 3, B4: 45_350, B5: "Low" }];
const YEARS = ["B", "C", "D", "E", "F", "G"];
/** Long rows of like formulas, which XLS saves as shared ones. "@" is the formula's column, and "~" the one before. */
const ROWS = [
  [0, "~1+1"],
  ["Inputs!B4", "EDATE(~2,12)"],
  ["Inputs!B2", "~3*(1+INDEX(Hidden!$B$1:$B$3,Inputs!$B$3))"],
  [0, "@3*VLOOKUP(Inputs!$B$5,Hidden!$D$1:$E$2,2,FALSE)"],
  [0, 'IF(@1>2,@4*0.2,"n/a")'],
  [-500, "@4-SUM(@5)+SUM($A3:~3)/$B$3"],
];
const OUTPUTS = {
  "a name": "NPV(rate,'P&L'!B6:G6)+'P&L'!A6",
  dates: "XNPV(rate,'P&L'!A6:G6,'P&L'!A2:G2)",
  IRR: "IRR('P&L'!A6:G6)",
  OFFSET: "SUM(OFFSET('P&L'!B6,0,0,1,Inputs!B3))",
  INDIRECT: 'INDIRECT("Hidden!B"&Inputs!B3)*Inputs!B2',
  "whole rows and columns": "SUM('P&L'!$4:$4)+SUM(Hidden!B:B)",
  "a range of sheets": "SUM(Inputs:Hidden!B2)",
  "an array constant": "SUMPRODUCT({1,2,3},'P&L'!B4:D4)",
  "an array of cells": "SUM('P&L'!C8:D8)",
};

const folder = scratchFolder();
const cellFor = (value) => ({ t: typeof value === "number" ? "n" : "s", v: value });

function modelWith(changes) {
  const sheets = { Out: {}, Inputs: {}, Hidden: {}, "P&L": { B8: { f: "B4:D4*B1:D1", F: "B8:D8" } } };
  for (const [row, formula] of Object.values(OUTPUTS).entries()) sheets.Out[`A${row + 1}`] = { f: formula };
  for (const [cell, value] of Object.entries({ ...INPUTS, ...changes })) sheets.Inputs[cell] = cellFor(value);
  for (const [cell, value] of Object.entries({ B1: 0.01, B2: 0.03, B3: 0.07, D1: "Low", E1: 3, D2: "High", E2: 5 }))
    sheets.Hidden[cell] = cellFor(value);
  for (const [row, [opening, formula]] of ROWS.entries()) {
    sheets["P&L"][`A${row + 1}`] = typeof opening === "number" ? cellFor(opening) : { f: opening };
    for (const [year, column] of YEARS.entries())
      sheets["P&L"][`${column}${row + 1}`] = {
        f: formula.replaceAll("@", column).replaceAll("~", YEARS[year - 1] ?? "A"),
      };
  }
  const book = utils.book_new();
  for (const [name, cells] of Object.entries(sheets))
    utils.book_append_sheet(book, { ...cells, "!ref": "A1:H12" }, name);
  book.Workbook = { Names: [{ Name: "rate", Ref: "Inputs!$B$1" }], Sheets: [{}, {}, { Hidden: 1 }, {}] };
  return write(book, { type: "buffer", bookType: "xlsx" });
}

function convert(format, files) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  const options = { cwd: folder, stdio: "pipe" };
  execFileSync("soffice", [profile, "--headless", "--convert-to", format, "--outdir", "out", ...files], options);
}

beforeAll(() => {
  for (const [index, changes] of CHANGES.entries()) writeFileSync(join(folder, `${index}.xlsx`), modelWith(changes));
  for (const format of FORMATS) convert(format, format === "xlsx" ? CHANGES.map((_, at) => `${at}.xlsx`) : ["0.xlsx"]);
}, 600_000);

const saved = (file) => readFileSync(join(folder, "out", file));

test.each(FORMATS.flatMap((format) => Object.keys(OUTPUTS).map((feature, row) => [format, feature, `A${row + 1}`])))(
  "%s with %s",
  (format, _, cell) => {
    const live = bringToLife(readSpreadsheet(saved(`0.${format}`)), `Out!${cell}`);
    expect(live.notes[0].code).toBe("workbook-proved");
    const kept = new Set(live.extract.cells.flatMap(([sheet, row]) => (sheet === 1 ? `B${row + 1}` : [])));
    for (const [index, changes] of CHANGES.entries()) {
      const used = Object.entries(changes).flatMap(([input, value]) =>
        kept.has(input) ? [[`Inputs!${input}`, value]] : [],
      );
      expect(storedWhatIf(live)(Object.fromEntries(used))).toBeCloseTo(
        read(saved(`${index}.xlsx`)).Sheets.Out[cell].v,
        6,
      );
    }
  },
);
