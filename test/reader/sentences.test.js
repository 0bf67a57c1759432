import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSentence } from "../../src/reader/read-sentence.js";
import { resultJson } from "../../src/report/json.js";
import { resolveQuestion } from "../../src/work/job.js";
import { runJob } from "../../src/work/run.js";
import { annuity, discounted, expectClose, json, refusal, runs, split, text, toCheck } from "../support/answers.js";

const MONTHLY = 1.08 ** (1 / 12) - 1;

test.each([
  ["invest 500k, get 120k a year for 6 years at 10%", -500e3 + 120e3 * annuity(0.1, 6)],
  ["Initial investment: 100,000; annual cash flow: 30,000; years: 5; discount rate: 10%", -1e5 + 3e4 * annuity(0.1, 5)],
  ["Year 0: -1000, Year 1: 300, Year 2: 400, Year 3: 500, rate 10%", discounted(0.1, [-1000, 300, 400, 500])],
  ["capex 1.8m, years 1-3: 50k, years 4-5: 900k --rate 10", discounted(0.1, [-1.8e6, 5e4, 5e4, 5e4, 9e5, 9e5])],
  [
    "I put 6000 into a heat pump and it saves me 720 a year for 15 years, am I better off at 3.5%",
    -6000 + 720 * annuity(0.035, 15),
  ],
  ["present value of a lease of 4,800 a month for 60 months at 8%", 4800 * annuity(MONTHLY, 60)],
  ["it costs 650k. Income goes up by 88k a year for 12 years. Use 7.5%", -650e3 + 88e3 * annuity(0.075, 12)],
  ["100k 25k/yr 6yrs 9%", -1e5 + 25e3 * annuity(0.09, 6)],
  ["spend half a million, save ninety thousand a year for eight years at seven percent", -5e5 + 9e4 * annuity(0.07, 8)],
  ["100k 5k per month x24 @8%", -1e5 + 5e3 * annuity(MONTHLY, 24)],
  ["100k 5k x24 montly @8%", -1e5 + 5e3 * annuity(MONTHLY, 24)],
  ["100 120 @5% tax 25%", -100 + 90 / 1.05],
  ["receive 500k -120k x6 @10%", 500e3 - 120e3 * annuity(0.1, 6)],
  ["invest 90k, get 30k a year growing 5% for 3 years, at 10%", discounted(0.1, [-9e4, 3e4, 31_500, 33_075])],
  [
    "invest 100, get 40 a year for 4 years except in year 3 when it is 10, at 10%",
    discounted(0.1, [-100, 40, 40, 10, 40]),
  ],
  ["invest 100, get 80 every other year for 4 years, at 10%", discounted(0.1, [-100, 0, 80, 0, 80])],
  ["buy a Haas VF2 for 80k, it saves 20k a year for 6 years, at 10%", -8e4 + 2e4 * annuity(0.1, 6)],
  ["pay 1,000 on 1 March 2026, get 1,200 on March 1, 2027, at 10%", -1000 + 1200 / 1.1],
])("/npv %s", (said, npv) => expectClose(json(`/npv ${said}`).npv, npv));

