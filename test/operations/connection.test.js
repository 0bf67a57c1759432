import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parse } from "yaml";
import { Person } from "../../src/playground/person.js";
import { signedTransport } from "../../src/playground/transport.js";
import { COMMANDS } from "../../src/request/request.js";
import { SCOPES } from "../../src/slack/app/bot.js";
import { Environment, readSettings, SettingsError } from "../../src/slack/app/settings.js";
import { registerListeners } from "../../src/slack/listeners/register.js";
import { launch, scratchFolder, start } from "../support/program.js";
import { EXAMPLE, FINANCE, shown, slack, standIn } from "../support/slack.js";
import { socketStandIn } from "../support/socket.js";

const fileOf = (name) => readFileSync(new URL(`../../${name}`, import.meta.url), "utf8");

async function started(env, cwd) {
  const running = await start(env, cwd);
  onTestFinished(() => running.child.kill("SIGKILL"));
  return running;
}

test("the manifest has exactly what the listeners hear, within Slack's limits", () => {
  const heard = { use: [], shortcut: [], event: [], action: [], view: [] };
  registerListeners(Object.fromEntries(Object.keys(heard).map((kind) => [kind, (name) => heard[kind].push(name)])), {});
  const { display_information, features, oauth_config, settings } = parse(fileOf("manifest.yml"));
  expect(features.slash_commands.map(({ command }) => command)).toEqual(COMMANDS.map((name) => `/${name}`));
  expect(features.shortcuts.map(({ callback_id }) => callback_id)).toEqual(heard.shortcut);
  expect(settings.event_subscriptions.bot_events.map((event) => event.replace(".im", "")).sort()).toEqual(
    heard.event.sort(),
  );
  expect(oauth_config.scopes.bot).toEqual(Object.keys(SCOPES));
  expect(settings).toMatchObject({ socket_mode_enabled: true, interactivity: { is_enabled: true } });
  expect(display_information.description.length).toBeLessThan(140);
  for (const { name } of features.shortcuts) expect(name.length).toBeLessThanOrEqual(24);
});

test("the README's link creates the app from manifest.yml", () => {
  const manifest = fileOf("manifest.yml").replace(/^#.*\n/gm, "");
  const link = `https://api.slack.com/apps?new_app=1&manifest_yaml=${encodeURIComponent(manifest)}`;
  // A failure prints the link to paste in.
  expect(/^\[create-app\]: (.*)$/m.exec(fileOf("README.md"))?.[1]).toBe(link);
  expect(fileOf("README.md")).toMatch(/^1\. \[.+\]\[create-app\]/m);
});

test(".env.example lists every setting, and the one that compose.yml reads", () =>
  expect(fileOf(".env.example").match(/^\w+(?==$)/gm)).toEqual([
    ...Object.keys(Environment.shape),
    "POSTGRES_PASSWORD",
  ]));

describe("starting", () => {
  test("with .env.example as it is serves the playground", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, ".env"), fileOf(".env.example"));
    const { output, url } = await started({}, folder);
    expect(output).toMatch(/No Slack settings.*playground: http:\/\/127\.0\.0\.1/);
    expect(await (await fetch(url)).text()).toContain("Hurdle playground");
  });

  // The program prints any such error alike, as the first case of the next test shows.
  test.each([
    [{ SLACK_SIGNING_SECRET: "" }, /^SLACK_APP_TOKEN is missing/],
    [{ DATABASE_URL: "postgres:/user:password@localhost/x" }, /^DATABASE_URL must be [^@]*$/],
    [{ DATABASE_SCHEMA: "hurdle" }, /^DATABASE_SCHEMA needs a postgres/],
    [{ CHARTS: "pie" }, /^CHARTS must be/],
    [{ DATABASE_URL: "mysql://localhost/x" }, /^DATABASE_URL must be/],
  ])("with %j is refused in one sentence", async (wrong, sentence) => {
    const { env } = await standIn();
    const reading = () => readSettings({ ...env, ...wrong });
    for (const expected of [SettingsError, sentence, /^[^\n]+$/]) expect(reading).toThrow(expected);
  });

  test.each([
    [{ SLACK_BOT_TOKEN: "" }, /^SLACK_BOT_TOKEN is missing/],
    [{ SLACK_BOT_TOKEN: "xoxb-wrong" }, /^Slack refused SLACK_BOT_TOKEN \(invalid_auth\)/],
    [{ SLACK_APP_TOKEN: "xapp-wrong" }, /^Slack refused SLACK_APP_TOKEN/],
    [{ DATABASE_URL: "file:taken.db" }, /^The SQLite file already has claims/],
  ])("with %j gives one sentence and a non-zero exit", async (wrong, sentence) => {
    const folder = scratchFolder();
    new Database(join(folder, "taken.db")).exec("create table claims (policy)");
    const running = launch(["start"], { ...(await standIn()).env, ...wrong }, folder);
    onTestFinished(() => running.child.kill("SIGKILL"));
    expect(await running.exited).toBe(1);
    expect(running.output.trimEnd().split("\n")).toEqual([expect.stringMatching(sentence)]);
  });
});

