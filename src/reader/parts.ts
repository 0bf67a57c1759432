/** The parts that a sentence is made of. The tables in phrases/ say which words make which. */

import type { Figure } from "../lexicon/prose/figures.js";
import type { Span } from "../request/offer.js";

/** What an amount is. */
export const AMOUNT_ROLES = [
  "outlay",
  "spend",
  "running",
  "closing",
  "receive",
  "repay",
  "saving",
  "income",
  "flow",
  "sale",
  "worth",
  "face",
  "goal",
  "loan",
  "workingCapital",
  "debt",
  "equity",
  "cash",
  "netDebt",
  "shares",
  "ebitda",
] as const;
/** What a percentage is. A bare number may stand for one. */
export const RATE_ROLES = [
  "rate",
  "realRate",
  "growth",
  "decline",
  "terminal",
  "tax",
  "inflation",
  "cap",
  "finance",
  "reinvest",
  "coupon",
  "margin",
  "rf",
  "erp",
  "market",
  "re",
  "rd",
  "rdAfterTax",
  "spread",
  "size",
  "country",
  "specific",
  "liquidity",
  "premium",
  "preferred",
  "rp",
  "debtShare",
] as const;
export const NUMBER_ROLES = ["beta", "unlevered", "leverage", "multiple"] as const;
export type Role = (typeof AMOUNT_ROLES | typeof RATE_ROLES | typeof NUMBER_ROLES)[number];

export type Ask =
  "npv" | "irr" | "mirr" | "payback" | "payment" | "future" | "periods" | "needed" | "valuation" | "rate" | "unlever";

export type Flag =
  | "forever"
  | "advance"
  | "mid"
  | "apr"
  | "continuous"
  | "realFlows"
  | "depreciation"
  | "afterTax"
  | "beforeTax"
  | "sunk"
  | "each"
  | "except"
  | "included"
  | "less"
  | "base"
  | "end"
  | "today"
  | "following"
  | "once"
  | "in"
  | "out"
  | "another"
  | "total"
  | "not"
  | "correction"
  | "thousands"
  | "millions"
  | "share"
  | "of"
  | "at"
  | "colon"
  | "by";

/** A length of time, in months. 0 is one period, whatever that is. */
export type Months = number;

/** Periods `first` to `last`, each of `unit`, or the time when that many have `elapsed`. */
export interface When {
  kind: "when";
  first: number;
  last?: number;
  unit: Months;
  counted?: "calendar" | "elapsed" | "later" | "ago";
  date?: string;
  /** It has no preposition, so it may stand before its amount. */
  bare?: boolean;
  /** It starts or ends a run. */
  edge?: "from" | "until";
}

export type Meaning =
  | ({ kind: "figure"; multiple?: true; fraction?: true } & Figure)
  /** A verb comes before its figure. A noun may stand on either side. */
  | { kind: "label"; role: Role; verb?: boolean }
  | When
  | { kind: "span"; count: number; unit: Months; said: "for" | "over" | "life" | "bare" }
  | { kind: "frequency"; every: Months; adjective?: boolean }
  | { kind: "count"; count: number }
  | { kind: "flag"; flag: Flag }
  | { kind: "ask"; ask: Ask }
  | { kind: "break"; joiner: "comma" | "and" | "then" | "but" | "stop" }
  | { kind: "title"; text: string }
  /** `leadsName`: a thing's name may follow it. */
  | { kind: "filler"; leadsName?: boolean }
  /** It may change the answer, and is not understood here. */
  | { kind: "qualifier" }
  | { kind: "word"; text: string };

export type Part = Meaning & Span;
export type PartOf<Kind extends Part["kind"]> = Extract<Part, { kind: Kind }>;

export function isFlag(part: Part | undefined, ...flags: Flag[]): boolean {
  return part?.kind === "flag" && flags.includes(part.flag);
}

export function isAmong<Member extends string>(list: readonly Member[], value: string | undefined): value is Member {
  return list.some((each) => each === value);
}
