/** `/rate industry`: rules of thumb, and the published figures that go with a name. */
import { INDUSTRIES } from "../../../finance/rules-of-thumb.js";
import { regionTitle } from "../../../request/regions.js";
import type { IndustryRequest } from "../../../request/request.js";
import { nearest } from "../../../text/spelling.js";
import { listOf } from "../../../text/words.js";
import type { Cursor } from "../../scan/cursor.js";
import { isOption, type Token } from "../../scan/tokens.js";
import { mainSpelling } from "../../vocabulary.js";
import { industryOf, refuseRepeats } from "../words.js";
import { credit, HOW_TO_LOAD, lookUp, unknownName } from "./published.js";
import { doubtRegion, missingRegion, regionTable } from "./region.js";

/** The published industries under each rule of thumb. */
const MEMBERS: Readonly<Record<string, RegExp>> = {
  utilities: /^utility|^power/i,
  healthcare: /^heal?thcare|^hospitals/i,
  technology: /^software|^semiconductor|^computer/i,
  manufacturing: /^machinery|^auto parts|^electrical equipment|^building materials/i,
  retail: /^retail \((?!reit)/i,
  biotechnology: /biotech/i,
  "real-estate": /^real estate|^r\.e\.i\.t/i,
};

/** `given` is the name, and perhaps a region. */
export function parseIndustry(cursor: Cursor, given: readonly Token[]): IndustryRequest {
  const regions = given.filter((token) => isOption(token, "region"));
  refuseRepeats(cursor, regions);
  const region = regions.at(0);
  const tokens = given.filter((token) => token !== region);
  if (region && (tokens.length === 0 || region !== given.at(-1)))
    throw cursor.refuse(
      "bad-option",
      region,
      "goes after an industry's name, as in `industry machinery region=europe`.",
    );
  if (tokens.length === 0) return { command: "rate", industries: Object.keys(INDUSTRIES) };
  const span = { start: tokens[0].start, end: tokens[tokens.length - 1].end };
  const name = tokens.length === 1 && tokens[0].kind === "title" ? tokens[0].text : cursor.slice(span);
  const table = regionTable(cursor, region);
  const key = mainSpelling(name).replace(/[ _]/g, "-");
  const hasRule = Object.hasOwn(INDUSTRIES, key);
  if (!table && (region || (!hasRule && cursor.market?.regionalIndustries))) throw missingRegion(cursor, span, region);
  const { exact, near } = hasRule || !table ? { exact: undefined, near: [] } : lookUp(table.rows, name);
  if (!exact && near.length > 0) throw unknownName(cursor, span, "industry", "", near);
  if (!hasRule && !table && !nearest(key, Object.keys(INDUSTRIES))) {
    const cause = `has no rule of thumb; ${listOf(Object.keys(INDUSTRIES))} have. The published table has many more industries, but I do not hold it. ${HOW_TO_LOAD}`;
    throw cursor.refuse("unknown-industry", span, cause);
  }
  const industries = exact ? [] : [industryOf(cursor, name, span, "")];
  const rows = exact ? [exact] : (table?.rows.filter((row) => MEMBERS[key].test(row.name)) ?? []);
  if (!table || rows.length === 0) return { command: "rate", industries };
  credit(
    cursor,
    `Betas and costs of capital are averages of listed companies (${regionTitle(table.region)})`,
    table,
    "table",
  );
  doubtRegion(cursor, table);
  return {
    command: "rate",
    industries,
    published: { name: exact?.name ?? key, source: table.source, date: table.date, region: table.region, rows },
  };
}
