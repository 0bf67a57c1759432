/** Undoes what Slack and keyboards do to text, before it is read. */

import { LITERAL, marksFor } from "../../lexicon/digits.js";
import { COMMANDS, type Command } from "../../request/request.js";
import { markArguments } from "./arguments.js";
import type { Cursor } from "./cursor.js";

const QUOTES = '"“”„‟«»';
const QUOTED = new RegExp(
  `(?<!\\\\)[${QUOTES}][^${QUOTES}\\\\]*(?:\\\\.[^${QUOTES}\\\\]*)*[${QUOTES}]|(?<=^|[\\s=])['‘’][^\\n${QUOTES}]{1,200}?['’](?=$|[\\s=])`,
  "gs",
);
const LITERALS = new RegExp(LITERAL, "g");

const INVISIBLE = /[\0\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
const COMMAND_NAME = new RegExp(`^[\\s\`]*/(${COMMANDS.join("|")})(?=[\\s\`]|$)`, "i");

/**
 * Recovers the line that the user meant, by removing HTML entities, invisible marks, code fences and the command name.
 */
export function restoreTypedText(typed: string): string {
  return typed
    .replace(/&(lt|gt|amp);/g, (_, name: string) => (name === "lt" ? "<" : name === "gt" ? ">" : "&"))
    .replace(INVISIBLE, "")
    .trim()
    .replace(/^`{1,3}([^`]*)`{1,3}$/, "$1")
    .replace(COMMAND_NAME, "")
    .trim();
}

/** The command to run. A command name at the start of the text, as in a line copied from a card, overrides `given`. */
export function commandToRun(given: Command, typed: string): Command {
  const name = COMMAND_NAME.exec(typed.slice(0, 200).replace(INVISIBLE, ""))?.[1].toLowerCase();
  return COMMANDS.find((command) => command === name) ?? given;
}

/**
 * Makes the text that the scanner matches. It has the same length as the line, so positions apply to both. Each sign
 * gets one spelling, quoted text is blanked out with `·`, and punctuation that separates amounts becomes spaces.
 */
export function simplify(line: string): string {
  return markArguments(simplifySigns(line.replace(QUOTED, (quoted) => `"${"·".repeat(quoted.length - 2)}"`)))
    .replace(/(?<![\d.,\u00a0])\d[\d.,\u00a0]*/g, (run) => (groupsBySpace(run) ? run : run.replaceAll("\u00a0", " ")))
    .replace(/(?<!\d)\u00a0|\u00a0(?!\d)|[;`[\]]|[^\S\u00a0]/g, " ")
    .replace(/(?<=\d{4}-\d\d-\d\d),|,(?=\d{4}-\d\d-\d\d)|(?<=[\d%])\.(?= |$)/g, " ")
    .replace(/[^ ]+/g, (word) => (word.includes(",") ? separateCommas(word) : word));
}

export function simplifySigns(text: string): string {
  return text
    .replace(/[\u2010-\u2015−﹣－]/g, "-")
    .replace(/[×✕✖]/g, "x")
    .replace(/[‘’ʼ]/g, "'")
    .replace(/[\u2007\u2009\u200a\u202f]/g, "\u00a0")
    .replace(/[％＠＋＝．，０-９]/g, (wide) => wide.normalize("NFKC"));
}

/** Whether every no-break space in these digits groups thousands, as in French, and does not separate two amounts. */
function groupsBySpace(run: string): boolean {
  return !run.includes("\u00a0") || (run.match(LITERALS) ?? []).every((literal) => marksFor(literal).length > 0);
}

/**
 * Turns the commas that separate amounts into spaces. If one comma in a word must be a separator, then all are:
 * `-1000,-200,300` is three amounts.
 */
function separateCommas(word: string): string {
  const outside = word.replace(/\([^()=]*\)/g, (bracket) => "·".repeat(bracket.length));
  const inner = outside.replace(/^,+|(?<!,),+$/g, "");
  const isList =
    /(?<!\d),|,(?!\d)|[x*]\d+,(?!\d{3}$)/i.test(inner) ||
    (inner.match(LITERALS) ?? []).some((literal) => literal.includes(",") && marksFor(literal).length === 0);
  return word.replace(/,/g, (comma, at: number) => {
    const betweenDigits = /\d/.test(word[at - 1] ?? "") && /\d/.test(word[at + 1] ?? "");
    return outside[at] === "," && (isList || !betweenDigits) ? " " : comma;
  });
}

/** The text between a pair of quotes, on one line. */
export function unquote(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(new RegExp(`\\\\([${QUOTES}\\\\;])`, "g"), "$1")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

/** Reads quoted text, if it starts here, and returns it without the quotes. */
export function scanQuoted(cursor: Cursor): string | undefined {
  const start = cursor.at;
  return cursor.take(/"·*"/y) ? unquote(cursor.typedSince(start)) : undefined;
}

/** Quotes and escapes any text, so that `unquote` gives it back. */
export function enquote(text: string): string {
  return `"${text.replace(new RegExp(`[${QUOTES}\\\\]|(?<=&(?:lt|gt|amp));`, "g"), "\\$&")}"`;
}

/** If the text starts with `workbook`, returns the rest, which is a request for a workbook's own formulas. */
export function workbookWords(text: string): string | undefined {
  return /workbook/i.test(text.slice(0, 40))
    ? /^workbook(?:[\s:,]+|$)(.*)$/is.exec(restoreTypedText(text))?.[1]
    : undefined;
}
