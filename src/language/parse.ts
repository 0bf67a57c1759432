/** Text to Request. */

import type { Draft } from "./parse-project.js";
import { parseProjects, type TableReader } from "./parse-projects.js";
import { parseRateLine } from "./parse-rate.js";
import { Refusal } from "./refusal.js";
import type { Command, Note, Request } from "./request.js";
import { type SavedRates, savedRequest, type UsedRate, unknownRate } from "./saved-rates.js";
import { type ScannedLine, scan } from "./scan.js";
import { commandOf, restore } from "./text.js";

export interface Surroundings {
  savedRates?: SavedRates;
  readTable?: TableReader;
}

export interface Parsed {
  request: Request;
  /** How the text was read, where it could have been read another way. */
  notes: Note[];
  usedRates: UsedRate[];
  line: ScannedLine;
  /** Where in the line each project's words stand. */
  drafts: Draft[];
}

/** Throws a Refusal. A line that starts with a command's name is for that command. */
export function parse(given: Command, typed: string, { savedRates, readTable }: Surroundings = {}): Parsed {
  const line = scan(typed);
  const command = commandOf(given, typed);
  const source = { saved: savedRates, used: [] as UsedRate[] };
  for (const token of line.tokens) if (token.kind === "bad") throw token.refusal;
  if (command === "rate" && readTable)
    throw new Refusal("conflict", "A rate is not built from a table. Use `/npv`, `/irr` or `/dcf`.");
  const read =
    command === "rate"
      ? { request: namedRate(line, savedRates, source.used) ?? parseRateLine(line), drafts: [] }
      : parseProjects(command, line, source, readTable);
  return { ...read, line, notes: line.cursor.notes, usedRates: source.used };
}

/** `/rate corporate` shows that saved rate. */
function namedRate(
  { cursor, tokens }: ScannedLine,
  saved: SavedRates | undefined,
  used: UsedRate[],
): Request | undefined {
  if (tokens.length !== 1) return undefined;
  const [token] = tokens;
  const found = saved?.find(({ name }) => name === cursor.source.toLowerCase().replace(/^@/, ""));
  if (!found && token.kind === "rate" && token.name) throw unknownRate(cursor, token.name, token, saved);
  if (found) used.push({ name: found.name, byDefault: false });
  return found && savedRequest(found.line);
}

/** False where the line surely gives its own rate, and so needs nothing from the store. */
export function mayUseSavedRates(command: Command, typed: string): boolean {
  if (command === "rate") return /^@?[a-z][\w-]*$/i.test(restore(typed)) && !/^industr(y|ies)$/i.test(restore(typed));
  const rates = scan(typed).tokens.filter((token) => token.kind === "rate");
  return rates.length === 0 || rates.some((token) => token.name !== undefined);
}

export function asksForHelp(typed: string): boolean {
  return /^(?:help|-{1,2}h(?:elp)?|[—–]help|\?)$/i.test(restore(typed.slice(0, 200)));
}
