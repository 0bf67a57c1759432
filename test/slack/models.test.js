import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "../../src/language/parse/parse.js";
import { print } from "../../src/language/print/print.js";
import { viewProblems } from "../../src/playground/validate.js";
import { Refusal } from "../../src/request/refusal.js";
import { compose } from "../../src/slack/forms/compose.js";
import { formValuesFromLine } from "../../src/slack/forms/fill.js";
import { formView } from "../../src/slack/forms/view.js";
import { configOf } from "../charts/drawn.js";
import { model } from "../support/form-models.js";
import { blocksOf, buttons, FINANCE, fieldsIn, shown, slack } from "../support/slack.js";

const BOTTLING = `"Bottling" 1m years=4 @10%
units=20k
price=30
revenue: (units*price)
cost materials: (units*12)
cost overhaul: 150k in year 3`;
const SOLVED = BOTTLING.replace("price=30", "price=?");

const ANNUITY = (1 - 1.1 ** -4) / 0.1;
const bottlingValue = (price, overhaul = 150_000) => -1e6 + 20_000 * (price - 12) * ANNUITY - overhaul / 1.1 ** 3;
const breakEvenPrice = (outlay) => 12 + (outlay + 150_000 / 1.1 ** 3) / (20_000 * ANNUITY);
const figure = (value, digits = 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }).replace("-", "−");
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));

/** A line's fields, by its number. */
const line = (number, entries) =>
  Object.fromEntries(Object.entries(entries).map(([part, value]) => [`line.${number}.${part}`, value]));

async function withLines(count, command = "/npv") {
  const { analyst } = await slack();
  await analyst.command(command);
  if (command !== "/dcf") await analyst.inForm("Full form");
  for (let added = 0; added < count; added++) await analyst.inForm("Add a line");
  return analyst;
}

async function inFormOf(text, label = "Edit") {
  const { analyst } = await slack();
  let card = await analyst.command(text);
  if (label === "What if…") card = await analyst.press(card, "Post to channel");
  await analyst.press(card, label);
  return { analyst, card };
}

function remove(analyst, number) {
  const button = buttons(analyst.modal).find(({ value }) => value === `line.${number}`);
  return analyst.act(() => analyst.person.pressInView(button));
}

