import fc from "fast-check";
import { expect, test } from "vitest";
import { buildModel } from "../../src/conventions/build.js";
import { Draws } from "../../src/finance/simulation/draws.js";
import { Random } from "../../src/finance/simulation/random.js";
import { simulate } from "../../src/finance/simulation/simulate.js";
import { parse } from "../../src/language/parse/parse.js";
import { compile } from "../../src/model/compile.js";
import { Evaluator } from "../../src/model/evaluate.js";
import { record } from "../../src/model/record.js";
import { Refusal } from "../../src/request/refusal.js";
import { runs, split } from "../support/answers.js";
import { plausibleLine } from "../support/lines.js";

const LANES = 8;

function modelsOf(line) {
  const { command, projects = [] } = parse(...split(line)).request;
  return projects.map((project) => buildModel(project, command === "dcf").model);
}

/** Every `every`th input varies, typed as a range or not. Returns whether the model compiled. */
function expectSameOutcomes(model, every) {
  const varying = model.inputs.filter(({ index }) => index % every === every - 1);
  const random = new Random(1);
  const draws = varying.map(({ value }) =>
    Float64Array.from({ length: LANES }, () => value * (0.5 + random.uniform())),
  );
  const evaluator = new Evaluator(model, LANES);
  for (const [at, { index }] of varying.entries()) evaluator.settings[index] = draws[at];
  evaluator.run(LANES);
  return Object.values(model.outcomes).every((outcome) => {
    const recording = record(model, outcome, varying);
    const run = recording && compile(recording, LANES);
    if (!run) return false;
    const compiled = new Float64Array(LANES);
    run(draws, LANES, compiled);
    const evaluated = evaluator.read(outcome);
    // Adding zero hides the sign of a zero.
    expect(compiled.map((value) => value + 0)).toEqual(compiled.map((_, lane) => (evaluated[lane] ?? evaluated) + 0));
    return true;
  });
}

test.each([
  "/npv 1m 9k x2000 +0.1% monthly @9%",
  "/npv 3m months=48 monthly @9% tax=25% depreciation=straight:2 units=5k +1%/year price=30 revenue: (units*price) cost: 40k capex: 9k every 12 months",
  "/npv 1m years=80 @9% users=(prev(users,100)*1.1) revenue: (min(users,500)^1.1/max(t,2)*round(users))",
  "/dcf 10m 12m 14m @9% tv=2% debt=5m shares=1m",
])("compiled trials equal evaluated ones: %s", (line) => {
  for (const every of [1, 2, 3, 99]) expect(expectSameOutcomes(modelsOf(line)[0], every)).toBe(true);
});

test("and do so for generated lines", () => {
  const holds = (line, every) => {
    try {
      for (const model of modelsOf(line)) expectSameOutcomes(model, every);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  };
  fc.assert(fc.property(plausibleLine, fc.integer({ min: 1, max: 3 }), holds), runs(300));
});

test("a model that is too long is left to the evaluator", () => {
  expect(expectSameOutcomes(modelsOf("/npv 1m 9k x19000 +0.001% monthly @1%")[0], 1)).toBe(false);
});

test("a block's draws are those of one trial after another", () => {
  const ranges = [{ low: 1, high: 3 }, undefined, { low: 1, likely: 2, high: 4, shape: "lognormal" }];
  const [draws, random] = [new Draws(ranges, 500, 7), new Random(7)];
  for (const count of [500, 123]) {
    draws.next(count);
    for (let lane = 0; lane < count; lane++)
      for (const [input, range] of ranges.entries())
        expect(draws.columns[input][lane]).toBeCloseTo(range ? random.draw(range) : random.normal(), 13);
  }
});

test.each([1, 2, 5, 1e9])("percentiles are those of a sort, with outcomes in steps of 1/%d", (steps) => {
  const all = [];
  const of = ([drawn], count) => {
    const outcomes = drawn.map((draw) => Math.floor(draw * steps) / steps);
    all.push(...outcomes.subarray(0, count));
    return outcomes;
  };
  const { p5, median, p95 } = simulate([{ low: 0.3, high: 0.7 }], { lanes: 512, of }, 20_001, 1);
  all.sort((first, second) => first - second);
  expect([p5, median, p95]).toEqual([all[1000], all[10_000], all[19_000]]);
});
