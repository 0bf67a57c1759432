import { describe, expect, test } from "vitest";
import { annuity, discounted, expectClose, json, report, split } from "../support/answers.js";

const FIVE = annuity(0.1, 5);
const BUY = '"Buy" 100k 0 x4 sale=20k tax=25% depreciation=declining:25% tax-lag=1';
const LEASE = discounted(0.06, [-24e3, -24e3, -18e3, -18e3, 6e3, 6e3]);
const sold = (flows, next) => discounted(0.08, [-1.7e6, ...flows]) + next / 0.06 / 1.08 ** flows.length;
const lease = (npv) => ({ projects: [{}, { npv }] });

describe.each([
  [
    "no-allowances",
    [
      ["/npv 1200k 320k x6 @10% tax=25%", { npv: 290e3 * annuity(0.1, 6) - 1.2e6 }],
      ["/npv years=5 @10% tax=25% capex: 1m revenue: 320k", { npv: 290e3 * FIVE - 1e6 }],
      ["/npv years=5 @10% tax=25% capex: 1m capex land: 50k revenue: 320k", { npv: 290e3 * FIVE - 1.05e6 }],
      [
        '/npv "Buy" 100k 0 x5 tax=25% vs "Lease" 0 -30k x5 tax=25% @10%',
        { best: "Buy", projects: [{ npv: 5e3 * FIVE - 1e5 }, { npv: -22.5e3 * FIVE }] },
      ],
    ],
    [
      "/npv 1m 400k x6 @10% tax=25%",
      "/npv 1m 100k x6 @10% tax=25%",
      "/npv ? 320k x6 @10% tax=25%",
      "/irr 1200k 320k x6 tax=25%",
      "/npv 10m years=10 @12% tax=35% untaxed flow: 1.75m",
      "/npv years=6 @10% tax=25% capex land: 1200k revenue: 320k",
      "/npv years=6 @10% tax=25% capex: 1200k written-off=never revenue: 320k",
      "/npv 2026-01-01:-1000 2027-01-01:1400 @10% tax=25%",
    ],
  ],
  [
    "rent-as-income",
    [
      ['/npv "Buy" 90k -4k x5 sale=20k vs "Lease" 0 21k x5 @10%', lease(-21e3 * FIVE)],
      ['/npv "Buy" 90k vs "Renting" 2k 20k..22k x5 @10%', lease(-2e3 - 21e3 * FIVE)],
      ['/npv "Buy" 90k vs "Hire a van" 0 lognormal(10k..40k) x5 @10%', lease(-20e3 * FIVE)],
      ['/npv "Lease A" 0 20k x5 vs "Lease B" 0 9k 30k @10%', lease(discounted(0.1, [0, -9e3, -30e3]))],
    ],
    [
      '/npv "Buy" 90k vs "Lease" 0 -21k x5 @10%',
      '/npv "Keep" 9k -1k x5 vs "Lease" 0 +21k x5 @10%',
      '/npv "Use it" 9k 8k x5 vs "Rent out" 0 21k x5 @10%',
      '/npv "Sell" +300k vs "Rent" 0 21k x20 @10%',
      '/npv "Buy" 1.2m 350k x8 vs "Lease" 200k 120k x5 @8.5%',
      '/npv "Current" 0 21k x5 vs "New" 50k 40k x5 @10%',
      '/npv "Lease" 0 21k x5 @10%',
    ],
  ],
  [
    "rent-in-advance",
    [
      [
        `/npv ${BUY} vs "Lease" years=4 cost: 24k x4 from today tax=25% tax-lag=1 @6%`,
        { best: "Buy", ...lease(LEASE) },
      ],
      ["/npv cost rent: 24k x4 from today tax=25% tax-lag=1 @6%", { npv: LEASE }],
      ["/npv years=3 cost rent: 24k x4 from today tax=25% tax-lag=1 @6%", { npv: LEASE }],
      ["/npv cost rent: 24k in years 0-3 tax=25% tax-lag=1 @6%", { npv: LEASE }],
    ],
    [
      "/npv cost: 24k x4 from today tax=25% @6%",
      "/npv cost: 24k x4 in advance tax=25% tax-lag=1 @6%",
      "/npv cost fee: 5k today revenue: 9k x4 tax=25% tax-lag=1 @6%",
    ],
  ],
  ["rent-from-today", [["/npv -24k x4 tax=25% tax-lag=1 @6%", { npv: LEASE }]], []],
  [
    "land-depreciated",
    [
      [
        "/npv 1m years=5 @10% tax=25% depreciation=straight revenue: 400k capex land: 500k today sale=500k",
        { npv: 350e3 * FIVE + 500e3 / 1.1 ** 5 - 1.5e6 },
      ],
      [
        "/npv 1m years=5 @10% tax=25% depreciation=straight capex opening stock: 90k revenue: 400k",
        { npv: 350e3 * FIVE - 1.09e6 },
      ],
    ],
    [
      "/npv 1m years=5 @10% revenue: 400k capex land: 500k",
      ...[
        "rolling stock: 500k",
        "land improvements: 500k",
        "landing gear: 500k",
        "land: 500k written-off=straight:50",
      ].map((asset) => `/npv 1m years=5 @10% tax=25% depreciation=straight revenue: 400k capex ${asset}`),
    ],
  ],
  [
    "interest-as-cost",
    [
      [
        "/npv 1m years=5 @10% tax=25% depreciation=straight revenue: 400k cost interest: 42k loan(amount=70% rate=6% repay=end)",
        { npv: 350e3 * FIVE - 1e6 },
      ],
      [
        "/npv 1m years=5 @10% owed=700k cost interest: (owed*6%) until year 3 revenue: 400k",
        { npv: 400e3 * FIVE - 1e6 },
      ],
      ["/npv 1m years=5 @10% revenue: 400k interest: -42k", { npv: 400e3 * FIVE - 1e6 }],
      ["/npv 1m years=5 @10% revenue: 400k cost mortgage: 90k loan(amount=70% rate=6%)", { npv: 400e3 * FIVE - 1e6 }],
    ],
    [
      "/npv 1m years=5 @10% income interest: 300k",
      "/npv 100k years=5 @10% income rent: 50k cost mortgage: 20k",
      "/npv +700k years=5 @10% cost interest: 42k untaxed principal: -700k at end",
      "/npv years=5 @10% cost interest: 42k cost fees: 1k",
    ],
  ],
  [
    "cap-on-list",
    [
      ["/npv 1.7m 100k 103k 106090 cap=6% @8%", { npv: sold([100e3, 103e3, 106_090], 106_090 * 1.03) }],
      ["/npv 1.7m r=[90k 100k 105k] income: (r) cap=6% @8%", { npv: sold([90e3, 100e3, 105e3], 110_250) }],
      [
        "/npv 1.7m income: 120k 125k 130k cost: 9k 10k 11k cap=6% @8%",
        { npv: sold([111e3, 115e3, 119e3], 135_200 - 12_100) },
      ],
    ],
    [
      "/npv 1.7m 100k x3 +3% cap=6% @8%",
      "/npv 1.7m 90k 100k 100k cap=6% @8%",
      "/npv 1.7m 100k 95k 101k cap=6% @8%",
      "/npv 1.7m 20k 60k 100k cap=6% @8%",
      "/npv 1.7m 100k 103k 106090 sale=2m @8%",
    ],
  ],
  [
    "savings-in-revenue",
    [
      [
        "/npv 600k years=5 @10% revenue sales: 300k savings energy: 100k cost commission: (10%*revenue)",
        { npv: 370e3 * FIVE - 600e3 },
      ],
      ["/npv 600k years=5 @10% wc=10% revenue: 300k savings: 100k", { npv: 400e3 * FIVE - 630e3 + 30e3 / 1.1 ** 5 }],
    ],
    [
      "/npv 600k years=5 @10% revenue: 300k savings: 100k cost: 30k",
      "/npv 600k years=5 @10% savings: 300k cost: (10%*revenue)",
      "/npv 600k years=5 @10% sales: 300k savings: 100k cost: (10%*sales)",
    ],
  ],
  [
    "line-goes-on",
    [
      [
        "/npv 2.1m years=4 @10% tv=2% income: 150k income grant: 120k in years 1-4",
        { npv: 270e3 * annuity(0.1, 4) + 153e3 / 0.08 / 1.1 ** 4 - 2.1e6 },
      ],
      [
        "/npv 1.7m years=3 @8% cap=6% income: 100k income grant: 9k in years 2-3",
        { npv: sold([1e5, 109e3, 109e3], 1e5) },
      ],
      [
        "/dcf years=5 @10% exit=8x income: 100k cost fee: 9k in years 1-5",
        { enterpriseValue: 91e3 * FIVE + 800e3 / 1.1 ** 5 },
      ],
    ],
    [
      "/npv 2.1m years=4 @10% income: 150k income grant: 120k in years 1-4",
      "/npv 2.1m years=4 @10% tv=2% income: 150k income grant: 120k in years 1-3",
      "/npv 2.1m years=4 @10% tv=2% income: 150k income grant: 120k until year 4",
      "/npv 2.1m years=4 @10% tv=2% income: 150k income grant: 120k in year 4",
      "/npv 2.1m years=4 @10% exit=8x ebitda=200k income: 150k income grant: 120k in years 1-4",
    ],
  ],
])("%s", (code, doubted, ordinary) => {
  test.each(doubted)("offers what was meant: %s", (line, meant) => {
    const [note] = json(line).notes;
    expect(note?.code).toBe(code);
    const other = json(`/${split(line)[0]} ${note.line}`);
    expectClose(other, meant);
    expect(other.notes.filter((each) => each.line)).toEqual([]);
  });

  for (const line of ordinary) test(`is not raised by: ${line}`, () => expect(report(line).doubts).toEqual([]));
});

test.each([
  "/rate wacc equity=(31500*78) debt=(401000*1.105) re=13% rd=8% tax=40%",
  "/npv (1.105*400k) 150k x4 @8%",
  "/npv 300 (500/1.075^3) @8%",
])("a factor is not taken for thousands: %s", (line) =>
  expect(json(line).notes.map(({ code }) => code)).not.toContain("decimal-mark"),
);

test("an amount that is multiplied by a count may still be in thousands", () =>
  expect(report("/npv 50000 (1.500*12) x5 @8%").doubts[0].code).toBe("decimal-mark"));
