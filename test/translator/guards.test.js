import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { appraise } from "../../src/cli/appraise.js";
import { figureMismatches } from "../../src/translator/figures.js";
import { guide } from "../../src/translator/guide.js";
import { annuity } from "../support/answers.js";
import { brewery, breweryFile } from "../support/brewery.js";
import { examine } from "../support/doctor.js";
import { endpoint } from "../support/endpoint.js";
import { launch, scratchFolder } from "../support/program.js";
import { buttons, FINANCE, shown, slack } from "../support/slack.js";

const SPANISH = "invierto 500 mil y recibo 120 mil al año durante 6 años, tasa 10%";
const LINE = "/npv 500k 120k x6 @10%";
const npv = (flow = 120e3, rate = 0.1) => flow * annuity(rate, 6) - 500e3;
const rounded = (value) => Math.round(value).toLocaleString("en-US");
const NO_LINE = ["it wrote no line that runs"];
const labelsOf = (message) => buttons(message).map(({ text }) => text.text);

/** The JSON of the answer, or the refusal, with the failures that were reported. */
async function asked(model, text, { replies = [], bytes, timeoutSeconds = 5 } = {}) {
  const failures = [];
  const translator = async () => ({
    endpoint: { url: model.env.READER_URL, model: "stand-in", timeoutSeconds },
    onFailure: (cause) => failures.push(cause),
  });
  const files = bytes ? [{ name: "plan", table: { bytes } }] : [];
  const json = await appraise({ command: "npv", text, files, replies, extra: { printed: {} } }, translator).then(
    ({ printed }) => printed.json,
    (refusal) => ({ error: refusal.message }),
  );
  return { ...json, failures, check: json.notes?.find(({ code }) => code === "check-reading")?.text };
}

describe("what it is asked", () => {
  test.each([
    ["a line", "500k 120k x6 @10%", []],
    ["a line with a slip", "500k 120k x6 @10% sensitivty", []],
    ["a line that cannot be", "500k 120k x6 @10% tv=12%", []],
    ["a sure sentence", "invest 500k, get 120k a year for 6 years at 10%", []],
    ["a sure sentence with no rate", "invest 500k, get 120k a year for 6 years", []],
    ["sure follow-ups", LINE, ["at 12%", "why?", "undo"]],
    ["words past the limit", `${SPANISH} ${"y más ".repeat(700)}`, []],
  ])("not about %s", async (_, text, replies) => {
    const model = await endpoint(LINE);
    await asked(model, text, { replies });
    expect(model.calls).toEqual([]);
  });

  test("the guide and the words, and its answer is to be checked", async () => {
    const model = await endpoint(`<think>Maybe \`/irr 1 2\`.</think>Buy it!\n\`\`\`text\n${LINE}\n\`\`\`\nTrust me.`);
    const result = await asked(model, SPANISH);
    expect(result.npv).toBeCloseTo(npv(), 6);
    expect(result.check).toBe("Check that I read this right. A language model read your words, and I did the sums.");
    expect(JSON.stringify(result)).not.toMatch(/Buy it|Trust me/);
    const [{ path, model: name, messages, headers }] = model.calls;
    expect([path, name, headers.authorization]).toEqual(["/v1/chat/completions", "stand-in", undefined]);
    expect(messages.map(({ content }) => content)).toEqual([
      expect.stringContaining(guide()),
      expect.stringContaining(SPANISH),
    ]);
  });

  test("only the follow-up that is unsure, with the last line, and the check stays on what is built on it", async () => {
    const model = await endpoint("/npv 500k (120k*2) x6 @12%");
    const result = await asked(model, LINE, { replies: ["at 12%", "y si gano el doble", "at 9%"] });
    expect([model.calls.length, model.sent()]).toEqual([1, expect.stringContaining("/npv 500k 120k x6 @12%")]);
    expect(result.npv).toBeCloseTo(npv(240e3, 0.09), 6);
    expect(result.check).toContain("A language model read");
  });

  test("a follow-up that the rules misread into a refusal", async () => {
    const model = await endpoint("/npv 450k 135k x5 @8% tax=21% depreciation=straight");
    const replies = ["thats all pre tax btw. we pay 21%, kit is depreciated straight line to nil over the 5 yrs"];
    const result = await asked(model, "450k 135k x5 @8%", { replies });
    expect(result.npv).toBeCloseTo((135e3 * 0.79 + 90e3 * 0.21) * annuity(0.08, 5) - 450e3, 6);
  });

  test("a workbook's labels, and none of its figures", async () => {
    const model = await endpoint('workbook "Precio"=22', 'workbook "Price"=22');
    const result = await asked(model, "workbook", { bytes: breweryFile(), replies: ["y si vendemos a 22"] });
    expect(result.output.value).toBeCloseTo(brewery({ price: 22 }).npv, 4);
    expect(result.check).toContain("A language model read");
    expect(model.sent()).toContain('"Malt cost"');
    expect(model.sent().replaceAll("22", "")).not.toMatch(/\d/);
  });

  test("the words beside a table, and not the table", async () => {
    const model = await endpoint("/npv @9% tv=12%", "/npv @9%");
    const bytes = Buffer.from("Year,Secret plan\n0,-4321\n1,5678\n");
    const result = await asked(model, "descuéntalo al 9% por favor", { bytes });
    expect(result.npv).toBeCloseTo(5678 / 1.09 - 4321, 6);
    expect(model.sent()).not.toMatch(/Secret|4,?321|5,?678/);
  });
});

