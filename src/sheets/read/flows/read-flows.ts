/** Reads one candidate as cash flows, with the notes that say how it was read. */

import { tidy } from "../../../finance/decimal.js";
import type { TableChoices, TableFlows } from "../../../language/parse/project/table.js";
import { printRate } from "../../../language/print/rate.js";
import { tooManyFlows } from "../../../language/scan/scan.js";
import { LIMITS } from "../../../request/limits.js";
import type { Choice } from "../../../request/refusal.js";
import type { Period } from "../../../request/request.js";
import type { Block } from "../blocks/find-blocks.js";
import type { Survey } from "../blocks/survey.js";
import { stepsKept } from "../blocks/timeline.js";
import type { Selection } from "../candidates/choose.js";
import type { Candidate } from "../candidates/score.js";
import { isAmount } from "../cells/amount.js";
import type { OwnResult } from "../formulas/traced.js";
import { Amounts } from "./amounts.js";
import { takeOutlay } from "./outlay.js";
import { type Placed, placeByLabel } from "./place-by-label.js";
import { placeInOrder, placeRange, refuseUnreadPeriods } from "./place-in-order.js";
import { discountedTwice, resultsFor, secondOpinions, untracedNote } from "./second-opinion.js";
import { computedNote, readingNote, scaleNote, unlabelledNote } from "./table-notes.js";
import { ownTiming, takePeriod, takeStart } from "./timing.js";

export function readFlows(
  survey: Survey,
  candidate: Pick<Candidate, "block" | "pick" | "outlay" | "whole">,
  choices: TableChoices,
): TableFlows {
  const { block: whole, pick } = candidate;
  if (whole.steps.length > LIMITS.flows) throw tooManyFlows();
  refuseSplitAmounts(whole);
  if (!whole.axis && !whole.cut) refuseUnreadPeriods(whole);
  const block = trimToChoices(whole, choices);
  const amounts = new Amounts(block, pick, choices);
  const { used, timing, notes, ...placed } = placeFlows(block, amounts, pick, choices);

  const results = amounts.tracks.length === 1 ? resultsFor(survey.results, block, amounts.tracks[0]) : [];
  const table: TableFlows = { ...placed, currency: amounts.currency, notes: [] };
  const isDated = table.flows[0].date !== undefined;
  const periodNotes = isDated ? [] : takePeriod(table, survey, block, pick, results, choices);
  if (!isDated) takeStart(table, block, results, choices);
  const outlayNotes = takeOutlay(table, survey, block, results, candidate.outlay, choices);
  table.ownRate = ownRateChoice(results, isDated ? undefined : table.period);
  // A valuation's first flow is a period from now, so it is compared with the workbook on that footing.
  const compared = choices.isValuation && !isDated ? { ...table, firstPeriod: table.firstPeriod ?? 1 } : table;
  const own = isDated ? undefined : ownTiming(block, results, compared, choices);
  table.runnersUp = [...(table.runnersUp ?? []), ...(own?.choices ?? [])];
  table.notes = [
    readingNote(survey, block, pick, used, timing),
    ...amounts.notes,
    ...notes,
    ...periodNotes,
    ...(own?.notes ?? []),
    ...outlayNotes,
    ...(candidate.whole ? unlabelledNote(block, amounts.tracks[0]) : []),
    ...scaleNote(block, pick),
    ...computedNote(block, amounts.tracks),
    ...discountedTwice(survey, block, amounts.tracks),
    ...((choices.range ?? choices.column) ? [] : untracedNote(survey, block)),
    ...secondOpinions(results, block, compared),
  ];
  return table;
}

function placeFlows(block: Block, amounts: Amounts, pick: Selection, choices: TableChoices): Placed {
  if (block.axis) return placeByLabel(block, block.axis, amounts, choices);
  return block.cut ? placeRange(block.steps, amounts) : placeInOrder(block, amounts, pick);
}

/** Offers the rate that the workbook's own formula uses. It is a rate for one `period`, except in XNPV(). */
function ownRateChoice(results: readonly OwnResult[], period: Period | undefined): Choice | undefined {
  const result = results.find(({ rate = 0 }) => rate > 0 && rate < 1);
  if (!result) return undefined;
  const per = result.name === "XNPV" || period === "yearly" ? undefined : period;
  return { label: `The rate in your ${result.address}`, words: printRate({ value: tidy(result.rate ?? 0), per }) };
}

/** Applies `from=` and `to=`. */
function trimToChoices(block: Block, choices: TableChoices): Block {
  if (choices.from === undefined && choices.to === undefined) return block;
  const { grid, axis, cut } = block;
  const steps = stepsKept(grid, axis, choices);
  const kept = new Set(steps);
  const labels = new Map([...(axis?.labels ?? [])].filter(([step]) => kept.has(step)));
  return {
    ...block,
    steps,
    axis: axis && { ...axis, labels, leftOut: new Set(block.steps) },
    cut: { before: cut?.before || choices.from !== undefined, after: cut?.after || choices.to !== undefined },
  };
}

/** `1,350,000` under a header of two columns is an amount whose commas were not quoted. */
function refuseSplitAmounts({ grid, series, steps, headerStep }: Block): void {
  if (grid.sheet.delimiter !== "," || grid.across || headerStep < 0) return;
  const width = grid.sheet.rows[headerStep].length;
  const extra = series.find(({ track }) => track >= width);
  const step = extra && steps.find((each) => isAmount(grid.at(extra.track, each)));
  if (extra && step !== undefined) {
    throw grid.refuse(
      "broken-cell",
      extra.track,
      step,
      "lies beyond the header. An amount with commas needs quotes in a comma-separated file.",
    );
  }
}
