/** Looks up published figures by name and region, and notes each one's source and date. */

import { unlevered } from "../../../finance/rates.js";
import {
  credited,
  heldIndustries,
  type IndustryTable,
  isStale,
  type Market,
  missesMidYearUpdate,
  type Published,
  type PublishedIndustry,
  regionIndustryTable,
  YIELDS,
  type YieldName,
} from "../../../request/market.js";
import { after, replacing, type Span } from "../../../request/offer.js";
import { Refusal } from "../../../request/refusal.js";
import { REGION_NAMES, REGIONS, type Region, regionNamed, regionTitle } from "../../../request/regions.js";
import { decimal, givenPercent } from "../../../text/numbers.js";
import { closestKnownWord, didYouMean } from "../../../text/spelling.js";
import { listOf } from "../../../text/words.js";
import type { Cursor } from "../../scan/cursor.js";
import { enquote } from "../../scan/text.js";
import type { OptionToken } from "../../scan/tokens.js";

const MOST_OFFERED = 8;
const COUNTRY_ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    uk: "united kingdom",
    us: "united states",
    usa: "united states",
    uae: "united arab emirates",
    "south korea": "korea",
  }),
);

const normalized = (name: string): string =>
  name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();

/** Everyday words for industries that the table names differently. A match is only ever suggested, never assumed. */
const INDUSTRY_SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    airline: "air transport",
    saas: "software",
    automotive: "auto",
    car: "auto",
    ecommerce: "retail general",
    fintech: "financial svcs",
    solar: "renewable",
    logistic: "trucking",
    agriculture: "farming",
    medical: "healthcare",
    property: "real estate",
    consulting: "business consumer services",
    chip: "semiconductor",
  }),
);

/**
 * Finds the row with exactly that name. Failing that, `near` has the rows that contain its words, or else those nearest
 * in spelling.
 */
export function lookUp<Row extends { name: string }>(
  rows: readonly Row[],
  typed: string,
): { exact?: Row; near: Row[] } {
  const wanted = COUNTRY_ALIASES.get(normalized(typed)) ?? normalized(typed.slice(0, 100));
  const exact = rows.find(({ name }) => normalized(name) === wanted);
  if (exact) return { exact, near: [exact] };
  const holding = (text: string): Row[] =>
    rows.filter(({ name }) => text.split(" ").every((word) => ` ${normalized(name)}`.includes(` ${word}`)));
  const singular = wanted.replace(/(?<=\w{2}[^s])s\b/g, "");
  const found =
    wanted.length > 2 ? holding(INDUSTRY_SYNONYMS.get(wanted) ?? INDUSTRY_SYNONYMS.get(singular) ?? singular) : [];
  const meant = closestKnownWord(
    wanted,
    rows.flatMap(({ name }) => [normalized(name), ...normalized(name).split(" ")]),
  );
  return { near: (found.length > 0 || !meant ? found : holding(meant)).slice(0, MOST_OFFERED) };
}

export const HOW_TO_LOAD = "Whoever runs Hurdle can load it with `hurdle market FILE`, or set `MARKET_DATA=on`.";

function noData(cursor: Cursor, span: Span, what: string, missing?: string): Refusal {
  const message = `${cursor.show(span)} needs ${what}, which I do not hold. ${HOW_TO_LOAD} Until then, give a figure.`;
  return new Refusal("no-market-data", message, { span: { start: span.start, end: span.end }, missing });
}

/** Notes a published figure's source and date, and warns if it is out of date. */
export function credit(cursor: Cursor, text: string, published: Published, kind: "yield" | "table"): void {
  cursor.note("published-figure", credited(text, published));
  if (cursor.market && isStale(published, kind, cursor.market.today))
    cursor.note(
      "stale-figure",
      `The ${kind} from ${published.source} is of ${published.date}, and may be out of date.`,
    );
}

export function unknownName(
  cursor: Cursor,
  span: Span,
  kind: "industry" | "country",
  prefix: string,
  near: readonly { name: string }[],
): Refusal {
  const suggestions = near.map(({ name }) => ({
    label: name,
    line: cursor.with(replacing(span, prefix + enquote(name))),
  }));
  const advice = near.length === 1 ? didYouMean(near[0].name) : near.length > 0 ? "" : " The form lists them all.";
  const fault = near.length > 1 ? `could be more than one ${kind}` : `is not the name of any ${kind}`;
  return cursor.refuse(`unknown-${kind}`, span, `${fault} in the published table.${advice}`, suggestions);
}

