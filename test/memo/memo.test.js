import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { WorkPool } from "../../src/work/pool.js";
import { runJob } from "../../src/work/run.js";
import { annuity, discounted } from "../support/answers.js";
import { brewery, breweryFile } from "../support/brewery.js";
import { readPdf } from "../support/pdf.js";
import { hurdle, scratchFolder } from "../support/program.js";
import { formula, workbook } from "../support/workbooks.js";

const COVER = { askedBy: "Ada Lovelace", date: "2026-03-09" };
const shown = (value, digits = 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }).replace("-", "−");

const jobFor = (line, { cover, ...rest } = {}) => ({
  command: "npv",
  text: line,
  extra: { memo: { ...COVER, ...cover } },
  ...rest,
});

/** Whatever a test asks of it, a memo has two pages at most, and nothing runs off them. */
async function memo(line, options) {
  const outcome = await runJob(jobFor(line, options));
  expect(outcome.refusal).toBeUndefined();
  const paper = readPdf(outcome.memo);
  expect(paper.pages.length).toBeLessThanOrEqual(2);
  expect(paper.pages.flat().filter(({ x, y }) => x < 43 || x > 552 || y < 20 || y > 810)).toEqual([]);
  return { ...paper, report: outcome.report };
}

describe("a memo", () => {
  test("of a project is one page, with break-evens that the line did not ask for", async () => {
    const { pages, text, charts } = await memo('"New kiln" 1.2m 350k x8 @8.5%');
    const factor = annuity(0.085, 8);
    expect([pages.length, charts]).toEqual([1, 2]);
    expect(text).toContain("New kiln 9 March 2026  ·  Asked for by Ada Lovelace Recommendation Accept");
    expect(text).toContain(`NPV ${shown(350e3 * factor - 1.2e6, 2)}`);
    expect(text).toContain(`to ${shown(1.2e6 / factor)}, before this stops paying`);
    expect(text).toContain(`Discounted −1,200,000 ${shown(350e3 / 1.085)} ${shown(350e3 / 1.085 ** 2)}`);
    expect(text).toContain('/npv "New kiln" 1.2m 350k x8 @8.5%');
  });

  test("gives the loan's cash, and the risk where there are ranges", async () => {
    const { text } = await memo("1m 300k..400k x4 @9% trials=1000 loan(amount=500k rate=6% years=4)");
    const payment = 500e3 / annuity(0.06, 4);
    expect(text).toContain(`Loan, net 500,000 ${shown(-payment)}`);
    expect(text).toContain(`Cash flow to equity −500,000 ${shown(350e3 - payment)}`);
    expect(text).toContain("9 times in 10");
  });

  test("of rivals does not move a driver that they share in one of them alone", async () => {
    const { text } = await memo(
      '"Buy" 300k years=5 units=10k +3% cost: (units*5) vs "Outsource" 0 fee=12 cost: (units*fee) @10%',
    );
    const turning = /draws level(.*?)Assumptions/s.exec(text)[1];
    expect([/fee/i.test(turning), /units/i.test(turning)]).toEqual([true, false]);
  });

  test("of rivals says what would let the runner-up draw level", async () => {
    const { text, charts } = await memo('"Big" 1000 400 x4 vs "Small" 500 220 x4 @10%');
    const lead = 180 * annuity(0.1, 4) - 500;
    expect(text).toContain(`“Small” draws level`);
    expect(text).toContain(`Outlay ${shown(lead / 10, 1)}% higher`);
    expect(charts).toBe(2);
  });

  test("of a valuation gives the rate's parts, and the sources", async () => {
    const { text } = await memo("/dcf 100 110 @wacc(equity=70% debt=30% re=10% rd=6% tax=25%) tv=2%", {
      cover: { sources: ["The rate is the workspace's `group`."] },
    });
    const rate = 0.07 + 0.018 - 0.0045;
    expect(text).toContain("Equity 7.00% Debt 1.80% Tax shield −0.45% Discount rate 8.35%");
    expect(text).toContain(shown(discounted(rate, [0, 100, 110 + (110 * 1.02) / (rate - 0.02)]), 2));
    expect(text).toContain("The rate is the workspace's “group”.");
  });

  test("totals monthly and dated flows by year", async () => {
    expect((await memo("100k 4k x30 monthly @12%")).text).toContain("Net cash flow −100,000 48,000 48,000 24,000");
    expect((await memo("2026-01-15:-10000 2026-06-30:2750 2027-03-31:9000 @9%")).text).toContain(
      "2026 2027 Value today Net cash flow −7,250 9,000",
    );
  });

  test("has every doubt, and more warnings than the card's three", async () => {
    const { text, report } = await memo("/dcf 100 110 120 @5.5% tv=5% industry=technology tax=25% debt=1m mid", {
      doubts: [{ code: "units", question: "Is it in thousands?", reason: "It was read as written.", offers: [] }],
    });
    expect(report.warnings).toHaveLength(3);
    for (const warning of report.warnings) expect(text).toContain(warning.replace(/`(.*?)`/g, "“$1”"));
    expect(report.warnings.join()).not.toContain("rule-of-thumb range");
    expect(text).toContain("rule-of-thumb range");
    expect(text).toMatch(/subject to the open doubts below As typed: .* Is it in thousands\?/);
  });

  test("recommends nothing on a reading that is to be checked", async () => {
    const { text } = await memo("1.2m 350k x8 @8.5%", { cover: { toCheck: ["I guessed the life."] } });
    expect(text).toMatch(/No recommendation.*I guessed the life\..*Goes out: 1,200,000 today/);
    expect(text).not.toMatch(/Accept|stops paying/);
  });

  test("prints Latin, Greek and Cyrillic, leaves markup as text, and says which letters it lacks", async () => {
    const title = "Łódź Αθήνα Київ <b>(x)</b> 工";
    const { text, attached } = await memo(`"${title}" 100 60 72 @9%`);
    expect(text).toContain("Łódź Αθήνα Київ <b>(x)</b> □");
    expect(text).toContain("font cannot print (U+5DE5)");
    expect(attached).toContain(title);
  });

  test("of twenty options keeps each one's row and warning, and says what it left out", async () => {
    const options = Array.from({ length: 20 }, (_, at) => `"Site ${at + 1}" ${940 + at}k 100k x30`);
    const { text, charts } = await memo(`${options.join(" vs ")} @10%`, { doubts: [] });
    for (let site = 1; site <= 20; site++) {
      expect(text).toContain(`“Site ${site}”`);
      expect(text).toMatch(new RegExp(`[A-T]\\. Site ${site} `));
    }
    expect(text).toMatch(/left out/i);
    expect(charts).toBe(2);
  });

  test("of a long line groups its years, and attaches the line", async () => {
    const flows = Array.from({ length: 600 }, (_, at) => 1000 + ((at * 7) % 31));
    const { text, attached } = await memo(`50k ${flows.join(" ")} monthly @9%`);
    expect(text).toContain(shown(flows.slice(0, 12).reduce((total, flow) => total + flow)));
    expect(text).toMatch(/single years are left out from the column “Years 11–15” on/);
    expect(attached.split(" ").length).toBeGreaterThan(600);
  });

  test("of a workbook gives its result, inputs and break-evens, and no recommendation", async () => {
    const { text, charts } = await memo("workbook", { table: { bytes: breweryFile() } });
    expect(text).toContain(shown(brewery().npv));
    expect(text).toContain("Malt cost Inputs!C3 12");
    expect(text).toContain(`Discount rate at ${shown(brewery().irr * 100, 2)}%`);
    expect(text).not.toContain("Recommendation");
    expect(charts).toBe(2);
  });

  test.each(["workbook", "@10%"])("of a workbook has what the audit found, asked as %s", async (line) => {
    const rows = [
      ["Rate", 0.1],
      ["Year", 0, 1, 2, 3, 4],
      ["Net cash flow", -1000, 300, 400, 500, 600],
      ["NPV", formula("NPV(B1,C3:F3)", discounted(0.1, [0, 300, 400, 500, 600]))],
    ];
    const { text } = await memo(line, { table: { bytes: workbook({ Plan: rows }) } });
    expect(text).toMatch(/Open doubts and warnings .*leaves out the outlay of 1,000.* Key figures/);
  });

  test.each(["/rate capm rf=4% beta=1 erp=5%", "/rate beta", "/rate industry"])("is refused for %s", async (line) => {
    expect((await runJob(jobFor(line))).refusal).toMatchObject({ code: "no-memo" });
  });

  test("is made in workers, side by side", async () => {
    const pool = new WorkPool({ threads: 2, queue: 2, deadlineSeconds: 60 });
    const outcomes = await Promise.all([1, 2].map(() => pool.run(jobFor("100 60 72 @9%")))).finally(() => pool.close());
    for (const outcome of outcomes) expect(readPdf(outcome.memo).charts).toBe(2);
  }, 60_000);
});

