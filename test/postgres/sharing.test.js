import { PostgresDialect } from "kysely";
import pg from "pg";
import { expect, test } from "vitest";
import { MIGRATIONS } from "../../src/store/schema.js";
import {
  asNewUser,
  formatOneDatabase,
  formatTwoDatabase,
  freshDatabase,
  query,
  withPath,
} from "../support/postgres.js";
import { application, EDITOR, makes, openStore, sharingSuite } from "../support/sharing-suite.js";
import { expectFormatOne, expectFormatTwo } from "../support/store-suite.js";

const dialectOf = (connectionString) => new PostgresDialect({ pool: new pg.Pool({ connectionString }) });

sharingSuite({ freshUrl: freshDatabase, formatOneUrl: formatOneDatabase, formatTwoUrl: formatTwoDatabase, dialectOf });

async function elsewhere(url) {
  await query(url, "create schema other");
  return application(dialectOf(withPath(url, "other")));
}

test("an application in another schema can come after Hurdle", async () => {
  const url = await formatOneDatabase();
  await expectFormatOne(url);
  await (await elsewhere(url)).start({ "001-rates": makes("rates") });
  await expectFormatOne(url);
});

test("an application in another schema can come before Hurdle", async () => {
  const url = await freshDatabase();
  await (await elsewhere(url)).start({ "001-rates": makes("rates") });
  await openStore(url).rates.save(EDITOR, "corporate", "9%");
});

test("the first release cannot start even where another schema has Kysely's tables", async () => {
  const url = await formatOneDatabase();
  await query(url, "create schema other; create table other.kysely_migration (name text)");
  await expectFormatOne(url);
  await expect(
    application(dialectOf(url)).start({ "001-first-tables": MIGRATIONS["001-first-tables"] }),
  ).rejects.toThrow(/saved/);
});

test("Hurdles in several schemas keep apart, whether a setting or the URL picks each", async () => {
  const url = await formatOneDatabase();
  await query(url, "create schema second");
  const stores = [openStore(withPath(url, "second")), openStore(url, "Third"), openStore(url, "Third")];
  await Promise.all(stores.map(({ rates }, index) => rates.save(EDITOR, `rate${index}`, "9%")));
  expect(await Promise.all(stores.map(async ({ rates }) => (await rates.list("T1")).length))).toEqual([1, 2, 2]);
  await expectFormatOne(url);
});

test("format 1 is found anywhere on the URL's search path, or by the setting", async () => {
  const url = await formatOneDatabase("finance");
  for (const path of ["public,finance", "finance"]) await expectFormatOne(withPath(url, path));
  await expectFormatOne(url, "finance");
});

test("a user who may change rows but not tables opens format 2, and leaves format 1 whole for its owner", async () => {
  const limited = async (url) => {
    await query(url, "revoke create on schema public from public");
    return asNewUser(url, "select, insert, update, delete on all tables in schema public");
  };
  await expectFormatTwo(await limited(await formatTwoDatabase()));
  const url = await formatOneDatabase();
  await expect(openStore(await limited(url)).check()).rejects.toMatchObject({ reason: "42501" });
  await expectFormatOne(url);
});

test("a user who may use one schema and create no other can set up in it", async () => {
  const url = await freshDatabase();
  await query(url, "create schema hurdle");
  await openStore(await asNewUser(url, "all on schema hurdle"), "hurdle").rates.save(EDITOR, "corporate", "9%");
});
