import { expect, test } from "vitest";
import { OPTIONS } from "../../src/conventions/all-conventions.js";
import { guide } from "../../src/translator/guide.js";
import { runJob } from "../../src/work/run.js";
import { annuity, discounted } from "../support/answers.js";
import { formula, workbook } from "../support/workbooks.js";

const examples = [...guide().matchAll(/`([^`\n]+)`/g)].map(([, text]) => text);
const run = (text, table) => runJob({ command: "npv", text, table, isExact: true, extra: { printed: {} } });

test("it is about 2,500 words, with every part filled in", () => {
  expect(guide().split(/\s+/).length).toBeLessThan(2700);
  expect(guide()).not.toMatch(/[{}]|undefined/);
  expect(examples.filter((text) => text.startsWith("/")).length).toBeGreaterThan(50);
});

test.each(examples.filter((text) => text.startsWith("/")))("%s runs, and raises no doubt", async (line) => {
  const { refusal, report } = await run(line);
  expect([refusal?.message, report?.doubts]).toEqual([undefined, []]);
});

test.each(examples.filter((text) => text.startsWith("workbook")))("%s runs", async (line) => {
  const rows = [
    ["Price", 30],
    ["Units", 10_000],
    ["Discount rate", { t: "n", v: 0.25, z: "0%" }],
    ["NPV", formula("B1*B2/(1+B3)-200000", 40_000)],
  ];
  expect((await run(line, { bytes: workbook({ Model: rows }) })).kind).toBe("workbook");
});

const HOSTS = [
  "/npv 1m 300k x5 @9%",
  "/npv 1m 300k x5 @9% tax=30%",
  "/npv 1m 300k x5 @9% exit=5x",
  "/npv 1m 300k x5 @9% as-of=2026-06-30",
  "/dcf 10m 12m @9% tv=1%",
];
test.each(Object.keys(OPTIONS).filter((name) => OPTIONS[name].field))("its example of %s= runs", async (name) => {
  const [, example] = new RegExp(`^- \`(${name}=[^\`]+)\``, "m").exec(guide());
  const outcomes = await Promise.all(HOSTS.map((host) => run(`${host} ${example}`)));
  expect(outcomes.some(({ report }) => report?.line.includes(`${name}=`))).toBe(true);
});

test.each([
  ["/npv (1m+50k) (300k-20k) years=(2035-2027) @(4%+3.5%) tax=(21%+4%)", "npv", 210e3 * annuity(0.075, 8) - 1.05e6],
  ["/npv 1m 300k x5 +(2%+1%) @8%", "npv", discounted(0.08, [-1e6, ...[0, 1, 2, 3, 4].map((t) => 3e5 * 1.03 ** t)])],
  ["/npv 1m 90k @8% tv=0%", "npv", 90e3 / 0.08 - 1e6],
  ["/npv 0 90k @8% tv=2%", "npv", 90e3 / 0.06],
  ["/irr 100k 30k x5", "payback", 100 / 30],
  ["/rate wacc equity=60% debt=40% re=10% rd=4.5% tax=0%", "rate", 0.06 + 0.018],
  ["/dcf base=5m +2% @9% tv=2%", "enterpriseValue", 5.1e6 / 0.07],
])("%s means what the guide says", async (line, field, expected) => {
  expect(examples).toContain(line);
  expect((await run(line)).printed.json[field]).toBeCloseTo(expected, 6);
});

test.each([
  ["/npv 100 1000 x2 +(2%*2) @0%", 1940],
  ["/npv 100 1000 x2 -(1%+1%) @0%", 1880],
  ["/npv 100 1000 x2 -(25%*400) @0%", 1800],
  ["/npv 100 150 -(10%*5) @0%", 49.5],
])("a signed bracket is growth or a flow: %s", async (line, npv) => {
  expect((await run(line)).printed.json.npv).toBeCloseTo(npv, 9);
});

test("a sum of percentages is a share, also where an amount may stand", async () => {
  const wacc = await run("/rate wacc equity=(100%-45%) debt=45% re=10% rd=6% tax=0%");
  expect(wacc.printed.json.rate).toBeCloseTo(0.055 + 0.027, 12);
  const geared = await run("/npv 1000 600 x2 @9% loan(amount=(100%-20%) rate=5%)");
  expect(geared.printed.json.financing.schedule[0].opening).toBeCloseTo(800, 9);
});
