import { expect, test } from "vitest";
import { annuity, codes, expectClose, json, refusal, withTable } from "../support/answers.js";

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join(" ");

test("the canonical line has a statement to a row", () =>
  expect(
    json("/npv $1,000 Sales: (Units x price) @5% units=60,000 +4% years=2 price=3 cost old stock: -9 in year 2").line,
  ).toBe('$1000 years=2 @5%\nunits=60k +4%\nprice=3\nsales: (units*price)\ncost "old stock": 9 in year 2'));

test.each([
  ["revenue: (units*9)", "unknown-name", /“revenue” uses “units”/],
  ["revenue: 30 salvge=5", "unknown-option", /salvge.*salvage/],
  ["price=4 revenue: 30", "unknown-option", /price=4.*No line's formula uses it/],
  ["a=(b+1) b=(a*2) revenue: (a)", "circle", /“a” needs “b” needs “a”/],
  ["revenue: (100-cost) cost: (revenue/2)", "circle", /“revenue” needs “cost”/],
  ["left=(3-t) revenue fees: (10/left)", "no-value", /“fees” has no value in year 3/],
  ["n=(9/(t-2)) revenue: (n)", "no-value", /“n” has no value in year 2/],
  ["n=(prev(n,10)^9) revenue: (n)", "too-large", /“n”.*year 2/],
  ["cost refit: 9 in year 6", "outruns-life", /refit.*year 6.*year 5/],
  ["wages: 20 revenue: 60", "unknown-kind", /money in or out/],
  ["cost: 5 -3", "mixed-signs", /only some/],
  ["cost a: 1 cost a: 2", "repeated", /second “a”/],
  ["t=4 revenue: (t)", "bad-name", /keep for themselves/],
  ["revenue: (sqrt(4))", "bad-arithmetic", /sqrt/],
  ["price=30 revenue: (price+10%)", "ambiguous-arithmetic", /percentage/],
  ["revenue: 5 in month 3", "bad-timing", /months/],
  ["a=1..2 b=3 corr(a,b)=0.5 revenue: (a*b)", "bad-correlation", /“b”.*not uncertain/],
  [
    "a=1..2 b=1..2 c=1..2 corr(a,b)=0.9 corr(b,c)=0.9 corr(a,c)=-0.9 revenue: (a+b+c)",
    "bad-correlation",
    /hold together/,
  ],
  [many(101, (index) => `cost c${index}: 1`), "too-many-statements", /100/],
])("%s is refused by name", (model, code, words) =>
  expect(refusal(`/npv 100 years=5 @10% ${model}`)).toMatchObject({ code, message: expect.stringMatching(words) }),
);

test("a model needs a life, and holds 200,000 values", () => {
  expect(refusal("/npv 100 revenue: 30 @5%")).toMatchObject({ code: "missing-life", missing: "life" });
  expect(refusal(`/npv 1 years=9000 @5% ${many(30, (index) => `cost c${index}: 1`)}`).code).toBe("too-many-values");
});

test.each([
  ["/npv 100 years=2 @5% units=3 revenue: units*9", "revenue: (units*9)"],
  ["/npv 100 years=2 @5% units=3 revenue: (unit*9)", "revenue: (units*9)"],
  ["/npv 100 years=2 @5% revnue: 60", "revenue: 60"],
  ["/npv 100 years=3 @5% units=10 20 30 revenue: (units*8)", "units=[10 20 30]"],
  ["/npv 100 years=2 @5% revenue: 90 cost wages: 50 + 10", "wages: (50 + 10)"],
  ["/npv 100 years=2 @5% revenue: 90 cost cogs: 40% of sales", "cogs: (40%*revenue)"],
  ["/npv 100 years=2 @5% revenue: 90 cost: 20%", "cost: (20%*revenue)"],
  ["/npv 100 @5% revenue: 90 in years 3-5 +5%", "90 +5% in years 3-5"],
  ["/npv 100 years=2 @5% revenue: 90 growing 5%", "90 +5%"],
  ["/npv 100 years=2 @5% rate=5 hours=20 revenue: (rate*hours)", "rate_1=5 hours=20 revenue: (rate_1*hours)"],
  ["/npv 100 years=2 @5% p=? revenue: (20*p)", "p_1=? revenue: (20*p_1)"],
])("%s is mended", (line, fix) => expect(refusal(line).fix).toContain(fix));

test.each([
  ["/npv 200 180 x2 +4% -72 x2 +6% @0%", "side-by-side", -200 + 180 * 2.04 - 72 * 2.06],
  [
    "/npv -500 x2 400 x2 @10% tax=25% depreciation=straight",
    "later-capex",
    -500 + (-500 + 125 / 3) / 1.1 + ((300 + 125 / 3 + 125 / 2) * annuity(0.1, 2)) / 1.1,
  ],
  ["/npv -100 x3 @10% tax=30%", "rent-from-today", -70 * (1 + annuity(0.1, 2))],
  ["/npv years=2 @0% outlay: -90 inflow: +70", "untimed-line", 50],
  ["/npv 100 years=2 @0% revenue: 90 sales commission: 5", "label-direction", 70],
  ["/npv 100 years=2 @0% revenue: 90 cost savings: 5", "label-direction", 90],
  ["/npv years=3 @10% cost machine: 500 revenue: 300", "untimed-line", -500 + 300 * annuity(0.1, 3)],
])("%s raises %s", (line, code, npv) => {
  const offer = json(line).notes.find((note) => note.code === code);
  expectClose(json(`/npv ${offer.line}`).npv, npv);
});

test.each([
  ["a model", "# Plan\n100 years=2\nprice=6  # each\nrevenue: (price*10)\n", "/npv @10%"],
  ["Windows's text", Buffer.from("\ufeff/npv 100 years=2 @10%\r\nrevenue:\t60\r\n", "utf16le"), "/npv"],
  ["lines, with the outlay typed", "revenue: 60 x2", "/npv 100 @10%"],
  ["a plain line", "100 60 x2 @10%", "/npv"],
  [
    "a table with labels like those of lines",
    "Year,0,1,2\nRevenue:,0,70,70\nCosts:,-100,-10,-10\nNet,-100,60,60",
    "/npv @10%",
  ],
])("a file may hold %s", async (_, file, line) =>
  expectClose((await withTable(file, line)).npv, -100 + 60 * annuity(0.1, 2)),
);

test("a label may have several words", () => {
  const { npv, lines, notes } = json("/npv 100 years=2 @0% rental income: 90 fixed cost: 10 cost of sales: 5");
  expect([npv, lines.slice(-3).map(({ name }) => name), notes]).toEqual([
    50,
    ["rental income", "fixed cost", "cost of sales"],
    [],
  ]);
  expect(refusal("/npv 100 years=2 @0% revenue: 90 lost revenue: 10").offers).toHaveLength(2);
});

test.each([
  ["life-from-one-off", "revenue: 60 cost fix: 5 in year 3"],
  ["line-stops", "years=5 revenue: 90 cost: 5 6"],
  ["not-cash-line", "years=5 revenue: 90 cost depreciation: 20"],
  ["terminal-lines", "years=5 tv=1% revenue: 90 capex: 50 every 5 years"],
  ["terminal-lines", "years=5 tv=1% revenue: 90 revenue bonus: 50 in year 5 cost: (10%*revenue)"],
  ["empty-line", "years=5 revenue: 90 cost: (max(revenue-100, 0))"],
])("%s warns of %s", (code, model) => expect(codes(`/npv 100 @10% ${model}`)).toContain(code));
