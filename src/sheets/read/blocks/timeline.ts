/** Turns an axis's labels into times. */

import { isoFromDay } from "../../../finance/calendar.js";
import type { TableChoices } from "../../../language/parse/project/table.js";
import { DateResolver } from "../../../lexicon/date-order.js";
import type { DateOrder } from "../../../lexicon/dates.js";
import { attempt, Refusal } from "../../../request/refusal.js";
import { PERIODS, PERIODS_PER_YEAR, type Period } from "../../../request/request.js";
import { quote } from "../../../text/words.js";
import type { Grid } from "../cells/grid.js";
import { labelPeriod, yearInCell } from "../cells/labels.js";
import type { Axis } from "./axis.js";

export interface Timeline {
  /** By step: a period's index, or a day number. A calendar's periods count from year 0. */
  times: Map<number, number>;
  kind: "numbered" | "calendar" | "date";
  period?: Period;
  /** The order of day and month that was applied, if any date was ambiguous. */
  dateOrder?: DateOrder;
}

export function axisTimeline(grid: Grid, axis: Axis, choices: TableChoices): Timeline {
  const entries = [...axis.labels].flatMap(([step, label]) => (label.kind === "date" ? [] : [{ step, ...label }]));
  if (entries.length === 0) return datedTimeline(grid, axis, choices);
  const period = entries.map(labelPeriod).find(Boolean);
  const odd = entries.find((entry) => (labelPeriod(entry) ?? period) !== period);
  if (odd)
    throw grid.refuse(
      "bad-period",
      axis.track,
      odd.step,
      "counts in another unit than the periods before it. Use one period length.",
    );

  const perYear = PERIODS_PER_YEAR[period ?? "yearly"];
  const yearless = "yearless" in entries[0];
  const withinYear = entries.map(({ index }) => (yearless ? index : index - 1));
  const mayLackYear =
    yearless ||
    (entries[0].kind === "numbered" && perYear > 1 && withinYear.every((index) => index >= 0 && index < perYear));
  const placed = mayLackYear ? placeInYears(grid, axis, withinYear, perYear, yearless) : undefined;
  const indexes = placed ?? entries.map(({ index }) => index);

  const seen = new Set<number>();
  const repeated = entries.find((_, at) => seen.size === seen.add(indexes[at]).size);
  if (repeated) {
    const advice = `Give each period one ${grid.across ? "column" : "row"}, or name the cells with \`range=\`.`;
    throw grid.refuse(
      "bad-period",
      axis.track,
      repeated.step,
      `repeats the period ${quote(grid.textAt(axis.track, repeated.step))}. ${advice}`,
    );
  }
  const kind = placed || entries[0].kind === "calendar" ? "calendar" : "numbered";
  return { times: new Map(entries.map(({ step }, at) => [step, indexes[at]])), kind, period };
}

/**
 * Gives labels such as `Q3` or `Nov` a year, and returns their calendar indexes. The year comes from a neighbouring
 * track, carried forward as under a merged cell. Without one, a new year starts wherever the labels wrap around.
 * Returns undefined if the labels simply count, as `Q1`, `Q2`, `Q3` do.
 */
function placeInYears(
  grid: Grid,
  axis: Axis,
  withinYear: readonly number[],
  perYear: number,
  areMonthNames: boolean,
): number[] | undefined {
  const steps = [...axis.labels.keys()];
  const yearAt = (track: number, step: number): number | undefined => yearInCell(grid.at(track, step));
  const yearsIn = (track: number): boolean =>
    yearAt(track, steps[0]) !== undefined && steps.every((step) => !grid.at(track, step) || yearAt(track, step));
  const yearTrack = [axis.track - 1, ...axis.companions].find(yearsIn);
  const turnsBack = (at: number): boolean => withinYear[at] < withinYear[at - 1];
  const newestFirst =
    withinYear.length > 2 && withinYear.every((index, at) => at === 0 || index === withinYear[at - 1] - 1);
  if (yearTrack === undefined && !areMonthNames && (newestFirst || !withinYear.some((_, at) => turnsBack(at))))
    return undefined;
  let year = 0;
  return withinYear.map((index, at) => {
    const stated = yearTrack === undefined ? undefined : yearAt(yearTrack, steps[at]);
    const carried = year + (turnsBack(at) && !newestFirst ? 1 : 0);
    // Jan may follow Dec under one financial year's label, and is then in the next calendar year.
    const isFinancialYear = areMonthNames && !newestFirst && stated === carried - 1;
    year = stated === undefined || isFinancialYear ? carried : stated;
    return year * perYear + index;
  });
}

