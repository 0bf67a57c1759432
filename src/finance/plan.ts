/** A project in plain numbers, and the one computation of its present value. */
import { DAYS_PER_YEAR } from "./calendar.js";
import { tidy } from "./decimal.js";

/** `count` flows in a row, each `growth` more than the one before. Money out is negative. */
export interface PlanRun {
  amount: number;
  count: number;
  growth: number;
  /** In a dated plan, days since the earliest flow, ascending. */
  day: number;
}

/** An effective annual rate in force for `periods` periods. The last step lasts for ever. */
export interface RateStep {
  annual: number;
  periods: number;
}

export interface Plan {
  runs: PlanRun[];
  dated: boolean;
  /** 0 where the first flow is today, 1 where it is a period from now. */
  firstPeriod: number;
  /** 1 in a dated plan. */
  periodsPerYear: number;
  mid: boolean;
  rates: RateStep[];
  /** Annual. Raises flows given in today's money; 0 leaves them as they are. */
  inflation: number;
  tax: number;
  /** The share of the outlay written down in periods 1, 2, 3… */
  depreciation: readonly number[] | undefined;
  salvage: number;
  workingCapital: number;
  /** Annual, in the same money as the flows. */
  terminalGrowth: number | undefined;
  exitMultiple: number | undefined;
  /** What the exit multiple applies to, in place of the last flow. */
  exitBase: number | undefined;
}

export const PARTS = ["flow", "inflation", "tax", "depreciation", "workingCapital", "salvage", "terminal"] as const;
export type Part = (typeof PARTS)[number];

/** Hears each amount that makes up the value, in order of time. */
export type Recorder = (part: Part, tick: number, amount: number, factor: number) => void;

/** Time runs in whole ticks: days, or half periods so that mid-period flows fit. */
export function ticksPerYear(plan: Plan): number {
  return plan.dated ? DAYS_PER_YEAR : 2 * plan.periodsPerYear;
}

/** 1 + the rate for one period. */
export function periodGrowth(annual: number, periodsPerYear: number): number {
  return periodsPerYear === 1 ? 1 + annual : (1 + annual) ** (1 / periodsPerYear);
}

/** The natural logarithm of the discount factor, which cannot overflow. */
export function logDiscountFactor(rates: readonly RateStep[], periodsPerYear: number, years: number): number {
  let remaining = years;
  let log = 0;
  for (let index = 0; remaining > 0 && index < rates.length; index++) {
    const span = index === rates.length - 1 ? remaining : Math.min(remaining, rates[index].periods / periodsPerYear);
    log -= span * Math.log1p(rates[index].annual);
    remaining -= span;
  }
  return log;
}

/** 1 + the terminal growth for one period, in the money of the day. */
export function terminalPeriodGrowth(plan: Plan): number {
  const growth = plan.terminalGrowth ?? 0;
  return periodGrowth(growth + plan.inflation + growth * plan.inflation, plan.periodsPerYear);
}

/** The terminal growth as an effective annual rate, in the money of the day. */
export function terminalAnnualGrowth(plan: Plan): number {
  return terminalPeriodGrowth(plan) ** plan.periodsPerYear - 1;
}

export function hasTerminalValue(plan: Plan): boolean {
  return plan.terminalGrowth !== undefined || plan.exitMultiple !== undefined;
}

/** The terminal value as a multiple of the last flow: (1 + g) ÷ (r − g) a period. NaN unless r is above g. */
export function perpetuityMultiple(plan: Plan): number {
  const growth = terminalPeriodGrowth(plan);
  const margin = periodGrowth(plan.rates[plan.rates.length - 1].annual, plan.periodsPerYear) - growth;
  return margin > 1e-13 ? growth / margin : Number.NaN;
}

