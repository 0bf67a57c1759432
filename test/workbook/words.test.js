import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { workbookJson } from "../../src/report/workbook/json.js";
import { workbookReport } from "../../src/report/workbook/workbook-report.js";
import { attempt } from "../../src/request/refusal.js";
import { readSpreadsheet } from "../../src/sheets/spreadsheet-file.js";
import { bringToLife } from "../../src/workbook/reading/bring-to-life.js";
import { resolveBook } from "../../src/workbook/resolve.js";
import { BARRELS, brewery, breweryFile } from "../support/brewery.js";
import { hurdle, scratchFolder } from "../support/program.js";
import { formula, workbook } from "../support/workbooks.js";

const liveOf = (bytes, wanted) => JSON.parse(JSON.stringify(bringToLife(readSpreadsheet(bytes), wanted)));
const live = liveOf(breweryFile());
const json = (words, book = live) => workbookJson(resolveBook(book, `workbook ${words}`));
const refusal = (words, book = live) => attempt(() => resolveBook(book, `workbook ${words}`)).data;
const codes = ({ notes }) => notes.map(({ code }) => code);
const near = (value) => expect.closeTo(value, 5);

test("with no words: the NPV, the other outputs, and the inputs by how much they matter", () => {
  const result = json("");
  expect(result.output).toEqual({
    cell: "Cash model!B7",
    label: "NPV",
    saved: near(brewery().npv),
    value: near(brewery().npv),
  });
  expect(result.outputs.map(({ label }) => label)).toEqual(["NPV", "IRR"]);
  expect(result.inputs.slice(0, 2)).toEqual([
    { cell: "Inputs!C2", label: "Price", value: 30 },
    { cell: "Cash model!C2:E2", label: "Barrels", value: BARRELS },
  ]);
  expect(codes(result)).toEqual(["workbook-proved"]);
});

test("only what the outputs rest on is kept", () => {
  expect(JSON.stringify(live)).not.toMatch(/Payroll|salary|87654/);
});

describe("a change gives what the plain loop gives, and its canonical words give the same again", () => {
  test.each([
    ["price=22", { price: 22 }],
    ["PRICE = $22.50", { price: 22.5 }],
    ['"Inputs!C2"=22 malt cost=10', { price: 22, cost: 10 }],
    ["malt=10", { cost: 10 }],
    ["hurdle=12%", { rate: 0.12 }],
    ['"Discount rate"=12', { rate: 0.12 }],
    ["price growth+=1%", { growth: 0.04 }],
    ["barrels*=0.9", { barrels: BARRELS.map((each) => 0.9 * each) }],
    ["barrels*=110%", { barrels: BARRELS.map((each) => 1.1 * each) }],
    ["barrels-=1k", { barrels: BARRELS.map((each) => each - 1000) }],
    ["barrels=25k", { barrels: [25_000, 25_000, 25_000] }],
    ['"Cash model!D2"=0', { barrels: [20_000, 0, 30_000] }],
    ["scenario=3", { scenario: 3 }],
    ["kit cost=1m", { kit: -1e6 }],
    ["kit cost=-1m", { kit: -1e6 }],
    ["kit cost=+1m", { kit: 1e6 }],
    ["kit cost+=100k", { kit: -7e5 }],
    ["kit cost-=100k", { kit: -5e5 }],
    ["revenue*=0.9 price=20", { price: 20, salesTimes: 0.9 }],
  ])("%s", (words, changes) => {
    const result = json(words);
    expect(result.output.value).toEqual(near(brewery(changes).npv));
    expect(result.output.saved).toEqual(near(brewery().npv));
    expect(workbookJson(resolveBook(live, result.line))).toMatchObject({ line: result.line, output: result.output });
  });
});

test("what could mislead is said", () => {
  expect(codes(json("revenue*=0.9 price=20")).filter((code) => /formula|effect/.test(code))).toEqual([
    "formula-replaced",
  ]);
  expect(codes(json("kit cost=1m"))).toContain("sign-kept");
  expect(codes(json("kit cost=900"))).toContain("far-from-workbook");
  expect(codes(json("output=IRR hurdle=5%"))).toContain("no-effect");
});

