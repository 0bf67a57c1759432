/** Capital rationing: which projects to fund when their outlays must fit a budget. */
import { HALF_CENT } from "./decimal.js";

/** Outlays that add up to the budget still fit it, despite binary rounding. */
const ROUNDING_ALLOWANCE = 1 + 1e-14;

interface Candidate {
  outlay: number;
  npv: number;
}

/**
 * Tries every set of projects that fits the budget, and returns the ascending indexes of the one with the highest total
 * NPV. In a tie, the cheaper set wins.
 */
export function bestSet(candidates: readonly Candidate[], budget: number): number[] {
  const allowance = budget * ROUNDING_ALLOWANCE;
  // `members` is a bit mask of the candidates in a set.
  let best = { members: 0, npv: 0, outlay: 0 };
  const extend = (from: number, members: number, npv: number, outlay: number): void => {
    if (npv > best.npv || (npv === best.npv && outlay < best.outlay)) best = { members, npv, outlay };
    for (let index = from; index < candidates.length; index++) {
      const candidate = candidates[index];
      if (candidate.npv < HALF_CENT || outlay + candidate.outlay > allowance) continue;
      extend(index + 1, members | (1 << index), npv + candidate.npv, outlay + candidate.outlay);
    }
  };
  extend(0, 0, 0, 0);
  return candidates.flatMap((_, index) => (best.members & (1 << index) ? [index] : []));
}

/** The share (0 to 1) of each project to fund, if projects are divisible. The highest NPV per unit of outlay goes first. */
export function bestShares(candidates: readonly Candidate[], budget: number): number[] {
  const shares = candidates.map(() => 0);
  const bestFirst = [...candidates.entries()]
    .filter(([, { npv }]) => npv >= HALF_CENT)
    .sort(([, first], [, second]) => second.npv * first.outlay - first.npv * second.outlay);
  let left = budget;
  for (const [index, { outlay }] of bestFirst) {
    shares[index] = outlay <= left * ROUNDING_ALLOWANCE ? 1 : left / outlay;
    left = Math.max(left - outlay, 0);
  }
  return shares;
}
