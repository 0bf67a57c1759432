// Hurdle beside other applications and other releases of itself, on SQLite and on PostgreSQL alike.
import { Kysely, Migrator, sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { MIGRATIONS } from "../../src/store/schema.js";
import { Store } from "../../src/store/store.js";
import { expectFormatOne, expectFormatTwo } from "./store-suite.js";

export const EDITOR = { workspace: "T1", user: "U1", name: "Owner", isAdmin: false };

export function openStore(url, schema) {
  const store = new Store({ url, schema, retentionDays: 90 });
  onTestFinished(() => store.close());
  return store;
}

export const makes = (table) => ({
  up: (queries) => queries.schema.createTable(table).addColumn("id", "text").execute(),
});

/** Another program on Kysely's defaults. With Hurdle's migrations, it starts just as Hurdle's first release does. */
export function application(dialect) {
  const queries = new Kysely({ dialect });
  onTestFinished(() => queries.destroy());
  return {
    run: async (text) => (await sql.raw(text).execute(queries)).rows,
    start: async (migrations) => {
      const migrator = new Migrator({ db: queries, provider: { getMigrations: async () => migrations } });
      const { error } = await migrator.migrateToLatest();
      if (error) throw error;
    },
  };
}

export function sharingSuite({ freshUrl, formatOneUrl, formatTwoUrl, dialectOf }) {
  const rateNames = async (url) => (await openStore(url).rates.list("T1")).map(({ name }) => name);

  test("a database of format 1 opens whole, and its installation is older than any event", async () => {
    const url = await formatOneUrl();
    await expectFormatOne(url);
    await (await expectFormatOne(url)).forgetWorkspace("T1", new Date(1000));
    expect(await rateNames(url)).toEqual([]);
  });

  test("a database of format 1 takes published figures once it is opened", async () => {
    const { market, rates } = await expectFormatOne(await formatOneUrl());
    expect(await market.read()).toEqual({ today: "2026-12-21", yields: {} });
    await rates.save(EDITOR, "corporate", "capm rf=4% beta=1 erp=5%", { published: "capm rf=us10y beta=1 erp=5%" });
    expect((await rates.list("T1"))[0].published).toBe("capm rf=us10y beta=1 erp=5%");
  });

  test("a database of format 2 opens whole", async () => {
    await expectFormatTwo(await formatTwoUrl());
  });

  test.each(["001-users", "001-first-tables"])("an application that came first with %s keeps working", async (name) => {
    const url = await freshUrl();
    const other = application(dialectOf(url));
    await other.start({ [name]: makes("users") });
    await openStore(url).rates.save(EDITOR, "corporate", "9%");
    await other.start({ [name]: makes("users"), "002-orders": makes("orders") });
    expect(await rateNames(url)).toEqual(["corporate"]);
    expect(await other.run("select name from kysely_migration")).toHaveLength(2);
  });

  test.each([
    ["a new database", freshUrl],
    ["one of format 1", formatOneUrl],
  ])("an application can join Hurdle in %s", async (_, makeUrl) => {
    const url = await makeUrl();
    await openStore(url).rates.save(EDITOR, "corporate", "9%");
    await application(dialectOf(url)).start({ "001-users": makes("users") });
    expect(await rateNames(url)).toEqual(["corporate"]);
  });

  test.each([
    ["rates", "id text"],
    ["claims", "workspace text, key text, expires_at text"],
    ["analyses_by_author", "id text"],
  ])("another application's %s is refused, and nothing is made", async (table, columns) => {
    const url = await freshUrl();
    const other = application(dialectOf(url));
    await other.run(`create table ${table} (${columns})`);
    await expect(openStore(url).deleteExpired()).rejects.toMatchObject({
      reason: "name_taken",
      cause: { message: expect.stringContaining(`already has ${table},`) },
    });
    await other.start({ "001-stashes": makes("stashes") });
    await expect(openStore(url).check()).rejects.toMatchObject({ reason: "name_taken" });
  });

  test("the first release cannot start after an upgrade, and leaves nothing in the way", async () => {
    const url = await formatOneUrl();
    const other = application(dialectOf(url));
    await expectFormatOne(url);
    await expect(other.start({ "001-first-tables": MIGRATIONS["001-first-tables"] })).rejects.toThrow(/saved/);
    await expectFormatOne(url);
    await other.start({ "001-users": makes("users") });
  });

  test("the first release cannot open what this one makes", async () => {
    const url = await freshUrl();
    await openStore(url).check();
    const starting = application(dialectOf(url)).start({ "001-first-tables": MIGRATIONS["001-first-tables"] });
    await expect(starting).rejects.toThrow(/saved/);
  });

  test("a set-up that the first release left half done is finished", async () => {
    const url = await formatOneUrl();
    const other = application(dialectOf(url));
    await other.run("delete from kysely_migration");
    await other.run("drop table default_rates");
    expect(await rateNames(url)).toEqual(["corporate"]);
  });

  test("a later format is made once and whole, and is refused after a downgrade", async () => {
    const url = await formatOneUrl();
    const { up } = makes("later");
    const later = { makes: ["later"], up: (queries) => up(queries).then(() => Promise.reject(new Error("crash"))) };
    MIGRATIONS["999-later"] = later;
    try {
      await expect(openStore(url).check()).rejects.toMatchObject({ cause: { message: "crash" } });
      later.up = up;
      await Promise.all([1, 2, 3].map(() => openStore(url).check()));
    } finally {
      delete MIGRATIONS["999-later"];
    }
    await expect(openStore(url).check()).rejects.toMatchObject({ reason: "newer_format" });
  });
}
