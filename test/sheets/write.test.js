import { read, utils } from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { workbookOf } from "../../src/sheets/write/index.js";
import { amounts, expectClose, json, resultOf, withTable } from "../support/answers.js";
import { CONVENTIONS } from "../support/exports.js";

const exported = (line) => workbookOf(resultOf(line));
const cellsOf = (sheet) => Object.entries(sheet).flatMap(([address, cell]) => (address.startsWith("!") ? [] : [cell]));

test("results are formulas with stored values, and today's flow stays outside NPV()", async () => {
  const bytes = await exported(CONVENTIONS[0]);
  const { Summary, "Cash flows": flows } = read(bytes, { cellNF: true }).Sheets;
  expect(Summary.A1).toMatchObject({ t: "s", v: "=1+1" });
  expect(Summary.A1.f).toBeUndefined();
  expect(Summary.B5).toMatchObject({
    f: expect.stringMatching(/^'Cash flows'!\$D\$2\+NPV\(B\d+,'Cash flows'!\$D\$3:\$D\$10\)$/),
    w: "773,714.04",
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
