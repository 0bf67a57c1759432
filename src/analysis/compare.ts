/** Several projects: as rivals, as scenarios of one, or competing for a budget. */

import { bestSet, bestShares } from "../finance/budget.js";
import { sum } from "../finance/decimal.js";
import { crossoverRates } from "../finance/irr.js";
import { outlayToday } from "../finance/measures.js";
import type { Meter } from "../finance/roots/meter.js";
import { openingFlow } from "../finance/schedule.js";
import { expandCases } from "../request/cases.js";
import { Refusal } from "../request/refusal.js";
import { central, type ProjectRequest, projectLetter } from "../request/request.js";
import { type Appraisal, appraise } from "./appraise.js";
import { type Simulation, simulateProject, typicalOutcome } from "./uncertainty.js";

export interface Option extends Appraisal {
  /** The title as typed, or the letter if there is none. */
  title: string;
  letter: string;
  npv: number;
  /** The simulated mean NPV (or the median, if the mean does not settle). Without ranges, it is `npv`. */
  meanNpv: number;
  outlay: number;
  /** In years. It is infinite under a terminal growth. */
  life: number;
  simulation: Simulation | undefined;
}

export interface Comparison {
  options: Option[];
  /** Whether the options are Base and its cases, in which case none of them wins. */
  areCases: boolean;
  /** Best first: by NPV, or under `repeatable`, by equivalent annual amount. */
  ranked: Option[];
  /** `rates` is undefined where the two are worth the same at every rate. */
  crossovers: { between: [Option, Option]; rates: number[] | undefined }[];
  /** Every option only costs money, so the best is the cheapest. */
  costsOnly: boolean;
  /** The option with the highest IRR, where that is not the one with the highest NPV. */
  irrFavourite: Option | undefined;
  /** The best by equivalent annual amount, where lives differ. */
  bestIfRepeated: Option | undefined;
  scenarios: { expectedNpv: number; standardDeviation: number; lossProbability: number } | undefined;
  /** With a budget, the options that are funded, in the order typed. */
  chosen: Option[] | undefined;
  /** With a budget, the share of each option that is funded, and the total NPV of those shares. */
  funding: { shares: number[]; totalNpv: number; totalIfDivisible: number } | undefined;
}

export function compare(request: ProjectRequest, meter: Meter): Comparison {
  const options = expandCases(request).map((project, index): Option => {
    const appraisal = appraise(project, meter);
    const simulation = simulateProject(appraisal, request);
    const npv = appraisal.npv ?? 0;
    return {
      ...appraisal,
      title: project.title ?? projectLetter(index),
      letter: projectLetter(index),
      npv,
      meanNpv: simulation ? typicalOutcome(simulation) : npv,
      outlay: outlayToday(appraisal.rows),
      life: appraisal.plan.perpetuity ? Number.POSITIVE_INFINITY : appraisal.plan.life,
      simulation,
    };
  });
  const bestBy = (among: readonly Option[], figure: (option: Option) => number): Option[] =>
    among.toSorted((first, second) => figure(second) - figure(first));
  const ranked = bestBy(options, (option) => (request.repeatable ? (option.equivalentAnnual ?? 0) : option.npv));
  const funding = request.budget === undefined ? undefined : allocateBudget(options, request.budget, request.divisible);
  const [byIrr] = bestBy(options.filter(hasReturn), (option) => option.irrs[0]);
  const repeatable = options.every((option) => option.equivalentAnnual !== null);
  if (request.repeatable && !repeatable)
    throw new Refusal("conflict", "`repeatable` goes by the amount a year, but at this rate an option has none.");
  const costsOnly = options.every(isCostOnly);

  return {
    options,
    areCases: request.cases !== undefined,
    ranked,
    crossovers: options.flatMap((first, index) =>
      options.slice(index + 1).map((second) => ({
        between: [first, second] as [Option, Option],
        rates: crossoverRates(first.equation, second.equation, meter),
      })),
    ),
    costsOnly,
    irrFavourite: !costsOnly && hasReturn(ranked[0]) && byIrr.irrs[0] > ranked[0].irrs[0] + 1e-9 ? byIrr : undefined,
    bestIfRepeated:
      repeatable && !request.cases && options.some(({ life }) => life !== options[0].life)
        ? bestBy(options, (option) => option.equivalentAnnual ?? 0)[0]
        : undefined,
    scenarios: options[0].project.options.p === undefined ? undefined : weighScenarios(options),
    chosen: funding && options.filter((_, index) => funding.shares[index] > 0),
    funding,
  };
}

function allocateBudget(options: readonly Option[], budget: number, divisible = false): Comparison["funding"] {
  const fundedNpv = (shares: readonly number[]): number => sum(options.map(({ npv }, index) => npv * shares[index]));
  const parts = bestShares(options, budget);
  const whole = divisible ? undefined : bestSet(options, budget);
  const shares = whole ? options.map((_, index) => Number(whole.includes(index))) : parts;
  return { shares, totalNpv: fundedNpv(shares), totalIfDivisible: fundedNpv(parts) };
}

/** Whether the option has a single IRR that is a return. The IRR of flows that begin like a loan is a cost. */
function hasReturn({ irrs, rows }: Option): boolean {
  return irrs.length === 1 && openingFlow(rows) < 0;
}

/** Whether the option earns nothing, apart from tax savings and a final recovery such as a resale. */
function isCostOnly({ rows, npv }: Option): boolean {
  const earlier = rows.length > 2 ? rows.slice(0, -1) : rows;
  const paysLater = rows.slice(1).some(({ parts }) => (parts.flow ?? 0) < 0);
  const earns = (among: typeof rows): boolean => among.some(({ parts }) => (parts.flow ?? 0) > 0);
  return npv < 0 && !earns(paysLater ? earlier : rows);
}

/**
 * Weights the scenarios by their chances. A scenario with ranges also contributes its own variance and chance of loss.
 */
function weighScenarios(options: readonly Option[]): Comparison["scenarios"] {
  const expected = (figure: (option: Option) => number): number =>
    sum(options.map((option) => central(option.project.options.p ?? 0) * figure(option)));
  const mean = expected((option) => option.meanNpv);
  return {
    expectedNpv: expected((option) => option.npv),
    standardDeviation: Math.sqrt(
      expected((option) => (option.meanNpv - mean) ** 2 + (option.simulation?.standardDeviation ?? 0) ** 2),
    ),
    lossProbability: expected((option) => option.simulation?.lossProbability ?? (option.decision === "reject" ? 1 : 0)),
  };
}
