/** What a memo says, before it is cut to fit its pages. */

import type { Chart } from "../report/charts/chart.js";
import type { Report, Stat } from "../report/report.js";

/** What only the front end knows. It is plain data, so it can cross to a worker. */
export interface Cover {
  askedBy?: string;
  /** `YYYY-MM-DD`. */
  date: string;
  fileName?: string;
  /** Sentences on where the figures came from, which a canonical line does not say. */
  sources?: string[];
  /** Warnings that running the line again would not raise. */
  warnings?: string[];
  /** Why the input may have been misread, if the canonical line no longer shows that. */
  toCheck?: string[];
}

export interface Table {
  /** The first row is the header. */
  rows: string[][];
  /** Indexes of the rows that are totals. */
  totals?: number[];
  /** How many columns, from the left, hold words and not figures. The default is 1. */
  wordColumns?: number;
}

/** The table and the lines may be cut to fit the pages. The notes never are. */
export interface Section {
  heading: string;
  /** A sentence that introduces the lines. */
  lead?: string;
  table?: Table;
  lines?: string[];
  notes?: string[];
}

export interface Memo {
  /** The kind of memo, such as "Investment memo". */
  kind: string;
  title: string;
  cover: Cover;
  answer: { heading: string; text: string; tone: Report["tone"] };
  /** Every open doubt, and then every warning. */
  cautions: string[];
  figures: Stat[];
  /** Tables that are printed directly under the key figures. */
  summaries: Section[];
  /** Two at most. */
  charts: Chart[];
  /** What would turn the decision, the risk, and the rest of the evidence. */
  evidence: Section[];
  assumptions: Section[];
  /** Builds the table of cash flows, with at most that many columns of years. */
  cashFlows?: (mostYears: number) => Section;
  /** The line that reproduces the memo, and a sentence on how to use it. */
  line: string;
  lineAdvice: string;
}
