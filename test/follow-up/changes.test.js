// Each reply is held to the line that a person would have typed for it, and that line's figure to a closed form where there is one.
import { describe, expect, test } from "vitest";
import { followUp } from "../../src/follow-up/follow-up.js";
import { readReply } from "../../src/follow-up/reply/read-reply.js";
import { REPLY_RULES } from "../../src/follow-up/reply/rules/reply-rules.js";
import { namedInputs } from "../../src/follow-up/request/slots.js";
import { firstStep } from "../../src/follow-up/step.js";
import { Choices } from "../../src/reader/choices.js";
import { Trace } from "../../src/reader/trace.js";
import { resultJson } from "../../src/report/json.js";
import { annuity, json, resultOf } from "../support/answers.js";

const PLAIN = "/npv 1.2m 250k x8 @8.5%";
const SOLD = "/npv 80k 22k x5 salvage=10k @9%";
const UNEVEN = "/npv 50k 12k 15k 18k 20k @8%";
const MONTHLY = "/npv 60k 2500 x36 monthly @10%";
const model = ({ units = "60k +4%", price = 30, each = 12, wages = "200k", more = "" } = {}) =>
  `/npv 2.4m years=6 @11% units=${units} price=${price} revenue: (units*price) cost materials: (units*${each}) cost wages: ${wages} ${more}`;
const MODEL = model();
const LET = "/npv 400k years=10 @6% sale=450k income rent: 26k +2.5% cost upkeep: 4k";
const BUSINESS = "/dcf 10m 12m 14m @9% tv=2% debt=30m";
const CHOICE = '/npv "Buy" 90k -4k x5 sale=20k vs "Lease" 0 -21k x5 @7%';
const WACC = "/rate wacc equity=60% debt=40% rf=4% beta=1.2 erp=5% rd=6% tax=25%";

const after = (line, ...replies) => followUp({ steps: [firstStep(resultOf(line))], replies }).result;
const figuresOf = ({ npv, equityValue, rate, projects }) =>
  projects?.map((each) => each.npv) ?? [npv ?? equityValue ?? rate];
function refusalAfter(line, ...replies) {
  try {
    after(line, ...replies);
  } catch (error) {
    return error.data;
  }
  throw new Error("It was answered.");
}

function expectSame(result, meant) {
  const expected = figuresOf(json(meant));
  expect(expected.every(Number.isFinite)).toBe(true);
  expect(figuresOf(resultJson(result))).toEqual(expected.map((value) => expect.closeTo(value, 5)));
}

/** By rule: a line, a reply that the rule reads, the line meant, and a near miss that it must leave alone. */
const EXAMPLES = {
  "a figure to solve for": [PLAIN, "what's the most we should pay?", "/npv ? 250k x8 @8.5%", "what's the NPV at 12%?"],
  "a delay": [PLAIN, "everything slips by a year", "/npv 1.2m 0 250k x8 @8.5%", "two more years"],
  "an earlier or later end": [
    SOLD,
    "what if we sell after 3 years",
    "/npv 80k 22k x3 salvage=10k @9%",
    "we sell for 12k",
  ],
  "a new life": [
    MONTHLY,
    "they want to extend by six months",
    "/npv 60k 2500 x42 monthly @10%",
    "nothing for the first 3 months",
  ],
  "depreciation, or none": [
    `${SOLD} tax=25%`,
    "with straight-line depreciation",
    `${SOLD} tax=25% depreciation=straight`,
    "tax 30%",
  ],
  "a mix of debt and equity": [
    WACC,
    "50/50 debt and equity",
    WACC.replace("60% debt=40", "50% debt=50"),
    "cost of debt 7%",
  ],
  "a new cost for each unit": [
    MODEL,
    "add shipping at 2 a unit",
    model({ more: "cost shipping: (units*2)" }),
    "materials are 14 a unit",
  ],
  "a cost that is a share of income": [
    LET,
    "the agent takes 10% of the rent",
    `${LET} cost: 2600 +2.5%`,
    "rent is only 80% of plan",
  ],
  "the flows of some periods": [
    UNEVEN,
    "year 3 should be 13k",
    "/npv 50k 12k 15k 13k 20k @8%",
    "add a 5k repair in year 3",
  ],
  "a share of what was planned": [LET, "rent is only 80% of plan", LET.replace("26k", "20.8k"), "rent up 80%"],
  "a figure for a named input": [MODEL, "price 27", model({ price: 27 }), "what about 27"],
  "a multiple of an input": [LET, "double the upkeep", LET.replace("4k", "8k"), "upkeep 2k"],
  "an input to take out": [SOLD, "no salvage", "/npv 80k 22k x5 @9%", "no savings in year 1"],
  "an amount to add": [PLAIN, "add 75k a year of maintenance", "/npv 1.2m 175k x8 @8.5%", "75k less a year"],
  "a figure with no name": [MONTHLY, "500 more per month?", "/npv 60k 3000 x36 monthly @10%", "outlay 70k"],
};

