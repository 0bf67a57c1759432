/** Where a block's forecast lies, when past years or a terminal year stand beside it. */

import { type Block, extentOf } from "../blocks/index.js";
import { isAmount } from "../cells/amount.js";
import { PAST } from "../cells/labels.js";
import { numberIn } from "./choose.js";

const DISCOUNTED = /\bdiscount(?:ed|ing| factor| period)|present value|\bpv\b|mid.?(?:year|point)/i;
/** Rows of a block that is a company's model, and no plain table. */
const MANY_ROWS = 8;
const USUAL_YEARS = 5;

/** Steps, the likeliest first. `isSure` where the sheet says so. Only a valuation is taken to start after today. */
export function forecastsOf(
  block: Block,
  track: number,
  isValuation: boolean,
): { first: number; last: number; isSure: boolean }[] {
  const { grid, steps, axis, otherAxes, series } = block;
  if (!axis) return [];
  const opening = axis.labels.get(steps[0]);
  // An outlay is no history.
  if (opening?.kind === "numbered" && opening.index === 0 && numberIn(grid.at(track, steps[0])) < 0) return [];
  const last = steps[steps.length - 1];
  const marks = [-2, -1, 0, 1, 2].map((offset) => axis.track + offset);
  const lastPast = steps.findLastIndex((step) => marks.some((each) => PAST.test(grid.at(each, step)?.text ?? "")));
  const found: [number | undefined, number][] = [];
  if (isValuation) {
    const filledIn = (each: number): number[] =>
      steps.filter(
        (step) =>
          grid.at(each, step) &&
          (isAmount(grid.at(each, step))
            ? numberIn(grid.at(each, step)) !== 0
            : /%$/.test(grid.at(each, step)?.text ?? "")),
      );
    const discounted = series
      .filter(({ name }) => DISCOUNTED.test(name))
      .map((each) => filledIn(each.track))
      .filter(({ length }) => length > 1);
    const [nearest] = discounted.sort(
      (one, other) => other[other.length - 1] - one[one.length - 1] || other.length - one.length,
    );
    if (nearest) found.push([nearest[0], nearest[nearest.length - 1]]);
    for (const counter of [axis, ...otherAxes]) {
      const [one] = [...counter.labels].find(([, label]) => label.kind === "numbered" && label.index === 1) ?? [];
      if (one !== undefined && (counter !== axis || numberIn(grid.at(track, steps[0])) >= 0))
        found.push([one, extentOf(counter)[1]]);
    }
    if (opening?.kind !== "numbered") found.push([filledIn(track)[0], last]);
  }
  const ends = found.map(([, end]) => end);
  const afterPast = lastPast < 0 ? undefined : steps[lastPast + 1];
  const first = Math.max(afterPast ?? 0, ...found.map(([start]) => start ?? 0), steps[0]);
  const end = Math.min(last, ends[0] ?? last);
  const isSettled = afterPast !== undefined || found.length > 1 || opening?.kind === "numbered";
  const guesses =
    isValuation && !isSettled && series.length > MANY_ROWS
      ? [USUAL_YEARS, 2 * USUAL_YEARS].flatMap((years) => steps.slice(1).at(-years) ?? [])
      : [];
  return [
    ...(first < end && (first > steps[0] || end < last || (isSettled && isValuation && series.length > MANY_ROWS))
      ? [{ first, last: end, isSure: true }]
      : []),
    ...guesses.map((start) => ({ first: start, last, isSure: false })),
  ];
}
