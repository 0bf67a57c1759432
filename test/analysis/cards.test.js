// What a card says, and leaves unsaid.
import { expect, test } from "vitest";
import { expectClose, json, report, text } from "../support/answers.js";

test.each([
  ["/npv 1m 150k x3 tv=0% @10%", 50e3],
  ["/npv 1m 160k x10 tv=0% @10%", 60e3],
  // 100 a year for ever is its own equivalent, at any rates.
  ["/npv 0 100x2 tv=0% @20%x3 @5%", (100 / 1.2 + 100 / 1.44 + 2000 / 1.44) / (1 / 1.2 + 1 / 1.44 + 21 / 1.728)],
])("under tv=, the equivalent annual amount is paid for ever: %s", (line, amount) =>
  expectClose(json(line).equivalentAnnual, amount),
);

test.each([
  ["/npv 0 100k x10 @8%", /^These flows are worth 671,008 today/],
  ["/npv -12k -12k x4 @8%", /^These flows cost 51,746 in today's money/],
  ["/npv 0 100k x10 vs 0 90k x10 @8%", /^A is worth most: 671,008 today/],
  ["/npv 10m 3m x8 @10%", /^Accept: it adds 6M at/],
  ["/dcf 10m x5 @5%..9% tv=2%..5%", /^Across the ranges, the median enterprise value is 2\d\dM\./],
])("the verdict of %s", (line, verdict) => expect(report(line).verdict).toMatch(verdict));

test.each(["/npv 0 100k x10 @8%", "/npv 50k 40k x3 vs 50k 30k x6 @10%"])("%s gets no tick", (line) =>
  expect(report(line).tone).toBe("neutral"),
);

test.each([
  ["/npv 10m 3m x8 @10%", /\d,\d{3},\d{3}\.\d/],
  ["/dcf 10m 12m 14m @9% tv=2.5% debt=30m", /\d,\d{3},\d{3}\.\d/],
  ["/npv 1m 150k x3 tv=0% @10% reinvest=8%", /MIRR +\d|reinvests/],
  ["/npv 30k -1k x3 8k vs 20k -4k x3 9k @6%", /IRR/],
  ["/dcf 10m x5 @5%..9% tv=2%..5%", /Mean \d|drives/],
  ["/dcf 8m..12m x5 @8%..10% tv=2%", /does not settle/],
])("%s does not say %s", (line, unwanted) => expect(text(line)).not.toMatch(unwanted));

test("a mean that does not settle is named as such", () =>
  expect(json("/dcf 10m x5 @5%..9% tv=2%..5%")).toMatchObject({
    simulation: { meanSettles: false },
    notes: expect.arrayContaining([expect.objectContaining({ code: "mean-unsettled" })]),
  }));
