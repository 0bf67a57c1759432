/** The typed tokens that a sentence is made of. The tables in phrases/ say which words make which. */
import type { Months } from "../lexicon/periods.js";
import type { Span } from "../request/offer.js";
import type { Word } from "./words.js";

/** The roles of an amount, with the direction that each implies: in (1), out (−1), or either way (0). */
export const AMOUNT_ROLES = {
  outlay: -1,
  spend: -1,
  running: -1,
  closing: -1,
  loss: -1,
  balloon: -1,
  workingCapital: -1,
  receive: 1,
  saving: 1,
  income: 1,
  grant: 1,
  sale: 1,
  worth: 1,
  face: 1,
  goal: 1,
  loan: 1,
  rent: 0,
  repay: 0,
  flow: 0,
  quantity: 0,
  debt: 0,
  equity: 0,
  cash: 0,
  netDebt: 0,
  shares: 0,
  ebitda: 0,
} as const;

/** The roles of a percentage. A bare number up to `LARGEST_BARE_RATE` may have one too. */
export const RATE_ROLES = [
  ...["rate", "realRate", "growth", "decline", "terminal", "tax", "inflation", "cap", "finance", "reinvest"],
  ...["coupon", "margin", "vacancy", "rf", "erp", "market", "re", "rd", "rdAfterTax", "spread", "size"],
  ...["country", "specific", "liquidity", "industry", "premium", "preferred", "rp", "debtShare"],
] as const;
export const LARGEST_BARE_RATE = 60;
export const RATIO_ROLES = ["beta", "unlevered", "leverage", "multiple"] as const;
export type Role = keyof typeof AMOUNT_ROLES | (typeof RATE_ROLES | typeof RATIO_ROLES)[number];

/** What a question asks for. `open` is a question word that no phrase explains. */
export type Ask =
  | ("npv" | "irr" | "payback" | "payment" | "future" | "periods" | "needed" | "price")
  | ("valuation" | "rate" | "winner" | "risk" | "open");

export type Flag =
  | ("today" | "end" | "forever" | "advance" | "following" | "base" | "once" | "mid" | "except")
  | ("apr" | "continuous" | "realFlows" | "depreciation" | "afterTax" | "beforeTax" | "interestOnly")
  | (
      | "sunk"
      | "each"
      | "included"
      | "less"
      | "another"
      | "total"
      | "share"
      | "refund"
      | "principal"
      | "not"
      | "correction"
    )
  | ("thousands" | "millions" | "either" | "giveOrTake" | "low" | "high" | "likely")
  | ("in" | "out" | "of" | "at" | "by" | "colon");

/** A time: the periods numbered `first` to `last`, each `unit` long. `counted` says if they count in another way. */
export interface When {
  kind: "when";
  first: number;
  last?: number;
  unit: Months;
  counted?: "calendar" | "elapsed" | "later" | "ago";
  date?: string;
  /** The time has no preposition, as in "year 3", so it may stand before its amount. */
  bare?: boolean;
  /** The time starts or ends a run of payments. */
  edge?: "from" | "until";
  /** This calendar year counts as today. */
  isOrigin?: true;
}

export interface Duration {
  kind: "duration";
  count: number;
  unit: Months;
  said: "for" | "over" | "life" | "bare";
}

export type Figure = NonNullable<Word["figure"]> & {
  kind: "figure";
  /** As in "3x". */
  multiple?: true;
  /** As in "a third". */
  fraction?: true;
  /** The two or three points of a range, as multiples of `value`, so that they scale with it. */
  range?: number[];
};

export type Meaning =
  | Figure
  /** A verb comes before its figure. A noun or a participle may stand on either side. */
  | { kind: "label"; role: Role; form: "noun" | "verb" | "participle" }
  | When
  | Duration
  | { kind: "frequency"; every: Months; adjective?: boolean }
  | { kind: "count"; count: number }
  | { kind: "flag"; flag: Flag }
  | { kind: "ask"; ask: Ask }
  | { kind: "break"; joiner: "comma" | "and" | "then" | "but" | "stop" }
  | { kind: "title"; title: string }
  /** Fillers and neutral nouns do not affect the reading. */
  | { kind: "filler" }
  | { kind: "noun" }
  /** A word such as "unless" or "twice" that changes the question. The reading stops if no rule claims it. */
  | { kind: "shape" }
  /** A word that no phrase matched. */
  | { kind: "word"; ordinal?: number; date?: string };

/** `text` holds the token's words in lower case. */
export type Token = Meaning & Span & { text: string };
export type TokenOf<Kind extends Token["kind"]> = Extract<Token, { kind: Kind }>;
export type Label = TokenOf<"label">;
export type FigureToken = TokenOf<"figure">;

export function isFlag(token: Token | undefined, ...flags: Flag[]): boolean {
  return token?.kind === "flag" && flags.includes(token.flag);
}

export function isLabel(token: Token | undefined, ...roles: Role[]): boolean {
  return token?.kind === "label" && roles.includes(token.role);
}

/** Whether the token may name a thing: it is a neutral noun or an unknown word. */
export function isName(token: Token | undefined): boolean {
  return token?.kind === "noun" || token?.kind === "word";
}

export function isMoney(token: Token | undefined): token is TokenOf<"figure"> {
  return token?.kind === "figure" && !token.percent && !token.fraction && !token.multiple;
}

export function isAmountRole(role: string | undefined): role is keyof typeof AMOUNT_ROLES {
  return role !== undefined && Object.hasOwn(AMOUNT_ROLES, role);
}

export function isAmong<Member extends string>(list: readonly Member[], value: string | undefined): value is Member {
  return list.some((each) => each === value);
}
