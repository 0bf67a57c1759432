/** The normal distribution, to about 14 digits. */
import { normalQuantile } from "../../finance/simulation/random.js";
import { check, type FunctionTable, ofNumbers, type SheetFunction } from "./function.js";

function density(deviations: number): number {
  return Math.exp((-deviations * deviations) / 2) / Math.sqrt(2 * Math.PI);
}

/** A power series near the mean, and Laplace's continued fraction in the tails. */
function cumulative(deviations: number): number {
  const distance = Math.abs(deviations);
  if (distance < 2) {
    let series = 1;
    for (let odd = 61; odd > 1; odd -= 2) series = 1 + (series * distance * distance) / odd;
    return 0.5 + density(deviations) * deviations * series;
  }
  let fraction = distance;
  for (let depth = 120; depth > 0; depth--) fraction = distance + depth / fraction;
  const tail = density(distance) / fraction;
  return deviations < 0 ? tail : 1 - tail;
}

/**
 * Refines the simulation's approximate quantile by Newton's method. The far tail needs a rougher start and more steps.
 */
function quantile(probability: number): number {
  check(probability > 0 && probability < 1);
  if (probability > 0.5) return -quantile(1 - probability);
  let deviations = probability > 1e-9 ? normalQuantile(probability) : -Math.sqrt(-2 * Math.log(probability));
  for (let step = 0; step < (probability > 1e-9 ? 1 : 6); step++) {
    const reached = cumulative(deviations);
    deviations -= (Math.log(reached / probability) * reached) / density(deviations);
  }
  return deviations;
}

const NORMDIST: SheetFunction = {
  parameters: ["number", "number", "number", "logical"],
  compute: (value: number, mean: number, deviation: number, isCumulative: boolean) => {
    check(deviation > 0);
    const deviations = (value - mean) / deviation;
    return isCumulative ? cumulative(deviations) : density(deviations) / deviation;
  },
};
const NORMINV = ofNumbers(3, 0, (probability, mean, deviation) => {
  check(deviation > 0);
  return mean + deviation * quantile(probability);
});

export const NORMAL: FunctionTable = {
  NORMSDIST: ofNumbers(1, 0, cumulative),
  "NORM.S.DIST": {
    parameters: ["number", "logical"],
    compute: (deviations: number, isCumulative: boolean) => (isCumulative ? cumulative : density)(deviations),
  },
  NORMDIST,
  "NORM.DIST": NORMDIST,
  NORMSINV: ofNumbers(1, 0, quantile),
  "NORM.S.INV": ofNumbers(1, 0, quantile),
  NORMINV,
  "NORM.INV": NORMINV,
};
