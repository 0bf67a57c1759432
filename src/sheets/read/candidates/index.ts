/** Every run of amounts that could be the cash flows, ranked by what the workbook says of it. */

import { type Block, within } from "../blocks/index.js";
import { AT_THE_END, DERIVED, mentionsCashFlow } from "../blocks/names.js";
import type { Series } from "../blocks/series.js";
import type { Survey } from "../blocks/survey.js";
import { choose, numberIn, type Selection } from "./choose.js";
import { forecastsOf } from "./forecast.js";
import { ofFormulas } from "./of-formulas.js";
import { type Candidate, CLEAR_LEAD, PLAUSIBLE, POINTS, scored, valuesOf } from "./score.js";

export function candidatesIn(survey: Survey, isValuation: boolean): Candidate[] {
  const hasPeriods = survey.blocks.some(({ axis }) => axis);
  // A sheet of assumptions has amounts too, but no periods.
  const blocks = survey.blocks.filter(
    ({ axis, series }) => axis || !hasPeriods || series.some(({ name }) => mentionsCashFlow(name)),
  );
  return ranked([
    ...ofFormulas(survey, isValuation),
    ...blocks.flatMap((block) => ofBlock(block, isValuation, blocks.length === 1 && survey.results.length === 0)),
  ]);
}

/** Best first, and each run of amounts once. */
export function ranked(candidates: readonly Candidate[]): Candidate[] {
  const distinct = new Map<string, Candidate>();
  for (const candidate of candidates.toSorted((first, second) => second.score - first.score)) {
    const { block, pick, range } = candidate;
    const values = [...pick.into, ...pick.out].map(({ track }) =>
      valuesOf(block, track).map((value) => value.toPrecision(9)),
    );
    const label = block.axis?.labels.get(block.steps[0]);
    const key = `${values.join(";")} ${label?.kind === "date" || range?.dates !== undefined} ${label?.kind === "numbered" && label.index > 1}`;
    if (!distinct.has(key)) distinct.set(key, candidate);
  }
  return [...distinct.values()];
}

/** In a model, any small block has a leader, and most have parts that could be netted. */
function ofBlock(block: Block, isValuation: boolean, isAlone: boolean): Candidate[] {
  const { likely, leader, netted } = choose(block);
  const members = new Set(leader ? [...leader.into, ...leader.out] : []);
  const opening = (track: number): number => numberIn(block.grid.at(track, block.steps[0]));
  const lacksOutlay = !isValuation && leader?.out.length === 0 && opening(leader.into[0].track) === 0;
  const isLikely = new Set(likely);
  const others = block.series
    .filter((series) => !members.has(series))
    .map((series) => {
      const holdsOutlay = lacksOutlay && mentionsCashFlow(series.name) && opening(series.track) < 0;
      const bonus = !isLikely.has(series) ? -CLEAR_LEAD : holdsOutlay ? POINTS.holdsOutlay : 0;
      return scored(block, { into: [series], out: [] }, isValuation, bonus);
    });
  const isNamed = leader?.into.some(({ name }) => mentionsCashFlow(name) || /in-?flows?|^net\b/i.test(name));
  const lead = isAlone || isNamed ? POINTS.leader : members.size > 1 ? -2 : 1;
  const whole = [
    ...(leader ? [scored(block, leader, isValuation, lead)] : []),
    ...others,
    ...(leader ? withEndValue(block, leader) : []),
    // Beside a row that is named for the cash flow, the rest are seldom its parts.
    ...(netted ? [scored(block, netted, isValuation, likely.length > 3 || !isAlone ? -CLEAR_LEAD : 0)] : []),
  ];
  return whole.flatMap((candidate) =>
    candidate.score >= POINTS.mention ? withForecasts(candidate, isValuation) : candidate,
  );
}

/** A terminal value or a sale under the cash flow is not in it. */
function withEndValue(block: Block, { into, out }: Selection): Candidate[] {
  const isAtEnd = ({ name, track }: Series): boolean =>
    track > into[0].track &&
    AT_THE_END.test(name) &&
    !DERIVED.test(name) &&
    valuesOf(block, track).every((value, at, values) => value > 0 === (at === values.length - 1));
  const end = into.length === 1 ? block.series.find(isAtEnd) : undefined;
  return end ? [{ block, pick: { into: [...into, end], out }, score: PLAUSIBLE }] : [];
}

/** In a valuation, the forecast leads the row that it is part of. */
export function withForecasts(candidate: Candidate, isValuation: boolean): Candidate[] {
  const { block, pick, score } = candidate;
  if (pick.into.length + pick.out.length > 1) return [candidate];
  const [{ track }] = pick.into;
  const forecasts = forecastsOf(block, track, isValuation);
  const leads = isValuation && forecasts[0]?.isSure;
  const second = score - CLEAR_LEAD;
  return [
    ...forecasts.map(({ first, last, isSure }) => ({
      block: within(block, first, last),
      pick,
      whole: candidate,
      range: { values: { grid: block.grid, track, first, last } },
      score: leads && isSure ? score + POINTS.forecast : second,
    })),
    { ...candidate, score: leads ? Math.min(second, PLAUSIBLE) : score },
  ];
}
