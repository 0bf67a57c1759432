// Any input gives a result or a refusal, and any result gives blocks within Slack's limits.
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { expect, onTestFinished, test, vi } from "vitest";
import { parse } from "../src/language/parse/index.js";
import { print } from "../src/language/print/index.js";
import { messageProblems, viewProblems } from "../src/playground/validate.js";
import { jsonOf } from "../src/report/json.js";
import { textOf, verdictText } from "../src/report/text.js";
import { Refusal } from "../src/request/refusal.js";
import { workbookOf } from "../src/sheets/write/index.js";
import { assembleCard, assembleRefusal } from "../src/slack/answers/assemble.js";
import { helpMessage } from "../src/slack/cards/help.js";
import { PAGE_SIZE, periodVersions } from "../src/slack/cards/periods.js";
import { rateListMessage } from "../src/slack/cards/rates.js";
import { chartUrl } from "../src/slack/charts/quickchart.js";
import { fits } from "../src/slack/delivery/fit.js";
import { compose } from "../src/slack/forms/compose.js";
import { valuesOf } from "../src/slack/forms/fill.js";
import { formView } from "../src/slack/forms/view.js";
import { idOf, StoreUnavailable } from "../src/store/database.js";
import { answerOf, resolveQuestion } from "../src/work/job.js";
import { runs, split } from "./support/answers.js";
import { damagedLine, noise, plausibleLine } from "./support/lines.js";
import { buttons, shown } from "./support/slack.js";

const CHARTS = { mode: "quickchart", url: "http://127.0.0.1:1", signing: { apiKey: "key", accountId: "123456" } };
const LONG = { timeout: 3_600_000 };

const visitWith = (put) => ({
  workspace: "T0123456789A",
  user: "U0123456789A",
  bot: { settings: { charts: CHARTS }, store: { stashes: { put } } },
});
const VISIT = visitWith(async (_member, _audience, body) => idOf(body));

/** Slack would take it, and by the bot's own margin. */
function expectSendable(message) {
  expect([messageProblems(message), fits(message.blocks)]).toEqual([[], true]);
}

async function expectRefusalSendable(refusal, subject, visit = VISIT) {
  const messages = (await assembleRefusal(visit, subject, refusal)).map((version) => version());
  messages.forEach(expectSendable);
  return messages[0];
}

