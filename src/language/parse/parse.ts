/** The parser's entry point, which turns a line of text into a Request. */

import type { Market } from "../../request/market.js";
import { Refusal } from "../../request/refusal.js";
import type { Command, Note, Request } from "../../request/request.js";
import { type ScannedLine, scan } from "../scan/scan.js";
import { commandToRun, restoreTypedText } from "../scan/text.js";
import type { Draft } from "./project/draft.js";
import { parseProjects } from "./project/parse-project.js";
import type { TableReader } from "./project/table.js";
import { asksForLeverage, parseLeverage } from "./rate/leverage.js";
import { parseRateLine } from "./rate/parse-rate.js";
import { type RateSource, type SavedRates, type UsedRate, unknownRate, useSavedRate } from "./rate/saved.js";

export interface Surroundings {
  savedRates?: SavedRates;
  market?: Market;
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

/** Throws a Refusal. A line that starts with a command's name is parsed for that command instead of `given`. */
export function parse(given: Command, typed: string, { savedRates, market, readTable }: Surroundings = {}): Parsed {
  const command = commandToRun(given, typed);
  const line = scan(typed, command);
  line.cursor.market = market;
  for (const token of line.tokens) if (token.kind === "bad") throw token.refusal;
  if (command === "rate" && readTable)
    throw new Refusal("conflict", "A rate is not built from a table. Use `/npv`, `/irr` or `/dcf`.");
  const source: RateSource = { saved: savedRates, used: [] };
  const { request, drafts } =
    command === "rate"
      ? { request: parseRateCommand(line, source), drafts: [] }
      : parseProjects(command, line, source, readTable);
  return { request, drafts, line, notes: line.cursor.notes, usedRates: source.used };
}

function parseRateCommand(line: ScannedLine, source: RateSource): Request {
  const { cursor, tokens } = line;
  if (tokens.length === 1) {
    // `/rate corporate` and `/rate @corporate` show that saved rate.
    const [token] = tokens;
    const saved = useSavedRate(source, cursor.source.toLowerCase().replace(/^@/, ""));
    if (saved) return saved;
    if (token.kind === "rate" && token.name) throw unknownRate(cursor, token.name, token, source.saved);
  }
  return asksForLeverage(tokens) ? parseLeverage(line) : parseRateLine(line);
}

export function asksForHelp(typed: string): boolean {
  return /^(?:help|-{1,2}h(?:elp)?|[—–]help|\?)$/i.test(restoreTypedText(typed.slice(0, 200)));
}