test.each([
  ["/dcf 10, 13 tv 200 @10%", { enterpriseValue: discounted(0.1, [0, 10, 213]) }],
  [
    "/dcf it just generated 5m in free cash flow and will grow 2% a year forever, at 10%",
    { enterpriseValue: 5.1e6 / 0.08 },
  ],
  ["/rate I need a nominal rate from 5% real with 2% inflation", { rate: 1.05 * 1.02 - 1 }],
  ["/npv today: -600k, 2026 (yr 1): 330k, 2027 (yr 2): 484k, WACC: 10%", { npv: 1e5 }],
  ["/dcf FCF Y1 14m / Y2 16m / TV 240m / WACC 10%", { enterpriseValue: discounted(0.1, [0, 14e6, 256e6]) }],
  ["/irr paid 1.5m for a perpetual easement that pays 105k a year forever", { irrs: [0.07] }],
  ["/irr 3x in 5 years", { irrs: [3 ** 0.2 - 1] }],
  ["/irr bought for 300k, rent 24k a year, sold for 300k after 5 years", { irrs: [0.08] }],
  ["/rate wacc equity 600m debt 400m cost of equity 11% cost of debt 6% tax 25%", { rate: 0.066 + 0.018 }],
  ["/npv risk free 4%, beta 1.2, market premium 5%", { rate: 0.1 }],
  [
    "/dcf fcf 100 110 120 wacc 9% terminal growth 2.5%",
    { enterpriseValue: discounted(0.09, [0, 100, 110, 120 + 123 / 0.065]) },
  ],
  [
    "/dcf It owes 15 and has 4 in cash. Cash flows will be 7, 8, then grow 2% a year for good. At 10%?",
    { equityValue: discounted(0.1, [0, 7, 8 + 8.16 / 0.08]) - 11 },
  ],
  [
    "/npv What will 15,000 be worth in 12 years at 5% compounded quarterly?",
    { solved: { value: 15e3 * 1.0125 ** 48 } },
  ],
  [
    "/npv We set aside 9,000 a year for 15 years at 5%. What will the fund be worth then?",
    { solved: { value: (9e3 * (1.05 ** 15 - 1)) / 0.05 } },
  ],
])("%s", (line, expected) => expectClose(json(line), expected, 1e-8));

test("the card says how it was read, and teaches the short form", () =>
  expect(text("/npv invest 500k, get 120k a year for 6 years at 10%")).toMatch(
    /That is how I read “invest 500k.*\n\/npv 500k 120k x6 @10%$/,
  ));

describe("a reading that is sure", () => {
  test.each([
    ["/npv if I put 20k in an index fund at 7% what will I have in 15 years", { solved: { value: 20e3 * 1.07 ** 15 } }],
    [
      "/npv what yearly income justifies a 400k building over 20 years at 8%",
      { solved: { value: 4e5 / annuity(0.08, 20) } },
    ],
    ["/npv interest only monthly payment on a 300k loan at 6% for 10 years", { solved: { value: -1500 } }],
    ["/npv invest 200, year 1 loss 20, year 2 profit 300, 10%", { npv: discounted(0.1, [-200, -20, 300]) }],
    ["/dcf fcf 100, wacc 9%, terminal growth negative 2%", { enterpriseValue: 100 / 0.11 }],
    [
      "/npv VFD costs $70,000, cuts 180,000 kWh a year at 14 cents per kWh, 10 year life, 8%",
      { npv: -7e4 + 25_200 * annuity(0.08, 10) },
    ],
    ["/npv It costs 26k to buy and saves 6k a year for 10 years, at 6%", { npv: -26e3 + 6e3 * annuity(0.06, 10) }],
    [
      "/npv invest 1.2m, get 300k-400k a year for 8 years at 8%",
      { npv: -1.2e6 + 35e4 * annuity(0.08, 8), simulation: { trials: 1e5 } },
    ],
    [
      "/npv Project X: -200, 80, 90, 100. Project Y: -200, 20, 60, 210. 10%. which one?",
      { projects: [{}, { npv: discounted(0.1, [-200, 20, 60, 210]) }] },
    ],
    ["/dcf Year 1\t100\nYear 2\t110\nYear 3\t120\nTerminal growth\t2%\nDiscount rate\t12%", { terminalValue: 1224 }],
  ])("%s", async (line, expected) => {
    const [command, text] = split(line);
    const { result } = await resolveQuestion({ command, text });
    expectClose(resultJson(result), expected, 1e-8);
    expect(result.toCheck).toBeUndefined();
  });
});

test.each(["montly", "monthly please", "mnthly"])("the slip in “@5%% %s” changes no other word", (words) =>
  expectClose(json(`/npv 100k 5k x24 @5% ${words}`), { rate: 0.05, npv: json("/npv 100k 5k x24 @5% monthly").npv }),
);

