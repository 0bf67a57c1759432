// Each feature, in a workbook that is brought to life, stored, and then asked with other inputs.
import { describe, expect, test } from "vitest";
import { areaAt } from "../../src/formulas/address.js";
import { Calculation } from "../../src/formulas/calculation.js";
import { Graph } from "../../src/formulas/graph.js";
import { computeUnsaved } from "../../src/formulas/unsaved.js";
import { bringToLife } from "../../src/workbook/reading/bring-to-life.js";
import { addressOf, bookWith, storedWhatIf, whatIf } from "../support/formula-books.js";

/** The output is Model!A1, and these are Model's other cells. */
function live(formula, cells = {}, { sheets, ...settings } = {}) {
  const book = bookWith({ Model: { A1: formula, ...cells }, ...sheets }, settings);
  computeUnsaved(book);
  return bringToLife(book, "Model!A1");
}
const saved = (formula, value) => ({ formula, value });
const array = (formula, rows, columns, spills) => ({ formula, array: { rows, columns, spills } });
const COLUMN = { B1: 1, B2: 10, B3: 100, B4: 1000 };
const YEARS = { sheets: { "Year 1": { B1: 1 }, "Year 2": { B1: 20, B2: 25 }, "Year 3": { B1: 300 } } };
const TABLE = { name: "Sales", area: { sheet: 0, row: 0, column: 2, rows: 3, columns: 1 }, columns: ["Price"] };

// The feature, its workbook, the output, the changes, and the output after them.
test.each([
  ["operators", ["=-B1^2+B2%*(B3&0)", COLUMN], 101, { B1: 3 }, 109],
  [
    "comparisons, as the digits of one number",
    ["=(B1<B2)+10*(B1<=B2)+100*(B1=B2)+1000*(B1>=B2)+10000*(B1>B2)+100000*(B1<>B2)", COLUMN],
    100_011,
    { B1: 10 },
    1110,
  ],
  ["names", ["=double+1", COLUMN, { names: { double: "2*base", base: "Model!$B$2" } }], 21, { B2: 4 }, 9],
  ["a relative name", ["=C3", { ...COLUMN, C3: "=left" }, { names: { left: "Model!XFD1" } }], 100, { B3: 4 }, 4],
  [
    "a name of another sheet",
    ["=Other!own", COLUMN, { sheets: { Other: {} }, names: [{ name: "own", formula: "Model!$B$2", sheet: 1 }] }],
    10,
    { B2: 4 },
    4,
  ],
  ["LET", ["=_xlfn.LET(_xlpm.x,B2+1,_xlpm.x*_xlpm.x)", COLUMN], 121, { B2: 4 }, 25],
  [
    "a table",
    ["=SUM(Sales[Price])", { C1: 99, C2: 2, C3: 3 }, { tables: [{ ...TABLE, headerRows: 1, totalRows: 0 }] }],
    5,
    { C2: 4 },
    7,
  ],
  [
    "a table without its row of totals",
    ["=SUM(Sales[Price])", { C1: 99, C2: 2, C3: "=C2" }, { tables: [{ ...TABLE, headerRows: 1, totalRows: 1 }] }],
    2,
    { C2: 4 },
    4,
  ],
  ["a range of sheets", ["=SUM('Year 1:Year 3'!B1)", {}, YEARS], 321, { "Year 2!B1": 0 }, 301],
  ["a whole column", ["=SUM(B:B)", { ...COLUMN, B3000: 5 }], 1116, { B3000: 0 }, 1111],
  ["a whole column's length", ["=ROWS(B:B)+B1", COLUMN], 1_048_577, { B1: 2 }, 1_048_578],
  ["a column as long as a cell that is not kept", ["=INDEX(B:B,B1)", { B1: 1, D3000: 5 }], 1, { B1: 2500 }, 0],
  ["a range's cell in the same row", ["=C3", { ...COLUMN, C3: "=B1:B4*2" }], 200, { B3: 4 }, 8],
  ["a range that ends at INDEX", ["=SUM(B2:INDEX(B2:B4,B1))", COLUMN], 10, { B1: 3 }, 1110],
  ["an array formula", [array("SUM(IF(B1:B4>5,B1:B4*2))", 1, 1), COLUMN], 2220, { B1: 6 }, 2232],
  ["an array of cells", ["=C2", { ...COLUMN, C1: array("B1:B2*3", 2, 1), C2: {} }], 30, { B2: 4 }, 12],
  ["ROW() in an array", ["=C2*B1", { ...COLUMN, C1: array("ROW()", 2, 1), C2: {} }], 2, { B1: 4 }, 8],
  ["a spill", ["=SUM(C1#)", { ...COLUMN, C1: array("B1:B2*3", 2, 1, true), C2: {} }], 33, { B2: 4 }, 15],
  ["a lookup", ["=VLOOKUP(C1,B1:B4,1)", { ...COLUMN, C1: 50 }], 10, { C1: 500 }, 100],
  ["dates", ["=EDATE(B1,12)-DATE(2024,1,1)", { B1: 45_292 }], 366, { B1: 45_323 }, 397],
  ["dates from 1904", ["=YEAR(B1)", { B1: 1 }, { is1904: true }], 1904, { B1: 400 }, 1905],
  ["OFFSET", ["=OFFSET(B1,C1,0)", { ...COLUMN, C1: 1 }], 10, { C1: 3 }, 1000],
  ["OFFSET's height", ["=SUM(OFFSET(B4,0,0,C1))", { ...COLUMN, C1: 1 }], 1000, { C1: -3 }, 1110],
  [
    "OFFSET anywhere on its own sheet",
    ["=OFFSET(B1,C1,C2)", { B1: 1, C1: 0, C2: 0, D4: "=B1*7" }],
    1,
    { C1: 3, C2: 2, B1: 2 },
    14,
  ],
  ["OFFSET off the sheet", ["=OFFSET(B1,C1,0)", { ...COLUMN, C1: 1 }], 10, { C1: -1 }, "#REF!"],
  ["a typed INDIRECT", ['=INDIRECT("B"&2)', COLUMN], 10, { B2: 4 }, 4],
  ["INDIRECT in one sheet", [`=INDIRECT("'Year 2'!B"&B1)`, COLUMN, YEARS], 20, { B1: 2 }, 25],
  ["INDIRECT to any sheet", [`=INDIRECT("'Year "&B1&"'!B1")`, COLUMN, YEARS], 1, { B1: 3 }, 300],
  ["a circle", ["=B3+C1", { ...COLUMN, C1: "=A1*C2", C2: 0.2 }], 125, { C2: 0.5 }, 200],
])("%s", (_, workbook, before, changes, after) => {
  const valueWith = storedWhatIf(live(...workbook));
  const close = (value) => (typeof value === "number" ? expect.closeTo(value, 8) : value);
  expect([valueWith(), valueWith(changes), valueWith()]).toEqual([before, after, before].map(close));
});

