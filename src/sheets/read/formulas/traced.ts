/** What tracing a workbook's formulas finds. */
import type { Run } from "../cells/area.js";

/** A run of flows that the workbook discounts, or takes an IRR of. */
export interface Stream {
  /** The function that is applied. "PV" means that each flow is discounted by its own factor. */
  name: "NPV" | "XNPV" | "IRR" | "XIRR" | "MIRR" | "PV";
  values: Run;
  dates?: Run;
  /** The discount rate for one period. */
  rate?: number;
  /** Periods in a year, if the formula shows them, as in `rate/12` or `(1+IRR(…))^12`. */
  perYear?: number;
  /** The number of periods by which the first flow is discounted. Dated streams have none. */
  start?: number;
  /** The row or column that holds the discounted flows, if there is one. */
  presentValues?: Run;
  /** The original run, if `values` only links to it cell by cell. */
  source?: Run;
}

export interface Place {
  sheet: string;
  address: string;
}

/** What a formula adds to the value of its flows, which is usually the outlay. */
export interface Added {
  value: number;
  /** The first cell that contributes to the amount. */
  place: Place;
}

/** A cell whose result rests on one stream. */
export interface OwnResult extends Stream, Place {
  /** The result that was saved in the file. */
  stored?: number;
  added?: Added;
  /** The cell does nothing more to the stream's value, so its result can be compared with Hurdle's. */
  isPlain: boolean;
}

/** A cell that adds and subtracts the values of several streams, such as benefits less costs. */
export interface Netting {
  parts: { stream: Stream; sign: number }[];
  added?: Added;
}

/** A cell that takes amounts off the value of one or more streams. */
export interface NetValue extends Place {
  value: number;
  streams: Stream[];
  /** Every cell that is subtracted, directly or through subtotals, nearest first. */
  deductions: Added[];
}

export interface Traced {
  results: OwnResult[];
  nettings: Netting[];
  netValues: NetValue[];
  /** Cells whose NPV or IRR could not be followed to its flows. */
  untraced: Place[];
  /** Whether a run's own formulas discount it, even if the undiscounted flows are in no cells. */
  isDiscounted: (run: Run) => boolean;
}
