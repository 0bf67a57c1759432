import { utils, write } from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import { betaJson } from "../../src/report/beta.js";
import { nativeBlock } from "../../src/slack/charts/native.js";
import { chartUrl } from "../../src/slack/charts/quickchart.js";
import { orientReturns, resolveBeta } from "../../src/work/beta.js";
import { runJob } from "../../src/work/run.js";
import { axisOf, configOf, SETTINGS } from "../charts/drawn.js";
import { DAYS, dayFirst, investing, MONTHS, nasdaq, stooq, together, yahoo } from "../support/prices.js";

/** From numpy's polyfit and corrcoef: beta, standard error, R² and returns. */
const EXPECTED = {
  monthly: [1.4739268779234966, 0.1761648974916885, 0.5468836079597174, 60],
  weekly: [1.3673284442761449, 0.08346498792610545, 0.5098522467184744, 260],
  daily: [1.3121539216706757, 0.03666205341043837, 0.49592739829588595, 1304],
  swap: [0.37103849325970617, 0.04434681198205231, 0.5468836079597174, 60],
};

const question = (files, words = "") => ({
  command: "rate",
  text: `beta ${words}`,
  prices: files.map((file) => ({ name: "Secret.csv", table: { bytes: Buffer.from(file) } })),
});
async function json(files, words) {
  const { returns, line } = await resolveBeta(question(files, words));
  return betaJson(orientReturns(returns, line), line);
}
const refusal = async (files, words) => (await runJob(question(files, words))).refusal;
const codes = ({ notes }) => notes.map(({ code }) => code);
function expectFit({ beta, standardError, rSquared, observations }, name = "monthly") {
  expect([beta, standardError, rSquared, observations]).toEqual(EXPECTED[name].map((each) => expect.closeTo(each, 10)));
}

test.each(Object.keys(EXPECTED))("beta %s agrees with numpy", async (words) => {
  expectFit(await json([together()], words), words);
});

describe("the same beta comes from", () => {
  const firsts = MONTHS.map((row) => ({ ...row, date: `${row.date.slice(0, 8)}01` }));
  const listed = (headings, written) => [headings, ...DAYS.map(written)].join("\n");
  const book = utils.book_new();
  const cells = DAYS.map(({ date, share, index }) => [Date.parse(date) / 86_400_000 + 25_569, share, index]);
  utils.book_append_sheet(book, utils.aoa_to_sheet([["Prices"], ["Date", "Acme", "Market"], ...cells]));
  test.each([
    ["Yahoo's adjusted closes", [yahoo("share"), yahoo("index")]],
    ["Nasdaq's dollars, newest first", [nasdaq("share"), stooq("index")]],
    ["Investing.com's grouped prices, month first", [stooq("share"), investing("index")]],
    ["files whose date orders differ", [nasdaq("share"), investing("index", DAYS, dayFirst)]],
    ["Stooq in Polish", [stooq("share", DAYS, "Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen"), stooq("index")]],
    ["months dated on their first day, against days", [yahoo("share", firsts), stooq("index")]],
    [
      "an exchange's close, beside its last trade",
      [listed("Date,Prev Close,Open,Last,Close", ({ date, share }) => `${date},1,2,3,${share}`), stooq("index")],
    ],
    [
      "Chinese headings and dates",
      [
        listed("日期,收盘,开盘", ({ date, share }) => `${date.replace(/-(\d+)-(\d+)/, "年$1月$2日")},${share},1`),
        stooq("index"),
      ],
    ],
    [
      "a row of units",
      [listed("Date,Open,Close,Volume\n,USD,USD,shares", ({ date, share }) => `${date},1,${share},9`), stooq("index")],
    ],
    [
      "a row of tickers",
      [listed("Price,Close,Open\nTicker,ACME,ACME\nDate,,", ({ date, share }) => `${date},${share},9`), stooq("index")],
    ],
    ["semicolons and decimal commas", [together().replaceAll(",", ";").replaceAll(".", ",")]],
    ["a workbook with serial dates", [write(book, { type: "buffer", bookType: "xlsx" })]],
  ])("%s", async (_, files) => expectFit(await json(files)));

  test("a file with null rows, and says so", async () => {
    const holed = DAYS.map((row) => (row.date.endsWith("-15") ? { date: row.date } : row));
    const result = await json([yahoo("share", holed), yahoo("index")]);
    expectFit(result);
    expect(codes(result)).toEqual(["missing-price"]);
  });
});

