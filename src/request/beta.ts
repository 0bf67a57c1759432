/** What `/rate beta` asks, and what is kept of its price files. */
import type { Moments, Pair } from "../finance/regression.js";
import type { Note } from "./request.js";

export const FREQUENCIES = ["daily", "weekly", "monthly"] as const;
export type Frequency = (typeof FREQUENCIES)[number];
export const FREQUENCY_UNITS = { daily: "day", weekly: "week", monthly: "month" } as const;

export const DATE_ORDERS = ["dmy", "mdy"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface BetaRequest {
  frequency: Frequency;
  /** The order of day and month, for a file whose dates could be read either way. */
  order?: DateOrder;
  /** The index was given first. */
  swap: boolean;
}

/** What is needed to redraw the card without the files, even with the two swapped. Each pair is [index, share]. */
export interface Returns {
  frequency: Frequency;
  /** The dates of the first price and the last. */
  from: string;
  to: string;
  sources: [index: string, share: string];
  moments: Moments;
  /** A sample of the returns, evenly spread in time and small enough to chart. */
  points: Pair[];
  /** The mean returns of equal-sized groups, ranked first by the index's return and then by the share's. */
  groups: [Pair[], Pair[]];
  notes: Note[];
  warnings: Note[];
}