test("goal seek", () => {
  // NPV is linear in the price, and in a factor on the barrels.
  const [atZero, atOne] = [0, 1].map((price) => brewery({ price }).npv);
  expect(json("price=?").solved.value).toEqual(near(atZero / (atZero - atOne)));
  expect(json("price=? target=100k").solved.value).toEqual(near((1e5 - atZero) / (atOne - atZero)));
  expect(json("barrels=?").solved).toMatchObject({ isFactor: true, value: near(6e5 / (brewery().npv + 6e5)) });
  expect(json("hurdle=?").solved.value).toEqual(near(brewery().irr));
  const { solved } = json("output=IRR price=? target=20%");
  expect(brewery({ price: solved.value }).irr).toEqual(near(0.2));
  expect(refusal("output=IRR hurdle=?").message).toMatch(/does not change “IRR”/);
});

test.each([
  [0.12, 0.1],
  [0.18, 0.2],
])("of two solutions, goal seek gives the one nearer to the workbook's %d", (rate, nearer) => {
  // −100 + 230 / (1 + r) − 132 / (1 + r)² is zero at 10% and at 20%.
  const npv = formula("-100+230/(1+B1)-132/(1+B1)^2", -100 + 230 / (1 + rate) - 132 / (1 + rate) ** 2);
  const book = liveOf(
    workbook({
      Model: [
        ["Discount rate", rate],
        ["NPV", npv],
      ],
    }),
  );
  expect(json("discount rate=?", book).solved.value).toEqual(near(nearer));
});

test.each([
  ["2%", 0.03],
  ["1%", 0.011],
])("sensitivity moves a rate by a point, or by a tenth of itself under 1.5 percent: %s", (rate, growth) => {
  const { inputs } = json(`price growth=${rate} sensitivity`).sensitivity;
  expect(inputs.find(({ name }) => name === "Price growth").valueAtHigh).toEqual(near(brewery({ growth }).npv));
});

test("sensitivity moves amounts and rates, and neither a selector nor the years", () => {
  const { inputs, twoWay } = json("sensitivity").sensitivity;
  expect(inputs.map(({ name }) => name).sort()).toEqual([
    "Barrels",
    "Discount rate",
    "Kit cost",
    "Malt cost",
    "Price",
    "Price growth",
    "Tax rate",
  ]);
  expect(inputs[0]).toMatchObject({
    valueAtLow: near(brewery({ price: 27 }).npv),
    valueAtHigh: near(brewery({ price: 33 }).npv),
  });
  expect(brewery({ price: inputs[0].breakEven }).npv).toEqual(near(0));
  expect(inputs.find(({ name }) => name === "Tax rate").valueAtHigh).toEqual(near(brewery({ tax: 0.26 }).npv));
  expect(twoWay.values[0][4]).toEqual(near(brewery({ rate: 0.08, price: 36 }).npv));
});

