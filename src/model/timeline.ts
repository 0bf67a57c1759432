/**
 * When each period's money moves. Period 0 is today; with dated flows, each date is a period.
 * Nothing else works out a time from a period's number.
 */
import { DAYS_PER_YEAR } from "../finance/calendar.js";

export interface Timeline {
  /** Always 1 for dated flows. */
  periodsPerYear: number;
  mid: boolean;
  /** Days since the first date, ascending. */
  days: readonly number[] | undefined;
  /** If only part of period 1 is left, that part as the exact fraction `left` ÷ `whole`. */
  stub: { left: number; whole: number } | undefined;
  /** The first period to show. It is 0, or 1 in a valuation with no cash today. */
  first: number;
  /** The project's last period. */
  life: number;
  /** The last period with forecast flows. Flows after the life are not cash: they only set a sale price. */
  horizon: number;
  /** The last period that any row needs. */
  last: number;
}

/** A span of periods of equal `length`, where 1 is a whole period. */
interface Stretch {
  from: number;
  to: number;
  length: number;
}

const WHOLE = { left: 1, whole: 1 };

/**
 * Time is counted in whole ticks. With dated flows, a tick is a day. Otherwise it is a fraction of a period, small
 * enough that the stub and the middle of every period fall on a tick.
 */
export function ticksPerYear({ days, periodsPerYear, stub = WHOLE }: Timeline): number {
  return days ? DAYS_PER_YEAR : 2 * stub.whole * periodsPerYear;
}

/** The tick at which a period's flows arrive or, with `atEnd`, at which the period ends. */
export function periodTick(
  { days, mid, stub: { left, whole } = WHOLE }: Timeline,
  period: number,
  atEnd: boolean,
): number {
  if (days || period === 0) return days?.[period] ?? 0;
  const end = 2 * (left + (period - 1) * whole);
  return mid && !atEnd ? end - (period === 1 ? left : whole) : end;
}

export function yearsTo(timeline: Timeline, period: number, atEnd: boolean): number {
  return periodTick(timeline, period, atEnd) / ticksPerYear(timeline);
}

/** The share of period 1 that is left. */
export function firstLength({ stub = WHOLE }: Timeline): number {
  return stub.left / stub.whole;
}

/**
 * Splits periods `from` to `to` into spans of equal length, so that a short first period stands alone. `from` is at
 * least 1.
 */
export function splitAtStub(timeline: Timeline, from: number, to: number): Stretch[] {
  const isShort = from === 1 && timeline.stub !== undefined;
  const stretches = [
    ...(isShort ? [{ from, to: Math.min(to, 1), length: firstLength(timeline) }] : []),
    { from: isShort ? 2 : from, to, length: 1 },
  ];
  return stretches.filter((stretch) => stretch.from <= stretch.to);
}

/** Whether all cash arrives at the ends of equal periods, as a spreadsheet's NPV, IRR and MIRR assume. */
export function isRegular({ days, mid, stub }: Timeline): boolean {
  return !days && !mid && !stub;
}
