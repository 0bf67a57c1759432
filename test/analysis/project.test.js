import { describe, expect, test } from "vitest";
import { amounts, annuity, codes, discounted, expectClose, json, text } from "../support/answers.js";

describe("independently computed and published figures", () => {
  test.each([
    [
      "/npv 1200000 350000x8 @8.5%",
      {
        npv: 773714.03881314,
        irrs: [0.23922336015256626],
        mirr: 0.15462939889794147,
        profitabilityIndex: 1.64476169901095,
        payback: 24 / 7,
        discountedPayback: 4.230021540699999,
        equivalentAnnual: 137203.21599751097,
        decision: "accept",
      },
    ],
    [
      "/npv 2m 500k x7 @18.2%",
      { npv: -105015.4454297251, mirr: 0.17292743585747594, payback: 4, discountedPayback: null, decision: "reject" },
    ],
    // Microsoft's examples for NPV, MIRR, XNPV and XIRR.
    ["/npv 40000 8000 9200 10000 12000 14500 @8%", { npv: 1922.061554932363 }],
    ["/npv 120000 39000 30000 21000 37000 46000 @10% reinvest=12%", { mirr: 0.1260941303659051 }],
    [
      "/npv 2008-01-01:-10000 2008-03-01:2750 2008-10-30:4250 2009-02-15:3250 2009-04-01:2750 @9%",
      { npv: 2086.647602031535, irrs: [0.37336253351883136] },
    ],
    // OpenStax, Principles of Finance, chapter 16.
    [
      "/irr 350 950 -620",
      { irrs: [0.09179749112847523, 0.6224882231572371], npv: null, rate: null, mirr: null, decision: null },
    ],
    ["/npv 0 100k x10 @8%", { npv: 1e5 * annuity(0.08, 10), irrs: [], profitabilityIndex: null, mirr: null }],
    ["/npv 100 110 @10%", { decision: "indifferent", discountedPayback: 1 }],
    ["/npv 1000 300x4 @0%", { npv: 200, equivalentAnnual: 50 }],
    [
      "/npv 100k 5k x24 monthly @12%",
      {
        npv: 6866.1334730099625,
        irrs: [0.19746901258147365],
        payback: 5 / 3,
        equivalentAnnual: 6866.1334730099625 / annuity(0.12, 2),
      },
    ],
    ["/npv 100k 5k x24 monthly @12% apr", { npv: 5000 * annuity(0.01, 24) - 1e5 }],
    [
      "/npv 100 60x3 semiannual @21%",
      {
        npv: discounted(0.1, [-100, 60, 60, 60]),
        equivalentAnnual: discounted(0.1, [-100, 60, 60, 60]) / annuity(0.21, 1.5),
      },
    ],
    ["/npv 100 150 -100 80 @5%", { payback: 2 + 50 / 80 }],
    ["/irr 100 -50 200 finance=10% reinvest=5%", { mirr: Math.sqrt(200 / (100 + 50 / 1.1)) - 1 }],
    ["/npv 1200000 350000x8 @8.5% mid", { npv: 855886.332243046, irrs: [0.28687847821830187], payback: 24 / 7 }],
    [
      "/npv 1m 750k 500k @10%x1 @15%",
      { npv: 750e3 / 1.1 + 500e3 / 1.1 / 1.15 - 1e6, mirr: Math.sqrt((750e3 * 1.15 + 500e3) / 1e6) - 1 },
    ],
    ["/npv 1m 100k x5 @9% tv=2%", { npv: 336008.0035127605, irrs: [0.11384571517367391] }],
    ["/npv 1m 100k x5 @9% tv=2%", { payback: null, discountedPayback: null }],
    ["/npv 1m 100k x5 @9% exit=9x", { payback: 5 }],
    ["/npv 2026-01-01:-1000 2027-01-01:2000 @5%", { payback: 1, discountedPayback: 1 }],
    ["/irr 1000 50 tv=2%", { irrs: [0.07] }],
    ["/npv 0 100 @1%/month monthly tv=0%", { npv: 10_000 }],
    ["/npv 120k (80k-25k)x8 @14% tax=35% depreciation=straight wc=10k salvage=10k", { npv: 65977.6440558861 }],
    ["/npv 100 50x2 @10% mid exit=4x salvage=10", { npv: discounted(0.1, [-100, 50, 50], 0.5) + 210 / 1.21 }],
    ["/npv 1m 300k x5 @10% inflation=3% real-flows", { npv: 236803.4353031027 }],
    ["/npv 100 60x2 @10% inflation=3%", { npv: discounted(0.1, [-100, 60, 60]), realRate: 1.1 / 1.03 - 1 }],
    ["/npv 100 60x2 @5% inflation=3% real-rate", { npv: discounted(0.0815, [-100, 60, 60]), rate: 0.0815 }],
    ["/npv 1.5m 400k x8 @capm(rf=3.2% beta=1.1 erp=4.5%) inflation=2%", { rate: 0.0815, npv: 785628.2575087189 }],
  ])("%s", (line, expected) => expectClose(json(line), expected));
});

