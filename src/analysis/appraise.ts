/** One project's figures. */
import { sum } from "../finance/decimal.js";
import {
  cashOf,
  type Decision,
  decide,
  equivalentAnnual,
  finiteOrNull,
  modifiedRate,
  payback,
  profitabilityIndex,
} from "../finance/measures.js";
import {
  flatRates,
  hasTerminalValue,
  type Plan,
  perpetuityMultiple,
  presentValue,
  type RateStep,
  terminalAnnualGrowth,
  withRatesMoved,
} from "../finance/plan.js";
import { nominalRate } from "../finance/rates.js";
import { type Equation, equationOf, internalRates } from "../finance/returns.js";
import type { Meter } from "../finance/roots/meter.js";
import { type Row, scheduleOf } from "../finance/schedule.js";
import { Refusal } from "../request/refusal.js";
import { central, type Project } from "../request/request.js";
import { givenPercent } from "../text/numbers.js";
import { modelOf } from "./model.js";

/** A project laid out in time. Without a rate, the factors are 1 and a growing terminal value is left out. */
export interface Discounted {
  project: Project;
  plan: Plan;
  rows: Row[];
}

export interface Appraisal extends Discounted {
  npv: number | null;
  decision: Decision | null;
  irrs: number[];
  /** The flows cancel on every date, so NPV is zero at any rate. */
  allZero: boolean;
  mirr: number | null;
  profitabilityIndex: number | null;
  payback: number | null;
  discountedPayback: number | null;
  equivalentAnnual: number | null;
  /** NPV with every rate moved by that many points. */
  nearby: { points: number; npv: number }[];
  equation: Equation;
}

/** Far inside a double's range, so that sums and squares of values stay finite. */
const LARGEST_VALUE = 1e100;

/** The rows of a table by rate: how far every rate is moved. */
export const RATE_MOVES = [-0.02, -0.01, 0, 0.01, 0.02];

export function discount(project: Project, startsToday: boolean): Discounted & { value: number } {
  const { plan } = modelOf(project, startsToday);
  if (plan.rates.length > 0 && plan.terminalGrowth !== undefined && Number.isNaN(perpetuityMultiple(plan))) {
    const growth = givenPercent(terminalAnnualGrowth(plan));
    const rate = givenPercent(plan.rates[plan.rates.length - 1].annual);
    const message = `Terminal growth (\`tv=\`) of ${growth} must be below the discount rate of ${rate}, or the value has no limit. Lower it, or use \`exit=\`.`;
    throw new Refusal("growth-not-below-rate", message, { missing: "tv" });
  }
  const laidOut = plan.rates.length > 0 ? plan : { ...plan, rates: flatRates(0), terminalGrowth: undefined };
  const value = presentValue(laidOut);
  const rows = Math.abs(value) < LARGEST_VALUE ? scheduleOf(laidOut) : [];
  const fits = (row: Row): boolean =>
    Math.max(Math.abs(row.amount), Math.abs(row.presentValue), row.factor) < LARGEST_VALUE;
  if (
    rows.length === 0 ||
    !rows.every(fits) ||
    !plan.rates.every(({ annual }) => annual > -1 && annual < LARGEST_VALUE)
  ) {
    throw new Refusal(
      "too-large",
      "Compounding at that rate over these periods gives figures too large to compute. Check the rate and the period length.",
      { missing: "rate" },
    );
  }
  return { project, plan, rows, value };
}

export function appraise(project: Project, meter: Meter): Appraisal {
  const { plan, rows, value } = discount(project, true);
  const rated = plan.rates.length > 0;
  const equation = equationOf(plan);
  const irrs = internalRates(equation, meter);
  const [finance, reinvest] = mirrRates(project, plan);
  return {
    project,
    plan,
    rows,
    equation,
    npv: rated ? value : null,
    decision: rated ? decide(value) : null,
    irrs: irrs ?? [],
    allZero: irrs === undefined,
    mirr:
      finance.length > 0 && (rated || plan.terminalGrowth === undefined)
        ? modifiedRate(rows, plan, finance, reinvest)
        : null,
    profitabilityIndex: rated ? profitabilityIndex(rows) : null,
    payback: payback(rows, plan, (row) => cashOf(row, plan)),
    discountedPayback: rated ? payback(rows, plan, (row) => cashOf(row, plan) * row.factor) : null,
    equivalentAnnual: rated ? equivalentAnnual(value, plan) : null,
    nearby: (rated ? [-0.02, -0.01, 0.01, 0.02] : []).flatMap((points) => {
      const npv = valueOrNull(withRatesMoved(plan, points));
      return npv === null ? [] : [{ points, npv }];
    }),
  };
}

/** MIRR's finance and reinvestment rates. Under `real-rate` they exclude inflation, as the discount rate does. */
export function mirrRates({ options, switches }: Project, plan: Plan): RateStep[][] {
  const inflation = switches["real-rate"] ? central(options.inflation ?? 0) : 0;
  return [options.finance, options.reinvest].map((rate) =>
    rate === undefined ? plan.rates : flatRates(nominalRate(central(rate), inflation)),
  );
}

/** Null where a rate is at or below −100% or the terminal growth, or the value overflows. */
export function valueOrNull(plan: Plan): number | null {
  const value = plan.rates.every(({ annual }) => annual > -1) ? presentValue(plan) : Number.NaN;
  return Math.abs(value) < LARGEST_VALUE ? value : null;
}

export function terminalPresentValue(rows: readonly Row[]): number {
  return sum(rows.map(({ parts, factor }) => (parts.terminal ?? 0) * factor));
}

/** The terminal value's share of `total`, where there is one to speak of. */
export function terminalShareOf({ plan, rows }: Discounted, total: number): number | null {
  return hasTerminalValue(plan) ? finiteOrNull(terminalPresentValue(rows) / total) : null;
}

/** A MIRR compounds to the project's end, and a perpetuity has none. The JSON keeps its released figure. */
export function shownMirr({ mirr, plan }: Appraisal): number | null {
  return plan.terminalGrowth === undefined ? mirr : null;
}

/** Whether money only comes in, or only goes out. There is then nothing to accept or reject. */
export function directionOf({ rows }: Discounted): "in" | "out" | "both" {
  const [comes, goes] = [1, -1].map((sign) => rows.some((row) => row.amount * sign > 0));
  return comes === goes ? "both" : comes ? "in" : "out";
}
