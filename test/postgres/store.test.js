import { readFileSync } from "node:fs";
import { test } from "vitest";
import { freshDatabase, query } from "../support/postgres.js";
import { expectFormatOne, storeSuite } from "../support/store-suite.js";

storeSuite(freshDatabase);

test("a database of format 1 opens whole", async () => {
  const url = await freshDatabase();
  await query(url, readFileSync(new URL("../store/fixtures/format-1.sql", import.meta.url), "utf8"));
  await expectFormatOne(url);
});
