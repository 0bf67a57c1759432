/** Runs the simulation that a project's ranges ask for. */

import type { Build } from "../conventions/convention.js";
import { HALF_CENT } from "../finance/decimal.js";
import type { Correlated } from "../finance/simulation/copula.js";
import type { Range } from "../finance/simulation/random.js";
import { type Outcomes, simulate } from "../finance/simulation/simulate.js";
import type { Outcome } from "../finance/simulation/trials.js";
import { bulkEvaluator } from "../model/bulk.js";
import { LARGEST_VALUE } from "../model/cases.js";
import type { Figure, Input } from "../model/expression.js";
import { expandCases } from "../request/cases.js";
import { evaluationSteps, rangeCount } from "../request/extent.js";
import { DEFAULT_SEED, DEFAULT_TRIALS, LIMITS } from "../request/limits.js";
import { Refusal } from "../request/refusal.js";
import { isDated, type Note, type ProjectRequest } from "../request/request.js";
import { chance, decimal } from "../text/numbers.js";
import type { Discounted } from "./discount.js";

export interface Simulation extends Omit<Outcomes, "spread" | "lopsided"> {
  /**
   * The figure that was simulated. A valuation follows its bridge as far as the last step that has a range. The last
   * three values are for workbooks.
   */
  of: "npv" | "enterpriseValue" | "equityValue" | "perShare" | "value" | "irr" | "result";
  seed: number;
  /** False if the ranges reach a point where the value is unbounded, so that a few extreme trials decide the mean. */
  meanSettles: boolean;
  inputs: (Pick<Input, "role" | "label" | "typedName" | "name"> & {
    unit: Input["measure"]["unit"];
    range: Range;
    spreadShare: number;
  })[];
  /** Groups of correlated inputs, as indexes into `inputs`. A group drives the spread jointly. */
  groups: number[][];
  /** The part of the variance that the shares account for. */
  explained: number;
  /** With a loan: the chance that its debt cover falls below 1 in some period. */
  coverBelowOne?: number;
}

/** Roughly the number of flows that the line's simulations discount. A draw or a dated flow costs about ten. */
export function simulationSteps(request: ProjectRequest): number {
  const { trials = DEFAULT_TRIALS } = request;
  return expandCases(request).reduce((steps, project) => {
    const ranges = rangeCount(project);
    const perTrial = evaluationSteps(project) * (isDated(project) ? 10 : 1) + 10 * (ranges + project.rates.length);
    return ranges === 0 ? steps : steps + trials * perTrial;
  }, 0);
}

export function checkSimulationSize(request: ProjectRequest): void {
  const excess = simulationSteps(request) / LIMITS.simulationSteps;
  if (excess <= 1) return;
  const fewer = Math.floor((request.trials ?? DEFAULT_TRIALS) / excess / 100) * 100;
  const message = `That simulation is past the limit of ${decimal(LIMITS.simulationSteps)} steps (trials × flows). Use \`trials=${fewer}\` or fewer.`;
  throw new Refusal("too-many-steps", message);
}

type UncertainInput = Input & { range: Range };

/** Returns undefined if the project has no range. */
export function simulateProject({ build }: Discounted, request: ProjectRequest): Simulation | undefined {
  const { model } = build;
  const { trials = DEFAULT_TRIALS, seed = DEFAULT_SEED } = request;
  const uncertain = model.inputs.flatMap((input) =>
    typeof input.quantity === "number" ? [] : [{ ...input, range: input.quantity }],
  );
  if (uncertain.length === 0) return undefined;
  const of = request.command === "dcf" ? lastUncertainBridgeStep(build) : "npv";
  const { outcome, tally } = trialEvaluator(build, model.outcomes[of] ?? model.outcomes.value, uncertain, trials);
  const ranges = uncertain.map((input) => input.range);
  const position = ({ index }: Input): number => uncertain.findIndex((input) => input.index === index);
  const pairs = model.correlations.map(
    ({ between: [first, second], coefficient }): Correlated => ({
      between: [position(first), position(second)],
      coefficient,
    }),
  );
  const outcomes = simulate(ranges, outcome, trials, seed, pairs);
  if (!outcomes)
    throw new Refusal(
      "no-possible-trial",
      "Every trial drew an impossible value. Narrow the ranges, or raise `trials=`.",
    );

  const { spread, lopsided, ...figures } = outcomes;
  const described = uncertain.map(({ role, label, typedName, name, measure, range }, index) => ({
    role,
    label,
    typedName,
    name,
    unit: measure.unit,
    range,
    spreadShare: spread.shares[index],
  }));
  return {
    ...figures,
    of,
    seed,
    meanSettles: !tally.isUnbounded && !lopsided,
    inputs: described,
    groups: spread.groups,
    explained: spread.explained,
    ...(model.outcomes.minimumCover && { coverBelowOne: tally.uncovered / (trials - figures.impossibleTrials) }),
  };
}