function rulesFor(line, reply) {
  const trace = new Trace();
  readReply(reply, { inputs: namedInputs(resultOf(line).request) }, new Choices(), trace);
  return trace.steps.map(({ rule }) => rule);
}

describe.each(Object.entries(EXAMPLES))("%s", (rule, [line, reply, meant, against]) => {
  test(`reads: ${reply}`, () => {
    expect(rulesFor(line, reply)).toContain(rule);
    expectSame(after(line, reply), meant);
  });
  test(`leaves alone: ${against}`, () => expect(rulesFor(line, against)).not.toContain(rule));
});

test("every rule has its examples", () =>
  expect(Object.keys(EXAMPLES).sort()).toEqual(Object.keys(REPLY_RULES).sort()));

test("the reply leads with the change, and the JSON lists it", () => {
  const result = after(PLAIN, "what if it costs 15% more?");
  expect(result.followUp.lead).toBe("Outlay 1.2M → 1.38M. NPV 209,796 → 29,796: still worth doing.");
  expect(resultJson(result)).toMatchObject({
    npv: expect.closeTo(250e3 * annuity(0.085, 8) - 1.38e6, 5),
    changes: [{ name: "outlay", from: 1.2e6, to: 1.38e6 }],
  });
});

test.each([
  [PLAIN, ["at 12%"], "/npv 1.2m 250k x8 @12%"],
  [PLAIN, ["rate 100 bps lower"], "/npv 1.2m 250k x8 @7.5%"],
  [PLAIN, ["annual savings down 10%"], "/npv 1.2m 225k x8 @8.5%"],
  [PLAIN, ["savings grow 3% a year"], "/npv 1.2m 250k x8 +3% @8.5%"],
  [PLAIN, ["keep the 8.5%, but take 5% off the purchase price"], "/npv 1.14m 250k x8 @8.5%"],
  [PLAIN, ["add 60k a year of training for the first two years"], "/npv 1.2m 190k x2 250k x6 @8.5%"],
  [PLAIN, ["it costs 1.5m", "10 years", "undo"], "/npv 1.5m 250k x8 @8.5%"],
  [PLAIN, ["it costs 1.5m", "10 years", "undo both"], PLAIN],
  [PLAIN, ["at 12%", "10 years", "put the rate back"], "/npv 1.2m 250k x10 @8.5%"],
  [MONTHLY, ["add a 5k one-off training fee at the start"], "/npv 65k 2500 x36 monthly @10%"],
  [MONTHLY, ["add insurance of 1,200 a year, paid monthly"], "/npv 60k 2400 x36 monthly @10%"],
  [SOLD, ["salvage 12k", "halve that"], "/npv 80k 22k x5 salvage=6k @9%"],
  [PLAIN, ["no savings after year 5"], "/npv 1.2m 250k x5 @8.5%"],
  [PLAIN, ["savings 200k from year 5"], "/npv 1.2m 250k x4 200k x4 @8.5%"],
  [PLAIN, ["savings drop 20% in years 2-3"], "/npv 1.2m 250k 200k x2 250k x5 @8.5%"],
  [UNEVEN, ["add 3k to year 2"], "/npv 50k 12k 18k 18k 20k @8%"],
  [
    "/npv 100k years=4 @10% units=6k revenue: (units*30) cost: (units*12)",
    ["add 75k a year of maintenance"],
    "/npv 100k 33k x4 @10%",
  ],
  [PLAIN, ["sell it for 300k after 5 years"], "/npv 1.2m 250k x5 sale=300k @8.5%"],
  [MONTHLY, ["sell it for 10k in month 24"], "/npv 60k 2500 x24 monthly sale=10k @10%"],
  [MONTHLY, ["nothing in the last year"], "/npv 60k 2500 x24 monthly @10%"],
  [MONTHLY, ["another six months"], "/npv 60k 2500 x42 monthly @10%"],
  [`${SOLD} tax=25% depreciation=straight`, ["depreciate over 4 years"], `${SOLD} tax=25% depreciation=straight:4`],
  [PLAIN, ["year 1 is -50k"], "/npv 1.2m -50k 250k x7 @8.5%"],
  [MONTHLY, ["no savings in year 1"], "/npv 60k 0 x12 2500 x24 monthly @10%"],
  [BUSINESS, ["no growth"], BUSINESS.replace("tv=2%", "tv=0%")],
  [MODEL, ["price 28", "sorry, I meant 26"], model({ price: 26 })],
  [MODEL, ["materials are 14 a unit and wages 240k"], model({ each: 14, wages: "240k" })],
  [MODEL, ["what about a price of 28.50"], model({ price: 28.5 })],
  [MODEL, ["wages rise at 4%"], model({ wages: "200k +4%" })],
  [MODEL, ["wages and materials both up 10%"], model({ each: 13.2, wages: "220k" })],
  [MODEL, ["need support costs in there too, 3 per unit per year"], model({ more: "cost support: (units*3)" })],
  [MODEL, ["wages are 8k worse"], model({ wages: "208k" })],
  [BUSINESS, ["year 4 15m, year 5 16m"], "/dcf 10m 12m 14m 15m 16m @9% tv=2% debt=30m"],
  [BUSINESS, ["no terminal value"], "/dcf 10m 12m 14m @9% debt=30m"],
  [CHOICE, ["lease payments 10% higher"], CHOICE.replace("21k", "23.1k")],
  [WACC, ["what if we had no debt at all"], "/rate 10%"],
])("%s, then %j, is sure", (line, replies, meant) => {
  const result = after(line, ...replies);
  expectSame(result, meant);
  expect(result.toCheck).toBeUndefined();
});

