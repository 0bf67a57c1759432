/** Within one block: the row or column that holds the cash flows, where its labels settle that. */
import { quote } from "../../../text/words.js";
import type { Block } from "../blocks/find-blocks.js";
import { AT_THE_END, CASH_FLOW, DERIVED, directionOf, isResult, isTotal, NET, namesCashFlow } from "../blocks/names.js";
import type { Series } from "../blocks/series.js";
import { amountOf } from "../cells/amount.js";
import type { Cell, Grid } from "../cells/grid.js";
import { agree, balancesAmong, withoutParts } from "./sums.js";

/** One net series, or inflows and outflows apart. */
export interface Selection {
  into: Series[];
  out: Series[];
}

export interface Chosen {
  /** Neither running totals nor discounted figures. */
  likely: Series[];
  leader?: Selection;
  /** With no leader, their sum less those named as money out, where they may be parts of a whole. */
  netted?: Selection;
}

const MOST_PARTS = 10;
/** `B+C-D`. */
export const SUM_OF_TRACKS = /^(?:[+-]?\w{1,5})(?:[+-]\w{1,5})+$/;

export function seriesText(grid: Grid, { track, name }: Omit<Series, "heading">): string {
  return `${grid.trackWord} ${grid.trackId(track)}${name === "" ? "" : ` ${quote(name)}`}`;
}

export function choose({ grid, series: all, steps }: Block): Chosen {
  const valuesOf = reader(grid, steps);
  const plain = all.filter((series) => !DERIVED.test(series.name));
  const balances = balancesAmong(plain, valuesOf);
  const likely = plain.filter((series) => !balances.has(series));
  if (likely.length <= 1) return { likely, leader: likely[0] && { into: likely, out: [] } };

  const nets = likely.filter(({ name }) => NET.test(name));
  if (nets.slice(1).some((net) => !agree(valuesOf(net), valuesOf(nets[0])))) return { likely };
  const [flow, anotherFlow] = nets.length > 0 ? [nets[0]] : likely.filter(({ name }) => CASH_FLOW.test(name));
  const others = likely.filter((series) => series !== flow);
  const wholes = withoutParts(others, valuesOf);
  const [into, out] = [1, -1].map((direction) => {
    const members = wholes.filter((series) => wayOf(series) === direction);
    const totals = members.filter(({ name }) => isTotal(name));
    return totals.length === 1 ? totals : members;
  });

  if (flow && !anotherFlow) {
    // An investment that falls only where the cash flow is blank stands beside it, and not in it.
    const isApart = (series: Series): boolean =>
      steps.every(
        (step, at) =>
          valuesOf(series)[at] === 0 || (valuesOf(flow)[at] === 0 && !into.some((each) => grid.at(each.track, step))),
      );
    if (others.length === out.length && out.every(isApart)) return { likely, leader: { into: [flow], out } };
    const mayLeaveOut = into.length === 0 ? out.length > 0 : into.every(({ name }) => AT_THE_END.test(name));
    if (nets.length > 0 || !mayLeaveOut) return { likely, leader: { into: [flow], out: [] } };
  }
  const hasTotals = [into, out].every((side) => side.length === 1 && isTotal(side[0].name));
  const allKnown = (flow ? likely : wholes).every((series) => wayOf(series) !== 0 || isTotal(series.name));
  const oneTotalEach = [into, out].every(
    (side) => side.length > 0 && side.filter(({ name }) => isTotal(name)).length < 2,
  );
  if (hasTotals || (allKnown && oneTotalEach)) return { likely, leader: { into, out } };
  const parts = withoutParts(likely, valuesOf);
  const [added, less] = [false, true].map((isOut) => parts.filter((series) => wayOf(series) < 0 === isOut));
  // Rows that say nothing of their way may be costs too, or no money at all, unless their signs speak for them.
  const isKnown = (series: Series): boolean =>
    wayOf(series) !== 0 ||
    namesCashFlow(series.name) ||
    (!isResult(series.name) && valuesOf(series).some((value) => value < 0));
  const mayBeParts =
    into.length + out.length > 0 &&
    added.length > 0 &&
    parts.length > 1 &&
    parts.length <= MOST_PARTS &&
    parts.filter((series) => !isKnown(series)).length <= Number(into.length === 0);
  return { likely, netted: mayBeParts ? { into: added, out: less } : undefined };
}

/** 1 for money in and −1 for money out. "Fewer repairs" under "Benefits" goes by its section. */
export function wayOf({ name, section }: Series): number {
  return directionOf(section ?? name);
}

/** Near enough to compare one with another. An empty cell is zero. */
export function numberIn(cell: Cell | undefined): number {
  return cell ? ((amountOf(cell, ".") ?? amountOf(cell, ","))?.value ?? Number.NaN) : 0;
}

function reader(grid: Grid, steps: readonly number[]): (series: Series) => number[] {
  const read = new Map<number, number[]>();
  return ({ track }) => {
    const values = read.get(track) ?? steps.map((step) => numberIn(grid.at(track, step)));
    read.set(track, values);
    return values;
  };
}

/** What `column=` names: a sum such as `B+C-D`, or else by name, by letter or number, or by part of a name. Lower tiers are closer. */
export function calledBy({ grid, series: all }: Block, wanted: string): { tier: number; picks: Selection[] } {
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
