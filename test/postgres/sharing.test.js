import { PostgresDialect } from "kysely";
import pg from "pg";
import { expect, test } from "vitest";
import { MIGRATIONS } from "../../src/store/schema.js";
import { asNewUser, formatOneDatabase, freshDatabase, query, withPath } from "../support/postgres.js";
import { application, EDITOR, makes, openStore, sharingSuite } from "../support/sharing-suite.js";
import { expectFormatOne } from "../support/store-suite.js";

const dialectOf = (connectionString) => new PostgresDialect({ pool: new pg.Pool({ connectionString }) });

sharingSuite({ freshUrl: freshDatabase, formatOneUrl: formatOneDatabase, dialectOf });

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

test("the first release can still start where another schema has Kysely's tables", async () => {
  const url = await formatOneDatabase();
  await query(url, "create schema other; create table other.kysely_migration (name text)");
  await expectFormatOne(url);
  await application(dialectOf(url)).start({ "001-first-tables": MIGRATIONS["001-first-tables"] });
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

test("format 1 opens for a user who may change rows but not tables", async () => {
  const url = await formatOneDatabase();
  await query(url, "revoke create on schema public from public");
  await expectFormatOne(await asNewUser(url, "select, insert, update, delete on all tables in schema public"));
});

test("a user who may use one schema and create no other can set up in it", async () => {
  const url = await freshDatabase();
  await query(url, "create schema hurdle");
  await openStore(await asNewUser(url, "all on schema hurdle"), "hurdle").rates.save(EDITOR, "corporate", "9%");
});
