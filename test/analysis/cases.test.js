import { describe, expect, test } from "vitest";
import { followUp } from "../../src/follow-up/follow-up.js";
import { firstStep } from "../../src/follow-up/step.js";
import { parse } from "../../src/language/parse/parse.js";
import { print } from "../../src/language/print/print.js";
import { resultJson } from "../../src/report/json.js";
import { compose } from "../../src/slack/forms/compose.js";
import { formValuesFromLine } from "../../src/slack/forms/fill.js";
import { annuity, codes, json, refusal, report, resultOf, split } from "../support/answers.js";
import { buttons, shown, slack } from "../support/slack.js";

const MODEL = "/npv 2.4m years=6 @10% units=60k price=30 revenue: (units*price) cost: (units*12)";
const WEIGHTED = `${MODEL} case "Bad" p=25% price=24 units=45k case "Good" p=15% price=33`;
const BUSINESS = '/dcf years=3 @9% tv=0% debt=200 shares=10 sales=90 revenue: (sales) case "Slow" p=30% sales=45';

const worth = ({ units = 60e3, price = 30, rate = 0.1, years = 6, tax = 0 } = {}) =>
  -2.4e6 + units * (price - 12) * (1 - tax) * annuity(rate, years);
const BAD = { price: 24, units: 45e3 };
const near = (values) => values.map((value) => expect.closeTo(value, 4));
const values = ({ projects }) => projects.map(({ npv }) => npv);
const after = (line, ...replies) => followUp({ steps: [firstStep(resultOf(line))], replies }).result;