function rowNamed<Row extends { name: string }>(
  cursor: Cursor,
  token: OptionToken,
  kind: "industry" | "country",
  rows: readonly Row[],
): Row {
  const { exact, near } = lookUp(rows, token.text ?? "");
  if (!exact) throw unknownName(cursor, token, kind, `${token.key}=`, near);
  return exact;
}

function heldCountries(cursor: Cursor, token: OptionToken): NonNullable<Market["countries"]> {
  const table = cursor.market?.countries;
  if (!table) throw noData(cursor, token, "the published table of countries", token.key);
  return table;
}

export function publishedYield(cursor: Cursor, token: Span & { text?: string }): number {
  const name = token.text?.toLowerCase() ?? "";
  if (!Object.hasOwn(YIELDS, name)) {
    const meant = closestKnownWord(name, Object.keys(YIELDS));
    const names = listOf(
      Object.keys(YIELDS).map((each) => `\`${each}\``),
      "or",
    );
    throw cursor.refuse("unknown-yield", token, `needs a rate, or ${names}.`, meant && `rf=${meant}`);
  }
  const [label, found] = [YIELDS[name as YieldName], cursor.market?.yields[name as YieldName]];
  if (!found) throw noData(cursor, token, `the ${label}`, "rf");
  const published =
    found.continuous === undefined ? "" : `, published as ${givenPercent(found.continuous)} continuously compounded`;
  credit(cursor, `Risk-free rate: the ${label}, ${givenPercent(found.value)}${published}`, found, "yield");
  return found.value;
}

export function publishedPremium(cursor: Cursor, token: OptionToken): number {
  if (token.text?.toLowerCase() !== "implied")
    throw cursor.refuse("bad-option", token, "needs a rate, or `implied` for the published one.");
  const table = heldCountries(cursor, token);
  const text = `Equity risk premium: ${givenPercent(table.matureMarket)}, implied for a mature market`;
  credit(cursor, text, table, "table");
  return table.matureMarket;
}

export function countryPremium(cursor: Cursor, token: OptionToken): number {
  const table = heldCountries(cursor, token);
  const { name, premium } = rowNamed(cursor, token, "country", table.rows);
  credit(cursor, `Country premium: ${givenPercent(premium)} for ${name}`, table, "table");
  if (cursor.market && missesMidYearUpdate(table, cursor.market.today))
    cursor.note(
      "mid-year-update",
      `The country premium is of ${table.date}, and may have had its mid-year update in July ${table.date.slice(0, 4)}.`,
    );
  return premium;
}

/**
 * An industry's published beta. With `unlevers`, it is unlevered at the industry's own debt and the table's marginal
 * tax rate.
 */
export function industryBeta(cursor: Cursor, token: OptionToken, unlevers: boolean, region?: OptionToken): number {
  const table = regionTable(cursor, region);
  if (!table && (region || cursor.market?.regionalIndustries)) throw missingRegion(cursor, token, region);
  if (!table) throw noData(cursor, token, "the published table of industries", token.key);
  const { name, beta, debtShare }: PublishedIndustry = rowNamed(cursor, token, "industry", table.rows);
  const leverage = debtShare / (1 - debtShare);
  const asset = unlevered(beta, leverage, table.marginalTax);
  const working = unlevers
    ? `, or ${decimal(asset, 4)} unlevered at its D/E of ${decimal(leverage, 4)} and ${givenPercent(table.marginalTax)} tax`
    : "";
  credit(cursor, `Beta: ${decimal(beta, 4)} for ${name} (${regionTitle(table.region)})${working}`, table, "table");
  noteUnrecordedRegion(cursor, table);
  return unlevers ? asset : beta;
}

function readRegion(cursor: Cursor, token: OptionToken): Region {
  const typed = token.text?.slice(0, 100) ?? "";
  const region = regionNamed(typed);
  if (region) return region;
  const meant = closestKnownWord(typed.toLowerCase(), REGION_NAMES);
  const names = listOf(
    REGION_NAMES.map((name) => `\`${name}\``),
    "or",
  );
  throw cursor.refuse("unknown-region", token, `takes ${names}.`, meant && `region=${meant}`);
}

/** The table of industries for the region that `region=` names, or for the US. Undefined if it is not loaded. */
export function regionTable(cursor: Cursor, asked: OptionToken | undefined): IndustryTable | undefined {
  return cursor.market && regionIndustryTable(cursor.market, asked ? readRegion(cursor, asked) : "us");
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
