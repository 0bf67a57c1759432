import { describe, expect, test } from "vitest";
import { areaAt } from "../../src/formulas/address.js";
import { Calculation } from "../../src/formulas/calculation.js";
import { Graph } from "../../src/formulas/graph.js";
import { forEachCell } from "../../src/formulas/spreadsheet.js";
import { audit } from "../../src/workbook/audit/audit.js";
import { bringToLife } from "../../src/workbook/reading/bring-to-life.js";

/** Sheets are rows of cells, in which text that starts with "=" is a formula. Each formula's value is saved. */
function workbook(sheets) {
  const cell = (typed) => (/^=/.test(typed) ? { formula: typed.slice(1) } : { value: typed });
  const book = {
    sheets: Object.entries(sheets).map(([name, rows]) => ({
      name,
      rows: rows.map((row) => row.map((typed) => (typed === null ? undefined : cell(typed)))),
    })),
    names: [],
    tables: [],
  };
  const formulas = [];
  forEachCell(book, undefined, (saved, address) => saved.formula && formulas.push([saved, address]));
  const areas = formulas.map(([, address]) => areaAt(address));
  const calculation = new Calculation(new Graph(book), areas);
  calculation.recalculate();
  for (const [saved, address] of formulas) saved.value = calculation.cells.get(address);
  return book;
}

const findingsIn = (sheets) => bringToLife(workbook(sheets)).findings;
/** A formula for each of the columns, with "#" for its own. */
const across = (formula, columns = "BCDEF") => [...columns].map((column) => formula.replaceAll("#", column));
const worth = (flows, rate = 0.1) => flows.reduce((total, flow, at) => total + flow / (1 + rate) ** (at + 1), 0);

function expectOne(findings, code, corrected) {
  expect(findings.map((finding) => finding.code)).toEqual([code]);
  if (corrected === undefined) expect(findings[0].corrected).toBeUndefined();
  else expect(findings[0].corrected).toBeCloseTo(corrected, 5);
}

const FLOWS = [300, 400, 500, 600];
const NPV = worth(FLOWS) - 1000;
/** The rows that follow start at row 6. */
const project = (rows, outlay = -1000) => ({
  Model: [
    ["Rate", 0.1],
    ["Year", 0, 1, 2, 3, 4],
    ["Cash", outlay, ...FLOWS],
    ["Factor", ...across("=1/(1+$B$1)^#2")],
    ["Worth", ...across("=#3*#4")],
    ...rows,
  ],
});

describe("an omitted outlay", () => {
  test.each([
    "=NPV(B1,C3:F3)",
    "=SUM(C5:F5)",
    "=XNPV(B1,C3:F3,{365,730,1095,1460})/1.1",
    "=SUMPRODUCT(C3:F3,C4:F4)",
    "=SUMPRODUCT(C3:F3/(1+B1)^C2:F2)",
    "=C3/1.1+D3/1.1^2+E3/1.1^3+F3/1.1^4",
  ])("is found in %s, whatever its sign", (formula) => {
    for (const outlay of [-1000, 1000])
      expectOne(findingsIn(project([["NPV", formula]], outlay)), "outlay-omitted", NPV);
  });

  test("is found with periods down, and told with both figures", () => {
    const rows = [-400, 35, 50, 70, 120].map((flow, period) => [period, flow]);
    const [{ text, cell }] = findingsIn({ Hoja: [["Semestre", "Caja"], ...rows, [], ["Van", "=NPV(0.1,B3:B6)"]] });
    expect(cell).toBe("Hoja!B8");
    expect(text).toBe(
      "The NPV leaves out the outlay of 400 in “Caja” (Hoja!B2). With it, “Van” (Hoja!B8) would be −192.31, not 207.69.",
    );
  });

  test("is found where the flows grow from one another in the NPV's own column", () => {
    const rows = [-500, 100, "=B2*1.05", "=B3*1.05", "=B4*1.05"].map((flow, period) => [period, flow]);
    const right = (100 * (1 - (1.05 / 1.1) ** 4)) / 0.05 - 500;
    expectOne(findingsIn({ Plan: [...rows, ["NPV", "=NPV(0.1,B2:B5)"]] }), "outlay-omitted", right);
  });

  test("is found by its label, and is then no dead input too", () => {
    const Inputs = [
      ["Rate", 0.1],
      ["Initial investment", 1000],
    ];
    const Model = [["Cash", ...FLOWS], [], ["NPV", "=NPV(Inputs!B1,B1:E1)"]];
    expectOne(findingsIn({ Inputs, Model }), "outlay-omitted", NPV);
  });

  test.each([
    ["it is added", [["NPV", "=B3+NPV(B1,C3:F3)"]]],
    ["it is taken from another cell", [["Kit", 1000], [], ["NPV", "=NPV(B1,C3:F3)-B6"]]],
    ["a later cell takes it", [["NPV", "=NPV(B1,C3:F3)"], [], ["Gain", "=B6+B3"]]],
    ["the label says inflows", [["NPV of inflows", "=NPV(B1,C3:F3)"], [], ["Index", "=-B6/B3"]]],
  ])("is not found where %s", (_, rows) => expect(findingsIn(project(rows))).toEqual([]));

  test("is not last year's flow", () => expect(findingsIn(project([["NPV", "=SUM(C5:F5)"]], 280))).toEqual([]));
});