/** Every version with blocks has all that must never be cut. Returns a value of its buttons. */
async function expectCardSendable(answer, audience, options) {
  const { report } = answer;
  const { versions } = await assembleCard(VISIT, answer, audience, options);
  const messages = versions.map((version) => version());
  messages.forEach(expectSendable);
  const offers = report.doubts.flatMap((doubt) => doubt.offers);
  const kept = [verdictText(report), ...report.warnings, ...report.doubts.map(({ question }) => question)];
  const words = (text) => text.replace(/&amp;|&lt;|&gt;|[&<>`]/g, "");
  for (const message of messages.slice(0, -1)) {
    const text = words(shown(message));
    for (const sentence of kept) expect(text).toContain(words(sentence).slice(0, 500));
    expect(buttons(message).filter(({ action_id }) => action_id.startsWith("run"))).toHaveLength(offers.length);
    expect(text).toContain("Export to Excel");
  }
  return JSON.parse(buttons(messages[0]).at(-1).value);
}

/** Returns the answer, unless it was refused. */
async function expectAnswerOrRefusal(question, extra) {
  try {
    const resolved = await resolveQuestion(question);
    const { result } = resolved;
    const notFinite = [];
    JSON.stringify(jsonOf(result), (key, value) => {
      if (typeof value === "number" && !Number.isFinite(value)) notFinite.push(key);
      return value;
    });
    expect(notFinite).toEqual([]);
    const typed = /NaN|Infinity|undefined|\[object/.test(question.text);
    const answer = await answerOf(resolved, extra);
    if (!typed) expect(textOf(answer.report)).not.toMatch(/NaN|Infinity|undefined|\[object/);
    return answer;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await expectRefusalSendable(error.data, { command: question.command, line: question.text });
  }
}

test("any line gives a result or a refusal, and fills a form", LONG, () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(
        damagedLine,
        fc.tuple(fc.constantFrom("/npv ", "/irr 1 ", "/rate ", "/dcf 1 @5% "), noise).map((parts) => parts.join("")),
      ),
      async (line) => {
        const [command, text] = split(line);
        await expectAnswerOrRefusal({ command, text });
        expect(
          viewProblems(formView({ command, values: valuesOf(command, text), generation: 0, origin: {} }, [], "")),
        ).toEqual([]);
      },
    ),
    runs(1500),
  ),
);

test("any table gives a result or a refusal", LONG, () => {
  const labels = [
    "",
    "",
    "Year",
    "Date",
    "Net",
    "Total",
    "Costs",
    "Revenue",
    "Cumulative",
    "FY27",
    "Q1 2027",
    "Q2 2027",
    "Jan",
    "Feb 2027",
    "Year 1",
    "Month 2",
    "Today",
    "2026-01-15",
    "01/02/2026",
    "31/12/2026",
    "46000",
    "2027",
    "2028",
    "#REF!",
    " - ",
    "5%",
    '"',
  ];
  const cell = fc.oneof(fc.constantFrom(...labels), fc.nat(4).map(String), fc.integer().map(String), noise);
  const table = fc
    .tuple(fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 8 }), fc.constantFrom(",", ";", "\t", " "))
    .map(([rows, mark]) => Buffer.from(rows.map((row) => row.join(mark)).join("\n")));
  const binary = fc
    .tuple(fc.constantFrom("", "504b0304", "d0cf11e0", "fffe"), fc.uint8Array())
    .map(([start, rest]) => Buffer.concat([Buffer.from(start, "hex"), rest]));
  return fc.assert(
    fc.asyncProperty(
      fc.oneof({ weight: 9, arbitrary: table }, binary),
      fc.constantFrom("npv", "dcf"),
      fc.constantFrom("@9%", "100 @9%", "@9% dmy column=B"),
      async (bytes, command, text) => {
        await expectAnswerOrRefusal({ command, text, table: { bytes } });
      },
    ),
    runs(1500),
  );
});

async function expectWithinLimits(line) {
  const [command, text] = split(line);
  const answer = await expectAnswerOrRefusal({ command, text }, { periods: { page: 0, ...PAGE_SIZE } });
  if (!answer) return false;
  const { report, periods } = answer;
  const value = await expectCardSendable(answer, "private");
  await expectCardSendable(answer, "posted", { whatIf: { changes: "rate 8.5% → 10%; ".repeat(40) } });
  const tables = periods ? periodVersions(report, periods, value) : [];
  expect(tables.length > 0).toBe(periods !== undefined);
  for (const version of tables) expectSendable(version());
  for (const { chart } of report.body.filter(({ kind }) => kind === "chart"))
    expect(chartUrl(chart, CHARTS)?.length).toBeLessThan(3000);
  // Edit, then Calculate, gives the same line.
  expect(print(parse(command, compose(command, valuesOf(command, report.line)).line).request)).toBe(report.line);
  return true;
}

test("any valid request gives blocks within Slack's limits, and survives its form", LONG, () =>
  fc.assert(
    fc.asyncProperty(plausibleLine, async (line) => fc.pre(await expectWithinLimits(line))),
    runs(400),
  ),
);

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
test.each([
  [
    "20 projects with long titles",
    `/npv ${many(20, (index) => `"${index}${"&".repeat(140)}" ${1e15 + index * 7e13} ${1e14 * (20 - index)}..${2e14 * (20 - index)}x${index + 2}`).join(" vs ")} @8% trials=100`,
  ],
  [
    "20,000 flows with random signs",
    `/npv ${many(20_000, (index) => Math.round(Math.sin(index * index) * 1e6)).join(" ")} monthly @8% sensitivity`,
  ],
  [
    "16 IRRs",
    "/npv +1 -136 8500 -323680 8394022 -156952432 2185031420 -23057159840 185953177553 -1146901283528 5374523477960 -18861567058880 48366009233424 -87077748875904 102992244837120 -70734282393600 20922789888000 @5%",
  ],
  [
    "20 premiums",
    `/rate buildup rf=3% ${many(20, (index) => `"${index}${"&".repeat(58)}"=1%`).join(" ")} real inflation=2%`,
  ],
  ["100 rate steps", `/npv 1000 100x200 ${many(99, (index) => `@${index + 1}%x1`).join(" ")} @5% sensitivity`],
  ["50 ranges", `/npv 100 ${many(50, (index) => `${index}..${index + 9}`).join(" ")} @5% trials=100 sensitivity`],
])("so does a line of %s", async (_, line) => expect(await expectWithinLimits(line)).toBe(true));

test.each([0, 100, 700, 5000])(
  "a refusal with 20 offers of %i characters fits, with a button for each",
  async (length) => {
    const line = `${'"&" '.repeat(length / 4)}@5%`;
    const offers = many(20, (index) => ({ label: `${index} ${"€".repeat(80)}`, line: line + index, outcome: "NPV 1" }));
    const refusal = { code: "which-column", message: "Which & why? ".repeat(40), offers };
    const subject = { command: "npv", line };
    expect(buttons(await expectRefusalSendable(refusal, subject))).toHaveLength(21);
    const logs = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => logs.mockRestore());
    await expectRefusalSendable(
      refusal,
      subject,
      visitWith(() => Promise.reject(new StoreUnavailable())),
    );
  },
);

test("help fits, and so does a list of the most and longest rates", () => {
  for (const command of ["npv", "irr", "rate", "dcf"]) expectSendable(helpMessage(command, VISIT.workspace));
  const rates = many(200, (index) => ({
    name: `r${index}`.padEnd(30, "x"),
    line: `buildup rf=3% "${"&".repeat(58)}"=1%`,
    ownerName: "山".repeat(50),
    setByName: "&".repeat(50),
    setAt: "2001-01-01",
  }));
  expectSendable(rateListMessage(rates));
});

test("any valid project's rows add up to its value, and it exports", LONG, () =>
  fc.assert(
    fc.asyncProperty(plausibleLine, async (line) => {
      const [command, text] = split(line);
      const { result } = await resolveQuestion({ command, text }).catch((error) => {
        fc.pre(!(error instanceof Refusal));
        throw error;
      });
      const workbook = await workbookOf(result);
      expect(strFromU8(Buffer.concat(Object.values(unzipSync(workbook))))).not.toMatch(
        /<[fv]>[^<]*(?:NaN|undefined|false|#NUM)/,
      );
      const { flows = [], npv, enterpriseValue } = jsonOf(result);
      const [total, size] = [(value) => value, Math.abs].map((of) =>
        flows.reduce((sum, { presentValue }) => sum + of(presentValue), 0),
      );
      const parts = flows.reduce(
        (sum, { parts, factor }) => sum + Math.max(...Object.values(parts).map(Math.abs)) * factor,
        size,
      );
      expect(Math.abs((npv ?? enterpriseValue ?? 0) - total)).toBeLessThanOrEqual(parts * 1e-11);
    }),
    runs(150),
  ),
);
