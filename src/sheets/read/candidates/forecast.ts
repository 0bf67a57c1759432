/** Where a block's forecast lies, when past years or a terminal year stand beside it. */

import type { Axis } from "../blocks/axis.js";
import { type Block, extentOf } from "../blocks/index.js";
import { isAmount } from "../cells/amount.js";
import { PAST } from "../cells/labels.js";
import { numberIn } from "./choose.js";

const DISCOUNTED = /\bdiscount(?:ed|ing| factor| period)|present value|\bpv\b|mid.?(?:year|point)/i;
/** Rows of a block that is a company's model, and no plain table. */
const MANY_ROWS = 8;
const USUAL_YEARS = 5;

type Steps = [first: number | undefined, last: number];

/** Steps, the likeliest first. `isSure` where the sheet says so. Only a valuation is taken to start after today. */
export function forecastsOf(
  block: Block,
  track: number,
  isValuation: boolean,
): { first: number; last: number; isSure: boolean }[] {
  const { grid, steps, axis, series } = block;
  if (!axis) return [];
  const opening = axis.labels.get(steps[0]);
  const isNumbered = opening?.kind === "numbered";
  // An outlay is no history.
  if (isNumbered && opening.index === 0 && numberIn(grid.at(track, steps[0])) < 0) return [];
  const last = steps[steps.length - 1];
  const filled: Steps[] = isNumbered ? [] : [[filledIn(block, track)[0], last]];
  const signs = isValuation ? [...discountedSteps(block), ...countedSteps(block, axis, track), ...filled] : [];
  const afterPast = firstAfterPast(block, axis);
  const first = Math.max(afterPast ?? 0, ...signs.map(([start]) => start ?? 0), steps[0]);
  const end = Math.min(last, signs[0]?.[1] ?? last);

  const isSettled = afterPast !== undefined || signs.length > 1 || isNumbered;
  const isCompanyModel = isValuation && series.length > MANY_ROWS;
  const isSure = first < end && (first > steps[0] || end < last || (isSettled && isCompanyModel));
  const guesses =
    isCompanyModel && !isSettled
      ? [USUAL_YEARS, 2 * USUAL_YEARS].flatMap((years) => steps.slice(1).at(-years) ?? [])
      : [];
  return [
    ...(isSure ? [{ first, last: end, isSure }] : []),
    ...guesses.map((start) => ({ first: start, last, isSure: false })),
  ];
}

/** The steps at which a track has a percentage, or an amount other than zero. */
function filledIn({ grid, steps }: Block, track: number): number[] {
  return steps.filter((step) => {
    const cell = grid.at(track, step);
    return cell && (isAmount(cell) ? numberIn(cell) !== 0 : cell.text.endsWith("%"));
  });
}

/** Those that the sheet itself discounts, by the row that reaches furthest. */
function discountedSteps(block: Block): Steps[] {
  return block.series
    .filter(({ name }) => DISCOUNTED.test(name))
    .map(({ track }) => filledIn(block, track))
    .filter(({ length }) => length > 1)
    .sort((one, other) => other[other.length - 1] - one[one.length - 1] || other.length - one.length)
    .slice(0, 1)
    .map((steps) => [steps[0], steps[steps.length - 1]]);
}

/** From wherever a count of periods stands at 1. */
function countedSteps({ grid, steps, otherAxes }: Block, axis: Axis, track: number): Steps[] {
  return [axis, ...otherAxes].flatMap((counter): Steps[] => {
    const [one] = [...counter.labels].find(([, label]) => label.kind === "numbered" && label.index === 1) ?? [];
    const counts = one !== undefined && (counter !== axis || numberIn(grid.at(track, steps[0])) >= 0);
    return counts ? [[one, extentOf(counter)[1]]] : [];
  });
}

/** The step after the last that is marked "Actual" or "2024A", in or near the periods' labels. */
function firstAfterPast({ grid, steps }: Block, axis: Axis): number | undefined {
  const near = [-2, -1, 0, 1, 2].map((offset) => axis.track + offset);
  const past = steps.findLastIndex((step) => near.some((track) => PAST.test(grid.at(track, step)?.text ?? "")));
  return past < 0 ? undefined : steps[past + 1];
}
