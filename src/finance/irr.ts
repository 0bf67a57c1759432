/** The flat rates at which a plan is worth zero, or two plans are worth the same. */

import { tidy } from "./decimal.js";
import type { Meter } from "./roots/meter.js";
import type { Series } from "./roots/terms.js";
import { zeroRates } from "./roots/zero-rates.js";
import { actualCash, annualTerminalGrowth, type Entry, type Plan, type Timed } from "./schedule.js";

/**
 * NPV as numerator ÷ divisor, both polynomials in the discount factor. It is valid for rates above `floor`, which is
 * the terminal growth, or −1 if there is no perpetuity.
 */
export interface Equation {
  numerator: Series;
  divisor: Series;
  ticksPerYear: number;
  floor: number;
}

const ONE: Series = { ticks: [0], amounts: [1] };

function toSeries(cash: readonly Timed[]): Series {
  return { ticks: cash.map(({ tick }) => tick), amounts: cash.map(({ amount }) => amount) };
}

export function npvEquation(rows: readonly Entry[], plan: Plan): Equation {
  const { perpetuity, ticksPerYear } = plan;
  const flows = toSeries([
    ...rows.map((row) => ({ tick: row.tick, amount: actualCash(row, plan) })),
    ...(perpetuity?.settling ?? []),
  ]);
  const finite = { numerator: flows, divisor: ONE, ticksPerYear, floor: -1 };
  if (!perpetuity) return finite;

  // A growing perpetuity is last · G·v ÷ (1 − G·v), where v discounts one period.
  const { steady, growth } = perpetuity;
  const period = ticksPerYear / plan.periodsPerYear;
  const divisor = { ticks: [0, period], amounts: [1, -growth] };
  const tail = multiply(toSeries(steady), { ticks: [period], amounts: [growth] });
  return { ...finite, numerator: add(multiply(flows, divisor), tail), divisor, floor: annualTerminalGrowth(plan) };
}

/** Every IRR, as ascending annual rates. Returns undefined if the plan is worth zero at every rate. */
export function internalRates(
  { numerator, ticksPerYear, floor }: Omit<Equation, "divisor">,
  meter: Meter,
): number[] | undefined {
  // Multiplying through by the divisor can leave a false root at the floor, where the perpetuity has no finite value.
  return zeroRates(numerator, ticksPerYear, meter)?.filter((rate) => floor === -1 || rate > floor + 1e-11);
}

/** The annual rates at which two plans have the same NPV. Returns undefined if they are equal at every rate. */
export function crossoverRates(first: Equation, second: Equation, meter: Meter): number[] | undefined {
  // Put both on one scale of ticks, then cross-multiply: n₁ ÷ d₁ = n₂ ÷ d₂ where n₁·d₂ − n₂·d₁ = 0.
  const same = first.ticksPerYear === second.ticksPerYear;
  const [firstScale, secondScale] = same ? [1, 1] : [second.ticksPerYear, first.ticksPerYear];
  const left = multiply(stretch(first.numerator, firstScale, 1), stretch(second.divisor, secondScale, 1));
  const right = multiply(stretch(second.numerator, secondScale, -1), stretch(first.divisor, firstScale, 1));
  const floor = Math.max(first.floor, second.floor);
  return internalRates({ numerator: add(left, right), ticksPerYear: first.ticksPerYear * firstScale, floor }, meter);
}

function stretch({ ticks, amounts }: Series, scale: number, sign: number): Series {
  return { ticks: ticks.map((tick) => tick * scale), amounts: amounts.map((amount) => amount * sign) };
}

function add(left: Series, right: Series): Series {
  return { ticks: left.ticks.concat(right.ticks), amounts: left.amounts.concat(right.amounts) };
}

function multiply(series: Series, by: Series): Series {
  return by.ticks
    .map(
      (shift, index): Series => ({
        ticks: series.ticks.map((tick) => tick + shift),
        amounts:
          by.amounts[index] === 1 ? series.amounts : series.amounts.map((each) => tidy(each * by.amounts[index])),
      }),
    )
    .reduce(add);
}
