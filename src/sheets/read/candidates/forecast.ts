/** Finds a block's forecast periods, when past years or a terminal year stand beside them. */

import type { Axis } from "../blocks/axis.js";
import { axisExtent } from "../blocks/axis.js";
import type { Block } from "../blocks/find-blocks.js";
import { DISCOUNTED } from "../blocks/headings.js";
import { periodBetween } from "../blocks/timeline.js";
import { isAmount, roughNumber } from "../cells/amount.js";
import { FUTURE, isPeriodNumber, PAST } from "../cells/labels.js";

/** A block with more rows than this is taken to be a company's model. */
const MANY_ROWS = 8;
const USUAL_YEARS = 5;

type Steps = [first: number | undefined, last: number];

interface Forecast {
  first: number;
  last: number;
  /** The sheet marks these steps as the forecast. Otherwise they are a guess. */
  isSure: boolean;
}

/** Returns the likeliest first. For a project, only labels such as "Actual" count, since its flows start today. */
export function findForecasts(block: Block, track: number, isValuation: boolean): Forecast[] {
  const { grid, steps, axis, series } = block;
  if (!axis) return [];
  const opening = axis.labels.get(steps[0]);
  const isNumbered = opening?.kind === "numbered";
  // An outlay in period 0 shows that there are no past periods.
  if (isPeriodNumber(opening, 0) && roughNumber(grid.at(track, steps[0])) < 0) return [];
  const last = steps[steps.length - 1];
  const signs = isValuation ? signsOfForecast(block, axis, track) : [];
  const afterPast = firstAfterPast(block, axis);
  const first = Math.max(afterPast ?? 0, ...signs.map(([start]) => start ?? 0), steps[0]);
  const end = Math.min(last, signs[0]?.[1] ?? last);

  const isSettled = afterPast !== undefined || signs.length > 1 || isNumbered;
  const isCompanyModel = isValuation && series.length > MANY_ROWS;
  // Evenly spaced dates over a forecast are the ends of its periods, and the first of them is not today.
  const arePeriodEnds =
    isValuation && grid.across && opening?.kind === "date" && periodBetween(grid, axis, steps) !== undefined;
  const isSure = first < end && (first > steps[0] || end < last || arePeriodEnds || (isSettled && isCompanyModel));
  const guesses =
    isCompanyModel && !isSettled
      ? [USUAL_YEARS, 2 * USUAL_YEARS].flatMap((years) => steps.slice(1).at(-years) ?? [])
      : [];
  return [
    ...(isSure ? [{ first, last: end, isSure }] : []),
    ...guesses.map((start) => ({ first: start, last, isSure: false })),
  ];
}

/** The spans that the sheet discounts, numbers from 1, or fills in. The most telling comes first. */
function signsOfForecast(block: Block, axis: Axis, track: number): Steps[] {
  const { steps } = block;
  const isNumbered = axis.labels.get(steps[0])?.kind === "numbered";
  const filled: Steps[] = isNumbered ? [] : [[filledIn(block, track)[0], steps[steps.length - 1]]];
  return [...discountedSteps(block), ...countedSteps(block, axis, track), ...filled];
}

/** The steps at which a track has a percentage, or an amount other than zero. */
function filledIn({ grid, steps }: Block, track: number): number[] {
  return steps.filter((step) => {
    const cell = grid.at(track, step);
    return cell && (isAmount(cell) ? roughNumber(cell) !== 0 : cell.text.endsWith("%"));
  });
}

/** The steps that the sheet itself discounts, according to the discounting row that reaches furthest. */
function discountedSteps(block: Block): Steps[] {
  return block.series
    .filter(({ name }) => DISCOUNTED.test(name))
    .map(({ track }) => filledIn(block, track))
    .filter(({ length }) => length > 1)
    .sort((one, other) => other[other.length - 1] - one[one.length - 1] || other.length - one.length)
    .slice(0, 1)
    .map((steps) => [steps[0], steps[steps.length - 1]]);
}

/** For each axis that counts periods, the steps from period 1 to its end. */
function countedSteps({ grid, steps, otherAxes }: Block, axis: Axis, track: number): Steps[] {
  return [axis, ...otherAxes].flatMap((counter): Steps[] => {
    const [one] = [...counter.labels].find(([, label]) => isPeriodNumber(label, 1)) ?? [];
    // The count must keep rising. Years above quarters, or quarters that start again, do not count periods.
    const indexes = steps
      .filter((step) => step >= (one ?? 0) && step <= axisExtent(counter)[1])
      .map((step) => counter.labels.get(step));
    const isCount = indexes.every((label, at) => label?.kind === "numbered" && label.index > at);
    const counts = one !== undefined && isCount && (counter !== axis || roughNumber(grid.at(track, steps[0])) >= 0);
    return counts ? [[one, axisExtent(counter)[1]]] : [];
  });
}

/** The step after the last that is marked "Actual" or "2024A", or that lies under a banner such as "Historical period". */
function firstAfterPast({ grid, steps }: Block, axis: Axis): number | undefined {
  const ends = [-3, -2, -1, 0, 1, 2].map((offset) => {
    const textAt = (step: number): string => grid.textAt(axis.track + offset, step);
    const past = steps.findLastIndex((step) => PAST.test(textAt(step)));
    const next = steps.findIndex((step, at) => at > past && textAt(step) !== "");
    const isBanner =
      past >= 0 && next > past + 1 && FUTURE.test(textAt(steps[next])) && !steps.slice(0, past).some(textAt);
    if (!isBanner) return past;
    // A merged banner has its text in its first cell. A banner that starts later is taken to be centred on its periods.
    return past === 0 ? next - 1 : Math.min(2 * past, next - 1);
  });
  const past = Math.max(...ends);
  return past < 0 ? undefined : steps[past + 1];
}
