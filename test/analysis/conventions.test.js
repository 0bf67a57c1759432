import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { periodTable } from "../../src/report/periods.js";
import { annuity, expectClose, json, refusal, resultOf, text } from "../support/answers.js";
import { lineOf, mixedModel, valueByLoops } from "../support/conventions.js";

const valueIn = (line) => {
  const { npv, enterpriseValue } = json(line);
  return npv ?? enterpriseValue;
};
/** Amounts are in the hundreds, and losses are followed for a century. */
function expectSame(actual, expected, line) {
  expect(Math.abs(actual - expected), line).toBeLessThan(0.01);
}

test("every convention, with every other, agrees with plain loops", () => {
  fc.assert(
    fc.property(mixedModel, (model) => expectSame(valueIn(lineOf(model)), valueByLoops(model), lineOf(model))),
    { seed: 22, numRuns: 400 },
  );
});

test("a business is worth the same however many years of its steady state are typed out", () => {
  // With no years, `straight` is spread over the forecast, so it is another method in a longer one.
  const steady = mixedModel.filter(({ method, roofMethod }) => ![method, roofMethod].includes("straight"));
  fc.assert(
    fc.property(steady, fc.integer({ min: 1, max: 25 }), (given, more) => {
      const [short, long] = [given.years, given.years + more].map((years) => lineOf({ ...given, ending: "tv", years }));
      expectSame(valueIn(short), valueIn(long), short);
    }),
    { seed: 22, numRuns: 150 },
  );
});

test("at each IRR, a going concern is worth nothing", () => {
  fc.assert(
    fc.property(mixedModel, (given) => {
      const model = { ...given, ending: "tv", valuation: false };
      for (const irr of json(lineOf(model)).irrs.filter((each) => each > 0.12))
        expectSame(valueByLoops({ ...model, rate: irr * 100 }), 0, lineOf(model));
    }),
    { seed: 22, numRuns: 60 },
  );
});

test("an implied growth or multiple gives the same value as the other", () => {
  fc.assert(
    fc.property(mixedModel, (given) => {
      const [growing, sold] = ["tv", "last"].map((ending) => lineOf({ ...given, valuation: true, ending }));
      const [{ impliedMultiple }, { impliedGrowth }] = [json(growing), json(sold)];
      if (impliedMultiple > 0)
        expectSame(valueIn(growing.replace(/tv=\S+/, `exit=${impliedMultiple}x`)), valueIn(growing), growing);
      if (impliedGrowth !== null)
        expectSame(
          valueIn(sold.replace("exit=6x ebitda=last", `tv=${(impliedGrowth * 100).toFixed(12)}%`)),
          valueIn(sold),
          sold,
        );
    }),
    { seed: 22, numRuns: 40 },
  );
});

test("capex that is typed beside a forecast is asked whether it starts with it", () => {
  const { notes } = json("/dcf @10% tv=0% revenue: 1000 1000 1000 capex: 100 100 100");
  expectClose(valueIn(`/dcf ${notes.find(({ code }) => code === "untimed-line").line}`), 9000);
  expect(text("/dcf @10% tv=0% revenue: 1000 x3 capex: 100 x2")).not.toContain("recurring capex");
});

test("a terminal value with nothing to continue, and a ratio that leaves income out, each say so", () => {
  expect(text("/dcf years=1 @10% tv=2% revenue: 1000 in year 1")).toContain("the terminal value is nothing");
  expect(text("/npv 1m years=10 @3.5% benefit: 100k revenue: 200k cost: 150k")).toContain("may disagree with the NPV");
});

