import { describe, expect, test } from "vitest";
import { buildReport } from "../../src/report/build.js";
import { reportAsText } from "../../src/report/text.js";
import { annuity, expectClose, json, refusal, resultOf } from "../support/answers.js";

const TABLE = { source: "A Publisher", date: "2031-01-05" };
const market = {
  today: "2031-03-04",
  yields: {
    us10y: { source: "US Treasury", date: "2031-03-03", value: 0.05 },
    eur10y: { source: "ECB", date: "2031-01-03", value: Math.expm1(0.03), continuous: 0.03 },
  },
  industries: {
    ...TABLE,
    region: "us",
    marginalTax: 0.2,
    rows: [
      { name: "Machinery", beta: 1.2, debtShare: 0.2, costOfCapital: 0.08 },
      { name: "Auto Parts", beta: 1.5, debtShare: 0.3, costOfCapital: 0.09 },
      { name: "Auto & Truck", beta: 1.6, debtShare: 0.1, costOfCapital: 0.1 },
    ],
  },
  countries: {
    ...TABLE,
    matureMarket: 0.04,
    rows: [
      { name: "Brazil", premium: 0.03 },
      { name: "South Africa", premium: 0.035 },
      { name: "Türkiye", premium: 0.06 },
    ],
  },
};

describe("from the user's own figures", () => {
  const BOND = (4 * annuity(0.05, 20) + 100 / 1.05 ** 20).toFixed(10);
  test.each([
    ["6% apr quarterly", { rate: 1.015 ** 4 - 1 }],
    ["wacc d/e=0.25 re=10% rd=5% tax=20%", { rate: 0.08 + 0.008 }],
    ["wacc D/E=25% re=10% rd=5% tax=20%", { rate: 0.088 }],
    ["wacc equity=5m debt=3m preferred=2m re=10% rd=5% rp=7% tax=20%", { rate: 0.05 + 0.012 + 0.014 }],
    [`wacc equity=1 debt=1 re=14% rd=bond(price=${BOND} coupon=8% years=10 semiannual)`, { rate: 0.12 }],
    ["dividend next=3 price=60 growth=4%", { rate: 0.09 }],
    ["dividend last=3 price=62.4 growth=4%", { rate: 0.09 }],
    ["wacc d/e=1 re=dividend(next=3 price=60 growth=4%) rd=5%", { rate: 0.07 }],
    [
      "capm rf=4% erp=5% peer(beta=1.4 d/e=0.5) peer(beta=1.2 d/e=1 tax=50%) d/e=0.25 tax=20%",
      { unleveredBeta: 0.9, rate: 0.04 + 0.9 * 1.2 * 0.05 },
    ],
  ])("%s", (line, expected) => {
    const result = json(`/rate ${line}`);
    expectClose(result, expected);
    expectClose(json(`/rate ${result.line}`).rate, expected.rate);
  });

  test("a D/E that lacks its % sign draws a warning", () =>
    expect(json("/rate wacc d/e=40 re=10% rd=5% tax=20%").notes[0].text).toContain("40 times the equity"));

  test("they work in a project's rate", () =>
    expectClose(
      json("/npv 100 121 @wacc(d/e=1 re=dividend(next=6 price=60 growth=4%) rd=bond(price=100 coupon=6% years=3))").npv,
      10,
    ));

  test.each([
    ["6% apr", /compounded/],
    ["wacc d/e=1 debt=2 re=9% rd=5%", /both give the weights/],
    ["wacc equity=60% debt=30% preferred=10% re=9% rd=5%", /`rp=`/],
    ["wacc equity=60% debt=40% preferred=10% re=9% rd=5% rp=7%", /110%/],
    ["wacc d/e=1 re=9% rd=bond(price=970 coupon=6% years=5)", /per 100/],
    ["wacc d/e=1 re=9% rd=bond(price=97 years=5)", /`coupon=`/],
    ["dividend next=2 last=2 price=40 growth=5%", /one dividend/],
    ["capm rf=4% erp=5% beta=1 peer(beta=1.4 d/e=0.5) d/e=1 tax=20%", /both give the beta/],
    ["capm rf=4% erp=5% peer(beta=1.4 d/e=0.5) d/e=1", /tax/],
    [`capm ${"peer(".repeat(5000)}`, /only figures/],
  ])("%# is refused", (line, message) => expect(refusal(`/rate ${line}`).message).toMatch(message));
});

