import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  amounts,
  annuity,
  codes,
  discounted,
  expectClose,
  json,
  refusal,
  report,
  runs,
  text,
} from "../support/answers.js";

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const whole = (min, max) => fc.integer({ min, max });
const LONG = { timeout: 3_600_000 };

describe("tax, sales and working capital", () => {
  test.each([
    // Allowances of 100, 75, and then 225 less the 50 of proceeds.
    ["400 200 x3 tax=30% depreciation=declining:25% sale=50", [-400, 170, 162.5, 242.5]],
    ["400 200 x3 tax=30% depreciation=declining:25% sale=50 tax-lag=1", [-400, 200, 170, 212.5, -7.5]],
    ["400 semiannual 0 x4 tax=50% depreciation=declining:50%", [-400, 50, 50, 25, 75]],
    ["200 70 x2 tax=25% depreciation=immediate", [-150, 52.5, 52.5]],
    ["cost lease: 100 x2 from today tax=30% tax-lag=2", [-100, -100, 30, 30]],
    ["100 -60 -20 50 90 -10 tax=25% losses=carry", [-100, -60, -20, 50, 75, -10]],
    ["100 60 x2 tax=50% depreciation=immediate losses=carry tax-lag=1", [-100, 60, 60, -10]],
    ["500 revenue: 600 900 700 wc=10%", [-560, 570, 920, 770]],
    ["500 100 x2 +10% cap=10%", [-500, 100, 110 + 1210]],
    ["500 100 x2 cap=10% tax=20%", [-500, 80, 80 + 1000 - 100]],
    [
      "500 years=1 semiannual cap=10% income: 50 +10%/year cost fix: 7 at end capex: 1 from half 1",
      [-500, 49, 42 + 1100],
    ],
  ])("%s", (line, expected) => expectClose(amounts(json(`/npv @10% ${line}`)), expected));

  test("under mid, today's tax is a whole period late", () =>
    expectClose(
      json("/npv cost: 100 x2 from today tax=30% tax-lag=1 mid @10%").npv,
      -100 - 100 / 1.1 ** 0.5 + 30 / 1.1 + 30 / 1.1 ** 1.5,
    ));

  test.each([1, 3])("a terminal value's tax lags too, by %i", (lag) => {
    const { npv, irrs } = json(`/npv 500 100 x4 +2% tv=2% tax=30% tax-lag=${lag} @10%`);
    const worth = (rate) => -500 + (100 / (rate - 0.02)) * (1 - 0.3 / (1 + rate) ** lag);
    expectClose(npv, worth(0.1));
    expect(worth(irrs[0])).toBeCloseTo(0, 7);
  });

  test("the second IRR that late tax adds does not hide the first", () =>
    expect(text("/npv 100 200 tax=25% tax-lag=1 @10%")).toMatch(/positive up to 70\.7%.*The higher is the one/s));

  test("in a valuation, a sale is the terminal value", () => {
    expectClose(json("/dcf 100 300 sale=3400 @10%"), {
      enterpriseValue: discounted(0.1, [0, 100, 3700]),
      terminalValue: 3400,
    });
    expectClose(json("/dcf 100 x2 cap=5% @10%").terminalValue, 2000);
  });

  test("allowances total the cost less the proceeds", LONG, () =>
    fc.assert(
      fc.property(
        fc.tuple(whole(1, 1e6), whole(0, 1e6), whole(0, 3e6), whole(3, 40), whole(0, 3)),
        fc.constantFrom("straight", "straight:2.5", "macrs7", "declining:18%", "declining:100%", "immediate"),
        fc.constantFrom("year", "quarter", "month"),
        ([outlay, later, proceeds, life, lag], method, unit) => {
          const line = `/npv ${outlay} 0 x${life} ${unit}ly @5% tax=40% tax-lag=${lag} depreciation=${method} sale=${proceeds} capex: ${later} in ${unit} 2`;
          const relief = total(json(line).flows.map(({ parts }) => (parts.tax ?? 0) + (parts.depreciation ?? 0)));
          expect(relief / 0.4).toBeCloseTo(outlay + later - proceeds, 4);
        },
      ),
      runs(200),
    ),
  );
});

