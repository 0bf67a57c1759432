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

export interface Placing {
  /** The period of the first amount, the periods from each to the next, and the last that an open run reaches. */
  start: number;
  every: number;
  end: number;
  /** Periods more for a last flow that reaches `end`. */
  continued?: number;
  /** The amount, which for a formula may differ up to period 1 and after it. */
  amountOf: (flow: Flow, from: number, to: number) => { early: Expression; later: Expression };
  growthOf: (growth: Quantity, flow: Flow, from: number, to: number) => Expression;
}

export function runPieces(self: Row, flows: readonly Flow[], placing: Placing, periodsPerYear: number): Piece[] {
  const { every, end, continued = 0 } = placing;
  const pieces: Piece[] = [];
  let from = placing.start;
  for (const flow of flows) {
    const count = flow.until === "end" ? Math.floor((end - from) / every) + 1 : flow.count;
    const named = from + (count - 1) * every;
    const to = named === end ? named + continued : named;
    const amount = flow.grownFrom === "previous" ? undefined : placing.amountOf(flow, from, named);
    /** The amount times `factor`, in each of its periods from `first` to `last`. */
    const put = (first: number, last: number, factor: Expression): void => {
      const { early = 0, later = 0 } = amount ?? {};
      const split = early === later ? first : Math.min(Math.max(first, 2), last + 1);
      if (split > first) pieces.push({ from: first, to: split - 1, expression: times(early, factor) });
      if (split <= last)
        pieces.push({ from: split, to: last, expression: factor === 1 ? later : times(later, factor) });
    };
    const growth = flow.growth === undefined ? undefined : plus(1, placing.growthOf(flow.growth, flow, from, named));
    const stride = flow.growthPer ? periodsPerYear / PERIODS_PER_YEAR[flow.growthPer] : 1;

    if (growth && (flow.grownFrom || (every === 1 && stride === 1 && !flow.formula))) {
      // Each builds on the one before, as in a spreadsheet.
      if (amount) put(from, from, flow.grownFrom ? growth : 1);
      const grown = times(earlier(self, every), growth);
      const first = amount ? from + every : from;
      if (every === 1) pieces.push(...during(first, to, grown));
      else for (let period = first; period <= to; period += every) pieces.push(...once(period, grown));
    } else {
      const span = every > 1 ? 1 : growth ? stride : to - from + 1;
      for (let period = from; period <= to; period += Math.max(span, every)) {
        const steps = Math.floor((period - from) / stride);
        put(period, Math.min(period + span - 1, to), growth && steps > 0 ? power(growth, steps) : 1);
      }
    }
    from = to + every;
  }
  return pieces;
}

/** "year 3" or "years 2–7". */
export function spanText(period: Period, from: number, to: number): string {
  return from === to ? `${PERIOD_NAMES[period]} ${from}` : `${PERIOD_NAMES[period]}s ${from}–${to}`;
}

export function growthCaption({ growthPer }: Flow, period: Period): string {
  return `growth a ${PERIOD_NAMES[growthPer ?? period]}`;
}
