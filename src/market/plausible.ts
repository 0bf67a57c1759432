/** Sanity checks that published figures must pass before they are stored. */
import { dayFromIso, MILLISECONDS_PER_DAY } from "../finance/calendar.js";
import {
  heldIndustries,
  type Market,
  type Published,
  regionIndustryTable,
  YIELDS,
  type YieldName,
} from "../request/market.js";
import { Refusal } from "../request/refusal.js";
import type { Figures } from "../store/market.js";
import { clip } from "../text/words.js";

const EARLIEST = "1990-01-01";
const MOST_ROWS = 1000;
const LONGEST_NAME = 75;
/** No yield here has moved three points in a month. */
const LEAP = { size: 0.03, days: 31 };

/** `why` is a clause, which the caller makes a sentence of. */
export function unusable(why: string): Refusal {
  return new Refusal("bad-market-data", why);
}

export function daysBetween(earlier: string, later: string): number {
  return Math.round((Date.parse(later) - Date.parse(earlier)) / MILLISECONDS_PER_DAY);
}

export function checkFigures({ yields = {}, countries, ...tables }: Figures, today: string): void {
  for (const [name, figure] of Object.entries(yields)) {
    checkDate(figure, today);
    checkRange(`the ${YIELDS[name as YieldName]}`, figure.value, -0.03, 0.25);
  }
  for (const industries of heldIndustries(tables)) {
    checkTable(industries, today);
    checkRange("the marginal tax rate", industries.marginalTax, 0, 0.6);
    for (const { name, beta, debtShare, costOfCapital } of industries.rows) {
      checkRange(`the beta of ${name}`, beta, -1, 5);
      checkRange(`the share of debt of ${name}`, debtShare, 0, 0.99);
      checkRange(`the cost of capital of ${name}`, costOfCapital, 0.001, 0.4);
    }
  }
  if (countries) {
    checkTable(countries, today);
    checkRange("the mature-market premium", countries.matureMarket, 0.01, 0.12);
    for (const { name, premium } of countries.rows) checkRange(`the premium of ${name}`, premium, 0, 0.6);
  }
}

/**
 * Refuses a download that is far from the stored figures, since nobody reviews it. Loading a file by hand skips this
 * check.
 */
export function checkAgainstHeld(figures: Figures, held: Market): void {
  for (const name of Object.keys(YIELDS) as YieldName[]) {
    const [next, last] = [figures.yields?.[name], held.yields[name]];
    if (!next || !last || next.date < last.date) continue;
    if (daysBetween(last.date, next.date) <= LEAP.days && Math.abs(next.value - last.value) > LEAP.size)
      throw unusable(`the ${YIELDS[name]} is over three points from that of ${last.date}`);
  }
  for (const { region = "us", rows } of heldIndustries(figures))
    checkLength("industries", rows.length, regionIndustryTable(held, region)?.rows.length);
  checkLength("countries", figures.countries?.rows.length, held.countries?.rows.length);
}

function checkLength(what: string, next: number | undefined, last: number | undefined): void {
  if (next && last && next < last / 2) throw unusable(`it has ${next} of the ${last} ${what} that are held`);
}

function checkTable(table: Published & { rows: { name: string }[] }, today: string): void {
  checkDate(table, today);
  const names = table.rows.map(({ name }) => name);
  if (names.length === 0 || names.length > MOST_ROWS) throw unusable(`its table has ${names.length} rows of figures`);
  const odd = names.find((name) => name.length > LONGEST_NAME || /[\p{C}"]/u.test(name));
  if (odd) throw unusable(`${JSON.stringify(clip(odd, 30))} is not a name`);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw unusable(`it lists ${twice} twice`);
}

/** A future date would block every real update until that day. One day is allowed for time zones. */
function checkDate({ date }: Published, today: string): void {
  if (dayFromIso(date) === undefined || date < EARLIEST || daysBetween(today, date) > 1)
    throw unusable(`its date, ${date}, is not plausible`);
}

function checkRange(what: string, value: number, least: number, most: number): void {
  if (!(value >= least && value <= most)) throw unusable(`${what} is not plausible`);
}
