import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { SLACK } from "../../src/slack/kit/limits.js";
import { scratchFolder } from "../support/program.js";
import { buttons, EXAMPLE, FINANCE, PRIVATE, shown, slack } from "../support/slack.js";

/** It must run for several seconds, so it has much arithmetic in each period. */
const HEAVY =
  "/npv 1m 9k..11k x2300 +0.1%..0.2% monthly @8%..9% inflation=1%..2% real-flows tax=20%..30% depreciation=straight trials=1m";
const posted = ({ messages }) => messages.filter(({ onlyFor, user }) => !onlyFor && user === "UHURDLE");

describe("when Slack", () => {
  test("answers 429, the card waits its turn and arrives once", async () => {
    const { analyst, fault } = await slack();
    const limited = { status: 429, headers: { "retry-after": "1" }, body: "" };
    fault(/^\/respond/, limited, 1);
    fault(/chat\.postMessage/, limited, 1);
    await analyst.command(EXAMPLE);
    expect(analyst.replies.map(({ text }) => text)).toEqual([expect.stringContaining("773,714")]);
    expect((await analyst.say("100 121 @10%")).text).toContain("Accept");
  });

  test.each([{ status: 500, body: "" }, { body: { ok: false, error: "internal_error" } }])(
    "answers %j to a post, it is not sent again, and the user is told and can retry",
    async (reply) => {
      const { analyst, fault, workspace } = await slack();
      const card = await analyst.command(EXAMPLE);
      const attempts = fault(/in_channel/, reply, 1);
      expect(shown(await analyst.press(card, "Post to channel"))).toContain("did not confirm");
      expect([attempts.length, posted(workspace).length]).toEqual([1, 0]);
      await analyst.press(card, "Post to channel");
      expect(posted(workspace)).toHaveLength(0);
      await sleep(2100);
      await analyst.press(card, "Post to channel");
      expect(posted(workspace)).toHaveLength(1);
    },
  );

  test("cannot take a direct message, the answer goes another way", async () => {
    const { analyst, fault } = await slack();
    fault(/chat\.postMessage/, { body: { ok: false, error: "service_unavailable" } }, 1);
    expect((await analyst.say("100 121 @10%")).text).toContain("Accept");
  });

  test("is still rate-limiting at a shutdown, the card goes another way", async () => {
    const { analyst, fault, running } = await slack();
    fault(/^\/respond/, { status: 429, headers: { "retry-after": "9" }, body: "" });
    expect(
      (await analyst.act(() => analyst.person.command(EXAMPLE, FINANCE).then(() => running.stop(0.2)))).text,
    ).toContain("773,714");
  });

  test("does not answer, nothing is sent twice, and the user is told another way", async () => {
    const { requestMilliseconds } = SLACK;
    SLACK.requestMilliseconds = 500;
    onTestFinished(() => Object.assign(SLACK, { requestMilliseconds }));
    const { analyst, fault } = await slack();
    const attempts = fault(/^\/respond/, () => new Promise(() => {}));
    expect(shown(await analyst.command(EXAMPLE))).toContain("did not confirm");
    expect(attempts).toHaveLength(1);
  });

  test("is slow, the card arrives once", async () => {
    const { analyst, fault } = await slack();
    fault(/^\/respond/, () => sleep(3200));
    await analyst.command(EXAMPLE);
    expect(analyst.replies).toHaveLength(1);
  });

  test("has expired the response URL, the card goes by the next way that is open", async () => {
    const { analyst, fault } = await slack();
    fault(/^\/respond/, { status: 404, body: "expired_url" });
    expect(await analyst.command(EXAMPLE, FINANCE)).toMatchObject({ channel: FINANCE, onlyFor: "UANALYST" });
    expect(await analyst.command(EXAMPLE, PRIVATE)).toMatchObject({
      channel: "DUANALYST",
      text: expect.stringContaining("773,714"),
    });
  });

  test("has expired the trigger, a button offers the form again", async () => {
    const { analyst, fault } = await slack();
    fault(/views\.open/, { body: { ok: false, error: "expired_trigger_id" } }, 1);
    await analyst.press(await analyst.command("/dcf"), "Open the form");
    expect(analyst.modal.title.text).toBe("Value a business");
  });

  test("sends an event again, it is answered once", async () => {
    const { analyst, workspace } = await slack();
    const event = {
      type: "app_mention",
      user: "UANALYST",
      channel: FINANCE,
      ts: "1.1",
      text: "<@UHURDLE> 100 121 @10%",
    };
    for (const _ of [1, 2]) await analyst.act(() => analyst.person.event(event, "Ev1"));
    expect(posted(workspace)).toHaveLength(1);
  });

  test("is not who signed the request, nothing happens", async () => {
    const { running } = await slack();
    const response = await fetch(`http://127.0.0.1:${running.port}/slack/events`, {
      method: "POST",
      body: "command=/npv",
    });
    expect(response.status).toBe(401);
  });
});

