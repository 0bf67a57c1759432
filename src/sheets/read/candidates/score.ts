/** A run of amounts that could be the cash flows, and the points that say how likely that is. */

import { sum } from "../../../finance/decimal.js";
import type { Block } from "../blocks/find-blocks.js";
import { CASH_FLOW, DERIVED, FREE_CASH, mentionsCashFlow, NET, PART_OF_CASH, SURPLUS } from "../blocks/names.js";
import type { Run } from "../cells/area.js";
import { numberIn, type Selection } from "./choose.js";

export interface Candidate {
  block: Block;
  pick: Selection;
  score: number;
  /** Where it is not a whole row or column of its block. */
  range?: { values: Run; dates?: Run };
  /** The row or column that a forecast is part of. */
  whole?: Candidate;
  /** Today's flow, where a formula adds it to these. */
  outlay?: number;
}

/** Points. A candidate that is `CLEAR_LEAD` ahead is answered, and one with `PLAUSIBLE` is worth a doubt. */
export const POINTS = {
  formula: 8,
  net: 5,
  cashFlow: 4,
  mention: 3,
  leader: 3,
  holdsOutlay: 5,
  forecast: 2,
  surplus: 1,
  noPeriods: -2,
  derived: -6,
  /** Operating and investing cash, added up. */
  sections: 6,
};
export const CLEAR_LEAD = 3;
export const PLAUSIBLE = 4;

/** Fractions of a point for length only break ties. */
export function isRival(best: Candidate, other: Candidate): boolean {
  return best.score - other.score < CLEAR_LEAD - 0.1;
}

export function valuesOf({ grid, steps }: Block, track: number): number[] {
  return steps.map((step) => numberIn(grid.at(track, step)));
}

/** Of its first row or column. */
export function cellsOf({ block: { grid, steps }, pick, range }: Candidate): Run {
  return range?.values ?? { grid, track: pick.into[0].track, first: steps[0], last: steps[steps.length - 1] };
}

/** Near enough to compare one candidate with another. */
export function netValuesOf({ block, pick: { into, out } }: Pick<Candidate, "block" | "pick">): number[] {
  const signed = [...into, ...out].map((series) => {
    const values = valuesOf(block, series.track);
    return out.includes(series) && sum(values) > 0 ? values.map((value) => -value) : values;
  });
  return block.steps.map((_, at) => signed.reduce((total, values) => total + values[at], 0));
}

export function paysFirst(values: readonly number[]): boolean {
  return (values.find((value) => value !== 0) ?? 0) < 0 && values.some((value) => value > 0);
}

/** For its label and its shape. */
export function scored(block: Block, pick: Selection, isValuation: boolean, bonus = 0): Candidate {
  const [{ name, track }] = pick.into;
  const isNetted = pick.into.length + pick.out.length > 1;
  const values = valuesOf(block, track);
  const byName = isNetted
    ? POINTS.mention
    : DERIVED.test(name)
      ? POINTS.derived
      : PART_OF_CASH.test(name)
        ? POINTS.surplus
        : NET.test(name)
          ? POINTS.net
          : CASH_FLOW.test(name)
            ? POINTS.cashFlow
            : mentionsCashFlow(name)
              ? POINTS.mention
              : Number(SURPLUS.test(name));
  const byShape = isValuation
    ? 2 * Number(FREE_CASH.test(name))
    : pick.out.length > 0
      ? 2
      : Number(paysFirst(values)) + Number(paysFirst(values) && values[0] < 0);
  const isEmpty = values.filter((value) => value !== 0).length < (block.series.length > 3 && !isNetted ? 2 : 1);
  return {
    block,
    pick,
    score: bonus + byName + byShape + (block.axis ? 0 : POINTS.noPeriods) + (isEmpty ? POINTS.derived : 0),
  };
}
