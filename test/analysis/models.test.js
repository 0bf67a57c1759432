import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resultSchedules } from "../../src/report/build.js";
import { chartDrawing } from "../../src/report/charts/config.js";
import { periodTable } from "../../src/report/periods.js";
import { amounts, annuity, discounted, expectClose, json, report, resultOf, runs, text } from "../support/answers.js";
import { workedModel } from "../support/models.js";

const series = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));
const bottling = (price, extra = "") =>
  `/npv 2.4m years=6 @11% tax=25% depreciation=straight ${extra}\nunits=60k +4% price=${price}\nrevenue: (units*price)\ncost materials: (units*12)\ncost overhaul: 150k in year 3`;
const bottlingNpv = (price) =>
  discounted(0.11, [
    -2.4e6,
    ...series(6, (year) => (60e3 * 1.04 ** (year - 1) * (price - 12) - (year === 3 ? 150e3 : 0)) * 0.75 + 100e3),
  ]);

describe("lines", () => {
  test.each([
    ["100 revenue: 50 60 70 cost: -10 x3", [-100, 40, 50, 60]],
    ["100 20 20 sales: 5", [-100, 25, 25]],
    ["years=4 savings: 100 +10% cost fit: 30 today opex: 7 in years 2-3", [-30, 100, 103, 114, 133.1]],
    ["years=7 capex: 100 cost check: 5 every 3 years untaxed: 9 at end", [-100, 0, 0, -5, 0, 0, -5, 9]],
    ["capex: 50 x2 revenue: 40 x2 from year 2", [-50, -50, 40, 40]],
    ["cost rent: 100 x2 from today tax=30%", [-70, -70]],
    ["10 years=2 wages: -20 revenue: 60 untaxed: -1 tax=25%", [-10, 29, 29]],
    ["10 base=100 +10%x2 +5%", [-10, 110, 121, 127.05]],
    ["10 quarterly years=2 revenue: 100 +4%/year", [-10, 100, 100, 100, 100, 104, 104, 104, 104]],
    ["10 years=4 units=[1 2 4] revenue: (min(units,3)*10)", [-10, 10, 20, 30, 30]],
    ["10 years=3 users=(prev(users,100)*0.5+10) revenue: (users)", [-10, 60, 40, 30]],
    ["10 years=2 revenue a: 60 revenue b: 40 cost: (10%*revenue+5%*a)", [-10, 87, 87]],
    ["10 years=3 revenue: (round(t*1.25, 1)*100)", [-10, 130, 250, 380]],
    ["100 20 +10% x2", [-100, 20, 22]],
    ["100 30 years=3", [-100, 30, 30, 30]],
  ])("%s", (line, expected) => expectClose(amounts(json(`/npv @10% ${line}`)), expected));

  test(
    "any model's NPV is what plain loops make of it, and so is that of its canonical line",
    { timeout: 3_600_000 },
    () =>
      fc.assert(
        fc.property(workedModel, ({ line, npv, turnover }) => {
          const result = json(line);
          expect(Math.abs(result.npv - npv)).toBeLessThanOrEqual(turnover * 1e-11);
          expect(json(`/npv ${result.line}`)).toMatchObject({ npv: result.npv, line: result.line });
        }),
        runs(300),
      ),
  );

  test("each line has its amounts and present value in the JSON, and a column in the table", () => {
    const { npv, lines } = json(bottling(30));
    expectClose(npv, bottlingNpv(30));
    expectClose(lines.at(-1), {
      name: "overhaul",
      kind: "cost",
      amounts: [0, 0, 0, -150e3, 0, 0, 0],
      presentValue: -150e3 / 1.11 ** 3,
    });
    const [headings] = periodTable(resultSchedules(resultOf(bottling(30)))[0]);
    expect(headings.join()).toContain(
      "Revenue,Materials,Overhaul,EBITDA,Tax,Depreciation shield,Outlay,Free cash flow",
    );
  });

  test("the chart steps from each line to the NPV, and letters the names", () => {
    const { chart } = report("/npv 100 years=2 @0% revenue: 90 cost Acme: 20").body.find(
      ({ kind }) => kind === "chart",
    );
    expect(chart.starts).toEqual([0, -100, 80, 0]);
    const { config, key } = chartDrawing(chart);
    expect(config.data.labels).toEqual(["Outlay: −100", "Revenue: 180", "Cost A: −40", "NPV: 40"]);
    expect(key).toBe("Cost\u00a0A:\u00a0Acme");
  });

  test("tv= continues the operating flow after tax, less recurring capex and with its relief, without one-offs", () => {
    const line =
      "/dcf years=3 @10% tax=25% tv=2% depreciation=straight:1 revenue: 400 capex: 50 from year 1 cost move: 80 in year 3";
    // Each year's relief is on the spend of the year before.
    expectClose(json(line).terminalValue, ((400 * 0.75 - 50) * 1.02 + 50 * 0.25) / 0.08);
    expect(text(line)).toContain("less recurring capex, without one-off lines");
  });

  test("a driver and a life that are given once serve each option that needs them", () => {
    const { projects } = json('/npv "Buy" 100 years=3 hours=10 cost: (hours*2) vs "Hire" cost: (hours*7) @5%');
    expectClose(
      projects.map(({ npv }) => npv),
      [-100 - 20 * annuity(0.05, 3), -70 * annuity(0.05, 3)],
    );
  });
});

