import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { followUp } from "../../src/follow-up/follow-up.js";
import { firstStep } from "../../src/follow-up/step.js";
import { GLOSSARY, termIn } from "../../src/report/glossary.js";
import { annuity, report, resultOf } from "../support/answers.js";

const PLAIN = "/npv 1.2m 250k x8 @8.5%";
const answer = (line, reply) =>
  followUp({ steps: [firstStep(resultOf(line))], replies: [reply] }).result.followUp.answer;
const whole = (value) => Math.round(value).toLocaleString("en-US");

test("“why?” sets what comes in against what goes out, and says what matters and what would turn it", () => {
  const worth = 250e3 * annuity(0.085, 8);
  const text = answer(PLAIN, "why?");
  expect(text).toContain(`what comes in is worth ${whole(worth)} today, against 1,200,000 that goes out`);
  expect(text).toContain(`runs from ${whole(0.9 * worth - 1.2e6)} to ${whole(1.1 * worth - 1.2e6)}`);
  expect(text).toContain(`would turn if the yearly flow were ${whole(1.2e6 / annuity(0.085, 8))}`);
  expect(text.split(/\. (?=[A-Z])/)).toHaveLength(3);
});

test("a term gets its sentence, and this project's figure", () => {
  const mirr = ((250e3 * annuity(0.085, 8) * 1.085 ** 8) / 1.2e6) ** (1 / 8) - 1;
  expect(answer(PLAIN, "what is MIRR?")).toBe(`${GLOSSARY.MIRR.meaning} Here it is ${(mirr * 100).toFixed(2)}%.`);
});

const CARDS = [
  PLAIN,
  "/npv 1.2m 200k..300k x8 @8.5% inflation=2% tax=25%",
  "/npv 1m 300k x6 @10% loan(amount=600k rate=7% years=5)",
  "/npv 1000 years=10 @10% benefit: 260 cost: 40",
  "/irr 100 60 60",
  "/irr 60k 2500 x36 monthly",
  "/dcf 10m 12m 14m @9% tv=2% debt=30m shares=1m",
  "/dcf 10m 12m 14m @9% exit=8x",
  '/npv "Buy" 90k -4k x5 vs "Lease" 0 -21k x5 @7%',
  "/rate wacc equity=60% debt=40% rf=4% beta=1.2 erp=5% rd=6% tax=25%",
  "/rate capm rf=4% beta=1.2 erp=5% inflation=2%",
];

test.each(CARDS)("every figure on the card for %s can be asked about by its label", (line) => {
  const { figures } = report(line);
  for (const { label } of figures) expect(answer(line, `what is ${label}?`), label).toContain("Here it is");
  for (const question of ["why?", "what matters most?", "how sure is that?"])
    expect(answer(line, question)).toMatch(/^(?!.*(?:undefined|NaN|false))[A-Z].{20,}\.$/);
});

test("a what-if that names a term is no question about it", () => {
  expect(["what is the IRR at 12%?", "payback in 3 years?"].map(termIn)).toEqual([undefined, undefined]);
});

test("the docs hold the same glossary", () => {
  const rows = readFileSync(new URL("../../docs/glossary.md", import.meta.url), "utf8").match(/^\| (?!Term \|).*/gm);
  expect(rows).toEqual(Object.entries(GLOSSARY).map(([term, { meaning }]) => `| ${term} | ${meaning} |`));
});