describe("tax", () => {
  test.each([
    ["1000 -100 500 tax=25%", [-1000, -75, 375]],
    ["1000 400x3 tax=25% depreciation=straight:2", [-1000, 425, 425, 300]],
    // Book value after two of five years is 600, written off against a sale for 100.
    ["1000 400x2 tax=25% depreciation=straight:5 salvage=100", [-1000, 350, 350 + 100 + 0.25 * 500]],
    ["1000 0x3 tax=100% depreciation=macrs5", [-1000, 200, 320, 480]],
    ["1000 0x4 semiannual tax=100% depreciation=macrs3", [-1000, 166.65, 166.65, 222.25, 444.45]],
    ["1000 0 tax=25% salvage=600", [-1000, 600]],
    ["1000 0 tax=25% salvage=1400", [-1000, 1300]],
    ["1000 100 tax=25% wc=50", [-1050, 125]],
  ])("%s", (line, expected) => expectClose(amounts(json(`/irr ${line}`)), expected));
});

test("real flows at a real rate are worth the same whatever the inflation", () => {
  const line = "/npv 1000 300x5 @6% real-flows real-rate mid tv=1% wc=50 salvage=80 tax=20%";
  expectClose(json(`${line} inflation=4%`).npv, json(line).npv);
});

describe("under every convention", () => {
  const lines = [
    "1000 300x5 mid salvage=100 wc=50",
    "1000 30x48 +1% monthly mid tv=2%",
    "1000 300x5 tax=30% depreciation=macrs7 exit=3x",
    "1000 100x5 +2% tv=2% inflation=3% real-flows",
    "1000 2500 -1540 mid",
    "2026-01-01:-1000 2026-08-15:100 2028-02-29:150 tv=1% tax=10%",
  ];
  test.each(lines)("NPV is zero at each IRR, and the rows add up to it: %s", (line) => {
    const { irrs, npv, flows } = json(`/npv ${line} @12%`);
    expect(irrs.length).toBeGreaterThan(0);
    for (const irr of irrs) expect(json(`/npv ${line} @${irr * 100}%`).npv).toBeCloseTo(0, 6);
    expectClose(
      flows.reduce(
        (total, { parts, factor }) => total + Object.values(parts).reduce((sum, part) => sum + part) * factor,
        0,
      ),
      npv,
    );
  });
});

describe("the verdict and its explanation", () => {
  test.each([
    ["/npv 1200000 350000x8 @8.5%", /^Accept: it adds 773,714 at 8.5%, and stays positive up to 23.9%\./],
    ["/npv €2m 500k x7 @18.2%", /^Reject: it loses €105,015 at 18.2%, and breaks even only at 16.3%\./],
    ["/irr 1200000 350000x8", /^The IRR is 23.92% a year\./],
    ["/irr +1000 -1100", /10.00% a year, which is what this money costs/],
    ["/npv 350 950 -620 @10%", /2 IRRs because.*NPV and MIRR/],
    ["/irr 1000000 2240010 -1254411.2", /12.000% and 12.001%/],
    ["/npv 1000 2000 -1500 @10%", /no IRR: NPV stays below zero at every rate.*NPV and MIRR/],
    ["/irr 0 5 5 @10%", /money only comes in/],
    ["/npv 10000 23000 -13225 @10%", /touches zero/],
    ["/irr 2026-01-01:-5 2026-01-01:5 2027-01-01:0", /net to zero on every date/],
    ["/irr 2026-01-01:-1 2026-01-02:2", /above 1,000,000%/],
    ["/irr 2026-01-01:-2 2026-01-02:1", /below −99.99%/],
  ])("%s", (line, pattern) => expect(text(line)).toMatch(pattern));
});

