import { FV, NPER, PMT, PV, RATE } from "@formulajs/formulajs";
import { expect, test } from "vitest";
import { Choices } from "../../src/reader/choices.js";
import { formulaReading } from "../../src/reader/formulas/read-formula.js";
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

const lineFor = (typed) => formulaReading(typed, new Choices())?.line;

test.each([
  ["=PMT(5%/12,ROUND(359.6,0),-SUM(150000,50000))", "=PMT(5%/12,360,-200000)"],
  ["=NPV(10%,SEQUENCE(3,1,100,10))-MAX(200,100)", "=NPV(10%,100,110,120)-200"],
  ["=NPV(LOOKUP(2,{1,0.05;2,0.06;3,0.07}),{100,200}*2)", "=NPV(6%,200,400)"],
  ["=XIRR({-100,120},EDATE(DATE(2026,1,31),{0,13}))", '=XIRR({-100,120},{"2026-01-31","2027-02-28"})'],
  ["=PV(5%,10,PV(0,2,-50),,2)", "=PV(5%,10,100,0,1)"],
  ["np.npv(0.1, [-10**2]+[30]*3)", "=NPV(10%,30,30,30)-100"],
  ["npf.irr(np.array([-1_000]+[600]*2))  # two years", "=IRR({-1000;600;600})"],
  ["npf.pmt(nper=10, rate=0.05, pv=-1000, when='begin')", "=PMT(5%,10,-1000,0,TRUE)"],
  ["xirr([-100, 120], [date(2026,1,1), datetime.date(2027,1,1)])", "=XIRR({-100,120},{46023,46388})"],
  ["-10^3 + 2(300)/1.1 + 700/(1+10%)^2", "=NPV(10%,600,700)-1000"],
  ["-100 + 300/(1.1)(1.1)", "=NPV(21%,300)-100"],
  ["-200 + 50(1-1.08^-3)/0.08", "=NPV(8%,50,50,50)-200"],
  ["-100 + 50/(1+r) + 70/(1+r)^2 = 0, solve for r", "=IRR({-100,50,70})"],
])("%s reads as %s", (typed, plain) => {
  expect(lineFor(plain)).toMatch(/^\//);
  expect(lineFor(typed)).toBe(lineFor(plain));
});

test.each([
  "=PV(5%,10,IFERROR(x,100))",
  "=PV(5%,10,100,0,UNKNOWN(1))",
  "=NPV(10%, MAX(100,200), 300)",
  "=NPV(10%,{100,TRUE})",
  "=PMT(5%,10,100)/1.2",
  "=PMT(5%,10,200 000)",
  "=NPV(10%,1.200.000,5)",
  "np.npv(0.1, [1]*20000+[1]*20000)",
  "500*(1-1.08^-6)/0.08 = 2311",
  "=NPV(10%,SUM(SEQUENCE(300,300)))",
  "np.npv(0.1, [1]*20000*20000)",
])("%s is not read as a formula, and a call by itself is not read as a sentence either", (typed) => {
  if (/^=.*\)$/.test(typed)) expect(() => lineFor(typed)).toThrow(/cannot work that formula out/);
  else expect(lineFor(typed)).toBeUndefined();
});

test.each([
  ["0.5", 0.005],
  ["0.08", 0.08],
])("a calculator's bare i=%s is a rate of %d", (typed, rate) =>
  expectClose(json(`/npv N=10 i=${typed} PV=-1000 PMT=0 CPT FV`).solved.value, 1000 * (1 + rate) ** 10),
);

test("XNPV takes no date before its first, as in a spreadsheet", () =>
  expect(() => lineFor("=XNPV(10%,{-100,132},{DATE(2027,1,1),DATE(2026,1,1)})")).toThrow(
    /cannot work that formula out/,
  ));

test.each([
  ["10 N 5 I/Y -1000 PV 0 PMT 200", "200"],
  ["N=10 I/Y=5 PV=-1000 PV=-2000 PMT=0 CPT FV", "-2000"],
  ["CF0=-1000 C01=300 F01=2 FV=700 I=10", "700"],
])("the keystrokes %s are refused, since %s would be dropped", (typed, figure) =>
  expect(() => json(`/npv ${typed}`)).toThrow(`what to do with “${figure}”`),
);
