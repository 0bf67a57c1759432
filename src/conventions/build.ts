/** Builds a project's model: its timeline, flows and lines, and then each convention's rows. */

import { Model } from "../model/model.js";
import type { Timeline } from "../model/timeline.js";
import { lineStartPeriod, projectLastPeriod } from "../request/extent.js";
import { isDated, PERIODS_PER_YEAR, type Project } from "../request/request.js";
import { lowerFirst } from "../text/words.js";
import { CONVENTIONS, OPTIONS } from "./all-conventions.js";
import type { Build } from "./convention.js";
import { addDiscounting, addRates, statedRates } from "./discounting.js";
import { addPlainFlows, flowDays } from "./flows.js";
import { addLines } from "./lines.js";
import { stubFraction } from "./stub.js";
import { taxLagPeriods } from "./tax-lag.js";
import { streamTotals } from "./totals.js";

/**
 * Simulations draw inputs in the order they are added, and the released order has inflation after every other option.
 */
const OPTIONS_AS_DRAWN = Object.entries(OPTIONS).sort(
  ([first], [second]) => Number(first === "inflation") - Number(second === "inflation"),
);

/** In a `valuation`, the first flow is in period 1. Otherwise it is today. */
export function buildModel(project: Project, valuation: boolean): Build {
  const model = new Model(projectTimeline(project, valuation));
  const plain = addPlainFlows(model, project, valuation);
  const { streams: lines, named } = addLines(model, project);
  const streams = [...plain, ...lines];
  const flows = streamTotals(model, project, streams);
  const stated = statedRates(model, project);
  const inputs: Build["inputs"] = {};
  for (const [name, { label, inputLabel, measure, role = "record", fixed }] of OPTIONS_AS_DRAWN) {
    const quantity = project.options[name];
    if (measure && !fixed && quantity !== undefined)
      inputs[name] = model.input({
        id: name,
        role,
        label: inputLabel ?? lowerFirst(label),
        caption: label,
        measure,
        quantity,
      });
  }
  const prices = { flows: 1, end: 1 };
  const build: Build = {
    project,
    model,
    valuation,
    life: model.timeline.life,
    inputs,
    streams,
    named,
    flows,
    prices,
    share: 1,
    taxed: [],
    taxRules: [],
    taxPaid: [],
  };
  addRates(build, stated);
  for (const convention of CONVENTIONS) convention.prepare?.(build);
  for (const convention of CONVENTIONS) convention.addRows?.(build);
  for (const convention of CONVENTIONS) convention.settle?.(build);
  addDiscounting(build);
  for (const convention of CONVENTIONS) convention.addOutcomes?.(build);
  return build;
}

/** The project's own periods, and any that its conventions need after them. */
function projectTimeline(project: Project, valuation: boolean): Timeline {
  const days = isDated(project) ? [...new Set(flowDays(project))].sort((first, second) => first - second) : undefined;
  const life = days ? days.length - 1 : projectLastPeriod(project, valuation);
  const isNothingToday = project.lines.every(
    (line) => lineStartPeriod(line, life) > Number(line.timing.inAdvance ?? 0),
  );
  const overruns = CONVENTIONS.flatMap(({ overrun }) => overrun?.(project) ?? []);
  const horizon = life + Math.max(0, ...overruns.map(({ forecast = 0 }) => forecast));
  return {
    periodsPerYear: PERIODS_PER_YEAR[project.period],
    mid: project.switches.mid === true,
    days,
    stub: stubFraction(project),
    first: valuation && !days && isNothingToday ? 1 : 0,
    life,
    horizon,
    last: Math.max(horizon, life + periodsToSettle(project, life), ...overruns.map(({ cash = 0 }) => life + cash)),
  };
}

/**
 * The periods after the forecast that a business under `tv=` needs to reach steady growth. Delayed tax adds its lag to
 * them.
 */
export function periodsToSettle(project: Project, life: number): number {
  if (project.options.tv === undefined || isDated(project)) return 0;
  return taxLagPeriods(project) + Math.max(...CONVENTIONS.map(({ settles }) => settles?.(project, life) ?? 0));
}
