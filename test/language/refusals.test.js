import { describe, expect, test } from "vitest";
import { parseRateAction } from "../../src/language/parse/rate/actions.js";
import { json, refusal } from "../support/answers.js";

describe("a refusal offers the corrected line", () => {
  test.each([
    ["/npv 100k 5k x24 mnthli @12%", /“mnthli”.*`monthly`/, "100k 5k x24 monthly @12%"],
    ["/npv 1.2m 35ok x8 @8%", /“35ok”/, "1.2m 350k x8 @8%"],
    ["/npv 1 200 000 350 000x8 @8%", /spaces/, "1200000 350000x8 @8%"],
    ["/npv -100,200,300 @10%", /single amount.*spaces/, "-100 200 300 @10%"],
    ["/npv -1000,250x5 @10%", /single amount/, "-1000 250x5 @10%"],
    ["/npv 1.2 millian 350k x8 @8%", /`million`/, "1.2 million 350k x8 @8%"],
    ["/npv 1000 300x5 @12%x3 9%", /“9%”/, "1000 300x5 @12%x3 @9%"],
    ["/npv 1.2m 300k-400k x8 @8.5%", /`300k\.\.400k`/, "1.2m 300k..400k x8 @8.5%"],
    ["/npv 1.2m 300..400k x8 @8.5%", /scale/, "1.2m 300k..400k x8 @8.5%"],
    ["/npv New shop 100 120 @5%", /“New shop”.*quotes/, '"New shop" 100 120 @5%'],
    ["/npv 350k x8 @5%", /today's outlay/, "0 350k x8 @5%"],
    ["/npv 100 50x3 10% @5%", /“10%”/, "100 50x3 +10% @5%"],
    ["/npv 100 120 -2%", /“-2%”/, "100 120 @-2%"],
    ["/npv 100 120 @5% salvge=10", /`salvage=`/, "100 120 @5% salvage=10"],
    ["/npv 100 120 @5% industry=tecnology", /`technology`/, "100 120 @5% industry=technology"],
    ["/npv 1,200.50 350,75 @5%", /one style/, "1,200.50 350.75 @5%"],
  ])("%s", (line, message, fix) => {
    expect(refusal(line)).toMatchObject({ message: expect.stringMatching(message), fix });
    expect(json(`${line.split(" ")[0]} ${fix}`).line).toBeTruthy();
  });

  test("for a saved rate's name", () => {
    const savedRates = [{ name: "corporate", line: "9%", isDefault: false }];
    expect(refusal("/npv 100 120 @corprate", { savedRates }).fix).toBe("100 120 @corporate");
  });
});

test.each([
  ["/npv 1200000 350000x8", "missing-rate", /rate/],
  ["/npv @5%", "missing-flows", /cash flows/],
  ["/npv monthly", "missing-flows", /cash flows/],
  ["/npv $1.2m €350k x8 @8%", "two-currencies", /“€350k”.*currency/],
  ["/npv 1000 300x4 @-100%", "out-of-range", /−100%/],
  ["/npv 1000 (sqrt(4))x3 @5%", "bad-arithmetic", /“sqrt”/],
  ["/npv 1000 (3!) @5%", "bad-arithmetic", /“!”/],
  ["/npv 1000 (2 3) @5%", "bad-arithmetic", /“\(2 3\)”/],
  ["/npv 1000 (2(3+1)) @5%", "bad-arithmetic", /complete sum/],
  ["/npv 1000 (1/0) @5%", "bad-arithmetic", /zero/],
  ["/npv 1000 (9^9^9^9) @5%", "bad-arithmetic", /too large/],
  ["/npv 1000 ((-8)^0.5) @5%", "bad-arithmetic", /real number/],
  ["/npv 1000 (100k+10%) @5%", "ambiguous-arithmetic", /percentage/],
  ["/npv 1000 (10k+(5,000)) @5%", "ambiguous-arithmetic", /negative/],
  ["/npv 1000 300x2.5 @5%", "bad-count", /whole number/],
  ["/npv 1000 300x0 @5%", "bad-count", /whole number/],
  ["/npv 1000 300 @5% @6%", "repeated", /second rate/],
  ["/npv 1000 300 @5% monthly quarterly", "conflict", /“quarterly”/],
  ["/npv 1000 300 <@U123>", "mention", /`at`/],
  ['/npv "Open 1000 300 @5%', "bad-title", /never closes/],
  ["/npv 2026-02-30:-100 2027-01-01:120 @5%", "bad-date", /2026-02-30/],
  ["/npv 01/02/2026:-100 2027-01-01:120 @5%", "bad-date", /year first/],
  ["/npv 2026-01-01:-100 120 @5%", "mixed-flows", /“120”/],
  ["/npv 2026-01-01:-100 2027-01-01:120 monthly @5%", "conflict", /dated/],
  ["/npv 1m 300k x5 @10% real inflation=3%", "ambiguous-real", /real-flows.*real-rate/],
  ["/npv 1m 300k x5 @10% real-flows", "conflict", /inflation=/],
  ["/npv 1m 300k x5 @10% depreciation=straight", "conflict", /tax=/],
  ["/npv 1m 300k x5 @10% tax=25% depreciation=macrs4", "bad-option", /macrs/],
  ["/npv 1m 300k x5 @10% tax=125%", "out-of-range", /100%/],
  ["/npv 1m 300k x5 @10% debt=1m", "conflict", /dcf/],
  ["/npv 1m 300k x5 @10% seed=2", "conflict", /range/],
  ["/npv 1m 300k x5 @10% dmy", "conflict", /table/],
  ["/npv 1m 300k x5 @10% budget=1m", "conflict", /`vs`/],
  ["/npv 1m 250k..600k..500k @10%", "bad-range", /middle/],
  ['/npv "A" 100 120 p=50% vs "B" 100 90 p=40% @5%', "bad-chances", /90%.*100%/],
  ["/npv 100 120 p=100% vs 100 90 @5%", "bad-chances", /every scenario/],
  ['/npv "A" 100 120 vs "A" 100 90 @5%', "repeated", /own title/],
  ["/npv 100 120 @5% vs 100 90 @6% vs 1 2", "missing-rate", /“C”/],
  ["/npv 1 1x19999 @-99%", "too-large", /too large/],
  ["/dcf 10m 12m @5% tv=5%", "growth-not-below-rate", /growth/],
  ["/dcf 10m 12m @capm(rf=3% beta=1.4 erp=5%) tv=10%", "growth-not-below-rate", /growth/],
  ["/rate capm rf=3% erp=5%", "missing-input", /beta/],
  ["/rate capm rf=3% rf=4% beta=1 erp=5%", "repeated", /“rf=4%”/],
  ["/rate buildup rf=3% specific=1% csr=2%", "repeated", /“csr=2%”/],
  ["/rate capm rf=3% beta=1 erp=5% market=8%", "conflict", /“market=8%”/],
  ["/rate capm rf=3% beta=1 erp=5% tax=25%", "conflict", /unlevered/],
  ["/rate capm rf=3% unlevered=1 erp=5% debt=1 equity=2", "missing-input", /tax/],
  ["/rate wacc equity=60% debt=30% re=9% rd=5%", "bad-weights", /90%.*100%/],
  ["/rate wacc equity=60% debt=4m re=9% rd=5%", "bad-weights", /both/],
  ["/rate 6% real", "missing-input", /inflation/],
])("%s", (line, code, message) =>
  expect(refusal(line)).toMatchObject({ code, message: expect.stringMatching(message) }),
);

test.each([
  ["/npv 1.2m 350k x8 @8% exit=$3m", /`salvage=`/],
  ["/npv 100 50x5 @12%x3", /last rate/],
  ["/npv 100 120 @9% tv=2% exit=8x", /terminal value/],
  ["/npv -10000\t-\t5000 @8%", /range or a subtraction/],
])("no fix is offered that would be another project: %j", (line, message) => {
  expect(refusal(line).message).toMatch(message);
  expect(refusal(line).fix).toBeUndefined();
});

describe("limits", () => {
  test.each([
    ["flows in a run", "/npv 1000 1x999999999 @5%", /20,000/],
    ["flows, by one", "/npv 1000 1x20000 @5%", /20,000/],
    ["flows listed", `/npv ${"1 ".repeat(400_000)}@5%`, /20,000/],
    ["an amount", "/npv 1000 1.1e18 @5%", /1e18/],
    ["a growing amount", "/npv 1000 1m x500 +50% @5%", /1e18/],
    ["text", `/npv ${"1".repeat(1_100_000)}`, /1 MB/],
    ["escaped quotes without end", `/npv "${'\\"'.repeat(400_000)}`, /never closes/],
    ["a slip without end", `/npv 1${"o".repeat(900_000)}`, /not a number/],
    ["projects", `/npv ${Array(21).fill("1 2").join(" vs ")} @5%`, /20 projects/],
    ["trials", "/npv 1 1..2 @5% trials=1000001", /1,000,000/],
    ["trials × flows", "/npv 1 1..2x19000 @5% trials=1m", /trials=\d+/],
    ["arithmetic", `/npv 1 ${"(1.1^0.3) ".repeat(2500)}@5%`, /200,000 steps/],
    ["the search for roots", `/npv ${"-1 4 -6 4 -1 ".repeat(3999)}1e-300 @5%`, /60,000,000 steps.*all of them or none/],
    ["brackets", `/npv 1 ${"(".repeat(21)}1+1${")".repeat(21)} @5%`, /20/],
    ["a title", `/npv "${"a".repeat(151)}" 1 2 @5%`, /150/],
  ])("%s", (_, line, message) => expect(refusal(line).message).toMatch(message));

  test("what is just inside them is answered", () => {
    expect(json("/npv 1000 1x19999 @5%").flows).toHaveLength(20_000);
    expect(json(`/npv "${"a".repeat(150)}" 1e18 ${"(".repeat(20)}1+1${")".repeat(20)} @0%`).flows[1].amount).toBe(2);
  });
});

test("the lines that manage rates", () => {
  expect(parseRateAction("Save @Venture capm rf=3%")).toEqual({ action: "save", name: "venture", line: "capm rf=3%" });
  expect(parseRateAction("capm rf=3%")).toBeUndefined();
  for (const line of ["save", "save corporate", "save 9%", "save capm rf=3%", "delete a b", "list all"])
    expect(() => parseRateAction(line), line).toThrow(/“/);
});

test("a line that ends in an empty case is refused as a line, and not read as a sentence", () => {
  expect(refusal('/irr "Plant" years=6 revenue: ? target=-5k case "One"').code).toBe("conflict");
});