describe("cases", () => {
  test("Base comes first, and takes the chance that is left", () => {
    const result = json(WEIGHTED);
    const each = [worth(), worth(BAD), worth({ price: 33 })];
    expect(result.projects.map(({ title, chance }) => `${title} ${chance}`)).toEqual([
      "Base 0.6",
      "Bad 0.25",
      "Good 0.15",
    ]);
    expect(values(result)).toEqual(near(each));
    expect(result.expectedNpv).toBeCloseTo(0.6 * each[0] + 0.25 * each[1] + 0.15 * each[2], 4);
    expect(result.lossProbability).toBe(0.25);
  });

  test("without chances, there is no expected value and no winner", () => {
    const line = `${MODEL} case "Bad" price=24 units=45k`;
    expect(json(line)).toMatchObject({ best: null, bestIfRepeated: null, expectedNpv: null });
    expect(report(line).verdict).toMatch(/^The NPV is from .* in Bad to .* in Base\. It pays in 1 of the 2 cases\.$/);
  });

  test.each([
    ["@14%", { rate: 0.14 }],
    ["rate=14%", { rate: 0.14 }],
    ["@capm(rf=4% beta=2 erp=5%)", { rate: 0.14 }],
    ["years=4", { years: 4 }],
    ["tax=30% PRICE=25", { tax: 0.3, price: 25 }],
    ["price=(units/3000)", { price: 20 }],
  ])("a case sets %s, and the next is untouched", (terms, inputs) => {
    const result = json(`${MODEL} case "One" ${terms} case "Two" units=1k`);
    expect(values(result)).toEqual(near([worth(), worth(inputs), worth({ units: 1e3 })]));
  });

  test("a figure may replace a formula, a range or the other kind of working capital", () => {
    const model = "/npv 0 years=1 @0% wc=5 a=8..12 b=1..3 corr(a,b)=0.5 c=4 d=(c*2) revenue: (a*b+d)";
    expect(values(json(`${model} case "Set" a=7 d=1 wc=10%`))).toEqual(near([28, 15]));
  });

  test("the only rate may end the line", () =>
    expect(values(json(`${MODEL.replace(" @10%", "")} case "Bad" price=24 @10%`))).toEqual(
      near([worth(), worth({ price: 24 })]),
    ));

  test("a business is valued in each", () => {
    const result = json(BUSINESS);
    expect(result.projects.map(({ enterpriseValue }) => enterpriseValue)).toEqual(near([90 / 0.09, 45 / 0.09]));
    expect([result.expectedEnterpriseValue, result.expectedEquityValue, result.expectedPerShare]).toEqual(
      near([850, 650, 65]),
    );
  });

  test("growth that a case drops draws a warning", () => {
    const model = MODEL.replace("60k", "60k +4%");
    expect(codes(`${model} case "Bad" units=45k`)).toContain("case-drops-growth");
    expect(codes(`${model} case "Bad" units=45k +0%`)).not.toContain("case-drops-growth");
  });

  test("a doubt about the model is raised, and its offer mends the model", () => {
    const line = '/dcf 10m 12m @wacc(equity=60m debt=40m re=10% rd=5% tax=25%) tv=2% shares=1m case "Slow" tv=1%';
    expect(resultOf(line).doubts[0].offers[0].canonical).toMatch(/debt=40m shares=1m case "Slow" tv=1%$/);
  });

  test.each([
    ['case "Bad" prise=24', "unknown-name", /Did you mean `price=`/],
    ['case "Bad" rent=24', "unknown-name", /drivers are units and price/],
    ['case "A" p=70% price=2 case "B" p=40% price=3', "bad-chances", /110%/],
    ['case "A" p=70% price=2 case "B" price=3', "bad-chances", /“B” has none/],
    ['p=50% case "A" p=70% price=2', "bad-chances", /not the 30%/],
    ['case "A" price=2 vs 100 200', "conflict", /varies one model/],
    ['vs 100 200 case "A" price=2', "conflict", /varies one model/],
    ["case Bad price=2", "bad-case", /in quotes/],
    ['case "Bad": price=2', "bad-case", /no colon/],
    ['case "A" 25% price=2', "bad-case", /chance.*or a rate/],
    ['case "A" price=-10%', "bad-case", /not the change/],
    ['case "A" cost rent: 5k', "bad-case", /only drivers and options/],
    ['case "Base" price=2', "repeated", /model itself/],
    ['case "A" price=?', "bad-unknown", /one model/],
    ['case "A" price=2 sensitivity', "conflict", /does not go with cases/],
    ['case "A" shares=5', "conflict", /valuation/],
  ])("%s is refused", (words, code, message) =>
    expect(refusal(`${MODEL} ${words}`)).toMatchObject({ code, message: expect.stringMatching(message) }),
  );

  test.each([
    '"case" 100 60 60 @10%',
    "100 years=2 @10% case=60 revenue: (case)",
    "100 years=2 @10% revenue case: 60",
    "100 years=2 @10% revenue best case: 60",
    '100 years=2 @10% revenue case "x": 60',
    "business case: invest 100, get 60 a year for 2 years at 10%",
  ])("%s has no cases", (line) => expect(json(`/npv ${line}`).npv).toBeCloseTo(-100 + 60 * annuity(0.1, 2), 8));
});

test.each([
  WEIGHTED,
  BUSINESS,
  '/npv $100 60 70 @10% case "Dear \\"money\\"" @12%x1 @14% mid case "Sold" salvage=20 tax=20% depreciation=straight',
  `${MODEL} case "Wide" units=[10k 20k 30k] price=20..40 months=48 loan(amount=50% rate=6% years=3) trials=500`,
  "/rate beta levered=1.4 d/e=60% tax=25%",
])("%s survives printing and the form", (line) => {
  const [command, text] = split(line);
  const { request } = parse(command, text);
  expect(parse(command, print(request)).request).toEqual(request);
  for (const each of [text, print(request)])
    expect(parse(command, compose(command, formValuesFromLine(command, each)).line).request).toEqual(request);
});

