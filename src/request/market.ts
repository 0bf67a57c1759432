/** Published figures that a rate may name. Rates are effective annual fractions, and dates are `YYYY-MM-DD`. */
import { REGION_NAMES, type Region } from "./regions.js";

export const YIELDS = {
  us2y: "2-year US Treasury yield",
  us5y: "5-year US Treasury yield",
  us10y: "10-year US Treasury yield",
  us30y: "30-year US Treasury yield",
  eur10y: "10-year euro area AAA yield",
} as const;
export type YieldName = keyof typeof YIELDS;

export interface Published {
  /** Whom to credit. */
  source: string;
  date: string;
}

interface PublishedYield extends Published {
  value: number;
  /** The published figure, if it was continuously compounded and `value` is converted from it. */
  continuous?: number;
}

export interface PublishedIndustry {
  name: string;
  /** Levered. */
  beta: number;
  /** D ÷ (D + E). */
  debtShare: number;
  costOfCapital: number;
}

export interface IndustryTable extends Published {
  /** Missing if an earlier release stored the table, which could then be for any region. */
  region?: Region;
  marginalTax: number;
  rows: PublishedIndustry[];
}

export interface Market {
  /** The day on which the figures were read from the store. Their age is measured up to this day. */
  today: string;
  yields: Partial<Record<YieldName, PublishedYield>>;
  /** The US table, which is the default. */
  industries?: IndustryTable;
  regionalIndustries?: Partial<Record<Exclude<Region, "us">, IndustryTable>>;
  countries?: Published & { matureMarket: number; rows: { name: string; premium: number }[] };
}

type IndustryTables = Pick<Market, "industries" | "regionalIndustries">;

export function regionIndustryTable(tables: IndustryTables, region: Region): IndustryTable | undefined {
  return region === "us" ? tables.industries : tables.regionalIndustries?.[region];
}

/** The industry tables that are loaded, starting with the US table. */
export function heldIndustries(tables: IndustryTables): IndustryTable[] {
  return REGION_NAMES.flatMap((region) => regionIndustryTable(tables, region) ?? []);
}

/** Yields are published each working day, and the tables each January. */
const STALE_DAYS = { yield: 10, table: 425 };

export function isStale({ date }: Published, kind: keyof typeof STALE_DAYS, today: string): boolean {
  return (Date.parse(today) - Date.parse(date)) / 86_400_000 > STALE_DAYS[kind];
}

/** Country premiums are also updated each July, in a file with another name that Hurdle does not download. */
export function missesMidYearUpdate({ date }: Published, today: string): boolean {
  const july = `${date.slice(0, 4)}-07-01`;
  return date < july && today >= july;
}

/** Ends a sentence about a published figure with its source and date. */
export function credited(text: string, { source, date }: Published): string {
  return `${text} (${source}, ${date}).`;
}

export function isCredit(sentence: string): boolean {
  return /, \d{4}-\d\d-\d\d\)\.$/.test(sentence);
}