describe("with the database down", () => {
  const broken = () => {
    const file = join(scratchFolder(), "not-a-database");
    writeFileSync(file, "This is not a SQLite file, and never was.".repeat(50));
    return slack({ DATABASE_URL: file });
  };

  test("a line that needs nothing from it is answered, and posts once", async () => {
    const { analyst, workspace, running } = await broken();
    const card = await analyst.command(EXAMPLE);
    for (const _ of [1, 2]) await analyst.press(card, "Post to channel");
    expect(posted(workspace)).toHaveLength(1);
    await analyst.command("/npv");
    expect((await analyst.submit({ outlay: "100", flows: "121", rate: "10%" })).text).toContain("Accept");
    expect(await (await fetch(`http://127.0.0.1:${running.port}/healthz`)).json()).toEqual({
      ok: true,
      database: "down",
    });
  });

  test("one that does says that nothing was saved", async () => {
    const { analyst } = await broken();
    for (const line of ["/rate save corporate 9%", "/npv 100 121 @corporate"])
      expect(shown(await analyst.command(line))).toMatch(/database is down.*nothing was saved/);
    const long = await analyst.command(`/npv 1m ${"12345 ".repeat(300)} monthly @9%`);
    expect([buttons(long), shown(long)]).toEqual([[], expect.stringMatching(/Accept.*nothing was saved/s)]);
    expect(shown(await analyst.openHome())).toContain("database is down");
  });
});

describe("heavy work", () => {
  /** The real worker, but for lines that hold `words`, where it runs that `source` in place of the job. */
  function replaceWork({ bot }, words, source) {
    const filename = join(scratchFolder(), "worker.mjs");
    const real = new URL("../../dist/worker.js", import.meta.url);
    writeFileSync(
      filename,
      `import work from "${real}"; export default (job) => (job.text.includes("${words}") ? ${source} : work(job));`,
    );
    bot.pool.options.filename = filename;
  }

  test("says that it has started, delays nobody, and past the queue's bound is busy", async () => {
    const { analyst, manager, workspace, running } = await slack({ WORK_QUEUE: "1" });
    running.bot.pool.options.threads = 1;
    // It holds its thread as the work would, without taking a core from the other tests.
    replaceWork(running, "trials=", "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)");
    const textsOf = (user) =>
      workspace.messages
        .filter(({ onlyFor }) => onlyFor === user)
        .map(({ text }) => text)
        .join("\n");
    for (const _ of [1, 2, 3]) await analyst.person.command(HEAVY, FINANCE);
    for (const line of [EXAMPLE, "/npv 1.2m 150k..350k x8 @8.5%"]) await manager.person.command(line, FINANCE);
    await vi.waitFor(() => expect(textsOf("UMANAGER")).toMatch(/773,714.*Chance of a loss/s), 30_000);
    await vi.waitFor(() => expect(textsOf("UANALYST").match(/started working/g)).toHaveLength(2), 30_000);
    expect(textsOf("UANALYST").match(/busy/g)).toHaveLength(1);
    expect(textsOf("UANALYST")).not.toContain("NPV");
  });

  test("is stopped at the deadline, and at a shutdown, and the user is told", async () => {
    const { analyst, running } = await slack({ WORK_DEADLINE_SECONDS: "1" });
    expect(shown(await analyst.command(HEAVY))).toContain("stopped at the limit");
    expect(
      shown(await analyst.act(() => analyst.person.command(HEAVY, FINANCE).then(() => running.stop(0.1)))),
    ).toContain("restarting");
  });

  test("whose worker dies is reported, and the next job gets a new one", async () => {
    const { analyst, running } = await slack({ WORK_QUEUE: "8" });
    replaceWork(running, "666", "process.exit(1)");
    expect(shown(await analyst.command("/npv 666 100..200 x8 @5%"))).toContain("Something went wrong");
    expect(shown(await analyst.command("/npv 500 100..200 x8 @5%"))).toContain("100,000 trials");
  });
});

test("logs hold no amounts, titles or tokens", async () => {
  const { analyst, fault, logged, workspace, running } = await slack();
  const echo = ({ given }) => ({
    body: {
      ok: false,
      error: "invalid_blocks",
      response_metadata: { messages: [`[ERROR] bad ${JSON.stringify(given)}`] },
    },
  });
  fault(/respond|chat\./, echo);
  await analyst.command('/npv "Falcon" 987654 350000x8 @8.5%');
  running.bot.pool.run = () => Promise.reject(new TypeError(`Falcon 987654 ${workspace.botToken}`));
  await analyst.command(EXAMPLE);
  expect(logged()).toMatch(/invalid_blocks.*TypeError/s);
  expect(logged()).not.toMatch(/Falcon|987,?654|xoxb/);
});
