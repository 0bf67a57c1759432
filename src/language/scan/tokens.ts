import type { Method } from "../../finance/rates.js";
import type { Span } from "../../request/offer.js";
import type { Refusal } from "../../request/refusal.js";
import type { Period } from "../../request/request.js";
import type { TypedFigure } from "./figure.js";

export interface FlowToken extends Span {
  kind: "flow";
  figures: TypedFigure[];
  count?: number;
  /** `x?`. */
  countUnknown?: true;
  growth?: TypedFigure[];
  growthPer?: Period;
  /** After `base=`, in place of a count and a growth. */
  steps?: { growth: TypedFigure[]; count: number }[];
  date?: string;
  /** A year, or a period's number. */
  label?: number;
}

export interface RateToken extends Span {
  kind: "rate";
  /** Introduced by `@`, `at` or `rate=`, or plainly a model. */
  marked: boolean;
  figures?: TypedFigure[];
  model?: { method: Method; tokens: Token[] };
  /** A saved rate. */
  name?: string;
  per?: Period;
  periods?: number;
}

export interface OptionToken extends Span {
  kind: "option";
  /** In lower case and its main spelling, unless it was quoted. */
  key: string;
  quotedKey: boolean;
  valueStart: number;
  figures?: TypedFigure[];
  text?: string;
  /** For a key that may be a driver's name: its value as flows. */
  flows?: FlowToken[];
  /** The value of `rd=bond(…)` or `re=dividend(…)`. */
  group?: GroupToken;
}

/** `cost materials:`. Its amounts and timing are the tokens that follow. */
export interface LineToken extends Span {
  kind: "line";
  /** In lower case. Undefined for a label of no known kind. */
  word?: string;
  name?: string;
}

/** `in years 2-7`, `from today`, `every 3 months`. Numbers count in `unit`, or else in periods. */
export interface TimingToken extends Span {
  kind: "timing";
  word: "in" | "from" | "until" | "every" | "end" | "advance" | "written-off";
  /** The method that follows `written-off=`. */
  method?: string;
  unit?: Period;
  first: number;
  last?: number;
}

export interface CorrelationToken extends Span {
  kind: "correlation";
  between: [string, string];
  figures: TypedFigure[];
}

/** `loan(…)`, `peer(…)`, `bond(…)` or `dividend(…)`. */
export interface GroupToken extends Span {
  kind: "group";
  name: string;
  tokens: Token[];
}

export interface TextToken extends Span {
  kind: "title" | "word";
  /** A word is in lower case and its main spelling. */
  text: string;
}

/** Scanning goes on past what it cannot read, so that a form can still be filled in. */
export interface BadToken extends Span {
  kind: "bad";
  refusal: Refusal;
}

export type Token =
  FlowToken | RateToken | OptionToken | LineToken | TimingToken | CorrelationToken | GroupToken | TextToken | BadToken;

export function isWord(token: Token | undefined, ...words: readonly string[]): token is TextToken & { kind: "word" } {
  return token?.kind === "word" && words.includes(token.text);
}

export function isOption(
  token: Token | undefined,
  ...keys: readonly string[]
): token is OptionToken & { quotedKey: false } {
  return token?.kind === "option" && !token.quotedKey && keys.includes(token.key);
}

/** The tokens of each project in a line. */
export function splitAtVersus(tokens: readonly Token[]): Token[][] {
  const groups: Token[][] = [[]];
  for (const token of tokens) {
    if (isWord(token, "vs")) groups.push([]);
    else groups[groups.length - 1].push(token);
  }
  return groups;
}
