/** The interface between the parser and src/sheets/: what a table's reader is told, and what it returns. */

import type { DateOrder } from "../../../lexicon/dates.js";
import { type Choice, Refusal } from "../../../request/refusal.js";
import type { Flow, Note, Period } from "../../../request/request.js";

/** The words of a line that settle what a table leaves ambiguous. */
export interface TableChoices {
  dateOrder?: DateOrder;
  decimalMark?: "." | ",";
  column?: string;
  sheet?: string;
  range?: string;
  dates?: string;
  /** A calendar year, or a period's number. */
  from?: number;
  to?: number;
  isValuation: boolean;
  /** The line states the period length. */
  hasPeriod?: boolean;
  /** What the line says about when in a period the flows fall. */
  timing?: "mid" | "stub";
  /** The line gives 0 as the outlay, so the table's first period is not today. */
  startsLater?: boolean;
  /** The table's first period is today, whatever its label. */
  startsToday?: boolean;
  /** The line is a project with no flows of its own, so an outlay may be added to it. */
  mayAddOutlay?: boolean;
  /** The line has nothing specific to one project, so it could become a comparison. */
  mayCompare?: boolean;
}

export interface TableFlows {
  /** The flows, with the signs that the table gives them. */
  flows: Flow[];
  /** The number of the first flow's period, where the table numbers them. */
  firstPeriod?: number;
  /** The flows are labelled with years, quarters, months or dates. */
  calendar: boolean;
  /** The table is an unlabelled list whose first amount has no sign, and is therefore the outlay. */
  startsUnsigned: boolean;
  period?: Period;
  currency?: string;
  notes: Note[];
  /** Other runs of amounts that may have been meant. */
  runnersUp?: Choice[];
  /** The rate that the workbook's formula uses. */
  ownRate?: Choice;
  /** Today's flow, if the workbook's formula adds it from a cell outside the range. */
  outlay?: number;
}

export type TableReader = (choices: TableChoices) => TableFlows;

export function isTodayEmpty({ firstPeriod, flows }: TableFlows): boolean {
  return firstPeriod === 1 || (firstPeriod === 0 && flows[0].amount === 0);
}

/** Refuses a table that has a flow today, if the line is a valuation. */
export function refuseToday(
  { firstPeriod, flows }: TableFlows,
  { isValuation }: Pick<TableChoices, "isValuation">,
): void {
  if (isValuation && firstPeriod === 0 && flows[0].amount !== 0)
    throw new Refusal(
      "flows-twice",
      "The table has a flow in period 0, but a valuation starts with period 1. Use `/npv` for it.",
    );
}