test("a range is simulated, for an NPV and for an IRR", () => {
  for (const [words, field] of [
    ["", "npv"],
    ["output=IRR", "irr"],
  ]) {
    const { simulation } = json(`${words} price=26..34 trials=20000`);
    const [low, middle, high] = [26, 30, 34].map((price) => brewery({ price })[field]);
    const found = [simulation.p5 - low, simulation.median - middle, simulation.p95 - high];
    expect(Math.max(...found.map(Math.abs))).toBeLessThan((high - low) / 60);
  }
  const { body } = workbookReport(resolveBook(live, "workbook output=IRR price=26..34 trials=500"));
  expect(JSON.stringify(body)).toMatch(/IRR is between −?[\d.]+% \(5th/);
});

test("a large workbook runs fewer trials, and says so", () => {
  const column = Array.from({ length: 20_000 }, () => [null, 1]);
  const sum = formula("B1*SUM(B3:B20002)/(1+0.1)", (2 * 20_000) / 1.1);
  const result = json(
    "price=1..3 trials=1000000",
    liveOf(workbook({ Model: [["Price", 2], ["NPV", sum], ...column] })),
  );
  expect(result.simulation.trials).toBeLessThan(10_000);
  expect(codes(result)).toContain("fewer-trials");
});

test.each([
  ["cost=10", "ambiguous-input", /More than one/, ['workbook "Malt cost"=10', 'workbook "Kit cost"=-10']],
  ["growth*=2 prise=3", "unknown-input", /“growth”|“prise”/],
  ["prise=22", "unknown-input", /“prise”/, ['workbook "Price"=22']],
  ['"Payroll!B1"=1', "unknown-input", /No result rests on/],
  ["scenario=1..3", "bad-range", /picks or counts/],
  ["scenario=4", "no-value", /#VALUE!/],
  ["price=10%", "unexpected-percentage", /plain number/],
  ["price=? malt=?", "two-unknowns", /one input/],
  ["target=5", "conflict", /needs an input/],
  ["make it better", "unknown-word", /price=22/],
])("%s is refused", (words, code, message, lines) => {
  const refused = refusal(words);
  expect(refused).toMatchObject({ code, message: expect.stringMatching(message) });
  if (lines) expect(refused.offers.map(({ line }) => line)).toEqual(lines);
});

describe("the output", () => {
  const options = workbook({
    Model: [
      [null, "Lease", "Buy"],
      ["Saving", 110, 220],
      ["NPV", formula("B2/(1+0.1)", 100), formula("C2/(1+0.1)", 200)],
      ["Doubled", formula("B3*2", 200)],
    ],
  });
  test("is asked about where two are as likely", () => {
    const { code, offers } = refusal("", liveOf(options));
    expect([code, offers.map(({ label, outcome }) => `${label}: ${outcome}`)]).toEqual([
      "ambiguous-output",
      ["NPV (Lease): 100", "NPV (Buy): 200"],
    ]);
    expect(json('output="Model!C3" "Saving (Buy)"=330', liveOf(options)).output.value).toEqual(near(300));
  });
  test("may be any formula, by its label or its cell", () => {
    for (const name of ["doubled", "Model!B4"])
      expect(json(`output="${name}" B2=55`, liveOf(options, name)).output.value).toEqual(near(100));
    expect(() => liveOf(options, "Model!B2")).toThrow(/holds no formula/);
  });
});

test("periods that run down make one input of a column, and a rate in percent is typed as a rate", () => {
  const rows = [
    ["Rate (%)", 10],
    [],
    ["Year", "Saving"],
    [1, 110],
    [2, 121],
    [3, 266.2],
    ["NPV", formula("NPV(B1/100,B4:B6)", 400)],
  ];
  const book = liveOf(workbook({ Model: rows }));
  expect(json("saving*=2", book).output.value).toEqual(near(800));
  expect(json("rate*=2", book).output.value).toEqual(near(110 / 1.2 + 121 / 1.44 + 266.2 / 1.728));
  expect(json("rate=0%", book).output.value).toEqual(near(497.2));
  expect(json("rate=100%", book).output.value).toEqual(near(110 / 2 + 121 / 4 + 266.2 / 8));
});

describe("the command line", () => {
  const cwd = scratchFolder();
  const run = (bytes, ...words) => {
    writeFileSync(join(cwd, "model.xlsx"), bytes);
    return JSON.parse(hurdle([...words, "--file", "model.xlsx", "--json"], { cwd }).stdout);
  };
  test("takes names whose quotes the shell removed", () => {
    const { output } = run(breweryFile(), "workbook", "output=Cash model!B8", "Malt cost=10");
    expect(output.value).toEqual(near(brewery({ cost: 10 }).irr));
  });
  test("a follow-up on a card of flows changes the cells, at the card's rate", () => {
    const { output } = run(breweryFile(), "npv", "@8%", "--then", "what if the price is 22?");
    expect(output.value).toEqual(near(brewery({ price: 22, rate: 0.08 }).npv));
  });
  test("a workbook that is not live names the cell, gives its flows' card, and takes no change", () => {
    const stale = breweryFile({ edit: ({ Sheets }) => Object.assign(Sheets.Inputs.C2, { v: 31 }) });
    const { npv, notes } = run(stale, "workbook");
    expect(npv).toEqual(near(brewery().npv));
    expect(notes.find(({ code }) => code === "table-not-live").text).toMatch(
      /Cash model!C4 was saved as 600,000, but its formula gives me 620,000/,
    );
    expect(run(stale, "workbook", "price=22").error.code).toBe("not-live");
  });
});
