/** What a project's loans leave its owner with, or what a loan on its own costs. */

import type { Borrowing } from "../conventions/convention.js";
import { sum, tidy } from "../finance/decimal.js";
import { type Equation, internalRates, npvEquation } from "../finance/irr.js";
import { finiteOrNull, totalsInAndOut } from "../finance/measures.js";
import type { Meter } from "../finance/roots/meter.js";
import type { Entry } from "../finance/schedule.js";
import { LARGEST_VALUE } from "../model/cases.js";
import type { Row } from "../model/expression.js";
import { WhatIf } from "../model/what-if.js";
import { entryTiming } from "../model/worked.js";
import { Refusal } from "../request/refusal.js";
import type { Discounted } from "./discount.js";
import { type Lever, loanLevers } from "./levers.js";

export interface Financing {
  /** Interest and principal in period 1. */
  payment: number;
  totalInterest: number;
  /** What is repaid beyond the scheduled payments. */
  finalBalance: number;
  /** What the owner pays today. It is negative if the loans bring in more than the project costs. */
  ownMoney: number;
  /** The IRRs of the owner's cash. For a loan on its own, this is the cost of borrowing. */
  equityIrrs: number[];
  equityMultiple: number | null;
  equityNpv: number | null;
  minimumCover: number | null;
  taxShield: number | null;
  apv: number | null;
  /** The project's entries and the loans', in order of time. */
  rows: Entry[];
  equation: Equation;
  /**
   * The results at the low and high end of each loan input that is a range, or of every loan input under `sensitivity`.
   */
  swings: LoanSwing[];
}

export interface LoanSwing extends Omit<Lever, "changes" | "size"> {
  ends: Record<"payment" | "minimumCover" | "equityNpv", (number | null)[]>;
}

/** Returns undefined if the project has no loan. */
export function analyseFinancing(discounted: Discounted, meter: Meter, sensitivity: boolean): Financing | undefined {
  const { build, worked, plan } = discounted;
  const { borrowing, model } = build;
  if (!borrowing) return undefined;
  const { outcomes, timeline } = model;
  const read = (name: string): number | null => (outcomes[name] ? finiteOrNull(worked.read(outcomes[name])) : null);
  const { interest, principal, service, equity } = loanTotalsByPeriod(discounted);
  if (borrowedAmounts(discounted).some((amount) => !(amount > 0)))
    throw new Refusal("bad-loan", "The loan is a share of the outlay, but nothing goes out today. Give an amount.");
  if (!equity.every((amount) => Math.abs(amount) < LARGEST_VALUE))
    throw new Refusal("too-large", "The loan's figures are too large to compute. Check its rate and its term.");

  const ofLoans = worked.values[borrowing.cash.index].map((amount, period): Entry => {
    return {
      ...entryTiming(timeline, period, true),
      lump: amount,
      parts: {},
      amount: tidy(amount),
      factor: 1,
      presentValue: amount,
    };
  });
  const rows = [...discounted.rows, ...ofLoans].sort((first, second) => first.tick - second.tick);
  const equation = npvEquation(rows, plan);
  const [into, out] = totalsInAndOut(equity);
  return {
    payment: read("payment") ?? 0,
    totalInterest: sum(interest),
    finalBalance: Math.max(sum(interest) + sum(principal) - sum(service), 0),
    ownMoney: -equity[0],
    equityIrrs: internalRates(equation, meter) ?? [],
    equityMultiple: plan.perpetuity && plan.rates.length === 0 ? null : finiteOrNull(into / out),
    equityNpv: read("equityNpv"),
    minimumCover: read("minimumCover"),
    taxShield: read("taxShield"),
    apv: read("apv"),
    rows,
    equation,
    swings: loanSwings(discounted, sensitivity),
  };
}

function loanSwings({ build: { model } }: Discounted, all: boolean): LoanSwing[] {
  const levers = loanLevers(model).filter(({ ranged }) => all || ranged);
  return levers.map(({ changes, size: _, ...lever }) => {
    const at = (name: string): (number | null)[] =>
      model.outcomes[name]
        ? new WhatIf(model, model.outcomes[name]).at(changes, [lever.low, lever.high])
        : [null, null];
    return { ...lever, ends: { payment: at("payment"), minimumCover: at("minimumCover"), equityNpv: at("equityNpv") } };
  });
}

/** The schedule of all loans together, and the owner's cash, by period. The lists are empty if there is no loan. */
export function loanTotalsByPeriod({
  build: { borrowing },
  worked,
  rows: entries,
}: Discounted): Record<keyof Borrowing["schedule"] | "equity", number[]> {
  const total = (rows: readonly Row[] = []): number[] =>
    rows.length === 0
      ? []
      : worked.values[rows[0].index].map((_, period) => sum(rows.map(({ index }) => worked.values[index][period])));
  // Use the entries rather than the model's equity row, since they gather the terminal value into the forecast's last
  // period.
  const equity = total(borrowing && [borrowing.cash]);
  if (borrowing) for (const { period, amount } of entries) equity[period] += amount;
  const { opening, interest, principal, closing, service } = borrowing?.schedule ?? {};
  return {
    opening: total(opening),
    interest: total(interest),
    principal: total(principal),
    closing: total(closing),
    service: total(service),
    equity,
  };
}

/** What each loan brings in today, before its fee. */
export function borrowedAmounts({ build: { borrowing }, worked }: Discounted): number[] {
  return borrowing?.schedule.closing.map(({ index }) => worked.values[index][0]) ?? [];
}
