/** The runs of amounts that a workbook's own formulas name. */

import { Refusal } from "../../../request/refusal.js";
import type { OwnResult } from "../blocks/formulas.js";
import { blockOfRun, homeOf } from "../blocks/range.js";
import type { Survey } from "../blocks/survey.js";
import { isAmount } from "../cells/amount.js";
import { addressOf, type Run } from "../cells/area.js";
import { numberIn } from "./choose.js";
import { type Candidate, CLEAR_LEAD, POINTS, scored, valuesOf } from "./score.js";

const MOST_FORMULAS = 60;

export function ofFormulas(survey: Survey, isValuation: boolean): Candidate[] {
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
