// Uses the package that is installed in the current folder: its program, its memo, its MCP server, its library, its playground, its workers and its SQLite store.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const PROGRAM = "node_modules/.bin/hurdle";
const env = { PATH: process.env.PATH, PORT: "0" };
const run = (program, ...words) => execFileSync(program, words, { encoding: "utf8", env });

assert.match(run(PROGRAM, "npv", "1200000", "350000x8", "@8.5%", "--xlsx", "model.xlsx"), /773,714\.04/);
assert.match(run(PROGRAM, "npv", "@8.5%", "--file", "model.xlsx"), /773,714\.04/);
run(PROGRAM, "npv", "1200000", "350000x8", "@8.5%", "--pdf", "memo.pdf");
assert.match(readFileSync("memo.pdf", "latin1"), /^%PDF-.*\/Subtype \/Image.*%%EOF/s);
assert.match(run(PROGRAM, "irr", "100", "(55*2)"), /10\.00%/);
assert.match(run(PROGRAM, "guide"), /`tax=25%`: Tax rate/);
const mcp = spawn(PROGRAM, ["mcp"], { env, stdio: ["pipe", "pipe", "inherit"] });
const params = { protocolVersion: "2025-06-18", capabilities: {}, clientInfo: { name: "check", version: "1" } };
mcp.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params })}\n`);
assert.equal(JSON.parse((await once(mcp.stdout, "data"))[0]).result.serverInfo.name, "hurdle");
mcp.stdin.end();
assert.equal(
  run(
    process.execPath,
    "--input-type=module",
    "-e",
    'import { npv } from "hurdle-slack"; console.log(npv(1, [-1, 4]))',
  ),
  "1\n",
);
assert.ok(existsSync("node_modules/hurdle-slack/dist/types/index.d.ts"));

const playground = spawn(PROGRAM, ["start"], { env, stdio: ["ignore", "pipe", "inherit"] });
const exited = once(playground, "exit");
try {
  const [url] = /http:\S+/.exec((await once(playground.stdout, "data"))[0]);
  for (const path of ["/", "/page.js", "/page.css"]) assert.equal((await fetch(url + path)).status, 200);
  for (const text of ["/npv 1.2m 150k..350k x8 @8.5%", "/rate save corporate 9%"]) {
    const body = JSON.stringify({ user: "UANALYST", action: "send", channel: "CFINANCE", text });
    await fetch(`${url}/act`, { method: "POST", headers: { "content-type": "application/json" }, body });
  }
  let state = "";
  for (let tries = 0; tries < 100 && !/100,000 trials/.test(state); tries++) {
    await sleep(200);
    state = await (await fetch(`${url}/state?user=UANALYST`)).text();
  }
  assert.match(state, /100,000 trials/);
  assert.match(state, /Saved `corporate`/);
} finally {
  playground.kill();
}
assert.deepEqual(await exited, [0, null]);
assert.match(readFileSync("data/playground.db", "latin1"), /^SQLite format 3.*corporate/s);
assert.match(run(PROGRAM, "market"), /nothing held/);
