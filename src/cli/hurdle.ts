#!/usr/bin/env node
/** The `hurdle` program. The bot is loaded only when it is asked for, so that a calculation starts quickly. */
import Module, { createRequire } from "node:module";
import { COMMANDS } from "../request/request.js";
import { closestKnownWord, didYouMean } from "../text/spelling.js";

const USAGE = `Usage:
  hurdle npv|irr|rate|dcf WORDS… [--json] [--table] [--file PATH] [--xlsx PATH] [--pdf PATH] [--then TEXT]…
  hurdle workbook [WORDS…] --file PATH [--json] [--pdf PATH] [--then TEXT]…
                      recalculate a workbook's own formulas: price=22, price=20..26, price=?, sensitivity
  hurdle npv help     examples; the same for irr, rate and dcf
  hurdle start        run the bot, or the playground where Slack is not set up
  hurdle doctor       check the settings, Slack, the database, the outside services and published figures
  hurdle market       list the published yields and tables that are held
  hurdle market FILE… load a Treasury or ECB yield file, or Damodaran's wacc.xls or ctryprem.xlsx
  hurdle guide        print the language, for a language model to read
  hurdle mcp          serve Hurdle to an assistant, over MCP on standard input and output
  hurdle --version

Example: hurdle npv 1200000 350000x8 @8.5%`;

const HELP_WORDS = ["help", "--help", "-h"];

/** Each returns the exit code. */
const WITHOUT_ARGUMENTS: Readonly<Record<string, () => Promise<number>>> = {
  start: async () => (await import("./operate.js")).operate("start"),
  doctor: async () => (await import("./operate.js")).operate("doctor"),
  guide: async () => print((await import("../translator/guide.js")).guide()),
  mcp: async () => {
    (await import("./mcp.js")).serveMcp(version());
    return 0;
  },
};

async function main([first = "help", ...rest]: string[]): Promise<number> {
  const name = first.replace(/^\//, "").toLowerCase();
  const command = COMMANDS.find((each) => each === name);
  if (command || (name === "workbook" && !HELP_WORDS.includes(rest[0]))) {
    // Compiling takes longer than answering, so use Node's compile cache. It exists from Node 22.8.
    (Module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
    return (await import("./answer.js")).answer(command ?? "npv", command ? rest : [name, ...rest]);
  }
  if (rest.length === 0 && Object.hasOwn(WITHOUT_ARGUMENTS, name)) return WITHOUT_ARGUMENTS[name]();
  const wantsHelp = HELP_WORDS.includes(rest.at(-1) ?? name);
  if (name === "market" && !wantsHelp) return (await import("./market.js")).market(rest);
  if (name === "--version" || name === "-v") return print(version());
  if (wantsHelp) return print(USAGE);
  const meant = closestKnownWord(name, [...COMMANDS, "workbook", "market", ...Object.keys(WITHOUT_ARGUMENTS)]);
  const cause = Object.hasOwn(WITHOUT_ARGUMENTS, name)
    ? `“${name}” takes no arguments: settings go in .env.`
    : `“${first}” is not a command.${didYouMean(meant)}`;
  console.error(`${cause}\n\n${USAGE}`);
  return 2;
}

function print(text: string): number {
  console.log(text);
  return 0;
}

function version(): string {
  return createRequire(import.meta.url)("../package.json").version;
}

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
process.exitCode = await main(process.argv.slice(2));
