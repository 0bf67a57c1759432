/** A project's timeline: its own periods, and those that its conventions need after them. */
import type { Timeline } from "../model/timeline.js";
import { lifeOf, startOf } from "../request/extent.js";
import { isDated, PERIODS_PER_YEAR, type Project } from "../request/request.js";
import { CONVENTIONS } from "./all-conventions.js";
import { daysOf } from "./flows.js";
import { stubOf } from "./stub.js";
import { lagOf } from "./tax-lag.js";

export function timelineOf(project: Project, valuation: boolean): Timeline {
  const days = isDated(project) ? [...new Set(daysOf(project))].sort((first, second) => first - second) : undefined;
  const life = days ? days.length - 1 : lifeOf(project, valuation);
  const isNothingToday = project.lines.every((line) => startOf(line, life) > Number(line.timing.inAdvance ?? 0));
  const overruns = CONVENTIONS.flatMap(({ overrun }) => overrun?.(project) ?? []);
  const horizon = life + Math.max(0, ...overruns.map(({ forecast = 0 }) => forecast));
  return {
    periodsPerYear: PERIODS_PER_YEAR[project.period],
    mid: project.switches.mid === true,
    days,
    stub: stubOf(project),
    first: valuation && !days && isNothingToday ? 1 : 0,
    life,
    horizon,
    last: Math.max(horizon, life + periodsToSettle(project, life), ...overruns.map(({ cash = 0 }) => life + cash)),
  };
}

/** Tax that lags settles that much later than what it is paid on. */
export function periodsToSettle(project: Project, life: number): number {
  if (project.options.tv === undefined || isDated(project)) return 0;
  return lagOf(project) + Math.max(...CONVENTIONS.map(({ settles }) => settles?.(project, life) ?? 0));
}
