/** A run of amounts that could be the cash flows, and the points that say how likely that is. */

import { sum } from "../../../finance/decimal.js";
import type { TableFlows } from "../../../language/parse/project/table.js";
import type { Choice } from "../../../request/refusal.js";
import type { Block } from "../blocks/find-blocks.js";
import { CASH_FLOW, DERIVED, FREE_CASH, mentionsCashFlow, NET, PART_OF_CASH, SURPLUS } from "../blocks/headings.js";
import type { Run } from "../cells/area.js";
import { runAlong } from "../cells/area.js";
import { type Selection, selectedSeries, trackValues } from "./choose.js";

export interface Candidate {
  block: Block;
  pick: Selection;
  score: number;
  /** The cells, if they are not a whole row or column of the block. */
  range?: { values: Run; dates?: Run };
  /** The row or column that a forecast is part of. */
  whole?: Candidate;
  /** Today's flow, if the workbook's formula adds it from another cell. */
  outlay?: number;
}

/** What each piece of evidence adds to a candidate's score. */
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
/** A candidate that is this far ahead of the rest is used without asking. */
export const CLEAR_LEAD = 3;
/** A runner-up with this score is offered as an alternative. */
export const PLAUSIBLE = 4;

/** Whether `other` is too close to the best to be ruled out. The 0.1 ignores the tie-breaking points for length. */
export function isRival(best: Candidate, other: Candidate): boolean {
  return best.score - other.score < CLEAR_LEAD - 0.1;
}

/** The cells of a candidate's first row or column. */
export function candidateRun({ block, pick, range }: Candidate): Run {
  return range?.values ?? runAlong(block, pick.into[0].track);
}

/** The net amount of each period, for comparing one candidate with another. */
export function netAmounts({ block, pick: { into, out } }: Pick<Candidate, "block" | "pick">): number[] {
  const signed = [...into, ...out].map((series) => {
    const values = trackValues(block, series.track);
    return out.includes(series) && sum(values) > 0 ? values.map((value) => -value) : values;
  });
  return block.steps.map((_, at) => signed.reduce((total, values) => total + values[at], 0));
}

export function paysFirst(values: readonly number[]): boolean {
  return (values.find((value) => value !== 0) ?? 0) < 0 && values.some((value) => value > 0);
}

/** Makes a candidate, with points for its label and for the shape of its amounts. */
export function scoreCandidate(block: Block, pick: Selection, isValuation: boolean, bonus = 0): Candidate {
  const [{ name, track }] = pick.into;
  const isNetted = selectedSeries(pick).length > 1;
  const values = trackValues(block, track);
  const forName = isNetted ? POINTS.mention : pointsForName(name);
  const forShape = isValuation ? 2 * Number(FREE_CASH.test(name)) : pointsForOutlay(pick, values);
  const fewestAmounts = block.series.length > 3 && !isNetted ? 2 : 1;
  const isEmpty = values.filter((value) => value !== 0).length < fewestAmounts;
  const score = bonus + forName + forShape + (block.axis ? 0 : POINTS.noPeriods) + (isEmpty ? POINTS.derived : 0);
  return { block, pick, score };
}

function pointsForName(name: string): number {
  if (DERIVED.test(name)) return POINTS.derived;
  if (PART_OF_CASH.test(name)) return POINTS.surplus;
  if (NET.test(name)) return POINTS.net;
  if (CASH_FLOW.test(name)) return POINTS.cashFlow;
  if (mentionsCashFlow(name)) return POINTS.mention;
  return SURPLUS.test(name) ? POINTS.surplus : 0;
}

/** A project's flows pay out before they pay back, most often in the very first period. */
function pointsForOutlay({ out }: Selection, values: readonly number[]): number {
  if (out.length > 0) return 2;
  if (!paysFirst(values)) return 0;
  return values[0] < 0 ? 2 : 1;
}

/** A candidate whose words have been tried, by reading the table with them. */
export interface Tried extends Choice {
  candidate: Candidate;
  /** Undefined if another question must be answered first. */
  table?: TableFlows;
}