describe("loans", () => {
  test("the owner's figures, beside a project that they do not change", () => {
    const project = "/npv 1000 500 x3 tax=25% @9%";
    const { npv, irrs, financing } = json(`${project} loan(amount=60% rate=10% years=2 repay=equal fee=1%)`);
    expect({ npv, irrs }).toEqual({ npv: json(project).npv, irrs: json(project).irrs });
    const equity = [-406, 375 - 45 - 300, 375 - 22.5 - 300, 375];
    const taxShield = discounted(0.1, [0, 15, 7.5]);
    expectClose(financing, {
      payment: 360,
      equityMultiple: 457.5 / 406,
      minimumCover: 375 / 360,
      taxShield,
      apv: npv + taxShield - 6,
      equityNpv: discounted(0.09, equity),
    });
    expect(discounted(financing.equityIrrs[0], equity)).toBeCloseTo(0, 8);
  });

  test("a balance left at the end is repaid then, and is no part of the cover", () => {
    const { financing } = json("/npv 400k 3k x84 monthly sale=480k @9% loan(amount=300k rate=6% years=30)");
    const payment = 300e3 / annuity(0.005, 360);
    expectClose(financing, { payment, minimumCover: 3000 / payment });
    expectClose(financing.schedule.at(-1).principal, payment * annuity(0.005, 277));
  });

  test("interest saves tax late under a lag, and only against profit where losses are carried", () => {
    const loan = "@9% tax=50% loan(amount=100 rate=10% repay=end)";
    expectClose(json(`/npv 200 90 x2 tax-lag=1 ${loan}`).financing.taxShield, discounted(0.1, [0, 0, 5, 5]));
    expectClose(json(`/npv 200 0 90 losses=carry ${loan}`).financing.taxShield, discounted(0.1, [0, 0, 10]));
  });

  test("principal repaid equals the amount lent", LONG, () => {
    const loan = fc.tuple(whole(1, 1e7), whole(0, 30), whole(1, 40), fc.constantFrom("level", "equal", "end"));
    fc.assert(
      fc.property(
        fc.array(loan, { minLength: 1, maxLength: 5 }),
        whole(0, 60),
        fc.constantFrom("yearly", "monthly"),
        (loans, life, period) => {
          const words = loans.map(
            ([amount, rate, years, repay]) => `loan(amount=${amount} rate=${rate}% years=${years} repay=${repay})`,
          );
          const { schedule } = json(`/npv ${life ? `5m 1m x${life} @8%` : ""} ${period} ${words.join(" ")}`).financing;
          expectClose(total(schedule.map(({ principal }) => principal)), total(loans.map(([amount]) => amount)));
          expect(schedule.at(-1).closing).toBe(0);
          expect(Math.min(...schedule.map(({ principal }) => principal))).toBeGreaterThanOrEqual(0);
        },
      ),
      runs(100),
    );
  });

  test("a loan on its own", () => {
    const { financing } = json("/npv loan(amount=300k rate=6% years=30 fee=1%) monthly");
    const payment = 300e3 / annuity(0.005, 360);
    expectClose(financing, { payment, totalInterest: payment * 360 - 300e3 });
    expectClose(payment * annuity((1 + financing.annualCost) ** (1 / 12) - 1, 360), 297e3);
    expect(report("/npv loan(amount=300k rate=6% years=30) monthly").verdict).toMatch(
      /^The payment is 1,798.65 a month/,
    );
  });

  test.each([
    ["loan(amount=? rate=6% years=30) monthly target=1500", 1500 * annuity(0.005, 360)],
    ["loan(amount=300k rate=6% years=?) monthly target=2500", -Math.log(1 - 0.6) / Math.log(1.005) / 12],
  ])("%s is solved", (line, value) => expectClose(json(`/npv ${line}`).solved.value, value));

  test("in a project, a loan's figure is solved for the equity's NPV", () =>
    expectClose(json("/npv 100 120 @10% loan(amount=50 rate=?)").solved.value, (120 - 55) / 50 - 1));

  test("borrowing never turns a bad project into Accept", () => {
    const card = report("/npv 100 108 @10% loan(amount=80 rate=3%)");
    expect([card.tone, card.verdict.split(":")[0]]).toEqual(["bad", "Reject"]);
    expect(card.warnings[0]).toContain("Only the equity IRR of 28% clears 10%");
  });

  test("warnings of thin cover, and of debt counted twice", () => {
    expect(codes("/npv 100 119 x2 @10% loan(amount=200 rate=0% repay=equal)")).toContain("low-cover");
    expect(codes("/npv 100 120 x2 @10% loan(amount=200 rate=0% repay=equal)")).not.toContain("low-cover");
    expect(codes("/npv 100 90 x2 tax=20% @wacc(equity=1 debt=1 re=9% rd=5%) loan(amount=50 rate=5%)")).toContain(
      "debt-twice",
    );
  });

  test("a simulation gives the chance that cover falls below 1", () => {
    // The payment of 100 is the range's 5th percentile.
    const line = "/npv 500 100..200 x5 @8% loan(amount=500 rate=0%)";
    expect(json(line).simulation.coverBelowOne).toBeCloseTo(0.05, 2);
    expect(text(line)).toMatch(/Chance that cover falls below 1: (4\.9|5|5\.1)%/);
  });

  test("sensitivity moves a loan's figures", () =>
    expect(text("/npv 1000 500 x3 @9% loan(amount=600 rate=10% repay=end) sensitivity")).toContain(
      "Loan interest rate, 9% to 11%: payment 54 to 66; cover 9.26 to 7.58",
    ));
});