test("a month ends on the last day that both have, and no return spans a missing month", async () => {
  const without = (start) => DAYS.filter(({ date }) => !date.startsWith(start));
  const holiday = without("2024-05-31");
  expect((await json([stooq("share", holiday), stooq("index")])).beta).toBe((await json([together(holiday)])).beta);
  expect((await json([stooq("share", without("2024-05")), stooq("index")])).observations).toBe(58);
});

test("dates that could run either way are asked about", async () => {
  const early = DAYS.filter(({ date }) => Number(date.slice(8)) <= 12);
  const files = [investing("share", early, dayFirst), stooq("index")];
  const { code, offers } = await refusal(files);
  expect([code, ...offers.map(({ line }) => line)]).toEqual([
    "ambiguous-dates",
    "beta monthly dmy",
    "beta monthly mdy",
  ]);
  expect((await json(files, "dmy")).beta).toBe((await json([together(early)])).beta);
});

test("it warns of a split, of few returns and of the wrong order", async () => {
  const split = DAYS.map((row) => (row.date < "2024-06-10" ? { ...row, share: row.share * 4 } : row));
  expect((await json([together(split)])).notes.at(-1).text).toMatch(/2024-06-10.*4-for-1 split/);
  expect(codes(await json([together(MONTHS.slice(-13))]))).toEqual(["unadjusted", "few-returns"]);
  expect(codes(await json([yahoo("index"), yahoo("share")]))).toEqual(["maybe-swapped"]);
});

test.each([
  ["missing-prices", [], ""],
  ["missing-prices", [yahoo("share")], ""],
  ["missing-prices", [stooq("share", DAYS, "Date,Open,High,Low,Close,Turnover")], ""],
  ["not-prices", ["Year,Net\n0,-100\n1,60"], ""],
  ["not-prices", ["%PDF-1.4"], ""],
  ["not-prices", [""], ""],
  ["not-prices", ["Date,A,B,C\n2024-01-02,1,2,3"], ""],
  ["not-prices", ["Date,A,B\n2024-01-02,1,250.50,3"], ""],
  ["bad-date", ["Date,A,B\n13/01/2024,1,2\n01/14/2024,1,2"], ""],
  ["bad-date", ["Date,A,B\n2024-02-30,1,2"], ""],
  ["bad-price", [`${together()}\n2026-01-02,-5,3`], ""],
  ["bad-price", [`${together()}\n2025-12-31,5,3`], ""],
  ["bad-price", [together(DAYS.map((row) => ({ ...row, index: 5 })))], ""],
  ["too-few-returns", [stooq("share", DAYS.slice(0, 99)), stooq("index", DAYS.slice(99))], ""],
  ["sparse-prices", [together(MONTHS)], "daily"],
  ["unknown-word", [together()], "weakly"],
  ["conflict", [together()], "weekly daily"],
])("refusal %#: %s", async (code, files, words) => expect((await refusal(files, words)).code).toBe(code));

test.each(["monthly", "weekly", "daily"])("the %s chart fits, is true, and holds no name", async (words) => {
  const { chart } = (await runJob(question([together()], words))).report.body.find(({ chart }) => chart);
  expect(chartUrl(chart, { ...SETTINGS, signing: { apiKey: "key", accountId: "12345" } })).toBeDefined();
  const config = configOf(chartUrl(chart, SETTINGS));
  expect(JSON.stringify(config)).not.toMatch(/Secret|Acme|Market/);
  const [x, y] = [axisOf(config, "x"), axisOf(config, "y")];
  const [from, to] = config.data.datasets[0].data;
  expect((y.read(to[1]) - y.read(from[1])) / (x.read(to[0]) - x.read(from[0]))).toBeCloseTo(EXPECTED[words][0], 1);
  expect(nativeBlock(chart).chart.axis_config.categories).toHaveLength(6);
});
