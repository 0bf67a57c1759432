import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "../../src/language/parse/parse.js";
import { print } from "../../src/language/print/print.js";
import { Refusal } from "../../src/request/refusal.js";
import { amounts, codes, expectClose, json, refusal, runs, split } from "../support/answers.js";
import { plausibleLine } from "../support/lines.js";

describe("amounts", () => {
  test.each([
    ...[
      "1200000",
      "1,200,000",
      "1.200.000",
      "12,00,000",
      "1'200'000",
      "1’200’000",
      "1_200_000",
      "1\u00a0200\u00a0000",
      "1\u202f200\u2009000",
    ].map((typed) => [typed, 1_200_000]),
    ...[
      "1.2e6",
      "1.2m",
      "1.2MM",
      "1,2m",
      "1.2 million",
      "1200k",
      "$1.2m",
      "1.2m€",
      "USD 1.2m",
      "1.2m EUR",
      "€ 1.2m",
      "12 lakh",
    ].map((typed) => [typed, 1_200_000]),
    ...["1200.50", "1200,50", "1.200,50", "1,200.50", "1'200.50"].map((typed) => [typed, 1200.5]),
    ...[
      "-5000",
      "−5000",
      "–5000",
      "—5000",
      "-$5k",
      "$-5k",
      "(5,000)",
      "($5,000)",
      "$(5,000)",
      "(5k €)",
      "(-5000)",
      "-(2500*2)",
    ].map((typed) => [typed, -5000]),
    ["2bn", 2e9],
    ["1.1m", 1_100_000],
    [".5", 0.5],
    ["1,200", 1200],
    ["(1200*12 - 3k)", 11_400],
    ["(1,200 × 12)", 14_400],
    ["(0.1+0.2)", 0.3],
    ["($100k*(1+10%)^2/2)", 60_500],
    ["(2^-1)", 0.5],
  ])("%s", (typed, value) => expect(amounts(json(`/irr 0 ${typed}`))).toEqual([0, value]));

  test.each([
    ["1000, 300", [-1000, 300]],
    ["-1000,300,400,500", [-1000, 300, 400, 500]],
    ["-1000,-200,300,400", [-1000, -200, 300, 400]],
    ["-1000,300k,400k", [-1000, 300_000, 400_000]],
    ["1,200, 1,300", [-1200, 1300]],
    ["(1,200),300", [-1200, 300]],
    ["1000;300\t400\n\n500", [-1000, 300, 400, 500]],
    ["[-1000, 300]", [-1000, 300]],
    ["2026-01-15:-10,000,2026-06-30:2750", [-10_000, 2750]],
    ["1000\u00a0300\u00a0400", [-1000, 300, 400]],
    ["1.200.000 350.000", [-1_200_000, 350_000]],
    ["1.200 350 @8,5%", [-1200, 350]],
    ["1.200.000 350.000 @8.5%", [-1_200_000, 350_000]],
    ["1,200,000 350,000 @8,5%", [-1_200_000, 350_000]],
    ["+1000 -600x2", [1000, -600, -600]],
    ["-100x2 300", [-100, -100, 300]],
    ["100 5 x 2 6×2 7*2", [-100, 5, 5, 6, 6, 7, 7]],
    ["100 100x3 +10%", [-100, 100, 110, 121]],
    ["100 100 x3 –10 %", [-100, 100, 90, 81]],
    ["100 5k EUR x2", [-100, 5000, 5000]],
    ["`/irr 100 110`", [-100, 110]],
    ["2027-01-01 110 2026-01-01:-60 2026-01-01,-40", [-100, 110]],
  ])("%j", (typed, expected) => expect(amounts(json(`/irr ${typed}`))).toEqual(expected));

  test("a point that could group thousands gets a note", () => {
    expect(json("/irr 1.200 5")).toMatchObject({
      flows: [{ amount: -1.2 }, { amount: 5 }],
      notes: [{ code: "decimal-mark" }],
    });
    expect(codes("/irr 1,200 1500")).toEqual([]);
  });

  test("a symbol and its code are one currency", () => expect(json("/irr $100 USD 110").currency).toBe("USD"));
});

