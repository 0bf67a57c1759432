import { expect, test } from "vitest";
import { annuity, expectClose, json, refusal, text, toCheck } from "../support/answers.js";

const TABLE = { source: "A Publisher", date: "2031-01-05" };
const market = {
  today: "2031-03-04",
  yields: { us10y: { source: "US Treasury", date: "2031-03-03", value: 0.05 } },
  industries: {
    ...TABLE,
    marginalTax: 0.2,
    rows: [{ name: "Machinery", beta: 1.2, debtShare: 0.2, costOfCapital: 0.08 }],
  },
  countries: { ...TABLE, matureMarket: 0.04, rows: [{ name: "South Africa", premium: 0.035 }] },
};
/** Of a 7% bond of 1,000 with five years to run, at a yield of 6%. */
const PRICE = (70 * annuity(0.06, 5) + 1000 / 1.06 ** 5).toFixed(9);
const HALF_YEARLY_PRICE = (3 * annuity(0.04, 20) + 100 / 1.04 ** 20).toFixed(10);

test.each([
  ["wacc beta 1.2 erp 5% debt/capital 25% rf 4% spread 2% tax 25%", 0.75 * 0.1 + 0.25 * 0.06 * 0.75],
  ["wacc re 11% debt 25% rf 4% credit spread 2% tax 25%", 0.75 * 0.11 + 0.25 * 0.06 * 0.75],
  ["$6m of equity at 14% and a $2m loan at 8%, tax is 25%. What's our WACC?", 0.75 * 0.14 + 0.25 * 0.06],
  [`cost of debt bond price=${PRICE} par=1000 coupon=70 years=5 tax=25%`, 0.045],
  [`ytm of a 10 year 6% semiannual bond priced at ${HALF_YEARLY_PRICE}`, 0.08],
  [`bond price=${HALF_YEARLY_PRICE} coupon=6% years=10 semiannual`, 0.08],
  ["we borrow at 9% and pay 30% tax", 0.063],
  ["7% tax=25%", 0.0525],
  ["EAR of 8% compounded quarterly", 1.02 ** 4 - 1],
  ["apr 5% weekly", (1 + 0.05 / 52) ** 52 - 1],
  ["apr 18% daily to effective", (1 + 0.18 / 365) ** 365 - 1],
  ["dividend growth d1=2 price=40 g=5%", 0.1],
  ["stock is $50, just paid a $2 dividend, growing 4% a year", 2.08 / 50 + 0.04],
  ["cost of preferred dividend $5 price $62.50", 0.08],
  ["preferred stock 6% par 100 trading at 80", 0.075],
  ["D1 3, P0 25, dividends shrinking 2% a year", 0.1],
  ["just paid 1.50 dividend, growing 4% a year, stock at 30", 0.092],
  ["5 year zero coupon priced at 78 per 100 face, whats the yield", (100 / 78) ** 0.2 - 1],
  ["10 year treasury", 0.05],
  ["what is the risk free rate today?", 0.05],
  ["equity risk premium", 0.04],
  ["country risk premium for South Africa", 0.035],
  ["cost of equity using today's 10 year treasury, beta 1.4, equity risk premium 4.5%", 0.05 + 1.4 * 0.045],
])("/rate %s", (said, rate) => expectClose(json(`/rate ${said}`, { market }).rate, rate));

test.each([
  ["10% annual to monthly", 1.1 ** (1 / 12) - 1, "0.7974% a month"],
  ["what APR gives 10% effective with quarterly compounding", 1.1 ** (1 / 4) - 1, "an APR of 9.645%"],
  ["10% per=quarter", 1.1 ** (1 / 4) - 1, "2.4114% a quarter"],
])("/rate %s keeps the year's rate too", (said, periodRate, shown) => {
  expectClose(json(`/rate ${said}`), { rate: 0.1, periodRate });
  expect(text(`/rate ${said}`)).toContain(shown);
});

test("an industry's beta is looked up, and a misspelt country offers the nearest", () => {
  expect(json("/rate beta for machinery", { market }).line).toBe('industry "Machinery"');
  const { offers } = refusal("/rate country risk premium for South Afrika", { market });
  expect(offers.map(({ line }) => line).join()).toContain("South Africa");
});

test.each([
  ["dividend yield 3% growth 5%", /next year's dividend, or the one just paid/],
  ["gordon d1=2 price=40 g=5% flotation 3%", /what to do with “3%”/],
  ["peers betas 1.1, 1.3, 0.9 rf 4% erp 5%", /Give each beta with its own debt to equity/],
  ["what should I use for a seed stage startup?", /Name each part/],
  ["last dividend $4, price 60, ROE 12%, payout 40%", /Give a year's dividend/],
  ["wacc 50% common at 13%, 10% preferred at 8%, 40% debt at 5% after tax", /Give each weight and each cost/],
  ["5% APY, compounded monthly", /the effective rate already/],
  ["10 year treasury", /which I do not hold/],
])("/rate %s is not guessed at", (said, message) => expect(refusal(`/rate ${said}`).message).toMatch(message));

test.each([
  ["ytm of a 5 year 7% bond priced at 950", /face value to be 1000/],
  ["after tax cost of debt 7.5% interest, tax 25%", /“7.5%” to be before tax/],
  ["next dividend 0.50 quarterly, share price 50, growth 3%", /a quarter's dividend/],
])("/rate %s is to be checked", (said, reason) => expect(toCheck(`/rate ${said}`)).toMatch(reason));
