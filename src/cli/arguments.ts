/** Separates the program's flags from the words of the line. `-1000` is a word and not a flag. */

import { Refusal } from "../request/refusal.js";
import { closestKnownWord, didYouMean } from "../text/spelling.js";
import { quote } from "../text/words.js";

const FLAGS = ["--json", "--table", "--file", "--xlsx", "--pdf", "--then"];

interface Arguments {
  text: string;
  json: boolean;
  table: boolean;
  /** Only a beta takes more than one. */
  files: string[];
  xlsx?: string;
  pdf?: string;
  /** Each `--then`, in order. */
  replies: string[];
}

export function readArguments(given: readonly string[]): Arguments {
  const read: Arguments = { text: "", json: false, table: false, files: [], replies: [] };
  const words: string[] = [];
  const rest = [...given];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, flag, attached] = /^--([a-z-]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (flag !== undefined && flag !== "help") readFlag(read, flag, word, () => attached ?? rest.shift());
    else if (word !== "--") words.push(word);
  }
  // A lone argument is the whole line, with its own quotes intact.
  const quoted = given.length > 1 ? words.map(given[0] === "workbook" ? requoteCell : requote) : words;
  return { ...read, text: quoted.join(" ") };
}

function readFlag(read: Arguments, flag: string, typed: string, takeValue: () => string | undefined): void {
  if (flag === "json" || flag === "table") read[flag] = true;
  else if (flag === "then") read.replies.push(checkedReply(takeValue()));
  else if (flag === "file") read.files.push(checkedPath(flag, takeValue()));
  else if (flag === "xlsx" || flag === "pdf") read[flag] = checkedPath(flag, takeValue(), read[flag]);
  else throw new Refusal("usage", `${quote(typed)} is not a flag.${didYouMean(closestKnownWord(`--${flag}`, FLAGS))}`);
}

function checkedReply(reply: string | undefined): string {
  if (reply?.trim() && !/^--[a-z]/.test(reply)) return reply;
  throw new Refusal("usage", '`--then` takes a follow-up in quotes, as in `--then "at 12%"`.');
}

function checkedPath(flag: string, path: string | undefined, earlier?: string): string {
  if (path && !path.startsWith("--") && !earlier) return path;
  throw new Refusal("usage", `\`--${flag}\` takes one path.`);
}

/** The shell strips the quotes from a title or a name. This puts them back if that is clearly what happened. */
function requote(word: string): string {
  if (!word.includes(" ") || /["“”@%]\S* /.test(word) || /["“”]/.test(word)) return word;
  const option = /^(column|sheet|industry)=(.*)$/i.exec(word);
  if (option) return `${option[1]}="${option[2]}"`;
  if (
    /^\p{L}[\p{L} &'-]*=[^ =]+$/u.test(word) &&
    !/^(?:capm|wacc|build-?up|implied|real|mid|monthly|quarterly) /i.test(word)
  )
    return word.replace(/^[^=]*/, '"$&"');
  return /^\p{Lu}[\p{L} &'-]*$/u.test(word) ? `"${word}"` : word;
}

/** After `workbook`, a name needs no quotes, but the value of one `name=value` may. */
function requoteCell(word: string): string {
  const [, name, value] = /^([^="“”]+)=([^="“”]*\s[^="“”]*)$/.exec(word) ?? [];
  return name && (/^output$/i.test(name) || /^\p{L}[^(]*$/u.test(value)) ? `${name}="${value}"` : word;
}
