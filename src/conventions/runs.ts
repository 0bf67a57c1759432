/** Amounts, runs and growth as the pieces of a row. Plain flows, lines and drivers are all made of these. */
import {
  during,
  type Expression,
  earlier,
  once,
  type Piece,
  plus,
  power,
  type Row,
  times,
} from "../model/expression.js";
import { type Flow, PERIOD_NAMES, PERIODS_PER_YEAR, type Period, type Quantity } from "../request/request.js";

/** An amount's formula: `early` up to period 1, and `later` after it. They differ only if the formula uses `prev`. */
export interface PhasedAmount {
  early: Expression;
  later: Expression;
}

/** Where a list of flows falls on the timeline, and how its figures become expressions. */
export interface Placing {
  /** The period of the first amount. */
  start: number;
  /** The periods from one amount to the next. */
  every: number;
  /** The last period of a run that has no count of its own. */
  end: number;
  /** Extra periods for a flow that reaches `end`, when the forecast must run past the life. */
  continued?: number;
  makeAmount: (flow: Flow, from: number, to: number) => PhasedAmount;
  makeGrowth: (growth: Quantity, flow: Flow, from: number, to: number) => Expression;
}

/** One flow, placed in periods `from`, `from + every`, and so on up to `to`. */
interface Run {
  from: number;
  to: number;
  every: number;
  /** Undefined if the run continues from the previous flow's last amount. */
  amount: PhasedAmount | undefined;
}

/** The formulas of the row `self`, which holds the flows one after another. */
export function runPieces(self: Row, flows: readonly Flow[], placing: Placing, periodsPerYear: number): Piece[] {
  const { every, end, continued = 0 } = placing;
  const pieces: Piece[] = [];
  let from = placing.start;
  for (const flow of flows) {
    const count = flow.until === "end" ? Math.floor((end - from) / every) + 1 : flow.count;
    const statedEnd = from + (count - 1) * every;
    const to = statedEnd === end ? end + continued : statedEnd;
    const amount = flow.grownFrom === "previous" ? undefined : placing.makeAmount(flow, from, statedEnd);
    const growth =
      flow.growth === undefined ? undefined : plus(1, placing.makeGrowth(flow.growth, flow, from, statedEnd));
    pieces.push(...flowPieces(self, flow, { from, to, every, amount }, growth, periodsPerYear));
    from = to + every;
  }
  return pieces;
}

/** `growth` is 1 + the growth rate, if the flow has one. */
function flowPieces(self: Row, flow: Flow, run: Run, growth: Expression | undefined, periodsPerYear: number): Piece[] {
  if (!growth) return steppedPieces(run, run.to - run.from + 1, () => 1);
  const periodsPerStep = flow.growthPer ? periodsPerYear / PERIODS_PER_YEAR[flow.growthPer] : 1;
  const growsEachPeriod = run.every === 1 && periodsPerStep === 1 && !flow.formula;
  if (flow.grownFrom || growsEachPeriod) return chainedPieces(self, run, growth, flow.grownFrom ? growth : 1);
  return steppedPieces(run, periodsPerStep, (period) => {
    const steps = Math.floor((period - run.from) / periodsPerStep);
    return steps > 0 ? power(growth, steps) : 1;
  });
}

/** Each amount is the one before it × `growth`, as in a spreadsheet. The first is the run's amount × `firstFactor`. */
function chainedPieces(self: Row, run: Run, growth: Expression, firstFactor: Expression): Piece[] {
  const { from, to, every, amount } = run;
  const pieces = amount ? scaledPieces(run, from, from, firstFactor) : [];
  const grown = times(earlier(self, every), growth);
  const first = amount ? from + every : from;
  if (every === 1) return [...pieces, ...during(first, to, grown)];
  for (let period = first; period <= to; period += every) pieces.push(...once(period, grown));
  return pieces;
}

/** Each amount is the run's amount × a factor, which changes only every `periodsPerStep` periods. */
function steppedPieces(run: Run, periodsPerStep: number, factorIn: (period: number) => Expression): Piece[] {
  const { from, to, every } = run;
  // A run that skips periods needs a piece for each amount.
  const length = every > 1 ? 1 : periodsPerStep;
  const pieces: Piece[] = [];
  for (let period = from; period <= to; period += Math.max(length, every))
    pieces.push(...scaledPieces(run, period, Math.min(period + length - 1, to), factorIn(period)));
  return pieces;
}

/** The run's amount × `factor` in periods `first` to `last`, split after period 1 if its formula changes there. */
function scaledPieces({ amount }: Run, first: number, last: number, factor: Expression): Piece[] {
  const { early = 0, later = 0 } = amount ?? {};
  const split = early === later ? first : Math.min(Math.max(first, 2), last + 1);
  const pieces: Piece[] = [];
  if (split > first) pieces.push({ from: first, to: split - 1, expression: times(early, factor) });
  if (split <= last) pieces.push({ from: split, to: last, expression: times(later, factor) });
  return pieces;
}

/** "year 3" or "years 2–7". */
export function spanText(period: Period, from: number, to: number): string {
  return from === to ? `${PERIOD_NAMES[period]} ${from}` : `${PERIOD_NAMES[period]}s ${from}–${to}`;
}

export function growthCaption({ growthPer }: Flow, period: Period): string {
  return `growth a ${PERIOD_NAMES[growthPer ?? period]}`;
}
