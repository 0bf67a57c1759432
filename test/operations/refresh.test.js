import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { download } from "../../src/market/download.js";
import { refresh } from "../../src/market/refresh.js";
import { SOURCES } from "../../src/market/sources.js";
import { readSettings } from "../../src/slack/app/settings.js";
import { startBot } from "../../src/slack/app/start.js";
import { Store } from "../../src/store/store.js";
import { EURO, industryFile, publishers, TREASURY } from "../market/published.js";
import { examine } from "../support/doctor.js";
import { scratchFolder } from "../support/program.js";
import { standIn } from "../support/slack.js";

const silent = () => {};
const status = (code) => (response) => response.writeHead(code).end();
const LAST_GOOD = { source: "US Treasury", date: "2025-03-01", value: 0.047 };

function replica(env, url = join(scratchFolder(), "hurdle.db")) {
  const clock = { hours: 0 };
  const store = new Store({ url, retentionDays: 90, now: () => new Date(Date.UTC(2025, 2, 5, clock.hours)) });
  onTestFinished(() => store.close());
  const logged = [];
  const run = (seconds) => refresh({ store, addresses: env, seconds, log: (line) => logged.push(line) });
  return { store, url, clock, logged, run };
}

test("replicas download each source once between them, and again only when it is due", async () => {
  const { env, requests } = await publishers();
  const first = replica(env);
  const second = replica(env, first.url);
  await Promise.all([first.run(), second.run()]);
  expect(requests.toSorted()).toEqual(["/countries", "/ecb", "/industries", "/treasury/2025/2025"]);
  expect(await second.store.market.read()).toMatchObject({
    yields: { us10y: { value: 0.0475 }, eur10y: { continuous: 0.03 } },
    industries: { marginalTax: 0.2 },
    countries: { matureMarket: 0.05 },
  });
  for (second.clock.hours of [5, 7]) await second.run();
  expect(requests.slice(4).sort()).toEqual(["/ecb", "/treasury/2025/2025"]);
  expect([...first.logged, ...second.logged]).toEqual([]);
});

test("an address that serves a regional table refreshes that region alone", async () => {
  const { env } = await publishers({ industries: industryFile({ region: "Japan" }) });
  const { store, run } = replica(env);
  await run();
  const { industries, regionalIndustries } = await store.market.read();
  expect([industries, regionalIndustries.japan.region]).toEqual([undefined, "japan"]);
});

test("a year with no data yet gives way to the last", async () => {
  const treasury = (response, { url }) => response.end(url.includes("2026") ? "" : TREASURY);
  const { env } = await publishers({ treasury });
  const { yields } = await download(SOURCES[0], env.MARKET_TREASURY_URL, { today: "2026-01-01", yields: {} });
  expect(yields.us10y.value).toBe(0.0475);
});

test("a table that has lost most of its rows is turned down", async () => {
  const { env } = await publishers();
  const held = { today: "2025-03-05", yields: {}, industries: { rows: Array(90) } };
  await expect(download(SOURCES[2], env.MARKET_INDUSTRIES_URL, held)).rejects.toThrow("2 of the 90");
});

test.each([
  ["silence", silent, /took over/, 0.3],
  ["a reply that stalls", (response) => response.write("Date,"), /took over/, 0.3],
  ["an empty reply", "", /empty/],
  ["a server error", status(503), /status 503/],
  ["a dropped connection", (response) => response.destroy(), /SOCKET|ECONNRESET/],
  ["a web page", "<html>Sorry</html>", /neither/],
  ["an oversize reply", Buffer.alloc(11e6, "1"), /10 MB/],
  ["a figure out of range", TREASURY.replace("4.75", "47.5"), /not plausible/],
  ["a leap", TREASURY.replace("4.75", "0.0475"), /three points/],
  ["another source's file", EURO, /another source/],
  ["an earlier date", TREASURY.replaceAll("2025", "2024"), /^$/],
])("after %s, the last good figure stays", async (_, treasury, why, seconds) => {
  const { env } = await publishers({ treasury, ecb: "", industries: "", countries: "" });
  const { store, logged, run } = replica(env);
  await store.market.write({ yields: { us10y: LAST_GOOD } });
  await run(seconds);
  expect((await store.market.read()).yields.us10y).toEqual(LAST_GOOD);
  expect(logged.filter((line) => line.startsWith("US Treasury")).join()).toMatch(why);
});

test("a failure is tried again after an hour, and nothing is fetched without a database", async () => {
  const { env, requests } = await publishers({ treasury: status(500), ecb: "", industries: "", countries: "" });
  await replica(env, scratchFolder()).run();
  expect(requests).toEqual([]);
  const { clock, run } = replica(env);
  for (clock.hours of [0, 0, 1]) await run();
  expect(requests).toHaveLength(8);
});

test("the bot downloads only when told to, waits for no download, and leaves those it stops to the next start", async () => {
  const { env, requests } = await publishers({ treasury: silent, ecb: silent, industries: silent, countries: silent });
  const slack = await standIn();
  for (const [MARKET_DATA, total] of [
    ["", 0],
    ["on", 4],
    ["on", 8],
  ]) {
    const settings = readSettings({ ...slack.env, ...env, MARKET_DATA });
    const { bot, stop } = await startBot(settings, settings.connection);
    expect((await bot.store.market.read()).yields).toEqual({});
    await vi.waitFor(() => expect(requests).toHaveLength(total), 10_000);
    const began = Date.now();
    await stop();
    expect(Date.now() - began).toBeLessThan(4000);
  }
});

test("doctor gives each source's age, contacts it only when downloads are on, and stores nothing", async () => {
  const { env, requests } = await publishers({ industries: status(404), countries: status(503) });
  const { store, url } = replica(env);
  await store.market.write({ yields: { us10y: LAST_GOOD } });
  const off = await examine({ ...env, DATABASE_URL: url });
  expect([off.code, requests]).toEqual([0, []]);
  expect(off.printed).toMatch(/ok +US Treasury yields: us10y 4.70%, of 2025-03-01 \(\S+ days old, stale\)/);
  expect(off.printed).toMatch(/ok +ECB yield: nothing held/);
  const on = await examine({ ...env, DATABASE_URL: url, MARKET_DATA: "on" });
  expect(on.printed).toMatch(/ok +US Treasury yields: .*offers .*us10y 4.75%.*Held: us10y 4.70%/);
  expect(on.printed).toMatch(/skip +Damodaran's countries: .*status 503/);
  expect(on.failures).toEqual([expect.stringMatching(/status 404: check MARKET_INDUSTRIES_URL/)]);
  expect((await store.market.read()).yields).toEqual({ us10y: LAST_GOOD });
});