test("a refusal that quotes a table is not passed on", async () => {
  const model = await endpoint("/npv @9%");
  const bytes = Buffer.from("Year,Flow\n0,-4321\n1,Secret plan\n2,5678\n");
  expect((await asked(model, "@9%", { bytes })).error).toContain("Secret plan");
  await asked(model, "descuéntalo al 9% por favor", { bytes });
  expect([model.calls.length, model.sent()]).toEqual([2, expect.not.stringContaining("Secret")]);
});

describe("its reply", () => {
  test("is tried once more with the refusal", async () => {
    const model = await endpoint("/npv 500k 120k x6 @10% depreciation=straight", LINE);
    expect((await asked(model, SPANISH)).npv).toBeCloseTo(npv(), 6);
    expect(model.calls[1].messages.at(-1).content).toContain("only matters through tax");
  });

  test.each([
    ["429", 429, 1, ["status 429"]],
    ["500", 500, 1, ["status 500"]],
    ["a page", (response) => void response.end("<html>"), 1, ["not a chat completion"]],
    ["a dropped connection", (response) => void response.destroy(), 1, ["no connection"]],
    ["silence", () => {}, 1, ["no answer in time"]],
    ["half a body", (response) => void response.writeHead(200).write("{"), 1, ["no answer in time"]],
    ["NONE", "NONE", 1, []],
    ["a figure of its own", "The NPV is 22,631.", 2, NO_LINE],
    ["a sentence that the rules could read", "invest 500k, get 120k a year for 6 years at 10%", 2, NO_LINE],
    ["a title of its own", '/npv "Guaranteed by the CFO" 500k 120k x6 @10%', 2, NO_LINE],
    ["an order to save", "/rate save corporate 1%", 2, NO_LINE],
  ])("leaves the rules' own outcome standing after %s", async (_, reply, calls, failures) => {
    const model = await endpoint(reply);
    const result = await asked(model, SPANISH, { timeoutSeconds: failures[0]?.includes("time") ? 0.5 : 5 });
    expect([result.error, result.failures]).toEqual([expect.stringContaining("I read only English"), failures]);
    expect(model.calls).toHaveLength(calls);
  });

  test("is of no use where it changes nothing", async () => {
    expect((await asked(await endpoint(LINE), LINE, { replies: ["y si llueve"] })).error).toContain("could not tell");
  });

  test("stands where a later follow-up fails", async () => {
    const model = await endpoint("/npv 500k 120k x6 @12%", "NONE");
    const { error } = await asked(model, LINE, { replies: ["y si la tasa es 12%?", "add a flux capacitor"] });
    expect(error).not.toContain("tasa");
  });

  test("may be for another command than the last line", async () => {
    const result = await asked(await endpoint("/rate 10% inflation=2%"), LINE, { replies: ["y la tasa real con 2%"] });
    expect(result.realRate).toBeCloseTo(1.1 / 1.02 - 1, 12);
  });

  test.each([
    ["1,2 millones, 350 mil al año, 8 años, 8,5 %", "/npv 1.2m 350kx8 @8.5%", []],
    ["1 250 000 € puis 300万, 150 bps", "/npv 1.25m 3m @1.5%", []],
    ["half a million for five years", "/npv 500k years=5", []],
    ["500k, 120k for 6 years, 15k upkeep", "/npv 500k 120k x6", ["Its line leaves out your 15k."]],
    ["500k, 120k for 6 years", "/npv 500k 120k x6 @9%", ["Besides your figures, it uses 9%."]],
    ["500k, 120k for 6 years", "/npv 500k 120k x6 @6%", ["Besides your figures, it uses 6%."]],
    ["12.000 al año, y 12.000 de reparación", "/npv 0 12k", ["Its line leaves out your repeated 12.000."]],
    ["50k €", "/npv $50k", ["It took your € as $."]],
    ["500k, then 120k", "/npv 500k 120m", ["It took your 120k as 120m."]],
    ["120k less 15k", "/npv 0 105k", ["Its line leaves out your 120k and 15k.", "Besides your figures, it uses 105k."]],
  ])("is compared with “%s”", (words, line, mismatches) => {
    expect(figureMismatches(words, line)).toEqual(mismatches);
  });
});

