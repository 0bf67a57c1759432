import { read, utils } from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { writeResultWorkbook } from "../../src/sheets/write/write-workbook.js";
import { amounts, expectClose, json, resultOf, withTable } from "../support/answers.js";
import { CONVENTIONS, FINANCED } from "../support/exports.js";

const exported = (line) => writeResultWorkbook(resultOf(line));
const cellsOf = (sheet) => Object.entries(sheet).flatMap(([address, cell]) => (address.startsWith("!") ? [] : [cell]));

test("results are formulas with stored values, and today's flow stays outside NPV()", async () => {
  const bytes = await exported(CONVENTIONS[0]);
  const { Summary, "Cash flows": flows } = read(bytes, { cellNF: true }).Sheets;
  expect(Summary.A1).toMatchObject({ t: "s", v: "=1+1" });
  expect(Summary.A1.f).toBeUndefined();
  expect(Summary.B5).toMatchObject({
    f: expect.stringMatching(/^'Cash flows'!\$D\$2\+NPV\(B\d+,'Cash flows'!\$D\$3:\$D\$10\)$/),
    w: "773,714",
  });
  expect(Summary.B7).toMatchObject({ f: expect.stringMatching(/\bIRR\(/), w: "23.92%" });
  expect(cellsOf(flows).filter((cell) => cell.f && cell.v === undefined)).toEqual([]);
  expect(strFromU8(unzipSync(bytes)["xl/worksheets/sheet2.xml"])).toMatch(/state="frozen".*customWidth/);
});

test("simulation results are marked as values", async () => {
  const rows = utils.sheet_to_json(read(await exported("/npv 1.2m 150k..350k x8 @8.5% trials=100")).Sheets.Summary, {
    header: 1,
  });
  expect(rows.map(([label]) => label)).toEqual(
    expect.arrayContaining([expect.stringMatching(/^Simulation \(values/), "Value at risk"]),
  );
});

test.each(CONVENTIONS.filter((line) => line.startsWith("/npv") && !/mid|stub|losses/.test(line)))(
  "imports back to the same flows: %s",
  async (line) => {
    const [original, again] = [json(line), await withTable(await exported(line))];
    expectClose(amounts(again), amounts(original));
    expect(again.flows.map(({ time }) => time)).toEqual(original.flows.map(({ time }) => time));
  },
);

test("each option of a comparison has its own sheet to import", async () =>
  expect(
    amounts(await withTable(await exported("/npv 100 60x2 vs 50 70 @5%"), '/npv @5% sheet="Cash flows B"')),
  ).toEqual([-50, 70]));

test("a bond's cost after tax exports its rate", async () => {
  const { Sheets } = read(await exported("/rate bond price=100 coupon=8% years=5 tax=25%"));
  const values = Object.values(Sheets).flatMap((sheet) => cellsOf(sheet).map(({ v }) => v));
  expect(values).toContainEqual(expect.closeTo(0.06, 9));
});

/** The Summary's rows as they are shown, by label. */
async function shownSummary(line) {
  const { Summary } = read(await exported(line)).Sheets;
  return Object.fromEntries(utils.sheet_to_json(Summary, { header: 1, raw: false }).filter(({ length }) => length > 1));
}

test("a workbook says when it was exported, and in what currency", async () => {
  const bytes = await writeResultWorkbook(resultOf("/npv £100 120 @5%"), new Date("2031-03-04T12:00Z"));
  expect(read(bytes).Sheets.Summary.A2.v).toMatch(/^Exported 2031-03-04\. Amounts are in £\./);
});

test.each([
  ["/npv £1.2m 350k x8 @8.5%", { NPV: "£773,714", Outlay: "£1,200,000", "Discount rate": "8.50%" }],
  ["/npv CHF 100 99 @0%", { NPV: "-CHF 1.00" }],
  ["/npv $20000.55 30k @8.125%", { Outlay: "$20,000.55", "Discount rate": "8.125%" }],
  ["/npv 9 years=2 @5% units=60k price=0.035 revenue: (units*price)", { Units: "60,000", Price: "0.035" }],
])("numbers have the currency, and hide no digit that was typed: %s", async (line, shown) =>
  expect(await shownSummary(line)).toMatchObject(shown),
);

test("a figure typed into a formula is a labelled input, which the formula refers to", async () => {
  const line =
    "/npv 100 years=2 @5% churn=3% users=(prev(users,70)*(1-churn)) revenue: (round(users,2)*8) cost: (5%*revenue)";
  const shown = await shownSummary(line);
  expect(Object.entries(shown).filter(([label]) => label.includes(":"))).toEqual([
    ["Users: starting value", "70"],
    ["Revenue: multiplier", "8"],
    ["Cost: share of revenue", "5.00%"],
  ]);
  const formulas = cellsOf(read(await exported(line)).Sheets["Cash flows"]).map(({ f }) => f);
  expect(formulas.join(" ")).not.toMatch(/0\.05|\b70\b|\*8\b/);
});

test("a wide sheet prints across several pages, each with the periods", async () => {
  const files = unzipSync(await exported(FINANCED[2]));
  expect(Number(/fitToWidth="(\d+)"/.exec(strFromU8(files["xl/worksheets/sheet2.xml"]))[1])).toBeGreaterThan(2);
  expect(strFromU8(files["xl/workbook.xml"])).toContain(`localSheetId="1">'Cash flows'!$A:$A,'Cash flows'!$1:$1`);
});
