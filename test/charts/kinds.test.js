import { describe, expect, test } from "vitest";
import { chartDrawing, WORSE } from "../../src/report/charts/config.js";
import { annuity, expectClose, text } from "../support/answers.js";
import { axisOf, barsOf, chartsOf, heightAt, images, legendOf, natives, rowsOf, titleOf } from "./drawn.js";

describe("ranked bars", () => {
  test.each([
    ["100 110 vs 100 140 vs 100 90 vs 100 120 @0%", "NPV at 0%, highest first", ["B: 40", "D: 20", "A: 10", "C: −10"]],
    [
      "100 80 p=25% vs 100 120 p=75% @0%",
      "NPV in each scenario",
      ["B: 20 (75% chance)", "A: −20 (25% chance)", "Expected: 10"],
    ],
    [
      "60 90 vs 50 70 vs 50 70 @0% budget=100",
      "The budget funds 2 of 3, adding 40",
      ["A: 30", "B: 20 (funded)", "C: 20 (funded)"],
    ],
    ["100 150 @25% vs 100 143 @10%", "NPV at each one's rate, highest first", ["B: 30 at 10%", "A: 20 at 25%"]],
    [
      "€9 -1 -1 vs 5 -1 -1 vs 7 -1 -1 vs 6 -1 -1 @0%",
      "Cost today at 0%, lowest first",
      ["B: €7", "D: €8", "C: €9", "A: €11"],
    ],
  ])("for %s", (line, title, rows) => {
    const [config] = images(`/npv ${line}`);
    expect([titleOf(config), rowsOf(config)]).toEqual([title, rows]);
    expect(natives(`/npv ${line}`)[0].chart.axis_config.categories).toEqual(rows);
  });

  test("and curves show costs as costs", () => {
    const [config] = images("/npv 30k -1k x4 vs 0 -7k x4 @6%");
    expect(titleOf(config)).toBe("B costs least at 6%");
    expectClose(heightAt(config.data.datasets[0].data, 0.06), 7000 * annuity(0.06, 4), 0.002);
  });
});

describe("the tornado, the spider chart and their key", () => {
  test("take a higher cost to be more money out", () => {
    const line = "/npv -12k -12k x4 @8% sensitivity";
    const [tornado, spider] = images(line);
    const tenth = 1200 * annuity(0.08, 4);
    expect(rowsOf(tornado)).toEqual(["Yearly outflow ±10%", "Outlay ±10%", "Rate ±1 pt"]);
    const [, , lower, higher] = tornado.data.datasets;
    expectClose(
      [lower, higher].map(({ label, data }) => [label, data[0]]),
      [
        ["Input lower", tenth],
        ["Input higher", -tenth],
      ],
      0.002,
    );
    expectClose(heightAt(spider.data.datasets[0].data, 0.1), -12_000 - 11 * tenth, 0.002);
    expect(text(line)).toContain("Yearly outflow, 10,800 to 13,200: −47,771 to −55,720");
  });

  test.each([
    "/npv 100 60 x5 -3% @8%",
    "/npv 100 60 x5 @-4%",
    "/npv 100 60 x5 @8% salvage=-40 wc=-30",
    "/npv 100 -10 -11 -12 -13 -14 @8%",
    "/npv 100 300 -150..-100 @8% trials=100",
  ])("agree on which way is higher in %s", (line) => {
    const [tornado, spider] = images(`${line} sensitivity`).slice(-2);
    const rises = spider.data.datasets.map(({ data }) => heightAt(data, 0.2) > heightAt(data, 0));
    expect(rises.length).toBeGreaterThan(2);
    expect(rises).toEqual(tornado.data.datasets[3].data.slice(0, 5).map((change) => change > 0));
  });

  test("mark an impossible side, and follow the curve that leads to it", () => {
    const line = "/dcf 100 @5% tv=4.5% sensitivity";
    const [tornado, spider] = images(line);
    expect(rowsOf(tornado).slice(0, 2)).toEqual([
      "Terminal growth ±1 pt (higher is impossible)",
      "Rate ±1 pt (lower is impossible)",
    ]);
    expect(tornado.data.datasets[4]).toMatchObject({ label: "Impossible", data: [{ y: 0 }, { y: 1 }] });
    expect(natives(line)[0].chart.axis_config.x_label).toBe("Impossible: Terminal growth higher, Rate lower");
    expect(legendOf(spider).slice(0, 2)).toEqual([
      "Terminal growth, impossible past +11%",
      "Rate, impossible past −10%",
    ]);
    for (const change of [-0.05, -0.025, 0.03, 0.15]) {
      const stray = heightAt(spider.data.datasets[1].data, change) - 100 / (0.05 * (1 + change) - 0.045);
      expect(Math.abs(stray)).toBeLessThan(axisOf(spider, "y").span * 0.02);
    }
  });

  test("an input of zero, which no percentage moves, gets no flat line", () =>
    expect(legendOf(images("/dcf 100 @10% tv=0% sensitivity")[1]).join()).not.toContain("growth"));
});

