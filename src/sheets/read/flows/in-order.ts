/** Flows from a list that has no period labels. */

import { tooManyFlows } from "../../../language/scan/scan.js";
import { LIMITS } from "../../../request/limits.js";
import type { Note } from "../../../request/request.js";
import { quote } from "../../../text/words.js";
import { namesTime } from "../blocks/axis.js";
import type { Block } from "../blocks/find-blocks.js";
import { isSummary } from "../blocks/names.js";
import type { Selection } from "../candidates/choose.js";
import { isAmount } from "../cells/amount.js";
import type { Amounts } from "./amounts.js";
import type { Placed } from "./by-label.js";

/** Labels that look like times but could not be read as any must not be passed over: a row may not be a year. */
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

/** A named range has no totals or gaps to find. */
export function placeRange({ steps }: Block, amounts: Amounts): Placed {
  const flows = steps.map((step) => ({ amount: amounts.at(step), count: 1 }));
  return {
    flows,
    calendar: false,
    startsUnsigned: false,
    used: new Set(steps),
    timing: "one amount a period, in order",
    notes: [],
  };
}

export function placeInOrder(
  { grid, steps: filled, headerStep }: Block,
  amounts: Amounts,
  { into }: Selection,
): Placed {
  const notes: Note[] = [];
  const last = filled[filled.length - 1];
  const mayBeTotal = filled.length > 3 && amounts.at(last) !== 0 && amounts.isSumOf(last, filled.slice(0, -1));
  const setApart = last - filled[filled.length - 2] > 1 && filled[1] - filled[0] === 1;
  const listed = mayBeTotal && setApart ? filled.slice(0, -1) : filled;
  if (mayBeTotal && !setApart)
    notes.push({
      code: "table-doubt",
      text: "The last amount equals the sum of the others: if it is a total, label it so or leave it out.",
    });

  // An empty cell is a period with no flow, unless the list is simply spaced out, or sits in a wider table's empty row.
  const spacedOut = listed.every((step, at) => at === 0 || step - listed[at - 1] > 1) && listed.length > 2;
  const steps: number[] = [];
  const kept = new Set(listed);
  for (let step = listed[0]; step <= listed[listed.length - 1]; step++) {
    const cells = kept.has(step) ? [] : grid.cellsAt(step);
    const isGap =
      cells.length === 0
        ? !spacedOut && listed.some((each) => grid.cellsAt(each).length === 1)
        : !cells.some(({ text }) => isSummary(text));
    if (kept.has(step) || isGap) steps.push(step);
    if (steps.length > LIMITS.flows) throw tooManyFlows();
  }
  const empty = steps.filter((step) => !kept.has(step));
  if (empty.length > 0) {
    notes.push({
      code: "table-doubt",
      text: `The empty ${grid.stepName(empty[0])}${empty.length > 1 ? ` and ${empty.length - 1} more` : ""} counted as a period with no flow.`,
    });
  }
  const doubtfulStart =
    filled[0] - headerStep > 1
      ? `the empty ${grid.stepName(headerStep + 1)} was skipped, so`
      : /^\W+$/.test(grid.at(into[0].track, filled[0])?.text ?? "") && "a dash is zero, and";
  if (headerStep >= 0 && !spacedOut && doubtfulStart) {
    notes.push({
      code: "table-doubt",
      text: `The table has no period labels: ${doubtfulStart} ${grid.stepName(filled[0])} is the first period.`,
    });
  }
  const bare =
    into[0].name === "" && amounts.tracks.length === 1 && listed.every((step) => grid.cellsAt(step).every(isAmount));
  return {
    flows: steps.map((step) => ({ amount: amounts.at(step), count: 1 })),
    calendar: false,
    startsUnsigned: bare && !amounts.isSigned(steps[0]),
    used: new Set(steps),
    timing: "one amount a period, in order",
    notes,
  };
}
