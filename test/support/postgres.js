import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import pg from "pg";

export async function query(connectionString, sql) {
  const client = new pg.Client({ connectionString });
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

/** An empty database, on the throwaway server that `npm run test:postgres` starts. */
export async function freshDatabase() {
  if (!process.env.TEST_POSTGRES_URL) throw new Error("Run these with `npm run test:postgres`, which starts a server.");
  const url = new URL(process.env.TEST_POSTGRES_URL);
  const name = `hurdle_${randomBytes(6).toString("hex")}`;
  await query(url.href, `create database ${name}`);
  url.pathname = name;
  return url.href;
}

export const formatOneDatabase = (schema) => restored("format-1.sql", schema);
export const formatTwoDatabase = (schema) => restored("format-2.sql", schema);

async function restored(fixture, schema = "public") {
  const url = await freshDatabase();
  const dump = readFileSync(new URL(`../store/fixtures/${fixture}`, import.meta.url), "utf8");
  await query(url, `create schema if not exists ${schema}; ${dump.replaceAll("public.", `${schema}.`)}`);
  return url;
}

export const withPath = (url, path) => `${url}?options=${encodeURIComponent(`-c search_path=${path}`)}`;

/** The URL for a new user, who has only `grants`. */
export async function asNewUser(url, ...grants) {
  const address = new URL(url);
  address.username = `user_${randomBytes(6).toString("hex")}`;
  await query(url, `create user ${address.username}`);
  for (const grant of grants) await query(url, `grant ${grant} to ${address.username}`);
  return address.href;
}
