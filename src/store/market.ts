import { z } from "zod";
import { type Market, YIELDS, type YieldName } from "../request/market.js";
import type { Database } from "./database.js";
import type { Queries } from "./schema.js";

/** What one published file holds. */
export type Figures = Partial<Omit<Market, "today">>;

const published = { source: z.string(), date: z.iso.date() };
const StoredYield = z.object({ ...published, value: z.number(), continuous: z.number().optional() });
const StoredIndustries = z.object({
  ...published,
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

  /** Returns the names of the figures that were left out, because later ones are held. */
  write({ yields, industries, countries }: Figures): Promise<string[]> {
    const figures = Object.entries({ ...yields, industries, countries });
    return this.database.transaction(async (queries) => {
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

/** A row that cannot be understood counts as missing. */
export async function readMarket(queries: Queries, now: Date): Promise<Market> {
  const market: Market = { today: now.toISOString().slice(0, 10), yields: {} };
  for (const { name, body } of await queries.selectFrom("market_data").select(["name", "body"]).execute()) {
    if (name === "industries") market.industries = understood(StoredIndustries, body);
    else if (name === "countries") market.countries = understood(StoredCountries, body);
    else if (Object.hasOwn(YIELDS, name)) {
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
