import { expect, test } from "vitest";
import { buttons, shown, slack } from "../support/slack.js";

const DOUBTED = "/npv 50.000 12.000 15.000 18.000 20.000 @8%";

test("a card in doubt opens with the question, has no tick, and runs the other reading at a click", async () => {
  const { analyst } = await slack();
  const card = await analyst.command(DOUBTED);
  expect(shown(card)).toMatch(/^\*❓ Are those thousands\?.*NPV 2,961.*As typed: Accept: it adds 2\.96/s);
  expect(shown(card)).not.toContain("✅");
  expect(shown(await analyst.press(card, "Thousands"))).toMatch(/^\*✅ Accept: it adds 2,961/);
});

test("the question goes with the card when it is posted, unless it was dismissed", async () => {
  const { analyst, manager } = await slack();
  const doubted = await analyst.press(await analyst.command(DOUBTED), "Post to channel");
  expect(shown(doubted)).toMatch(/^\*❓/);
  expect(await manager.press(doubted, "Thousands")).toMatchObject({ onlyFor: "UMANAGER" });
  const confirmed = await analyst.press(await analyst.command("/npv 100k 30k 5 @10%"), "No, as typed");
  expect(shown(await analyst.press(confirmed, "Post to channel"))).toMatch(/^\*❌ Reject/);
});

test("an offer may be for another command, and keeps pasted cells and a saved rate", async () => {
  const { analyst } = await slack();
  await analyst.command("/rate save corporate 10%");
  const elsewhere = await analyst.command("/dcf 121 @corporate finance=5%");
  expect(shown(await analyst.press(elsewhere, "Run that"))).toMatch(/worth 110 today.*`corporate`/s);
  const pasted = await analyst.command("/npv @corporate salvge=11\n0 -100\n1 0\n2 110");
  expect(shown(await analyst.press(pasted, "Run that"))).toContain("/npv 100 0 110 @10% salvage=11");
});

test("a line pasted as code runs as its own command, wherever it is sent", async () => {
  const { analyst } = await slack();
  for (const card of [await analyst.command("/npv `/dcf 110 @10%`"), await analyst.say("`/dcf 110 @10%`")]) {
    expect(shown(card)).toContain("the business is worth 100");
    expect(JSON.parse(buttons(card)[0].value).command).toBe("dcf");
  }
});
