// Runs the built `hurdle` program, in an empty folder and with no settings but those given.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const PROGRAM = fileURLToPath(new URL("../../dist/hurdle.js", import.meta.url));

export const scratchFolder = () => mkdtempSync(join(tmpdir(), "hurdle-"));

export function hurdle(words, { env, ...options } = {}) {
  return spawnSync(process.execPath, [PROGRAM, ...words], {
    encoding: "utf8",
    cwd: tmpdir(),
    env: { ...env },
    maxBuffer: 1e8,
    ...options,
  });
}

export function launch(words, env, cwd = scratchFolder()) {
  const child = spawn(process.execPath, [PROGRAM, ...words], { cwd, env });
  const running = { child, output: "", exited: once(child, "close").then(([code]) => code) };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      running.output += text;
    });
  }
  return running;
}

/** Resolves once the bot or playground says that it is up, with its `url` if it has one. */
export async function start(env, cwd) {
  const running = launch(["start"], { PORT: "0", HOST: "127.0.0.1", ...env }, cwd);
  await Promise.race([
    once(running.child.stdout, "data"),
    running.exited.then(() => Promise.reject(new Error(running.output))),
  ]);
  running.url = /http:\/\/[\d.:]+\d/.exec(running.output)?.[0];
  return running;
}