describe("a reading to check gives its figures, and says why it is unsure", () => {
  const PLAIN = -1e5 + 3e4 * annuity(0.1, 5);
  test.each([
    ["a gizmo costs 100k and saves 30k a year for 5 years, at 10%", PLAIN, "no use for “gizmo”"],
    ["invest 100k, get 30k a year for 5 years, at 10%, before inflation", PLAIN, "no use for “before inflation”"],
    ["invest 100k, get 30k a year for 5 years, at 10%. How is it?", PLAIN, "no use for “How”"],
    ["invest 100k, get 30k a year already net of 5k costs for 5 years, at 10%", PLAIN, "to allow for “5k” already"],
    ["invest 100k, get 300k a year for 5 years, at 10%", -1e5 + 3e5 * annuity(0.1, 5), "not between 0% and 100%"],
    [
      "It costs 26k to buy and 3,100 a year to maintain for 10 years, at 6%",
      -26e3 - 3100 * annuity(0.06, 10),
      "money only goes out",
    ],
  ])("%s", (said, npv, reason) => {
    expectClose(json(`/npv ${said}`).npv, npv);
    expect(toCheck(`/npv ${said}`)).toContain(reason);
  });

  test("a loss on a sale is measured from the price", () => {
    const said = "/irr bought at 250k, 15k rent a year, sold after 5 years at a 30k loss";
    expect(discounted(json(said).irrs[0], [-250e3, 15e3, 15e3, 15e3, 15e3, 235e3])).toBeCloseTo(0, 4);
    expect(toCheck(said)).toContain("220,000 comes back");
  });

  test.each(["country risk Brazil", "in Argentina"])("a rate does not pass over %s", (words) =>
    expect(toCheck(`/rate cost of equity beta 1.1, rf 4%, ERP 5%, ${words}`)).toContain("no use for"),
  );

  test("the text leads with the reading, and has no verdict", () => {
    const shown = text("/npv a gizmo costs 100k and saves 30k a year for 5 years, salvage 5k, at 10%");
    expect(shown.split("\n").slice(0, 5)).toEqual([
      "Check that I read this right:",
      "• Goes out: 100,000 today",
      "• Comes in: 30,000 a year in years 1–5; 5,000 at the end of year 5",
      "• Rate: 10% a year",
      "• You asked: whether it is worth doing",
    ]);
    expect(shown).not.toMatch(/Accept|Reject/);
  });
});

describe("a text that is not read names what stopped it, and offers nothing", () => {
  test.each([
    ["invest 100k, get 30k a year for 5 years, unless it rains, at 10%", "“unless”"],
    ["invest 100k with a 40% chance of 30k a year for 5 years, at 10%", "chance"],
    ["invest 100k, get 12 per widget for 5 years, at 10%", "“12”"],
    ["invest 100k, get 30k a year for 5 years or longer, at 10%", "“or”"],
    ["invest 100k, get 30k a year for 5 years, at 10%, 25% over budget", "“25%”"],
    ["invest 200k, get 7k mensual for 5 years, 10%", "only English"],
    [
      "Anschaffung 180.000 €, jährliche Einsparung 42.000 €, Nutzungsdauer 7 Jahre, Kalkulationszins 6 %",
      "only English",
    ],
  ])("%s", (said, named) => {
    const { message, offers } = refusal(`/npv ${said}`);
    expect(message).toContain(named);
    expect(offers).toBeUndefined();
  });
});

test.each([
  "/npv invest 50k, saves 15k a year, sales drop by 5k a year, 5 years, 10%",
  "/npv invest 10k, get 5k a year for 2.5 years, 10%",
  "/npv how much can I borrow if I pay 1500 a month for 30 years at 6%",
  "/irr invest 10m now, 5m a year later, get 32m in year 6",
  "/rate cost of equity 12%, cost of debt 6%, debt 40% of equity, tax 25%",
  "/npv invest 100k, get 30k a year for 5 years growing 5% from year 3, 10%",
  "/npv invest 100k, get 30k a year growing to 50k in year 5, 10%",
  "/npv invest 100k, rent 12k a year for 10 years, sell for 120k in year 5, 8%",
  "/dcf FCF 50m growing 3% forever, 9%, no debt, 20m shares trading at 35",
])("%s is never sure", async (line) => {
  const [command, text] = split(line);
  const { refusal, report } = await runJob({ command, text });
  expect(refusal ?? report.check).toBeDefined();
});

