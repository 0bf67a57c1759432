// Any result gives blocks within Slack's limits.
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { parse } from "../../src/language/parse/parse.js";
import { print } from "../../src/language/print/print.js";
import { helpMessage } from "../../src/slack/cards/help.js";
import { PAGE_SIZE, periodVersions } from "../../src/slack/cards/periods.js";
import { rateListMessage } from "../../src/slack/cards/rates.js";
import { chartUrl } from "../../src/slack/charts/quickchart.js";
import { compose } from "../../src/slack/forms/compose.js";
import { formValuesFromLine } from "../../src/slack/forms/fill.js";
import { StoreUnavailable } from "../../src/store/database.js";
import { runs, split } from "../support/answers.js";
import { plausibleLine } from "../support/lines.js";
import { buttons } from "../support/slack.js";
import {
  CHARTS,
  expectAnswerOrRefusal,
  expectCardSendable,
  expectRefusalSendable,
  expectSendable,
  LONG,
  VISIT,
  visitWith,
} from "./sendable.js";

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
  // With figures this long, a spider chart may be left out.
  const mayGiveWay = ({ alt, y }) => alt.startsWith("Spider") && Math.max(-y.min, y.max) >= 1e14;
  for (const { chart } of report.body.filter(({ kind, chart }) => kind === "chart" && !mayGiveWay(chart)))
    expect(chartUrl(chart, CHARTS)?.length).toBeLessThan(3000);
  // Edit, then Calculate, gives the same line.
  expect(print(parse(command, compose(command, formValuesFromLine(command, report.line)).line).request)).toBe(
    report.line,
  );
  return true;
}

test("any valid request gives blocks within Slack's limits, and survives its form", LONG, () =>
  fc.assert(
    fc.asyncProperty(plausibleLine, async (line) => fc.pre(await expectWithinLimits(line))),
    runs(200),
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
