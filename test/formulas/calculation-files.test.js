// Formulas as files save them, where SheetJS alone would misread them.
import { expect, test } from "vitest";
import { shiftFormula } from "../../src/formulas/shift.js";
import { excelFormula } from "../../src/sheets/formats/open-formula.js";
import { readSpreadsheet } from "../../src/sheets/spreadsheet-file.js";
import { bringToLife } from "../../src/workbook/reading/bring-to-life.js";
import { odsWith, storedWhatIf, xlsxWith } from "../support/formula-books.js";

const live = (bytes) => bringToLife(readSpreadsheet(bytes), "Model!A1");

test.each([
  ["A1+$A1+A$1+$A$1", "C2+$A2+C$1+$A$1"],
  ["SUM(A:B,$A:A,1:2,Costs!A1:B2)", "SUM(C:D,$A:C,2:3,Costs!C2:D3)"],
  ["Q1!A1+'FY1 plan'!A1+SUM(Q1:Q4!A1)", "Q1!C2+'FY1 plan'!C2+SUM(Q1:Q4!C2)"],
  ['IF(A1="Q1",SalesQ1,LOG10(Sales[Q1]))+1E5+YEN1', 'IF(C2="Q1",SalesQ1,LOG10(Sales[Q1]))+1E5+YEN1'],
])("%s, a row down and two columns across, is %s", (formula, moved) => expect(shiftFormula(formula, 1, 2)).toBe(moved));

test.each([
  ['of:=IF([.$A$1]="a;[b]";SUM([.A:.A]);#DIV/0!)', 'IF($A$1="a;[b]",SUM(A:A),#DIV/0!)'],
  ["of:=[$'Bob''s P.L'.A1:.B2]+[$Jan.A1:$Dec.A1]", "'Bob''s P.L'!A1:B2+'Jan:Dec'!A1"],
  ["of:=LEGACY.NORMSDIST({1;2|3;4})+[$#REF!.A1]", "NORMSDIST({1,2;3,4})+#REF!"],
  ["of:=['file:///rates.ods'#$Model.A1]", "[1]Outside!A1"],
  ["msoxl:=SUM(Costs!A1,2)", "SUM(Costs!A1,2)"],
])("the ODS formula %s is %s", (written, formula) => expect(excelFormula(written)).toBe(formula));

test("a shared formula is written out in each cell, and one whose source is missing is not taken for a number", () => {
  const first = '<c r="B1"><f t="shared" ref="B1:C1" si="0">COUNTIF(D:D,&quot;&lt;Q1&quot;)</f><v>0</v></c>';
  const others = '<c r="C1"><x:f t="shared" si="0"/><v>0</v></c><c r="F1"><f t="shared" si="9"/><v>7</v></c>';
  const bytes = xlsxWith(`<row r="1"><c r="A1"><f>F1</f><v>7</v></c>${first}${others}</row>`);
  expect(readSpreadsheet(bytes).sheets[0].rows[0][2].formula).toBe('COUNTIF(E:E,"<Q1")');
  expect(() => live(bytes)).toThrow("Model!F1 has a formula that I cannot read");
});

test("no cell of a data table is taken for a number", () => {
  const table = '<c r="B1"><f t="dataTable" ref="B1:C1" r1="D1"/><v>1</v></c><c r="C1"><v>2</v></c>';
  expect(() => live(xlsxWith(`<row r="1"><c r="A1"><f>C1</f><v>2</v></c>${table}</row>`))).toThrow("function TABLE");
});

test("an array that a script saved only the first cell of fills the others", () => {
  const cells = '<c r="A1"><f>SUM(C1:D1)</f></c><c r="B1"><f t="array" ref="B1:D1">E1*{1,2,3}</f></c>';
  expect(storedWhatIf(live(xlsxWith(`<row r="1">${cells}<c r="E1"><v>1</v></c></row>`)))({ E1: 2 })).toBe(10);
});

test("a range that goes past the rows that are read is not live", () => {
  const rows = '<row r="1"><c r="A1"><f>MAX(B:B)</f><v>5</v></c><c r="B1"><v>5</v></c></row>';
  const far = '<row r="60000"><c r="B60000"><v>4</v></c></row>';
  expect(() => live(xlsxWith(rows + far))).toThrow("rows past those that I read");
});

test("an ODS cell counts even if it shows no text, or is merged over", () => {
  const number = (value) => `office:value-type="float" office:value="${value}"`;
  const cells = [
    `<table:table-cell table:formula="of:=[.B1]*[.$C$1]" ${number(6)}/>`,
    `<table:covered-table-cell ${number(2)}><text:p>2</text:p></table:covered-table-cell>`,
    `<table:table-cell ${number(3)}/>`,
  ];
  expect(storedWhatIf(live(odsWith(`<table:table-row>${cells.join("")}</table:table-row>`)))({ B1: 5 })).toBe(15);
});
