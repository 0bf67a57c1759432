import { randomBytes } from "node:crypto";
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
