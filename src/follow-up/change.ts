/** A follow-up as data. Changes refer only to named inputs, so they apply to a line and to a workbook alike. */
import type { Months } from "../lexicon/periods.js";

/** What an input is for. A reply may refer to an input by a synonym of its role, listed in `ROLE_WORDS`. */
export type InputRole =
  | ("outlay" | "flow" | "period" | "income" | "cost" | "driver" | "life" | "growth" | "rate")
  /** The keyword of an option, such as `tax`, or of a rate model's input, such as `beta`. */
  | (string & {});

export interface NamedInput {
  id: string;
  /** The display name, as it is written in the middle of a sentence. */
  name: string;
  role: InputRole;
  /** The name that the user gave it. A growth rate has the name of the line that grows. */
  ownName?: string;
  /** The title of the option that it belongs to, in a comparison. */
  option?: string;
  /** The input belongs to a case, so a reply can change it only by naming that case. */
  isOfCase?: true;
  unit: "amount" | "rate" | "number" | "periods";
  /** The figure as people say it, so a cost is positive. Undefined if it is not set or is not a single figure. */
  value?: number;
  /** The analysis does not have this input yet, but a change may add it. */
  isAbsent?: true;
  isCost?: boolean;
  /** How often a recurring amount comes. For a life, the length of one period. */
  every?: Months;
  /** The period that a rate is quoted for. The default is a year. */
  per?: Months;
  /** The ids of the drivers in a line's formula. The line's `value` is then their coefficient: the 12 of `units*12`. */
  drivers?: string[];
  /** The period's number, if this input is the flow of a single period. */
  period?: number;
}

/** When an added amount is paid or received. `from`, `to` and `period` are period numbers, and today is 0. */
export type Timing = { every: Months; from?: number; to?: number } | { period: number } | "end";

export type Change =
  | { kind: "set"; input: string; value: number }
  | { kind: "move"; input: string; by: number }
  | { kind: "scale"; input: string; factor: number }
  | { kind: "remove"; input: string }
  /** Sets a setting that takes a word, such as the method of depreciation. Without a word, removes the setting. */
  | { kind: "choose"; setting: string; word?: string }
  /** Adds a cash flow. Money out is negative. With `shareOf`, the amount is multiplied by that input. */
  | { kind: "add"; name: string; amount: number; timing: Timing; shareOf?: string; option?: string }
  | { kind: "delay"; months: Months; movesEnd: boolean; option?: string }
  /** Finds the input's value that reaches the target, or that breaks even if there is no target. */
  | { kind: "solve"; input: string; target?: { value: number; isRate: boolean; isPerShare?: boolean } };

export type ChangeOfKind<Kind extends Change["kind"]> = Extract<Change, { kind: Kind }>;

/** The input that a change applies to. An addition, a delay and a setting have none. */
export function inputChangedBy(change: Change | undefined, inputs: readonly NamedInput[]): NamedInput | undefined {
  return change && "input" in change ? inputs.find(({ id }) => id === change.input) : undefined;
}

export type Ask =
  { about: "why" | "what matters" | "how sure" | "thanks" | "confirming" } | { about: "term"; term: string };

/** What a reply asks for. */
export type Intent =
  | { kind: "ask"; ask: Ask }
  /** Undoes `back` steps, and then applies the changes. A correction ("sorry, I meant 26") undoes one step. */
  | { kind: "change"; back: number; changes: Change[] };

/** One difference between two analyses. A figure is a number, anything else is text, and an absent value is null. */
export interface Difference {
  name: string;
  from: number | string | null;
  to: number | string | null;
  /** As in "outlay 1.2M → 1.38M". */
  text: string;
}
