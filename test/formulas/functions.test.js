// A quick check without LibreOffice. test/office/functions.test.js is the thorough one.
import { expect, test } from "vitest";
import { FUNCTIONS } from "../../src/formulas/functions/all-functions.js";
import { generatedCases } from "../support/function-cases.js";
import { agree, ironCalcResults, ourResults } from "../support/function-results.js";

const resultOf = (formula, settings) => ourResults([{ formula, isArray: true }], settings)[0];
const cases = generatedCases(12);

test("every function has generated cases", () => {
  const topics = new Set(cases.map(({ topic }) => topic));
  expect(Object.keys(FUNCTIONS).filter((name) => !topics.has(name))).toEqual([]);
});

/** Here IronCalc gives another value than both LibreOffice and Excel's help. */
const IRONCALC_DIFFERS = [
  /^(?:SUMSQ|MIN|MAX|STDEV|VAR).*TRUE/,
  /4\.35\*100|1\.005|&\d|--\(|^(?:YEARFRAC|LOOKUP|VDB|XIRR)\(|ROW\(|COUNTIF\(.*\{|^NPV\(.*\*/,
];

test("where IronCalc and we both give a value, it is the same", () => {
  const compared = cases.filter(({ formula }) => !IRONCALC_DIFFERS.some((pattern) => pattern.test(formula)));
  const [ours, theirs] = [ourResults(compared), ironCalcResults(compared)];
  const all = compared.map(({ formula }, at) => ({ formula, ours: ours[at], theirs: theirs[at] }));
  const values = all.filter((each) => !each.ours.error && !each.theirs.error);
  expect(values.filter((each) => !agree(each.ours, each.theirs))).toEqual([]);
  expect(values.length).toBeGreaterThan(all.length * 0.75);
});

// The examples in Microsoft's help, to the digits that it prints.
test.each([
  ["IRR({-70000,12000,15000,18000,21000,26000})", "0.087"],
  ["IRR({-70000,12000,15000},-0.1)", "-0.444"],
  ["XIRR({-10000,2750,4250,3250,2750},{39448,39508,39751,39859,39904})", "0.3733625"],
  ["XNPV(0.09,{-10000,2750,4250,3250,2750},{39448,39508,39751,39859,39904})", "2086.65"],
  ["CUMIPMT(0.09/12,360,125000,13,24,0)", "-11135.23"],
  ["VDB(2400,300,120,6,18)", "396.31"],
  ["VDB(2400,300,10,0,0.875,1.5)", "315.00"],
  ["DB(1000000,100000,6,7,7)", "15845.10"],
  ["YEARFRAC(DATE(2012,1,1),DATE(2012,7,30))", "0.58055556"],
  ["YEARFRAC(DATE(2012,1,1),DATE(2012,7,30),1)", "0.57650273"],
  ["LOOKUP(5.75,{4.14,4.19,5.17,5.77,6.39},{1,2,3,4,5})", "3"],
  ["ROUND(-1.475,2)", "-1.48"],
])("%s is %s", (formula, printed) => expect(resultOf(formula).toFixed(printed.split(".")[1]?.length)).toBe(printed));

test("VDB with half years gives the tax tables, as Excel does", () => {
  const schedule = (cost, life, factor) =>
    Array.from({ length: life + 1 }, (_, year) =>
      resultOf(`ROUND(VDB(${cost},0,${life},${Math.max(year - 0.5, 0)},${Math.min(year + 0.5, life)},${factor}),2)`),
    );
  // Five-year MACRS, and Excel's figures in Apache OpenOffice's issue 109420.
  expect(schedule(100, 5, 2)).toEqual([20, 32, 19.2, 11.52, 11.52, 5.76]);
  expect(schedule(10_000, 7, 1.5)).toEqual([1071.43, 1913.27, 1503.28, 1224.89, 1224.89, 1224.89, 1224.89, 612.45]);
});

test.each([
  ["ROUND(1.005,2)", 1.01],
  ["IRR({-100,230,-132},0)", 0.1],
  ["IRR({-100,230,-132},0.3)", 0.2],
  ["IRR({-1,0,1e12})", 999_999],
  ['XIRR({-100,1},{"2026-01-01","2027-01-01"})', -0.99],
  ['EDATE("2026-01-31",1)-DATE(2026,2,28)', 0],
  ["DATE(1900,3,1)-DATE(1900,2,28)", 2],
  ["ROWS(VSTACK({1,2},{3;4}))*10+COLUMNS(HSTACK({1,2},{3;4}))", 33],
  ["MATCH(2,{3,2,1},)", 2],
  ["VLOOKUP(1.5,{1,7;2,8},2,)", { error: "#N/A" }],
  ["LOOKUP(2,1/({1,0,1,0}=1),{5,6,7,8})", 7],
  ["CUMPRINC(0.01,1e12,500,1,1e12,0)", -500],
  ["DDB(100,0,1e12,1)*1e12", 200],
])("%s", (formula, expected) => expect(resultOf(formula)).toSatisfy((ours) => agree(ours, expected)));

test("a workbook that counts from 1904 has its own serial numbers", () => {
  expect(resultOf("DATE(1904,1,2)&YEAR(0)&EOMONTH(0,0)", { is1904: true })).toBe("1190430");
  expect(() => resultOf('TEXT(1,"yyyy")', { is1904: true })).toThrow(/1904/);
});

const LONG_TEXT = `SUBSTITUTE("${"a".repeat(180)}","a","${"a".repeat(180)}")`;

test.each([
  ["VDB(100,0,1e9,0,1e9)", /1,200 periods/],
  ["MMULT(SEQUENCE(300,300),SEQUENCE(300,300))", /1,000,000 products/],
  ["SEQUENCE(1e6,1e6)", /1,000,000 values/],
  [`SUM(LEN(${LONG_TEXT}&SEQUENCE(1e4)))`, /20,000,000 steps/],
  [`MATCH("*${"?".repeat(200)}b",${LONG_TEXT}&SEQUENCE(99),0)`, /more text/],
  ['DATEDIF(1,400,"MD")', /"MD"/],
  ['VALUE("1/2/2026")', /written as text/],
  ['COUNTIF({1,2},">1/2/2026")', /written as text/],
  ['TEXT(1,"[Red]0")', /format/],
])("case %# is refused", (formula, reason) => expect(() => resultOf(formula)).toThrow(reason));

test("long text is an error, and many stars are quick", () => {
  expect(resultOf(`SUBSTITUTE(${LONG_TEXT},"a",${LONG_TEXT})`)).toEqual({ error: "#VALUE!" });
  expect(resultOf(`SEARCH("${"a*".repeat(100)}b",${LONG_TEXT})`)).toEqual({ error: "#VALUE!" });
});
