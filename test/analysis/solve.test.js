import fc from "fast-check";
import { expect, test } from "vitest";
import { annuity, expectClose, json, refusal, report, runs } from "../support/answers.js";
import { workedModel } from "../support/models.js";

test.each([
  ["/npv ? 120k x6 @15%", 120e3 * annuity(0.15, 6)],
  ["/npv ? 120k x6 @15% target=50k", 120e3 * annuity(0.15, 6) - 50e3],
  ["/npv +300k ? x360 monthly @6% apr", -300e3 / annuity(0.005, 360)],
  ["/npv +300k -? x360 monthly @6% apr", 300e3 / annuity(0.005, 360)],
  ["/npv 0 -1000x5 salvage=? @7%", (1000 * (1.07 ** 5 - 1)) / 0.07],
  ["/npv 70k 14k x? @8%", -Math.log(1 - (70 * 0.08) / 14) / Math.log(1.08)],
  ["/npv 70k years=? revenue: 14k @8%", -Math.log(1 - (70 * 0.08) / 14) / Math.log(1.08)],
  ["/npv 100 25 x? @0%", 4],
  ["/npv 100 0 121 @?", 0.1],
  ["/npv 100 0 200 @10% tax=?", 1 - 121 / 200],
  ["/npv 1m years=20 @6% price=? revenue: (2000*price) cost: 15k", (1e6 / annuity(0.06, 20) + 15e3) / 2000],
  ["/dcf 10m @9% tv=? target=200m", 0.04],
  ["/npv 40k -1k x4 vs 0 -? x4 @6%", 1000 + 40e3 / annuity(0.06, 4)],
])("%s", (line, value) => {
  const result = json(line);
  expectClose(result.solved.value, value);
  expect(json(`${line.split(" ")[0]} ${result.line}`).solved).toEqual(result.solved);
});

test("the card leads with the figure", () => {
  expect(report("/npv ? 110 @10%").verdict).toBe("The most to pay is 100.00, for a return of 10%.");
  expect(report("/npv 70k 14k x? @8%").verdict).toMatch(/^It takes 6\.64 years.*for 7 years/);
});

test("every value is given where there are several", () => {
  // (price − 2)(8 − price) = 5 at 3 and at 7.
  const line = "/npv 5 years=1 @0% price=? revenue: ((price-2)*(8-price))";
  expectClose(json(line).solved.values, [3, 7]);
  expect(report(line).verdict).toContain("3 and 7");
});

test.each([
  ["/npv 100k 5k x? @8%", "no-solution", "No number of years"],
  ["/npv 100 50 50 @10% tax=?", "no-solution", "No tax rate"],
  ["/npv 100 years=1 @0% n=? revenue: (30*round(n))", "no-solution", "No n brings"],
  ["/npv 100 years=1 @0% n=? revenue: (150+0*n)", "no-solution", "does not change"],
  ["/npv ? ? x5 @5%", "bad-unknown", "one figure at a time"],
  ["/dcf 10m @9% tv=?", "bad-unknown", "target="],
  ["/npv 100 60 x2 @5% target=9", "conflict", "no figure is one"],
])("%s is refused", (line, code, words) => {
  expect(refusal(line)).toMatchObject({ code, message: expect.stringContaining(words) });
});

test("any model's own outlay is found again from its NPV", { timeout: 3_600_000 }, () =>
  fc.assert(
    fc.property(workedModel, ({ line, npv, turnover }) => {
      fc.pre(turnover < 1e9);
      const outlay = Number(line.split(" ")[1]);
      const { solved } = json(`${line.replace(/ \d+/, " ?")}\ntarget=${npv.toFixed(6)}`);
      expect(solved.value).toBeCloseTo(outlay, 2);
    }),
    runs(60),
  ),
);
