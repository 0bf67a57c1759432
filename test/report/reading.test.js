import { expect, test } from "vitest";
import { report } from "../support/answers.js";

test("a revenue line keeps its sign in the reading, even if it is named Outlay", () => {
  const [flows] = report("/npv 100 years=3 @9% revenue Outlay: 60").reading;
  expect(flows).toContain("outlay 100 today; Outlay 60 in years 1–3");
});

test("a future value is not called a sale, but an exit beside it is still read out", () => {
  const sales = (line) => report(line).reading.filter((sentence) => sentence.includes("sold"));
  expect(sales("/npv 1000 -100 x5 sale=? @9%")).toEqual([]);
  expect(sales("/npv 1000 -100 x5 sale=? exit=5x @9%")).toEqual([expect.stringContaining("at the end for 5×")]);
});
