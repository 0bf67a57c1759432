import { expect, test } from "vitest";
import { expectClose, json, text } from "../support/answers.js";

test.each([
  [
    "capm rf=3% beta=1.1 erp=5% specific=1.5%",
    {
      rate: 0.1,
      marketRiskComponent: 0.055,
      requiredReturnBeforePremiums: 0.085,
      totalRiskPremium: 0.07,
      costOfEquity: 0.1,
    },
  ],
  ["capm(rf=3% beta=1.1 market=8% country=-1%)", { rate: 0.075 }],
  [
    'buildup rf=3% erp=6% size=2.5% "new product"=4% "long payback"=1%',
    { rate: 0.165, totalRiskPremium: 0.135, beta: null },
  ],
  ["wacc equity=60% debt=40% re=8.8% rd=7% tax=25%", { rate: 0.0738, costOfEquity: 0.088 }],
  ["wacc equity=6m debt=4m rf=3% beta=1.2 erp=5% rd=5% tax=20%", { rate: 0.6 * 0.09 + 0.4 * 0.04 }],
  // Damodaran, Applied Corporate Finance.
  [
    "capm rf=4% erp=4.82% unlevered=1.0674 debt=30% equity=70% tax=37.3%",
    { beta: 1.3542256285714285, rate: 0.10527367529714285 },
  ],
  ["implied pv=800 fv=1000 years=2", { rate: Math.sqrt(1.25) - 1, simpleRate: 0.1 }],
  ["10% inflation=3%", { rate: 0.1, realRate: 1.1 / 1.03 - 1 }],
  ["6% real inflation=2.5%", { rate: 0.0865, realRate: 0.06 }],
  ["capm rf=3% beta=1 erp=5% inflation=2%", { rate: 0.08, realRate: 1.08 / 1.02 - 1 }],
  ["1%/month", { rate: 1.01 ** 12 - 1, realRate: null }],
])("/rate %s", (line, expected) => {
  const result = json(`/rate ${line}`);
  expectClose(result, expected);
  expectClose(
    result.components.reduce((total, { value }) => total + value, 0),
    expected.rate,
  );
});

test("the card shows the formula with the user's numbers", () => {
  const card = text("/rate capm rf=3% beta=1.1 erp=5% specific=1.5%");
  expect(card).toContain("3% risk-free + 1.1 beta × 5% equity risk premium + 1.5% company-specific = 10%");
  expect(card.match(/risk-free/gi)).toHaveLength(1);
  expect(text("/rate wacc equity=60% debt=40% re=8.8% rd=5% tax=25%")).toContain(
    "60% equity × 8.8% + 40% debt × 5% × (1 − 25% tax) = 6.78%",
  );
});

test("industry ranges are labelled as rules of thumb", () => {
  expect(text("/rate industry technology")).toMatch(/rule of thumb.*9–18%.*not market data/s);
  expect(text("/rate industry")).toMatch(/Utilities +5–6.5%.*Real estate.*not market data/s);
});

const forecast = 10e6 / 1.09 + 12e6 / 1.09 ** 2 + 14e6 / 1.09 ** 3;
test.each([
  [
    "10m 12m 14m @9% tv=2.5% debt=30m cash=5m shares=10m",
    {
      enterpriseValue: 200559393.47244787,
      terminalValue: (14e6 * 1.025) / 0.065,
      terminalShare: 0.8499943580513865,
      equityValue: 175559393.47244787,
      perShare: 17.555939347244788,
      impliedMultiple: 1.025 / 0.065,
    },
  ],
  ["10m 12m 14m @9% tv=2.5% mid", { enterpriseValue: 209390154.10935497, perShare: null }],
  [
    "10m 12m 14m @9% exit=8x ebitda=20m",
    { enterpriseValue: forecast + 160e6 / 1.09 ** 3, impliedGrowth: (160 * 0.09 - 14) / (160 + 14) },
  ],
  ["10m 12m 14m @9%", { enterpriseValue: forecast, terminalValue: null, terminalShare: null }],
  ["100 @10% tv=0%", { enterpriseValue: 1000 }],
])("/dcf %s", (line, expected) => expectClose(json(`/dcf ${line}`), expected));

test.each(["", "mid", "quarterly mid", "inflation=2% real-flows"])(
  "the implied multiple and growth give the same value back: %s",
  (options) => {
    const byGrowth = json(`/dcf 10 12 14 @9% tv=2.5% ${options}`);
    expectClose(json(`/dcf 10 12 14 @9% exit=${byGrowth.impliedMultiple}x ${options}`), {
      enterpriseValue: byGrowth.enterpriseValue,
      impliedGrowth: 0.025,
    });
  },
);

test("the valuation's table marks where growth reaches the rate", () => {
  // 100 ÷ (r − g), for g of 1.5%, 2% and 2.5%.
  expect(text("/dcf 100 @4% tv=2%")).toMatch(/2% +20k +– +–\n3% +6.67k +10k +20k/);
});