describe("nothing is guessed in silence", () => {
  test.each([
    [
      "invest 100k, get 30k a year for 5 years, half of which goes to my partner, at 10%",
      -1e5 + 15e3 * annuity(0.1, 5),
    ],
    ["At 9%, is a grader that saves 23k a year for 7 years worth its 105k price?", -105e3 + 23e3 * annuity(0.09, 7)],
    ["pay 150k, get 11k a year for 7 years then 190k, at 10%", -150e3 + 11e3 * annuity(0.1, 7) + 190e3 / 1.1 ** 7],
    ["flat costs 300k, rent 450 pw for 10 years, at 6%", -3e5 + 450 * 52 * annuity(0.06, 10)],
    ["NPV(2027)", undefined],
    ["100k 2k x104 weekly @8%", undefined],
    ["1.2m 350k x8 minus 50k @8%", undefined],
    ["invest 1000 then 300x2.5 at 5%", undefined],
  ])("%s", (said, meant) => {
    const figures = (refusal(`/npv ${said}`).offers ?? []).map(({ line }) => json(line).npv);
    if (meant) expect(figures).toContainEqual(expect.closeTo(meant, 4));
  });

  test.each([
    "it draws 5m today and 3m in a year, then 12m in year 3, at 10%",
    "FV 1,000, years 15, discount rate 5%",
    "invest 1m get 300k x5 at 10% tax 25% depreciation macrs4",
  ])("%s is not sure", (said) => expect(toCheck(`/npv ${said}`)).toBeDefined());

  test.each([
    ["100 60 x2 @5% tax 20% losses=carry", "100 60 x2 @5% tax=20% losses=carry"],
    [
      "invest 100k, get 30k a year for 5 years at 10%, tax 25%, depreciation=macrs5 tax-lag=1",
      "100k 30k x5 @10% tax=25% depreciation=macrs5 tax-lag=1",
    ],
    ["invest 100k, get 30k a year for 5 years at 10% industry=retail", "100k 30k x5 @10% industry=retail"],
  ])("the language's own options are kept in %s", (said, line) => expect(json(`/npv ${said}`).line).toBe(line));

  test.each(["trials=500", "salvage=book", "budget=2m"])("%s is not passed over", (words) =>
    expect(refusal(`/npv invest 100k, get 30k a year for 5 years at 10% ${words}`).message).toMatch(
      words.split("=")[0],
    ),
  );

  test("CAPM with no beta is not a build-up", () =>
    expect(refusal("/rate capm risk free 3% equity premium 5%").message).toContain("beta"));

  test.each([
    ["invest 500k, get 120k a year for 6 years", "missing-rate"],
    ["invest 500k, get 120k a year, at 10%", "missing-life"],
  ])("%s asks for the one thing missing", (said, code) =>
    expect(refusal(`/npv ${said}`)).toMatchObject({ code, understood: expect.stringMatching(/500k.*120k/) }),
  );
});

const WORDS =
  `invest get pay save sell for a year month in years each except then and , . ; : at of half growing tax debt beta 
  forever today monthly 500k 120k 30,000 -40 5 6 2027 10% 2.5% x3 ( ) = NPV( PMT( CF0 N PV CPT 1/2/2027 ten million ? "`.split(
    /\s+/,
  );

test("any words give a result or a refusal, and every offer runs", { timeout: 3_600_000 }, async () => {
  const opening = fc.constantFrom("", "invest 500k, get 120k a year for 6 years at 10%", "fcf 100 110 wacc 9%");
  let offered = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom("npv", "irr", "dcf", "rate"),
      opening,
      fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 14 }),
      async (command, start, words) => {
        const outcome = await runJob({ command, text: [start, ...words].join(" ") });
        for (const { line } of outcome.refusal?.offers ?? []) {
          offered++;
          expect((await runJob({ command, text: line })).refusal, line).toBeUndefined();
        }
      },
    ),
    runs(400),
  );
  expect(offered).toBeGreaterThan(20);
});

