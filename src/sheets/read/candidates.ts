/** Every run of amounts that could be the cash flows, ranked by what the workbook says of it. */

import { Refusal } from "../../request/refusal.js";
import { isAmount } from "./amount-cell.js";
import { addressOf, type Run } from "./area.js";
import { type Block, within } from "./blocks.js";
import { choose, numberIn, type Pick } from "./choose.js";
import { forecastsOf } from "./forecast.js";
import type { OwnResult } from "./formulas.js";
import { AT_THE_END, CASH_FLOW, DERIVED, FREE_CASH, mentionsCashFlow, NET, PART_OF_CASH, SURPLUS } from "./names.js";
import { blockOfRun, homeOf } from "./range.js";
import type { Series } from "./series.js";
import type { Survey } from "./survey.js";

export interface Candidate {
  block: Block;
  pick: Pick;
  score: number;
  /** Where it is not a whole row or column of its block. */
  range?: { values: Run; dates?: Run };
  /** The row or column that a forecast is part of. */
  whole?: Candidate;
}

/** Points. A candidate that is `CLEAR_LEAD` ahead is answered, and one with `PLAUSIBLE` is worth a doubt. */
const POINTS = {
  formula: 8,
  net: 5,
  cashFlow: 4,
  mention: 3,
  leader: 3,
  holdsOutlay: 5,
  forecast: 2,
  surplus: 1,
  noPeriods: -2,
  derived: -6,
};
export const CLEAR_LEAD = 3;
export const PLAUSIBLE = 4;
const MOST_FORMULAS = 60;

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

function valuesOf({ grid, steps }: Block, track: number): number[] {
  return steps.map((step) => numberIn(grid.at(track, step)));
}

/** For its label and its shape. */
export function scored(block: Block, pick: Pick, isValuation: boolean, bonus = 0): Candidate {
  const [{ name, track }] = pick.into;
  const isNetted = pick.into.length + pick.out.length > 1;
  const values = valuesOf(block, track);
  const byName = isNetted
    ? POINTS.mention
    : DERIVED.test(name)
      ? POINTS.derived
      : PART_OF_CASH.test(name)
        ? POINTS.surplus
        : NET.test(name)
          ? POINTS.net
          : CASH_FLOW.test(name)
            ? POINTS.cashFlow
            : mentionsCashFlow(name)
              ? POINTS.mention
              : Number(SURPLUS.test(name));
  const paysFirst = (values.find((value) => value !== 0) ?? 0) < 0 && values.some((value) => value > 0);
  const byShape = isValuation
    ? 2 * Number(FREE_CASH.test(name))
    : pick.out.length > 0
      ? 2
      : Number(paysFirst) + Number(paysFirst && values[0] < 0);
  const isEmpty = values.filter((value) => value !== 0).length < (block.series.length > 3 && !isNetted ? 2 : 1);
  return {
    block,
    pick,
    score: bonus + byName + byShape + (block.axis ? 0 : POINTS.noPeriods) + (isEmpty ? POINTS.derived : 0),
  };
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
function withEndValue(block: Block, { into, out }: Pick): Candidate[] {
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

function ofFormulas(survey: Survey, isValuation: boolean): Candidate[] {
  const distinct = new Map(survey.results.map((result) => [`${addressOf(result.values)} ${result.name}`, result]));
  return [...distinct.values()].slice(0, MOST_FORMULAS).flatMap((result) =>
    runsOf(survey, result, isValuation).flatMap((values, index): Candidate[] => {
      const { dates } = result;
      try {
        const shifted = dates && {
          ...dates,
          first: dates.first + values.first - result.values.first,
          last: dates.last + values.last - result.values.last,
        };
        const block = blockOfRun(survey, values, shifted);
        // A valuation has no outlay, and a return is no valuation.
        const fits = !isValuation || numberIn(values.grid.at(values.track, values.first)) >= 0 || result.name === "NPV";
        const bonus = (fits ? POINTS.formula : 0) - (block.axis ? 0 : POINTS.noPeriods) - CLEAR_LEAD * Math.sign(index);
        const candidate = scored(block, { into: block.series, out: [] }, isValuation, bonus);
        const least = fits ? POINTS.formula - CLEAR_LEAD * Math.sign(index) : 0;
        // Of several, the longest goes first.
        const length = valuesOf(block, values.track).filter((value) => value !== 0).length;
        return [
          {
            ...candidate,
            score: Math.max(candidate.score, least) + length / 1e5,
            range: { values, dates: shifted },
          },
        ];
      } catch (error) {
        if (error instanceof Refusal) return [];
        throw error;
      }
    }),
  );
}

/** With the outlay that `NPV()` leaves out, and first with any later periods that the range stops short of. */
function runsOf(survey: Survey, { name, values }: OwnResult, isValuation: boolean): Run[] {
  const { grid, track } = values;
  const axis = homeOf(survey, values)?.axis;
  const before = axis?.labels.get(values.first - 1);
  const isOutlay = before?.kind === "numbered" && before.index === 0 && numberIn(grid.at(track, values.first - 1)) < 0;
  const hasOutlay = name === "NPV" && startsAt(survey, values) && (!isValuation || isOutlay);
  const run = hasOutlay ? { ...values, first: values.first - 1 } : values;
  let { last } = run;
  while (axis?.labels.has(last + 1) && isAmount(grid.at(track, last + 1))) last++;
  while (last > run.last && numberIn(grid.at(track, last)) === 0) last--;
  if (last === run.last) return [run];
  return isValuation ? [run, { ...run, last }] : [{ ...run, last }, run];
}

/** Whether the cell before the run is today's flow. */
function startsAt(survey: Survey, { grid, track, first }: Run): boolean {
  const value = numberIn(grid.at(track, first - 1));
  const label = homeOf(survey, { grid, track, first, last: first + 1 })?.axis?.labels.get(first - 1);
  const isAdded = survey.results.some(
    ({ values, added }) => values.track === track && values.first === first && added?.value === value,
  );
  return value < 0 || (value > 0 && (isAdded || (label?.kind === "numbered" && label.index === 0)));
}
