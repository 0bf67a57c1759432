import { describe, expect, test } from "vitest";
import { analyse } from "../../src/analysis/analyse.js";
import { parse } from "../../src/language/parse/parse.js";
import { viewProblems } from "../../src/playground/validate.js";
import { resultJson } from "../../src/report/json.js";
import { compose } from "../../src/slack/forms/compose.js";
import { TEMPLATES } from "../../src/slack/forms/templates/decisions.js";
import { blocksOf, buttons, fieldsIn, shown, slack } from "../support/slack.js";

const TAXED = { "option.tax": "25%", "option.depreciation": "straight" };
const ENTRIES = {
  flows: { outlay: "100k", flows: "60k x2", rate: "10%" },
  equipment: {
    outlay: "120k",
    "line.1.amount": "80k",
    "line.1.growth": "3",
    "line.2.amount": "25k",
    life: "8",
    "option.salvage": "10k",
    rate: "14%",
  },
  product: {
    outlay: "2.4m",
    units: "60k",
    unitsGrowth: "4",
    "driver.price": "30",
    "driver.unit_cost": "12",
    "line.3.amount": "10% of sales",
    life: "6",
    rate: "11%",
  },
  property: {
    outlay: "400k",
    "loan.1.amount": "75%",
    "loan.1.rate": "6",
    "loan.1.years": "30",
    "line.1.amount": "3000",
    "line.1.growth": "3",
    "line.2.amount": "20% of rent",
    life: "10",
    "option.salvage": "500k",
    rate: "8%",
  },
  lease: {
    outlay: "30k",
    "line.1.amount": "80",
    "option.salvage": "9k",
    lease: "600",
    upfront: "2k",
    life: "4",
    rate: "6%",
  },
  loan: { "loan.1.amount": "300k", "loan.1.rate": "6%", "loan.1.years": "30", "loan.1.fee": "1%" },
};

const sum = (count, term) => Array.from({ length: count }, (_, index) => term(index + 1)).reduce((a, b) => a + b);
const payment = (amount, rate, count) => (amount * rate) / (1 - (1 + rate) ** -count);
/** A template's fields have keys of its own. The rate's are shared. */
const own = (template, entries) =>
  Object.fromEntries(
    Object.entries(entries).map(([key, value]) => [
      template === "flows" || key === "rate" ? key : `${template}:${key}`,
      value,
    ]),
  );
const answer = (template, entries) =>
  resultJson(
    analyse(parse("npv", compose("npv", { template, ...own(template, { ...ENTRIES[template], ...entries }) }).line)),
  );

async function inTemplate(template) {
  const { analyst, admin } = await slack();
  await analyst.command("/npv");
  await analyst.inForm(undefined, { template });
  return { analyst, admin };
}

describe("a template's answer is that of a separate calculation", () => {
  test("Equipment, before and after tax", () => {
    const profit = (year) => 80e3 * 1.03 ** (year - 1) - 25e3;
    const value = (tax) =>
      -120e3 +
      sum(8, (year) => (profit(year) * (1 - tax) + 15e3 * tax) / 1.14 ** year) +
      (10e3 * (1 - tax)) / 1.14 ** 8;
    expect(answer("equipment").npv).toBeCloseTo(value(0), 4);
    expect(answer("equipment", TAXED).npv).toBeCloseTo(value(0.25), 4);
  });

  test("New product, with tax and a loan, and its lowest price", () => {
    const units = sum(6, (year) => (60e3 * 1.04 ** (year - 1)) / 1.11 ** year);
    const allowances = sum(6, (year) => 100e3 / 1.11 ** year);
    const { npv, financing } = answer("product", { ...TAXED, "loan.1.amount": "1m", "loan.1.rate": "7%" });
    expect(npv).toBeCloseTo(-2.4e6 + units * (27 - 12) * 0.75 + allowances, 3);
    expect(financing.payment).toBeCloseTo(payment(1e6, 0.07, 6), 4);
    expect(answer("product", { "driver.price": "?" }).solved.value).toBeCloseTo((2.4e6 / units + 12) / 0.9, 5);
  });

  test("Property, whose rent rises once a year", () => {
    const { npv, financing } = answer("property");
    const rents = sum(120, (month) => (2400 * 1.03 ** Math.floor((month - 1) / 12)) / 1.08 ** (month / 12));
    expect(npv).toBeCloseTo(-400e3 + rents + 500e3 / 1.08 ** 10, 3);
    expect(financing.payment).toBeCloseTo(payment(300e3, 0.005, 360), 5);
  });

  test("Lease or buy, where tax reaches both", () => {
    const months = sum(48, (month) => 1.06 ** (-month / 12));
    const resale = 9e3 / 1.06 ** 4;
    const rents = 600 * months * 1.06 ** (1 / 12);
    const values = (entries) => answer("lease", entries).projects.map(({ npv }) => npv);
    const near = (...figures) => figures.map((figure) => expect.closeTo(figure, 4));
    expect(values()).toEqual(near(-30e3 - 80 * months + resale, -2e3 - rents));
    expect(values({ "line.1.amount": "", upfront: "" })).toEqual(near(-30e3 + resale, -rents));
    expect(values(TAXED)).toEqual(
      near(-30e3 + (-60 + (30e3 / 48) * 0.25) * months + 0.75 * resale, -1500 - rents + 150 * months),
    );
  });

  test("Loan, and what a payment can borrow", () => {
    expect(answer("loan").financing.payment).toBeCloseTo(payment(300e3, 0.005, 360), 5);
    const { solved } = answer("loan", { "loan.1.amount": "?", "option.target": "-1500" });
    expect(solved.value).toBeCloseTo(1500 / payment(1, 0.005, 360), 2);
  });
});