/** Converts evenly spaced labels to the longer period that they mark: `Dec-27`, `Dec-28` are years, and not months. */
export function atOwnSpacing(timeline: Timeline): Timeline {
  const { times, kind, period = "yearly" } = timeline;
  const sorted = [...times.values()].sort((first, second) => first - second);
  const longer = kind === "calendar" ? periodOfSpacing(sorted, period) : undefined;
  if (!longer || longer === period) return timeline;
  const gap = PERIODS_PER_YEAR[period] / PERIODS_PER_YEAR[longer];
  return {
    kind,
    period: longer,
    times: new Map([...times].map(([step, index]) => [step, Math.round((index - sorted[0]) / gap)])),
  };
}

/** The length of the constant gap between indexes that count in `unit`. A year of 365 days may slip by one month. */
export function periodOfSpacing(indexes: readonly number[], unit: Period): Period | undefined {
  return PERIODS.find((period) => {
    const gap = PERIODS_PER_YEAR[unit] / PERIODS_PER_YEAR[period];
    const slack = gap === 12 ? 1 : 0;
    const isTelling = indexes.length > (period === "yearly" ? 1 : 2);
    return isTelling && indexes.every((index, at) => Math.abs(index - indexes[0] - at * gap) <= slack);
  });
}

function datedTimeline(grid: Grid, axis: Axis, choices: Pick<TableChoices, "dateOrder">): Timeline {
  const dates = [...axis.labels].flatMap(([step, label]) => (label.kind === "date" ? [{ step, ...label }] : []));
  const resolver = new DateResolver(dates.map(({ date }) => date));
  const dateOrder = choices.dateOrder ?? resolver.proven;
  const doubtful = dates.find(({ date }) => date === resolver.doubtful);
  if (doubtful && !dateOrder) {
    const text = quote(grid.textAt(axis.track, doubtful.step));
    const options = [
      { label: "Day first", words: "dmy" },
      { label: "Month first", words: "mdy" },
    ];
    throw new Refusal(
      "ambiguous-dates",
      `Dates such as ${text} could have the day or the month first. Add \`dmy\` or \`mdy\` to say which.`,
      { choices: options },
    );
  }
  const times = dates.map(({ step, date }): [number, number] => {
    const number = resolver.day(date, dateOrder);
    if (number !== undefined) return [step, number];
    const order = resolver.followsOrder(date) ? ` with the ${dateOrder === "mdy" ? "month" : "day"} first` : "";
    throw grid.refuse(
      "bad-date",
      axis.track,
      step,
      `holds ${quote(grid.textAt(axis.track, step))}, which is not a day in the calendar${order}.`,
    );
  });
  return { times: new Map(times), kind: "date", dateOrder: doubtful && dateOrder };
}

/** The period's length, where the dates of those steps are evenly spaced. */
export function periodBetween(grid: Grid, axis: Axis, steps: readonly number[]): Period | undefined {
  const labels = new Map([...axis.labels].filter(([step]) => step >= steps[0] && step <= steps[steps.length - 1]));
  const timeline = attempt(() => datedTimeline(grid, { ...axis, labels }, {}));
  if (timeline instanceof Refusal) return undefined;
  const days = [...timeline.times.values()];
  const gaps = days.slice(1).map((day, at) => day - days[at]);
  // The first period may be a stub.
  const regular = gaps.length > 2 ? gaps.slice(1) : gaps;
  return PERIODS.find(
    (period) => regular.length > 0 && regular.every((gap) => Math.abs(gap - 365 / PERIODS_PER_YEAR[period]) < 7),
  );
}

/** The steps that `from=` and `to=` keep. */
export function stepsKept(grid: Grid, axis: Axis | undefined, choices: TableChoices): number[] {
  const { from, to } = choices;
  if (!axis)
    throw new Refusal("conflict", "`from=` and `to=` need labelled periods. Name the cells with `range=` instead.");
  const timeline = axisTimeline(grid, axis, choices);
  const all = [...timeline.times].map(([step, time]) => ({ step, at: yearOrNumber(timeline, time) }));
  const kept = all.filter(({ at }) => at >= (from ?? at) && at <= (to ?? at));
  if (kept.length === 0)
    throw new Refusal(
      "conflict",
      `\`from=\` and \`to=\` leave no period: the table runs from ${all[0].at} to ${all[all.length - 1].at}.`,
    );
  return kept.map(({ step }) => step);
}

/** A time as `from=` and `to=` count it: its calendar year, or the period's number if there is no calendar. */
export function yearOrNumber({ kind, period = "yearly" }: Timeline, time: number): number {
  if (kind === "date") return Number(isoFromDay(time).slice(0, 4));
  return kind === "calendar" ? Math.floor(time / PERIODS_PER_YEAR[period]) : time;
}
