import { sql } from "kysely";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Database } from "../../src/store/database.js";
import { pooled } from "../support/pgbouncer.js";
import { formatOneDatabase, freshDatabase, query } from "../support/postgres.js";
import { EDITOR, openStore } from "../support/sharing-suite.js";
import { expectFormatOne, storeSuite } from "../support/store-suite.js";

const OTHERS = "from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()";

describe.each(["session", "transaction"])("in %s pooling", (pool_mode) => {
  storeSuite(async () => pooled(await freshDatabase(), { pool_mode }));

  test("format 1 opens whole", async () => {
    await expectFormatOne(await pooled(await formatOneDatabase(), { pool_mode }));
  });

  test("statements have a time limit, alone and in a transaction", async () => {
    const database = new Database({ url: await pooled(await freshDatabase(), { pool_mode }) });
    onTestFinished(() => database.close());
    const limit = async (queries) => (await sql`show statement_timeout`.execute(queries)).rows[0].statement_timeout;
    expect([await database.use(limit), await database.transaction(limit)]).toEqual(["4s", "4s"]);
  });

  test("what stalls is not saved, and what follows is", async () => {
    const url = await freshDatabase();
    const { stashes } = openStore(await pooled(url, { pool_mode }));
    await stashes.get(EDITOR, "none");
    const [{ pid }] = (await query(url, `select pid ${OTHERS}`)).rows;
    process.kill(pid, "SIGSTOP");
    const stalled = stashes.put(EDITOR, "private", "stalled").finally(() => process.kill(pid, "SIGCONT"));
    await expect(stalled).rejects.toMatchObject({ reason: "no_answer" });
    await stashes.put(EDITOR, "private", "later");
    expect((await query(url, "select body from stashes")).rows).toEqual([{ body: "later" }]);
  });
});

test.each([undefined, "session", "transaction"])(
  "a server lost in a commit leaves it unconfirmed (%s)",
  async (pool_mode) => {
    const url = await freshDatabase();
    const store = openStore(pool_mode ? await pooled(url, { pool_mode }) : url);
    await store.check();
    await query(
      url,
      `create function linger() returns trigger language plpgsql as 'begin perform pg_sleep(60); return null; end';
    create constraint trigger linger after insert on rates initially deferred for each row execute function linger()`,
    );
    const saving = store.rates.save(EDITOR, "corporate", "9%").catch(({ reason }) => reason);
    const end = `select pg_terminate_backend(pid) ${OTHERS} and wait_event = 'PgSleep'`;
    await vi.waitUntil(async () => (await query(url, end)).rowCount, 10_000);
    expect(await saving).toBe("commit_unconfirmed");
  },
);

test("Hurdles that take turns on the same servers keep their schemas, and leave no lock or setting behind", async () => {
  const url = await freshDatabase();
  const through = await pooled(url, { pool_mode: "transaction", default_pool_size: 2, server_round_robin: 1 });
  const stores = ["first", "first", "second", "second"].map((schema) => openStore(through, schema));
  await Promise.all(stores.map(({ rates }, index) => rates.save(EDITOR, `rate${index}`, "9%")));
  expect((await query(url, "select name from second.rates order by name")).rows).toEqual([
    { name: "rate2" },
    { name: "rate3" },
  ]);
  const left = `select current_setting('statement_timeout') as timeout, current_schema() as schema,
    (select count(*)::int from pg_locks join pg_database on oid = database
      where locktype = 'advisory' and datname = current_database()) as locks`;
  expect((await query(through, left)).rows).toEqual([{ timeout: "0", schema: "public", locks: 0 }]);
});