describe("checks", () => {
  test.each([
    ["/npv 1200000 350000x8 @8.5%", []],
    ["/npv 5m 800k x10 @8.9%", ["close-call"]],
    ["/npv 1200 350000x8 @8.5%", ["missing-scale", "units-mixed"]],
    ["/npv 1m 300x5 @10%", ["missing-scale", "units-mixed"]],
    ["/irr 2026-01-01:-1000 2026-01-08:1050", []],
    ["/npv 1m -1m 900k x4 @10%", ["outlay-twice"]],
    ["/npv 0.05 0.017x4 @10%", ["tiny-amounts", "close-call"]],
    ["/npv 100k 5k x24 @1%/month", ["rate-per-period"]],
    ["/npv 1m 50k..280k..300k x5 @10%", ["mean-disagrees"]],
    ["/npv 1m 100k x5 vs 1m 90k x5 @9% exit=8x", ["one-project-only"]],
    ["/dcf 10 -1 @9% tv=2%", ["terminal-loss"]],
    ["/dcf 2027-12-31:300 2028-12-31:400 @50% exit=1x", ["first-date-undiscounted"]],
    ["/dcf 100,110,120 @50% exit=1x", ["comma-list"]],
    ["/npv -1000,300 900 900 @10%", ["decimal-mark"]],
    ["/npv 1m 350k x8 @8% salvage=12 500", ["stray-amount"]],
    ["/rate buildup rf=3 erp=5 specific=0.5", ["large-fraction", "bare-rate", "bare-rate", "unusual-component"]],
    ["/npv 100k 5k x60 @12%", ["probably-months"]],
    ["/npv 100k 50k x50 @12%", []],
    ["/npv 100k 5k x24 monthly @1%", ["rate-per-period"]],
    ["/npv +1000 -600x2 @5%", ["money-in-first"]],
    ["/npv 100 120 @-2%", ["negative-rate"]],
    ["/npv 100 120 @5% industry=technology", ["industry-range"]],
    ["/npv 100 120 @12% industry=technology", []],
    ["/npv 100 120 @5%x3 @9%", ["unused-rate"]],
    ["/dcf 10x30 @12% tv=3%", []],
    ["/dcf 10x30 @12% tv=4%", ["growth-high"]],
    ["/dcf 10x3 @9% tv=2%", []],
    ["/dcf 10 @9% tv=2.5%", []],
    ["/dcf 100 110 120 130 140 @8% tv=2.5%", []],
    ["/dcf -2 -1 1 3 6 @12% tv=2.5%", ["terminal-share"]],
    ["/dcf 10x3 @3% tv=2.5%", ["growth-near-rate"]],
    ["/dcf 10x3 @9%", ["no-terminal-value"]],
    ["/rate capm rf=30% beta=1.1 erp=5%", ["unusual-component"]],
    ["/rate capm rf=3% beta=11 erp=5%", ["unusual-component"]],
    ["/rate wacc equity=1 debt=1 re=5% rd=9% tax=25%", ["debt-dearer"]],
    ["/rate wacc equity=1 debt=1 re=9% rd=5%", ["no-tax-shield"]],
    [
      "/npv 1 100x61 @capm(rf=30% beta=1 erp=5%) tv=34.5% industry=retail",
      ["units-mixed", "probably-months", "unusual-component"],
    ],
  ])("%s", (line, expected) => expect(codes(line)).toEqual(expected));
});