describe("a model survives its form", () => {
  const canonical = (command, text) => print(parse(command, text).request);

  test("whatever it holds, as typed or as printed", () => {
    fc.assert(
      fc.property(model, ([command, text]) => {
        let expected;
        try {
          expected = canonical(command, text);
        } catch (error) {
          fc.pre(!(error instanceof Refusal));
          throw error;
        }
        for (const values of [text, expected].map((each) => formValuesFromLine(command, each))) {
          expect(canonical(command, compose(command, values).line)).toBe(expected);
          expect(viewProblems(formView({ command, values, open: "more", generation: 0, origin: {} }, [], ""))).toEqual(
            [],
          );
        }
      }),
      { seed: 12, numRuns: 600 },
    );
  });

  test.each([
    `/npv ${SOLVED} target=50k`,
    "/npv 1m months=18 monthly @9% a=1..2 b=[3 4..5] corr(a,b)=0.4 savings: (a*b*10k) +4%/year capex van: 9k in month 7",
    "/dcf years=5 @9% tax=25% depreciation=straight tv=? target=900m sales: base=24m +21%x2 +17%x3 capex: 2m every year",
    '/npv "Buy" 1m years=4 n=5 savings: (n*90k) vs "Lease" cost: (n*9k) savings: 100k @8%',
    "/npv 70k 14k x? @8%",
    "/npv 100k 30k years=? @8%",
    "/npv +300k ? x360 monthly @6% apr",
    "/npv 0 -1000x5 salvage=? @7%",
  ])("through Edit: %s", async (text) => {
    const { analyst, card } = await inFormOf(text);
    expect(shown(await analyst.submit())).toBe(shown(card));
  });

  test("at 100 statements, on every page, where each can be changed", async () => {
    const statements = many(
      50,
      (n) => `driver_number_${n}=${n} revenue "a long name for line ${n}": (driver_number_${n}*1000)`,
    );
    const { analyst } = await inFormOf(`/npv 1m years=4 @10% ${statements.join("\n")}`);
    await analyst.inForm("More options", { "driver.driver_number_1": "101" });
    const seen = new Set(Object.keys(fieldsIn(analyst.modal)));
    while (shown(analyst.modal).includes("\nLater")) {
      await analyst.inForm("Later");
      for (const key of Object.keys(fieldsIn(analyst.modal))) seen.add(key);
    }
    expect([...seen].filter((key) => /^driver\.|\.amount$/.test(key))).toHaveLength(100);
    await analyst.inForm("Earlier", line(50, { when: "soon" }));
    await analyst.submit();
    expect(analyst.acknowledged).toEqual({ flows: expect.stringMatching(/^Line 50, on another page: Try today/) });
    await analyst.inForm("Later");
    const card = await analyst.submit(line(50, { when: "" }));
    expect(shown(card)).toContain(figure(-1e6 + ((50 * 51) / 2 + 100) * 1000 * ANNUITY));
  });

  test.each([
    [BOTTLING.replace("in year 3", "x3 in year 9"), line(3, { amount: "150k", when: "year 3" })],
    [BOTTLING.replace("150k", "15ok"), line(3, { amount: "150k" })],
    [BOTTLING.replace("cost overhaul", "overhaul"), line(3, { kind: "cost" })],
    [BOTTLING.replace("price=30\n", ""), { drivers: "price 30" }],
  ])("after a refusal, which the form mends: %s", async (text, entries) => {
    const { analyst } = await inFormOf(`/npv ${text}`, "Open the form");
    expect(shown(await analyst.submit({ life: "4", ...entries }))).toContain(BOTTLING);
  });

  test("but an amount that belongs to no line does not become a cash flow", async () => {
    const { analyst } = await inFormOf("/npv 1m years=4 @10% revenue: 400k in years 1-4 50k", "Open the form");
    await analyst.submit();
    expect(analyst.acknowledged).toEqual({ other: expect.stringContaining("50k") });
  });

  test("nor does a driver's list that lacks its brackets", async () => {
    const { analyst } = await inFormOf("/npv 1m @10% units=10k 20k 35k revenue: (units*30)", "Open the form");
    expect(fieldsIn(analyst.modal)).toMatchObject({ "driver.units": "[10k 20k 35k]", flows: undefined });
  });

  test("beside a rival that is built in Compare with…, and shares its drivers and life", async () => {
    const { analyst } = await inFormOf(`/npv ${BOTTLING} sensitivity`, "Compare with…");
    await analyst.inForm("Add a line");
    const card = await analyst.submit({ title: "Licence", ...line(1, { kind: "revenue", amount: "units * 2" }) });
    for (const value of [bottlingValue(30), 40_000 * ANNUITY]) expect(shown(card)).toContain(figure(value));
  });
});

