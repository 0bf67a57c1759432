/** An amount of money in a sentence, with what was said of it. */
import type { Flag, Months, PartOf, Role, When } from "../parts.js";

export interface Amount {
  at: number;
  /** As a message quotes it. */
  shown: string;
  value: number;
  signed: boolean;
  role?: Role;
  /** In or out, where a word says so. */
  direction?: 1 | -1;
  /** How it follows the amount before: with nothing between but a comma or "and", or after "then". */
  link?: "list" | "and" | "then";
  /** An unknown word stands beside it. */
  isNamed: boolean;
  every?: Months;
  when?: When;
  from?: When;
  until?: When;
  span?: PartOf<"span">;
  count?: number;
  growth?: { value: number; per?: Months };
  /** Added each period. */
  step?: number;
  flags: Set<Flag>;
}

/** What is said of the project as a whole. */
export interface Described {
  amounts: Amount[];
  life?: PartOf<"span">;
  /** A frequency that no amount has, as in "monthly payments". */
  period?: Months;
  terminalGrowth?: number;
}

export const DIRECTIONS: Partial<Record<Role, 1 | -1>> = {
  outlay: -1,
  spend: -1,
  running: -1,
  closing: -1,
  workingCapital: -1,
  receive: 1,
  saving: 1,
  income: 1,
  sale: 1,
  worth: 1,
  face: 1,
  goal: 1,
  loan: 1,
};
/** These never recur. */
export const ONCE: readonly (Role | undefined)[] = [
  "sale",
  "worth",
  "face",
  "goal",
  "loan",
  "closing",
  "workingCapital",
  "debt",
  "equity",
  "cash",
  "netDebt",
  "shares",
  "ebitda",
];
/** These do, unless they are timed. */
export const RECURRING: readonly (Role | undefined)[] = ["income", "saving", "flow", "running"];

export function isRun({ every, span, count, growth, step, when, from, until, flags }: Amount): boolean {
  return (
    [every, span, count, growth, step, when?.last, from, until].some((said) => said !== undefined) ||
    flags.has("forever")
  );
}

export function isTimed({ when, flags }: Amount): boolean {
  return when !== undefined || flags.has("today") || flags.has("end");
}

export function isToday({ when, flags }: Amount): boolean {
  return flags.has("today") || (when?.first === 0 && !when.date);
}

/** One that the text implies, and does not give. */
export function implied(at: number, shown: string, value: number): Amount {
  return { at, shown, value, signed: false, isNamed: false, flags: new Set() };
}

export function without(described: Described, gone: readonly Amount[]): void {
  const removed = new Set(gone);
  described.amounts = described.amounts.filter((amount) => !removed.has(amount));
}
