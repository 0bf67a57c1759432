/** Every run of amounts that could be the cash flows, ranked by what the workbook says of it. */

import { attempt, Refusal } from "../../../request/refusal.js";
import { type Block, withAligned } from "../blocks/find-blocks.js";
import { AT_THE_END, DERIVED, mentionsCashFlow, OPERATING_AND_INVESTING, PART_OF_CASH } from "../blocks/headings.js";
import { blockOfRun } from "../blocks/range.js";
import type { Series } from "../blocks/series.js";
import type { Survey } from "../blocks/survey.js";
import { roughNumber } from "../cells/amount.js";
import { isSameTrack, runAlong } from "../cells/area.js";
import { chooseSeries, type Selection, selectedSeries, trackValues } from "./choose.js";
import { findForecasts } from "./forecast.js";
import { formulaCandidates } from "./formula-candidates.js";
import { type Candidate, CLEAR_LEAD, candidateRun, netAmounts, PLAUSIBLE, POINTS, scoreCandidate } from "./score.js";

export function findCandidates(survey: Survey, isValuation: boolean): Candidate[] {
  const hasPeriods = survey.blocks.some(({ axis }) => axis);
  // A sheet of assumptions has amounts too, but no periods.
  const blocks = survey.blocks.filter(
    ({ axis, series }) => axis || !hasPeriods || series.some(({ name }) => mentionsCashFlow(name)),
  );
  const isAlone = blocks.length === 1 && survey.results.length === 0;
  const ofLabels = [
    ...blocks.flatMap((block) => blockCandidates(withoutPresentValues(block, survey), isValuation, isAlone)),
    ...acrossBlocks(blocks, isValuation),
  ];
  const weighed = (candidate: Candidate): Candidate[] => {
    if (candidate.score < POINTS.mention) return [candidate];
    const lessLikely = survey.isDiscounted(candidateRun(candidate)) ? CLEAR_LEAD : 0;
    return withForecasts(survey, { ...candidate, score: candidate.score - lessLikely }, isValuation);
  };
  const traced = formulaCandidates(survey, isValuation);
  return rankCandidates([...traced, ...keepBehindTraced(traced, ofLabels.flatMap(weighed))]);
}

/** Lowers the labelled candidates, so that none outranks the flows that the workbook itself discounts. */
function keepBehindTraced(traced: readonly Candidate[], labelled: readonly Candidate[]): readonly Candidate[] {
  const [best, bestLabelled] = [traced, labelled].map((each) =>
    each.reduce((most, { score }) => Math.max(most, score), 0),
  );
  const excess = best > PLAUSIBLE + 1 ? bestLabelled - (best - 1) : 0;
  return excess > 0 ? labelled.map((each) => ({ ...each, score: each.score - excess })) : labelled;
}

/** Sorts candidates best first, and drops any that repeat the amounts and timing of a better one. */
export function rankCandidates(candidates: readonly Candidate[]): Candidate[] {
  const distinct = new Map<string, Candidate>();
  for (const candidate of candidates.toSorted((first, second) => second.score - first.score)) {
    const { block, range } = candidate;
    const values = netAmounts(candidate).map((value) => value.toPrecision(9));
    const label = block.axis?.labels.get(block.steps[0]);
    const key = `${values} ${label?.kind === "date" || range?.dates !== undefined} ${label?.kind === "numbered" && label.index > 1}`;
    if (!distinct.has(key)) distinct.set(key, candidate);
  }
  return [...distinct.values()];
}

/** Drops the series that formulas show to be present values. A block of nothing else keeps them, to be offered. */
function withoutPresentValues(block: Block, { results }: Survey): Block {
  const isDiscounted = ({ track }: Series): boolean =>
    results.some(({ presentValues }) => presentValues && isSameTrack(presentValues, runAlong(block, track)));
  const series = block.series.filter((each) => DERIVED.test(each.name) || !isDiscounted(each));
  return series.length > 0 ? { ...block, series } : block;
}

/** Benefits less costs, where each has a table of its own. */
function acrossBlocks(blocks: readonly Block[], isValuation: boolean): Candidate[] {
  const seen = new Set<Series>();
  return blocks.flatMap((block) => {
    const joined = seen.has(block.series[0]) ? block : withAligned(block, blocks);
    for (const series of joined.series) seen.add(series);
    if (joined === block) return [];
    const { leader, netted } = chooseSeries(joined);
    const pick = leader ?? netted;
    return pick && pick.into.length > 0 && pick.out.length > 0 ? scoreCandidate(joined, pick, isValuation) : [];
  });
}

