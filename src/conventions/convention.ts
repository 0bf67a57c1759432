/** What a convention declares. Each is one file here, listed in all-conventions.ts. */

import type { Part } from "../finance/schedule.js";
import type { Expression, Input, Piece, Row } from "../model/expression.js";
import type { Model, When } from "../model/model.js";
import type { Measure } from "../request/measure.js";
import type { Project } from "../request/request.js";
import type { LineKind } from "../request/statements.js";
import type { Money } from "../text/numbers.js";

export interface Convention {
  /**
   * The options, keyed by their names in `Project`. A key such as `wc%` is the meaning of `wc=` when its value is a
   * percentage.
   */
  options?: Record<string, Option>;
  /** Refuses words that cannot go together. */
  check?: (project: Project, rules: Rules) => void;
  /** How many periods past the project's life the convention needs: of `forecast` flows, and of `cash`. */
  overrun?: (project: Project) => { forecast?: number; cash?: number };
  /** Under `tv=`, how many periods after the forecast its rows take to reach the same steady growth as the flows. */
  settles?: (project: Project, life: number) => number;
  /** The first build pass. Sets what other conventions' rows depend on, such as prices. */
  prepare?: (build: Build) => void;
  /** The second pass. Adds the convention's own rows. */
  addRows?: (build: Build) => void;
  /** The third pass. Adds rows that depend on every convention's rows, such as tax. */
  settle?: (build: Build) => void;
  /** The last pass, after discounting. Adds figures derived from the present value. */
  addOutcomes?: (build: Build) => void;
  /**
   * Sentences that tell the reader of the card how the input was understood. Entries that are not strings are dropped.
   */
  reading?: (project: Project, money: Money, valuation: boolean) => (string | false | undefined)[];
}

export interface Option {
  /** Starts with a capital, as in a form or a workbook. */
  label: string;
  /** The option's description in `hurdle guide`, if the field's hint is not enough. */
  meaning?: string;
  /** The unit and bounds of a numeric option. An option that takes words has `spelling` instead. */
  measure?: Measure;
  /** Returns the canonical spelling of a typed value, or undefined if the value is not valid. */
  spelling?: (typed: string) => string | undefined;
  /** Values to suggest for a misspelling. */
  values?: string[];
  /** Advice added to the refusal of an invalid value. */
  advice?: string;
  /** Printed after the number in the canonical line, as in `exit=8x`. */
  suffix?: string;
  /** Restricts the option to projects or to valuations. */
  only?: "project" | "valuation";
  /** Lifts the `only` restriction for a model that has named lines. */
  orWithLines?: true;
  /** The role of the option's model input. The default is `record`, which sensitivity never moves. */
  role?: Input["role"];
  /** The option shapes the timeline, so it is not a model input and an exported workbook cannot change it. */
  fixed?: true;
  /** The model input's label, if it is not `label` in lower case. */
  inputLabel?: string;
  field?: {
    label?: string;
    placeholder: string;
    hint?: string;
    /** With choices, the form field is a menu. */
    choices?: [value: string, label: string][];
    /**
     * The section of the full form that holds the field; the default is More options. In the kind of form that `common`
     * names, it is a main field instead.
     */
    section?: "tax" | "timing" | "ending";
    common?: "valuation";
  };
}

export interface Rules {
  valuation: boolean;
  dated: boolean;
  has: (name: string) => boolean;
  /** Refuses the line if it has any of these words. The message is the first such word, followed by `cause`. */
  forbid: (names: readonly string[], cause: string, replacement?: string) => void;
}

/** Amounts that are taxed. A deduction is negative. */
export interface Taxed {
  /** The row labels: `label` for the tax, and `base` for the taxed amounts. */
  label: string;
  base: string;
  part: Part;
  pieces: Piece[];
  when: When;
  /** The amounts come from ending the project (a sale or a write-off), rather than from operating it. */
  final?: true;
}

/**
 * Adjusts taxed amounts before the rate is applied, as by carrying losses forward. `whose` is a suffix for the label of
 * any row it adds.
 */
export type TaxRule = (amounts: readonly Taxed[], whose: string) => Taxed[];

/** The rows of a project's loans. Each list in `schedule` has one row per loan. */
export interface Borrowing {
  schedule: Record<"opening" | "interest" | "principal" | "closing" | "service", Row[]>;
  /** What the loans bring the owner or cost them, after any tax relief. */
  cash: Row;
  /** The project's cash plus the loans' cash. */
  equity: Row;
  equityAtEnd?: Row;
}

/** The plain flows, or one line. */
export interface Stream {
  name: string;
  kind: LineKind | "plain";
  row: Row;
  /** The row that totals use. It is `row` itself, unless the line is paid in advance and so gets less inflation. */
  counted: Row;
  inAdvance?: true;
  /** The plain flows are a single payment today, beside named lines. */
  isOutlay?: boolean;
  /** The depreciation method, if the stream buys assets that are depreciated. */
  method?: string;
  /** Whether the stream recurs to the end of the forecast, so that a terminal value continues it. */
  lasting: boolean;
}

/** A line or a driver. `needs` lists the names that its formula reads in the same period. */
export interface Named {
  name: string;
  value: Expression;
  needs: string[];
}

/**
 * Sums of the streams, before tax and before inflation is added. They are formulas for any period, and money out is
 * negative.
 */
export interface Totals {
  all: Expression;
  taxed: { today: Expression; later: Expression };
  /** Without capex. */
  operating: Expression;
  /** Only the streams that a terminal value continues. */
  lasting: { taxed: Expression; untaxed: Expression; operating: Expression };
  /** Paid for assets today, as a positive amount. */
  outlay: Expression;
}

/** The periods after the forecast, in which a business under `tv=` settles into steady growth. Their cash is terminal value. */
export interface GoingOn {
  /** The last of these periods. */
  end: number;
  /** 1 + the nominal growth for one period. */
  growth: Expression;
  /** Adds a row that equals `amount`, with inflation, in the forecast's last period, and grows from there. */
  continued: (label: string, amount: Expression) => Row;
}

/** A model under construction, and the state that conventions share while they build it. */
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
  /** The price levels that turn given amounts into nominal ones: when a period's flows arrive, and at its end. */
  prices: { flows: Expression; end: Expression };
  /** The share of each period's given flows that counts. It is 1, except in period 1 under a stub. */
  share: Expression;
  /** Undefined without `tv=`, or if the last flow is already steady and needs no extra periods. */
  goingOn?: GoingOn;
  taxed: Taxed[];
  taxRules: TaxRule[];
  /** The project's tax and relief, as cash. */
  taxPaid: { row: Row; final?: true }[];
  borrowing?: Borrowing;
}

export const NEEDS_PERIODS = "needs periods of equal length, but these flows are dated.";
