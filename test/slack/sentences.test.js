import { expect, test } from "vitest";
import { annuity } from "../support/answers.js";
import { buttons, FINANCE, fieldsIn, shown, slack } from "../support/slack.js";

const npvShown = (rate, years) => Math.round(Math.abs(-500e3 + 120e3 * annuity(rate, years))).toLocaleString("en-US");

test("a sentence that lacks its rate keeps the rest in the form", async () => {
  const { analyst } = await slack();
  const refusal = await analyst.command("/npv invest 500k, get 120k a year for 6 years");
  expect(shown(refusal)).toContain("What is the discount rate?");
  await analyst.press(refusal, "Open the form");
  expect(fieldsIn(analyst.modal)).toMatchObject({ outlay: "-500k", flows: "120k x6" });
});

const UNSURE = "a gizmo costs 500k and saves 120k a year for 6 years at 10%";
const labelsOf = (message) => buttons(message).map(({ text }) => text.text);

test("a card to check has only Yes and Edit, and Yes makes it an ordinary card", async () => {
  const { analyst, workspace } = await slack();
  const card = await analyst.command(`/npv ${UNSURE}`);
  expect(shown(card)).toMatch(/Check that I read this right.*Goes out: 500,000 today/s);
  expect(shown(card)).not.toMatch(/✅|Accept/);
  expect(labelsOf(card)).toEqual(["Yes", "Edit"]);
  expect(shown(await analyst.openHome())).not.toContain("500k");

  await analyst.press(card, "Edit");
  expect(fieldsIn(analyst.modal)).toMatchObject({ outlay: "500k", flows: "120k x6" });
  await analyst.press(card, "Yes");
  expect(workspace.messages).toHaveLength(1);
  expect(shown(workspace.messages[0])).toContain(`✅ Accept: it adds ${npvShown(0.1, 6)}`);
  expect(labelsOf(workspace.messages[0])).toContain("Post to channel");
  expect(shown(await analyst.openHome())).toContain("500k");
});

test("a mention to check is answered in its thread, where only the asker's Yes changes it", async () => {
  const { analyst, manager, workspace } = await slack();
  const card = await analyst.say(`@Hurdle ${UNSURE}`, FINANCE);
  expect(card.thread_ts).toBeDefined();
  expect(labelsOf(card)).toEqual(["Yes", "Edit"]);

  await manager.press(card, "Yes");
  expect(shown(workspace.messages.at(-1))).toContain("Accept");
  expect(shown(card)).toContain("Check that I read this right");
  await analyst.press(card, "Yes");
  const posted = workspace.messages.find(({ ts }) => ts === card.ts);
  expect(shown(posted)).toContain("✅ Accept");
  expect(labelsOf(posted)).toContain("What if…");
});
