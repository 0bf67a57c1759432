/** Two series of prices, side by side. */
import { MILLISECONDS_PER_DAY } from "../../finance/calendar.js";
import type { Pair } from "../../finance/regression.js";
import { FREQUENCIES, type Frequency } from "../../request/beta.js";
import type { Series } from "./series.js";

export interface Matched {
  days: Pair;
  prices: Pair;
}

/** Five years, in periods. */
const WINDOW = { daily: 1826, weekly: 260, monthly: 60 };
/** In periods. Markets close for weekends and holidays, but a longer gap is missing data. */
const LONGEST_STEP = { daily: 5, weekly: 1, monthly: 1 };

/** Weeks run from Monday, and day 0 was a Thursday. */
function periodOf(day: number, frequency: Frequency): number {
  if (frequency !== "monthly") return frequency === "daily" ? day : Math.floor((day + 3) / 7);
  const date = new Date(day * MILLISECONDS_PER_DAY);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

/** How often the sparser series has a price, by its median gap. */
export function spacingOf(both: readonly Series[]): Frequency {
  const ranks = both.map(({ prices }) => {
    const gaps = prices.slice(1).map(([day], at) => day - prices[at][0]);
    const gap = gaps.sort((first, second) => first - second)[gaps.length >> 1] ?? 1;
    return gap < 5 ? 0 : gap < 20 ? 1 : 2;
  });
  return FREQUENCIES[Math.max(...ranks)];
}

/** By period and not by day, since one site dates a month's close on its first day and another on its last. */
export function matched([first, second]: readonly Series[], spacing: Frequency): Matched[] {
  const [own, others] = [first, second].map(
    ({ prices }) => new Map(prices.map((entry) => [periodOf(entry[0], spacing), entry])),
  );
  return [...own].flatMap(([period, [day, price]]): Matched[] => {
    const other = others.get(period);
    return other ? [{ days: [day, other[0]], prices: [price, other[1]] }] : [];
  });
}

export function dayOf({ days }: Matched): number {
  return Math.max(...days);
}

/** Each period's last prices with those of the period before, over the last five years. */
export function stepsOf(rows: readonly Matched[], frequency: Frequency): [from: Matched, to: Matched][] {
  const ends = [...new Map(rows.map((row) => [periodOf(dayOf(row), frequency), row]))];
  const recent = ends.filter(([period]) => period >= ends[ends.length - 1][0] - WINDOW[frequency]);
  return recent
    .slice(1)
    .flatMap(([period, row], at): [Matched, Matched][] =>
      period - recent[at][0] <= LONGEST_STEP[frequency] ? [[recent[at][1], row]] : [],
    );
}
