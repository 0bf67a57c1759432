/** Finds the cells that a workbook's own NPV, IRR and sums of present values rest on. No formula is recalculated. */
import { attempt, Refusal } from "../../../request/refusal.js";
import type { Book, Run } from "../cells/area.js";
import { findCalls } from "./calls.js";
import { findPresentValues, isDiscountedAt } from "./present-values.js";
import { traceTotals } from "./totals.js";
import type { OwnResult, Traced } from "./traced.js";
import { FormulaTrees } from "./trees.js";

const NOTHING_TRACED: Traced = { results: [], nettings: [], netValues: [], untraced: [], isDiscounted: () => false };

export function traceFormulas({ spreadsheet, sheets }: Book): Traced {
  if (!spreadsheet) return NOTHING_TRACED;
  // A workbook that is past the parser's limits is still read by its labels.
  const traced = attempt(() => tracedIn(new FormulaTrees(spreadsheet, sheets), sheets));
  return traced instanceof Refusal ? NOTHING_TRACED : traced;
}

function tracedIn(trees: FormulaTrees, sheets: Book["sheets"]): Traced {
  const { calls, untraced } = findCalls(trees);
  const rows = findPresentValues(trees, sheets);
  const { results, nettings, netValues } = traceTotals(trees, calls, rows);
  // A row of present values says which flows are meant, even where nothing is found to add it up.
  const untotalled = rows.map((stream): OwnResult => {
    const first = trees.addressIn(stream.presentValues, stream.presentValues.first);
    return { ...stream, ...trees.placeOf(first), isPlain: true };
  });
  const isDiscounted = (run: Run): boolean =>
    [run.last - 1, run.last].every((step) => isDiscountedAt(trees, rows, trees.addressIn(run, step)));
  return {
    results: [...results, ...calls.map(({ result }) => result), ...untotalled],
    nettings,
    netValues,
    untraced,
    isDiscounted,
  };
}