describe("--pdf", () => {
  test("writes the memo in the user's name, and still prints the answer", () => {
    const path = join(scratchFolder(), "memo.pdf");
    expect(hurdle(["npv", "100 60 72 @9%", "--pdf", path]).stdout).toContain("Accept");
    expect(readPdf(readFileSync(path)).text).toContain(`Asked for by ${userInfo().username}`);
  }, 30_000);

  test("writes nothing for a rate", () => {
    const path = join(scratchFolder(), "memo.pdf");
    expect(hurdle(["rate", "9%", "--pdf", path])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no memo/),
    });
    expect(existsSync(path)).toBe(false);
  }, 30_000);

  test("is all that loads the memo's libraries", () => {
    const hooks = join(scratchFolder(), "hooks.mjs");
    writeFileSync(
      hooks,
      'export function resolve(name, context, next) { if (/pdfkit|fontkit|chart\\.js|canvas/.test(name)) throw new Error("Loaded " + name); return next(name, context); }',
    );
    const env = { NODE_OPTIONS: `--no-warnings --loader ${hooks}` };
    expect(hurdle(["npv", "100 60 72 @9%"], { env }).status).toBe(0);
    expect(hurdle(["npv", "100 60 72 @9%", "--pdf", `${hooks}.pdf`], { env }).stderr).toContain("Loaded ");
  }, 30_000);
});