/** Allocates nothing without a recorder, since a simulation calls it once a trial. */
export function presentValue(plan: Plan, record?: Recorder): number {
  const { runs, rates, periodsPerYear, mid, tax, depreciation } = plan;
  const priceStep = periodGrowth(plan.inflation, periodsPerYear);
  const midPrices = mid ? 1 / Math.sqrt(priceStep) : 1;
  let period = plan.firstPeriod;
  let step = -1;
  let stepEnd = 0;
  let stepStart = 0;
  let logAtStep = 0;
  let logGrowth = 0;
  const logPrices = Math.log(priceStep);
  let stepFactor = 1;
  let midFactor = 1;
  // Where the latest flow falls, and where its period ends.
  let tick = 0;
  let factor = 1;
  let prices = 1;
  let endFactor = 1;
  let endPrices = 1;
  let lastFlow = 0;
  let outlay = 0;
  let writtenDown = 0;

  let value = -plan.workingCapital;
  for (let index = 0; index < runs.length; index++) {
    const { count, growth, day } = runs[index];
    let amount = runs[index].amount;
    for (let repeat = 0; repeat < count; repeat++, period++, amount *= 1 + growth) {
      if (plan.dated) {
        if (day !== tick) lastFlow = 0;
        tick = day;
        const years = day / DAYS_PER_YEAR;
        while (step < 0 || (years > stepEnd && step < rates.length - 1)) {
          logAtStep -= step < 0 ? 0 : rates[step].periods * logGrowth;
          stepStart = stepEnd;
          stepEnd += rates[++step].periods;
          logGrowth = Math.log1p(rates[step].annual);
        }
        factor = endFactor = Math.exp(logAtStep - (years - stepStart) * logGrowth);
        prices = endPrices = priceStep === 1 ? 1 : Math.exp(years * logPrices);
      } else if (period > 0) {
        if (period > stepEnd && step < rates.length - 1) {
          stepEnd += rates[++step].periods;
          stepFactor = 1 / periodGrowth(rates[step].annual, periodsPerYear);
          if (mid) midFactor = 1 / Math.sqrt(stepFactor);
        }
        lastFlow = 0;
        tick = mid ? 2 * period - 1 : 2 * period;
        endFactor *= stepFactor;
        endPrices *= priceStep;
        factor = endFactor * midFactor;
        prices = endPrices * midPrices;
      }
      const inflated = amount * prices;
      const taxDue = tick > 0 ? inflated * tax : 0;
      const written = depreciation && tick > 0 && period <= depreciation.length ? outlay * depreciation[period - 1] : 0;
      if (tick === 0) outlay -= amount;
      writtenDown += written;
      lastFlow += inflated - taxDue;
      value += (inflated - taxDue + written * tax) * factor;
      if (!record && !plan.dated && period > 0 && !depreciation) {
        // The rest of this run, up to the rate's next step, is a geometric series, and needs none of the above.
        const last = step < rates.length - 1 ? Math.min(count - 1, repeat + stepEnd - period) : count - 1;
        const ratio = (1 + growth) * priceStep;
        for (; repeat < last; repeat++, period++) {
          amount *= 1 + growth;
          endPrices *= priceStep;
          endFactor *= stepFactor;
          lastFlow *= ratio;
          factor *= stepFactor;
          value += lastFlow * factor;
        }
      }
      if (record) {
        record("flow", tick, growth === 0 ? amount : tidy(amount), factor);
        record("inflation", tick, inflated - amount, factor);
        record("tax", tick, -taxDue, factor);
        record("depreciation", tick, written * tax, factor);
        if (index === 0 && repeat === 0) record("workingCapital", 0, -plan.workingCapital, 1);
      }
    }
  }

  if (plan.terminalGrowth !== undefined) {
    const terminal = lastFlow * perpetuityMultiple(plan);
    value += terminal * factor;
    record?.("terminal", tick, terminal, factor);
  }

  if (plan.salvage === 0 && plan.workingCapital === 0 && !depreciation && !plan.exitMultiple) return value;

  const endTick = mid ? tick + 1 : tick;
  const bookValue = Math.max(outlay - writtenDown, 0);
  const salvage = plan.salvage * endPrices;
  // With depreciation the whole sale is taxed and the book value written off, which comes to tax on the gain.
  const salvageTax = tax * (depreciation ? salvage : salvage - Math.max(Math.min(salvage, bookValue), 0));
  const writeOff = depreciation && bookValue > outlay * 1e-12 ? tax * bookValue : 0;
  const workingCapital = plan.workingCapital * endPrices;
  const exit = (plan.exitMultiple ?? 0) * (plan.exitBase === undefined ? lastFlow : plan.exitBase * endPrices);
  if (record) {
    record("salvage", endTick, salvage, endFactor);
    record("tax", endTick, -salvageTax, endFactor);
    record("depreciation", endTick, writeOff, endFactor);
    record("workingCapital", endTick, workingCapital, endFactor);
    record("terminal", endTick, exit, endFactor);
  }
  return value + (salvage - salvageTax + writeOff + workingCapital + exit) * endFactor;
}

export function flatRates(annual: number): RateStep[] {
  return [{ annual, periods: Number.POSITIVE_INFINITY }];
}

/** The same plan with one rate throughout. */
export function atFlatRate(plan: Plan, annual: number): Plan {
  return { ...plan, rates: flatRates(annual) };
}

/** The same plan with every rate moved by `points`, a fraction. */
export function withRatesMoved(plan: Plan, points: number): Plan {
  return { ...plan, rates: plan.rates.map(({ annual, periods }) => ({ annual: tidy(annual + points), periods })) };
}
