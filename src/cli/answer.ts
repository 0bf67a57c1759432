/** `hurdle npv|irr|rate|dcf`. */
import { createReadStream, writeFileSync } from "node:fs";
import { analyse } from "../analysis/analyse.js";
import { asksForHelp } from "../language/parse.js";
import { parseRateAction } from "../language/rate-action.js";
import { Refusal } from "../language/refusal.js";
import type { Command } from "../language/request.js";
import { reportOf, schedulesOf } from "../report/build.js";
import { HELP } from "../report/help.js";
import { jsonOf } from "../report/json.js";
import { periodTable } from "../report/periods.js";
import { alignedRows, textOf } from "../report/text.js";
import { checkFileSize } from "../sheets/source.js";
import { parseQuestion } from "../work/job.js";
import { readArguments } from "./arguments.js";

/** Returns the exit code. */
export async function answer(command: Command, given: readonly string[]): Promise<number> {
  try {
    process.stdout.write(`${await outputOf(command, given)}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { code, message, details } = error;
    if (given.includes("--json"))
      process.stdout.write(
        `${JSON.stringify({ error: { code, message, fix: details.fix, choices: details.choices?.map(({ words }) => words) } })}\n`,
      );
    else process.stderr.write(`${message}\n${details.fix ? `Try: /${command} ${details.fix}\n` : ""}`);
    return 2;
  }
}

async function outputOf(command: Command, given: readonly string[]): Promise<string> {
  const { text, json, table, file, xlsx } = readArguments(given);
  if (asksForHelp(text) || (text === "" && !file && !json)) {
    const { intro, examples, more } = HELP[command];
    return [intro, ...examples.map(({ about, line }) => `${about}\n  hurdle ${command} '${line}'`), more].join("\n\n");
  }
  if (command === "rate" && parseRateAction(text))
    throw new Refusal("slack-only", "Saved rates belong to a workspace, so they are managed in Slack.");

  const result = analyse(
    await parseQuestion({ command, text, table: file === undefined ? undefined : { bytes: await readBytes(file) } }),
  );
  if (xlsx !== undefined) {
    const bytes = await (await import("../sheets/write/index.js")).workbookOf(result);
    try {
      writeFileSync(xlsx, bytes);
    } catch (error) {
      throw fileRefusal(error, "write", xlsx);
    }
  }
  if (json) return JSON.stringify(jsonOf(result));
  const tables = table ? schedulesOf(result).map((schedule) => alignedRows(periodTable(schedule)).join("\n")) : [];
  return [textOf(reportOf(result)), ...tables].join("\n\n");
}

/** `-` is standard input. Reading stops at the size limit. */
async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      checkFileSize(size);
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof Refusal ? error : fileRefusal(error, "read", path);
  }
  return Buffer.concat(chunks);
}

function fileRefusal(error: unknown, verb: string, path: string): Refusal {
  const { code } = error as NodeJS.ErrnoException;
  const cause =
    code === "ENOENT"
      ? "no such file or folder"
      : code === "EISDIR"
        ? "it is a folder"
        : code === "EACCES"
          ? "permission denied"
          : code;
  return new Refusal("bad-file", `Cannot ${verb} “${path}”: ${cause}.`);
}
