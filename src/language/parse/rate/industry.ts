/** `/rate industry`: rules of thumb, and the published figures that go with a name. */
import { INDUSTRIES } from "../../../finance/rules-of-thumb.js";
import type { IndustryTable, PublishedIndustry } from "../../../request/market.js";
import type { Span } from "../../../request/offer.js";
import { regionTitle } from "../../../request/regions.js";
import type { IndustryRequest } from "../../../request/request.js";
import { closestKnownWord } from "../../../text/spelling.js";
import { listOf } from "../../../text/words.js";
import type { Cursor } from "../../scan/cursor.js";
import { isOption, type OptionToken, type Token } from "../../scan/tokens.js";
import { industryKey, readIndustry, refuseRepeats } from "../words.js";
import {
  credit,
  HOW_TO_LOAD,
  lookUp,
  missingRegion,
  noteUnrecordedRegion,
  regionTable,
  unknownName,
} from "./published.js";

/** For each rule of thumb, the published industries that it covers. */
const MEMBERS: Readonly<Record<string, RegExp>> = {
  utilities: /^utility|^power/i,
  healthcare: /^heal?thcare|^hospitals/i,
  technology: /^software|^semiconductor|^computer/i,
  manufacturing: /^machinery|^auto parts|^electrical equipment|^building materials/i,
  retail: /^retail \((?!reit)/i,
  biotechnology: /biotech/i,
  "real-estate": /^real estate|^r\.e\.i\.t/i,
};

/** `given` is the tokens after `industry`: a name, and perhaps a region. With no name, every rule of thumb is listed. */
export function parseIndustry(cursor: Cursor, given: readonly Token[]): IndustryRequest {
  const region = regionAfterName(cursor, given);
  const tokens = given.filter((token) => token !== region);
  if (tokens.length === 0) return { command: "rate", industries: Object.keys(INDUSTRIES) };
  const span = { start: tokens[0].start, end: tokens[tokens.length - 1].end };
  const name = tokens.length === 1 && tokens[0].kind === "title" ? tokens[0].text : cursor.slice(span);
  const key = industryKey(name);
  const hasRule = Object.hasOwn(INDUSTRIES, key);
  const table = regionTable(cursor, region);
  if (table) return withPublishedRows(cursor, table, name, span);

  if (region || (!hasRule && cursor.market?.regionalIndustries)) throw missingRegion(cursor, span, region);
  if (!hasRule && !closestKnownWord(key, Object.keys(INDUSTRIES))) {
    const cause = `has no rule of thumb; ${listOf(Object.keys(INDUSTRIES))} have. The published table has many more industries, but I do not hold it. ${HOW_TO_LOAD}`;
    throw cursor.refuse("unknown-industry", span, cause);
  }
  return { command: "rate", industries: [readIndustry(cursor, name, span, "")] };
}

function regionAfterName(cursor: Cursor, tokens: readonly Token[]): OptionToken | undefined {
  const regions = tokens.filter((token) => isOption(token, "region"));
  refuseRepeats(cursor, regions);
  const region = regions.at(0);
  if (!region || (tokens.length > 1 && region === tokens.at(-1))) return region;
  throw cursor.refuse("bad-option", region, "goes after an industry's name, as in `industry machinery region=europe`.");
}

/** A name with a rule of thumb gets all the rows that the rule covers. Any other must name one row exactly. */
function withPublishedRows(cursor: Cursor, table: IndustryTable, name: string, span: Span): IndustryRequest {
  if (!Object.hasOwn(INDUSTRIES, industryKey(name))) {
    const { exact, near } = lookUp(table.rows, name);
    if (exact) return { command: "rate", industries: [], published: citeRows(cursor, table, exact.name, [exact]) };
    if (near.length > 0) throw unknownName(cursor, span, "industry", "", near);
  }
  const key = readIndustry(cursor, name, span, "");
  const rows = table.rows.filter((row) => MEMBERS[key].test(row.name));
  return {
    command: "rate",
    industries: [key],
    ...(rows.length > 0 && { published: citeRows(cursor, table, key, rows) }),
  };
}

function citeRows(
  cursor: Cursor,
  table: IndustryTable,
  name: string,
  rows: PublishedIndustry[],
): IndustryRequest["published"] {
  const { source, date, region } = table;
  credit(
    cursor,
    `Betas and costs of capital are averages of listed companies (${regionTitle(region)})`,
    table,
    "table",
  );
  noteUnrecordedRegion(cursor, table);
  return { name, source, date, region, rows };
}
