import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { describe, expect, onTestFinished, test } from "vitest";
import { MIGRATIONS } from "../../src/store/schema.js";
import { Store } from "../../src/store/store.js";
import { examine } from "../support/doctor.js";
import { launch, scratchFolder } from "../support/program.js";

test("a sound installation passes, with every kind of block shown to Slack", async () => {
  const { code, validated, printed, token } = await examine();
  expect([code, printed]).toEqual([0, expect.stringContaining(`all ${validated.length} samples`)]);
  const sent = JSON.stringify(validated.map(({ given }) => given));
  for (const type of ["image", "data_visualization", "table", "file_input", "conversations_select", "home"])
    expect(sent).toContain(`"type":"${type}"`);
  expect(printed).not.toContain(token);
});

test.each([
  [{ PORT: "many" }, [], /Settings: PORT must be/],
  [{ SLACK_BOT_TOKEN: "", SLACK_SIGNING_SECRET: "", SLACK_API_URL: "" }, [], /Settings: Slack is not set up/],
  [{ SLACK_BOT_TOKEN: "xoxb-wrong" }, [], /refused SLACK_BOT_TOKEN.*OAuth & Permissions/],
  [{ SLACK_APP_TOKEN: "xapp-wrong" }, [], /refused SLACK_APP_TOKEN.*connections:write/],
  [
    {},
    [[/auth\.test/, { headers: { "x-oauth-scopes": "commands,chat:write" }, body: { ok: true } }]],
    /lacks.*files:read.*reinstall/,
  ],
  [{ DATABASE_URL: scratchFolder() }, [], /Database:.*DATABASE_URL/],
  [{}, [[/^\/chart/, { status: 403, body: "" }]], /Charts:.*status 403.*CHARTS=slack/],
  [
    {},
    [
      [
        /validate.*file_input/,
        { body: { ok: false, error: "invalid_blocks", errors: [{ message: "no", pointer: "/blocks/3" }] } },
      ],
    ],
    /project form: invalid_blocks, no, \/blocks\/3/,
  ],
])("%j %j says how to mend it", async (settings, faults, advice) => {
  expect(await examine(settings, ...faults)).toMatchObject({ code: 1, failures: [expect.stringMatching(advice)] });
});

test.each([
  [/auth\.test/, { status: 503, body: "" }, "Bot token and scopes"],
  [/auth\.test/, { body: { ok: false, error: "internal_error" } }, "Bot token and scopes"],
  [/auth\.test/, { headers: { "x-oauth-scopes": "" }, body: { ok: true } }, "Bot token and scopes"],
  ...[408, 429, 500, 503].map((status) => [/^\/chart/, { status, body: "" }, "Charts"]),
  [/^\/chart/, { status: 302, headers: { location: "/chart" }, body: "" }, "Charts"],
  [/blocks\.validate/, { status: 503, body: "" }, "Cards and forms"],
  [/blocks\.validate/, { body: { ok: false, error: "unknown_method" } }, "Cards and forms"],
])("%s answered with %j is not checked, and no failure", async (pattern, reply, name) => {
  const { code, failures, printed } = await examine({}, [pattern, reply]);
  expect([code, failures]).toEqual([0, []]);
  expect(printed).toContain(`skip  ${name}: Not checked.`);
  expect(printed).toContain("No check failed, and 1 could not be made.");
});

describe("doctor leaves SQLite as it is", () => {
  const OAUTH = { SLACK_BOT_TOKEN: "", SLACK_CLIENT_ID: "1.2", SLACK_CLIENT_SECRET: "client" };
  const contents = (folder) =>
    readdirSync(folder, { recursive: true }).map((name) => {
      const path = join(folder, name);
      return [name, statSync(path).isFile() && readFileSync(path, "latin1")];
    });
  const formatOne = (path) => copyFileSync(new URL("../store/fixtures/format-1.db", import.meta.url), path);
  const formatTwo = (path) => copyFileSync(new URL("../store/fixtures/format-2.db", import.meta.url), path);
  const holding = (sql) => (path) => new Database(path).exec(sql);
  const laterFormat = () => {
    MIGRATIONS["999-later"] = { makes: [], up: async () => {} };
    onTestFinished(() => delete MIGRATIONS["999-later"]);
  };

  test.each([
    ["no file", () => {}, /ok .* not set up yet/, (path) => ({ DATABASE_URL: join(path, "deeper/hurdle.db") })],
    ["another application's file", holding("create table users (id)"), /ok .* not set up yet/],
    ["a table in the way", holding("create table Rates (id)"), /FAIL .* already has rates/],
    ["no database", (path) => writeFileSync(path, "words ".repeat(100)), /FAIL .*other kind of file/],
    ["format 1", formatOne, /ok .* needs a migration \(002-market-data\)/],
    ["format 2", formatTwo, /ok .* up to date/],
    ["the right key", formatTwo, /ok .* up to date/, () => ({ ...OAUTH, SLACK_STATE_SECRET: "fixture" })],
    ["a wrong key", formatOne, /FAIL .*installation of T1/, () => ({ ...OAUTH, SLACK_STATE_SECRET: "wrong" })],
    ["an older format", (path) => [formatTwo(path), laterFormat()], /ok .* needs a migration \(999-later\)/],
    ["a log alone", (path) => [formatOne(path), writeFileSync(`${path}-wal`, "")], /skip .* Not checked/],
  ])("with %s", async (_, prepare, report, settings) => {
    const folder = scratchFolder();
    const path = join(folder, "hurdle.db");
    prepare(path);
    const before = contents(folder);
    const { database } = await examine({ DATABASE_URL: path, RETENTION_DAYS: "0", ...settings?.(path) });
    expect(contents(folder)).toEqual(before);
    expect(database).toMatch(report);
  });

  test("beside a running bot that keeps more history", async () => {
    const url = join(scratchFolder(), "hurdle.db");
    const store = new Store({ url, retentionDays: 90 });
    onTestFinished(() => store.close());
    const member = { workspace: "T1", user: "U1" };
    await store.analyses.keep(member, { command: "npv", line: "1 2", title: "", summary: "" }, false);
    const running = launch(["doctor"], { DATABASE_URL: url, RETENTION_DAYS: "0" });
    await running.exited;
    expect(await store.analyses.list(member, false, 5)).toHaveLength(1);
    expect(running.output).toMatch(/ok +Database: .* up to date/);
  });
});
