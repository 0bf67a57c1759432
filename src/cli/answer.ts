/** `hurdle npv|irr|rate|dcf|workbook`. What a plain line does not need loads on demand, so that it starts quickly. */
import { asksForHelp } from "../language/parse/parse.js";
import { commandToRun } from "../language/scan/text.js";
import { HELP } from "../report/help.js";
import { refusalJson } from "../report/json.js";
import { refusalText } from "../report/text.js";
import { Refusal } from "../request/refusal.js";
import type { Command } from "../request/request.js";
import { appraise } from "./appraise.js";
import { readArguments } from "./arguments.js";

/** Returns the exit code. */
export async function answer(command: Command, given: readonly string[]): Promise<number> {
  try {
    process.stdout.write(`${await outputFor(command, given)}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (given.includes("--json")) process.stdout.write(`${JSON.stringify(refusalJson(error.data))}\n`);
    else process.stderr.write(`${refusalText(error.data, commandToRun(command, given.join(" ")))}\n`);
    return 2;
  }
}

async function outputFor(command: Command, given: readonly string[]): Promise<string> {
  const { text, json, table, files: paths, xlsx, pdf, replies } = readArguments(given);
  if (asksForHelp(text) || (text === "" && paths.length === 0 && !json)) return helpText(command);

  const files = paths.length > 0 ? await (await import("./files.js")).readFiles(paths) : [];
  const memo = pdf === undefined ? undefined : await (await import("./memo.js")).coverFor(files.at(0));
  const extra = { printed: { withTables: table }, workbook: xlsx !== undefined, memo };
  const translator = async () => (await import("./translator.js")).localTranslator();
  const answer = await appraise({ command, text, files, replies, extra }, translator);

  if (pdf && answer.memo) (await import("./files.js")).writeBytes(pdf, answer.memo);
  if (xlsx && answer.workbook) (await import("./files.js")).writeBytes(xlsx, answer.workbook);
  return json ? JSON.stringify(answer.printed?.json) : (answer.printed?.text ?? "");
}

function helpText(command: Command): string {
  const { intro, examples, more } = HELP[command];
  return [intro, ...examples.map(({ about, line }) => `${about}\n  hurdle ${command} '${line}'`), more].join("\n\n");
}
