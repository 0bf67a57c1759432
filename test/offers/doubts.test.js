import { describe, expect, test } from "vitest";
import { resultJson } from "../../src/report/json.js";
import { resolveQuestion } from "../../src/work/job.js";
import { annuity, codes, discounted, expectClose, json, refusal, report, split, text } from "../support/answers.js";

const monthly = (annual) => (1 + annual) ** (1 / 12) - 1;
const offered = (line, offer) => json(offer.startsWith("/") ? offer : `/${split(line)[0]} ${offer}`);
const TEXTBOOK = discounted(0.1, [-1000, 300, 400, 500]);
const BUSINESS = (rate) => discounted(rate, [0, 10e6, 12e6, 14e6 + (14e6 * 1.025) / (rate - 0.025)]);
const WACC = 0.85 * 0.1 + 0.15 * 0.05 * 0.75;

describe("a line that probably meant something else asks, and offers that reading", () => {
  test.each([
    [
      '/npv "Buy" 30k -1k x4 salvage=9k vs "Lease" 0 -600x48 monthly @6%',
      "shared-period",
      { best: "Lease", projects: [{ npv: discounted(0.06, [-30e3, -1e3, -1e3, -1e3, 8e3]) }, {}] },
    ],
    [
      '/npv "Rent" 0 -3k x20 quarterly vs "Own" 50k -1k x5 @6%',
      "shared-period",
      { projects: [{}, { npv: -50e3 - 1e3 * annuity(0.06, 5) }] },
    ],
    [
      "/npv 30k -1k x4 vs 0 -600x48 @6%",
      "probably-months",
      { projects: [{ npv: -30e3 - 1e3 * annuity(0.06, 4) }, { npv: -600 * annuity(monthly(0.06), 48) }] },
    ],
    ["/npv 300k 2k x360 @6%", "probably-months", { npv: 2e3 * annuity(monthly(0.06), 360) - 300e3 }],
    ["/npv 100k 5k x24 @1%/month", "rate-per-period", { npv: 5e3 * annuity(0.01, 24) - 100e3 }],
    [
      "/npv 800k 300k x5 vs 800k 320k x5 @10% tax=25%",
      "one-project-only",
      { best: "B", projects: [{ npv: 225e3 * annuity(0.1, 5) - 800e3 }, {}] },
    ],
    [
      "/npv 2025 -500k 2026 150k 2027 200k 2028 250k @9%",
      "labels-as-cash",
      { npv: discounted(0.09, [-500e3, 150e3, 200e3, 250e3]) },
    ],
    ["/npv 2025 1000 2026 300 2027 400 2028 500 @10%", "labels-as-cash", { npv: TEXTBOOK }],
    ["/npv 0 1 2 3 -1000 300 400 500 @10%", "labels-as-cash", { npv: TEXTBOOK }],
    ["/npv 1000 1 300 2 400 3 500 @10%", "labels-as-cash", { npv: TEXTBOOK }],
    ["/npv -1000 2025 300 2026 500 2028 @10%", "labels-as-cash", { npv: discounted(0.1, [-1000, 300, 0, 500]) }],
    ["/dcf 2026 10m 2027 12m 2028 14m @9% tv=2.5%", "labels-as-cash", { enterpriseValue: BUSINESS(0.09) }],
    ["/npv 100k 30k 5 10%", "count-as-cash", { npv: 30e3 * annuity(0.1, 5) - 100e3 }],
    ["/npv 100k 5 30k @10%", "count-as-cash", { npv: 30e3 * annuity(0.1, 5) - 100e3 }],
    ["/npv 100k 2k 60 monthly @10%", "count-as-cash", { npv: 2e3 * annuity(monthly(0.1), 60) - 100e3 }],
    ["/npv 10000 12x1000 monthly @10%", "count-first", { npv: 1e3 * annuity(monthly(0.1), 12) - 10e3 }],
    ["/irr 0.1 -1000 300 400 500", "rate-as-cash", { npv: TEXTBOOK }],
    ["/dcf 10m 12m 14m @9% tv=2.5% debt=30 shares=10", "missing-scale", { perShare: (BUSINESS(0.09) - 30e6) / 10e6 }],
    ["/npv 1.2 350k x8 @8.5%", "missing-scale", { npv: 350e3 * annuity(0.085, 8) - 1.2e6 }],
    ["/npv 1200000 350x8 @8.5%", "missing-scale", { npv: 350e3 * annuity(0.085, 8) - 1.2e6 }],
    ["/npv 1m 300k 400 500k @10%", "missing-scale", { npv: TEXTBOOK * 1000 }],
    ["/npv 1m 300k 400k 450k @10% salvage=50", "missing-scale", { npv: TEXTBOOK * 1000 }],
    ["/npv 1500 2500 3500 4500 @5%", "no-outlay", { npv: discounted(0.05, [0, 1500, 2500, 3500, 4500]) }],
    ["/dcf 1.2m 350k x8 @8.5%", "outlay-as-income", { npv: 350e3 * annuity(0.085, 8) - 1.2e6 }],
    ["/irr 2026-01-01:1000 2027-01-01:1100", "outlay-as-income", { irrs: [0.1] }],
    [
      "/npv 1000000 100000x10 @10% tax=25% depreciation=straight:27.5 exit=10x ebitda=150000",
      "exit-untaxed",
      {
        npv:
          (75e3 + 250e3 / 27.5) * annuity(0.1, 10) + (1.5e6 - 0.25 * (1.5e6 - 1e6 * (17.5 / 27.5))) / 1.1 ** 10 - 1e6,
      },
    ],
    [
      "/dcf 100k x36 monthly @12% exit=5x",
      "exit-one-period",
      { enterpriseValue: 100e3 * annuity(monthly(0.12), 36) + 6e6 / 1.12 ** 3 },
    ],
    [
      "/dcf 10m 12m 14m @wacc(equity=170m debt=30m re=10% rd=5% tax=25%) tv=2.5% shares=10m",
      "wacc-debt",
      { perShare: (BUSINESS(WACC) - 30e6) / 10e6 },
    ],
    ["/irr 1000 -1100", "no-outlay", { irrs: [0.1] }],
    ["/npv 1. -1000 2. 300 3. 400 4. 500 @10%", "labels-as-cash", { npv: TEXTBOOK / 1.1 }],
    ["/npv 20k 800x36 @8%", "probably-months", { npv: 800 * annuity(monthly(0.08), 36) - 20e3 }],
    ["/npv 1000 300 400 450 @10% 50", "stray-amount", { npv: TEXTBOOK }],
    ["/npv 1.2k 350k x8 @8.5%", "missing-scale", { npv: 350e3 * annuity(0.085, 8) - 1.2e6 }],
    ["/npv 1000 300 400 500 @0.1%", "small-percentage", { npv: TEXTBOOK }],
    ["/npv 10.000 3.000 4.000 5.000 @10%", "decimal-mark", { npv: TEXTBOOK * 10 }],
    ["/dcf 100,110,120 @10%", "comma-list", { enterpriseValue: discounted(0.1, [0, 100, 110, 120]) }],
    ["/npv 20000 9000 9000 @10% salvage=12 500", "stray-amount", { npv: discounted(0.1, [-20e3, 9e3, 21.5e3]) }],
    ["/npv 1000 300 400 500 @0.5", "large-fraction", { rate: 0.005 }],
  ])("%s", (line, code, meant) => {
    const [note] = json(line).notes;
    expect(note.code).toBe(code);
    const other = offered(line, note.line);
    expectClose(other, meant);
    expect(other.notes.filter((each) => each.line)).toEqual([]);
    expect(report(line).tone).toBe("neutral");
    expect(text(line)).toMatch(/^[^\n]*\? .*\nAs typed: /s);
  });

  test("and keeps its figure as typed", () =>
    expectClose(json("/npv 100k 30k 5 10%").npv, discounted(0.1, [-100e3, 30e3, 5])));
});

