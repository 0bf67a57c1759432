import { expect, test } from "vitest";
import { report } from "../support/answers.js";

test("a revenue line keeps its sign in the reading, even if it is named Outlay", () => {
  const [flows] = report("/npv 100 years=3 @9% revenue Outlay: 60").reading;
  expect(flows).toContain("outlay 100 today; Outlay 60 in years 1–3");
});
