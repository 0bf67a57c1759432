import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { readSettings } from "../../src/slack/app/settings.js";
import { startBot } from "../../src/slack/app/start.js";
import { EXAMPLE, slack } from "../support/slack.js";
import { socketStandIn } from "../support/socket.js";

const linesOf = (logged, event) =>
  logged
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line))
    .filter((line) => line.event === event);

async function inSocketMode(extra = () => ({})) {
  const context = await socketStandIn();
  const logs = vi.spyOn(console, "error").mockImplementation(() => {});
  const settings = readSettings({ ...context.env, ...extra(context) });
  const running = await startBot(settings, settings.connection);
  onTestFinished(() => running.stop(1).then(() => logs.mockRestore()));
  return Object.assign(context, {
    running,
    health: (path = "/healthz") => fetch(`http://127.0.0.1:${running.port}${path}`),
    lines: (event) => linesOf(logs.mock.calls.join("\n"), event),
  });
}

test("/healthz fails from a drop until Slack greets the next socket, and both are logged", async () => {
  const context = await inSocketMode();
  const { health, lines, sockets } = context;
  expect(await (await health()).json()).toEqual({ ok: true, database: "up", socket: "up" });
  expect((await health("/other")).status).toBe(404);
  context.silent = true;
  context.socket.terminate();
  await vi.waitFor(async () => expect((await health()).status).toBe(503), 3000);
  await once(sockets, "connection");
  expect(await (await health()).json()).toEqual({ ok: false, database: "up", socket: "down" });
  context.greet();
  await vi.waitFor(async () => expect((await health()).status).toBe(200), 3000);
  expect(lines("disconnection")).toMatchObject([{ level: "warn" }]);
  expect(lines("reconnection")).toMatchObject([{ cause: "drop", milliseconds: expect.any(Number) }]);
});

test("/healthz holds through Slack's routine refresh of the socket", async () => {
  const context = await inSocketMode();
  context.silent = true;
  context.socket.send(JSON.stringify({ type: "disconnect", reason: "refresh_requested" }));
  await once(context.sockets, "connection");
  expect((await context.health()).status).toBe(200);
  context.greet();
  await vi.waitFor(() => expect(context.lines("reconnection")).toMatchObject([{ cause: "refresh" }]), 3000);
  await context.running.stop(1);
  expect(context.lines("disconnection")).toEqual([]);
  await expect(context.health()).rejects.toThrow();
});

test("without PORT, Socket Mode opens no port", async () =>
  expect((await inSocketMode(() => ({ PORT: "" }))).running.port).toBeUndefined());

test("a PORT that is taken is logged, and Socket Mode still starts", async () => {
  const { lines } = await inSocketMode(({ workspace }) => ({ PORT: new URL(workspace.origin).port }));
  expect(lines("failure")).toMatchObject([{ codes: "EADDRINUSE" }]);
});

test("each request is one line of its kind, outcome and time, and nothing else", async () => {
  const { analyst, partner, logged, running } = await slack();
  const card = await analyst.command('/npv "Falcon" 987654 350000x8 @8.5%');
  await analyst.press(card, "Post to channel");
  await partner.press(card, "Post to channel");
  await analyst.say("987654 350000x8 @8.5%");
  running.bot.pool = { run: () => Promise.reject(new TypeError("Falcon")), close: async () => {} };
  await analyst.command("/npv 1m 9k..11k x360 monthly @9% trials=300000");
  const common = { time: expect.any(String), event: "request", milliseconds: expect.any(Number) };
  expect(linesOf(logged(), "request")).toEqual([
    { ...common, level: "info", kind: "command", name: "/npv", outcome: "handled" },
    { ...common, level: "info", kind: "action", name: "post", outcome: "handled" },
    { ...common, level: "info", kind: "action", name: "post", outcome: "denied" },
    { ...common, level: "info", kind: "event", name: "message", outcome: "handled" },
    { ...common, level: "error", kind: "command", name: "/npv", outcome: "failed" },
  ]);
  expect(logged()).not.toMatch(/Falcon|987,?654|xoxb/);
});

test("LOG_LEVEL leaves out the lines below it", async () => {
  const { analyst, logged, fault } = await slack({ LOG_LEVEL: "WARN" });
  await analyst.command(EXAMPLE);
  expect(logged()).toBe("");
  fault(/views\.open/, { body: { ok: false, error: "expired_trigger_id" } });
  await analyst.command("/npv");
  expect(linesOf(logged(), "failure")).toHaveLength(1);
  expect(readSettings({ LOG_LEVEL: "loud" })).toMatchObject({
    logLevel: "info",
    ignored: [expect.stringMatching(/^LOG_LEVEL is ignored/)],
  });
});