function lastUncertainBridgeStep({ inputs }: Build): Simulation["of"] {
  const varies = (name: string): boolean => typeof inputs[name]?.quantity === "object";
  if (varies("shares")) return "perShare";
  return varies("debt") || varies("cash") ? "equityValue" : "enterpriseValue";
}

/**
 * Evaluates `figure` for blocks of trials. As it runs, `tally` records whether the value became unbounded, and in how many
 * trials the debt cover fell below 1.
 */
function trialEvaluator(
  { model, named }: Build,
  figure: Figure,
  uncertain: readonly UncertainInput[],
  trials: number,
): { outcome: Outcome; tally: { isUnbounded: boolean; uncovered: number } } {
  const { minimumCover } = model.outcomes;
  const main = bulkEvaluator(model, figure, uncertain, trials);
  const cover = minimumCover ? bulkEvaluator(model, minimumCover, uncertain, trials) : undefined;
  const [values, covers] = [main.lanes, cover?.lanes ?? 0].map((size) => new Float64Array(size));
  const tally = { isUnbounded: false, uncovered: 0 };
  const of: Outcome["of"] = (draws, count) => {
    main.run(draws, count, values);
    const withoutValue = countNaN(values, count);
    let outside = 0;
    uncertain.forEach(({ id, measure: { bounds } }, at) => {
      const marked = bounds ? markOutside(values, draws[at], count, bounds.allows) : 0;
      // The value per share is unbounded as the number of shares nears zero.
      if (marked > 0 && id === "shares") tally.isUnbounded = true;
      outside += marked;
    });
    // A trial with no value, though all its inputs are in bounds, has hit a pole such as growth reaching the rate.
    if (withoutValue > 0 && (model.perpetuity || named.length === 0) && countNaN(values, count) > outside)
      tally.isUnbounded = true;
    if (cover) {
      cover.run(draws, count, covers);
      tally.uncovered += countBelowOne(covers, values, count);
    }
    return values;
  };
  return { outcome: { lanes: Math.min(main.lanes, cover?.lanes ?? main.lanes), of }, tally };
}

/** Marks each trial whose draw is out of bounds as impossible, and returns how many there are. */
function markOutside(
  values: Float64Array,
  drawn: Float64Array,
  count: number,
  allows: (value: number) => boolean,
): number {
  let marked = 0;
  for (let lane = 0; lane < count; lane++) {
    if (allows(drawn[lane])) continue;
    values[lane] = Number.NaN;
    marked++;
  }
  return marked;
}

/** Counts the possible trials whose debt cover is below 1. */
function countBelowOne(covers: Float64Array, values: Float64Array, count: number): number {
  let found = 0;
  for (let lane = 0; lane < count; lane++) if (covers[lane] < 1 && Math.abs(values[lane]) < LARGEST_VALUE) found++;
  return found;
}

function countNaN(values: Float64Array, count: number): number {
  let found = 0;
  for (let lane = 0; lane < count; lane++) if (Number.isNaN(values[lane])) found++;
  return found;
}

/** The mean, or the median if the mean does not settle. */
export function typicalOutcome({ mean, median, meanSettles }: Simulation): number {
  return meanSettles ? mean : median;
}

/** Whether the mean differs from `value` by more than sampling error could explain. */
export function meanDiffersFrom({ mean, standardError, meanSettles }: Simulation, value: number): boolean {
  return meanSettles && Math.abs(mean - value) > 3 * standardError + HALF_CENT;
}

/** Notes on an unsettled mean and on impossible trials. `cause` completes the sentence "12 of 10,000 trials…". */
export function simulationNotes(
  simulation: Simulation | undefined,
  cause = "drew an impossible value, such as a tax rate below zero or growth at or above the rate",
): Note[] {
  if (!simulation) return [];
  const { impossibleTrials: count, trials } = simulation;
  const text = `${decimal(count)} of ${decimal(trials)} trials (${chance(count / trials)}) ${cause}, and are left out of the simulation's figures.`;
  const unsettled = {
    code: "mean-unsettled",
    text: "The simulated mean does not settle, so go by the median: the ranges come close to where the value has no limit, as when growth meets the rate or a divisor nears zero, and a few huge trials decide any average.",
  };
  return [...(simulation.meanSettles ? [] : [unsettled]), ...(count > 0 ? [{ code: "impossible-trials", text }] : [])];
}
