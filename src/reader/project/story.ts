/**
 * What a sentence says of a project: its amounts, and what holds for all of them. The rules in this folder fill it in.
 */
import type { Months } from "../../lexicon/periods.js";
import type { Command } from "../../request/request.js";
import type { Percentages } from "../percentages.js";
import type { StatedRate } from "../rate/stated.js";
import type { Sentence } from "../sentence.js";
import { type Duration, type Flag, isAmong, type Role, type Token, type When } from "../tokens.js";

export type Direction = 1 | -1;
export type Unknown = "payment" | "future" | "needed" | "price" | "periods";

export interface Growth {
  /** A fraction. */
  value: number;
  range?: number[];
  /** The period that the growth is for. The default is a year. */
  per?: Months;
}

export interface Amount {
  /** The amount's figure, or the word that implies the amount. */
  token: Token;
  /** The token's text in quotation marks, for a message. */
  shown: string;
  /** Money out is negative, once the signs are settled. */
  value: number;
  range?: number[];
  /** The question asks for this amount, and `value` holds only its sign. */
  isUnknown?: true;
  /** The figure was typed with a plus or a minus. */
  signed: boolean;
  role?: Role;
  direction?: Direction;
  /** How the amount is joined to the previous one. "list" means that only a comma or "and" stands between them. */
  link?: "list" | "and" | "then";
  /** The time between flows. 0 means every period, whatever its length. */
  every?: Months;
  when?: When;
  from?: When;
  until?: When;
  duration?: Duration;
  count?: number;
  growth?: Growth;
  /** A fixed sum that is added to the amount each year. */
  step?: number;
  flags: Set<Flag>;
}

export interface Story {
  sentence: Sentence;
  percentages: Percentages;
  command: Command;
  /** The story is one of several options that are compared. */
  isOption: boolean;
  amounts: Amount[];
  life?: Duration;
  /** The figure that is solved for. */
  unknown?: Unknown;
  /** The calendar year that counts as today, if the text names one. */
  origin?: number;
  /** A frequency that belongs to no amount, as in "monthly payments". */
  period?: Months;
  terminalGrowth?: Growth;
  /** One figure, or the words of a model such as `capm(…)`. */
  rate?: StatedRate | string;
  /** Words of the line, such as `tax=25%`. */
  options: string[];
}

/** Matches the labels for income before costs. */
export const REVENUE = /^(?:revenue|sales|turnover)/;

const ONE_OFF_ROLES: readonly Role[] = [
  ...(["sale", "worth", "face", "goal", "loan", "closing", "balloon", "workingCapital"] as const),
  ...(["debt", "equity", "cash", "netDebt", "shares", "ebitda"] as const),
];

/** Whether the role is one that never recurs. */
export function comesOnce({ role }: Pick<Amount, "role">): boolean {
  return isAmong(ONE_OFF_ROLES, role);
}

/** Whether the role is one that recurs, unless the text gives the amount a single time. */
export function recurs({ role }: Amount): boolean {
  return isAmong(["income", "rent", "saving", "flow", "running"], role);
}

/** A run is an amount that the text says repeats. Any other amount is a lump. */
export function isRun({ every, duration, count, growth, step, when, from, until, flags }: Amount): boolean {
  const said = [every, duration, count, growth, step, when?.last, from, until];
  return said.some((each) => each !== undefined) || flags.has("forever");
}

export function isTimed({ when, flags }: Amount): boolean {
  return when !== undefined || flags.has("today") || flags.has("end");
}

export function isToday({ when, flags }: Amount): boolean {
  return flags.has("today") || (when?.first === 0 && !when.date);
}

export function isOut({ value, direction }: Amount): boolean {
  return value < 0 || direction === -1;
}

export function hasOption({ options }: Story, key: string): boolean {
  return options.some((word) => word.startsWith(`${key}=`));
}

export function amountTokens(amounts: readonly Amount[]): Token[] {
  return amounts.map(({ token }) => token);
}

/** Makes an amount that a word implies, and that has no figure of its own. */
export function impliedAmount({ sentence }: Story, token: Token, rest: Partial<Amount>): Amount {
  return { token, shown: sentence.shown(token), value: 0, signed: false, flags: new Set(), ...rest };
}

/** Inserts an amount, keeping the amounts in text order. */
export function addAmount(story: Story, amount: Amount): void {
  story.amounts = [...story.amounts, amount].sort((first, second) => first.token.start - second.token.start);
}

export function removeAmounts(story: Story, ...gone: Amount[]): void {
  story.amounts = story.amounts.filter((amount) => !gone.includes(amount));
}

export function amountAt({ amounts }: Story, token: Token | undefined): Amount | undefined {
  return amounts.find((amount) => amount.token === token);
}

export function amountsBefore({ amounts }: Story, { start }: Token): Amount[] {
  return amounts.filter(({ token }) => token.start < start);
}

/** The amount that is paid at the start. */
export function findOutlay({ amounts }: Story): Amount | undefined {
  return amounts.find((amount) => isOut(amount) && !isRun(amount) && !recurs(amount));
}
