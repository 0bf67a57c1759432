/** Candidates from the runs of amounts that a workbook's own formulas discount. */

import { attempt, Refusal } from "../../../request/refusal.js";
import { type Block, withAligned } from "../blocks/find-blocks.js";
import { directionInName, mentionsCashFlow, NEVER_FLOWS } from "../blocks/headings.js";
import { blockOfRun, homeBlock } from "../blocks/range.js";
import type { Series } from "../blocks/series.js";
import { seriesDirection } from "../blocks/series.js";
import type { Survey } from "../blocks/survey.js";
import { isAmount, roughNumber } from "../cells/amount.js";
import { isSameTrack, type Run, runAddress } from "../cells/area.js";
import { isPeriodNumber } from "../cells/labels.js";
import type { Netting, OwnResult, Stream } from "../formulas/traced.js";
import { trackValues } from "./choose.js";
import { VARIANT } from "./compare.js";
import { type Candidate, CLEAR_LEAD, netAmounts, PLAUSIBLE, POINTS, paysFirst, scoreCandidate } from "./score.js";
import { agree } from "./sums.js";

const MOST_FORMULAS = 60;

export function formulaCandidates(survey: Survey, isValuation: boolean): Candidate[] {
  const nettings = survey.nettings.slice(-MOST_FORMULAS).flatMap((netting) => {
    const candidate = nettingCandidate(survey, netting, isValuation);
    return candidate ? { candidate, parts: netting.parts.map(({ stream }) => stream.values) } : [];
  });
  const parts = nettings.flatMap((netting) => netting.parts);
  // A subtotal nets only some of the parts.
  const wholes = nettings.filter(
    (one) =>
      !nettings.some(
        (other) => other.parts.length > one.parts.length && one.parts.every((part) => other.parts.includes(part)),
      ),
  );
  const streams = survey.results
    .map((result) => undiscounted(survey, result))
    .filter(({ name, values }) => !name.endsWith("PV") || !parts.some((part) => isSameTrack(part, values)));
  const distinct = new Map(streams.map((stream) => [`${runAddress(stream.values)} ${stream.name}`, stream]));
  return [
    ...[...distinct.values()]
      .slice(0, MOST_FORMULAS)
      .flatMap((stream) => streamCandidates(survey, stream, isValuation)),
    ...wholes.map(({ candidate }) => candidate),
  ];
}

/** IRR() is often taken of present values by mistake. If so, this returns the flows behind those present values. */
function undiscounted({ results }: Survey, result: OwnResult): Stream {
  return results.find(({ presentValues }) => presentValues && isSameTrack(presentValues, result.values)) ?? result;
}

function streamCandidates(survey: Survey, own: Stream, isValuation: boolean): Candidate[] {
  // A summary's copy has no periods, so the original is used if it has them.
  const stream =
    own.source && !homeBlock(survey, own.values) && homeBlock(survey, own.source)
      ? { ...own, values: own.source }
      : own;
  return runsToTry(survey, stream, isValuation).flatMap((values, index): Candidate[] => {
    const dates = stream.dates && {
      ...stream.dates,
      first: stream.dates.first + values.first - stream.values.first,
      last: stream.dates.last + values.last - stream.values.last,
    };
    const block = attempt(() => blockOfRun(survey, values, dates));
    if (block instanceof Refusal) return [];
    const isSecondBest = index > 0 || (!isValuation && leavesOutOutlays(survey, values));
    const points = pointsForFormula(survey, stream, block, values, isValuation) - (isSecondBest ? CLEAR_LEAD : 0);
    // A formula needs no period labels, so their absence is not held against it.
    const bonus = points - (block.axis ? 0 : POINTS.noPeriods);
    const candidate = scoreCandidate(block, { into: block.series, out: [] }, isValuation, bonus);
    // Ties go to the main model over a sensitivity sheet, and then to the longest run.
    const length = trackValues(block, values.track).filter((value) => value !== 0).length;
    const tieBreak = length / 1e5 - Number(VARIANT.test(values.grid.sheet.name ?? "")) / 2;
    return [{ ...candidate, score: Math.max(candidate.score, points) + tieBreak, range: { values, dates } }];
  });
}

function pointsForFormula(survey: Survey, stream: Stream, block: Block, values: Run, isValuation: boolean): number {
  const amounts = trackValues(block, values.track);
  const [{ name }] = block.series;
  // A run that starts with an outlay suits a valuation only if the workbook discounts it by period.
  const suits = !isValuation || amounts[0] >= 0 || stream.name === "NPV" || stream.name === "PV";
  if (!suits) return 0;
  const hasOutlay = paysFirst(amounts) || addsOutlay(survey, values);
  if (isOneSide(survey, values, name, hasOutlay) || NEVER_FLOWS.test(name)) return PLAUSIBLE;
  return isValuation || hasOutlay ? POINTS.formula : POINTS.formula - 1;
}

