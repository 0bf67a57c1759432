/** Finds the number of periods that `x?` or `years=?` stands for. */

import { tidy } from "../../finance/decimal.js";
import { lifeOf, periodCount, startOf, stepsOf } from "../../request/extent.js";
import { LIMITS } from "../../request/limits.js";
import { Refusal } from "../../request/refusal.js";
import {
  central,
  isUnknown,
  PERIOD_NAMES,
  type Project,
  type ProjectRequest,
  type Quantity,
} from "../../request/request.js";
import { aimOf, gapOf, replaced, type Solved, type Solving } from "./target.js";

export function solvePeriods(request: ProjectRequest, project: Project): Solving {
  const valuation = request.command === "dcf";
  const ofLife = isUnknown(project.life);
  const withPeriods = (periods: number): ProjectRequest =>
    replaced(request, (part) => {
      if (isUnknown(part as Quantity)) return periods;
      return "until" in part && part.until === "unknown" ? { ...part, count: periods, until: undefined } : undefined;
    });
  const fits = (periods: number): boolean =>
    withPeriods(periods).projects.every(
      (each) =>
        periodCount(each) <= LIMITS.flows &&
        stepsOf(each) <= LIMITS.searchedSteps / 8 &&
        lifeOf({ ...each, life: undefined }, valuation) <= lifeOf(each, valuation),
    );
  const known = new Map<number, number>();
  const gapAt = (periods: number): number => {
    if (!known.has(periods))
      known.set(periods, (fits(periods) ? gapOf(withPeriods(periods))?.gap : undefined) ?? Number.NaN);
    return known.get(periods) ?? Number.NaN;
  };

  const starts = project.lines.map((line) => startOf(line, 1));
  const fewest = ofLife ? Math.max(lifeOf({ ...project, life: undefined }, valuation), ...starts, 1) : 1;
  const opening = fewest === 1 ? alongCurve([1, 2, 3].map(gapAt), -1) : Number.NaN;
  const side = Math.sign(Number.isNaN(opening) ? gapAt(fewest) : opening);
  const holds = (periods: number): boolean =>
    Math.sign(gapAt(periods)) === side && Math.abs(gapAt(periods)) > 1e-9 * Math.abs(gapAt(fewest));
  let [short, enough] = [fewest - 1, fewest];
  while (side !== 0 && holds(enough))
    [short, enough] = [enough, enough < fewest + 12 ? enough + 1 : Math.ceil(enough * 1.5)];
  // Long models are slow to work out, so the longest that fits is tried once, and not closed in on.
  const tooMany = fits(enough) ? undefined : firstFailing(fits, short, enough);
  enough =
    tooMany !== undefined && (tooMany === fewest || holds(tooMany - 1)) ? tooMany : firstFailing(holds, short, enough);
  const from = Math.max(enough - 1, fewest);
  const between = from + zeroAlongCurve([from, from + 1, from + 2].map(gapAt));
  // A value that only creeps up on the target never gets there.
  const reaches = Math.sign(gapAt(enough)) !== side || Math.abs(between - enough) < 1e-6;
  const unit = PERIOD_NAMES[project.period];
  if (
    Number.isNaN(gapAt(enough)) ||
    !reaches ||
    Math.abs(gapAt(enough) - gapAt(enough - 1 || 2)) <= 1e-9 * Math.abs(gapAt(fewest))
  )
    throw new Refusal(
      "no-solution",
      `No number of ${unit}s ${aimOf(request)}${ofLife || project.life === undefined ? "" : ", within the life"}.`,
    );

  const periods = between > enough - 1 && between <= enough + 1e-9 ? Math.min(between, enough) : enough;
  // `years=?` is answered in years, whatever the periods are.
  const perUnit = ofLife ? central(project.life ?? 1) : 1;
  const value = tidy(periods / perUnit);
  const label = `${perUnit === 1 ? unit : perUnit > 1 ? "year" : "month"}s needed`;
  const solved: Solved = {
    aim: "value",
    label,
    role: "periods",
    unit: "number",
    value,
    values: [value],
    target: request.target ?? 0,
    whole: enough,
  };
  return { request: withPeriods(enough), solved };
}

/** By bisection, between a count that passes and a higher one that does not. */
function firstFailing(passes: (periods: number) => boolean, passing: number, failing: number): number {
  if (failing - passing <= 1) return failing;
  const middle = (passing + failing) >> 1;
  return passes(middle) ? firstFailing(passes, middle, failing) : firstFailing(passes, passing, middle);
}

/**
 * Each period adds a constant multiple of what the one before added, as in an annuity. Three gaps a period apart fix that
 * curve, and following it between them gives what a spreadsheet's NPER does.
 */
function ratioOf([first, second, third]: readonly number[]): number {
  const ratio = (third - second) / (second - first);
  return ratio > 0 && Math.abs(ratio - 1) > 1e-9 ? ratio : 1;
}

/** The gap that many periods after the first of the three. */
function alongCurve(gaps: readonly number[], periods: number): number {
  const ratio = ratioOf(gaps);
  return gaps[0] + (gaps[1] - gaps[0]) * (ratio === 1 ? periods : (ratio ** periods - 1) / (ratio - 1));
}

function zeroAlongCurve(gaps: readonly number[]): number {
  const [ratio, steps] = [ratioOf(gaps), -gaps[0] / (gaps[1] - gaps[0])];
  return ratio === 1 ? steps : Math.log1p(steps * (ratio - 1)) / Math.log(ratio);
}
