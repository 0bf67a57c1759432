import { describe, expect, test } from "vitest";
import { followUpBook } from "../../src/follow-up/workbook/follow-up-book.js";
import { attempt } from "../../src/request/refusal.js";
import { readSpreadsheet } from "../../src/sheets/spreadsheet-file.js";
import { bringToLife } from "../../src/workbook/reading/bring-to-life.js";
import { BARRELS, brewery, breweryFile } from "../support/brewery.js";
import { formula, workbook } from "../support/workbooks.js";

const live = bringToLife(readSpreadsheet(breweryFile()));
const follow = (...replies) => attempt(() => followUpBook(live, { steps: [{ line: "/npv workbook" }], replies }));
const times = (factor) => BARRELS.map((each) => each * factor);

test.each([
  [["what if the price is 22?"], { price: 22 }],
  [["prices 10% lower"], { price: 27 }],
  [["malt costs go up by 2"], { cost: 14 }],
  [["at 12%"], { rate: 0.12 }],
  [["price growth 5%"], { growth: 0.05 }],
  [["price growth 0.9"], { growth: 0.009 }],
  [["kit cost 1m"], { kit: -1e6 }],
  [["kit cost 10% higher"], { kit: -660_000 }],
  [["barrels down 20%"], { barrels: times(0.8) }],
  [["revenue 10% lower"], { salesTimes: 0.9 }],
  [["price 22 and tax rate 30%"], { price: 22, tax: 0.3 }],
  [["price 22", "barrels down 20%", "undo"], { price: 22 }],
  [["price 22", "malt cost 10", "put the price back"], { cost: 10 }],
  [["price 22", "sorry, I meant 23"], { price: 23 }],
  [["price=22", "scenario=3"], { price: 22, scenario: 3 }],
  [["price 22", "start over"], {}],
])("%j is sure", (replies, changes) => {
  const { result, toCheck, message } = follow(...replies);
  expect({ value: result?.value, toCheck, message }).toEqual({ value: expect.closeTo(brewery(changes).npv, 5) });
});

test.each([
  ["price growth 5% a year", { growth: 0.05 }, /growth in each period/],
  ["malt is 10", { cost: 10 }, /took that for “Malt cost”/],
  ["barrels 25,000", { barrels: [25_000, 25_000, 25_000] }, /every cell/],
  ["price 25 a month", { price: 25 }, /cannot tell whether/],
])("%s is to be checked", (reply, changes, reason) => {
  const { result, toCheck } = follow(reply);
  expect(result.value).toBeCloseTo(brewery(changes).npv, 5);
  expect(toCheck.join(" ")).toMatch(reason);
});

test("it leads with the cell, and the figures before and after", () => {
  const [was, is] = [brewery().npv, brewery({ price: 22 }).npv].map((value) =>
    Math.round(Math.abs(value)).toLocaleString("en"),
  );
  expect(follow("price 22").followUp.lead).toMatch(
    new RegExp(`^Price \\(Inputs!C2\\) 30 → 22\\. NPV ${was} → −${is}\\. IRR `),
  );
});

test("a reply may solve, for the NPV or the IRR, or give a range", () => {
  expect(brewery({ price: follow("how low can the price go?").result.solved.value }).npv).toBeCloseTo(0, 4);
  expect(brewery({ price: follow("what price gives an IRR of 20%?").result.solved.value }).irr).toBeCloseTo(0.2, 7);
  expect(follow("what if the price is 26..34?").result.simulation.inputs[0].range).toEqual({ low: 26, high: 34 });
  expect(follow("what matters most?").followUp.answer).toMatch(/^What moves it most is Price \(Inputs!C2\)/);
});

test("words that fit two labels are answered with both", () =>
  expect(follow("cost=10").message).toMatch(/Did you mean “Malt cost, Inputs!C3” or “Kit cost, Inputs!C4”/));

test("what the workbook has no cell for is not answered", () => {
  for (const reply of ["wages 10% higher", "add 50k in year 2", "price 22 in year 3"])
    expect([reply, follow(reply).code]).toEqual([reply, "unclear-change"]);
});

describe("labels and units as workbooks have them", () => {
  const sheet = [
    ["Growth rate", { t: "n", v: 0.02, z: "0%" }],
    ["WACC", { t: "n", v: 0.1, z: "0%" }],
    ["Free cash flow", 100],
    ["G&A", 20],
    ["Monthly rent", 1],
    ["Net debt", 250],
    ["Shares outstanding", 10],
    ["Scenario", "Base"],
    ["Enterprise value", formula('(B3*IF(B8="Downside",0.5,1)-B4-12*B5)/(B2-B1)', 850)],
    ["Value per share", formula("(B9-B6)/B7", 60)],
  ];
  const book = bringToLife(readSpreadsheet(workbook({ Model: sheet })));
  const ask = (reply) => followUpBook(book, { steps: [{ line: "/npv workbook" }], replies: [reply] });
  test.each([
    ["growth rate 5%", (68 / 0.05 - 250) / 10, false],
    ["cut G&A by 10%", (70 / 0.08 - 250) / 10, false],
    ["FCF 10% lower", (58 / 0.08 - 250) / 10, false],
    ["run the downside", (18 / 0.08 - 250) / 10, false],
    ["monthly rent is 24 a year", (56 / 0.08 - 250) / 10, false],
    ["net debt 400m", 45, true],
    ["net debt down by 50m", 65, true],
  ])("%s", (reply, value, isToCheck) => {
    const { result, toCheck } = ask(reply);
    expect([result.value, toCheck !== undefined]).toEqual([expect.closeTo(value, 9), isToCheck]);
  });
  test("a scenario is picked only by a reply that says nothing else", () =>
    expect(() => ask("what if the downside is worse")).toThrow(/could not tell/));
  test.each(["what WACC gives 43 a share?", "what WACC gives value per share of 43?"])("%s", (reply) =>
    expect(ask(reply).result.solved.value).toBeCloseTo(0.12, 9),
  );
});
