/** A laid-out table to flows. */

import type { TableChoices, TableFlows } from "../../language/parse/flows.js";
import { tooManyFlows } from "../../language/scan/index.js";
import { LIMITS } from "../../request/limits.js";
import { accountOf, scaleNote } from "./account.js";
import { isAmount } from "./amount-cell.js";
import { Amounts } from "./amounts.js";
import { placeByLabel } from "./by-label.js";
import { pick } from "./choose.js";
import { placeInOrder, refuseUnreadPeriods } from "./in-order.js";
import { type Layout, layoutAround } from "./layout.js";

export function flowsOf(whole: Layout, choices: TableChoices): TableFlows {
  if (whole.steps.length > LIMITS.flows) throw tooManyFlows();
  refuseSplitAmounts(whole);
  if (!whole.axis) refuseUnreadPeriods(whole);
  const picked = pick(whole.grid, whole.series, whole.steps, choices.column);
  const layout = layoutAround(whole, picked.into[0].track);
  const amounts = new Amounts(layout, picked, choices);
  const { used, timing, notes, ...placed } = layout.axis
    ? placeByLabel(layout, layout.axis, amounts, choices)
    : placeInOrder(layout, amounts, picked);
  const account = { code: "table-read", text: accountOf(layout, picked, used, timing) };
  const namedPeriod = (["monthly", "quarterly"] as const).find((period) =>
    picked.into[0].name.toLowerCase().includes(period),
  );
  return {
    ...placed,
    period: placed.period ?? (placed.calendar ? undefined : namedPeriod),
    currency: amounts.currency,
    notes: [account, ...amounts.notes, ...notes, ...scaleNote(layout, picked)],
  };
}

/** `1,350,000` under a header of two columns is an amount whose commas were not quoted. */
function refuseSplitAmounts({ grid, series, steps, headerStep }: Layout): void {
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
