/** Builds and evaluates a project's model, and lays its cash out in time. */

import { buildModel } from "../conventions/build.js";
import type { Build, Stream } from "../conventions/convention.js";
import { sum, tidy } from "../finance/decimal.js";
import { finiteOrNull } from "../finance/measures.js";
import { periodGrowth } from "../finance/rate-steps.js";
import { actualCash, annualTerminalGrowth, type Entry, type Plan } from "../finance/schedule.js";
import { LARGEST_VALUE } from "../model/cases.js";
import { firstLength, periodTick, ticksPerYear, yearsTo } from "../model/timeline.js";
import { cashEntries, isSettling, projectEntries, type Worked, workOut } from "../model/worked.js";
import { Refusal } from "../request/refusal.js";
import type { Project } from "../request/request.js";
import { givenPercent } from "../text/numbers.js";
import { checkValues } from "./check-values.js";

/** Without a rate, the factors are 1 and a growing terminal value is left out. */
export interface Discounted {
  project: Project;
  build: Build;
  worked: Worked;
  plan: Plan;
  rows: Entry[];
  value: number;
}

/** The changes to the discount rate that a table by rate shows, one per row. */
export const RATE_MOVES = [-0.02, -0.01, 0, 0.01, 0.02];

export function discount(project: Project, valuation: boolean): Discounted {
  const build = buildModel(project, valuation);
  const worked = workOut(build.model);
  checkValues(build, worked);
  const plan = makePlan(worked);
  checkGrowthBelowRate(plan);
  const value = worked.read(build.model.outcomes.value);
  const rows = Math.abs(value) < LARGEST_VALUE ? projectEntries(worked) : [];
  const fits = (row: Entry): boolean =>
    Math.max(Math.abs(row.amount), Math.abs(row.presentValue), row.factor) < LARGEST_VALUE;
  if (rows.length === 0 || !rows.every(fits) || !plan.rates.every(({ annual }) => annual < LARGEST_VALUE)) {
    throw new Refusal(
      "too-large",
      "Compounding at that rate over these periods gives figures too large to compute. Check the rate and the period length.",
      { missing: "rate" },
    );
  }
  return { project, build, worked, plan, rows, value };
}

function checkGrowthBelowRate(plan: Plan): void {
  const rate = plan.rates.at(-1)?.annual;
  if (!plan.perpetuity || rate === undefined) return;
  if (periodGrowth(rate, plan.periodsPerYear) - plan.perpetuity.growth <= 1e-13) {
    const message = `Terminal growth (\`tv=\`) of ${givenPercent(annualTerminalGrowth(plan))} must be below the discount rate of ${givenPercent(rate)}, or the value has no limit. Lower it, or use \`exit=\`.`;
    throw new Refusal("growth-not-below-rate", message, { missing: "tv" });
  }
}

function makePlan(worked: Worked): Plan {
  const {
    model: { timeline, rates, perpetuity, cash },
    read,
  } = worked;
  const shortBy = timeline.stub && 1 - firstLength(timeline);
  return {
    dated: timeline.days !== undefined,
    mid: timeline.mid,
    periodsPerYear: timeline.periodsPerYear,
    ticksPerYear: ticksPerYear(timeline),
    life: yearsTo(timeline, timeline.life, true),
    rates: rates.map(({ annual, periods }, step) => ({
      annual: tidy(read(annual)),
      periods,
      ...(step === 0 && shortBy && { shortBy }),
    })),
    perpetuity: perpetuity && {
      settling: cashEntries(
        worked,
        cash.filter((each) => isSettling(each) && each.row !== perpetuity.row),
      ),
      steady: [perpetuity.flow, perpetuity.flowAtEnd].map((flow, at) => ({
        tick: periodTick(timeline, timeline.last, at === 1),
        amount: read(flow),
      })),
      growth: read(perpetuity.growth),
    },
  };
}

