/** Picks the column or row that holds the cash flows, or asks. */

import { enquote } from "../../language/scan/text.js";
import type { Refusal } from "../../request/refusal.js";
import { clip, quote } from "../../text/words.js";
import { amountOf } from "./amount-cell.js";
import { askWhich, type Cell, type Grid, MOST_CHOICES } from "./grid.js";
import { AT_THE_END, CASH_FLOW, DERIVED, directionOf, isTotal, NET, namesCashFlow } from "./names.js";

/** A column or row of amounts. */
export interface Series {
  track: number;
  /** Its header, or "" for none. */
  name: string;
}

/** One net series, or inflows and outflows apart. */
export interface Pick {
  into: Series[];
  out: Series[];
}

export function seriesText(grid: Grid, { track, name }: Series): string {
  return `${grid.trackWord} ${grid.trackId(track)}${name === "" ? "" : ` ${quote(name)}`}`;
}

/** `steps` are the periods' places, in order. */
export function pick(grid: Grid, all: readonly Series[], steps: readonly number[], wanted: string | undefined): Pick {
  if (wanted !== undefined) return named(grid, all, wanted);
  const valuesOf = reader(grid, steps);
  const plain = all.filter((series) => !DERIVED.test(series.name));
  const isRunningTotal = (series: Series): boolean =>
    plain.length <= 20 &&
    !namesCashFlow(series.name) &&
    plain.some((other) => other !== series && accumulates(valuesOf(series), valuesOf(other)));
  const likely = plain.filter((series) => !isRunningTotal(series));
  if (likely.length === 0)
    throw ask(grid, all, "The table holds only running totals or discounted figures, and no plain cash flows");
  if (likely.length === 1) return { into: likely, out: [] };
  const doubt = `More than one ${grid.trackWord} could be the cash flow`;

  const nets = likely.filter(({ name }) => NET.test(name));
  if (nets.slice(1).some((net) => !agree(valuesOf(net), valuesOf(nets[0])))) throw ask(grid, nets, doubt);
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
    if (others.length === out.length && out.every(isApart)) return { into: [flow], out };
    const mayLeaveOut = into.length === 0 ? out.length > 0 : into.every(({ name }) => AT_THE_END.test(name));
    if (nets.length > 0 || !mayLeaveOut) return { into: [flow], out: [] };
  }
  const hasTotals = [into, out].every((side) => side.length === 1 && isTotal(side[0].name));
  const allKnown = likely.every(({ name }) => directionOf(name) !== 0 || isTotal(name));
  const oneTotalEach = [into, out].every(
    (side) => side.length > 0 && side.filter(({ name }) => isTotal(name)).length < 2,
  );
  if (hasTotals || (allKnown && oneTotalEach)) return { into, out };
  throw ask(grid, likely, doubt, into.length + out.length > 0);
}

/** A series' amounts, near enough to compare one with another. */
function reader(grid: Grid, steps: readonly number[]): (series: Series) => number[] {
  const read = new Map<number, number[]>();
  const numberIn = (cell: Cell | undefined): number =>
    cell ? ((amountOf(cell, ".") ?? amountOf(cell, ","))?.value ?? Number.NaN) : 0;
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

/** By name, by letter or number, or as a sum of those such as `B+C-D`. */
function named(grid: Grid, all: readonly Series[], wanted: string): Pick {
  const lower = wanted.toLowerCase();
  const withId = (id: string): Series[] => all.filter(({ track }) => grid.trackId(track).toLowerCase() === id);
  const terms = /^(?:[+-]?\w{1,5})(?:[+-]\w{1,5})+$/.test(lower) ? (lower.match(/[+-]?\w+/g) ?? []) : [];
  const [into, out] = [false, true].map((less) =>
    terms.filter((term) => term.startsWith("-") === less).flatMap((term) => withId(term.replace(/\W/, ""))),
  );
  if (into.length > 0 && into.length + out.length === terms.length) return { into, out };

  const tiers = [
    all.filter(({ name }) => name.toLowerCase() === lower),
    withId(lower),
    all.filter(({ name }) => name.toLowerCase().includes(lower)),
  ];
  const matches = tiers.find((found) => found.length > 0) ?? [];
  if (matches.length === 1) return { into: matches, out: [] };
  throw ask(
    grid,
    matches.length > 0 ? matches : all,
    `${matches.length > 0 ? "More than one" : "No"} ${grid.trackWord} of amounts is called ${quote(wanted)}`,
  );
}

/** `mayBeParts` also offers their sum, less those named as money out. */
function ask(grid: Grid, candidates: readonly Series[], problem: string, mayBeParts = false): Refusal {
  const choices = candidates.slice(0, MOST_CHOICES).map(({ track, name }) => {
    const unique =
      name !== "" &&
      name.length <= 60 &&
      candidates.filter((other) => other.name.toLowerCase() === name.toLowerCase()).length === 1;
    return {
      label: unique ? name : clip(`${grid.trackWord} ${grid.trackId(track)} ${name}`.trim(), 60),
      words: `column=${enquote(unique ? name : grid.trackId(track))}`,
    };
  });
  const terms = candidates.map(({ track, name }) => (directionOf(name) < 0 ? "-" : "+") + grid.trackId(track));
  const total = { label: "All of them, netted", words: `column="${terms.join("").replace(/^\+/, "")}"` };
  return askWhich(
    "ambiguous-column",
    problem,
    mayBeParts && terms.length <= MOST_CHOICES ? [...choices, total] : choices,
  );
}