test.each(
  Object.entries(TEMPLATES).flatMap(([name, { fields }]) =>
    fields
      .filter(({ key, label }) => /paid/i.test(label) && ENTRIES[name][key] && key !== "loan.1.rate")
      .map(({ key }) => [name, key]),
  ),
)("a sign does not turn round what %s pays in %s", (template, key) => {
  for (const sign of "-−+")
    expect(answer(template, { [key]: sign + ENTRIES[template][key] })).toEqual(answer(template));
});

test.each([
  ["product", { "driver.unit_cost": "-14..-10" }],
  ["product", { unitsGrowth: "2..6", outlay: "2.3m to 2.5m" }],
  ["equipment", { "line.2.amount": "20k..30k" }],
  ["product", { "line.3.amount": "5..15% of sales" }],
])("a range in %s is simulated about its middle: %j", (template, entries) => {
  const { npv, simulation } = answer(template, entries);
  expect([npv, simulation.trials]).toEqual([expect.closeTo(answer(template).npv, 3), 100_000]);
});

test.each([
  ["equipment", "outlay"],
  ["equipment", "life"],
  ["equipment", "line.1.growth"],
  ["product", "unitsGrowth"],
  ["property", "line.1.amount"],
  ["property", "line.1.growth"],
  ["lease", "lease"],
])("%s solves for a ? in %s", (template, key) =>
  expect(answer(template, { [key]: "?" }).solved.value).toBeTypeOf("number"),
);

test("/npv alone asks for the outlay, the cash flows and the rate, and calls none optional", async () => {
  const { analyst } = await slack();
  await analyst.command("/npv");
  expect(Object.keys(fieldsIn(analyst.modal))).toEqual([
    "template",
    "outlay",
    "flows",
    "period",
    "method",
    "rate",
    "audience",
  ]);
  expect(blocksOf(analyst.modal, "input").filter(({ optional }) => optional)).toEqual([]);
});

test.each(Object.keys(TEMPLATES))("%s gives the same card by way of the full form", async (template) => {
  const { analyst } = await inTemplate(template);
  expect(viewProblems(analyst.modal)).toEqual([]);
  const card = await analyst.submit(own(template, ENTRIES[template]));
  await analyst.command("/npv");
  await analyst.inForm(undefined, { template });
  await analyst.inForm("Full form", own(template, ENTRIES[template]));
  expect(shown(await analyst.submit())).toBe(shown(card));
});

test.each(Object.keys(TEMPLATES))("%s serves /irr too", async (template) => {
  const { analyst } = await slack();
  await analyst.command("/irr");
  await analyst.inForm(undefined, { template });
  expect(shown(await analyst.submit(own(template, ENTRIES[template])))).toContain("/irr ");
});

test("the full form keeps what is unfinished or wrong, and nothing from another template", async () => {
  const { analyst } = await inTemplate("property");
  await analyst.inForm(undefined, { ...own("property", ENTRIES.property), template: "product" });
  expect(Object.values(fieldsIn(analyst.modal)).filter(Boolean)).toEqual(["product", "typed", "8%", "me"]);
  await analyst.inForm("Full form", own("product", { "driver.unit_cost": "-12", "line.3.amount": "25 thou a yr" }));
  expect(fieldsIn(analyst.modal)).toMatchObject({
    outlay: undefined,
    "driver.unit_cost": "12",
    "line.3.amount": "25 thou a yr",
    rate: "8%",
  });
});

test.each([
  ["equipment", { "line.1.amount": "-80k" }, /cannot be negative/],
  ["equipment", { "line.2.amount": "2k a month", life: "long", "option.salvage": "10k x2" }, /./],
  ["product", { "driver.unit_cost": "-5..10" }, /cannot be negative/],
  ["product", { "driver.unit_cost": "(12)" }, /cannot be negative/],
  ["product", { units: "6ok", unitsGrowth: "0.04", "line.3.amount": "10%", rate: "-200%" }, /./],
  ["product", { "line.3.amount": "10-20% of sales" }, /./],
  ["product", { life: "18 months" }, /in the full form/],
  ["flows", { outlay: "0" }, /in the full form/, { flows: "Year\tNet\n0\t-100\n1\t60" }],
  ["property", { "loan.1.rate": "six" }, /digits/],
  ["lease", { lease: "600 700" }, /one figure/],
  ["lease", { upfront: "2k vs 5" }, /one figure/],
])("%s puts the errors for %j under those fields", async (template, wrong, message, others = {}) => {
  const { analyst } = await inTemplate(template);
  await analyst.submit(own(template, { ...ENTRIES[template], ...others, ...wrong }));
  expect(analyst.acknowledged).toEqual(
    Object.fromEntries(Object.keys(own(template, wrong)).map((key) => [key, expect.stringMatching(message)])),
  );
});

