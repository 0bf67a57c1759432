/** Flows from a list that has no period labels. */

import { tooManyFlows } from "../../../language/scan/scan.js";
import { LIMITS } from "../../../request/limits.js";
import type { Note } from "../../../request/request.js";
import { quote } from "../../../text/words.js";
import { namesTime } from "../blocks/axis.js";
import type { Block } from "../blocks/find-blocks.js";
import { isSummary } from "../blocks/headings.js";
import type { Selection } from "../candidates/choose.js";
import { isAmount } from "../cells/amount.js";
import type { Grid } from "../cells/grid.js";
import type { Amounts } from "./amounts.js";
import type { Placed } from "./place-by-label.js";
import { doubtNote } from "./table-notes.js";

/** Refuses labels that look like periods but could not be parsed. Ignoring them would silently make each row a year. */
export function refuseUnreadPeriods({ grid, steps, series, headerStep }: Block): void {
  grid.tracks.forEach((cells, track) => {
    const labelled = steps.filter((step) => /\d/.test(cells.get(step)?.text ?? ""));
    const headed = namesTime(cells.get(headerStep)?.text ?? "") && labelled.length > 0;
    const alike = track < series[0].track && labelled.length >= Math.max(steps.length - 1, 2);
    if (!headed && !alike) return;
    const advice =
      "Label periods as 0, Year 1, 2027, Q1 2027 or Jan 2027, and anything shorter than a month by its date, as 2027-01-15.";
    throw grid.refuse(
      "bad-period",
      track,
      labelled[0],
      `holds ${quote(cells.get(labelled[0])?.text ?? "")}, in a ${grid.trackWord} of periods that I cannot read. ${advice}`,
    );
  });
}

/** A range that was named is taken as it is, with no search for totals or gaps. */
export function placeRange(steps: readonly number[], amounts: Amounts): Placed {
  return {
    flows: steps.map((step) => ({ amount: amounts.at(step), count: 1 })),
    calendar: false,
    startsUnsigned: false,
    used: new Set(steps),
    timing: "one amount a period, in order",
    notes: [],
  };
}

export function placeInOrder(block: Block, amounts: Amounts, { into }: Selection): Placed {
  const { grid } = block;
  const { listed, notes } = withoutTotal(block.steps, amounts);
  const isSpacedOut = listed.length > 2 && listed.every((step, at) => at === 0 || step - listed[at - 1] > 1);
  const { steps, gaps } = withGaps(grid, listed, isSpacedOut);
  if (gaps.length > 0) {
    const more = gaps.length > 1 ? ` and ${gaps.length - 1} more` : "";
    notes.push(doubtNote(`The empty ${grid.stepName(gaps[0])}${more} counted as a period with no flow.`));
  }
  if (!isSpacedOut) notes.push(...doubtfulStartNote(block, into[0].track));
  const isBareList =
    into[0].name === "" && amounts.tracks.length === 1 && listed.every((step) => grid.cellsAt(step).every(isAmount));
  return { ...placeRange(steps, amounts), startsUnsigned: isBareList && !amounts.isSigned(steps[0]), notes };
}

/** A last amount that equals the sum of the rest is dropped if a gap sets it apart, and is otherwise kept with a warning. */
function withoutTotal(steps: number[], amounts: Amounts): { listed: number[]; notes: Note[] } {
  const [last, rest] = [steps[steps.length - 1], steps.slice(0, -1)];
  const mayBeTotal = steps.length > 3 && amounts.at(last) !== 0 && amounts.isSumOf(last, rest);
  if (!mayBeTotal) return { listed: steps, notes: [] };
  const isSetApart = last - rest[rest.length - 1] > 1 && steps[1] - steps[0] === 1;
  if (isSetApart) return { listed: rest, notes: [] };
  const text = "The last amount equals the sum of the others: if it is a total, label it so or leave it out.";
  return { listed: steps, notes: [doubtNote(text)] };
}

/** An empty cell is a period with no flow, unless the list is just spaced out or a wider table has a blank row there. */
function withGaps(grid: Grid, listed: readonly number[], isSpacedOut: boolean): { steps: number[]; gaps: number[] } {
  const isGap = (step: number): boolean => {
    const cells = grid.cellsAt(step);
    if (cells.length > 0) return !cells.some(({ text }) => isSummary(text));
    return !isSpacedOut && listed.some((each) => grid.cellsAt(each).length === 1);
  };
  const filled = new Set(listed);
  const steps: number[] = [];
  for (let step = listed[0]; step <= listed[listed.length - 1]; step++) {
    if (filled.has(step) || isGap(step)) steps.push(step);
    if (steps.length > LIMITS.flows) throw tooManyFlows();
  }
  return { steps, gaps: steps.filter((step) => !filled.has(step)) };
}

/** A blank or a dash just under the header could have been meant as today's flow, or as nothing. */
function doubtfulStartNote({ grid, steps: [first], headerStep }: Block, track: number): Note[] {
  const note = (reason: string): Note[] => [
    doubtNote(`The table has no period labels: ${reason} ${grid.stepName(first)} is the first period.`),
  ];
  if (headerStep < 0) return [];
  if (first - headerStep > 1) return note(`the empty ${grid.stepName(headerStep + 1)} was skipped, so`);
  return /^\W+$/.test(grid.textAt(track, first)) ? note("a dash is zero, and") : [];
}
