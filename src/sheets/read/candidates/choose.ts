/** Within one block: the row or column that holds the cash flows, where its labels settle that. */
import { quote } from "../../../text/words.js";
import type { Block } from "../blocks/index.js";
import { AT_THE_END, CASH_FLOW, DERIVED, directionOf, isTotal, NET, namesCashFlow } from "../blocks/names.js";
import type { Series } from "../blocks/series.js";
import { amountOf } from "../cells/amount.js";
import type { Cell, Grid } from "../cells/grid.js";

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

export function seriesText(grid: Grid, { track, name }: Omit<Series, "heading">): string {
  return `${grid.trackWord} ${grid.trackId(track)}${name === "" ? "" : ` ${quote(name)}`}`;
}

export function choose({ grid, series: all, steps }: Block): Chosen {
  const valuesOf = reader(grid, steps);
  const plain = all.filter((series) => !DERIVED.test(series.name));
  const isRunningTotal = (series: Series): boolean =>
    plain.length <= 20 &&
    !namesCashFlow(series.name) &&
    plain.some((other) => other !== series && accumulates(valuesOf(series), valuesOf(other)));
  const likely = plain.filter((series) => !isRunningTotal(series));
  if (likely.length <= 1) return { likely, leader: likely[0] && { into: likely, out: [] } };

  const nets = likely.filter(({ name }) => NET.test(name));
  if (nets.slice(1).some((net) => !agree(valuesOf(net), valuesOf(nets[0])))) return { likely };
  const [flow, anotherFlow] = nets.length > 0 ? [nets[0]] : likely.filter(({ name }) => CASH_FLOW.test(name));
  const others = likely.filter((series) => series !== flow);
  const [into, out] = [1, -1].map((direction) => {
    const members = others.filter(({ name }) => directionOf(name) === direction);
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
  const allKnown = likely.every(({ name }) => directionOf(name) !== 0 || isTotal(name));
  const oneTotalEach = [into, out].every(
    (side) => side.length > 0 && side.filter(({ name }) => isTotal(name)).length < 2,
  );
  if (hasTotals || (allKnown && oneTotalEach)) return { likely, leader: { into, out } };
  const [added, less] = [false, true].map((isOut) => likely.filter(({ name }) => directionOf(name) < 0 === isOut));
  const mayBeParts = into.length + out.length > 0 && added.length > 0 && likely.length <= MOST_PARTS;
  return { likely, netted: mayBeParts ? { into: added, out: less } : undefined };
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

function agree(first: readonly number[], second: readonly number[]): boolean {
  return first.every((value, at) => Math.abs(value - second[at]) < 0.011);
}

function accumulates(totals: readonly number[], parts: readonly number[]): boolean {
  const changes = totals.map((total, at) => total - (totals[at - 1] ?? 0));
  return totals.length > 2 && agree(changes, parts) && !agree(totals, parts);
}

/** What `column=` names: a sum such as `B+C-D`, or else by name, by letter or number, or by part of a name. Lower tiers are closer. */
export function calledBy({ grid, series: all }: Block, wanted: string): { tier: number; picks: Selection[] } {
  const lower = wanted.toLowerCase();
  const withId = (id: string): Series[] => all.filter(({ track }) => grid.trackId(track).toLowerCase() === id);
  const terms = /^(?:[+-]?\w{1,5})(?:[+-]\w{1,5})+$/.test(lower) ? (lower.match(/[+-]?\w+/g) ?? []) : [];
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
