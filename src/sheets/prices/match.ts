/** Matches two series of prices by date, and finds jumps in them that look like a split. */
import { isoFromDay, MILLISECONDS_PER_DAY } from "../../finance/calendar.js";
import type { Pair } from "../../finance/regression.js";
import type { Frequency } from "../../request/beta.js";
import type { Note } from "../../request/request.js";
import { decimal } from "../../text/numbers.js";
import type { PriceSeries } from "./series.js";

interface Matched {
  days: Pair;
  prices: Pair;
}

/** Five years, in periods. */
const WINDOW = { daily: 1826, weekly: 260, monthly: 60 };
/** The longest gap, in periods, that still gives a return. Markets close for holidays, but more is missing data. */
const LONGEST_STEP = { daily: 5, weekly: 1, monthly: 1 };

/** The index of the day, week or month that a day is in. Weeks start on Monday, and day 0 was a Thursday. */
function periodIndex(day: number, frequency: Frequency): number {
  if (frequency !== "monthly") return frequency === "daily" ? day : Math.floor((day + 3) / 7);
  const date = new Date(day * MILLISECONDS_PER_DAY);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

/** How often the sparser series has a price, by its median gap. */
export function priceSpacing(both: readonly PriceSeries[]): Frequency {
  const medianGaps = both.map(({ prices }) => {
    const gaps = prices.slice(1).map(([day], at) => day - prices[at][0]);
    return gaps.sort((first, second) => first - second)[gaps.length >> 1] ?? 1;
  });
  const longest = Math.max(...medianGaps);
  if (longest < 5) return "daily";
  return longest < 20 ? "weekly" : "monthly";
}

/**
 * Pairs prices by period and not by day, since one site dates a month's close on its first day and another on its last.
 */
export function matchPrices([first, second]: readonly PriceSeries[], spacing: Frequency): Matched[] {
  const [own, others] = [first, second].map(
    ({ prices }) => new Map(prices.map((entry) => [periodIndex(entry[0], spacing), entry])),
  );
  return [...own].flatMap(([period, [day, price]]): Matched[] => {
    const other = others.get(period);
    return other ? [{ days: [day, other[0]], prices: [price, other[1]] }] : [];
  });
}

export function laterDay({ days }: Matched): number {
  return Math.max(...days);
}

/** Pairs each period's last prices with those of the period before, over the last five years. */
export function consecutivePrices(rows: readonly Matched[], frequency: Frequency): [from: Matched, to: Matched][] {
  const ends = [...new Map(rows.map((row) => [periodIndex(laterDay(row), frequency), row]))];
  const recent = ends.filter(([period]) => period >= ends[ends.length - 1][0] - WINDOW[frequency]);
  return recent
    .slice(1)
    .flatMap(([period, row], at): [Matched, Matched][] =>
      period - recent[at][0] <= LONGEST_STEP[frequency] ? [[recent[at][1], row]] : [],
    );
}

/** The smallest ratio between two prices that suggests a split. Between two days, even a 3-for-2 split stands out. */
const LEAST_JUMP = { daily: 1.4, weekly: 1.45, monthly: 1.7 };

/** Warns of the first such jump in each series. */
export function splitWarnings(rows: readonly Matched[], sources: readonly string[], spacing: Frequency): Note[] {
  return sources.flatMap((source, side) => {
    const jumps = rows.slice(1).flatMap((row, at) => {
      const [before, after] = [rows[at].prices[side], row.prices[side]];
      const factor = Math.max(before / after, after / before);
      return factor >= LEAST_JUMP[spacing] ? { before, after, factor, day: laterDay(row) } : [];
    });
    if (jumps.length === 0) return [];
    const [{ before, after, factor, day }] = jumps;
    const shares = factor < 1.7 ? [3, 2] : [Math.round(factor), 1];
    const split =
      after < before ? `${shares.join("-for-")} split` : `${shares.toReversed().join("-for-")} reverse split`;
    const others = jumps.length > 1 ? ` It is the first of ${decimal(jumps.length)} such jumps.` : "";
    const text = `On ${isoFromDay(day)}, ${source} goes from ${decimal(before)} to ${decimal(after)}, which looks like a ${split}.${others} If so, this beta is wrong: use adjusted closes.`;
    return { code: "possible-split", text };
  });
}
