/** What a convention declares. Each is one file here, listed in index.ts. */

import type { Part } from "../finance/schedule.js";
import type { Expression, Input, Piece, Row } from "../model/expression.js";
import type { Model } from "../model/model.js";
import type { Measure } from "../request/measure.js";
import type { Project } from "../request/request.js";
import type { LineKind } from "../request/statements.js";
import type { Money } from "../text/numbers.js";

export interface Convention {
  /** By the name that a project keeps it under. */
  options?: Record<string, Option>;
  /** Refuses words that cannot go together. */
  check?: (project: Project, rules: Rules) => void;
  addRows?: (build: Build) => void;
  /** Adds rows that sum up what all the others have added. */
  settle?: (build: Build) => void;
  /** Adds figures that follow from the present value. */
  addOutcomes?: (build: Build) => void;
  /** How it was read, for the card. Anything but a string is left out. */
  reading?: (project: Project, money: Money) => (string | false | undefined)[];
}

export interface Option {
  /** Starts with a capital, as in a form or a workbook. */
  label: string;
  /** What its figure measures. An option of words has `spelling` instead. */
  measure?: Measure;
  /** The canonical spelling of what was typed, or undefined where that is not one of its values. */
  spelling?: (typed: string) => string | undefined;
  /** Words that a misspelt value may have meant. */
  values?: string[];
  /** Follows a value that it does not take. */
  advice?: string;
  /** After its figure in the canonical line. */
  suffix?: string;
  /** Where only one kind of line takes it. */
  only?: "project" | "valuation";
  /** Any model with lines takes it, whatever `only` says. */
  orWithLines?: true;
  /** Its part in sensitivity and simulation, where it has one. */
  role?: Input["role"];
  /** As an input, where that is not its label. */
  inputLabel?: string;
  /** Its form field. It is behind More options unless it is `common` to that kind of line. */
  field?: { label?: string; placeholder: string; hint?: string; common?: "valuation" };
}

export interface Rules {
  valuation: boolean;
  dated: boolean;
  has: (name: string) => boolean;
  /** Refuses the first of these words that the line has. The cause follows the word. */
  forbid: (names: readonly string[], cause: string, replacement?: string) => void;
}

/** Amounts that are taxed. A deduction is negative. */
export interface Taxed {
  /** Of the tax on them. */
  label: string;
  part: Part;
  pieces: Piece[];
  when?: "at the end";
}

/** The plain flows, or one line. */
export interface Stream {
  name: string;
  kind: LineKind | "plain";
  row: Row;
  /** It is no one-off, so a terminal value continues it. */
  lasting: boolean;
}

/** A line or a driver, and those that it needs in the same period. */
export interface Named {
  name: string;
  value: Expression;
  needs: string[];
}

/** The streams before tax, in the money that they were given in. Each is for any period, and money out is negative. */
export interface Totals {
  all: Expression;
  taxed: { today: Expression; later: Expression };
  lasting: { taxed: Expression; untaxed: Expression };
  /** Paid for assets, today and in later periods. These two are positive. */
  outlay: Expression;
  laterCapex: Expression;
  /** Their running total, once a convention has asked for it. */
  assets?: Row;
}

/** A model on its way through the conventions, and what each leaves for the others. */
export interface Build {
  project: Project;
  model: Model;
  /** The project's last period. */
  life: number;
  /** Each option's input. */
  inputs: Record<string, Input | undefined>;
  streams: Stream[];
  named: Named[];
  flows: Totals;
  /** What turns given money into the money of the day: when flows arrive, and at the period's end. */
  prices: { flows: Expression; end: Expression };
  taxed: Taxed[];
}

export const NEEDS_PERIODS = "needs periods of equal length, but these flows are dated.";
