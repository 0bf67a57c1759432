// Each limit is refused by name, and what is merely awkward is answered.
import { expect, test } from "vitest";
import { areaAt } from "../../src/formulas/address.js";
import { Calculation } from "../../src/formulas/calculation.js";
import { Graph } from "../../src/formulas/graph.js";
import { LIMITS } from "../../src/request/limits.js";
import { readSpreadsheet } from "../../src/sheets/spreadsheet-file.js";
import { bringToLife } from "../../src/workbook/reading/bring-to-life.js";
import { bookWith, odsWith, whatIf, xlsxWith } from "../support/formula-books.js";

const times = (length, make) => Array.from({ length }, (_, index) => make(index + 1));
/** Cells from the first row down. `make` is given the row, counting from 1. */
const down = (column, length, make) => Object.fromEntries(times(length, (row) => [`${column}${row}`, make(row)]));
const live = (formula, cells = {}, names = {}) =>
  bringToLife(bookWith({ Model: { A1: { formula, value: 1 }, ...cells } }, { names }), "Model!A1");
const named = (length, make) => Object.fromEntries(times(length, (step) => [`step_${step}`, make(`step_${step + 1}`)]));
const doubling = (steps) => `LET(x_1,1,${times(steps, (step) => `x_${step + 1},x_${step}*x_${step}`)},x_${steps + 1})`;

test.each([
  ["longer than Excel allows", () => live(`1${" ".repeat(LIMITS.workbook.formulaLength)}`)],
  ["nested too deeply", () => live(times(1100, () => "1").join("*"))],
  [
    "nested too deeply",
    () =>
      live(
        "step_1",
        {},
        named(100, (next) => `${"ABS(".repeat(300)}${next}${")".repeat(300)}`),
      ),
  ],
  [
    "too many of them",
    () =>
      live(
        "step_1",
        {},
        named(60, (next) => `${next}+${next}`),
      ),
  ],
  ["go round in a circle", () => live("loop", {}, { loop: "loop+1" })],
  ["has a formula that is too large", () => live(doubling(60))],
  [
    "limit of 50,000 formulas",
    () =>
      live(
        "SUM(B:B)",
        down("B", 50_000, () => "=1"),
      ),
  ],
  [
    "limit of 500,000 references",
    () =>
      live(
        "SUM(B:B)",
        down("B", 70, () => `=${doubling(12)}`),
      ),
  ],
  [
    "limit of 2,000,000 characters",
    () =>
      live(
        "SUM(B:B)",
        down("B", 300, () => `="${"x".repeat(8000)}"`),
      ),
  ],
  ["limit of 5,000,000 cells", () => live("XFD1048576")],
  [
    "limit of 10,000,000 cells",
    () =>
      live(
        "SUM(B:B)",
        down("B", 30, (row) => `=SUM(C${row}:ZZ1000)`),
      ),
  ],
  ["limit of 1,000,000 values", () => live("SUMPRODUCT(B1:B2000*C1:ZZ1)", { B2000: 1 })],
  ["limit of 200,000 cells", () => live("B1", { B1: { formula: "1", array: { rows: 1000, columns: 1000 } } })],
  [
    "limit of 20,000,000 steps",
    () =>
      live(
        "SUM(B:B)",
        down("B", 40, () => "=SUM(C1:ZZ1000)"),
      ),
  ],
  ["limit of 20,000,000 steps", () => live("SUMPRODUCT(--(B1&C1:C1000=1))", { B1: "x".repeat(30_000) })],
  ["does not settle", () => live("A1*2")],
])("refuses with “%s”", (message, bring) =>
  expect(bring).toThrow(expect.objectContaining({ code: "not-live", message: expect.stringContaining(message) })),
);

const repeated = `<table:table-row table:number-rows-repeated="1048576"><table:table-cell table:number-columns-repeated="16384" office:value-type="float" office:value="1"/></table:table-row>`;
test.each([
  ["an ODS file's repeats", () => odsWith(repeated)],
  ["an array", () => xlsxWith('<row r="1"><c r="A1"><f t="array" ref="A1:XFD1048576">1</f></c></row>')],
  ["long rows", () => xlsxWith(times(700, (row) => `<row r="${row}"><c r="XFD${row}"><v>1</v></c></row>`).join(""))],
])("refuses a small file with too many cells in %s", (_, bytes) =>
  expect(() => readSpreadsheet(bytes())).toThrow(/past the limit of [\d,]+ cells/),
);

test("a chain of 10,000 formulas does not overflow the stack", () =>
  expect(whatIf(bookWith({ Model: down("A", 10_000, (row) => `=A${row + 1}+1`) }), "A1")()).toBe(10_000));

test("LET inside LET is read once", () =>
  expect(live(`${"_xlfn.LET(x,1,".repeat(100)}x${")".repeat(100)}`).outputs[0].value).toBe(1));

test("a range of the whole sheet is cut to what is used", () =>
  expect(live("SUM(B1:XFD1048576)", { C3: 1 }).outputs[0].value).toBe(1));

test("a circle is given up after its rounds", () => {
  const book = bookWith({ Model: { A1: "=A1+1" } });
  const calculation = new Calculation(new Graph(book), [areaAt({ sheet: 0, row: 0, column: 0 })]);
  calculation.recalculate();
  expect(calculation.trouble.reason).toContain("does not settle");
  expect(calculation.cells.steps).toBeLessThan(5 * LIMITS.workbook.iterations);
});
