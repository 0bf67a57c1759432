/** Jumps in a price that look like a split. */
import { isoFromDay } from "../../finance/calendar.js";
import type { Frequency } from "../../request/beta.js";
import type { Note } from "../../request/request.js";
import { decimal } from "../../text/numbers.js";
import { dayOf, type Matched } from "./match.js";

/** The least rise, or fall as a divisor, that is suspect. In a day, even a 3-for-2 split stands out. */
const LEAST_JUMP = { daily: 1.4, weekly: 1.45, monthly: 1.7 };

/** The first in each series. */
export function splitWarnings(rows: readonly Matched[], sources: readonly string[], spacing: Frequency): Note[] {
  return sources.flatMap((source, side) => {
    const jumps = rows.slice(1).flatMap((row, at) => {
      const [before, after] = [rows[at].prices[side], row.prices[side]];
      const factor = Math.max(before / after, after / before);
      return factor >= LEAST_JUMP[spacing] ? { before, after, factor, day: dayOf(row) } : [];
    });
    if (jumps.length === 0) return [];
    const [{ before, after, factor, day }] = jumps;
    const shares = factor < 1.7 ? [3, 2] : [Math.round(factor), 1];
    const split =
      after < before ? `${shares.join("-for-")} split` : `${shares.toReversed().join("-for-")} reverse split`;
    const others = jumps.length > 1 ? ` It is the first of ${decimal(jumps.length)} such jumps.` : "";
    const text = `On ${isoFromDay(day)}, ${source} goes from ${decimal(before)} to ${decimal(after)}, which looks like a ${split}.${others} If so, this beta is wrong: use adjusted closes.`;
    return { code: "possible-split", text };
  });
}