/** Whether the run is only the costs or only the revenues, which a workbook may discount separately. */
function isOneSide(survey: Survey, run: Run, name: string, hasOutlay: boolean): boolean {
  if (mentionsCashFlow(name)) return false;
  const hasRivals = survey.results.some(({ values }) => values.grid === run.grid && values.track !== run.track);
  const direction = directionInName(name);
  if (direction < 0) return !hasOutlay || (hasRivals && !hasReturn(survey, run));
  return direction > 0 && !hasOutlay && hasRivals;
}

function hasReturn({ results }: Survey, run: Run): boolean {
  return results.some(({ name, values }) => name.endsWith("IRR") && isSameTrack(values, run));
}

/** Whether another formula takes the same flows with more outlays before them, as IRR() does beside `SUM(outlays) + NPV(rest)`. */
function leavesOutOutlays({ results }: Survey, run: Run): boolean {
  return results.some(({ values }) => {
    if (!isSameTrack(values, run) || values.last !== run.last || values.first >= run.first) return false;
    const earlier = Array.from({ length: run.first - values.first }, (_, at) =>
      roughNumber(run.grid.at(run.track, values.first + at)),
    );
    return earlier.some((value) => value < 0) && earlier.every((value) => value <= 0);
  });
}

function addsOutlay({ results }: Survey, run: Run): boolean {
  return results.some(({ values, added }) => isSameTrack(values, run) && (added?.value ?? 0) < 0);
}

/** A candidate for benefits less costs. Undefined for any other sum, such as one option's value less another's. */
function nettingCandidate(survey: Survey, { parts, added }: Netting, isValuation: boolean): Candidate | undefined {
  const [{ stream: first }] = parts;
  const home = homeBlock(survey, first.values);
  const timeOffset = ({ values, start = 0 }: Stream): number => Math.round(start - values.first);
  if (!home || parts.some(({ stream }) => stream.values.grid !== home.grid || timeOffset(stream) !== timeOffset(first)))
    return undefined;
  const block = withAligned(home, survey.blocks);
  const [into, out] = [1, -1].map((way) =>
    block.series.filter(({ track }) => parts.some(({ stream, sign }) => sign === way && stream.values.track === track)),
  );
  const [ins, outs] = [into, out].map((side) => side.map(({ track }) => trackValues(block, track)));
  const isCost = (series: Series): boolean => seriesDirection(series) < 0;
  const isPaid = (values: number[]): boolean => values.every((value) => value <= 0);
  const hasBothSides = ins.flat().some((value) => value > 0) && (outs.length > 0 || ins.some(isPaid));
  // What is subtracted must be costs. Signed flows would be another project's, and the difference is not wanted.
  const areCosts = outs.flat().every((value) => value >= 0);
  const isWhole = into.length + out.length === parts.length && (added?.value ?? 0) <= 0;
  if (
    !isWhole ||
    !hasBothSides ||
    !areCosts ||
    (into.every(isCost) && out.some((series) => seriesDirection(series) > 0))
  )
    return undefined;

  const net = netAmounts({ block, pick: { into, out } });
  // If the sheet already has a row of these net amounts, that row is the candidate.
  const same = block.series.find(({ track }) => agree(net, trackValues(block, track)));
  const sameHome = same && homeBlock(survey, { ...first.values, track: same.track });
  const outlay = added && added.value < 0 && added.value !== net[0] && !isValuation ? added.value : undefined;
  const candidate = sameHome
    ? scoreCandidate(sameHome, { into: [same], out: [] }, isValuation, POINTS.formula)
    : scoreCandidate(block, { into, out }, isValuation, POINTS.formula - CLEAR_LEAD);
  return { ...candidate, score: Math.max(candidate.score, POINTS.formula), outlay };
}

/**
 * The runs to try for a stream, best first. Each includes the outlay that `NPV()` leaves out. If the formula's range
 * stops short of later periods, a run with them is added, and a project prefers it.
 */
function runsToTry(survey: Survey, { name, values, start = 0 }: Stream, isValuation: boolean): Run[] {
  const { grid, track } = values;
  const axis = homeBlock(survey, values)?.axis;
  const before = axis?.labels.get(values.first - 1);
  const isOutlay = isPeriodNumber(before, 0) && roughNumber(grid.at(track, values.first - 1)) < 0;
  const hasOutlay = name.endsWith("PV") && start > 0 && followsTodaysFlow(survey, values) && (!isValuation || isOutlay);
  const run = hasOutlay ? { ...values, first: values.first - 1 } : values;
  let { last } = run;
  while (axis?.labels.has(last + 1) && isAmount(grid.at(track, last + 1))) last++;
  while (last > run.last && roughNumber(grid.at(track, last)) === 0) last--;
  if (last === run.last) return [run];
  return isValuation ? [run, { ...run, last }] : [{ ...run, last }, run];
}

/** Whether the cell before the run is today's flow. */
function followsTodaysFlow(survey: Survey, { grid, track, first }: Run): boolean {
  const value = roughNumber(grid.at(track, first - 1));
  const label = homeBlock(survey, { grid, track, first, last: first + 1 })?.axis?.labels.get(first - 1);
  const isAdded = survey.results.some(
    ({ values, added }) => values.track === track && values.first === first && added?.value === value,
  );
  return value < 0 || (value > 0 && (isAdded || isPeriodNumber(label, 0)));
}
