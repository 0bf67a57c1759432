import { expect, test } from "vitest";
import { annuity } from "../support/answers.js";
import { fieldsIn, shown, slack } from "../support/slack.js";

const DIRECT = "DUANALYST";
const npvShown = (rate, years) => Math.round(Math.abs(-500e3 + 120e3 * annuity(rate, years))).toLocaleString("en-US");

test("in a direct message, a follow-up changes my last analysis and says what moved", async () => {
  const { analyst, workspace } = await slack();
  const reply = async (text) => {
    await analyst.write(text, DIRECT);
    return shown(workspace.messages.at(-1));
  };
  expect(await reply("and at 12%?")).toContain("no earlier analysis");
  expect(await reply("invest 500k, get 120k a year for 6 years at 10%")).toContain(npvShown(0.1, 6));
  const dearer = await reply("and at 12%?");
  expect(dearer).toMatch(/Changed from your last analysis:.*10%.*12%/);
  expect(dearer).toContain(npvShown(0.12, 6));
  expect(await reply("what about 8 years")).toContain(npvShown(0.12, 8));
  expect(await reply("and with 3 trucks?")).toContain("could not tell what that changes");
});

test("a sentence that lacks its rate keeps the rest in the form", async () => {
  const { analyst } = await slack();
  const refusal = await analyst.command("/npv invest 500k, get 120k a year for 6 years");
  expect(shown(refusal)).toContain("What is the discount rate?");
  await analyst.press(refusal, "Open the form");
  expect(fieldsIn(analyst.modal)).toMatchObject({ outlay: "-500k", flows: "120k x6" });
});