describe("a terminal value", () => {
  const GORDON = (600 * 1.02) / 0.08;
  const valued = (terminal) => worth(FLOWS) + terminal / 1.1 ** 4;
  /** The end value is in B7, and the output in B8. */
  const firm = (end, value) =>
    project(
      [
        ["Growth", 0.02],
        ["Afterwards", end],
        ["Enterprise value", value],
      ],
      null,
    );
  const check = (end, value) => findingsIn(firm(end, value)).filter(({ code }) => code !== "dead-input");

  test.each([
    ["=F3*(1+B6)/(B1-B6)", "=NPV(B1,C3:F3)+B7", GORDON],
    ["=F3*(1+B6)/(B1-B6)", "=SUM(C5:F5,B7)", GORDON],
    ["=F3*(1+B6)", "=SUM(C5:F5)+B7/(B1-B6)", GORDON],
    [null, "=NPV(B1,C3:F3)+F3*(1+B6)/(B1-B6)", GORDON],
    ["=8*F3", "=SUMPRODUCT(C3:F3,C4:F4)+B7", 4800],
    [8, "=NPV(B1,C3:F3)+B7*F3", 4800],
  ])("%s is at its face value in %s", (end, value, terminal) =>
    expectOne(check(end, value), "terminal-undiscounted", valued(terminal)),
  );

  test("is corrected through net debt and shares", () => {
    const sheets = firm("=F3*(1+B6)/(B1-B6)", "=SUM(C5:F5)+B7");
    sheets.Model.push(["Value per share", "=(B8-500)/40"]);
    expectOne(findingsIn(sheets), "terminal-undiscounted", (valued(GORDON) - 500) / 40);
  });

  test("may be the average of two", () => {
    const sheets = (value) => {
      const made = firm("=F3*(1+B6)/(B1-B6)", value);
      made.Model.push(["By multiple", "=8*F3"]);
      return made;
    };
    expectOne(findingsIn(sheets("=SUM(C5:F5)+AVERAGE(B7,B9)")), "terminal-undiscounted", valued((GORDON + 4800) / 2));
    expect(findingsIn(sheets("=SUM(C5:F5)+AVERAGE(B7,B9)*F4"))).toEqual([]);
  });

  test("is known by its label where it is typed", () => {
    const rows = (label) => project([[label, 200], [], ["NPV", "=SUM(B5:F5)+B6"]]);
    expectOne(findingsIn(rows("Salvage value")), "terminal-undiscounted", NPV + 200 / 1.1 ** 4);
    expect(findingsIn(rows("Salvage value of old machine"))).toEqual([]);
  });

  test.each([
    ["=F5*(1+B6)/(B1-B6)", "=SUM(C5:F5)+B7*F4"],
    ["=F3*(1+B6)/(B1-B6)*F4", "=SUM(C5:F5)+B7/(1+B1)^4"],
  ])("%s is discounted twice in %s", (end, value) => expectOne(check(end, value), "discounted-twice", valued(GORDON)));

  test.each([
    ["=F3*(1+B6)/(B1-B6)", "=SUM(C5:F5)+B7*F4"],
    ["=F3*(1+B6)/(B1-B6)", "=NPV(B1,C3:E3,F3+B7)"],
    ["=F3*(1+B6)/(B1-B6)", "=NPV(B1,C3:F3)-PV(B1,4,0,B7)"],
    ["=F3*(1+B6)/(B1-B6)/(1+B1)^4", "=NPV(B1,C3:F3)+B7"],
    ["=F3*(1+B6)/((B1-B6)*(1+B1)^4)", "=NPV(B1,C3:F3)+B7"],
    ["=F5*(1+B6)/(B1-B6)", "=SUM(C5:F5)+B7"],
    ["=8*F3*F4", "=SUM(C5:F5)+B7"],
    ["=8*F3/(1+B1)^2", "=SUM(C5:F5)+B7/(1+B1)^2"],
    ["=8*F3", "=B7-500"],
  ])("%s is sound in %s", (end, value) => expect(check(end, value)).toEqual([]));
});

