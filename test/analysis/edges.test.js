// Edges of single figures that the broad examples and the generated models do not reach.
import { expect, test } from "vitest";
import { bestSet } from "../../src/finance/budget.js";
import { simulate } from "../../src/finance/simulation/simulate.js";
import { expectClose, json } from "../support/answers.js";

test("the higher of two IRRs is the return only if it is not negative", () => {
  const explanation = ({ notes }) => notes.find(({ code }) => code === "several-irrs").text;
  // With x = 1 + rate, these are −100(x − 0.5)(x − 1.2) and −100(x − 0.5)(x − 0.8).
  const [gain, loss] = ["/npv -100 170 -60 @10%", "/npv -100 130 -40 @10%"].map((line) => json(line));
  expectClose(gain.irrs, [-0.5, 0.2]);
  expect(explanation(gain)).toMatch("The higher is the one");
  expectClose(loss.irrs, [-0.5, -0.2]);
  expect(explanation(loss)).toMatch("none of them is the project's return");
});

test("under a stub, MIRR changes rate when the short first period ends", () => {
  // Half of 80 arrives after half a year, and earns the second rate for the remaining year.
  expectClose(json("/npv -100 80 90 stub=0.5 @10%x1 @20%").mirr, ((40 * 1.2 + 90) / 100) ** (1 / 1.5) - 1);
});

test("a budget funds the cheaper of two sets with the same NPV", () => {
  const [dear, cheap] = [90, 60].map((outlay) => ({ outlay, npv: 20 }));
  expect(bestSet([dear, cheap], 100)).toEqual([1]);
  expect(bestSet([cheap, dear], 100)).toEqual([0]);
});

test("if every trial loses the same amount, that is the expected shortfall", () => {
  const outcome = { lanes: 100, of: (_, count) => new Float64Array(count).fill(-40) };
  expect(simulate([{ low: 0, high: 1 }], outcome, 100, 1).expectedShortfall).toBe(40);
});

test("under mid, working capital comes back at the prices of the period's end", () => {
  const real = 1.04 / 1.1;
  expectClose(
    json("/npv -100 60 60 @10% mid wc=50 inflation=4% real-flows").npv,
    -150 + 60 * real ** 0.5 + 60 * real ** 1.5 + 50 * real ** 2,
  );
});

test("debt cover leaves out the tax on a sale", () => {
  // Each year has 300 after tax, against 60 of interest. The tax of 200 on the sale would leave only 100 in year 3.
  const { financing } = json("/npv -1000 400 x3 @10% tax=25% salvage=1800 loan(amount=600 rate=10% repay=end)");
  expectClose(financing.minimumCover, 300 / 60);
});

test("ebitda=last scales a forecast of under a year up to a year", () => {
  expectClose(json("/dcf months=6 quarterly @10% exit=2x ebitda=last revenue: 10").terminalValue, 2 * 4 * 10);
});

test("a terminal value that continues a share of a one-off says so", () => {
  const { notes } = json("/dcf years=3 @10% tv=0% revenue: 100 income grant: 50 in year 3 cost fee: (10%*grant)");
  expect(notes.find(({ code }) => code === "terminal-lines").text).toMatch(
    "includes a share of a one-off in the last year, and the terminal value continues that.",
  );
});
