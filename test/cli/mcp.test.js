import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { afterAll, beforeAll, expect, test } from "vitest";
import { annuity } from "../support/answers.js";
import { brewery, breweryFile } from "../support/brewery.js";
import { PROGRAM, scratchFolder } from "../support/program.js";

const client = new Client({ name: "test", version: "1" });
const outside = scratchFolder();
const folder = join(outside, "plans");
const appraise = (given) => client.callTool({ name: "appraise", arguments: given });
// biome-ignore lint/suspicious/noThenProperty: the tool's argument has that name.
const followedBy = (replies) => ({ then: replies });

beforeAll(async () => {
  for (const each of [folder, `${folder}-private`, join(folder, "folder.csv")]) mkdirSync(each);
  for (const path of ["plan.csv", ".env", "../secret.csv", "../plans-private/secret.csv"])
    writeFileSync(join(folder, path), path === ".env" ? "" : "Year,Flow\n0,-100\n1,121\n");
  writeFileSync(join(folder, "model.xlsx"), breweryFile());
  symlinkSync(join(outside, "secret.csv"), join(folder, "link.csv"));
  symlinkSync(join(folder, ".env"), join(folder, "settings.txt"));
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [PROGRAM, "mcp"], cwd: folder }));
});
afterAll(() => client.close());

test("it has two read-only tools, and one of them is the guide", async () => {
  const { tools } = await client.listTools();
  expect(tools.map(({ name, annotations }) => [name, annotations.readOnlyHint])).toEqual([
    ["guide", true],
    ["appraise", true],
  ]);
  expect((await client.callTool({ name: "guide", arguments: {} })).content[0].text).toContain("Never supply");
  expect((await appraise({ line: "/npv help" })).content[0].text).toContain("Never supply");
});

test("a line gives the card's text and the JSON", async () => {
  const { content, structuredContent } = await appraise({ line: "/npv 1.2m 350k x8 @8.5%" });
  expect(content[0].text).toContain("Accept: it adds 773,714");
  expect(structuredContent.npv).toBeCloseTo(350e3 * annuity(0.085, 8) - 1.2e6, 6);
});

test("it takes a table, a workbook and follow-ups", async () => {
  const table = await appraise({ line: "@10%", file: join(folder, "plan.csv"), ...followedBy(["at 0%", "why?"]) });
  expect(table.structuredContent.npv).toBeCloseTo(21, 9);
  const live = await appraise({ line: "workbook", file: "model.xlsx", ...followedBy("what if price is 22?") });
  expect(live.structuredContent.output.value).toBeCloseTo(brewery({ price: 22 }).npv, 4);
});

test("a refusal is a tool error, with its offers", async () => {
  const { isError, content, structuredContent } = await appraise({ line: "1.2m 350k x8 @8.5% sensitivty" });
  expect([isError, structuredContent.error.offers[0].line]).toEqual([true, "1.2m 350k x8 @8.5% sensitivity"]);
  expect(content[0].text).toContain("Try: /npv 1.2m 350k x8 @8.5% sensitivity");
  expect((await appraise({ line: "/rate save corporate 9%" })).structuredContent.error.code).toBe("slack-only");
});

test.each([
  "../secret.csv",
  join(outside, "secret.csv"),
  "../plans-private/secret.csv",
  "link.csv",
  ".env",
  "settings.txt",
  "folder.csv",
  "missing.csv",
  "-",
])("it does not open %s", async (file) => {
  const { isError, content } = await appraise({ line: "@10%", file });
  expect([isError, content[0].text]).toEqual([true, expect.stringContaining("under the folder")]);
});