describe("present values", () => {
  test.each(["=B5+NPV(B1,C5:F5)", "=SUMPRODUCT(B5:F5,B4:F4)", "=NPV(B1,B5:F5)"])("are discounted again in %s", (npv) =>
    expectOne(findingsIn(project([["NPV", npv]])), "discounted-twice", NPV),
  );

  test("have no IRR", () => {
    const sheets = project([["NPV", "=SUM(B5:F5)"], [], ["IRR", "=IRR(B5:F5)"]], -worth(FLOWS, 0.25));
    expectOne(findingsIn(sheets), "discounted-twice", 0.25);
  });

  test("are not flows in real terms", () => {
    const real = ["Real", ...across("=#3/1.03^#2")];
    expect(findingsIn(project([real, ["NPV", "=B6+NPV(B1,C6:F6)"], ["IRR", "=IRR(B6:F6)"]]))).toEqual([]);
  });

  test("may be brought back in two legs", () => {
    const rows = [["At year 1", "=NPV(B1,D3:F3)"], [], ["NPV", "=B3+(C3+B6)/(1+B1)"]];
    expect(findingsIn(project(rows))).toEqual([]);
  });
});

describe("a dead input", () => {
  /** The extra assumption is in B4. */
  const shop = (extra, price, more = []) => ({
    Inputs: [["Rate", 0.1], ["Units", 70], ["Kit", 900], extra],
    Model: [
      ["Selling price", null, ...price],
      ["Cash", "=-Inputs!B3", ...across("=#1*Inputs!B2", "CDE")],
      ["NPV", "=B2+NPV(Inputs!B1,C2:E2)"],
      ...more,
    ],
  });
  const PASTED = [24, 24, 24];
  const TYPED = "The model seems to use what is typed in “Selling price” (Model!C1:E1) instead.";

  test.each([
    [["Price", 24], PASTED, TYPED],
    [["Price", 26], PASTED, TYPED],
    [["Preis", 24], PASTED, TYPED],
    [["Uplift", 0.05], [20, 21, 22.05], TYPED],
    [["Uplift", 0.04], [20, "=C1*1.04", "=D1*1.04"], "The same number is typed into the formula in Model!D1."],
    [["Tax rate", 0.25], PASTED, "No calculation uses it."],
  ])("%j is found beside prices of %j", (extra, price, cause) =>
    expect(findingsIn(shop(extra, price))).toEqual([
      { code: "dead-input", cell: "Inputs!B4", text: `Changing “${extra[0]}” (Inputs!B4) moves no result. ${cause}` },
    ]),
  );

  test("is found where its product with a row was pasted", () =>
    expectOne(findingsIn(shop(["Aufschlag", 3], [21, 24, 33], [["Basis", null, 7, 8, 11]])), "dead-input"));

  test("is found where its result was pasted", () =>
    expectOne(findingsIn(shop(["List", 30], PASTED, [["Net selling price", "=Inputs!B4*0.8"]])), "dead-input"));

  test.each([
    [["Last year's price (memo)", 24], []],
    [["Staff", 14], []],
    [["Years of growth", 0.5], [["Selling price, CAGR", "=1.2^Inputs!B4-1"]]],
    [["Interest rate", 0.06], [["Interest", "=Inputs!B4*Inputs!B3"]]],
  ])("%j is unused, and no finding", (extra, more) => {
    const { findings, inputs } = bringToLife(workbook(shop(extra, PASTED, more)));
    expect(findings).toEqual([]);
    expect(inputs.filter(({ nature }) => nature === "unused")).toMatchObject([
      { cell: "Inputs!B4", label: extra[0], values: [extra[1]] },
    ]);
  });

  test("is not a scenario that was not chosen", () =>
    expect(findingsIn(shop(["Low price", 20], across("=CHOOSE(2,Inputs!B4,24)", "CDE")))).toEqual([]));

  test("is told three times at most", () => {
    const sheets = shop(["Price", 24], PASTED);
    sheets.Inputs.push(["Price A", 24], ["Price B", 24], ["Price C", 24]);
    expect(findingsIn(sheets)).toHaveLength(3);
  });
});

test("the audit leaves every cell as it was, errors and circles included", () => {
  const book = workbook(
    project([
      ["Fee", "=0.01*B8"],
      ["Odd", "=1/0"],
      ["NPV", "=SUM(C5:F5)+B6+IFERROR(B7,0)"],
    ]),
  );
  const { outputs, inputs } = bringToLife(book);
  const calculation = new Calculation(new Graph(book), [areaAt(outputs[0].address)]);
  calculation.recalculate();
  const values = () => calculation.cells.grid({ sheet: 0, row: 0, column: 0, rows: 8, columns: 6 }).list();
  const before = values();
  expectOne(audit(calculation, outputs, inputs).findings, "outlay-omitted");
  expect(values()).toEqual(before);
});
