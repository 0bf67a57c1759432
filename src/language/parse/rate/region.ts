/** `region=`, which chooses among the published tables of industries. */
import { heldIndustries, type IndustryTable, industriesOf } from "../../../request/market.js";
import { after, replacing, type Span } from "../../../request/offer.js";
import type { Refusal } from "../../../request/refusal.js";
import { REGION_NAMES, REGIONS, type Region, regionNamed } from "../../../request/regions.js";
import { nearest } from "../../../text/spelling.js";
import { listOf } from "../../../text/words.js";
import type { Cursor } from "../../scan/cursor.js";
import type { OptionToken } from "../../scan/tokens.js";

function readRegion(cursor: Cursor, token: OptionToken): Region {
  const typed = token.text?.slice(0, 100) ?? "";
  const region = regionNamed(typed);
  if (region) return region;
  const meant = nearest(typed.toLowerCase(), REGION_NAMES);
  const names = listOf(
    REGION_NAMES.map((name) => `\`${name}\``),
    "or",
  );
  throw cursor.refuse("unknown-region", token, `takes ${names}.`, meant && `region=${meant}`);
}

/** The US table, unless `asked` names another region. */
export function regionTable(cursor: Cursor, asked: OptionToken | undefined): IndustryTable | undefined {
  return cursor.market && industriesOf(cursor.market, asked ? readRegion(cursor, asked) : "us");
}

/**
 * The refusal for a region whose table is not loaded. It suggests those that are. `name` is the industry's name in the
 * line.
 */
export function missingRegion(cursor: Cursor, name: Span, asked: OptionToken | undefined): Refusal {
  const { title, file } = REGIONS[asked ? readRegion(cursor, asked) : "us"];
  const suggestions = heldIndustries(cursor.market ?? {}).map(({ region = "us" }) => ({
    label: `Use the ${REGIONS[region].title} table`,
    line: cursor.with(asked ? replacing(asked, `region=${region}`) : after(name, ` region=${region}`)),
  }));
  const cause = `needs the ${title} table of industries, which I do not hold. Whoever runs Hurdle can load it with \`hurdle market ${file}\`.`;
  return cursor.refuse("no-market-data", asked ?? name, cause, suggestions);
}

export function noteUnrecordedRegion(cursor: Cursor, { region }: IndustryTable): void {
  if (region) return;
  cursor.note(
    "unrecorded-region",
    "The table of industries was stored without its region, so it may not be the US one. Whoever runs Hurdle can settle that with `hurdle market wacc.xls`.",
  );
}
