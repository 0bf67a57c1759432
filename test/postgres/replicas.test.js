import { expect, onTestFinished, test, vi } from "vitest";
import { Person } from "../../src/playground/person.js";
import { signedTransport } from "../../src/playground/transport.js";
import { freshDatabase, query } from "../support/postgres.js";
import { start } from "../support/program.js";
import { buttonOf, EXAMPLE, FINANCE, shown, slack, standIn } from "../support/slack.js";

test("two replicas serve one app, and one carries on when the other is killed", async () => {
  const { env, workspace } = await standIn();
  const DATABASE_URL = await freshDatabase();
  const replicas = await Promise.all([1, 2].map(() => start({ ...env, DATABASE_URL, LOG_LEVEL: "warn" })));
  for (const { child } of replicas) onTestFinished(() => child.kill("SIGKILL"));
  const [first, second] = replicas.map(
    ({ url }) => new Person(workspace, "UANALYST", signedTransport(`${url}/slack/events`, workspace.signingSecret)),
  );
  const matching = (pattern) => workspace.messages.filter((message) => pattern.test(shown(message)));
  const arrival = (pattern) => vi.waitUntil(() => matching(pattern)[0], { timeout: 15_000, interval: 5 });
  expect((await query(DATABASE_URL, "select name from hurdle_migration")).rows).toHaveLength(2);

  await first.command(`/npv 1m ${"12345 ".repeat(600)} monthly @9%`, FINANCE);
  const card = await arrival(/Post to channel/);
  await Promise.all([first, second].map((person) => person.press(card, buttonOf(card, "Post to channel"))));
  const mention = {
    type: "app_mention",
    user: "UANALYST",
    channel: FINANCE,
    ts: "1.1",
    text: '<@UHURDLE> "Mentioned" 100 121 @10%',
  };
  await Promise.all([first, second].map((person) => person.event(mention, "Ev1")));
  await arrival(/Mentioned/);
  const posted = await arrival(/12,345.*Posted by/s);

  await first.press(posted, buttonOf(posted, "What if…"));
  await vi.waitUntil(() => workspace.modals.size, 15_000);
  await first.command("/rate save corporate 8.5%", FINANCE);
  await arrival(/Saved `corporate`/);
  replicas[0].child.kill("SIGKILL");
  await replicas[0].exited;

  await second.submit({ rate: "@corporate", audience: "thread" });
  expect((await arrival(/Rate 9% → 8\.5%/)).thread_ts).toBe(posted.ts);
  replicas[1].child.kill("SIGTERM");
  await replicas[1].exited;
  expect([matching(/Mentioned/).length, matching(/Posted by/).length]).toEqual([1, 3]);
  expect(replicas.map(({ output }) => output.trim().split("\n").length)).toEqual([1, 1]);
});

test("the bot outlives a database outage, and then saves again", async () => {
  const DATABASE_URL = await freshDatabase();
  const name = new URL(DATABASE_URL).pathname.slice(1);
  const { analyst } = await slack({ DATABASE_URL });
  const admin = (sql) => query(process.env.TEST_POSTGRES_URL, sql);
  await admin(`alter database ${name} allow_connections false`);
  await admin(`select pg_terminate_backend(pid) from pg_stat_activity where datname = '${name}'`);
  expect((await analyst.command(EXAMPLE)).text).toContain("773,714");
  expect((await analyst.command("/rate save corporate 9%")).text).toContain("nothing was saved");
  await admin(`alter database ${name} allow_connections true`);
  expect((await analyst.command("/rate save corporate 9%")).text).toMatch(/^Saved/);
});