test("SIGTERM lets work in flight finish", async () => {
  const { env, workspace } = await standIn();
  const running = await started(env);
  const person = new Person(
    workspace,
    "UANALYST",
    signedTransport(`${running.url}/slack/events`, workspace.signingSecret),
  );
  await person.command("/npv 1m 9k..11k x360 monthly @9% trials=300000", FINANCE);
  running.child.kill("SIGTERM");
  expect(await running.exited).toBe(0);
  expect(workspace.messages.filter(({ text }) => text.includes("NPV"))).toHaveLength(1);
});

test("a rate confirmed as saved survives kill -9", async () => {
  const { env, workspace } = await standIn();
  for (const [line, expected] of [
    ["/rate save corporate 9.5%", "Saved"],
    ["/rate corporate", "9.5% a year"],
  ]) {
    const { url, child, exited } = await started(env);
    await new Person(workspace, "UANALYST", signedTransport(`${url}/slack/events`, workspace.signingSecret)).command(
      line,
      FINANCE,
    );
    await vi.waitFor(() => expect(workspace.messages.at(-1)?.text).toContain(expected), {
      timeout: 10_000,
      interval: 1,
    });
    child.kill("SIGKILL");
    await exited;
  }
});

test("Socket Mode works over a real WebSocket, and comes back after it drops during an outage", async () => {
  const context = await socketStandIn();
  const { env, workspace, sockets, transport } = context;
  const person = new Person(workspace, "UANALYST", transport);
  const running = await started(env);
  expect(running.output).toContain("Socket Mode");

  await person.command("/npv", FINANCE);
  await vi.waitFor(() => expect(workspace.modals.size).toBe(1), 10_000);
  expect(await person.submit({ outlay: "1", flows: "2" })).toHaveProperty("rate");
  context.outage = 2;
  context.socket.terminate();
  await once(sockets, "connection");
  await person.command(EXAMPLE, FINANCE);
  await vi.waitFor(
    () => expect(workspace.messages.map(({ text }) => text)).toEqual([expect.stringContaining("773,714")]),
    10_000,
  );
});

test("OAuth installs a workspace, keeps its token encrypted, and forgets it on uninstall", async () => {
  const context = await slack({
    SLACK_BOT_TOKEN: "",
    SLACK_CLIENT_ID: "1.2",
    SLACK_CLIENT_SECRET: "client",
    SLACK_STATE_SECRET: "state",
  });
  const { analyst, workspace, fault, env, running } = context;
  const granted = {
    ok: true,
    app_id: "A1",
    team: { id: workspace.team },
    authed_user: { id: "UADMIN" },
    token_type: "bot",
    scope: "commands",
    access_token: workspace.botToken,
    bot_user_id: "UHURDLE",
  };
  fault(/oauth\.v2\.access/, { body: granted });
  const expectNotInstalled = async () => {
    await analyst.command(EXAMPLE);
    await vi.waitFor(() => expect(workspace.messages.at(-1)?.text).toContain("not installed"), 10_000);
  };
  const uninstall = () => analyst.act(() => analyst.person.event({ type: "app_uninstalled" }, "Ev1"));
  const install = async () => {
    const origin = `http://127.0.0.1:${running.port}`;
    // The redirect leads to Slack, so it is read and not followed.
    const { headers } = await fetch(`${origin}/slack/install`, { redirect: "manual" });
    const query = new URL(headers.get("location")).searchParams;
    expect(query.get("scope")).toBe(Object.keys(SCOPES).join());
    const back = await fetch(`${origin}/slack/oauth_redirect?code=c&state=${query.get("state")}`, {
      redirect: "manual",
      headers: { cookie: headers.get("set-cookie").split(";")[0] },
    });
    expect(back.status).toBe(200);
  };

  await expectNotInstalled();
  await install();
  await analyst.command("/rate save corporate 9%");
  expect((await analyst.say("100 120 @corporate")).text).toContain("at 9%");
  expect(["", "-wal"].map((suffix) => readFileSync(env.DATABASE_URL + suffix, "latin1")).join()).not.toContain(
    workspace.botToken,
  );

  await uninstall();
  await expectNotInstalled();
  await install();
  // Slack's repeat of the event comes after the new installation, and must leave it alone.
  await uninstall();
  expect(shown(await analyst.command("/rate list"))).toContain("No rates");
});
