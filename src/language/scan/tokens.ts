/** The tokens that the scanner makes, and ways to test and group them. */
import type { Method } from "../../finance/rates.js";
import type { Range } from "../../finance/simulation/random.js";
import type { Span } from "../../request/offer.js";
import type { Refusal } from "../../request/refusal.js";
import type { Formula, Period } from "../../request/request.js";
import type { PlainNumber } from "./number.js";

/** One figure as it was typed. A range has two or three. */
export interface TypedFigure extends PlainNumber, Span {
  /** Whether a sign was typed. Without one, a project's first amount is its outlay. */
  signed: boolean;
  /** The figure is a `?`, and `value` holds only its sign, as 1 or −1. */
  unknown?: true;
  /** The figure is a formula, and `value` holds only its sign, as 1 or −1. */
  formula?: Formula;
  /** The figure was inside `lognormal(…)` or `chance(…)`. */
  shape?: Range["shape"];
}

export interface FlowToken extends Span {
  kind: "flow";
  figures: TypedFigure[];
  count?: number;
  /** The count was typed as `x?`. */
  countUnknown?: true;
  growth?: TypedFigure[];
  growthPer?: Period;
  /** The steps of growth that follow `base=`, which replace `growth`. */
  steps?: { growth: TypedFigure[]; count: number }[];
  date?: string;
  /** A year, or a period's number. */
  label?: number;
}

export interface RateToken extends Span {
  kind: "rate";
  /** The rate follows `@`, `at` or `rate=`, or is a model such as `capm(…)`. A bare percentage is not marked. */
  marked: boolean;
  figures?: TypedFigure[];
  model?: { method: Method; tokens: Token[] };
  /** The name of a saved rate. */
  name?: string;
  per?: Period;
  periods?: number;
}

export interface OptionToken extends Span {
  kind: "option";
  /** The key is in lower case and in its main spelling, unless it was quoted. */
  key: string;
  quotedKey: boolean;
  valueStart: number;
  figures?: TypedFigure[];
  text?: string;
  /** The value as flows, if the key is not a known option and so may name a driver. */
  flows?: FlowToken[];
  /** The value of `rd=bond(…)` or `re=dividend(…)`. */
  group?: GroupToken;
}

/** `cost materials:`. Its amounts and timing are the tokens that follow. */
export interface LineToken extends Span {
  kind: "line";
  /** The word that gives the line's kind, in lower case. Undefined if the label has no such word. */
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

/** Text that could not be read. The scanner carries on after it, so that a form can be filled in from the rest. */
interface BadToken extends Span {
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
