import { execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import { describe, expect, onTestFinished, test } from "vitest";
import { Database } from "../../src/store/database.js";
import { examine } from "../support/doctor.js";
import { pooled } from "../support/pgbouncer.js";
import { freshDatabase } from "../support/postgres.js";
import { scratchFolder } from "../support/program.js";

async function rowOf(url, statement = "select 1 as one") {
  const database = new Database({ url });
  onTestFinished(() => database.close());
  return (await database.use((queries) => sql.raw(statement).execute(queries))).rows[0];
}

/** A database behind a PgBouncer that takes only TLS, with a self-signed certificate for `name`. */
async function selfSigned(name = "IP:127.0.0.1") {
  const folder = scratchFolder();
  const [key, certificate] = ["key.pem", "certificate.pem"].map((file) => join(folder, file));
  const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=made-up -addext subjectAltName=${name}`.split(" ");
  execFileSync("openssl", [...request, "-keyout", key, "-out", certificate], { stdio: "pipe" });
  for (const path of [folder, key]) chmodSync(path, 0o755);
  const url = await pooled(await freshDatabase(), {
    client_tls_sslmode: "require",
    client_tls_key_file: key,
    client_tls_cert_file: certificate,
  });
  return { url, certificate };
}

async function expectRefused(url, words) {
  await expect(rowOf(url)).rejects.toMatchObject({ cause: { message: expect.stringMatching(words) } });
  const { database } = await examine({ DATABASE_URL: url });
  expect(database).toMatch(/^FAIL/);
  expect(database).toMatch(words);
}

const expectOpens = async (url) => expect(await rowOf(url)).toEqual({ one: 1 });

describe("TLS is refused with words that mend it", () => {
  test.each(["prefer", "require", "verify-full"])("a self-signed certificate under %s", async (mode) => {
    const { url, certificate } = await selfSigned();
    await expectRefused(`${url}?sslmode=${mode}`, /self-signed.*`sslrootcert=FILE`.*require&uselibpqcompat=true/);
    await expectOpens(`${url}?sslmode=${mode}&sslrootcert=${certificate}`);
    await expectOpens(`${url}?sslmode=require&uselibpqcompat=true`);
  });

  test("a certificate for another host", async () => {
    const { url, certificate } = await selfSigned("DNS:other.invalid");
    await expectRefused(`${url}?sslmode=require&sslrootcert=${certificate}`, /another host.*verify-ca&uselibpqcompat/);
    await expectOpens(`${url}?sslmode=verify-ca&uselibpqcompat=true&sslrootcert=${certificate}`);
  });

  test.each(["prefer", "require", "prefer&uselibpqcompat=true"])("no TLS under %s", async (mode) => {
    const url = await freshDatabase();
    await expectRefused(`${url}?sslmode=${mode}`, /offers no TLS.*`sslmode=disable`/);
    await expectOpens(`${url}?sslmode=disable`);
  });

  test.each([
    ["system", /sslrootcert=system.*`sslmode=verify-full`/],
    ["missing.pem", /sslrootcert.* is missing/],
  ])("sslrootcert=%s", async (file, words) => expectRefused(`${await freshDatabase()}?sslrootcert=${file}`, words));
});

describe("a URL's own statement_timeout", () => {
  const SHOW = "select current_setting('statement_timeout') as shown";

  test.each([
    ["sslmode=disable", "4s"],
    ["statement_timeout=250", "250ms"],
    ["statement_timeout=30s&sslmode=disable", "30s"],
    ["sslmode=disable&statement_timeout=2min", "2min"],
    ["statement_timeout=2147483647", "2147483647ms"],
    ["options=-c%20statement_timeout%3D1.5min", "90s"],
    ["options=--statement-timeout%3D0", "0"],
  ])("%s is %s", async (parameters, shown) => {
    expect(await rowOf(`${await freshDatabase()}?${parameters}`, SHOW)).toEqual({ shown });
  });

  test("is waited for", async () => {
    const url = await freshDatabase();
    const slow = ["statement_timeout=20000", "statement_timeout=0", "options=-c%20statement_timeout%3D20s"].map(
      (parameters) => rowOf(`${url}?${parameters}`, "select 1 as one from pg_sleep(5.5)"),
    );
    expect(await Promise.all(slow)).toEqual(Array(3).fill({ one: 1 }));
  });

  test("still ends a statement", async () => {
    const slow = rowOf(`${await freshDatabase()}?statement_timeout=1s`, "select pg_sleep(3)");
    await expect(slow).rejects.toMatchObject({ reason: "57014" });
  });

  test("passes a pooler", async () => {
    expect(await rowOf(`${await pooled(await freshDatabase())}?statement_timeout=9000`, SHOW)).toEqual({ shown: "9s" });
  });
});
