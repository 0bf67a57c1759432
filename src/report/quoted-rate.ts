/** A verdict names the rate as it was typed: a loan at 6% APR is not known to its borrower as one at 6.17%. */
import type { Discounted } from "../analysis/discount.js";
import { periodGrowth } from "../finance/rate-steps.js";
import { central, isModel, PERIOD_NAMES, PERIODS_PER_YEAR } from "../request/request.js";
import { givenPercent } from "../text/numbers.js";
import { ratesText } from "./reading.js";

interface Quoted {
  /** "8.5%", "6% APR" or "0.5% a month". */
  text: string;
  /** An effective annual rate on the same basis, and the words that follow it. */
  restated: (annual: number) => number;
  basis: string;
}

export function quotedRate({ project: { rates, switches }, plan }: Pick<Discounted, "project" | "plan">): Quoted {
  const [first] = rates;
  const per = first?.per;
  const isApr = !per && switches.apr && plan.periodsPerYear > 1;
  // With steps, a model or inflation added, the rate that is used is no figure that was typed.
  if (rates.length !== 1 || isModel(first.value) || switches["real-rate"] || !(per || isApr))
    return { text: ratesText(plan), restated: (annual) => annual, basis: "" };
  const periods = per ? PERIODS_PER_YEAR[per] : plan.periodsPerYear;
  const basis = per ? ` a ${PERIOD_NAMES[per]}` : " APR";
  return {
    text: givenPercent(central(first.value)) + basis,
    restated: (annual) => (periodGrowth(annual, periods) - 1) * (per ? 1 : periods),
    basis,
  };
}