/** The value of the same cash at one flat annual rate, or null if it has no finite value there. */
export function valueAtFlatRate({ rows, plan }: Pick<Discounted, "rows" | "plan">, annual: number): number | null {
  const { perpetuity, periodsPerYear, ticksPerYear } = plan;
  const logStep = -Math.log1p(annual) / ticksPerYear;
  let value = 0;
  let factor = 1;
  // Entries are usually evenly spaced, so the factor for the last gap is cached.
  let gap = 0;
  let gapFactor = 1;
  for (let index = 0; index < rows.length; index++) {
    const elapsed = rows[index].tick - (index > 0 ? rows[index - 1].tick : 0);
    if (elapsed !== gap) gapFactor = Math.exp(logStep * elapsed);
    gap = elapsed;
    factor *= gapFactor;
    value += (perpetuity ? actualCash(rows[index], plan) : rows[index].amount) * factor;
  }
  if (perpetuity) {
    const margin = periodGrowth(annual, periodsPerYear) - perpetuity.growth;
    const [settling, steady] = [perpetuity.settling, perpetuity.steady].map((cash) =>
      sum(cash.map(({ tick, amount }) => amount * Math.exp(logStep * tick))),
    );
    value += margin > 1e-13 ? settling + (steady * perpetuity.growth) / margin : Number.NaN;
  }
  return annual > -1 && Math.abs(value) < LARGEST_VALUE ? value : null;
}

export function undiscountedTerminalValue(rows: readonly Entry[]): number {
  return sum(rows.map(({ parts }) => parts.terminal ?? 0));
}

export function terminalPresentValue(rows: readonly Entry[]): number {
  return sum(rows.map(({ parts, factor }) => (parts.terminal ?? 0) * factor));
}

/** The terminal value's share of `total` in present value, or null if there is no terminal value. */
export function terminalValueShare({ build, rows }: Discounted, total: number): number | null {
  return hasTerminalValue(build) ? finiteOrNull(terminalPresentValue(rows) / total) : null;
}

export function hasTerminalValue({ model }: Build): boolean {
  return model.perpetuity !== undefined || model.cash.some(({ part }) => part === "terminal");
}

/** Which way the money flows. If it flows only one way, there is nothing to accept or reject. */
export function cashDirection({ rows }: Discounted): "in" | "out" | "both" {
  const [comes, goes] = [1, -1].map((sign) => rows.some((row) => row.amount * sign > 0));
  if (comes === goes) return "both";
  return comes ? "in" : "out";
}

export interface LineValue {
  name: string;
  kind: Stream["kind"];
  isOutlay?: true;
  /** From today to the last period, before inflation and tax. Money out is negative. */
  amounts: number[];
  presentValue: number;
}

/** The amounts and present value of the plain flows, if there are any, and then of each line. */
export function streamValues({ build, worked }: Discounted): LineValue[] {
  const { totals, timeline } = build.model;
  return build.streams.map(({ name, kind, row, inAdvance, isOutlay }) => {
    const amounts = worked.values[row.index].slice(0, build.life + 1).map((amount) => amount + 0);
    const factors = inAdvance ? (totals.endFactor ?? totals.factor) : totals.factor;
    const factorIn = (period: number): number =>
      (period === 1 ? firstLength(timeline) : 1) *
      (factors ? worked.values[factors.index][Math.max(period - Number(inAdvance ?? 0), 0)] : 1);
    const presentValue = sum(amounts.map((amount, period) => amount * factorIn(period)));
    return { name, kind, amounts, presentValue, ...(isOutlay && { isOutlay }) };
  });
}

/**
 * The present value of the `benefit` lines ÷ that of the outlay, capex and costs. It is undefined without a `benefit`
 * line, and null without a rate.
 */
export function computeBenefitCostRatio(discounted: Discounted): number | null | undefined {
  const { lines } = discounted.project;
  if (lines.every(({ word }) => word !== "benefit")) return undefined;
  const values = streamValues(discounted);
  const ofLines = values.filter(({ kind }) => kind !== "plain");
  const benefits = ofLines.filter((_, at) => lines[at].word === "benefit");
  const costs = values.filter(
    ({ kind, presentValue }) => kind === "cost" || kind === "capex" || (kind === "plain" && presentValue < 0),
  );
  const [gained, spent] = [benefits, costs].map((each) => sum(each.map(({ presentValue }) => presentValue)));
  return discounted.plan.rates.length > 0 ? finiteOrNull(gained / -spent) : null;
}
