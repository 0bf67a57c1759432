/** Every run of amounts that could be the cash flows, ranked by what the workbook says of it. */

import { attempt, Refusal } from "../../../request/refusal.js";
import { type Block, withAligned } from "../blocks/find-blocks.js";
import { AT_THE_END, DERIVED, mentionsCashFlow, OPERATING_AND_INVESTING, PART_OF_CASH } from "../blocks/names.js";
import { blockOfRun } from "../blocks/range.js";
import type { Series } from "../blocks/series.js";
import type { Survey } from "../blocks/survey.js";
import { isSameTrack } from "../cells/area.js";
import { choose, numberIn, type Selection } from "./choose.js";
import { forecastsOf } from "./forecast.js";
import { ofFormulas } from "./of-formulas.js";
import { type Candidate, CLEAR_LEAD, cellsOf, netValuesOf, PLAUSIBLE, POINTS, scored, valuesOf } from "./score.js";

export function candidatesIn(survey: Survey, isValuation: boolean): Candidate[] {
  const hasPeriods = survey.blocks.some(({ axis }) => axis);
  // A sheet of assumptions has amounts too, but no periods.
  const blocks = survey.blocks.filter(
    ({ axis, series }) => axis || !hasPeriods || series.some(({ name }) => mentionsCashFlow(name)),
  );
  const isAlone = blocks.length === 1 && survey.results.length === 0;
  const ofLabels = [
    ...blocks.flatMap((block) => ofBlock(withoutPresentValues(block, survey), isValuation, isAlone)),
    ...acrossBlocks(blocks, isValuation),
  ];
  const weighed = (candidate: Candidate): Candidate[] => {
    if (candidate.score < POINTS.mention) return [candidate];
    const lessLikely = survey.isDiscounted?.(cellsOf(candidate)) ? CLEAR_LEAD : 0;
    return withForecasts(survey, { ...candidate, score: candidate.score - lessLikely }, isValuation);
  };
  const traced = ofFormulas(survey, isValuation);
  return ranked([...traced, ...behind(traced, ofLabels.flatMap(weighed))]);
}

/** However well it is named, a row does not outrank the flows that the workbook itself discounts. */
function behind(traced: readonly Candidate[], labelled: readonly Candidate[]): readonly Candidate[] {
  const [best, bestLabelled] = [traced, labelled].map((each) =>
    each.reduce((most, { score }) => Math.max(most, score), 0),
  );
  const excess = best > PLAUSIBLE + 1 ? bestLabelled - (best - 1) : 0;
  return excess > 0 ? labelled.map((each) => ({ ...each, score: each.score - excess })) : labelled;
}

/** Best first, and each run of amounts once. */
export function ranked(candidates: readonly Candidate[]): Candidate[] {
  const distinct = new Map<string, Candidate>();
  for (const candidate of candidates.toSorted((first, second) => second.score - first.score)) {
    const { block, range } = candidate;
    const values = netValuesOf(candidate).map((value) => value.toPrecision(9));
    const label = block.axis?.labels.get(block.steps[0]);
    const key = `${values} ${label?.kind === "date" || range?.dates !== undefined} ${label?.kind === "numbered" && label.index > 1}`;
    if (!distinct.has(key)) distinct.set(key, candidate);
  }
  return [...distinct.values()];
}

/** Whatever they are called. A block of nothing else keeps them, so that they can be offered. */
function withoutPresentValues(block: Block, { results }: Survey): Block {
  const { grid, steps } = block;
  const isDiscounted = ({ track }: Series): boolean =>
    results.some(
      ({ presentValues }) =>
        presentValues && isSameTrack(presentValues, { grid, track, first: steps[0], last: steps[steps.length - 1] }),
    );
  const series = block.series.filter((each) => DERIVED.test(each.name) || !isDiscounted(each));
  return series.length > 0 ? { ...block, series } : block;
}

/** Benefits less costs, where each has a table of its own. */
function acrossBlocks(blocks: readonly Block[], isValuation: boolean): Candidate[] {
  const seen = new Set<Series>();
  return blocks.flatMap((block) => {
    const joined = seen.has(block.series[0]) ? block : withAligned(block, blocks);
    for (const series of joined.series) seen.add(series);
    const { leader, netted } = joined === block ? { leader: undefined, netted: undefined } : choose(joined);
    const pick = leader ?? netted;
    return pick && pick.into.length > 0 && pick.out.length > 0 ? scored(joined, pick, isValuation) : [];
  });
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
      const bonus = !isLikely.has(series)
        ? DERIVED.test(series.name)
          ? -CLEAR_LEAD
          : POINTS.derived
        : holdsOutlay
          ? POINTS.holdsOutlay
          : 0;
      return scored(block, { into: [series], out: [] }, isValuation, bonus);
    });
  const isNamed = leader?.into.some(({ name }) => mentionsCashFlow(name) || /in-?flows?|^net\b/i.test(name));
  const lead = isAlone || isNamed ? POINTS.leader : members.size > 1 ? -2 : 1;
  return [
    ...(leader ? [scored(block, leader, isValuation, lead)] : []),
    ...others,
    ...(leader ? withEndValue(block, leader) : []),
    // Beside a row that is named for the cash flow, the rest are seldom its parts.
    ...(netted ? [scored(block, netted, isValuation, likely.length > 3 || !isAlone ? -CLEAR_LEAD : 0)] : []),
    ...beforeFinancing(block, likely),
  ];
}

/** A cash-flow statement's bottom line holds loans and dividends too. */
function beforeFinancing(block: Block, likely: readonly Series[]): Candidate[] {
  const sections = likely.filter(({ name }) => PART_OF_CASH.test(name));
  const into = OPERATING_AND_INVESTING.flatMap((pattern) => sections.findLast(({ name }) => pattern.test(name)) ?? []);
  const isSigned =
    into.length === 2 && into[0] !== into[1] && valuesOf(block, into[1].track).some((value) => value < 0);
  return isSigned ? [{ block, pick: { into, out: [] }, score: POINTS.sections }] : [];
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
export function withForecasts(survey: Survey, candidate: Candidate, isValuation: boolean): Candidate[] {
  const { block, pick, score } = candidate;
  if (pick.into.length + pick.out.length > 1 && !isValuation) return [candidate];
  const [{ track }] = pick.into;
  const forecasts = forecastsOf(block, track, isValuation);
  const leads = isValuation && forecasts[0]?.isSure;
  const second = score - CLEAR_LEAD;
  return [
    ...forecasts.flatMap(({ first, last, isSure }) => {
      const values = { grid: block.grid, track, first, last };
      // It is read as `range=` would read it.
      const part = attempt(() => blockOfRun(survey, values));
      if (part instanceof Refusal) return [];
      const lead = score + (pick.into.length + pick.out.length > 1 ? 0 : POINTS.forecast);
      return {
        block: { ...part, series: block.series },
        pick,
        whole: candidate,
        range: { values },
        score: leads && isSure ? lead : second,
      };
    }),
    { ...candidate, score: leads ? Math.min(second, PLAUSIBLE) : score },
  ];
}
