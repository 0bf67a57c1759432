/** Finds the number of periods that `x?` or `years=?` stands for. */

import { tidy } from "../../finance/decimal.js";
import { evaluationSteps, lineStartPeriod, periodCount, projectLastPeriod } from "../../request/extent.js";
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
import { measureGap, replaceDeep, type Solved, type Solving, unmetAimText } from "./target.js";

export function solvePeriods(request: ProjectRequest, project: Project): Solving {
  const solvesLife = isUnknown(project.life);
  const fewest = solvesLife ? shortestLife(project, request.command === "dcf") : 1;
  const found = new PeriodSearch(request, fewest).find();
  const unit = PERIOD_NAMES[project.period];
  if (!found) {
    const limit = solvesLife || project.life === undefined ? "" : ", within the life";
    throw new Refusal("no-solution", `No number of ${unit}s ${unmetAimText(request)}${limit}.`);
  }

  // `years=?` is answered in years and `months=?` in months, whatever the periods are.
  const periodsPerUnit = solvesLife ? central(project.life ?? 1) : 1;
  const askedUnit = periodsPerUnit > 1 ? "year" : "month";
  const value = tidy(found.exact / periodsPerUnit);
  const solved: Solved = {
    aim: "value",
    label: `${periodsPerUnit === 1 ? unit : askedUnit}s needed`,
    role: "periods",
    unit: "number",
    value,
    values: [value],
    target: request.target ?? 0,
    whole: found.whole,
  };
  return { request: withPeriods(request, found.whole), solved };
}

/** The fewest periods that hold all the project's flows and the start of every line. */
function shortestLife(project: Project, valuation: boolean): number {
  const starts = project.lines.map((line) => lineStartPeriod(line, 1));
  return Math.max(projectLastPeriod({ ...project, life: undefined }, valuation), ...starts, 1);
}

function withPeriods(request: ProjectRequest, periods: number): ProjectRequest {
  return replaceDeep(request, (part) => {
    if (isUnknown(part as Quantity)) return periods;
    return "until" in part && part.until === "unknown" ? { ...part, count: periods, until: undefined } : undefined;
  });
}

/** Searches for the first number of periods, from `fewest` up, at which the value reaches its target. */
class PeriodSearch {
  private readonly gaps = new Map<number, number>();
  /** The sign of the gap before the target is reached. */
  private readonly side: number;

  constructor(
    private readonly request: ProjectRequest,
    private readonly fewest: number,
  ) {
    // The target may be reached within the first period, so extrapolate back to zero periods.
    const atZero = fewest === 1 ? alongCurve(this.threeGaps(1), -1) : Number.NaN;
    this.side = Math.sign(Number.isNaN(atZero) ? this.gapAt(fewest) : atZero);
  }

  /** The `whole` periods needed, and the `exact` fractional answer. Returns undefined if the target is never reached. */
  find(): { whole: number; exact: number } | undefined {
    const whole = this.firstNotShort();
    const from = Math.max(whole - 1, this.fewest);
    const crossing = from + zeroAlongCurve(this.threeGaps(from));
    const gap = this.gapAt(whole);
    // A value that only approaches the target, or has stopped changing, never reaches it.
    const reaches = Math.sign(gap) !== this.side || Math.abs(crossing - whole) < 1e-6;
    const isFlat = Math.abs(gap - this.gapAt(whole === 1 ? 2 : whole - 1)) <= this.tolerance();
    if (Number.isNaN(gap) || !reaches || isFlat) return undefined;
    const isInLastPeriod = crossing > whole - 1 && crossing <= whole + 1e-9;
    return { whole, exact: isInLastPeriod ? Math.min(crossing, whole) : whole };
  }

  /** The first count that reaches the target or is past the limits. It tries a dozen counts in turn, then strides and bisects. */
  private firstNotShort(): number {
    const { fewest } = this;
    let [short, enough] = [fewest - 1, fewest];
    while (this.side !== 0 && this.fallsShort(enough))
      [short, enough] = [enough, enough < fewest + 12 ? enough + 1 : Math.ceil(enough * 1.5)];
    if (!this.fits(enough)) {
      // Long models are slow to evaluate, so try the longest that fits before bisecting towards it.
      const tooMany = firstFailing((periods) => this.fits(periods), short, enough);
      if (tooMany === fewest || this.fallsShort(tooMany - 1)) return tooMany;
    }
    return firstFailing((periods) => this.fallsShort(periods), short, enough);
  }

  private fallsShort(periods: number): boolean {
    const gap = this.gapAt(periods);
    return Math.sign(gap) === this.side && Math.abs(gap) > this.tolerance();
  }

  private tolerance(): number {
    return 1e-9 * Math.abs(this.gapAt(this.fewest));
  }

  /** Whether that many periods are within the size limits, and within any life that was given. */
  private fits(periods: number): boolean {
    const valuation = this.request.command === "dcf";
    return withPeriods(this.request, periods).projects.every(
      (each) =>
        periodCount(each) <= LIMITS.flows &&
        evaluationSteps(each) <= LIMITS.searchedSteps / 8 &&
        projectLastPeriod({ ...each, life: undefined }, valuation) <= projectLastPeriod(each, valuation),
    );
  }

  /** The value minus the target, cached. It is NaN if that many periods do not fit or are refused. */
  private gapAt(periods: number): number {
    let gap = this.gaps.get(periods);
    if (gap === undefined) {
      const measured = this.fits(periods) ? measureGap(withPeriods(this.request, periods)) : undefined;
      gap = measured?.gap ?? Number.NaN;
      this.gaps.set(periods, gap);
    }
    return gap;
  }

  private threeGaps(from: number): number[] {
    return [from, from + 1, from + 2].map((periods) => this.gapAt(periods));
  }
}

/** Finds the first failing count by bisection, between a count that passes and a higher one that fails. */
function firstFailing(passes: (periods: number) => boolean, passing: number, failing: number): number {
  if (failing - passing <= 1) return failing;
  const middle = (passing + failing) >> 1;
  return passes(middle) ? firstFailing(passes, middle, failing) : firstFailing(passes, passing, middle);
}

/**
 * Fractional periods are interpolated on an annuity curve, where each period adds a constant multiple of what the one
 * before added. That matches a spreadsheet's NPER. This finds the multiple from three consecutive gaps.
 */
function curveRatio([first, second, third]: readonly number[]): number {
  const ratio = (third - second) / (second - first);
  return ratio > 0 && Math.abs(ratio - 1) > 1e-9 ? ratio : 1;
}

/** The gap on that curve, `periods` after the first of the three gaps. */
function alongCurve(gaps: readonly number[], periods: number): number {
  const ratio = curveRatio(gaps);
  return gaps[0] + (gaps[1] - gaps[0]) * (ratio === 1 ? periods : (ratio ** periods - 1) / (ratio - 1));
}

/** The periods after the first of the three gaps at which that curve reaches zero. */
function zeroAlongCurve(gaps: readonly number[]): number {
  const [ratio, steps] = [curveRatio(gaps), -gaps[0] / (gaps[1] - gaps[0])];
  return ratio === 1 ? steps : Math.log1p(steps * (ratio - 1)) / Math.log(ratio);
}
