import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));
/** Each floor may import those below it, as docs/architecture.md says. */
const FLOORS =
  "text finance lexicon request formulas model conventions language reader analysis workbook report offers follow-up sheets memo translator work store market slack playground cli".split(
    " ",
  );
const ALLOWED = {
  ...Object.fromEntries(FLOORS.map((floor, index) => [floor, FLOORS.slice(0, index)])),
  "index.ts": ["finance"],
  finance: [],
  store: ["text", "request"],
  playground: ["slack"],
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