describe("comparisons", () => {
  const lives = '/npv "Old" 50000 40000x3 vs "New" 50000 30000x6 @10%';
  const budget = "/npv 100 143 vs 200 264 vs 150 176 @10% budget=200";

  test("repeatable options go by their amount a year", () => {
    expect([json(lives).best, json(`${lives} repeatable`).best]).toEqual(["New", "Old"]);
    expect(json(`/npv ${json(lives).notes.find(({ line }) => line).line}`).best).toBe("Old");
  });

  test("divisible projects fill the budget", () => {
    expectClose(json(`${budget} divisible`), { shares: [1, 0.5, 0], totalNpv: 50 });
    expectClose(json(budget), { shares: [0, 1, 0], totalNpv: 40 });
  });

  test("an option may be one amount today", () =>
    expectClose(json('/npv "Lump" +787k vs "Annuity" 0 120k x10 @9%'), {
      best: "Lump",
      projects: [{ npv: 787e3 }, { npv: 120e3 * annuity(0.09, 10) }],
    }));
});

test.each([
  ["/npv 2026-01-01:-100 2027-01-01:120 @5% loan(amount=50 rate=5%)", "dated"],
  ["/npv 100 60 x2 @5% wc=10%", "no `revenue:` line"],
  ["/npv 100 60 x2 @5% cap=5% tv=1%", "Keep one"],
  ["/dcf 60 x2 @5% sale=9 tv=1%", "two ways"],
  ["/npv 100 60 x2 @5% tax-lag=1", "there is none"],
  ["/npv 100 60 x2 @5% tax=5% tax-lag=0.5", "whole number"],
  ["/npv 100 60 x2 @5% losses=carry", "through tax"],
  ["/npv 100 60 x2 @5% tax=5% depreciation=declining", "declining:25%"],
  ["/npv 100 60 x2 @5% loan(amount=50)", "needs its rate"],
  ["/npv 100 60 x2 @5% loan(amount=0.5 rate=5%)", "amount or a share"],
  ["/npv 0 60 x2 @5% loan(amount=50% rate=5%)", "nothing goes out"],
  ["/npv 100 60 x2 @5% loan(amount=50 rate=5% years=1.5)", "whole years"],
  [`/npv 100 60 x2 @5% ${"loan(amount=1 rate=5%) ".repeat(6)}`, "limit of 5"],
  ["/npv loan(amount=50 rate=5%)", "needs its term"],
  ["/npv loan(amount=50 rate=5% years=2) @5%", "only a loan"],
  ["/dcf 60 x2 @5% loan(amount=50 rate=5%)", "`debt=`"],
  ["/npv 100 60 x2 vs 50 40 x2 @5% divisible", "budget"],
  ["/npv +100 vs 0 40 x3 @5% repeatable", "no years"],
])("%s is refused", (line, cause) => expect(refusal(line).message).toContain(cause));

test.each([
  ["/npv 1m 90k x5 sale=1.1m @8% loan(amount=600k rate=6% years=3 repay=end)", "600,000 to repay in year 3"],
  [
    "/npv 1m 90k x5 sale=1.1m @8% loan(amount=600k rate=6% years=3 repay=end)",
    "400,000 today and 546,000 later (in year 3)",
  ],
  [
    "/npv loan(amount=1200 rate=0% years=10) loan(amount=240 rate=0% years=2) monthly",
    "20.00 a month until month 24, and less",
  ],
  ["/npv 1000 years=3 @8% cap=10% revenue: 120 cost: 0 0 50", "Sale at the end 1,200"],
])("%s says %s", (line, words) => expect(text(line).replace(/ +/g, " ")).toContain(words));

test.each([
  ['/npv "Lump" 500k vs "Annuity" 0 40k x20 @5%', '"Lump" +500k'],
  ["/npv 1m 300k x5 @8% loan(amount=75 rate=6% fee=2)", "amount=75% rate=6% fee=2%"],
])("%s is doubted", (line, offered) => expect(json(line).notes[0].line).toContain(offered));

test.each([
  ["/npv A: 400 150 x4 vs B: 300 120 x4 @10%", /^"A" +400 150 x4 vs "B" +300/],
  ["/npv 100 0 x4 depreciation=immediate vs 0 -26 x4 @7% tax=30%", /immediate tax=30% vs/],
  ["/npv loan(amount=100 rate=6% years=2 monthly)", /years=2 \) monthly/],
])("%s is mended", (line, fix) => expect(refusal(line).fix).toMatch(fix));