test.each([
  [PLAIN, "it costs 50k more a year", "/npv 1.2m 200k x8 @8.5%"],
  [PLAIN, "it costs 20k less a year", "/npv 1.2m 270k x8 @8.5%"],
  [MONTHLY, "rate 1% a month", "/npv 60k 2500 x36 monthly @1%/month"],
  [PLAIN, "savings grow 1% a month", `/npv 1.2m 250k x8 +${(1.01 ** 12 - 1) * 100}% @8.5%`],
  ["/npv €500k 120k x6 @10%", "what if it costs $600k", "/npv 600k 120k x6 @10%"],
])("%s, then %j, is to be checked", (line, reply, meant) => {
  const result = after(line, reply);
  expectSame(result, meant);
  expect(result.toCheck).toBeDefined();
});

test("in a comparison, an offer changes the input that its label names", () => {
  const { offers } = refusalAfter(CHOICE, "savings grow 3% a year after the first year");
  expect(offers.map(({ label }) => label)).toEqual(["Buy growth", "Lease growth"]);
  const grown = (1 - (1.03 / 1.07) ** 5) / (0.07 - 0.03);
  expect(figuresOf(json(offers[1].line))).toContainEqual(expect.closeTo(-21e3 * grown, 5));
});

test("a change to a loan leads with what the owner earns", () => {
  const line = "/npv 100 0 sale=120 @9% loan(amount=50 rate=6% repay=end)";
  expect(after(line, "borrow at 10%").followUp.lead).toContain("Equity IRR 34.00% → 30.00%.");
  expect(after(line, "no loan").request.projects[0].loans).toEqual([]);
});