test("only what the output rests on is worked out, hidden or not, and only that is kept", () => {
  const book = bookWith({ Model: { A1: saved("Hid!A1*2", 6), A2: "=RAND()" }, Hid: { A1: 3, A2: 4 }, Pay: { A1: 5 } });
  book.sheets[1].isHidden = true;
  const { stages, typed } = new Calculation(new Graph(book), [areaAt(addressOf(book, "A1"))]);
  expect([stages.length, typed]).toEqual([1, [addressOf(book, "Hid!A1")]]);
  const { extract } = bringToLife(book, "Model!A1");
  expect([extract.sheetNames, extract.cells.length]).toEqual([["Model", "Hid", ""], 2]);
});

test("a lesser output that is past a limit is given up, and the likeliest is kept", () => {
  const outputsWith = (irr) => {
    const cells = { A1: "NPV", B1: saved("NPV(0.1,D2)", 100), A2: "IRR", B2: saved(irr, 0.1), D1: -100, D2: 110 };
    return bringToLife(bookWith({ Model: cells })).outputs.map(({ label }) => label);
  };
  expect(outputsWith("IRR(D1:D2)")).toEqual(["NPV", "IRR"]);
  // The sheet would have to reach across 70 million cells.
  expect(outputsWith("IRR(D1:D2)+ZZ100000")).toEqual(["NPV"]);
});

