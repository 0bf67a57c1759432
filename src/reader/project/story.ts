/** What a sentence says of a project: its amounts, and what holds for all of them. The rules in this folder fill it in. */
import type { Months } from "../../lexicon/periods.js";
import type { Command } from "../../request/request.js";
import type { Percentages } from "../percentages.js";
import type { StatedRate } from "../rate/stated.js";
import type { Sentence } from "../sentence.js";
import type { Duration, Flag, Role, Token, When } from "../tokens.js";

export type Direction = 1 | -1;
export type Unknown = "payment" | "future" | "needed" | "price" | "periods";

export interface Amount {
  /** Its figure, or the word that implies it. */
  token: Token;
  /** As a message quotes it. */
  shown: string;
  /** Money out is negative, once the signs are settled. */
  value: number;
  range?: number[];
  /** It is what the question asks for, and `value` holds only its sign. */
  isUnknown?: true;
  signed: boolean;
  role?: Role;
  direction?: Direction;
  /** How it follows the amount before: with nothing between but a comma or "and", or after "and" or "then". */
  link?: "list" | "and" | "then";
  every?: Months;
  when?: When;
  from?: When;
  until?: When;
  duration?: Duration;
  count?: number;
  growth?: { value: number; range?: number[]; per?: Months };
  /** Added each year. */
  step?: number;
  flags: Set<Flag>;
}

export interface Story {
  sentence: Sentence;
  percentages: Percentages;
  command: Command;
  /** It is one of several options. */
  isOption: boolean;
  amounts: Amount[];
  life?: Duration;
  /** The figure that is solved for. */
  unknown?: Unknown;
  /** The calendar year that is today, where that is said. */
  origin?: number;
  /** A frequency that no amount has, as in "monthly payments". */
  period?: Months;
  terminalGrowth?: { value: number; range?: number[] };
  /** One figure, or the words of a model such as `capm(…)`. */
  rate?: StatedRate | string;
  /** Such as `tax=25%`. */
  options: string[];
}

/** These never recur. */
export function comesOnce({ role }: Pick<Amount, "role">): boolean {
  const roles = "sale worth face goal loan closing balloon workingCapital debt equity cash netDebt shares ebitda";
  return roles.split(" ").includes(role ?? "");
}

/** These do, unless they are timed. */
export function recurs({ role }: Amount): boolean {
  return ["income", "rent", "saving", "flow", "running"].includes(role ?? "");
}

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

/** One that a word implies. */
export function implied({ sentence }: Story, token: Token, rest: Partial<Amount>): Amount {
  return { token, shown: sentence.shown(token), value: 0, signed: false, flags: new Set(), ...rest };
}

/** In the order of the text. */
export function add(story: Story, amount: Amount): void {
  story.amounts = [...story.amounts, amount].sort((first, second) => first.token.start - second.token.start);
}

export function remove(story: Story, ...gone: Amount[]): void {
  story.amounts = story.amounts.filter((amount) => !gone.includes(amount));
}

export function amountAt({ amounts }: Story, token: Token | undefined): Amount | undefined {
  return amounts.find((amount) => amount.token === token);
}

/** Those before that token, in order. */
export function amountsBefore({ amounts }: Story, { start }: Token): Amount[] {
  return amounts.filter(({ token }) => token.start < start);
}

/** The amount that is paid at the start. */
export function outlayOf({ amounts }: Story): Amount | undefined {
  return amounts.find((amount) => isOut(amount) && !isRun(amount) && !recurs(amount));
}
