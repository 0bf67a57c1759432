export interface Candidate {
  outlay: number;
  npv: number;
}

/** The indexes, ascending, of the set with the highest total NPV whose outlays fit. It tries every set that fits. */
export function bestSet(candidates: readonly Candidate[], budget: number): number[] {
  const allowance = budget * (1 + 1e-14);
  let best = { members: 0, npv: 0, outlay: 0 };
  const extend = (from: number, members: number, npv: number, outlay: number): void => {
    if (npv > best.npv || (npv === best.npv && outlay < best.outlay)) best = { members, npv, outlay };
    for (let index = from; index < candidates.length; index++) {
      const candidate = candidates[index];
      if (candidate.npv < 0.005 || outlay + candidate.outlay > allowance) continue;
      extend(index + 1, members | (1 << index), npv + candidate.npv, outlay + candidate.outlay);
    }
  };
  extend(0, 0, 0, 0);
  return candidates.flatMap((_, index) => (best.members & (1 << index) ? [index] : []));
}

/** The part of each to take where any part may be: the most NPV for its outlay first, until the budget runs out. */
export function bestShares(candidates: readonly Candidate[], budget: number): number[] {
  const shares = candidates.map(() => 0);
  const paying = [...candidates.entries()].filter(([, { npv }]) => npv >= 0.005);
  let left = budget;
  for (const [index, { outlay }] of paying.sort(
    ([, first], [, second]) => second.npv * first.outlay - first.npv * second.outlay,
  )) {
    shares[index] = outlay <= left * (1 + 1e-14) ? 1 : left / outlay;
    left = Math.max(left - outlay, 0);
  }
  return shares;
}
