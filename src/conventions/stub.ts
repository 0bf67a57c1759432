/**
 * `stub=`, or `as-of=` with `year-end=`: only part of period 1 is left. The user gives that period's whole flows, and
 * only the remaining share counts.
 */
import { DAYS_PER_YEAR, dayFromIso, dayNumber, isoFromDay } from "../finance/calendar.js";
import { during, minus, once, plus, times } from "../model/expression.js";
import { firstLength, type Timeline } from "../model/timeline.js";
import { projectLastPeriod } from "../request/extent.js";
import { central, PERIOD_NAMES, type Project } from "../request/request.js";
import { percent, plural } from "../text/numbers.js";
import { type Convention, NEEDS_PERIODS } from "./convention.js";

/** A typed share is converted to a fraction whose denominator is at most this. */
const FINEST = 10_000;
/** A year that is not a leap year, used to reject `year-end=02-29`. */
const COMMON_YEAR = 2001;

export const stub: Convention = {
  options: {
    stub: {
      label: "Share of the first period left",
      measure: {
        unit: "number",
        certain: true,
        bounds: { text: "a share of a period, from 0.001 to 1", allows: (value) => value >= 0.001 && value <= 1 },
      },
      fixed: true,
      field: {
        section: "timing",
        placeholder: "0.25",
        hint: "Give that period's flows whole. Or give a valuation date.",
      },
    },
    "as-of": {
      label: "Valuation date",
      spelling: (typed) => (dayFromIso(typed) === undefined ? undefined : typed),
      advice: "Write it year first, as in `as-of=2026-09-30`.",
      field: { section: "timing", placeholder: "2026-09-30", hint: "Year 1 is then the year that this date is in." },
    },
    "year-end": {
      label: "Year end",
      spelling: (typed) => (dayFromIso(`${COMMON_YEAR}-${typed}`) === undefined ? undefined : typed),
      advice: "Write the month and then the day, as in `year-end=06-30`.",
      field: { section: "timing", placeholder: "12-31", hint: "The month and the day. It needs a valuation date." },
    },
  },

  check(project, { valuation, dated, has, forbid }) {
    const { period, switches } = project;
    if (dated) forbid(["stub", "as-of"], NEEDS_PERIODS, "");
    if (has("stub")) forbid(["as-of"], "and `stub=` both say how much of the first period is left. Keep one.");
    if (!has("as-of")) forbid(["year-end"], "needs the date to value it at, such as `as-of=2026-09-30`.");
    if (period !== "yearly")
      forbid(["as-of"], `counts in years. For the share of a ${PERIOD_NAMES[period]} that is left, use \`stub=\`.`);
    if (has("tv") && switches["real-flows"] && projectLastPeriod(project, valuation) === 1)
      forbid(
        ["stub", "as-of"],
        `leaves no whole ${PERIOD_NAMES[period]} for prices to grow from. Forecast a second one.`,
      );
    if (has("loan"))
      forbid(["stub", "as-of"], "cuts the first period short, but a loan's schedule needs whole periods.");
  },

  // If the short period is also the last, the perpetuity needs one whole period to start from.
  settles: (project, life) => Number(life === 1 && stubFraction(project) !== undefined),

  prepare(build) {
    const { model, life, streams } = build;
    if (!model.timeline.stub || life === 0) return;
    const share = firstLength(model.timeline);
    build.share = model.row("Share of the period left", "factor", [
      ...once(0, 1),
      ...once(1, share),
      ...during(2, life, 1),
    ]);
    model.pay(
      "past",
      "Already past",
      once(1, times(plus(...streams.map(({ row }) => row)), minus(build.share, 1))),
      "with the flows",
    );
  },

  reading(project) {
    const ratio = stubFraction(project);
    const counted = ratio && `${percent(ratio.left / ratio.whole, 1)} of its flows count`;
    const calendar = valuationCalendar(project);
    if (!calendar) return [counted && `Only part of ${PERIOD_NAMES[project.period]} 1 is left, so ${counted}.`];
    const rest = counted ? `, with ${plural(calendar.daysLeft, "day")} left, so ${counted}` : "";
    return [
      `It is valued at ${project.settings["as-of"]}. Year 1 is the year to ${isoFromDay(calendar.endDay)}${rest}.`,
    ];
  },
};

/**
 * The calendar under `as-of=`. Year 1 is the first financial year that ends after that date, and `firstYear` is the
 * calendar year in which it ends.
 */
export function valuationCalendar({
  settings,
}: Project): { firstYear: number; endDay: number; daysLeft: number } | undefined {
  const today = dayFromIso(settings["as-of"] ?? "");
  if (today === undefined) return undefined;
  const [month, day] = (settings["year-end"] ?? "12-31").split("-").map(Number);
  const year = Number(settings["as-of"]?.slice(0, 4));
  const yearEndIn = (each: number): number => dayNumber(each, month, day) ?? Number.NaN;
  const firstYear = yearEndIn(year) > today ? year : year + 1;
  return { firstYear, endDay: yearEndIn(firstYear), daysLeft: yearEndIn(firstYear) - today };
}

/** The part of period 1 that is left, or undefined if all of it is. */
export function stubFraction(project: Project): Timeline["stub"] {
  const daysLeft = valuationCalendar(project)?.daysLeft;
  if (daysLeft !== undefined) return daysLeft < DAYS_PER_YEAR ? { left: daysLeft, whole: DAYS_PER_YEAR } : undefined;
  const share = central(project.options.stub ?? 1);
  let whole = 1;
  while (whole < FINEST && Math.abs(share * whole - Math.round(share * whole)) > 1e-9) whole++;
  const left = Math.round(share * whole);
  return left < whole ? { left, whole } : undefined;
}
