import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DAYS, dayFirst, investing, stooq, together, yahoo } from "../support/prices.js";
import { hurdle, scratchFolder } from "../support/program.js";
import { blocksOf, FINANCE, fieldsIn, shown, slack } from "../support/slack.js";

const attached = (workspace, ...texts) => ({
  files: texts.map((text, at) => workspace.addFile(`prices${at}.csv`, Buffer.from(text))),
});

test("the command line takes two files for a beta, and for nothing else", () => {
  const cwd = scratchFolder();
  for (const side of ["share", "index"]) writeFileSync(join(cwd, side), yahoo(side));
  const files = ["--file", "share", "--file=index"];
  const { stdout } = hurdle(["rate", "beta", ...files, "--json"], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ beta: expect.closeTo(1.47393, 4), observations: 60 });
  expect(hurdle(["npv", "@5%", ...files], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/one path/),
  });
});

test("two attachments give a card whose buttons outlive them", async () => {
  const { analyst, workspace } = await slack();
  const backwards = await analyst.say("beta", undefined, attached(workspace, yahoo("index"), yahoo("share")));
  expect(shown(backwards)).toMatch(/beta is 0\.37.*wrong way round/s);
  workspace.files.clear();
  const card = await analyst.press(backwards, "Swap share and index");
  expect(shown(card)).toMatch(/beta is 1\.47.*Share: “Adj Close” in “prices1.csv”/s);
  expect(blocksOf(card, "image")).toHaveLength(1);

  await analyst.press(card, "Use in a CAPM");
  expect(Object.values(fieldsIn(analyst.modal))).toEqual(expect.arrayContaining(["capm", "1.47"]));
  await analyst.press(card, "Use as a range");
  expect(Object.values(fieldsIn(analyst.modal))).toEqual(expect.arrayContaining(["capm", "1.18..1.76"]));
  expect(shown(await analyst.command("/npv 100 60 72 @capm(rf=4% beta=1.18..1.76 erp=5%)"))).toMatch(/trials/);
});

test("a mention is answered in its thread, and a swap can be posted there", async () => {
  const { analyst, workspace } = await slack({ CHARTS: "slack" });
  const card = await analyst.say("@Hurdle rate beta daily", FINANCE, attached(workspace, together()));
  expect(card).toMatchObject({ onlyFor: undefined, text: expect.stringContaining("beta is 1.31") });
  expect(blocksOf(card, "data_visualization")).toHaveLength(1);
  workspace.files.clear();
  const posted = await analyst.press(await analyst.press(card, "Swap share and index"), "Post to channel");
  expect(posted).toMatchObject({ onlyFor: undefined, text: expect.stringContaining("beta is 0.38") });
});

test("the order of dates is asked with buttons", async () => {
  const { analyst, workspace } = await slack();
  const early = DAYS.filter(({ date }) => Number(date.slice(8)) <= 12);
  const files = attached(workspace, investing("share", early, dayFirst), stooq("index"));
  const card = await analyst.press(await analyst.say("beta", undefined, files), "Day first");
  expect(shown(card)).toContain("/rate beta monthly dmy");
});

test("with no file it says what to send, unless a saved rate has the name", async () => {
  const { analyst } = await slack();
  expect(shown(await analyst.command("/rate beta"))).toContain("two price files");
  expect(shown(await analyst.say("beta weekly"))).toContain("two price files");
  await analyst.command("/rate save beta 9%");
  expect(shown(await analyst.command("/rate beta"))).toContain("9% a year");
});
