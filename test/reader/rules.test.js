import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { parse } from "../../src/language/parse/parse.js";
import { print } from "../../src/language/print/print.js";
import { readSentence } from "../../src/reader/read-sentence.js";
import { split } from "../support/answers.js";
import { EXAMPLES } from "./rule-examples.js";

const withCommand = (text) => split(text.startsWith("/") ? text : `/npv ${text}`);
const rulesOf = (text) => readSentence(...withCommand(text)).trace.map(({ rule }) => rule);
const canonical = (line) => {
  const { request } = parse(...withCommand(line));
  return `/${request.command} ${print(request)}`;
};

describe.each(Object.entries(EXAMPLES))("%s", (rule, [said, meant, against]) => {
  test(`claims words in: ${said}`, () => {
    expect(rulesOf(said)).toContain(rule);
    if (meant) expect(canonical(readSentence(...withCommand(said)).line)).toBe(canonical(meant));
  });
  test(`leaves alone: ${against}`, () => expect(rulesOf(against)).not.toContain(rule));
});

test("every rule has its examples", async () => {
  const folder = new URL("../../build/reader/", import.meta.url);
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".js"));
  const modules = await Promise.all(files.map((file) => import(fileURLToPath(new URL(file, folder)))));
  const tables = modules.flatMap((module) =>
    Object.entries(module).flatMap(([name, table]) => (/_(?:RULES|PHRASES)$/.test(name) ? [table] : [])),
  );
  const rules = tables.flatMap(Object.keys);
  expect(rules.length).toBeGreaterThan(100);
  expect(rules.filter((rule) => !Object.hasOwn(EXAMPLES, rule))).toEqual([]);
});

test("the trace says which rule claimed which word", () => {
  const said = "kiln 100k, saves 40k a year for 4 years";
  const { trace } = readSentence("npv", said);
  const rulesFor = (words) =>
    trace.filter(({ start, end }) => said.slice(start, end) === words).map(({ rule }) => rule);
  expect(rulesFor("kiln")).toEqual(["a neutral noun"]);
  expect(rulesFor("a year")).toEqual(["how often", "a frequency beside its amount"]);
  expect(rulesFor("100k")).toContain("the outlay comes first");
});
