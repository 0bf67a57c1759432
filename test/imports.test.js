import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));
const CORE = ["finance", "language", "analysis", "report"];
/** What each folder may import besides itself, as docs/architecture.md says. */
const ALLOWED = {
  "index.ts": ["finance"],
  finance: [],
  language: ["finance"],
  analysis: CORE.slice(0, 2),
  report: CORE.slice(0, 3),
  offers: CORE,
  sheets: CORE,
  work: [...CORE, "offers", "sheets"],
  store: ["language"],
  slack: [...CORE, "sheets", "work", "store"],
  playground: ["slack"],
  cli: [...CORE, "sheets", "work", "store", "slack", "playground"],
};

test("imports run one way, and finance imports no package", () => {
  const files = readdirSync(SOURCE, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  const imports = files.flatMap((file) =>
    [...readFileSync(join(SOURCE, file), "utf8").matchAll(/(?:\bfrom |import\()"([^" ]+)"/g)].map(([, path]) => ({
      file,
      from: file.split(sep)[0],
      to: path.startsWith(".") ? relative(SOURCE, join(SOURCE, dirname(file), path)).split(sep)[0] : "a package",
    })),
  );
  expect(imports.length).toBeGreaterThan(files.length);
  expect(
    imports.filter(({ from, to }) =>
      to === "a package" ? from === "finance" : to !== from && !ALLOWED[from].includes(to),
    ),
  ).toEqual([]);
});
