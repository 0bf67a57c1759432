import { FV, NPER, PMT, PV, RATE } from "@formulajs/formulajs";
import { expect, test } from "vitest";
import { annuity, discounted, expectClose, json, refusal } from "../support/answers.js";

test.each([
  ["PMT", [0.005, 360, 300000]],
  ["PMT", [0.05, 10, -2000, 500, 1]],
  ["PV", [0.08, 20, 500]],
  ["PV", [0.08, 20, -500, 1000, 1]],
  ["FV", [0.06, 10, -200, -500, 1]],
  ["FV", [0, 10, -200]],
  ["RATE", [48, -200, 8000]],
  ["NPER", [0.01, -100, -1000, 10000]],
])("%s%j is what a spreadsheet gives, with its sign", (name, values) => {
  for (const typed of [values.join(","), values.join(";").replaceAll(".", ",")])
    expectClose(json(`/npv =${name}(${typed})`).solved.value, { FV, NPER, PMT, PV, RATE }[name](...values), 1e-7);
});

test.each([
  ["=NPV(10%,300,400,500)-1000", { npv: discounted(0.1, [-1000, 300, 400, 500]) }],
  ["npf.npv(0.1, [-1000, 300, 400, 500])", { npv: discounted(0.1, [-1000, 300, 400, 500]) }],
  ["=IRR({-100,0,121})", { irrs: [0.1] }],
  ["=MIRR({-100,50,80},10%,12%)", { mirr: Math.sqrt(1.36) - 1 }],
  ["=XNPV(10%,{-100,132},{DATE(2026,1,1),DATE(2027,1,1)})", { npv: 20 }],
  ['=XIRR({-100,132},{"2026-01-01","2027-01-01"})', { irrs: [0.32] }],
  ["=PMT(6%/12,360,300000)", { solved: { value: -300000 / annuity(0.005, 360) } }],
  ["N=10 I/Y=5 PV=-1000 PMT=0 CPT FV", { solved: { value: 1000 * 1.05 ** 10 } }],
  ["CF0=-1000 C01=300 F01=2 C02=700 I=10", { npv: discounted(0.1, [-1000, 300, 300, 700]) }],
])("%s", (typed, expected) => expectClose(json(`/npv ${typed}`), expected, 1e-8));

test("an outlay inside NPV() is discounted, with a doubt", () => {
  const { npv, notes } = json("/npv =NPV(10%,-1000,600,700)");
  expectClose(npv, discounted(0.1, [0, -1000, 600, 700]));
  expectClose(
    json(notes.find(({ code }) => code === "outlay-inside-npv").line).npv,
    discounted(0.1, [-1000, 600, 700]),
  );
});

test("a formula of cells asks for their values", () =>
  expect(refusal("/npv =NPV(B1,C4:C9)").code).toBe("cell-reference"));
