/** When each period's money moves. Period 0 is today; with dated flows, each date is a period. */
import { DAYS_PER_YEAR } from "../finance/calendar.js";

export interface Timeline {
  /** 1 with dates. */
  periodsPerYear: number;
  mid: boolean;
  /** Days since the first date, ascending. */
  days: readonly number[] | undefined;
  /** The first period to show: 1 in a valuation with nothing today. */
  first: number;
  /** The project's last period. */
  life: number;
  /** The last period that flows are forecast for. Those after the life are no cash. */
  horizon: number;
  /** The last period that any row needs. */
  last: number;
}

/** Time runs in whole ticks: days, or half periods so that mid-period flows fit. */
export function ticksPerYear({ days, periodsPerYear }: Timeline): number {
  return days ? DAYS_PER_YEAR : 2 * periodsPerYear;
}

/** When a period's flows arrive, or when it ends. */
export function tickOf({ days, mid }: Timeline, period: number, atEnd: boolean): number {
  return days ? days[period] : 2 * period - (mid && period > 0 && !atEnd ? 1 : 0);
}

export function yearsTo(timeline: Timeline, period: number, atEnd: boolean): number {
  return tickOf(timeline, period, atEnd) / ticksPerYear(timeline);
}
