import { expect } from "vitest";
import { messageProblems } from "../../src/playground/validate.js";
import { resultJson } from "../../src/report/json.js";
import { reportAsText, verdictText } from "../../src/report/text.js";
import { Refusal } from "../../src/request/refusal.js";
import { assembleCard, assembleRefusal } from "../../src/slack/answers/assemble.js";
import { fits } from "../../src/slack/delivery/fit.js";
import { contentId } from "../../src/store/database.js";
import { answerFromResult, resolveQuestion } from "../../src/work/job.js";
import { buttons, shown } from "../support/slack.js";

export const CHARTS = {
  mode: "quickchart",
  url: "http://127.0.0.1:1",
  signing: { apiKey: "key", accountId: "123456" },
};
export const LONG = { timeout: 3_600_000 };

export const visitWith = (put) => ({
  workspace: "T0123456789A",
  user: "U0123456789A",
  bot: { settings: { charts: CHARTS }, store: { stashes: { put } } },
});
export const VISIT = visitWith(async (_member, _audience, body) => contentId(body));

/** Slack would take it, and by the bot's own margin. */
export function expectSendable(message) {
  expect([messageProblems(message), fits(message.blocks)]).toEqual([[], true]);
}

export async function expectRefusalSendable(refusal, subject, visit = VISIT) {
  const messages = (await assembleRefusal(visit, subject, refusal)).map((version) => version());
  messages.forEach(expectSendable);
  return messages[0];
}

/** Every version with blocks has all that must never be cut. Returns a value of its buttons. */
export async function expectCardSendable(answer, audience, options) {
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
export async function expectAnswerOrRefusal(question, extra) {
  try {
    const resolved = await resolveQuestion(question);
    const { result } = resolved;
    const notFinite = [];
    JSON.stringify(resultJson(result), (key, value) => {
      if (typeof value === "number" && !Number.isFinite(value)) notFinite.push(key);
      return value;
    });
    expect(notFinite).toEqual([]);
    const typed = /NaN|Infinity|undefined|\[object/.test(question.text);
    const answer = await answerFromResult(resolved, extra);
    if (!typed) expect(reportAsText(answer.report)).not.toMatch(/NaN|Infinity|undefined|\[object/);
    return answer;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await expectRefusalSendable(error.data, { command: question.command, line: question.text });
  }
}
