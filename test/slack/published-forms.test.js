import { describe, expect, test, vi } from "vitest";
import { elementOptions, viewProblems } from "../../src/playground/validate.js";
import { compose } from "../../src/slack/forms/compose.js";
import { formValuesFromLine } from "../../src/slack/forms/fill.js";
import { PREMIUM_LISTS } from "../../src/slack/forms/rate/fields.js";
import { madeUpMarket } from "../support/made-up-market.js";
import { buttonOf, buttons, fieldsIn, shown, slack } from "../support/slack.js";

const PICKS = {
  "published.rf": "us10y",
  "published.beta": "Auto Parts",
  "published.erp": "implied",
  "published.country": "Brazil",
};
const SAVE = "/rate save group capm rf=us10y beta=1.2 erp=implied";

async function withMarket() {
  const context = await slack();
  const { store } = context.running.bot;
  const read = vi.spyOn(store.market, "read");
  const moveTo = (us10y) => read.mockResolvedValue(madeUpMarket(us10y));
  moveTo(0.045);
  const saved = async () => (await store.rates.list(context.workspace.team))[0];
  return { ...context, store, read, moveTo, saved };
}

const blockOf = (view, id) => view.blocks.find(({ block_id }) => block_id === id);
const menusIn = (view) => Object.keys(fieldsIn(view)).filter((key) => key.startsWith("published."));
const updatesOn = (home) => buttons(home).filter(({ action_id }) => action_id === "update_rate");

