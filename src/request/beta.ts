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
  /** For a file whose dates could be read either way. */
  order?: DateOrder;
  /** The index was given first. */
  swap: boolean;
}

/** Enough to draw the card again, either way round, without the files. In each pair the index comes first. */
export interface Returns {
  frequency: Frequency;
  /** The dates of the first price and the last. */
  from: string;
  to: string;
  sources: [index: string, share: string];
  moments: Moments;
  /** Those that a chart has room for, evenly spread in time. */
  points: Pair[];
  /** Mean returns of equal groups, ranked by the index's return and by the share's. */
  groups: [Pair[], Pair[]];
  notes: Note[];
  warnings: Note[];
}
