/** What a convention declares. Each is one file here, listed in all-conventions.ts. */

import type { Part } from "../finance/schedule.js";
import type { Expression, Input, Piece, Row } from "../model/expression.js";
import type { Model, When } from "../model/model.js";
import type { Measure } from "../request/measure.js";
import type { Project } from "../request/request.js";
import type { LineKind } from "../request/statements.js";
import type { Money } from "../text/numbers.js";

export interface Convention {
  /** By the name that a project keeps it under. One that ends in % is what its keyword means with a percentage. */
  options?: Record<string, Option>;
  /** Refuses words that cannot go together. */
  check?: (project: Project, rules: Rules) => void;
  /** Periods past the life that it needs: of the flows' forecast, and of cash. */
  overrun?: (project: Project) => { forecast?: number; cash?: number };
  /** Under `tv=`: the periods after the forecast until its rows grow as the flows do. */
  settles?: (project: Project, life: number) => number;
  /** Sets what the others' rows are built on. */
  prepare?: (build: Build) => void;
  addRows?: (build: Build) => void;
  /** Adds rows that sum up what all the others have added. */
  settle?: (build: Build) => void;
  /** Adds figures that follow from the present value. */
  addOutcomes?: (build: Build) => void;
  /** How it was read, for the card. Anything but a string is left out. */
  reading?: (project: Project, money: Money, valuation: boolean) => (string | false | undefined)[];
}

export interface Option {
  /** Starts with a capital, as in a form or a workbook. */
  label: string;
  /** What it does, for `hurdle guide`, where its field's hint does not say that. */
  meaning?: string;
  /** What its figure measures. An option that takes words has `spelling`. */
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
  /** It shapes the timeline, so a workbook cannot change it. */
  fixed?: true;
  /** As an input, where that is not its label. */
  inputLabel?: string;
  field?: {
    label?: string;
    placeholder: string;
    hint?: string;
    /** They make its form field a menu. */
    choices?: [value: string, label: string][];
    /** The part of the full form that holds it, unless it is `common` to that kind of line. By default, More options. */
    section?: "tax" | "timing" | "ending";
    common?: "valuation";
  };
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
  /** Of the tax on them, and of the amounts themselves. */
  label: string;
  base: string;
  part: Part;
  pieces: Piece[];
  when: When;
  /** It comes of the end of the project, and not of running it. */
  final?: true;
}

/** Turns the amounts that are taxed into those that tax is paid on. `whose` ends the label of any row that it adds. */
export type TaxRule = (amounts: readonly Taxed[], whose: string) => Taxed[];

/** The rows of a project's loans. Those of the schedule are one for each loan. */
export interface Borrowing {
  schedule: Record<"opening" | "interest" | "principal" | "closing" | "service", Row[]>;
  /** What the loans bring the owner or cost them, after any tax relief. */
  cash: Row;
  /** The project's cash with that. */
  equity: Row;
  equityAtEnd?: Row;
}

/** The plain flows, or one line. */
export interface Stream {
  name: string;
  kind: LineKind | "plain";
  row: Row;
  /** What the totals add: the row itself, unless it is paid in advance and prices have risen less by then. */
  counted: Row;
  inAdvance?: true;
  /** For what buys assets: the method by which they are depreciated, if any. */
  method?: string;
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
  /** Without capex. */
  operating: Expression;
  lasting: { taxed: Expression; untaxed: Expression; operating: Expression };
  /** Paid for assets today, as a positive amount. */
  outlay: Expression;
}

/** The periods after the forecast, in which a business under `tv=` settles into steady growth. Their cash is terminal value. */
export interface GoingOn {
  /** The last of them. */
  end: number;
  /** 1 + the growth for one period, in the money of the day. */
  growth: Expression;
  /** A row that holds that amount in the forecast's last period, in the money of the day, and grows from there. */
  continued: (label: string, amount: Expression) => Row;
}

/** A model on its way through the conventions, and what each leaves for the others. */
export interface Build {
  project: Project;
  model: Model;
  valuation: boolean;
  /** The project's last period. */
  life: number;
  /** Each option's input. */
  inputs: Record<string, Input | undefined>;
  streams: Stream[];
  named: Named[];
  flows: Totals;
  /** What turns given money into the money of the day: when flows arrive, and at the period's end. */
  prices: { flows: Expression; end: Expression };
  /** How much of each period's given flows counts: less than all of the first, under a stub. */
  share: Expression;
  /** Undefined without `tv=`, or where the last flow is steady already. */
  goingOn?: GoingOn;
  taxed: Taxed[];
  taxRules: TaxRule[];
  /** The project's tax and relief, as cash. */
  taxPaid: { row: Row; final?: true }[];
  borrowing?: Borrowing;
}

export const NEEDS_PERIODS = "needs periods of equal length, but these flows are dated.";
