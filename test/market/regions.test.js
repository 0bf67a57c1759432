import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { readFigures } from "../../src/market/read.js";
import { compose } from "../../src/slack/forms/compose.js";
import { formValuesFromLine } from "../../src/slack/forms/fill.js";
import { Store } from "../../src/store/store.js";
import { json, refusal } from "../support/answers.js";
import { scratchFolder } from "../support/program.js";
import { shown, slack } from "../support/slack.js";
import { industryFile } from "./published.js";

const TODAY = "2025-03-05";
const figures = (region, beta) => readFigures(industryFile({ region, beta }), TODAY);
const US = figures("US companies", 1);
const EMERGING = figures("Emerging Markets", 2);
const CAPM = "/rate capm rf=4% erp=5% beta=kites";

async function holding(...files) {
  const store = new Store({ url: join(scratchFolder(), "hurdle.db"), retentionDays: 90, now: () => new Date(TODAY) });
  onTestFinished(() => store.close());
  for (const file of files) await store.market.write(file);
  return { market: await store.market.read() };
}

const notesOf = ({ notes }) => notes.map(({ code, text }) => `${code}: ${text}`).join("\n");

test.each([
  [CAPM, 0.09, "US"],
  [`${CAPM} region=US`, 0.09, "US"],
  [`${CAPM} region=emerging`, 0.14, "emerging markets"],
  ["/rate capm region=Emerging Markets rf=4% beta=kites erp=5%", 0.14, "emerging markets"],
])("a regional table leaves the US one alone: %s", async (line, rate, title) => {
  const result = json(line, await holding(US, EMERGING));
  expect(result.rate).toBeCloseTo(rate, 12);
  expect(notesOf(result)).toContain(`for Kites (${title})`);
});

test("an industry's line and JSON keep its region", async () => {
  const held = await holding(US, EMERGING);
  const { line, published } = json("/rate industry kites region=emerging", held);
  expect(published).toMatchObject({ region: "emerging", rows: [{ beta: 2 }] });
  expect(json(`/rate ${line}`, held).published).toEqual(published);
  expect(json("/rate industry kites", held).line).toBe('industry "Kites"');
});

test.each([
  [CAPM, "no-market-data", ["capm rf=4% erp=5% beta=kites region=emerging"]],
  [`${CAPM} region=japan`, "no-market-data", ["capm rf=4% erp=5% beta=kites region=emerging"]],
  ["/rate industry kites", "no-market-data", ["industry kites region=emerging"]],
  [`${CAPM} region=emergng`, "unknown-region", ["capm rf=4% erp=5% beta=kites region=emerging"]],
  ["/rate capm rf=4% erp=5% beta=1 region=emerging", "bad-option", []],
  ["/rate industry region=emerging", "bad-option", []],
])("no region is taken for another, or passed over: %s", async (line, code, lines) => {
  const refused = refusal(line, await holding(EMERGING));
  expect([refused.code, (refused.offers ?? []).map((offer) => offer.line)]).toEqual([code, lines]);
});

test("a form keeps the region", () =>
  expect(
    JSON.stringify(compose("rate", formValuesFromLine("rate", "capm rf=4% beta=kites erp=5% region=japan"))),
  ).toContain("region=japan"));

test("in Slack, a project's rate takes a region, and the form names those that are held", async () => {
  const { analyst, running } = await slack();
  for (const file of [US, EMERGING]) await running.bot.store.market.write(file);
  const card = await analyst.command("/npv 1000 2280 @capm(rf=4% beta=kites region=emerging erp=5%)");
  expect(shown(card)).toContain("Beta: 2 for Kites (emerging markets)");
  await analyst.command("/rate");
  expect(shown(analyst.modal)).toMatch(/Listed companies \(US\).*region=emerging in Other inputs/);
});

describe("a regional table that was stored as the default", () => {
  const STORED = { industries: { ...EMERGING.regionalIndustries.emerging, region: undefined, date: "2025-01-09" } };

  test("still answers, with a warning, and is not called the US one", async () => {
    const result = json(CAPM, await holding(STORED, figures("Japan", 3)));
    expect(result.rate).toBeCloseTo(0.14, 12);
    expect(notesOf(result)).toContain("for Kites (region not recorded)");
    expect(notesOf(result)).toContain("unrecorded-region");
  });

  test("gives way to the US table of an earlier day, but not of an earlier year", async () => {
    expect((await holding(STORED, US)).market.industries).toEqual(US.industries);
    const lastYear = { industries: { ...US.industries, date: "2024-01-05" } };
    expect((await holding(STORED, lastYear)).market.industries).toEqual(STORED.industries);
  });

  test("moves to its region when its file is loaded again", async () =>
    expect((await holding(STORED, EMERGING)).market).toEqual({
      today: TODAY,
      yields: {},
      regionalIndustries: EMERGING.regionalIndustries,
    }));
});
