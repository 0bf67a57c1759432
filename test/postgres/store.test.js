import { expect, onTestFinished, test } from "vitest";
import { Store } from "../../src/store/store.js";
import { freshDatabase, query } from "../support/postgres.js";
import { storeSuite } from "../support/store-suite.js";

storeSuite(freshDatabase);

test("a connection that stalls is dropped, so that what failed is not saved and what follows is", async () => {
  const url = await freshDatabase();
  const store = new Store({ url, retentionDays: 90 });
  onTestFinished(() => store.close());
  await store.check();
  // The store's one backend, on the throwaway server.
  const [{ pid }] = (
    await query(url, "select pid from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()")
  ).rows;
  const keep = (line) =>
    store.analyses.keep({ workspace: "T1", user: "U1" }, { command: "npv", line, title: "", summary: "" }, true);
  process.kill(pid, "SIGSTOP");
  await expect(keep("stalled").finally(() => process.kill(pid, "SIGCONT"))).rejects.toMatchObject({
    reason: "no_answer",
  });
  await keep("later");
  expect((await query(url, "select line from analyses")).rows).toEqual([{ line: "later" }]);
});
