import { expect, test } from "vitest";
import { examine } from "../support/doctor.js";
import { freePort, pooled } from "../support/pgbouncer.js";
import {
  asNewUser,
  formatOneDatabase,
  formatTwoDatabase,
  freshDatabase,
  query,
  withPath,
} from "../support/postgres.js";

const EVERYTHING =
  "select database_to_xml(true, false, '')::text as rows, array(select nspname::text from pg_namespace)";

test.each([
  [freshDatabase, "", /^ok .* schema public, is not set up yet/],
  [freshDatabase, "hurdle", /^ok .* schema hurdle, is not set up yet/],
  [formatOneDatabase, "", /^ok .* needs a migration \(002-market-data\)/],
  [formatTwoDatabase, "", /^ok .* up to date/],
])("doctor changes nothing: %#", async (makeUrl, DATABASE_SCHEMA, report) => {
  const url = await makeUrl();
  const before = (await query(url, EVERYTHING)).rows;
  for (const DATABASE_URL of [url, await pooled(url, { pool_mode: "transaction" })]) {
    const { database } = await examine({ DATABASE_URL, DATABASE_SCHEMA, RETENTION_DAYS: "0" });
    expect((await query(url, EVERYTHING)).rows).toEqual(before);
    expect(database).toMatch(report);
  }
});

const changed = (url, parts) => Object.assign(new URL(url), parts).href;
const closed = async (url) => changed(url, { port: await freePort() });

test.each([
  ["a wrong password", async (url) => changed(await pooled(url), { password: "wrong" }), /user and password/],
  ["a pooler's unknown database", async (url) => changed(await pooled(url), { pathname: "none" }), /create that/],
  ["a pooler's refusal", async (url) => withPath(await pooled(url), "public"), /parameter: options.*DATABASE_SCHEMA/],
  ["statement pooling", (url) => pooled(url, { pool_mode: "statement" }), /set the pooler's pool_mode/],
  ["a pooler with no server", async (url) => pooled(await closed(url)), /pooler can reach its server/],
  ["no server", closed, /server is running/],
  ["no database", (url) => changed(url, { pathname: "none" }), /create that database/],
  ["no user", (url) => changed(url, { username: "nobody" }), /check the user in/],
  ["no TLS", (url) => `${url}?sslmode=verify-full`, /check sslmode/],
  ["no schema", (url) => withPath(url, "none"), /No schema/],
  ["a standby", (url) => `${url}?options=-c%20default_transaction_read_only=on`, /read-only/],
  ["a reader", (url) => asNewUser(url, "select on all tables in schema public"), /may not read and write analyses/],
  ["a user who cannot migrate", (url) => asNewUser(url, "all on all tables in schema public"), /user who owns/],
])("doctor names %s", async (name, spoil, cause) => {
  const { database } = await examine({ DATABASE_URL: await spoil(await formatOneDatabase()) });
  expect(database).toMatch(/^FAIL/);
  expect(database).toMatch(cause);
  expect(database.includes("password")).toBe(name.includes("password"));
});

test.each([
  ["no rights", []],
  ["the right to read", ["select on all tables in schema public"]],
])("a second Hurdle's user, with %s on the first's tables, is pointed to their own schema", async (_, grants) => {
  const url = await formatOneDatabase();
  const DATABASE_URL = await asNewUser(url, ...grants);
  const { username } = new URL(DATABASE_URL);
  await query(url, `create schema authorization ${username}`);
  const { database } = await examine({ DATABASE_URL });
  expect(database).toMatch(new RegExp(`^FAIL.*DATABASE_SCHEMA=${username}`));
  expect(database).not.toContain("grant");
  expect((await examine({ DATABASE_URL, DATABASE_SCHEMA: username })).database).toMatch(/^ok/);
});

test("a user with no rights and no schema hears of both remedies", async () => {
  const { database } = await examine({ DATABASE_URL: await asNewUser(await formatOneDatabase()) });
  expect(database).toMatch(/^FAIL.*DATABASE_SCHEMA.*grant/);
});