describe("the menus of published figures", () => {
  test("are absent with no data", async () => {
    const { analyst } = await slack();
    await analyst.command("/rate");
    expect(menusIn(analyst.modal)).toEqual([]);
    expect(blockOf(analyst.modal, "model.rf")).toMatchObject({
      optional: false,
      element: { placeholder: { text: "e.g. 4.5%" } },
    });
  });

  test("offer every row, and each yield with its value and date", async () => {
    const { analyst } = await withMarket();
    await analyst.command("/rate");
    const counts = Object.keys(PICKS).map((key) => elementOptions(blockOf(analyst.modal, key).element).length - 1);
    expect(counts).toEqual([2, 94, 1, 157]);
    expect(shown(analyst.modal)).toContain(`10-year US: 4.5% on ${madeUpMarket().today}`);
    const [first, second] = blockOf(analyst.modal, "published.country").element.option_groups;
    first.options.push(second.options.pop());
    expect(viewProblems(analyst.modal)).toEqual([expect.stringMatching(/a group's options/)]);
  });

  test.each([
    {},
    { "published.beta": "Oil & Gas (Made-up)", "published.country": "Côte d'Ivoire" },
    { "published.country": "Zzland" },
  ])("give a rate of 4.5 + 1.2 × 5 + 3: %j", async (others) => {
    const { analyst } = await withMarket();
    await analyst.command("/rate");
    await analyst.inForm("More about the rate", { ...PICKS, ...others });
    expect((await analyst.submit()).text).toContain("13.5");
  });

  test("serve a project's rate", async () => {
    const { analyst } = await withMarket();
    await analyst.command("/npv");
    await analyst.inForm(undefined, { outlay: "1000", flows: "2270", method: "capm" });
    // 2,270 ÷ 1.135 − 1,000.
    expect((await analyst.submit(PICKS)).text).toMatch(/NPV.*1,000/);
  });

  test("fit in the fullest form", async () => {
    const { analyst } = await withMarket();
    const lines = Array.from({ length: 20 }, (_, index) => `revenue r${index}: 10`).join(" ");
    await analyst.press(
      await analyst.command(`/npv 100 years=5 @9% ${"loan(amount=10% rate=6% years=3) ".repeat(5)} ${lines}`),
      "Edit",
    );
    await analyst.inForm(undefined, { method: "wacc" });
    await analyst.inForm("More about the rate");
    await analyst.inForm(undefined, PREMIUM_LISTS);
    expect(analyst.replies).toEqual([]);
    expect(Object.keys(fieldsIn(analyst.modal))).toEqual(
      expect.arrayContaining([...Object.keys(PICKS), "premium.regulation"]),
    );
  });

  test("refuse what is both typed and picked, until None is picked", async () => {
    const { analyst } = await withMarket();
    await analyst.command("/rate");
    const typed = { "model.rf": "4%", "model.beta": "1" };
    await analyst.submit({ ...PICKS, ...typed });
    const both = expect.stringMatching(/typed here and also picked/);
    expect(analyst.acknowledged).toEqual({ "model.rf": both, "model.beta": both });
    await analyst.inForm("More about the rate");
    await analyst.submit({ ...PICKS, "model.other": "country=2%" });
    expect(analyst.acknowledged).toEqual({ "published.country": expect.stringMatching(/Other inputs also/) });
    const card = await analyst.submit({ ...PICKS, ...typed, "published.rf": "-", "published.beta": "-" });
    expect(shown(card)).toContain("capm rf=4% beta=1 erp=5% country=3%");
  });

  test("do not hold a form up for a silent store, which loses no choice", async () => {
    const { analyst, read } = await withMarket();
    await analyst.command("/rate");
    read.mockReturnValue(new Promise(() => {}));
    await analyst.inForm("More about the rate", PICKS);
    expect(fieldsIn(analyst.modal)).toMatchObject(PICKS);
    await analyst.inForm("Reset");
    expect(menusIn(analyst.modal)).toEqual([]);
  });
});

describe.each([
  ["rate", "wacc d/e=0.5 re=10% rd=bond(price=97 coupon=6% years=15 semiannual) tax=25%"],
  ["rate", "wacc equity=60% debt=30% re=10% rd=6% tax=25% preferred=10% rp=8%"],
  ["rate", "capm rf=4.5% erp=5% d/e=0.5 tax=25% peer(beta=1.4 d/e=0.6) peer(beta=1.1 d/e=0.2 tax=20%)"],
  ["rate", "dividend next=2 price=40 growth=5%"],
  ["rate", "dividend last=2 price=40 growth=5%"],
  ["rate", "12% apr monthly"],
  ["rate", "bond price=97 coupon=6% years=15 tax=25% semiannual"],
  ["rate", "7% tax=25%"],
  ["rate", "10% per=month"],
  ["rate", 'wacc d/e=0.4 rd=7% tax=25% rf=us10y beta="Auto Parts" erp=implied country=Brazil'],
  [
    "npv",
    "-100 60x2 @wacc(d/e=0.4 rd=bond(price=97 coupon=6% years=15) tax=25% rf=us10y erp=implied peer(beta=1.4 d/e=0.6) peer(beta=1 d/e=0))",
  ],
])("/%s %s", (command, line) => {
  test("goes through a form word for word", () => {
    expect(compose(command, formValuesFromLine(command, line)).line).toBe(line);
  });

  test("comes back the same from Edit, and a rate serves a project", async () => {
    const { analyst } = await withMarket();
    const card = await analyst.command(`/${command} ${line}`);
    const lineOf = (message) => JSON.parse(buttonOf(message, "Edit").value).line ?? message.text;
    await analyst.press(card, "Edit");
    const again = await analyst.submit();
    expect([analyst.acknowledged, again?.text]).toEqual([undefined, card.text]);
    expect(lineOf(again)).toBe(lineOf(card));
    if (command !== "rate") return;
    await analyst.press(card, "Use in a project");
    await analyst.submit({ outlay: "100", flows: "60 x2" });
    expect(analyst.acknowledged).toBeUndefined();
  });
});

test("a typed line keeps its sources through Edit, and into a project", async () => {
  const { analyst } = await withMarket();
  const card = await analyst.command("/rate capm rf=us10y beta=1.2 erp=implied");
  await analyst.press(card, "Edit");
  expect(fieldsIn(analyst.modal)).toMatchObject({ "published.rf": "us10y", "published.erp": "implied" });
  await analyst.press(card, "Use in a project");
  expect(shown(await analyst.submit({ outlay: "100", flows: "60 x2" }))).toContain("US Treasury");
});

describe("a rate saved from published figures", () => {
  test("has a notice for its owner alone, from half a point either way, and never changes by itself", async () => {
    const { analyst, admin, moveTo, saved } = await withMarket();
    await analyst.command(SAVE);
    for (const [us10y, notices] of [
      [0.0499, 0],
      [0.04, 1],
      [0.05, 1],
    ]) {
      moveTo(us10y);
      expect(updatesOn(await analyst.openHome())).toHaveLength(notices);
    }
    expect(shown(analyst.home)).toMatch(/is 10\.5%, but .* 11%/);
    expect(updatesOn(await admin.openHome())).toEqual([]);
    expect(await saved()).toMatchObject({
      line: "capm rf=4.5% beta=1.2 erp=5%",
      published: "capm rf=us10y beta=1.2 erp=implied",
    });
  });

  test("updates once at a double click, keeps its history, and goes on watching", async () => {
    const { analyst, moveTo, store, workspace } = await withMarket();
    await analyst.command(SAVE);
    moveTo(0.055);
    const update = buttonOf(await analyst.openHome(), "Update to 11.5%");
    await analyst.act(() => Promise.all([update, update].map((each) => analyst.person.pressInView(each))));
    expect(analyst.replies.map(shown)).toEqual([expect.stringMatching(/as 11\.5.*Earlier values: 10\.5%/s)]);
    expect(await store.rates.history(workspace.team, "group", 9)).toHaveLength(2);
    expect(updatesOn(analyst.home)).toEqual([]);
    moveTo(0.045);
    expect(updatesOn(await analyst.openHome())).toHaveLength(1);
  });

  test.each([
    ["changed", ({ admin }) => admin.command("/rate save group 9%"), "9%"],
    ["deleted", ({ admin }) => admin.command("/rate delete group"), undefined],
    ["moved again", ({ moveTo }) => moveTo(0.06), "capm rf=4.5% beta=1.2 erp=5%"],
  ])("is not updated where it has %s meanwhile", async (word, meanwhile, line) => {
    const context = await withMarket();
    const { analyst, moveTo, saved } = context;
    await analyst.command(SAVE);
    moveTo(0.055);
    const home = await analyst.openHome();
    await meanwhile(context);
    expect(shown(await analyst.press(home, "Update to 11.5%"))).toContain(`${word} since that notice`);
    expect((await saved())?.line).toBe(line);
    expect(updatesOn(analyst.home)).toHaveLength(word === "moved again" ? 1 : 0);
  });

  test("is not updated by another member's press", async () => {
    const { analyst, manager, moveTo } = await withMarket();
    await analyst.command(SAVE);
    moveTo(0.055);
    await manager.openHome();
    expect(shown(await manager.press(await analyst.openHome(), "Update to 11.5%"))).toContain("belongs to");
  });

  test("is remembered by the Save of a form's card, but not of one with the same numbers typed", async () => {
    const { analyst, saved } = await withMarket();
    await analyst.command("/rate");
    await analyst.press(await analyst.submit(PICKS), "Save");
    await analyst.submit({ name: "group" });
    const { line, published } = await saved();
    expect(published).toBe('capm rf=us10y beta="Auto Parts" erp=implied country=Brazil');
    await analyst.press(await analyst.command(`/rate ${line}`), "Save");
    await analyst.submit({ name: "group" });
    expect((await saved()).published).toBeUndefined();
  });
});

test("a named country is picked in its menu, and a later premium still gets its own field", () => {
  expect(formValuesFromLine("rate", "capm country=Brazil specific=1%")).toEqual({
    method: "capm",
    "published.country": "Brazil",
    "model.specific": "1%",
  });
});
