/** Refuses a model that does not fit its life, or the limits. */

import { NEEDS_PERIODS } from "../../conventions/convention.js";
import { sum } from "../../finance/decimal.js";
import {
  evaluationSteps,
  lineEndPeriod,
  lineStartPeriod,
  periodCount,
  projectLastPeriod,
  runsToEnd,
  unknownsIn,
} from "../../request/extent.js";
import { LIMITS } from "../../request/limits.js";
import type { Span } from "../../request/offer.js";
import { Refusal } from "../../request/refusal.js";
import {
  central,
  countPeriods,
  flowCount,
  isDated,
  isUnknown,
  PERIOD_NAMES,
  PERIODS_PER_YEAR,
  type ProjectRequest,
} from "../../request/request.js";
import { decimal } from "../../text/numbers.js";
import type { Draft } from "../parse/project/draft.js";
import type { Cursor } from "../scan/cursor.js";
import { tooManyFlows } from "../scan/scan.js";
import type { FlowToken } from "../scan/tokens.js";

export function checkSize({ projects, sensitivity }: ProjectRequest): void {
  if (sum(projects.map(periodCount)) > LIMITS.flows) throw tooManyFlows();
  const values = sum(projects.map((project) => periodCount(project) * (project.lines.length + project.drivers.length)));
  if (values > LIMITS.values) {
    const message = `That is ${decimal(values)} values, past the limit of 200,000 for lines and drivers × periods.`;
    throw new Refusal("too-many-values", message);
  }
  const searches = sensitivity || projects.some((project) => unknownsIn(project).length > 0);
  const most = searches ? LIMITS.searchedSteps : LIMITS.modelSteps;
  if (sum(projects.map(evaluationSteps)) > most) {
    const limit = `the limit of ${decimal(most)} steps${searches ? " for sensitivity or a `?`" : ""}`;
    const message = `Those formulas over so many periods are past ${limit}. Use longer periods, or shorter formulas.`;
    throw new Refusal("too-much-work", message);
  }
}

export function checkLife(cursor: Cursor, draft: Draft, valuation: boolean): void {
  const { project, flowTokens } = draft;
  const unit = PERIOD_NAMES[project.period];
  const first = draft.lines[0]?.label ?? draft.life;
  if (first && isDated(project)) throw cursor.refuse("conflict", first, NEEDS_PERIODS);
  checkGrowth(cursor, draft);
  if (!first || isUnknown(project.life)) return;

  const life = projectLastPeriod(project, valuation);
  const ends: [Span, number][] = [
    [flowTokens.at(-1) ?? first, flowCount(project) - (valuation ? 0 : 1)],
    ...project.lines.map((line, at): [Span, number] => [
      draft.lines[at].label,
      Math.max(lineEndPeriod(line), lineStartPeriod(line, life)),
    ]),
    ...project.drivers.map(({ flows }, at): [Span, number] => [draft.drivers[at], countPeriods(flows)]),
  ];
  if (life === 0 && project.lines.some((line) => line.timing.atEnd || runsToEnd(line))) {
    const message = `Nothing says how long this runs. Add its life, such as \`${project.period === "monthly" ? "months=36" : "years=5"}\`.`;
    throw new Refusal("missing-life", message, { missing: "life" });
  }
  const [span, end] = ends.find(([, each]) => each > life) ?? [];
  if (!span) return;
  const advice = draft.life ? "" : " Give the life, as in `years=10`.";
  throw cursor.refuse("outruns-life", span, `reaches ${unit} ${end}, but the life ends with ${unit} ${life}.${advice}`);
}

function checkGrowth(cursor: Cursor, { project, flowTokens, lines, drivers, life }: Draft): void {
  // Growth with no count runs to the end. Only the last plain flow may do so, and only if something else sets the end.
  const isOutlay = (token: FlowToken): boolean => token === flowTokens[0] && central(project.flows[0].amount) < 0;
  const mayRunOn = (token: FlowToken): boolean =>
    token === flowTokens.at(-1) && !isOutlay(token) && (life !== undefined || lines.length > 0);
  const stray = flowTokens.find((token) => token.growth && !token.count && !mayRunOn(token));
  if (stray?.growth) {
    const span = { start: stray.growth[0].start, end: stray.end };
    const cause =
      "is a percentage with no clear role. A rate takes `@`, as in `@8.5%`; growth follows a run, as in `100k x5 +10%`.";
    const fix = project.rates.length === 0 ? `@${cursor.slice(span)}` : undefined;
    throw cursor.refuse("stray-percentage", span, cause, fix);
  }
  const tokens = [flowTokens, ...lines.map(({ flows }) => flows), ...drivers.map(({ flows = [] }) => flows)].flat();
  const uneven = tokens.find(
    ({ growthPer }) => growthPer && PERIODS_PER_YEAR[project.period] % PERIODS_PER_YEAR[growthPer] !== 0,
  );
  if (!uneven) return;
  const cause = `grows ${uneven.growthPer}, but the periods are ${PERIOD_NAMES[project.period]}s.`;
  throw cursor.refuse("conflict", uneven, cause, `${cursor.slice(uneven)} ${uneven.growthPer}`);
}
