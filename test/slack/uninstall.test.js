import { describe, expect, test, vi } from "vitest";
import { slack } from "../support/slack.js";

const UNINSTALLED = { type: "app_uninstalled" };
const REVOKED = { type: "tokens_revoked", tokens: { bot: ["UHURDLE"] } };
const DEAD_TOKEN = { body: { ok: false, error: "account_inactive" } };
const OAUTH = {
  SLACK_BOT_TOKEN: "",
  SLACK_CLIENT_ID: "1.2",
  SLACK_CLIENT_SECRET: "client",
  SLACK_STATE_SECRET: "state",
};

async function inUse(settings) {
  const context = await slack(settings);
  const { store } = context.running.bot;
  const { team } = context.workspace;
  const install = () => store.installations.put(team, "{}");
  if (settings) await install();
  await store.rates.save({ workspace: team, user: "U1", name: "Owner" }, "corporate", "9%");
  const send = (event, secondsAgo) =>
    context.transport("events_api", {
      type: "event_callback",
      team_id: team,
      event_id: `Ev${event.type}${secondsAgo}`,
      event_time: Math.floor(Date.now() / 1000) - secondsAgo,
      event,
    });
  const left = async () => {
    await context.settle();
    return [await store.installations.get(team), ...(await store.rates.list(team))].filter(Boolean).length;
  };
  return { ...context, store, install, send, left };
}

describe("under OAuth", () => {
  test.each([
    [UNINSTALLED, 0],
    [REVOKED, 1],
  ])("%j acts only on an installation from before it", async (event, remaining) => {
    const { send, left } = await inUse(OAUTH);
    await send(event, 300);
    expect(await left()).toBe(2);
    await send(event, 0);
    expect(await left()).toBe(remaining);
  });

  test.each([UNINSTALLED, REVOKED])("%j spares an installation made while it waits for the database", async (event) => {
    const { send, left, store, install } = await inUse(OAUTH);
    const { database } = store;
    const [now, use] = [database.now, database.use.bind(database)];
    const outage = vi.spyOn(database, "use").mockImplementation(() => use(() => Promise.reject(new Error("down"))));
    await send(event, 0);
    await vi.waitUntil(() => outage.mock.calls.length > 2, 10_000);
    // Another replica, a minute later.
    database.now = () => new Date(now().getTime() + 60_000);
    outage.mockImplementationOnce(use);
    await install();
    outage.mockRestore();
    expect(await left()).toBe(2);
  });
});

describe("with one workspace, an uninstall", () => {
  test("deletes nothing while the token works", async () => {
    const { send, left } = await inUse();
    await send(UNINSTALLED, 0);
    expect(await left()).toBe(1);
  });

  test("deletes once Slack says that the token is dead, and not before", async () => {
    const { send, left, fault } = await inUse();
    fault(/auth\.test/, { status: 503, body: "" }, 1);
    fault(/auth\.test/, { body: { ok: false, error: "internal_error" } }, 1);
    const verdicts = fault(/auth\.test/, DEAD_TOKEN);
    await send(UNINSTALLED, 0);
    expect([await left(), verdicts.length]).toEqual([0, 1]);
  });

  test("spares what a replica with a newer token has written since", async () => {
    const { send, left, fault } = await inUse();
    fault(/auth\.test/, DEAD_TOKEN);
    await send(UNINSTALLED, 300);
    expect(await left()).toBe(1);
  });

  test("is not held back by a token that works in another workspace", async () => {
    const { send, left, fault } = await inUse();
    fault(/auth\.test/, { body: { ok: true, team_id: "TOTHER" } });
    await send(UNINSTALLED, 0);
    expect(await left()).toBe(0);
  });
});