describe("Add a line", () => {
  test("builds a model with no syntax", async () => {
    const analyst = await withLines(3);
    const card = await analyst.submit({
      title: "Bottling",
      outlay: "1m",
      life: "4 years",
      rate: "10%",
      drivers: "units = 20,000\nprice: 30",
      ...line(1, { kind: "revenue", amount: "units x price" }),
      ...line(2, { kind: "cost", name: "materials", amount: "(units*12)" }),
      ...line(3, { kind: "cost", name: "overhaul", amount: "150k", when: "Year 3" }),
    });
    expect(shown(card)).toContain(BOTTLING);
    expect(shown(card)).toContain(figure(bottlingValue(30), 2));
  });

  test.each(["/npv", "/irr", "/dcf"])("in %s brings the life with it, and Remove takes both away", async (command) => {
    const analyst = await withLines(0, command);
    const first = Object.keys(fieldsIn(analyst.modal));
    await analyst.inForm("Add a line");
    expect(Object.keys(fieldsIn(analyst.modal)).filter((key) => !first.includes(key))).toEqual([
      ...["kind", "name", "amount", "growth", "when"].map((part) => `line.1.${part}`),
      "drivers",
      "life",
    ]);
    await remove(analyst, 1);
    expect(Object.keys(fieldsIn(analyst.modal))).toEqual(first);
  });

  test("after Remove keeps the other lines, and starts the new one empty under new ids", async () => {
    const analyst = await withLines(2);
    await analyst.inForm(undefined, { ...line(1, { amount: "5" }), ...line(2, { amount: "7" }) });
    await remove(analyst, 2);
    await analyst.inForm("Add a line");
    const amounts = Object.entries(fieldsIn(analyst.modal)).filter(([key]) => key.endsWith(".amount"));
    expect(amounts).toEqual([
      ["line.1.amount", "5"],
      ["line.3.amount", undefined],
    ]);
    expect(shown(analyst.modal)).toMatch(/Line 1.*Line 2/s);
  });

  const formLine = (entries, rest) =>
    print(
      parse(
        "npv",
        compose("npv", {
          life: "9",
          rate: "5%",
          "line.members": "line.1",
          ...line(1, { kind: "cost", amount: "5", ...entries }),
          ...rest,
        }).line,
      ).request,
    );

  test.each([
    [{ when: "3" }, "5 in year 3"],
    [{ when: "Y3" }, "5 in year 3"],
    [{ when: "years 2–7" }, "5 in years 2-7"],
    [{ when: "year 2 to year 7" }, "5 in years 2-7"],
    [{ when: "from 2 to 7" }, "5 in years 2-7"],
    [{ when: "year 2 onwards" }, "5 from year 2"],
    [{ when: "to year 4" }, "5 until year 4"],
    [{ when: "Today" }, "5 today"],
    [{ when: "the end" }, "5 at end"],
    [{ when: "every 3 years, from year 2" }, "5 every 3 years from year 2"],
    [{ when: "all" }, "5"],
    [{ growth: "4%" }, "5 +4%"],
    [{ growth: "−2% a year" }, "5 -2%/year"],
    [{ growth: "3" }, "5 +3%"],
    [{ growth: "-2 a year" }, "5 -2%/year"],
    [{ growth: "2..4" }, "5 +2%..4%"],
    [{ growth: "?" }, "5 +?%"],
    [{ amount: "60k*3" }, "180k"],
    [{ amount: "60k x3" }, "60k x3"],
    [{ amount: "100 + 50" }, "150"],
    [{ amount: "=(t+1)/2" }, "((t+1)/2)"],
  ])("reads %j", (entries, expected) => expect(formLine(entries)).toBe(`years=9 @5%\ncost: ${expected}`));

  test.each([
    ["n = 1 2 3", "n=[1 2 3]"],
    ["n = 60k +4%", "n=60k +4%"],
    ["n = t * 2", "n=(t*2)"],
    ["n 5%", "n=5%"],
  ])("reads the driver %s", (drivers, expected) =>
    expect(formLine({ amount: "n" }, { drivers })).toBe(`years=9 @5%\n${expected}\ncost: (n)`),
  );

  test.each([
    "raw materials",
    'a "b": 5',
    "“x” \\",
    "vs",
    "tax=50%",
    "in year 3",
    "/dcf 5",
    "what?",
    "`x`",
    "R&amp;D",
    "cost: 9",
  ])("keeps the name %s as text", (name) => {
    const { projects } = parse("npv", formLine({ name })).request;
    expect(projects).toMatchObject([{ lines: [{ kind: "cost", name, flows: [{ amount: 5 }] }] }]);
  });

  test.each([
    [{ life: "" }, "life", /^Say how long/],
    [{ life: "long" }, "life", /number of years/],
    [{ life: "18 months" }, "life", /set Period length to Month/],
    [line(1, { amount: "12o0" }), "line.1.amount", /“12o0”/],
    [line(1, { amount: "5%" }), "line.1.amount", /^Give an amount/],
    [line(1, { amount: "100-200" }), "line.1.amount", /range or a subtraction/],
    [line(1, { amount: "5k/month" }), "line.1.amount", /one period/],
    [line(1, { amount: "5 tax=50%" }), "line.1.amount", /^Give an amount/],
    [line(1, { amount: "units * 3" }), "line.1.amount", /“units”.*under Drivers/],
    [line(1, { amount: "5/(t-2)" }), "line.1.amount", /divides by zero/],
    [line(1, { growth: "0.04" }), "line.1.growth", /percentage/],
    [line(1, { growth: "4%", when: "year 2" }), "line.1.growth", /^This line has growth/],
    [line(1, { when: "2027" }), "line.1.when", /first year is year 1/],
    [line(1, { when: "year 9" }), "line.1.when", /^This line reaches year 9/],
    [line(2, { name: "Rent" }), "line.2.name", /^This line is a second “Rent”/],
    [{ drivers: "price = 30" }, "drivers", /^No line's amount uses “price”/],
    [{ drivers: "tax = 30%" }, "drivers", /another name/],
    [{ drivers: "unit price = 30" }, "drivers", /one word/],
    [{ ...line(1, { amount: "5/n" }), drivers: "n = 1/(t-2)" }, "drivers", /“n” has no value/],
    [{ ...line(1, { amount: "0*n" }), drivers: "n = ?" }, "drivers", /\?/],
  ])("puts the error for %j under its field", async (entries, key, message) => {
    const analyst = await withLines(2);
    const lines = {
      ...line(1, { kind: "revenue", name: "rent", amount: "9" }),
      ...line(2, { kind: "cost", amount: "2" }),
    };
    await analyst.submit({ life: "4", rate: "5%", ...lines, ...entries });
    expect(analyst.acknowledged).toEqual({ [key]: expect.stringMatching(message) });
  });

  test("shows its errors at once, and none that a stand-in caused", async () => {
    const analyst = await withLines(2);
    const wrong = { rate: "-200%", ...line(1, { amount: "n *", when: "soon" }), ...line(2, { growth: "fast" }) };
    await analyst.submit({
      life: "4",
      drivers: "n = 3",
      ...line(1, { kind: "revenue" }),
      ...line(2, { kind: "cost", amount: "2" }),
      ...wrong,
    });
    expect(Object.keys(analyst.acknowledged).sort()).toEqual(Object.keys(wrong).sort());
  });
});

test("a valuation's ? asks for its target, under a field that is shown", async () => {
  const analyst = await withLines(0, "/dcf");
  const entries = { flows: "10", rate: "10%", "option.tv": "?" };
  await analyst.submit(entries);
  expect(analyst.acknowledged).toEqual({ "option.tv": expect.stringContaining("Target, under More options") });
  await analyst.inForm("More options", entries);
  await analyst.submit();
  expect(Object.keys(analyst.acknowledged)).toEqual(["option.target"]);
  // 10 ÷ (10% − growth) = 125.
  expect(shown(await analyst.submit({ "option.target": "125" }))).toContain("Terminal growth of 2% brings");
});

describe("What if… on a model", () => {
  test("has a field for each driver, and says what changed by name", async () => {
    const { analyst } = await inFormOf(`/npv ${BOTTLING}`, "What if…");
    const drivers = blocksOf(analyst.modal, "input").filter(({ block_id }) => block_id.startsWith("driver."));
    expect(drivers.map(({ label, element }) => [label.text, element.initial_value])).toEqual([
      ["units", "20k"],
      ["price", "30"],
    ]);
    expect(shown(await analyst.submit({ "driver.price": "28", ...line(3, { amount: "200k" }) }))).toContain(
      `Price 30 → 28; overhaul 150k → 200k. NPV ${figure(bottlingValue(30))} → ${figure(bottlingValue(28, 200_000))}`,
    );
  });

  test.each([
    [line(3, { when: "year 2" }), "Overhaul in year 3 → in year 2"],
    [line(3, { kind: "capex" }), "Overhaul cost → capex"],
    [line(3, { name: "refit" }), "Renamed overhaul → refit"],
    [line(2, { growth: "3%" }), "Added materials growth 3%"],
    [{ life: "5" }, "Life 4 years → 5 years"],
    [
      { drivers: "each = 12", ...line(2, { amount: "units*each" }) },
      "Materials units × 12 → units × each; added each 12",
    ],
  ])("reports %j", async (entries, text) => {
    const { analyst } = await inFormOf(`/npv ${BOTTLING}`, "What if…");
    expect(shown(await analyst.submit(entries))).toContain(`${text}. NPV`);
  });

  test("names a line that was removed and one that was added, and no other", async () => {
    const { analyst } = await inFormOf("/npv 10 years=4 @10% revenue: 20 cost: 3 cost: 4", "What if…");
    await remove(analyst, 2);
    await analyst.inForm("Add a line");
    expect(shown(await analyst.submit(line(4, { kind: "cost", name: "wages", amount: "5" })))).toMatch(
      /\WRemoved cost 3; added wages 5 every year, going out\. NPV/,
    );
  });

  test.each([
    [
      { outlay: "1.2m" },
      `Outlay 1M → 1.2M. Price ${figure(breakEvenPrice(1e6), 2)} → ${figure(breakEvenPrice(1.2e6), 2)}`,
    ],
    [
      { "driver.price": "30" },
      `Price ? → 30. Before, price ${figure(breakEvenPrice(1e6), 2)}; now, NPV ${figure(bottlingValue(30))}`,
    ],
  ])("that is solved, with %j", async (entries, text) => {
    const { analyst } = await inFormOf(`/npv ${SOLVED}`, "What if…");
    expect(shown(await analyst.submit(entries))).toContain(text);
  });
});

describe("a model of several rows", () => {
  const file = (workspace, text) => ({ files: [workspace.addFile("model.txt", Buffer.from(text))] });
  test.each([
    ["a slash command", ({ analyst }) => analyst.command(`/npv ${BOTTLING}`)],
    ["a direct message", ({ analyst }) => analyst.say(BOTTLING)],
    ["a code block", ({ analyst }) => analyst.say(`\`\`\`/npv ${BOTTLING}\`\`\``)],
    ["a mention", ({ analyst }) => analyst.say(`@Hurdle ${BOTTLING}`, FINANCE)],
    ["a text file", ({ analyst, workspace }) => analyst.say("", undefined, file(workspace, BOTTLING))],
    [
      "a snippet with a mention",
      ({ analyst, workspace }) => analyst.say("@Hurdle", FINANCE, file(workspace, `# Plan\r\n${BOTTLING}`)),
    ],
    [
      "the form's file",
      async ({ analyst, workspace }) => {
        await analyst.command("/npv");
        await analyst.inForm("Full form");
        return analyst.submit({ file: file(workspace, BOTTLING.replace(" @10%", "")).files[0], rate: "10%" });
      },
    ],
  ])("is answered from %s", async (_, send) => {
    const card = await send(await slack());
    expect(shown(card)).toContain(figure(bottlingValue(30), 2));
    expect(JSON.parse(buttons(card)[0].value).line).toBe(BOTTLING);
  });

  test("has a period table of at most 20 columns, whose total is the NPV", async () => {
    const { analyst } = await slack();
    const lines = many(60, (n) => `revenue line${n}: ${n}k`).join("\n");
    const card = await analyst.command(`/npv 1m years=4 @10% tax=25% wc=0 salvage=0\n${lines}`);
    const [{ rows }] = blocksOf(await analyst.periodTable(card), "table");
    expect(rows[0].length).toBeLessThanOrEqual(20);
    expect(JSON.stringify(rows.at(-1))).toContain(figure(-1e6 + 0.75 * ((60 * 61) / 2) * 1000 * ANNUITY));
  });

  test.each([
    ["plain", BOTTLING, figure(bottlingValue(30))],
    ["solved", SOLVED, figure(breakEvenPrice(1e6), 2)],
  ])("is saved, exported, tested and posted from its %s card", async (_, text, answer) => {
    const { analyst, workspace } = await slack();
    const card = await analyst.command(`/npv ${text}`);
    await analyst.save(card);
    expect(shown(await analyst.openHome())).toMatch(new RegExp(`Saved analyses.*Bottling.*${answer}`, "s"));
    await analyst.press(card, "Export to Excel");
    expect([...workspace.files.values()].map(({ bytes }) => bytes.subarray(0, 2).toString())).toEqual(["PK"]);
    expect(shown(await analyst.press(card, "Sensitivity"))).toContain(figure(breakEvenPrice(1e6), 2));
    const posted = await analyst.press(card, "Post to channel");
    expect([posted.onlyFor, shown(posted)]).toEqual([undefined, expect.stringContaining(answer)]);
  });

  test.each([
    "zebraprice=30 zebraunits=20k",
    "zebraprice=? zebraunits=20k sensitivity",
    "zebraprice=28..32 zebraunits=18k..22k corr(zebraprice,zebraunits)=-0.5 trials=500 sensitivity",
    'zebraprice=30 zebraunits=20k vs "Zebra two" 1m savings zebrafee: (zebraunits*20)',
  ])("sends none of its names to QuickChart: %s", async (rest) => {
    const { analyst } = await slack();
    const card = await analyst.command(
      `/npv "Zebra" 1m years=4 @10% revenue zebrasales: (zebraunits*zebraprice) cost "zebra feed": 200k +3% capex zebrabarn: 50k in year 2 ${rest}`,
    );
    const charts = blocksOf(card, "image").map(({ image_url }) => image_url + JSON.stringify(configOf(image_url)));
    expect(charts.length).toBeGreaterThan(0);
    expect(charts.join()).not.toMatch(/zebra/i);
  });
});

test("Edit keeps a valuation date, payment in advance and an asset's own method", async () => {
  const { analyst } = await slack();
  const card = await analyst.command(
    "/dcf years=3 @10% as-of=2026-09-30 year-end=06-30 tax=25% wc=10% exit=8x ebitda=last revenue: 900k cost rent: 50k from year 2 until year 3 in advance capex roof: 200k today written-off=declining:12.5%",
  );
  await analyst.press(card, "Edit");
  const lineOn = (message) => /```(.*)```/s.exec(shown(message))[1];
  expect(lineOn(await analyst.submit())).toBe(lineOn(card));
});
