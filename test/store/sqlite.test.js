import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { scratchFolder } from "../support/program.js";
import { expectFormatOne, storeSuite } from "../support/store-suite.js";

const freshPath = () => join(scratchFolder(), "hurdle.db");

storeSuite(freshPath);

test("a database of format 1 opens whole", () => {
  const path = freshPath();
  copyFileSync(new URL("fixtures/format-1.db", import.meta.url), path);
  return expectFormatOne(`file:${path}`);
});