describe("the histogram", () => {
  test("names the chance of a loss and the percentiles, and its bars touch", () => {
    // NPV is normal, with 90% of it within 564k of 210k.
    const [config] = images("/npv 1.2m 150k..350k x8 @8.5%");
    expect(legendOf(config).join("; ")).toMatch(
      /^Loss 27%; Gain 73%; Median 2(09|10|11)k; 5th to 95th percentile: −35\dk to 77\dk$/,
    );
    expect(config.options.datasets.bar).toMatchObject({ barPercentage: 1, categoryPercentage: 1 });
  });

  test.each([0, 1.4e14])("draws the median and the loss where they are, beside an amount of %d", (amount) => {
    // At no interest the NPV is normal around the amount + 500k.
    const [config] = images(`/npv 1m ${amount} 1m..2m @0%`);
    const { read, span } = axisOf(config, "x");
    const [[median]] = config.data.datasets.find(({ label }) => label.startsWith("Median")).data;
    expect(Math.abs(read(median) - amount - 500_000)).toBeLessThan(span / 100);
    const losses = config.data.datasets.find(({ label }) => label.startsWith("Loss"))?.data ?? [];
    expect(config.data.labels.filter((middle) => read(middle) < 0)).toHaveLength(losses.length);
  });

  test("makes no hump of a long tail, and says how much lies beyond", () => {
    const line = "/dcf 100 @3%..11% tv=0%";
    const [config] = images(line);
    const shares = barsOf(config);
    expect(shares.at(-1)).toBeLessThan(shares.at(-5));
    // The value is 100 ÷ the rate, so it is off the chart where the rate is between 0 and 100 ÷ the axis's end.
    const deviation = 0.04 / 1.644854;
    const density = (rate) => Math.exp(-(((rate - 0.07) / deviation) ** 2) / 2) / (deviation * Math.sqrt(2 * Math.PI));
    const step = 100 / axisOf(config, "x").max / 1000;
    const beyond = Array.from({ length: 1000 }, (_, index) => density((index + 0.5) * step) * step).reduce(
      (total, part) => total + part,
    );
    const [, note] = config.options.scales.x2.title.text;
    expectClose(Number(/^Off the chart: ([\d.]+)% higher$/.exec(note)[1]) / 100, beyond, 0.08);
    expectClose(
      shares.reduce((total, share) => total + share),
      1 - beyond,
      0.005,
    );
    expect(natives(line)[0].chart.axis_config.x_label).toContain(note);
  });
});

test("a valuation's bars are each year's value today", () => {
  const [config] = images("/dcf £110 121 @10% tv=0%");
  expect([titleOf(config), ...rowsOf(config)]).toEqual([
    "Where the value of £1.2k comes from",
    "Year 1: £100",
    "Year 2: £100",
    "Terminal: £1k (83%)",
  ]);
});

test("a rate's parts are given once, with a key only for the user's own names", () => {
  const line = '/rate capm rf=3% beta=1.1 erp=5% "key person"=1%';
  expect(rowsOf(images(line)[0])).toEqual(["Risk-free rate: 3%", "Market risk: 5.5%", "Premium A: 1%", "Total: 9.5%"]);
  const keyOf = (words) => chartDrawing(chartsOf(words)[0]).key.replaceAll("\u00a0", " ");
  expect([keyOf(line), keyOf("/rate capm rf=3% beta=1.1 erp=5%")]).toEqual(["Premium A: Key person", ""]);
});

test.each([
  '/npv "Secret" 100 120 vs "Secret too" 100 130 @5%',
  '/npv "Secret" 100 120 p=50% vs "Secret too" 100 130 p=50% @5%',
  '/npv "Secret" 100 120 vs "Secret too" 100 130 @5% budget=100',
  '/npv "Secret" 100 60..70 x2 @buildup(rf=3% "Secret"=4%..6%) sensitivity trials=100',
  '/rate buildup rf=3% "Secret"=4%',
])("no typed word leaves Slack: %s", (line) => {
  expect(images(line).length).toBeGreaterThan(0);
  expect(JSON.stringify(images(line))).not.toMatch(/secret/i);
});

test.each([
  ["/npv 100 80 p=25% vs 100 120 p=75% @0%", [[null, -20]]],
  ["/npv 100 years=2 @0% revenue: 90 cost: 20", [[[0, -100], null, [80, 40]]]],
  ["/npv 9 -1 vs 5 -1 vs 7 -1 vs 6 -1 @0%", [[null, 7, 8, 10]]],
  ["/npv 100 120 @0% sensitivity", [[-12, -10, -1.19]]],
  ["/irr 100 120", []],
  ["/npv 100 120 vs 100 130 @5%", []],
  ["/rate wacc equity=60% debt=40% rf=3% erp=6% rd=5% tax=25%", []],
])("the colour for worse is on losses and costs, and on nothing else: %s", (line, worse) => {
  const coloured = images(line)[0].data.datasets.filter((dataset) => JSON.stringify(dataset).includes(WORSE));
  expect(coloured.map(({ data }) => data)).toEqual(worse);
});

test.each(["1000 300x5", "100 300", "1000 100x5", "350 950 -620", "1.2m 350k x8", "500k 60k x30"])(
  "the curve of /irr %s fills its plot, and stays on it",
  (flows) => {
    const [config] = images(`/irr ${flows}`);
    const heights = config.data.datasets[0].data.map(([, height]) => height);
    const [low, high, y] = [Math.min(...heights), Math.max(...heights), axisOf(config, "y")];
    expect([low >= y.min, high <= y.max]).toEqual([true, true]);
    expect((high - low) / y.span).toBeGreaterThan(0.7);
  },
);