describe("a workbook is not live", () => {
  test.each([
    [{ B1: saved("C1*2", 7), C1: 3 }, "Model!B1 was saved as 7, but its formula gives me 6"],
    [{ B1: saved("C1", 7), C1: 7.000_02 }, "Model!B1 was saved as 7, but its formula gives me 7.00002"],
    [{ B1: saved("C1", 7), C1: saved("D1", 7), D1: 3 }, "Model!C1 was saved as 7"],
    [{ B1: saved("MyMacro(1)", 7) }, "Model!B1 uses the function MYMACRO"],
    [{ B1: saved('WEBSERVICE("x")', 7) }, "uses the function WEBSERVICE"],
    [{ B1: saved("[1]Model!C1", 7), C1: 7 }, "Model!B1 refers to another workbook"],
    [{ B1: saved('IFERROR(__xludf.DUMMYFUNCTION("GOOGLEFINANCE(C1)"),7)', 7) }, "DUMMYFUNCTION"],
    [{ B1: saved("INDEX(C1:C2,1,1,2)", 7), C1: 7 }, "Model!B1 uses INDEX with a choice of ranges"],
    [{ B1: saved('INDIRECT("R1C3",FALSE)', 7), C1: 7 }, "R1C1"],
    [{ B1: saved('INDIRECT(C1&"!"&C2)', 7) }, "could be anywhere"],
    [{ B1: saved("B1+1", 7) }, "Model!B1"],
    [{ B1: saved("IRR(C1:C2)", 7), C1: -1e14, C2: 1.1e14 }, "Model!B1 was saved as 7"],
  ])("with %j", (cells, cause) => expect(() => live(saved("B1", 7), cells)).toThrow(cause));
});

test("values that were saved to ten digits are no fault, even where they cancel", () => {
  const cells = { B1: saved("C1/3", 333_333_333.3), B2: 333_333_333, C1: 1e9 };
  expect(live(saved("B1-B2", 0.333_333_313_5), cells).outputs[0].value).toBeCloseTo(1 / 3, 6);
});

describe("a formula that cannot be computed", () => {
  const cells = { B1: 1, C1: 1, C2: 2, D1: 5, D2: saved("TABLE()", 6) };
  const spoilt = { trouble: "uses the function TABLE, which I cannot compute" };

  test.each([
    "OFFSET(D1,B1-1,0)",
    "INDEX(D1:D2,B1)",
    "CHOOSE(B1,D1,D2)",
    "IF(B1=1,D1,D2)",
    "VLOOKUP(B1,C1:D2,2,0)",
    "LOOKUP(B1,C1:C2,D1:D2)",
    "XLOOKUP(B1,C1:C2,D1:D2)",
    'INDIRECT("D"&B1)',
  ])("does no harm in %s until it is read", (formula) => {
    const valueWith = storedWhatIf(live(saved(`IFERROR(${formula},0)`, 5), cells));
    expect([valueWith(), valueWith({ B1: 2 }), valueWith()]).toEqual([5, spoilt, 5]);
  });

  test.each([
    "IFERROR(D2+1,0)",
    "IF(ISERROR(D2),0,1)",
    "ISNUMBER(D2)",
    "COUNT(D1:D2)",
    'COUNTIF(D1:D2,">0")',
    "IFERROR(MATCH(6,D1:D2,0),0)",
    "IFERROR(VLOOKUP(6,D1:D2,1,0),0)",
    "SUMPRODUCT(IFERROR(D1:D2*1,0))",
    "IFERROR(ROW(OFFSET(D1,D2,0)),0)",
  ])("is not swallowed by %s", (formula) =>
    expect(whatIf(bookWith({ Model: { A1: `=${formula}`, ...cells } }), "A1")()).toEqual(spoilt),
  );
});

test.each([
  ["a circle that no longer settles", ["=1+A1*B1", { B1: 0.5 }], { B1: -1 }, "does not settle"],
  ["a circle that runs away", ["=IFERROR(C1,0)", { B1: 0.5, C1: "=1+C1*B1" }], { B1: 10 }, "does not settle"],
  [
    "a spill that changes its size",
    ["=ROWS(C1#)", { B1: 2, C1: array("OFFSET(D1,0,0,B1)", 2, 1, true), C2: {} }],
    { B1: 3 },
    "spills into other cells",
  ],
  [
    "an INDIRECT that leaves its bounds",
    ["=IFERROR(INDIRECT(C1),0)", { B1: 1, C1: "B1" }, YEARS],
    { C1: "'Year 2'!B1" },
    "cannot follow",
  ],
])("%s gives no answer", (_, workbook, changes, reason) =>
  expect(storedWhatIf(live(...workbook))(changes)).toEqual({ trouble: expect.stringContaining(reason) }),
);
