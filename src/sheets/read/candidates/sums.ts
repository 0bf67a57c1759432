/** Finds from the numbers alone which of a block's series are running balances, and which are totals of others. */
import { directionInName, isTotal, namesCashFlow } from "../blocks/headings.js";
import type { Series } from "../blocks/series.js";
import { seriesDirection } from "../blocks/series.js";

export type SeriesValues = (series: Series) => number[];

/** How many series away a balance's movement, or a total's parts, may lie. */
const REACH = 25;
/** A row such as "Change in cash flow" is derived from the flow, and must not make the flow look like a balance. */
const CHANGE_IN_FLOW = /growth|(?:change|increase|delta|Δ).*(?:flow|fcf)|y-?o-?y/i;

/** Whether two lists of amounts match to the cent. */
export function agree(first: readonly number[], second: readonly number[]): boolean {
  return first.every((value, at) => Math.abs(value - second[at]) < 0.011);
}

/** Finds the series that change each period by another series, or by money in less money out, from any opening amount. */
export function balancesAmong(series: readonly Series[], valuesOf: SeriesValues): Set<Series> {
  const isBalance = (one: Series, at: number): boolean => {
    const totals = valuesOf(one);
    const changes = totals.slice(1).map((total, step) => total - totals[step]);
    // Two rows may rise by the same amount by chance, but not by the same changing amounts.
    const isTelling = changes.length > 2 && new Set(changes).size > 1;
    if (changes.length < 2 || (!isTelling && namesCashFlow(one.name))) return false;
    const near = series
      .slice(Math.max(at - REACH, 0), at + REACH)
      .filter((other) => other !== one && !CHANGE_IN_FLOW.test(other.name));
    const movesBy = (moves: number[]): boolean =>
      agree(changes, moves.slice(1)) && !agree(totals, moves) && (isTelling || agree([totals[0]], moves));
    const [into, out] = [1, -1].map((way) => near.findLast(({ name }) => directionInName(name) === way));
    const net = into && out && valuesOf(into).map((value, step) => value - Math.abs(valuesOf(out)[step]));
    return near.some((other) => movesBy(valuesOf(other))) || (net !== undefined && movesBy(net));
  };
  return new Set(series.filter(isBalance));
}

/** Drops the series that a later total adds up, so that nothing is counted twice. */
export function withoutParts(series: readonly Series[], valuesOf: SeriesValues): Series[] {
  const kept: Series[] = [];
  for (const each of series) {
    const totals = valuesOf(each);
    const way = seriesDirection(each);
    let sums = totals.map(() => 0);
    for (let count = 1; count <= Math.min(kept.length, REACH); count++) {
      const part = kept[kept.length - count];
      // A sum of money in and money out is a net flow, and the two sides are still wanted.
      if (seriesDirection(part) * way < 0) break;
      sums = sums.map((sum, at) => sum + valuesOf(part)[at]);
      if (!agree(totals, sums) || way === 0 || (count === 1 && !isTotal(each.name))) continue;
      kept.length -= count;
      break;
    }
    kept.push(each);
  }
  return kept;
}
