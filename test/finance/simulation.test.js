import fc from "fast-check";
import { expect, test } from "vitest";
import { bestSet } from "../../src/finance/budget.js";
import { dayFromIso, isoFromDay } from "../../src/finance/calendar.js";
import { MACRS_PERCENTAGES } from "../../src/finance/depreciation.js";
import { normalQuantile } from "../../src/finance/simulation/random.js";
import { simulate as inBlocks } from "../../src/finance/simulation/simulate.js";
import { expectClose, runs } from "../support/answers.js";

/** With an outcome that takes one trial's draws. */
function simulate(ranges, outcome, trials, seed) {
  const of = (draws, count) =>
    Float64Array.from({ length: count }, (_, lane) => outcome(draws.map((drawn) => drawn[lane])));
  return inBlocks(ranges, { lanes: 64, of }, trials, seed);
}

const TRIALS = 200_000;
const Z = 1.6448536;

test("normal quantiles agree with the tables", () =>
  expectClose(
    [0.001, 0.025, 0.75, 0.95, 0.99, 0.999999].map(normalQuantile),
    [-3.090232306, -1.959963985, 0.67448975, 1.644853627, 2.326347874, 4.753424309],
    1e-8,
  ));

test("a normal range has the normal's figures", () => {
  const deviation = 200 / Z;
  const density = Math.exp(-(Z ** 2) / 2) / Math.sqrt(2 * Math.PI);
  const outcomes = simulate([{ low: -100, high: 300 }], ([value]) => value, TRIALS, 1);
  // Φ(−0.8224) = 0.2054
  const expected = {
    mean: 100,
    median: 100,
    p5: -100,
    p95: 300,
    valueAtRisk: 100,
    lossProbability: 0.2054,
    expectedShortfall: (deviation * density) / 0.05 - 100,
  };
  expectClose(
    outcomes,
    { ...expected, standardDeviation: deviation, standardError: deviation / Math.sqrt(TRIALS) },
    0.02,
  );
  const { start, width, shares, below } = outcomes.histogram;
  expect(shares.slice(0, Math.round(-start / width)).reduce((total, share) => total + share, below)).toBeCloseTo(
    outcomes.lossProbability,
    3,
  );
});

test("a PERT range has the beta's mean, variance and quantiles", () => {
  const mean = (250 + 4 * 350 + 500) / 6;
  expectClose(
    simulate([{ low: 250, likely: 350, high: 500 }], ([value]) => value, TRIALS, 1),
    { mean, standardDeviation: Math.sqrt(((mean - 250) * (500 - mean)) / 7) },
    0.005,
  );
  // With the likeliest value at the low end it is Beta(1, 5), whose quantile is 1 − (1 − p)^(1/5).
  const quantile = (share) => 1 - (1 - share) ** 0.2;
  expectClose(
    simulate([{ low: 0, likely: 0, high: 1 }], ([value]) => value, TRIALS, 2),
    { p5: quantile(0.05), median: quantile(0.5), p95: quantile(0.95) },
    0.03,
  );
});

test("each input's share of the spread is its share of the variance", () => {
  const unit = { low: -1, high: 1 };
  expectClose(
    simulate([unit, unit], ([first, second]) => first + 2 * second, TRIALS, 1).spread.shares,
    [0.2, 0.8],
    0.03,
  );
});

test("impossible trials are counted", () => {
  expectClose(
    simulate([{ low: 0, high: 1 }], ([value]) => (value < 0 ? Number.NaN : value), TRIALS, 1).impossibleTrials,
    0.05 * TRIALS,
    0.03,
  );
  expect(simulate([{ low: 0, high: 1 }], () => Number.NaN, 10, 1)).toBeUndefined();
});

test("percentiles are those of the sorted outcomes", () =>
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 200 }), (values) => {
      const queue = [...values];
      const sorted = values.toSorted((a, b) => a - b);
      const at = (share) => sorted[Math.round(share * (values.length - 1))];
      expect(simulate([], () => queue.pop(), values.length, 1)).toMatchObject({
        p5: at(0.05),
        median: at(0.5),
        p95: at(0.95),
      });
    }),
    runs(200),
  ));

test("the best set is as good as a knapsack table's", () =>
  fc.assert(
    fc.property(
      fc.array(fc.record({ outlay: fc.nat(20), npv: fc.integer({ min: -10, max: 30 }) }), { maxLength: 10 }),
      fc.nat(60),
      (candidates, budget) => {
        const table = Array(budget + 1).fill(0);
        for (const { outlay, npv } of candidates)
          for (let room = budget; room >= outlay; room--)
            table[room] = Math.max(table[room], table[room - outlay] + npv);
        const total = (key) => bestSet(candidates, budget).reduce((sum, index) => sum + candidates[index][key], 0);
        expect(total("npv")).toBe(table[budget]);
        expect(total("outlay")).toBeLessThanOrEqual(budget);
      },
    ),
    runs(200),
  ));

test("each MACRS table writes off the whole outlay, over one year more than its class", () => {
  for (const [years, shares] of Object.entries(MACRS_PERCENTAGES)) {
    expect(shares).toHaveLength(Number(years) + 1);
    expect(shares.reduce((total, share) => total + share)).toBeCloseTo(100, 9);
  }
});

test("day numbers agree with Date", () =>
  fc.assert(
    fc.property(fc.integer({ min: -700_000, max: 2_900_000 }), (day) => dayFromIso(isoFromDay(day)) === day),
    runs(500),
  ));
