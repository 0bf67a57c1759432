/**
 * When each period's money moves. Period 0 is today; with dated flows, each date is a period.
 * Nothing else works out a time from a period's number.
 */
import { DAYS_PER_YEAR } from "../finance/calendar.js";

export interface Timeline {
  /** 1 with dates. */
  periodsPerYear: number;
  mid: boolean;
  /** Days since the first date, ascending. */
  days: readonly number[] | undefined;
  /** Where only a share of period 1 is left: that share, as a ratio of whole numbers. */
  stub: { left: number; whole: number } | undefined;
  /** The first period to show: 1 in a valuation with nothing today. */
  first: number;
  /** The project's last period. */
  life: number;
  /** The last period that flows are forecast for. Those after the life are no cash. */
  horizon: number;
  /** The last period that any row needs. */
  last: number;
}

/** Periods `from` to `to`, each `length` of a whole one. */
export interface Stretch {
  from: number;
  to: number;
  length: number;
}

const WHOLE = { left: 1, whole: 1 };

/** Time runs in whole ticks: days, or a part of a period so small that the stub and every period's middle fall on one. */
export function ticksPerYear({ days, periodsPerYear, stub = WHOLE }: Timeline): number {
  return days ? DAYS_PER_YEAR : 2 * stub.whole * periodsPerYear;
}

/** When a period's flows arrive, or when it ends. */
export function tickOf({ days, mid, stub: { left, whole } = WHOLE }: Timeline, period: number, atEnd: boolean): number {
  if (days || period === 0) return days?.[period] ?? 0;
  const end = 2 * (left + (period - 1) * whole);
  return mid && !atEnd ? end - (period === 1 ? left : whole) : end;
}

export function yearsTo(timeline: Timeline, period: number, atEnd: boolean): number {
  return tickOf(timeline, period, atEnd) / ticksPerYear(timeline);
}

/** The share of period 1 that is left. */
export function firstLength({ stub = WHOLE }: Timeline): number {
  return stub.left / stub.whole;
}

/** Those periods, after today, parted where their length changes. */
export function stretchesOf(timeline: Timeline, from: number, to: number): Stretch[] {
  const isShort = from === 1 && timeline.stub !== undefined;
  const stretches = [
    ...(isShort ? [{ from, to: Math.min(to, 1), length: firstLength(timeline) }] : []),
    { from: isShort ? 2 : from, to, length: 1 },
  ];
  return stretches.filter((stretch) => stretch.from <= stretch.to);
}

/** Whether money moves at the ends of equal periods, as a spreadsheet's own NPV, IRR and MIRR take it to. */
export function isRegular({ days, mid, stub }: Timeline): boolean {
  return !days && !mid && !stub;
}