describe("rates", () => {
  test.each(["@8.5%", "@ 8.5 %", "@8,5%", "AT 8.5%", "rate=8.5%", "Rate = 8.5%", "8.5%", "@8.5% p.a.", "@8.5%/year"])(
    "%s",
    (typed) => expect(json(`/npv 100 200 ${typed}`)).toMatchObject({ rate: 0.085, notes: [] }),
  );
  test.each(["@8.5", "@0.085"])("%s has a note", (typed) =>
    expect(json(`/npv 100 200 ${typed}`)).toMatchObject({ rate: 0.085, notes: [{ code: "bare-rate" }] }),
  );
  test.each([
    ["@-2%", -0.02],
    ["@8.125%", 0.08125],
    ["@(60%+60%)", 1.2],
    ["@1%/month", 1.01 ** 12 - 1],
    ["@3% per quarter", 1.03 ** 4 - 1],
    ["@12% quarterly apr", 1.03 ** 4 - 1],
    ["@12% apr", 0.12],
  ])("%s", (typed, rate) => expectClose(json(`/npv 100 200 ${typed}`).rate, rate));
});

describe("titles", () => {
  test.each([
    ["“New line”", "New line"],
    ["„Anlage 4“", "Anlage 4"],
    ["'Shop 2'", "Shop 2"],
    ['"R&amp;D &lt;1&gt; — 5,5 vs @9%"', "R&D <1> — 5,5 vs @9%"],
    ['"12\\" pipe"', '12" pipe'],
  ])("%s", (typed, title) =>
    expect(json(`/npv ${typed} 1,200 1,500 @5%`)).toMatchObject({ title, flows: [{ amount: -1200 }, {}] }),
  );
});

describe("flows under their years or period numbers", () => {
  test.each([
    ["/npv 2025:-500k 2026: 150k 2028:250k x2 @9%", "500k 150k 0 250k x2 @9%"],
    ["/npv 1000 1:300 4:500 600 @9%", "1000 300 0 x2 500 600 @9%"],
    ["/npv 2:-100 3:150 @9%", "0 x2 -100 150 @9%"],
    ["/dcf 2027:10 2028:12 @9%", "10 12 @9%"],
  ])("%s", (typed, line) => expect(json(typed).line).toBe(line));

  test.each([
    ["/npv 2026:-5 2026:9 @9%", /“2026:9” does not follow/],
    ["/npv 0:-5 2026:9 @9%", /“2026:9” does not follow/],
    ["/dcf 0:5 1:9 @9%", /starts with period 1/],
    ["/npv 2026:-5 2027:9 monthly @9%", /a year's flow/],
  ])("%s is refused", (line, message) => expect(refusal(line).message).toMatch(message));
});

describe("the canonical line", () => {
  test.each([
    ["/npv “New CNC line” 1.2M 350K x 8 at 0.085", '"New CNC line" 1.2m 350k x8 @8.5%'],
    ["/dcf 10000000 1125000 1234567 12500 2000000000 @9%", "10m 1125k 1234567 12.5k 2bn @9%"],
    ["/npv 500..2000000 10000..20000 @9%", "500..2000000 10k..20k @9%"],
    ["/npv 10 2x6 vs 9 2x5 monthly @9%", "10 2 x6 monthly vs 9 2 x5 monthly @9%"],
    ["/npv tv=2 MONTHLY €1k 50x3 +1% 12% apr", "€1000 50 x3 +1% monthly @12% apr tv=2%"],
    ["/npv 100 60x2 @9% vs 50 40 to 45 x2", "100 60 x2 vs 50 40..45 x2 @9%"],
    ["/rate csr=1% CAPM erp=5% beta=1.1 rf=3%", "capm rf=3% beta=1.1 erp=5% specific=1%"],
  ])("%s", (typed, line) => expect(json(typed).line).toBe(line));

  test("holds a saved rate's numbers, and never its name", () => {
    const savedRates = [
      { name: "corporate", line: "capm rf=3% beta=1.1 erp=5%", isDefault: false },
      { name: "house", line: "6% real inflation=2.5%", isDefault: true },
    ];
    expect(json("/npv 100 120 at Corporate", { savedRates }).line).toBe("100 120 @capm(rf=3% beta=1.1 erp=5%)");
    expect(json("/npv 100 120", { savedRates }).line).toBe("100 120 @8.65%");
  });

  test("parses back to itself, with nothing left to note", () =>
    fc.assert(
      fc.property(plausibleLine, (line) => {
        const [command, typed] = split(line);
        let request;
        try {
          ({ request } = parse(command, typed));
        } catch (error) {
          fc.pre(!(error instanceof Refusal));
          throw error;
        }
        const again = parse(command, print(request));
        expect([again.request, again.notes, again.usedRates]).toEqual([request, [], []]);
      }),
      runs(1000),
    ));
});
