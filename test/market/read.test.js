import { expect, test } from "vitest";
import { readFigures } from "../../src/market/read.js";
import { countryFile, EURO, EURO_WEBSITE, euroFile, industryFile, TREASURY } from "./published.js";

const read = (file, today = "2025-03-05") => readFigures(Buffer.from(file), today);
const treasury = (date, value) => ({ source: "US Treasury", date, value });

test("a Treasury yield is the latest that is there, with the month first", () => {
  expect(read(TREASURY).yields).toEqual({
    us2y: treasury("2025-03-04", 0.0225),
    us5y: treasury("2025-03-04", 0.035),
    us10y: treasury("2025-03-04", 0.0475),
    us30y: treasury("2025-03-03", 0.0525),
  });
});

test("Treasury columns go by heading and rows by date, and an empty cell is not zero", () => {
  expect(read('\ufeffDate,"10 Yr","New","2 Yr"\n12/31/2024,4.5,9,2\n1/2/2025,4.6,9,\n').yields).toEqual({
    us2y: treasury("2024-12-31", 0.02),
    us10y: treasury("2025-01-02", 0.046),
  });
});

test("the ECB's yield is its last row, converted from continuous compounding", () => {
  // e^0.03 − 1 = 0.03 + 0.00045 + 0.0000045 + 0.00000003375 + …
  const value = expect.closeTo(0.030_454_534, 9);
  expect(read(EURO).yields).toEqual({
    eur10y: { source: "European Central Bank", date: "2025-03-04", value, continuous: 0.03 },
  });
  expect(read(euroFile("2020-03-04,-0.6")).yields.eur10y.continuous).toBe(-0.006);
});

test.each(["", "\ufeff"])("the ECB website's file gives what its API's does", (mark) =>
  expect(read(mark + EURO_WEBSITE)).toEqual(read(EURO)),
);

test.each([[[]], [[["A new note"], []]]])("industries are found by heading, without totals or gaps: %j", (above) => {
  expect(read(industryFile({ above })).industries).toEqual({
    source: "Aswath Damodaran, NYU Stern",
    date: "2025-01-05",
    region: "us",
    marginalTax: 0.2,
    rows: [
      { name: "Kites", beta: 1.5, debtShare: 0.1, costOfCapital: 0.09 },
      { name: "Toy Boats", beta: 0.8, debtShare: 0.3, costOfCapital: 0.07 },
    ],
  });
});

test.each([{}, { bookType: "biff8" }, { date: 44_196 }])(
  "countries have the 1904 date, the mature premium, no NA, and the unrated by their own columns: %j",
  (options) => {
    expect(read(countryFile(options)).countries).toEqual({
      source: "Aswath Damodaran, NYU Stern",
      date: "2025-01-01",
      matureMarket: 0.05,
      rows: [
        { name: "Freedonia", premium: 0 },
        { name: "Ruritania", premium: 0.02 },
        { name: "Erewhon", premium: 0.1 },
      ],
    });
  },
);

test.each([
  ["nothing", "", /empty/],
  ["a web page", "<html>Moved</html>", /neither/],
  ["headings alone", TREASURY.split("\n")[0], /no yield/],
  ["a file cut short", TREASURY.slice(0, -14), /do not match/],
  ["basis points", TREASURY.replace("4.75", "475"), /10-year.*not plausible/],
  ["a word", TREASURY.replace("4.75", "soon"), /not a number/],
  ["the day first", TREASURY.replace("03/03", "28/02"), /dates/],
  ["a future date", TREASURY.replace("03/04", "04/03"), /2025-04-03, is not plausible/],
  ["real yields", 'Date,"5 YR","10 YR"\n03/04/2025,1.5,1.9\n', /par yield curve/],
  ["another ECB series", EURO.replaceAll("SR_10Y", "SR_2Y"), /not the ECB's series/],
  ["another series from the ECB's website", EURO_WEBSITE.replace("SR_10Y", "SR_10Y6M"), /not the ECB's series/],
  ["the website's averages", EURO_WEBSITE.replace("10Y)", "10Y) - Modified value (Monthly)"), /modified/],
  ["an unknown region", industryFile({ region: "Emerging Europe" }), /region, "Emerging Europe"/],
  ["a table with no region", industryFile({ region: null }), /names no region/],
  ["a wild regional beta", industryFile({ beta: 150, region: "Japan" }), /beta of Kites/],
  ["a wild beta", industryFile({ beta: 150 }), /beta of Kites/],
  ["a missing column", industryFile({ heading: "Alpha" }), /no column “Beta”/],
  ["an undated table", countryFile({ date: "lately" }), /no date/],
  ["half a workbook", countryFile().subarray(0, 3000), /damaged/],
])("%s is refused", (_, file, why) => expect(() => read(file)).toThrow(why));
