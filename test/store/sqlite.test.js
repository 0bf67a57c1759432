import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { SqliteDialect } from "kysely";
import Database from "libsql";
import { expect, test } from "vitest";
import { Store } from "../../src/store/store.js";
import { scratchFolder } from "../support/program.js";
import { sharingSuite } from "../support/sharing-suite.js";
import { storeSuite } from "../support/store-suite.js";

const freshPath = () => join(scratchFolder(), "hurdle.db");

function copyOf(fixture) {
  const path = freshPath();
  copyFileSync(new URL(`fixtures/${fixture}`, import.meta.url), path);
  return `file:${path}`;
}

storeSuite(freshPath);

sharingSuite({
  freshUrl: freshPath,
  formatOneUrl: () => copyOf("format-1.db"),
  formatTwoUrl: () => copyOf("format-2.db"),
  dialectOf: (url) => new SqliteDialect({ database: new Database(url.replace("file:", "")) }),
});

test("a lock held by another process is waited out, and later writes are still committed", async () => {
  const url = freshPath();
  const store = new Store({ url, retentionDays: 90 });
  const member = { workspace: "T1", user: "U1" };
  const analysis = (line) => ({ command: "npv", line, title: "", summary: "" });
  await store.check();
  const other = new Database(url);
  other.exec("BEGIN IMMEDIATE");
  await expect(store.stashes.put(member, "private", "too early")).rejects.toThrow("The database failed");
  const waiting = store.analyses.keep(member, analysis("a"), false);
  setTimeout(() => other.exec("COMMIT"), 200);
  await waiting;
  await store.analyses.keep(member, analysis("b"), true);
  expect(other.prepare("select line from analyses order by line").pluck().all()).toEqual(["a", "b"]);
});
