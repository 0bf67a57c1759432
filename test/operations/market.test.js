import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { heldMarket } from "../../src/cli/market.js";
import { countryFile, EURO, industryFile, TREASURY } from "../market/published.js";
import { hurdle, scratchFolder } from "../support/program.js";

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return { cwd, run: (...words) => hurdle(["market", ...words], { cwd }) };
}

function heldIn(path) {
  vi.stubEnv("DATABASE_URL", path);
  onTestFinished(() => vi.unstubAllEnvs());
  return heldMarket();
}

test("files are loaded into the store that .env names, and listed with their dates", async () => {
  const files = { a: TREASURY, b: EURO, c: industryFile(), d: countryFile() };
  const { cwd, run } = folderWith({ ...files, old: EURO.replaceAll("2025", "2024"), ".env": "DATABASE_URL=own.db" });
  expect(run(...Object.keys(files), "old")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/later figures are held: eur10y\n$/),
  });
  expect(
    run()
      .stdout.replace(/ \(\S+ days old, stale\)/g, "")
      .split("\n"),
  ).toEqual([
    "US Treasury yields: us2y 2.25%, us5y 3.50%, us10y 4.75%, of 2025-03-04; us30y 5.25%, of 2025-03-03",
    "ECB yield: eur10y 3.05% (3.00% continuously compounded), of 2025-03-04",
    "Damodaran's industries: 2 listed (US), of 2025-01-05",
    "Damodaran's countries: 3 listed, and a mature-market premium of 5.00%, of 2025-01-01",
    "",
  ]);
  expect((await heldIn(join(cwd, "own.db"))).yields.us10y.value).toBe(0.0475);
});

test("a regional table is named, and the US one is asked for until it is held", () => {
  const { run } = folderWith({ us: industryFile(), japan: industryFile({ region: "Japan" }) });
  expect(run("japan").stdout).toMatch(/2 listed \(Japan\).*No US table/s);
  run("us");
  expect(run().stdout).toMatch(/2 listed \(US\).*; 2 listed \(Japan\)/);
  expect(run().stdout).not.toContain("No US table");
});

test("listing, a calculation and a bad file make no database", async () => {
  const { cwd, run } = folderWith({ bad: "1,2,3", good: TREASURY });
  expect(run()).toMatchObject({ status: 0, stdout: expect.stringMatching(/nothing held.*MARKET_DATA=on/s) });
  expect(run("good", "bad")).toMatchObject({ status: 2, stderr: expect.stringMatching(/“bad”.*Nothing was loaded/) });
  expect(await heldIn(join(cwd, "data/hurdle.db"))).toBeUndefined();
  expect(readdirSync(cwd)).toEqual(["bad", "good"]);
});

test("a calculation does not migrate format 1", async () => {
  const fixture = new URL("../store/fixtures/format-1.db", import.meta.url);
  const path = join(scratchFolder(), "hurdle.db");
  copyFileSync(fixture, path);
  expect(await heldIn(path)).toBeUndefined();
  expect(readFileSync(path).equals(readFileSync(fixture))).toBe(true);
});

test("a database that cannot be used is reported in a sentence", () => {
  const { run } = folderWith({ good: TREASURY, words: "words ".repeat(100), ".env": "DATABASE_URL=words" });
  const stderr = "The database is not available: `hurdle doctor` says why.\n";
  for (const words of [[], ["good"]]) expect(run(...words)).toMatchObject({ status: 1, stderr });
});
