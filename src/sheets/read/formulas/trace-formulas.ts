/** Which cells a workbook's own NPV, IRR and sums of present values rest on, and what they came to. None is run. */
import { attempt, Refusal } from "../../../request/refusal.js";
import type { Book, Run } from "../cells/area.js";
import { callsIn } from "./calls.js";
import { isDiscountedAt, presentValuesIn } from "./present-values.js";
import { totalsOf } from "./totals.js";
import { Trees } from "./trees.js";

/** A run of flows that the workbook discounts, or finds the return of. */
export interface Stream {
  /** "PV" where each flow is discounted by its own factor. */
  name: "NPV" | "XNPV" | "IRR" | "XIRR" | "MIRR" | "PV";
  values: Run;
  dates?: Run;
  /** For one of its periods. */
  rate?: number;
  /** Where it divides its rate, or raises its result, to a year's. */
  perYear?: number;
  /** The periods by which its first flow is discounted, where it is not dated. */
  start?: number;
  /** The row or column that holds them, where there is one. */
  presentValues?: Run;
  /** The run that its cells merely repeat. */
  source?: Run;
}

export interface Place {
  sheet: string;
  address: string;
}

/** What a formula adds to the value of its flows, which is usually the outlay. */
export interface Added {
  value: number;
  /** Of the first such cell. */
  place: Place;
}

/** A cell whose result rests on one stream. */
export interface OwnResult extends Stream, Place {
  stored?: number;
  added?: Added;
  /** Nothing else is done to it, so its value can be compared. */
  isPlain: boolean;
}

/** A cell that adds and subtracts the values of several, as benefits less costs. */
export interface Netting {
  parts: { stream: Stream; sign: number }[];
  added?: Added;
}

/** A cell that takes amounts off the value of one or more streams. */
export interface NetValue extends Place {
  value: number;
  streams: Stream[];
  /** Each cell that it subtracts, directly or through subtotals, the nearest first. */
  deductions: Added[];
}

export interface Traced {
  results: OwnResult[];
  nettings: Netting[];
  netValues?: NetValue[];
  /** Cells whose NPV or IRR could not be followed to its flows. */
  untraced?: Place[];
  /** Whether its own formulas discount it, though the flows may be in no cells. */
  isDiscounted?: (run: Run) => boolean;
}

export function trace({ spreadsheet, sheets }: Book): Traced {
  if (!spreadsheet) return { results: [], nettings: [] };
  // A workbook that is past the parser's limits is still read by its labels.
  const traced = attempt(() => tracedIn(new Trees(spreadsheet, sheets), sheets));
  return traced instanceof Refusal ? { results: [], nettings: [] } : traced;
}

function tracedIn(trees: Trees, sheets: Book["sheets"]): Traced {
  const { calls, untraced } = callsIn(trees);
  const rows = presentValuesIn(trees, sheets);
  const { results, nettings, netValues } = totalsOf(trees, calls, rows);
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