test.each([
  [PLAIN, "what's the most we should pay?", 250e3 * annuity(0.085, 8)],
  [PLAIN, "what purchase price gives a 20% return?", 250e3 * annuity(0.2, 8)],
  [PLAIN, "how low can the savings go?", 1.2e6 / annuity(0.085, 8)],
  [SOLD, "what would we have to get at the end to make the npv 20k", (100e3 - 22e3 * annuity(0.09, 5)) * 1.09 ** 5],
  [CHOICE, "what lease payment would make the two equal", (90e3 - 20e3 / 1.07 ** 5) / annuity(0.07, 5) + 4e3],
  [WACC, "what beta gives a 9% wacc", ((0.09 - 0.4 * 0.06 * 0.75) / 0.6 - 0.04) / 0.05],
])("%s, then %j, solves", (line, reply, value) => {
  expect(Math.abs(resultJson(after(line, reply)).solved.value)).toBeCloseTo(value, 4);
});

test.each([
  [PLAIN, "what about 12%", ["Rate"]],
  [SOLD.replace("22k", "12k"), "what about 11k", ["Cash flow", "Sale value"]],
  [PLAIN, "the savings start a year later", ["The end moves too", "The end stays"]],
  [MODEL, "Tesco will only pay 27 a unit", ["The new price", "A new cost"]],
  [CHOICE, "12% in year 2", ["Rate"]],
  [CHOICE, "add a 5k repair in year 3", ["Buy", "Lease"]],
  [UNEVEN, "new roof in year 2, 14k", ["Yes, instead", "No, it is on top"]],
])("%s, then %j, asks", (line, reply, labels) => {
  expect(refusalAfter(line, reply).offers.map(({ label }) => label)).toEqual(labels);
});

test.each([
  [SOLD, "we get 25k today for selling the old machine"],
  [UNEVEN, "we have to restore the site when we leave, 9k at the end of year 4"],
  [LET, "rent control is coming, increases will be 1.5% not 2.5"],

  [MODEL, "charge 2 more a unit, for the big chains"],
  [WACC, "rf and cost of debt down a point"],
  [CHOICE, "rate 12% from year 2"],
  [PLAIN, "280k a year for 6 years"],
  [PLAIN, "pay half now"],
  [PLAIN, "pay 600k now and 600k next year"],
  [PLAIN, "half upfront, half in year 1"],
  [MODEL, "price drops 1 a year"],
  [MODEL, "wages up 10k each year"],
  [`${MODEL} case "Bad" price=22`, "all prices down 10%"],
  [`${PLAIN} tax=25%`, "after tax rate 7%"],
  [`${BUSINESS} cash=5m`, "net debt 40m"],
  [PLAIN, "add 30k a year of avoided maintenance"],
  [PLAIN, "costs 10% more a year"],
  [PLAIN, "another project costs 500k"],
  [PLAIN, "und bei 12% Zinsen?"],
])("%s, then %j, is never sure", (line, reply) => {
  let isSure = false;
  try {
    isSure = after(line, reply).toCheck === undefined;
  } catch (error) {
    expect(error.data.code).toBe("unclear-change");
  }
  expect(isSure).toBe(false);
});

test.each([
  [PLAIN, "undo", /nothing to go back to/],
  ["/npv ? 120k x6 @15%", "costs 10% more", /what I am solving for/],
  [PLAIN, "make it 6.5 years", /whole number/],
  [UNEVEN, "year 7 should be 20k", /give year 5 before year 7/],
  [PLAIN, "blue it", /Name an input and its new figure: outlay, cash flow, life or rate/],
])("%s, then %j, says why not", (line, reply, message) => expect(refusalAfter(line, reply).message).toMatch(message));

test("a doubt about the card hangs over what is built on it", () => {
  const result = after("/npv 1.2m 250k x8 @0.085%", "10 years");
  expect(result.toCheck).toEqual([expect.stringContaining("The card asked")]);
  expect(result.followUp.lead).not.toContain("worth doing");
});