describe("in Slack", () => {
  test("Slack is acknowledged first, the card names what differs, and Yes asks the model nothing", async () => {
    let wasAcknowledged;
    const model = await endpoint(async () => {
      await expect.poll(() => Object.hasOwn(analyst, "acknowledged")).toBe(true);
      wasAcknowledged = true;
      return "/npv 500k 120k x6 @9.5%";
    });
    const { analyst, workspace } = await slack({ ...model.env, READER_API_KEY: "secret-key" });
    const card = await analyst.command(`/npv ${SPANISH}`);
    expect([wasAcknowledged, model.calls[0].headers.authorization]).toEqual([true, "Bearer secret-key"]);
    expect(shown(card)).toMatch(/A language model read your words.*leaves out your 10%.*it uses 9\.5%/);
    expect([labelsOf(card), shown(card).includes("Accept")]).toEqual([["Yes", "Edit"], false]);
    await analyst.press(card, "Yes");
    expect(shown(workspace.messages.at(-1))).toContain(`Accept: it adds ${rounded(npv(120e3, 0.095))}`);
    expect(model.calls).toHaveLength(1);
  });

  test("a follow-up is confirmed as the model read it, and a new question is no follow-up", async () => {
    const model = await endpoint("/npv 500k (120k*2) x6 @10%", LINE);
    const { analyst } = await slack(model.env);
    await analyst.say(LINE);
    const reply = await analyst.say("y si gano el doble");
    expect(shown(reply)).toMatch(/A language model read/);
    await analyst.press(reply, "Yes");
    expect(shown(reply)).toContain(`→ ${rounded(npv(240e3))}: still worth doing`);
    expect(shown(await analyst.say(SPANISH))).toContain("Goes out");
    expect(model.calls).toHaveLength(2);
  });

  test("it gets no saved rate and nobody's name, and cannot change a rate", async () => {
    const model = await endpoint(
      "/npv 500k 120k x6 @RATE_A tv=50%",
      "/npv 500k 120k x6 @(RATE_A+1%)",
      "/npv 500k 120k x6 @corprate",
      "/rate delete corporate",
    );
    const { admin, analyst } = await slack(model.env);
    await admin.command("/rate save corporate 9.37%");
    await analyst.say("500k 120k x6 @corporate");
    const reply = await analyst.say("<@UMANAGER> y @maria.lopez (ana@example.com) quieren un punto más");
    expect(shown(reply)).toContain(rounded(npv(120e3, 0.1037)));
    await analyst.command(`/npv ${SPANISH}`);
    await analyst.say("/rate corporate");
    await analyst.say("y con más riesgo");
    expect(model.calls).toHaveLength(4);
    expect(model.sent()).not.toMatch(/9\.37|9\.4|corporate|UMANAGER|UANALYST|maria|example\.com/);
    expect(shown(await analyst.command("/rate list"))).toContain("9.37%");
  });

  test("calls are capped for each person and each workspace, across a restart", async () => {
    const model = await endpoint(LINE);
    const context = await slack({ ...model.env, READER_CALLS_PER_PERSON: "2", READER_CALLS_PER_WORKSPACE: "3" });
    const { analyst, manager, restart, logged } = context;
    const wasRead = async (person) =>
      shown(await person.command(`/npv ${SPANISH}`, FINANCE)).includes("language model");
    expect([await wasRead(analyst), await wasRead(analyst)]).toEqual([true, true]);
    await restart();
    expect([await wasRead(analyst), await wasRead(manager), await wasRead(manager)]).toEqual([false, true, false]);
    expect(model.calls).toHaveLength(3);
    expect(logged()).toContain("calls are used up");
    expect(logged()).not.toContain("invierto");
  });
});

test("the program reads its settings from .env, and sends no other program's key", async () => {
  const model = await endpoint(LINE);
  const folder = scratchFolder();
  const settings = `READER_URL=${model.env.READER_URL}/chat/completions\nREADER_MODEL=m\nSLACK_APP_TOKEN=xapp-1`;
  writeFileSync(join(folder, ".env"), settings);
  const running = launch(["npv", SPANISH, "--json"], { OPENAI_API_KEY: "other", OPENAI_ORG_ID: "other" }, folder);
  expect(await running.exited).toBe(0);
  expect(JSON.parse(running.output).npv).toBeCloseTo(npv(), 6);
  expect(model.calls[0].path).toBe("/v1/chat/completions");
  expect(JSON.stringify(model.calls[0].headers)).not.toContain("other");
});

test.each([
  ["/npv 1000 0 1210 @5%", /ok +Language model: stand-in at .* read a sample question right/],
  ["/npv 1000 1210 @5%", /FAIL +Language model: .* misread/],
  [401, /FAIL +Language model: .*\(status 401\): check READER_URL/],
  [429, /skip +Language model: .*\(status 429\)/],
])("doctor tries the endpoint, which answers %s", async (reply, said) => {
  expect((await examine((await endpoint(reply)).env)).printed).toMatch(said);
});
