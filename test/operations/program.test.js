import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectClose } from "../support/answers.js";
import { hurdle, scratchFolder } from "../support/program.js";

const jsonOf = (words, options) => JSON.parse(hurdle([...words, "--json"], options).stdout);

test("it answers as the slash command does, and -1000 is a word", () => {
  expect(hurdle(["npv", "1200000", "350000x8", "@8.5%", "--table"])).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/^Accept: it adds 773,714.*322,581/s),
  });
  expectClose(jsonOf(["npv", "-1000", "(1000+210)", "@10%"]), {
    line: "1000 1210 @10%",
    npv: 100,
    flows: [{ time: 0 }, { time: 1, amount: 1210, factor: 1 / 1.1, presentValue: 1100 }],
    notes: [],
  });
});

test("quotes that the shell took off a title or a name go back on", () => {
  expect(jsonOf(["npv", "New CNC line", "100", "120", "@5%"]).title).toBe("New CNC line");
  expect(jsonOf(["rate", "buildup", "rf=3%", "new product=4%"]).line).toBe('buildup rf=3% "new product"=4%');
  expect(jsonOf(["npv", "100 120 @5%"]).line).toBe("100 120 @5%");
});

test.each([
  [["npv", "100", "120"], /no discount rate/],
  [["npv", "100", "120", "@5%", "--jsn"], /`--json`/],
  [["npv", "@5%", "--file", "absent.csv"], /absent\.csv.*no such file/],
  [["npv", "100", "120", "@5%", "--xlsx", "absent/out.xlsx"], /Cannot write/],
  [["rate", "save", "corporate", "9%"], /Slack/],
])("a refusal exits 2: %j", (words, message) => {
  expect(hurdle(words)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  const asJson = hurdle([...words, "--json"]);
  expect([asJson.status, JSON.parse(asJson.stdout).error]).toMatchObject([
    2,
    { code: expect.any(String), message: expect.stringMatching(message) },
  ]);
});

test("each --then follows up the last, and a question adds its answer", () => {
  const line = ["npv", "1000", "600", "600", "@10%"];
  const result = jsonOf([...line, "--then", "costs 10% more", "--then=at 0%", "--then", "why?"]);
  expect(result).toMatchObject({
    npv: 100,
    changes: [
      { name: "outlay", from: 1000, to: 1100 },
      { name: "rate", from: 0.1, to: 0 },
    ],
    answer: expect.stringContaining("worth 1,200 today, against 1,100"),
  });
  expect(hurdle([...line, "--then", "what about 12%"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Which input"),
  });
});

test("an unknown command gets the usage", () =>
  expect(hurdle(["nvp"])).toMatchObject({ status: 2, stderr: expect.stringMatching(/`npv`.*Usage/s) }));

test("dates go out to a workbook and back the same in any time zone", () => {
  const cwd = scratchFolder();
  const line = "2026-03-28:-100 2026-11-02:120 @5%";
  hurdle(["npv", line, "--xlsx", "out.xlsx"], { cwd, env: { TZ: "Pacific/Kiritimati" } });
  expect(jsonOf(["npv", "@5%", "--file=out.xlsx"], { cwd, env: { TZ: "America/Los_Angeles" } }).line).toBe(line);
  expect(jsonOf(["irr", "--file", "-"], { input: "100\n120\n" }).line).toBe("100 120");
});

test("the library exports four functions, loads nothing else, and reads local dates as their own day", () => {
  // Copied away from node_modules, it could not load Bolt or mathjs if it tried.
  const folder = scratchFolder();
  copyFileSync(new URL("../../dist/index.js", import.meta.url), join(folder, "library.mjs"));
  const script = `import * as library from "./library.mjs";
    console.log(JSON.stringify([Object.keys(library), library.xnpv(0.1, [{ date: "2026-01-01", amount: 0 }, { date: new Date(2027, 0, 1), amount: 110 }])]));`;
  writeFileSync(join(folder, "use.mjs"), script);
  const printed = execFileSync(process.execPath, ["use.mjs"], { cwd: folder, env: { TZ: "Asia/Tokyo" } });
  expectClose(JSON.parse(printed), [["irrs", "npv", "xirrs", "xnpv"], 100]);
});

test("the build holds no bytecode, which another patch release of Node would accept and then crash on", () => {
  const built = readdirSync(new URL("../../dist", import.meta.url), { recursive: true });
  expect(built.filter((path) => /\.(?!(?:js|ts|css|html)$)[^./]+$/.test(path))).toEqual([]);
});
