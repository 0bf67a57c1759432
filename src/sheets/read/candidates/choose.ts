import type { Block } from "../blocks/find-blocks.js";
import { AT_THE_END, CASH_FLOW, DERIVED, isResult, isTotal, NET, namesCashFlow } from "../blocks/headings.js";
import type { Series } from "../blocks/series.js";
import { seriesDirection } from "../blocks/series.js";
import { roughNumber } from "../cells/amount.js";
import { agree, balancesAmong, type SeriesValues, withoutParts } from "./sums.js";

/** One net series, or inflows and outflows apart. */
export interface Selection {
  into: Series[];
  out: Series[];
}

interface Chosen {
  /** The series that are neither running totals nor derived figures. */
  likely: Series[];
  /** The cash flows, if the labels settle which they are. */
  leader?: Selection;
  /** If there is no leader: all the series netted together, provided that they could be parts of one whole. */
  netted?: Selection;
}

const MOST_PARTS = 10;
/** `B+C-D`. */
export const SUM_OF_TRACKS = /^(?:[+-]?\w{1,5})(?:[+-]\w{1,5})+$/;

export function chooseSeries(block: Block): Chosen {
  const valuesOf = cachedValues(block);
  const plain = block.series.filter((series) => !DERIVED.test(series.name));
  const balances = balancesAmong(plain, valuesOf);
  const likely = plain.filter((series) => !balances.has(series));
  if (likely.length <= 1) return { likely, leader: likely[0] && { into: likely, out: [] } };

  const nets = likely.filter(({ name }) => NET.test(name));
  if (nets.slice(1).some((net) => !agree(valuesOf(net), valuesOf(nets[0])))) return { likely };
  const [flow, anotherFlow] = nets.length > 0 ? [nets[0]] : likely.filter(({ name }) => CASH_FLOW.test(name));
  const others = likely.filter((series) => series !== flow);
  const wholes = withoutParts(others, valuesOf);
  const sides = { into: sideAmong(wholes, 1), out: sideAmong(wholes, -1) };
  if (flow && !anotherFlow) {
    const { out } = sides;
    if (others.length === out.length && out.every((series) => standsApart(series, flow, valuesOf)))
      return { likely, leader: { into: [flow], out } };
    if (nets.length > 0 || !mayBeOutsideFlow(sides)) return { likely, leader: { into: [flow], out: [] } };
  }
  if (areBothSides(sides, flow ? likely : wholes)) return { likely, leader: sides };
  return { likely, netted: nettedParts(withoutParts(likely, valuesOf), sides, valuesOf) };
}

/** The series that go one way, or only their total if they have exactly one. */
function sideAmong(series: readonly Series[], way: 1 | -1): Series[] {
  const members = series.filter((each) => seriesDirection(each) === way);
  const totals = members.filter(({ name }) => isTotal(name));
  return totals.length === 1 ? totals : members;
}

/** An investment that falls only in periods with no cash flow cannot be included in that cash flow. */
function standsApart(investment: Series, flow: Series, valuesOf: SeriesValues): boolean {
  return valuesOf(investment).every((value, at) => value === 0 || valuesOf(flow)[at] === 0);
}

/** A row called "Cash flow" may not include the others if they are only costs, or if the only income is a salvage value. */
function mayBeOutsideFlow({ into, out }: Selection): boolean {
  return into.length === 0 ? out.length > 0 : into.every(({ name }) => AT_THE_END.test(name));
}

/** Whether money in less money out is the whole story: each side is one total, or every series has a known direction. */
function areBothSides({ into, out }: Selection, all: readonly Series[]): boolean {
  const totalsIn = (side: Series[]): number => side.filter(({ name }) => isTotal(name)).length;
  if ([into, out].every((side) => side.length === 1 && totalsIn(side) === 1)) return true;
  const allKnown = all.every((series) => seriesDirection(series) !== 0 || isTotal(series.name));
  return allKnown && [into, out].every((side) => side.length > 0 && totalsIn(side) < 2);
}

function nettedParts(parts: readonly Series[], sides: Selection, valuesOf: SeriesValues): Selection | undefined {
  const into = parts.filter((series) => seriesDirection(series) >= 0);
  const out = parts.filter((series) => seriesDirection(series) < 0);
  // A row whose label gives no direction could be a cost, or not money at all, unless it has signed amounts.
  const isKnown = (series: Series): boolean =>
    seriesDirection(series) !== 0 ||
    namesCashFlow(series.name) ||
    (!isResult(series.name) && valuesOf(series).some((value) => value < 0));
  const mayBeParts =
    sides.into.length + sides.out.length > 0 &&
    into.length > 0 &&
    parts.length > 1 &&
    parts.length <= MOST_PARTS &&
    parts.filter((series) => !isKnown(series)).length <= Number(sides.into.length === 0);
  return mayBeParts ? { into, out } : undefined;
}

/** The series that are added, and then those that are subtracted. */
export function selectedSeries({ into, out }: Selection): Series[] {
  return [...into, ...out];
}

export function selectedTracks(pick: Selection): number[] {
  return selectedSeries(pick).map(({ track }) => track);
}

/** A track's number in each period, for comparing one series with another. */
export function trackValues({ grid, steps }: Block, track: number): number[] {
  return steps.map((step) => roughNumber(grid.at(track, step)));
}

function cachedValues(block: Block): SeriesValues {
  const cache = new Map<number, number[]>();
  return ({ track }) => {
    const values = cache.get(track) ?? trackValues(block, track);
    cache.set(track, values);
    return values;
  };
}

/**
 * Finds what `column=` names. The tiers, best first, are a sum such as `B+C-D`, a whole name, a column's letter or a
 * row's number, and part of a name.
 */
export function matchColumnOption({ grid, series: all }: Block, wanted: string): { tier: number; picks: Selection[] } {
  const lower = wanted.toLowerCase();
  const withId = (id: string): Series[] => all.filter(({ track }) => grid.trackId(track).toLowerCase() === id);
  const terms = SUM_OF_TRACKS.test(lower) ? (lower.match(/[+-]?\w+/g) ?? []) : [];
  const [into, out] = [false, true].map((less) =>
    terms.filter((term) => term.startsWith("-") === less).flatMap((term) => withId(term.replace(/\W/, ""))),
  );
  if (into.length > 0 && into.length + out.length === terms.length) return { tier: 0, picks: [{ into, out }] };

  const tiers = [
    all.filter(({ name, heading }) => [name, heading].some((text) => text.toLowerCase() === lower)),
    withId(lower),
    all.filter(({ name, heading }) => `${name}\n${heading}`.toLowerCase().includes(lower)),
  ];
  const tier = tiers.findIndex((found) => found.length > 0);
  return { tier: tier + 1, picks: (tiers[tier] ?? []).map((series) => ({ into: [series], out: [] })) };
}
