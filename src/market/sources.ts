/** Where published figures come from, and what is held of each. */

import { heldIndustries, isStale, type Market, type Published, type YieldName } from "../request/market.js";
import { regionTitle } from "../request/regions.js";
import type { Figures } from "../store/market.js";
import { plural } from "../text/numbers.js";
import { daysBetween } from "./plausible.js";

export interface Source {
  title: string;
  setting: "MARKET_TREASURY_URL" | "MARKET_ECB_URL" | "MARKET_INDUSTRIES_URL" | "MARKET_COUNTRIES_URL";
  /** `YYYY` stands for the year. */
  address: string;
  gives: readonly YieldName[] | "industries" | "countries";
  /** The wait after a successful download. */
  hours: number;
}

export type Addresses = Record<Source["setting"], string>;

const DAMODARAN = "https://pages.stern.nyu.edu/~adamodar/pc/datasets";

export const SOURCES: readonly Source[] = [
  {
    title: "US Treasury yields",
    setting: "MARKET_TREASURY_URL",
    address:
      "https://home.treasury.gov/resource-center/data-chart-center/interest-rates/daily-treasury-rates.csv/YYYY/all?type=daily_treasury_yield_curve&field_tdr_date_value=YYYY&page&_format=csv",
    gives: ["us2y", "us5y", "us10y", "us30y"],
    hours: 6,
  },
  {
    title: "ECB yield",
    setting: "MARKET_ECB_URL",
    address:
      "https://data-api.ecb.europa.eu/service/data/YC/B.U2.EUR.4F.G_N_A.SV_C_YM.SR_10Y?format=csvdata&detail=dataonly&lastNObservations=1",
    gives: ["eur10y"],
    hours: 6,
  },
  {
    title: "Damodaran's industries",
    setting: "MARKET_INDUSTRIES_URL",
    address: `${DAMODARAN}/wacc.xls`,
    gives: "industries",
    hours: 7 * 24,
  },
  {
    title: "Damodaran's countries",
    setting: "MARKET_COUNTRIES_URL",
    address: `${DAMODARAN}/ctryprem.xlsx`,
    gives: "countries",
    hours: 7 * 24,
  },
];

/** Describes the figures from one source, with their dates and ages. Returns undefined if there are none. */
export function describeHeldFigures({ gives }: Source, figures: Figures, today: Market["today"]): string | undefined {
  const percent = (value: number): string => `${(value * 100).toFixed(2)}%`;
  const dated = (what: string, figure: Published, kind: "yield" | "table"): string => {
    const age = plural(Math.max(daysBetween(figure.date, today), 0), "day");
    return `${what}, of ${figure.date} (${age} old${isStale(figure, kind, today) ? ", stale" : ""})`;
  };
  const { yields, countries } = figures;
  if (gives === "industries") {
    const tables = heldIndustries(figures).map((table) =>
      dated(`${table.rows.length} listed (${regionTitle(table.region)})`, table, "table"),
    );
    return tables.join("; ") || undefined;
  }
  if (gives === "countries") {
    if (!countries) return undefined;
    const what = `${countries.rows.length} listed, and a mature-market premium of ${percent(countries.matureMarket)}`;
    return dated(what, countries, "table");
  }
  const held = gives.flatMap((name) => {
    const figure = yields?.[name];
    if (!figure) return [];
    const published = figure.continuous === undefined ? "" : ` (${percent(figure.continuous)} continuously compounded)`;
    return [{ ...figure, shown: `${name} ${percent(figure.value)}${published}` }];
  });
  const days = [...new Set(held.map(({ date }) => date))].map((day) => held.filter(({ date }) => date === day));
  return days.map((day) => dated(day.map(({ shown }) => shown).join(", "), day[0], "yield")).join("; ") || undefined;
}
