import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { heldIndustries, type IndustryTable, type Market, YIELDS, type YieldName } from "../request/market.js";
import { REGION_NAMES, type Region } from "../request/regions.js";
import type { Database } from "./database.js";
import type { Queries } from "./schema.js";

/** What one published file holds. */
export type Figures = Partial<Omit<Market, "today">>;

const published = { source: z.string(), date: z.iso.date() };
const StoredYield = z.object({ ...published, value: z.number(), continuous: z.number().optional() });
const StoredIndustries = z.object({
  ...published,
  region: z.enum(REGION_NAMES).optional(),
  marginalTax: z.number(),
  rows: z.array(z.object({ name: z.string(), beta: z.number(), debtShare: z.number(), costOfCapital: z.number() })),
});
const StoredCountries = z.object({
  ...published,
  matureMarket: z.number(),
  rows: z.array(z.object({ name: z.string(), premium: z.number() })),
});

/** The latest published figures, which every workspace shares. */
export class MarketData {
  constructor(private readonly database: Database) {}

  read(): Promise<Market> {
    return this.database.use((queries) => readMarket(queries, this.database.now()));
  }

  /** Returns the names of the figures that were not stored, because later ones already are. */
  write({ yields, countries, ...industries }: Figures): Promise<string[]> {
    const tables = heldIndustries(industries);
    const named = Object.fromEntries(tables.map((table) => [rowName(table.region), table]));
    const figures = Object.entries({ ...yields, ...named, countries });
    return this.database.transaction(async (queries) => {
      for (const table of tables) await dropSuperseded(queries, table);
      const outdated: string[] = [];
      for (const [name, figure] of figures) {
        if (!figure) continue;
        const change = { date: figure.date, body: JSON.stringify(figure) };
        const written = await queries
          .insertInto("market_data")
          .values({ name, ...change })
          .onConflict((conflict) =>
            conflict.column("name").doUpdateSet(change).where("market_data.date", "<=", change.date),
          )
          .returning("name")
          .executeTakeFirst();
        if (!written) outdated.push(name);
      }
      return outdated;
    });
  }
}

/** Earlier releases read only `industries`, and pass over the other rows. */
function rowName(region: Region = "us"): string {
  return region === "us" ? "industries" : `industries:${region}`;
}

/**
 * A default table that was stored without its region may not be the US one. It is dropped when a US table of the same
 * year arrives, even one dated earlier, or when a regional file proves to be the same table.
 */
async function dropSuperseded(queries: Queries, { region, date, rows }: IndustryTable): Promise<void> {
  const row = await queries.selectFrom("market_data").select("body").where("name", "=", rowName()).executeTakeFirst();
  const held = row && understood(StoredIndustries, row.body);
  if (!held || held.region || !region) return;
  if (region === "us" ? held.date.slice(0, 4) === date.slice(0, 4) : isDeepStrictEqual(held.rows, rows))
    await queries.deleteFrom("market_data").where("name", "=", rowName()).where("body", "=", row.body).execute();
}

/** A row that cannot be parsed counts as missing. */
export async function readMarket(queries: Queries, now: Date): Promise<Market> {
  const market: Market = { today: now.toISOString().slice(0, 10), yields: {} };
  for (const { name, body } of await queries.selectFrom("market_data").select(["name", "body"]).execute()) {
    if (name === "industries") market.industries = understood(StoredIndustries, body);
    else if (name === "countries") market.countries = understood(StoredCountries, body);
    else if (name.startsWith("industries:")) {
      const table = understood(StoredIndustries, body);
      if (table?.region) market.regionalIndustries = { ...market.regionalIndustries, [table.region]: table };
    } else if (Object.hasOwn(YIELDS, name)) {
      const figure = understood(StoredYield, body);
      if (figure) market.yields[name as YieldName] = figure;
    }
  }
  return market;
}

function understood<Value>(shape: z.ZodType<Value>, body: string): Value | undefined {
  try {
    return shape.parse(JSON.parse(body));
  } catch {
    return undefined;
  }
}