test.each([
  "/npv 1200000 350000x8 @8.5%",
  '/npv "A" 10k 500x24 vs "B" 8k 400x24 monthly @6%',
  "/npv 5k 1k x6 vs 9k 900x12 monthly @6%",
  '/npv "Buy" 30k -1k x4 monthly vs "Lease" 0 -600x48 monthly @6%',
  "/npv 100 30 40 50 5 @10%",
  "/npv 2000 600 700 800 900 @9%",
  "/npv 2000 2010 @9%",
  "/npv 50k 40k x3 @10%",
  "/npv -1500 2500 3500 4500 @5%",
  "/npv 300k 900x360 monthly @5%",
  "/npv 30k -100x4 salvage=9k @5%",
  "/npv 300 25x48 monthly @12%",
  "/npv 1.125 0.35 0.4 0.6 @10%",
  "/irr 100 0x19 50000",
  "/irr 2026-01-01:-10000 2026-02-01:-15 2027-01-01:11000",
  "/npv 1m 100k x5 tv=2% vs 1m 300k x5 @9%",
  "/dcf 10m 12m 14m @wacc(equity=60 debt=40 re=10% rd=5%) tv=2.5%",
  "/dcf 10m 12m 14m @wacc(equity=170m debt=30m re=10% rd=5%) tv=2.5% debt=0",
  "/dcf 100k 120k 140k @9% tv=2% shares=100",
  "/dcf 10k x24 monthly @12% exit=36x",
])("an ordinary line gets no doubt: %s", (line) => expect(report(line).doubts).toEqual([]));