describe("risk speaks of drivers", () => {
  test("a break-even price", () => {
    const price = 30 - bottlingNpv(30) / (bottlingNpv(31) - bottlingNpv(30));
    expect(text(bottling(30, "sensitivity"))).toContain(`NPV is zero at a price of ${price.toFixed(2)}`);
  });

  const simulated = (line) => json(`/npv 0 years=1 @0% ${line}`).simulation;
  /** A range holds 90% of a normal distribution. */
  const deviation = (low, high) => (high - low) / (2 * 1.6448536);

  test.each([-0.8, 0.5, 1])("a correlation of %s moves the mean of a product and the spread of a sum", (rho) => {
    const drivers = `a=2..18 b=200..1800 corr(a,b)=${rho}`;
    const [first, second] = [deviation(2, 18), deviation(200, 1800)];
    expectClose(simulated(`${drivers} revenue: (a*b)`).mean, 10_000 + rho * first * second, 0.01);
    expectClose(simulated(`${drivers} revenue: (100*a+b)`).standardDeviation, second * Math.sqrt(2 + 2 * rho), 0.01);
  });

  test("a correlated PERT range keeps its mean", () =>
    expectClose(simulated("a=0..10..80 b=1..2 corr(a,b)=0.7 revenue: (a+0*b)").mean, (0 + 40 + 80) / 6, 0.01));

  test("correlated drivers have one share of the spread, which is their part of the variance", () => {
    // a + b has a variance of 2 + 2 × 0.5 to c's 1.
    const card = text("/npv 0 years=1 @0% a=10..20 b=10..20 c=10..20 corr(a,b)=0.5 revenue: (a+b+c)");
    expect(card).toContain("Of the spread, 75% comes from a and b together and 25% from c.");
  });

  test("a risk happens in its share of trials, and counts at its chance in the headline", () => {
    const { npv, simulation } = json("/npv 0 years=1 @0% revenue: 100 cost fine: (200*chance(30%))");
    expectClose({ npv, ...simulation }, { npv: 40, p5: -100, median: 100, lossProbability: 0.3 }, 0.015);
  });

  test("a lognormal range has 90% of outcomes between its ends, and its median in the headline", () => {
    const { npv, simulation } = json("/npv 0 years=1 @0% revenue: lognormal(1m..4m)");
    const mean = 2e6 * Math.exp(deviation(0, Math.log(4)) ** 2 / 2);
    expectClose({ npv, ...simulation }, { npv: 2e6, p5: 1e6, median: 2e6, p95: 4e6, mean }, 0.01);
  });
});