test("a text past 4,000 characters is not read", () => {
  const said = "invest 500k, get 120k a year for 6 years at 10%";
  expect(readSentence("npv", said.padEnd(4000, " please")).line).toContain("120k x6");
  expect(readSentence("npv", said.padEnd(4001, " please"))).toBeUndefined();
});

test("student loans are a loan", () => {
  const { solved } = json("/npv I owe 31,500 in student loans at 6% for 10 years. What do I have to pay monthly?");
  expectClose(solved.value, -31_500 / annuity(0.005, 120));
});

test("a large amount between the outlay and the returns is asked about", () => {
  const { offers } = refusal("/irr wind farm 14m now, 9m at end of year 1, then 3.1m a year for years 2-21");
  expect(
    offers.map(({ line }) =>
      json(line)
        .flows.slice(0, 3)
        .map(({ amount }) => amount),
    ),
  ).toEqual([
    [-14e6, -9e6, 3.1e6],
    [-14e6, 9e6, 3.1e6],
  ]);
});

test.each([
  // Four payments, today and at the ends of years 1 to 3. None falls at the end of the life.
  ["invest 100k, get 30k a year in advance, project life 4 years, at 10%", [-7e4, 3e4, 3e4, 3e4]],
  ["buy for 300k, rent 40k a year for 2 years, 5% vacancy, at 10%", [-3e5, 38e3, 38e3]],
  ["invest 100k, get 70k a year for 2 years growing 1% a month, at 10%", [-1e5, 7e4, 7e4 * 1.01 ** 12]],
])("the NPV of “%s” is that of its flows", (said, flows) =>
  expectClose(json(`/npv ${said}`).npv, discounted(0.1, flows)),
);

test("a return that is close to the outlay is asked about, and a smaller one is yearly", () => {
  expect(readSentence("npv", "invest 100k, get 80k, life 5 years, at 10%").questions).toEqual([
    "When does “80k” come?",
  ]);
  expectClose(json("/npv invest 100k, get 70k, life 5 years, at 10%").npv, -1e5 + 7e4 * annuity(0.1, 5));
});

test("a fall that is not called a saving is counted as one, with a reason to check", () => {
  const said = "/npv invest 40k, bill from 25k to 16k a year for 6 years, at 10%";
  expectClose(json(said).npv, -4e4 + 9e3 * annuity(0.1, 6));
  expect(toCheck(said)).toContain("the fall from “25k” to “16k” for a saving");
});

describe("growth keeps its own period, whatever the periods of the line", () => {
  const inflows = (line) => json(line).flows.flatMap(({ amount }) => (amount > 0 ? amount : []));
  test.each([
    ["/npv invest 200k, get 80k every other year for 4 years growing 5% a year", [8e4, 8e4 * 1.05 ** 2]],
    ["/npv invest 100k, get 70k a year growing 5% a year for 2 years, costs 1k a month", [69e3, 72_500]],
    [
      "/npv invest 50k, get 9k a quarter growing 4% a year for 2 years, costs 1k a month",
      [8000, 8000, 8000, 8000, 8360, 8360, 8360, 8360],
    ],
  ])("%s", (line, expected) => expectClose(inflows(`${line}, at 10%`), expected));

  test("a monthly flow of last year grows by the yearly rate in twelve months", () => {
    const line = "/dcf last year's cash flow was 10k a month, growing 5% a year for 3 years, at 10%";
    expectClose(inflows(line)[11], 10_500);
    expect(toCheck(line)).toContain("spread the growth");
  });
});

test("terminal growth is kept beside a table, and beside dated flows", () => {
  expect(readSentence("dcf", "discount at 10% with terminal growth of 2%", true).line).toBe("/dcf @10% tv=2%");
  const { npv } = json("/npv pay 1,000 on 1 March 2026, get 1,200 on March 1, 2027, at 10%, terminal growth 2%");
  expectClose(npv, -1000 + 1200 / (0.1 - 0.02));
});