describe("a follow-up", () => {
  test.each([
    ["price 27", [{ price: 27 }, BAD, { price: 33 }], ["price"]],
    ["units 50k", [{ units: 50e3 }, BAD, { price: 33, units: 50e3 }], ["units"]],
    ["at 12%", [{ rate: 0.12 }, { ...BAD, rate: 0.12 }, { price: 33, rate: 0.12 }], ["rate"]],
    ["price 22 in the bad case", [{}, { ...BAD, price: 22 }, { price: 33 }], ["Bad price"]],
    ["in the good case units are 10% higher", [{}, BAD, { price: 33, units: 66e3 }], ["Good units"]],
    ["bad case at 14%", [{}, { ...BAD, rate: 0.14 }, { price: 33 }], ["Bad rate"]],
    ["the chance of bad is 40%", [{}, BAD, { price: 33 }], ["Bad chance"]],
  ])("%s", (reply, inputs, names) => {
    const result = after(WEIGHTED, reply);
    expect(result.toCheck).toBeUndefined();
    expect(values(resultJson(result))).toEqual(near(inputs.map(worth)));
    expect(result.followUp.changes.map(({ name }) => name)).toEqual(names);
  });

  test("solves for Base, or for the case that it names", () => {
    const price = (units) => 12 + 2.4e6 / (units * annuity(0.1, 6));
    expect(after(WEIGHTED, "how low can the price go?").solved.value).toBeCloseTo(price(60e3), 6);
    expect(after(WEIGHTED, "how low can the price go in the bad case?").solved.value).toBeCloseTo(price(45e3), 6);
  });

  test("delays a case's own growth with the model", () => {
    const line = '/npv 0 years=2 @10% sales=100 revenue: (sales) case "Up" sales=100 +10%';
    expect(values(resultJson(after(line, "everything starts a year later")))[1]).toBeCloseTo(
      100 / 1.21 + 110 / 1.331,
      8,
    );
  });

  test("cannot give one case its own outlay", () =>
    expect(() => after(WEIGHTED, "outlay 3m in the bad case")).toThrow(/only drivers and options/));
});

describe("a beta alone", () => {
  test("is relevered or unlevered", () => {
    expect(json("/rate beta unlevered=1.3 d/e=1.2 tax=35%").beta).toBeCloseTo(1.3 * (1 + 0.65 * 1.2), 12);
    expect(json("/rate beta levered=1.4 d/e=60% tax=25%").beta).toBeCloseTo(1.4 / (1 + 0.75 * 0.6), 12);
  });

  test.each(["tax 25%", "beta 1.1", "d/e 0.5"].map((reply, at) => [reply, [1.3 * 1.9, 1.1 * 1.78, 1.3 * 1.325][at]]))(
    "follows %s",
    (reply, beta) => expect(after("/rate beta unlevered=1.3 d/e=1.2 tax=35%", reply).beta).toBeCloseTo(beta, 12),
  );

  test.each([
    ["unlevered=1.3 tax=35%", /needs `d\/e=`/],
    ["unlevered=1.3 d/e=1", /needs `tax=`/],
    ["d/e=1 tax=35%", /needs `unlevered=` or `levered=`/],
    ["unlevered=1.3 levered=2 d/e=1 tax=35%", /both give the beta/],
    ["unlevered=1.3 d/e=-1 tax=35%", /d\/e=-1/],
  ])("%s is refused", (words, message) => expect(refusal(`/rate beta ${words}`).message).toMatch(message));
});

describe("in Slack", () => {
  const whole = (value) => Math.round(value).toLocaleString("en-US");

  test("Edit keeps the cases", async () => {
    const { analyst } = await slack();
    const card = await analyst.command(WEIGHTED);
    expect(buttons(card).map(({ text }) => text.text)).not.toContain("Compare with…");
    await analyst.press(card, "Edit");
    const edited = await analyst.submit({ "driver.units": "50k" });
    const expected = 0.6 * worth({ units: 50e3 }) + 0.25 * worth(BAD) + 0.15 * worth({ units: 50e3, price: 33 });
    expect(shown(edited)).toContain(whole(expected));
  });

  test("What if names the case that changed", async () => {
    const { analyst } = await slack();
    await analyst.press(await analyst.press(await analyst.command(BUSINESS), "Post to channel"), "What if…");
    const answer = await analyst.submit({ cases: '"Slow" p=30% sales=54\n"Fast" p=10% sales=180' });
    expect(shown(answer)).toContain("Slow sales 45 → 54; added case Fast");
    expect(shown(answer)).toContain(whole((0.6 * 90 + 0.3 * 54 + 0.1 * 180) / 0.09));
  });

  test("a beta alone has a card, and a form", async () => {
    const { analyst } = await slack();
    await analyst.press(await analyst.command("/rate beta unlevered=1.3 d/e=1.2 tax=35%"), "Edit");
    expect(shown(await analyst.submit({}))).toContain("The relevered beta is 2.314");
  });
});