describe("a refusal's offers", () => {
  test.each([
    ["/dcf 10m 12m 14m @9% wc=2m", ["/npv 0 10m 12m 14m @9% wc=2m"]],
    ["/npv 10m 12m 14m @9% debt=30m", ["/dcf 10m 12m 14m @9% debt=30m"]],
    ["/npv 1m 300k x5 @9% debt=500k", []],
    ["/npv 100k 5k x24 montly @12% salvge=3k", ["100k 5k x24 monthly @12% salvage=3k"]],
    ["/npv 500k 6x120k @10%", ["500k 120k x6 @10%"]],
    ["/npv 0.1 -1000 300 400 500", ["-1000 300 400 500 @0.1"]],
    ["/npv 500k 120k x6 10% 3%", ["500k 120k x6 +3% @10%", "500k 120k x6 +10% @3%"]],
    ["/npv 100 60x2 monthly quarterly @9%", ["100 60x2 monthly @9%", "100 60x2 quarterly @9%"]],
    ["/irr 30k x5", []],
    ["/npv 100k 30k 2026-2030 @10%", []],
    ['/npv "A" 100 130 "B" 150 190 @10%', ['"A" 100 130 vs "B" 150 190 @10%']],
  ])("%s", (line, lines) => {
    const { offers = [], fix } = refusal(line);
    expect(offers.map((offer) => offer.line)).toEqual(lines);
    expect(fix).toBe(lines.length === 1 ? lines[0] : undefined);
  });

  test("say what they mean and what they come to", () =>
    expect(refusal("/npv 500k 6x120k @10%").offers[0].label).toMatch(/500,000 out today.*years 1–6.*NPV 22,631$/));

  test("give way to what else is wrong, where none runs", () =>
    expect(refusal("/npv 1.2m 300..400k x8").message).toMatch(/scale.*no discount rate/));
});

describe("text as it is pasted", () => {
  const pasted = async (typed) => resultJson((await resolveQuestion({ command: "npv", text: typed })).result);

  test.each([
    "0 -1000\n1 300\n2 400\n3 500\n10%",
    "10%\n0 -1000\n1 300\n2 400\n3 500",
    "2025\t-1000\n2026\t300\n2027\t400\n2028\t500 10%",
    "Year\tNet\n0\t-1000\n1\t300\n2\t400\n3\t500\n10 % yearly",
  ])("two columns with a bare rate: %j", async (typed) => expectClose((await pasted(typed)).npv, TEXTBOOK));

  test("comma-separated rows are a table, and no sentence", async () => {
    expectClose((await pasted("@10%\nYear,0,1,2,3\nCash flow,-1000,300,400,500\nStaff,,2,3,4")).npv, TEXTBOOK);
    await expect(pasted("10%\nYear,Plan A,Plan B\n0,-10,-20\n1,15,26")).rejects.toThrow(/Which is it/);
  });

  test.each(["2.026 -500\n2027 300\n2028 400\n@10%", "2.026 -500\r\n2027 300\r\n2028 400 @10%"])(
    "an offer whose rows would look like a table gives what it promised when it is sent back: %j",
    async (typed) => {
      const [{ offers }] = (await resolveQuestion({ command: "npv", text: typed })).result.doubts;
      expect(offers).toMatchObject([{ label: "Thousands", outcome: "NPV 1,054" }]);
      const { result } = await resolveQuestion({ command: "npv", text: offers[0].line });
      expectClose(resultJson(result).npv, discounted(0.1, [-2026, -500, 2027, 300, 2028, 400]));
      expect(result.doubts.map(({ code }) => code)).toContain("labels-as-cash");
    },
  );

  test("a mistyped amount among them is refused, and not skipped", () =>
    expect(pasted("10%\n2025 -1000\n2026 600\n2027 700 montly")).rejects.toThrow(/700 montly/));

  test.each(["`/dcf 10m 12m 14m @9%`", "```/DCF 10m 12m 14m @9%```", "/dcf 10m 12m 14m @9%", "`/dcf 10m 12m 14m` @9%"])(
    "a line keeps its own command: %s",
    async (typed) => expectClose((await pasted(typed)).enterpriseValue, discounted(0.09, [0, 10e6, 12e6, 14e6])),
  );
});

test.each(["capex: 50 50 revenue: 2 in month 2 monthly", "50 cost: 50 revenue: 2 in month 2 monthly"])(
  "a small amount under a line's name is not taken for a rate: %s",
  (line) => expect(json(`/irr ${line}`).notes.map(({ code }) => code)).not.toContain("rate-as-cash"),
);

test("a bare rate among the plain flows is questioned, whatever lines follow", () =>
  expect(text("/irr 1000 500 600 8 revenue: 300 x3")).toContain("Is 8 the discount rate?"));

test.each(["100k 30k years=5 vs 50k 20k @9%", "100k 30k vs 50k 20k years=5 @9%"])(
  "a life that only one option of %s has is asked about",
  (line) => {
    const offered = json(`/npv ${line}`).notes.find(({ code }) => code === "one-project-only").line;
    const values = json(`/npv ${offered}`).projects.map(({ npv }) => npv);
    expect(values[0]).toBeCloseTo(30e3 * annuity(0.09, 5) - 100e3, 6);
    expect(values[1]).toBeCloseTo(20e3 * annuity(0.09, 5) - 50e3, 6);
    expect(codes("/npv 100k 30k years=5 vs 50k 60k x1 @9%")).not.toContain("one-project-only");
  },
);