describe("from published data", () => {
  test.each([
    ["capm rf=us10y beta=machinery erp=implied country=Brazil", 0.05 + 1.2 * 0.04 + 0.03],
    ['capm rf=us10y beta="auto parts" erp=implied country=South Africa', 0.05 + 0.06 + 0.035],
    ["capm rf=eur10y beta=Auto Parts erp=4% country=turkiye", Math.expm1(0.03) + 0.12],
    // 1.2 ÷ (1 + 0.8 × 0.25) is 1, which is then relevered.
    ["wacc rf=us10y beta=machinery erp=implied d/e=1 rd=8% tax=25%", (0.05 + 1.75 * 0.04) / 2 + 0.03],
  ])("%s", (line, rate) => {
    const result = json(`/rate ${line}`, { market });
    expectClose(result.rate, rate);
    expectClose(json(`/rate ${result.line}`).rate, rate);
  });

  test("each figure has its source and date, and a stale one a warning", () => {
    const { notes } = json("/npv 100 121 @capm(rf=eur10y beta=machinery erp=5%)", { market });
    const textsOf = (wanted) => notes.filter(({ code }) => code === wanted).map(({ text }) => text);
    expect(textsOf("published-figure")).toEqual([
      expect.stringMatching(/3% continuously compounded \(ECB, 2031-01-03\)/),
      expect.stringMatching(/1\.2 for Machinery \(US\) \(A Publisher, 2031-01-05\)/),
    ]);
    expect(textsOf("stale-figure")).toEqual([expect.stringContaining("ECB")]);
  });

  test.each([
    ["2031-01-05", "2031-06-30", false],
    ["2031-01-05", "2031-07-01", true],
    ["2031-01-05", "2032-01-02", true],
    ["2031-07-01", "2031-12-21", false],
  ])("a country premium of %s, on %s, may have had its mid-year update: %s", (date, today, warns) => {
    const held = { ...market, today, countries: { ...market.countries, date } };
    for (const line of ["/rate country=Brazil", "/npv 100 121 @buildup(rf=4% country=Brazil)"])
      expect(reportAsText(buildReport(resultOf(line, { market: held }))).includes("mid-year update in July 2031")).toBe(
        warns,
      );
  });

  test.each([
    ["capm rf=4% beta=machinry erp=5%", ['capm rf=4% beta="Machinery" erp=5%']],
    ["capm rf=4% beta=auto erp=5%", ['capm rf=4% beta="Auto Parts" erp=5%', 'capm rf=4% beta="Auto & Truck" erp=5%']],
    ["buildup rf=4% country=Brasil", ['buildup rf=4% country="Brazil"']],
    ["industry machinry", ['industry "Machinery"']],
  ])("%s offers the nearest", (line, lines) =>
    expect(refusal(`/rate ${line}`, { market }).offers.map((offer) => offer.line)).toEqual(lines),
  );

  test.each([undefined, market])("what is not held says how to get it", (held) =>
    expect(refusal("/rate capm rf=us30y beta=1 erp=5%", { market: held })).toMatchObject({
      code: "no-market-data",
      message: expect.stringContaining("hurdle market"),
    }),
  );

  test.each([
    ["machinery", /cost of capital is 8%, at a beta of 1\.2.*Hurdle rates sit above it.*A Publisher/s],
    ["manufacturing", /rule of thumb.*Machinery: 8%, at a beta of 1\.2 and 20% debt.*Hurdle rates sit above it/s],
  ])("/rate industry %s", (name, shown) =>
    expect(reportAsText(buildReport(resultOf(`/rate industry ${name}`, { market })))).toMatch(shown),
  );
});

test("debt that costs less than the risk-free rate is questioned, since it may be a spread", () => {
  const notes = (rd) => JSON.stringify(json(`/rate wacc d/e=0.5 rf=4% beta=1 erp=5% rd=${rd} tax=25%`).notes);
  expect(notes("2%")).toContain("if that is a spread");
  expect(notes("5%")).not.toContain("spread");
});

test("a plural offers the industry, and does not take it", () =>
  expect(
    refusal("/rate capm rf=4% erp=5% beta=cars", { market })
      .offers.map(({ line }) => line)
      .join(),
  ).toMatch(/Auto Parts/));