/** A block's candidates, by their labels. `isAlone` means that the table has no other block and no traced formula. */
function blockCandidates(block: Block, isValuation: boolean, isAlone: boolean): Candidate[] {
  const { likely, leader, netted } = chooseSeries(block);
  const members = new Set(leader && selectedSeries(leader));
  const opening = (track: number): number => roughNumber(block.grid.at(track, block.steps[0]));
  const lacksOutlay = !isValuation && leader?.out.length === 0 && opening(leader.into[0].track) === 0;
  const isLikely = new Set(likely);
  const bonusFor = (series: Series): number => {
    // A derived name loses points in scoring too, but a balance that only its numbers reveal does not.
    if (!isLikely.has(series)) return DERIVED.test(series.name) ? -CLEAR_LEAD : POINTS.derived;
    return lacksOutlay && mentionsCashFlow(series.name) && opening(series.track) < 0 ? POINTS.holdsOutlay : 0;
  };
  const others = block.series
    .filter((series) => !members.has(series))
    .map((series) => scoreCandidate(block, { into: [series], out: [] }, isValuation, bonusFor(series)));
  return [
    ...(leader ? [scoreCandidate(block, leader, isValuation, leaderBonus(leader, isAlone))] : []),
    ...others,
    ...(leader ? withEndValue(block, leader) : []),
    // Many rows, or rows in a larger model, are seldom all parts of one cash flow.
    ...(netted ? [scoreCandidate(block, netted, isValuation, likely.length > 3 || !isAlone ? -CLEAR_LEAD : 0)] : []),
    ...beforeFinancing(block, likely),
  ];
}

/** In a large model every small block has a leader, so leading counts for little without a cash flow's name. */
function leaderBonus(leader: Selection, isAlone: boolean): number {
  const isNamed = leader.into.some(({ name }) => mentionsCashFlow(name) || /in-?flows?|^net\b/i.test(name));
  if (isAlone || isNamed) return POINTS.leader;
  return selectedSeries(leader).length > 1 ? -2 : 1;
}

/** Operating plus investing cash. A cash-flow statement's bottom line would include loans and dividends. */
function beforeFinancing(block: Block, likely: readonly Series[]): Candidate[] {
  const sections = likely.filter(({ name }) => PART_OF_CASH.test(name));
  const into = OPERATING_AND_INVESTING.flatMap((pattern) => sections.findLast(({ name }) => pattern.test(name)) ?? []);
  const isSigned =
    into.length === 2 && into[0] !== into[1] && trackValues(block, into[1].track).some((value) => value < 0);
  return isSigned ? [{ block, pick: { into, out: [] }, score: POINTS.sections }] : [];
}

/** The leader plus a terminal or salvage value that is listed after it, and so is not included in it. */
function withEndValue(block: Block, { into, out }: Selection): Candidate[] {
  const isAtEnd = ({ name, track }: Series): boolean =>
    track > into[0].track &&
    AT_THE_END.test(name) &&
    !DERIVED.test(name) &&
    trackValues(block, track).every((value, at, values) => value > 0 === (at === values.length - 1));
  const end = into.length === 1 ? block.series.find(isAtEnd) : undefined;
  return end ? [{ block, pick: { into: [...into, end], out }, score: PLAUSIBLE }] : [];
}

/** Adds a candidate for each part of a row that may be its forecast. In a valuation, a sure one outranks the whole row. */
export function withForecasts(survey: Survey, candidate: Candidate, isValuation: boolean): Candidate[] {
  const { block, pick, score } = candidate;
  const isNetted = selectedSeries(pick).length > 1;
  if (isNetted && !isValuation) return [candidate];
  const [{ track }] = pick.into;
  const forecasts = findForecasts(block, track, isValuation);
  const leads = isValuation && forecasts[0]?.isSure;
  const second = score - CLEAR_LEAD;
  return [
    ...forecasts.flatMap(({ first, last, isSure }) => {
      const values = { grid: block.grid, track, first, last };
      // The part is read as `range=` would read it, so that offering it gives the same answer.
      const part = attempt(() => blockOfRun(survey, values));
      if (part instanceof Refusal) return [];
      const lead = score + (isNetted ? 0 : POINTS.forecast);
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
