/** An output under audit, what a check reports about it, and how a check names cells. */
import { type Address, areaAround } from "../../formulas/address.js";
import { placeName, type Spreadsheet } from "../../formulas/spreadsheet.js";
import { quote } from "../../text/words.js";
import type { Output } from "../live-book.js";
import { isPeriodName, rowLabel } from "../reading/labels.js";
import { findRuns } from "../reading/runs.js";
import type { Discounting } from "./discounting.js";
import type { Trace, Tracer } from "./trace.js";

export interface Subject extends Trace {
  output: Output;
  book: Spreadsheet;
  tracer: Tracer;
  discountings: Discounting[];
}

/** What a check finds wrong with an output. */
export interface Mistake {
  code: string;
  /** One sentence that says what is wrong. */
  text: string;
  /** The words that open the sentence with the corrected figure, such as "Discounted once". */
  remedy: string;
  /** What the correction would add to the output. NaN if that is not known. */
  change: number;
  /** The cell that the output leaves out, if that is the mistake. */
  omitted?: Address;
}

/** The cell's label, or "" if it has none but the name of a period. */
export function labelFor(book: Spreadsheet, address: Address): string {
  const labels = [findRuns(book, [address])[0].label, rowLabel(book, address)?.text];
  return labels.find((label) => label && !isPeriodName(label)) ?? "";
}

/** “Present value” (Model!C8:F8), or the place alone where it has no label. */
export function mention(book: Spreadsheet, cells: readonly Address[], label = labelFor(book, cells[0])): string {
  const place = placeName(book, areaAround(cells));
  return label ? `${quote(label)} (${place})` : place;
}