describe("closed forms", () => {
  const worth = (flows, times) => flows.reduce((all, flow, at) => all + flow / 1.1 ** times[at], 0);
  const days = 92 / 365;
  test.each([
    [
      "/dcf years=4 @8% tax=30% depreciation=immediate tv=0% revenue: 900k cost: 400k capex: 300k from year 1",
      140e3 / 0.08,
    ],
    ["/npv 1m years=5 @10% tv=3% wc=20% revenue: 1m +3% cost: (85%*revenue)", (150e3 - 6e3) / 0.07 - 1.2e6],
    ["/npv 100 20 x3 @10% tv=0% wc=30", 200 - 130],
    ["/npv 100 years=4 @10% tv=0% income: 15 income grant: 12 until year 4", 150 + 12 * annuity(0.1, 4) - 100],
    [
      "/dcf months=6 monthly @12% apr tax=25% tv=0% depreciation=straight:1 revenue: 100 capex: 20 from month 1",
      (75 - 20) / 0.01 + (0.25 * (20 / 12) * annuity(0.01, 12)) / 0.01,
    ],
    ["/dcf 100 120 @10% tv=2% stub=0.25", worth([25, 120 + (120 * 1.02) / 0.08], [0.25, 1.25])],
    ["/dcf 100 @10% tv=0% stub=0.5 mid", worth([50, 100 * 11], [0.25, 1])],
    ["/dcf 100 120 @10% mid as-of=2026-09-30", worth([100 * days, 120], [days / 2, days + 0.5])],
    ["/dcf 100 120 @10% as-of=2027-03-30 year-end=06-30", worth([100 * days, 120], [days, days + 1])],
    ["/dcf 100 120 @10% as-of=2026-12-31", worth([100, 120], [1, 2])],
    ["/npv years=2 @10% tax=30% tax-lag=1 cost rent: 20 in advance", worth([-20, -20, 6, 6], [0, 1, 2, 3])],
    ["/npv years=2 @10% fx=(2+t) capex: (10*fx) income: (10*fx)", worth([-20, 30, 40], [0, 1, 2])],
    [
      "/dcf months=24 quarterly @10% exit=2x ebitda=last revenue: 10 x4 20 x4",
      worth(
        [10, 10, 10, 10, 20, 20, 20, 180],
        [1, 2, 3, 4, 5, 6, 7, 8].map((each) => each / 4),
      ),
    ],
  ])("%s", (line, expected) => expectClose(valueIn(line), expected));

  test("a stub's IRR is on its own timing", () => expectClose(json("/irr 100 420 stub=0.25").irrs, [1.05 ** 4 - 1]));

  test("what arrives at the end counts at the end, for payback", () => {
    expect(json("/npv 1m 0 x5 sale=1.8m @10%").payback).toBe(5);
    expectClose(json("/npv 100 40 x3 sale=500 @10%").payback, 2.5);
  });

  test("benefits are set against the outlay and the costs", () => {
    const { benefitCostRatio } = json("/npv 1000 years=10 @10% benefit: 260 cost: 40");
    expectClose(benefitCostRatio, (260 * annuity(0.1, 10)) / (1000 + 40 * annuity(0.1, 10)));
  });
});

test.each([
  ["/dcf 100 120 @10% stub=1.5", /a share of a period/],
  ["/dcf 100 120 @10% as-of=30/09/2026", /year first/],
  ["/dcf 100 120 @10% as-of=2026-09-30 stub=0.5", /Keep one/],
  ["/dcf 100 120 @10% year-end=06-30", /needs the date/],
  ["/dcf 100 x24 monthly @10% as-of=2026-09-30", /use `stub=`/],
  ["/npv 100 60 60 @10% stub=0.5 loan(amount=50 rate=5%)", /whole periods/],
  ["/dcf 400 @10% tv=0% real-flows inflation=5% stub=0.25 mid", /Forecast a second one/],
  ["/dcf years=2 @10% wc=50 revenue: 100", /share of revenue/],
  ["/npv years=2 @10% capex: 100 written-off=never revenue: 70", /add a rate such as `tax=25%`/],
  ["/npv years=2 @10% tax=20% cost: 100 written-off=never", /belongs after a `capex:`/],
  ["/npv years=2 @10% tax=20% capex: 100 written-off=soon", /For land, use `never`/],
  ["/npv years=2 @10% cost: 100 from today in advance", /contradicts/],
])("%s is refused", (line, message) => expect(refusal(line).message).toMatch(message));

test("each new form is in the canonical line, and in the reading", () => {
  const line =
    "/dcf years=3 @10% as-of=2026-09-30 tax=25% exit=8x ebitda=last revenue: 900 cost rent: 50 from year 2 until year 3 in advance capex roof: 200 written-off=straight:20";
  const { line: canonical, enterpriseValue } = json(line);
  expect(json(`/dcf ${canonical}`)).toMatchObject({ line: canonical, enterpriseValue });
  for (const words of [
    "Year 1 is the year to 2026-12-31, with 92 days left",
    "Rent is paid at the start of each year",
    "Roof is depreciated evenly over 20 years",
    "the last year's revenue less costs",
  ])
    expect(text(line)).toContain(words);
});

test("the period table reads as a statement, by calendar year", () => {
  const line =
    "/dcf years=2 @10% as-of=2026-12-31 tax=25% wc=10% tv=0% capex: 40 from year 1 cost: 100 revenue: 300 400";
  const [headings, first] = periodTable(resultOf(line).valuation);
  expect(Object.fromEntries(headings.map((heading, at) => [heading, first[at]]))).toMatchObject({
    Year: "2027",
    EBITDA: "200.00",
    "Free cash flow": "100.00",
  });
  expect(headings.slice(1, 10)).toEqual([
    "Revenue",
    "Cost",
    "EBITDA",
    "Tax",
    "Capex",
    "Working capital",
    "Free cash flow",
    "Terminal value",
    "Net",
  ]);
});
