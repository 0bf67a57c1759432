/** One candidate to flows. */

import { tidy } from "../../../finance/decimal.js";
import type { TableChoices, TableFlows } from "../../../language/parse/project/table.js";
import { printRate } from "../../../language/print/rate.js";
import { tooManyFlows } from "../../../language/scan/index.js";
import { PERIOD_WORDS } from "../../../language/vocabulary.js";
import { LIMITS } from "../../../request/limits.js";
import { central, PERIODS, PERIODS_PER_YEAR, type Period } from "../../../request/request.js";
import type { OwnResult } from "../blocks/formulas.js";
import type { Block } from "../blocks/index.js";
import type { Survey } from "../blocks/survey.js";
import { stepsKept } from "../blocks/timeline.js";
import type { Candidate } from "../candidates/score.js";
import { isAmount } from "../cells/amount.js";
import { accountOf, scaleNote } from "./account.js";
import { Amounts } from "./amounts.js";
import { placeByLabel } from "./by-label.js";
import { placeInOrder, placeRange, refuseUnreadPeriods } from "./in-order.js";
import { resultsFor, secondOpinions } from "./second-opinion.js";

export function flowsOf(
  survey: Survey,
  { block: whole, pick }: Pick<Candidate, "block" | "pick">,
  choices: TableChoices,
): TableFlows {
  if (whole.steps.length > LIMITS.flows) throw tooManyFlows();
  refuseSplitAmounts(whole);
  if (!whole.axis && !whole.cut) refuseUnreadPeriods(whole);
  const block = choices.from === undefined && choices.to === undefined ? whole : trimmed(whole, choices);
  const amounts = new Amounts(block, pick, choices);
  const { used, timing, notes, ...placed } = block.axis
    ? placeByLabel(block, block.axis, amounts, choices)
    : block.cut
      ? placeRange(block, amounts)
      : placeInOrder(block, amounts, pick);

  const results = amounts.tracks.length === 1 ? resultsFor(survey.results, block, amounts.tracks[0]) : [];
  const table: TableFlows = { ...placed, currency: amounts.currency, notes: [] };
  const isDated = table.flows[0].date !== undefined;
  if (!isDated && !table.period) table.period = block.period ?? periodOf(survey, pick.into[0].name, results, table);
  // NPV() of income alone starts a period from now, whatever year that is.
  const startsLater =
    results.some(({ name, values }) => name === "NPV" && values.first === block.steps[0]) &&
    central(table.flows[0].amount) >= 0;
  if (!isDated && table.firstPeriod === undefined && startsLater)
    Object.assign(table, { firstPeriod: 1, calendar: false });
  const added = results.find((result) => result.name === "NPV" && result.added)?.added?.value ?? 0;
  if (table.firstPeriod === 1 && added < 0 && !choices.isValuation) table.outlay = added;
  const rate = results.find((result) => result.rate !== undefined && result.rate > 0 && result.rate < 1);
  const per = isDated || rate?.name !== "NPV" || table.period === "yearly" ? undefined : table.period;
  table.ownRate = rate && {
    label: `The rate in your ${rate.address}`,
    words: printRate({ value: tidy(rate.rate ?? 0), per }),
  };
  table.notes = [
    { code: "table-read", text: accountOf(survey, block, pick, used, timing) },
    ...amounts.notes,
    ...notes,
    ...scaleNote(block, pick),
    ...secondOpinions(
      results,
      block,
      choices.isValuation && !isDated ? { ...table, firstPeriod: table.firstPeriod ?? 1 } : table,
    ),
  ];
  return table;
}

function trimmed(block: Block, choices: TableChoices): Block {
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

/** For periods that are only numbered: by the row's name, by a formula's year, or by an input. */
function periodOf(
  survey: Survey,
  name: string,
  results: readonly OwnResult[],
  { calendar }: TableFlows,
): Period | undefined {
  const said = Object.keys(PERIOD_WORDS).filter((word) => name.toLowerCase().includes(word));
  // The shortest, since "semiannual" holds "annual". A year is the default, and yields to the other evidence.
  const named = PERIODS.findLast((period) => period !== "yearly" && said.some((word) => PERIOD_WORDS[word] === period));
  const used = PERIODS.find((period) => results.some(({ perYear }) => perYear === PERIODS_PER_YEAR[period]));
  return calendar ? undefined : (named ?? used ?? survey.period);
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
