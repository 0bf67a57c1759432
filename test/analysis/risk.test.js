import { describe, expect, test } from "vitest";
import { annuity, codes, expectClose, json, text } from "../support/answers.js";

const FACTOR = annuity(0.085, 8);

describe("sensitivity", () => {
  const inputsOf = (line) =>
    Object.fromEntries(json(`${line} sensitivity`).sensitivity.inputs.map((input) => [input.name, input]));

  test("moves amounts by a tenth and rates by a point, widest first", () => {
    const inputs = inputsOf("/npv 1200000 350000x8 @8.5%");
    expect(Object.keys(inputs)).toEqual(["yearly flow", "outlay", "rate"]);
    expectClose(inputs, {
      "yearly flow": { valueAtLow: 315_000 * FACTOR - 1.2e6, breakEven: 1.2e6 / FACTOR },
      outlay: { valueAtHigh: 350_000 * FACTOR - 1.32e6, breakEven: 350_000 * FACTOR },
      rate: { valueAtLow: 350_000 * annuity(0.075, 8) - 1.2e6 },
    });
  });

  test("a range moves across itself, and a long list as one input", () => {
    expectClose(inputsOf("/npv 1m..1.4m 350k x8 @8.5%").outlay, { low: 1e6, high: 1.4e6 });
    expect(Object.keys(inputsOf("/npv 100 30 31 32 33 34 @8% tax=20% tv=1%")).sort()).toEqual([
      "cash flows",
      "outlay",
      "rate",
      "tax rate",
      "terminal growth",
    ]);
  });

  test("the two-way table", () =>
    expectClose(
      json("/npv 1200000 350000x8 @8.5% sensitivity").sensitivity.twoWay.values[4][0],
      280_000 * annuity(0.105, 8) - 1.2e6,
    ));

  test.each([
    ["/npv 1200000 350000x8 @8.5%", "The yearly flow can fall 39%, to 212,797, before this stops paying."],
    [
      "/npv 100 230 -132 @15%",
      "fall from 15% to 10.00% before this stops paying.\nThe rate can rise from 15% to 20.00%",
    ],
    ["/npv 100 230 -132 @15%", "The outflow in year 2 can rise 0.2%, to 132.25,"],
    ["/npv 1000 880 @10%", "The flow in year 1 must rise 25%, to 1,100, for this to pay."],
    ["/npv 1000 100 @10% tv=2%", "The terminal growth can fall from 2% to 0% before this stops paying."],
    ["/dcf 100 @10% tv=0% debt=600", "The flow in year 1 can fall 40%, to 60, before the equity is worth nothing."],
  ])("says where %s breaks even", (line, sentence) => expect(text(`${line} sensitivity`)).toContain(sentence));
});

describe("comparison", () => {
  test("unequal lives, from OpenStax's Principles of Finance, chapter 16", () => {
    const line = '/npv "Short" 50k 40k x3 vs "Long" 50k 30k x6 @10%';
    expectClose(json(line), {
      projects: [{ equivalentAnnual: 19894.259818731112 }, { equivalentAnnual: 18519.630981866627 }],
      best: "Long",
      bestIfRepeated: "Short",
    });
    expect(text(line)).toMatch(
      /Done once, Long wins: 80,658 .* repeated, Short wins: 19,894 a year against Long's 18,520.*IRR ranks them differently/s,
    );
  });

  test.each([
    // The differences are −10,000 at years 1–3 against 30,000 at years 4–6, and −1000(1 − 1.1x)(1 − 1.2x).
    ["50k 40k x3 vs 50k 30k x6 @10%", [Math.cbrt(3) - 1]],
    ["2000 2300 0 vs 1000 0 1320 @5%", [0.1, 0.2]],
    ["100 0x11 130 monthly vs 2026-01-01:-50 2027-01-01:70 @5%", [0.2]],
    ["1000 100 tv=2% vs 500 60 tv=2% @9%", [0.1]],
    ["100 120 vs 100 130 @5%", []],
  ])("crossovers of %s", (line, rates) =>
    expectClose(json(`/npv ${line}`).crossovers, [{ between: ["A", "B"], rates }]),
  );

  test("a rate and period given once serve all", () => {
    const { projects } = json("/npv 100 10x12 monthly @1%/month vs 50 5x12");
    expectClose(projects[1].npv, 5 * annuity(0.01, 12) - 50);
  });

  test("tax given for one alone is pointed out", () =>
    expect(codes("/npv 100 200 vs 100 200 @5% tax=25%")).toContain("one-project-only"));
  test("of two loans, the cheaper is no IRR conflict", () =>
    expect(text("/npv +100k -30k x4 vs +100k -28k x4 @5%")).not.toContain("ranks them"));
  test("costs alone read as costing least", () =>
    expect(text('/npv "Buy" 30k -1k x4 salvage=9k vs "Lease" 0 -7k x4 @6%')).toMatch(/Lease costs least: 24,256/));
  test("a budget picks the best set, not the best ratio first", () =>
    expect(json('/npv "A" 60 90 vs "B" 50 70 vs "C" 50 70 vs "D" 0 -1 @0% budget=100').chosen).toEqual(["B", "C"]));
  test("scenarios", () =>
    expectClose(json("/npv 100 80 p=25% vs 100 120 p=75% @0%"), {
      expectedNpv: 10,
      standardDeviation: Math.sqrt(300),
      lossProbability: 0.25,
    }));
});

describe("simulation", () => {
  test("a run takes one draw for all its periods", () => {
    const [low, high] = [150e3, 350e3].map((flow) => flow * FACTOR - 1.2e6);
    const expected = {
      trials: 100_000,
      mean: (low + high) / 2,
      p5: low,
      p95: high,
      valueAtRisk: -low,
      lossProbability: 0.27029,
    };
    expectClose(json("/npv 1.2m 150k..350k x8 @8.5%"), { npv: (low + high) / 2, simulation: expected }, 0.02);
  });

  test("the same line gives the same figures, and another seed others", () => {
    const line = "/npv 1m..1.1m..1.4m 300k x8 +0%..5% @capm(rf=3% beta=1..1.4 erp=5%) trials=1000";
    expect(json(json(line).line.replace(/^/, "/npv "))).toEqual(json(line));
    expect(json(`${line} seed=2`).simulation.mean).not.toBe(json(line).simulation.mean);
  });

  test("trials with growth at or above the rate are counted and reported", () => {
    // The rate is 5% or less in one trial of twenty.
    const result = json("/dcf 100 @5%..11% tv=5%");
    expectClose(result.simulation.impossibleTrials, 5000, 0.05);
    expect(result.notes).toContainEqual({
      code: "impossible-trials",
      text: expect.stringContaining("of 100,000 trials"),
    });
  });

  test("a range in the bridge is simulated down to equity", () =>
    expectClose(json("/dcf 100 @10% tv=0% debt=200..400").simulation, { of: "equityValue", p5: 600, p95: 800 }, 0.005));

  test("the card says what each range was taken to mean, and what drives the spread", () =>
    expect(text("/npv 1m..1.2m..1.3m 150k..350k x8 @8.5%")).toMatch(
      /yearly flow drives 9\d%.*most likely 1,200,000 \(PERT\).*90% of outcomes between 150,000 and 350,000/s,
    ));
});