test("a template's section stays whole once it holds something, and its errors are its own", async () => {
  const { analyst } = await inTemplate("equipment");
  await analyst.inForm("Tax and depreciation");
  await analyst.inForm("Borrowing", { "equipment:option.depreciation": "macrs5" });
  await analyst.submit(own("equipment", { ...ENTRIES.equipment, "loan.1.amount": "50k" }));
  expect(analyst.acknowledged).toMatchObject({ "equipment:loan.1.rate": expect.stringMatching(/loan's rate/) });
  await analyst.submit(own("equipment", { ...ENTRIES.equipment, "loan.1.amount": "" }));
  expect(analyst.acknowledged).toEqual({ "equipment:option.depreciation": expect.stringMatching(/Give a tax rate/) });
  expect(await analyst.submit(own("equipment", { ...ENTRIES.equipment, "option.depreciation": "-" }))).toBeDefined();
});

test("a template that is submitted before its fields have appeared gives no answer from the last one's", async () => {
  const { analyst } = await inTemplate("property");
  await analyst.submit({ ...own("property", ENTRIES.property), template: "equipment" });
  expect([analyst.acknowledged, analyst.replies]).toEqual([{ template: expect.stringMatching(/needed/) }, []]);
});

test("a template takes a saved rate, or the default", async () => {
  const { analyst } = await slack();
  for (const line of ["save house 14%", "save other 5%", "default house"]) await analyst.command(`/rate ${line}`);
  for (const [method, rate] of [
    ["typed", "@14%"],
    ["@other", "@5%"],
  ]) {
    await analyst.command("/npv");
    await analyst.inForm(undefined, { template: "equipment", method });
    const { rate: _, ...entries } = ENTRIES.equipment;
    expect(shown(await analyst.submit(own("equipment", entries)))).toContain(rate);
  }
});

test("the full form opens one section at a time, and a WACC shows its CAPM inputs", async () => {
  const { analyst } = await inTemplate("flows");
  const keys = () => Object.keys(fieldsIn(analyst.modal));
  await analyst.inForm("Full form", { method: "wacc" });
  expect(keys()).toEqual(expect.arrayContaining(["model.rf", "model.beta", "model.erp"]));
  await analyst.inForm("Tax and depreciation");
  await analyst.inForm("Timing and inflation", { "option.tax": "25%" });
  expect(["option.tax", "option.depreciation", "option.inflation"].map((key) => keys().includes(key))).toEqual([
    true,
    false,
    true,
  ]);
});

describe("a refusal", () => {
  test.each([
    ["should we lease or buy a van", "Lease or buy", { template: "lease" }],
    ["lease a van for 700 a month or buy it", "Lease or buy", { "lease:outlay": undefined }],
    [
      "a machine costs 120k and saves 30k a year",
      "Equipment",
      own("equipment", { outlay: "120k", "line.1.amount": "30k" }),
    ],
    ["what would my mortgage cost", "Loan", { template: "loan" }],
  ])("of %j opens %s", async (text, label, values) => {
    const { analyst } = await slack();
    await analyst.press(await analyst.command(`/npv ${text}`), `Form: ${label}`);
    expect(fieldsIn(analyst.modal)).toMatchObject(values);
  });

  test("of a line of the language offers only the full form", async () => {
    const { analyst } = await slack();
    expect(
      buttons(await analyst.command("/npv 100 60 x2 @5% loan(amount=50 rate=x)")).filter(({ action_id }) =>
        /^edit:/.test(action_id),
      ),
    ).toEqual([]);
  });
});

test("what people type into a template is taken, and tax alone asks for the depreciation", () => {
  expect(answer("loan", { "loan.1.rate": "6% APR" }).financing.payment).toBeCloseTo(payment(300e3, 0.005, 360), 6);
  expect(answer("equipment", { "line.2.amount": "40% of sales" }).npv).toBeCloseTo(
    -120e3 + sum(8, (year) => (0.6 * 80e3 * 1.03 ** (year - 1)) / 1.14 ** year) + 10e3 / 1.14 ** 8,
    5,
  );
  for (const template of ["equipment", "product", "lease"])
    expect(() => answer(template, { "option.tax": "25%" })).toThrow(/pick how the price is set against it/);
});

test("a line's growth is labelled with the model's own period", async () => {
  const { analyst } = await slack();
  await analyst.press(await analyst.command("/npv 100k years=2 monthly @9% revenue: 9k"), "Edit");
  expect(shown(analyst.modal)).toMatch(/Growth each month.*type 4% a year/s);
});
