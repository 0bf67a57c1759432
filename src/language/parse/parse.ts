/** Text to Request. */

import type { Market } from "../../request/market.js";
import { Refusal } from "../../request/refusal.js";
import type { Command, Note, Request } from "../../request/request.js";
import { type ScannedLine, scan } from "../scan/scan.js";
import { commandOf, restore } from "../scan/text.js";
import type { Draft } from "./project/draft.js";
import { parseProjects } from "./project/parse-project.js";
import type { TableReader } from "./project/table.js";
import { asksForLeverage, parseLeverage } from "./rate/leverage.js";
import { parseRateLine } from "./rate/parse-rate.js";
import { type SavedRates, savedRequest, type UsedRate, unknownRate } from "./rate/saved.js";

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

/** Throws a Refusal. A line that starts with a command's name is for that command. */
export function parse(given: Command, typed: string, { savedRates, market, readTable }: Surroundings = {}): Parsed {
  const command = commandOf(given, typed);
  const line = scan(typed, command);
  line.cursor.market = market;
  const source = { saved: savedRates, used: [] as UsedRate[] };
  for (const token of line.tokens) if (token.kind === "bad") throw token.refusal;
  if (command === "rate" && readTable)
    throw new Refusal("conflict", "A rate is not built from a table. Use `/npv`, `/irr` or `/dcf`.");
  const read =
    command === "rate"
      ? {
          request:
            namedRate(line, savedRates, source.used) ??
            (asksForLeverage(line.tokens) ? parseLeverage : parseRateLine)(line),
          drafts: [],
        }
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

export function asksForHelp(typed: string): boolean {
  return /^(?:help|-{1,2}h(?:elp)?|[—–]help|\?)$/i.test(restore(typed.slice(0, 200)));
}
