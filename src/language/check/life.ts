/** Refuses a model that does not fit its life, or the limits. */

import { NEEDS_PERIODS } from "../../conventions/convention.js";
import { sum } from "../../finance/decimal.js";
import { lifeOf, namedEndOf, periodCount, startOf, stepsOf, unknownsIn } from "../../request/extent.js";
import { LIMITS } from "../../request/limits.js";
import type { Span } from "../../request/offer.js";
import { Refusal } from "../../request/refusal.js";
import {
  central,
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

export function checkSize({ projects, sensitivity }: ProjectRequest): void {
  if (sum(projects.map(periodCount)) > LIMITS.flows) throw tooManyFlows();
  const values = sum(projects.map((project) => periodCount(project) * (project.lines.length + project.drivers.length)));
  if (values > LIMITS.values)
    throw new Refusal(
      "too-many-values",
      `That is ${decimal(values)} values, past the limit of 200,000 for lines and drivers × periods.`,
    );
  const searches = sensitivity || projects.some((project) => unknownsIn(project).length > 0);
  const most = searches ? LIMITS.searchedSteps : LIMITS.modelSteps;
  if (sum(projects.map(stepsOf)) > most) {
    const limit = `the limit of ${decimal(most)} steps${searches ? " for sensitivity or a `?`" : ""}`;
    throw new Refusal(
      "too-much-work",
      `Those formulas over so many periods are past ${limit}. Use longer periods, or shorter formulas.`,
    );
  }
}

export function checkLife(cursor: Cursor, draft: Draft, valuation: boolean): void {
  const { project, flowTokens } = draft;
  const unit = PERIOD_NAMES[project.period];
  const first = draft.lines[0]?.label ?? draft.life;
  if (first && isDated(project)) throw cursor.refuse("conflict", first, NEEDS_PERIODS);
  checkGrowth(cursor, draft);
  if (!first || isUnknown(project.life)) return;

  const life = lifeOf(project, valuation);
  const ends: [Span, number][] = [
    [flowTokens.at(-1) ?? first, flowCount(project) - (valuation ? 0 : 1)],
    ...project.lines.map((line, at): [Span, number] => [
      draft.lines[at].label,
      Math.max(namedEndOf(line), startOf(line, life)),
    ]),
    ...project.drivers.map(({ flows }, at): [Span, number] => [
      draft.drivers[at],
      sum(flows.map(({ count }) => count)),
    ]),
  ];
  const isOpen = project.lines.some(
    ({ flows, timing }) => timing.atEnd || (flows.at(-1)?.until === "end" && timing.to === undefined),
  );
  if (life === 0 && isOpen) {
    const message = `Nothing says how long this runs. Add its life, such as \`${project.period === "monthly" ? "months=36" : "years=5"}\`.`;
    throw new Refusal("missing-life", message, { missing: "life" });
  }
  const [span, end] = ends.find(([, each]) => each > life) ?? [];
  if (span)
    throw cursor.refuse(
      "outruns-life",
      span,
      `reaches ${unit} ${end}, but the life ends with ${unit} ${life}.${draft.life ? "" : " Give the life, as in `years=10`."}`,
    );
}

function checkGrowth(cursor: Cursor, { project, flowTokens, lines, drivers, life }: Draft): void {
  // Among plain flows, only the last may run on, and only to an end that something names.
  const loose = flowTokens.find(
    (token) =>
      token.growth &&
      !token.count &&
      (token !== flowTokens.at(-1) ||
        (token === flowTokens[0] && central(project.flows[0].amount) < 0) ||
        (!life && lines.length === 0)),
  );
  if (loose?.growth) {
    const span = { start: loose.growth[0].start, end: loose.end };
    const cause =
      "is a percentage with no clear role. A rate takes `@`, as in `@8.5%`; growth follows a run, as in `100k x5 +10%`.";
    throw cursor.refuse(
      "stray-percentage",
      span,
      cause,
      project.rates.length === 0 ? `@${cursor.slice(span)}` : undefined,
    );
  }
  const tokens = [flowTokens, ...lines.map(({ flows }) => flows), ...drivers.map(({ flows = [] }) => flows)].flat();
  const uneven = tokens.find(
    ({ growthPer }) => growthPer && PERIODS_PER_YEAR[project.period] % PERIODS_PER_YEAR[growthPer] !== 0,
  );
  if (uneven)
    throw cursor.refuse(
      "conflict",
      uneven,
      `grows ${uneven.growthPer}, but the periods are ${PERIOD_NAMES[project.period]}s.`,
      `${cursor.slice(uneven)} ${uneven.growthPer}`,
    );
}
