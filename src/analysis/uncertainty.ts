/** Runs the simulation that a project's ranges ask for. */

import type { Correlated } from "../finance/simulation/copula.js";
import type { Range } from "../finance/simulation/random.js";
import { type Outcomes, simulate } from "../finance/simulation/simulate.js";
import type { Outcome } from "../finance/simulation/trials.js";
import { bulkEvaluator } from "../model/bulk.js";
import { LARGEST_VALUE } from "../model/cases.js";
import type { Input } from "../model/expression.js";
import { projectsOf } from "../request/cases.js";
import { rangeCount, stepsOf } from "../request/extent.js";
import { DEFAULT_SEED, DEFAULT_TRIALS, LIMITS } from "../request/limits.js";
import { Refusal } from "../request/refusal.js";
import { isDated, type Note, type ProjectRequest } from "../request/request.js";
import { chance, decimal } from "../text/numbers.js";
import type { Discounted } from "./discount.js";

export interface Simulation extends Omit<Outcomes, "spread" | "lopsided"> {
  /** A valuation simulates the furthest step of its bridge that holds a range. The last three are a workbook's. */
  of: "npv" | "enterpriseValue" | "equityValue" | "perShare" | "value" | "irr" | "result";
  seed: number;
  /** False where the ranges reach a point at which the value has no limit, so that a few trials decide the mean. */
  meanSettles: boolean;
  inputs: (Pick<Input, "role" | "label" | "typedName" | "name"> & {
    unit: Input["measure"]["unit"];
    range: Range;
    spreadShare: number;
  })[];
  /** Indexes of inputs that are correlated, and so drive the spread together. */
  groups: number[][];
  /** The part of the variance that the shares account for. */
  explained: number;
  /** With a loan: the chance that its debt cover falls below 1 in some period. */
  coverBelowOne?: number;
}

/** Roughly the number of flows that the line's simulations discount. A draw or a dated flow costs about ten. */
export function simulationSteps(request: ProjectRequest): number {
  const { trials = DEFAULT_TRIALS } = request;
  return projectsOf(request).reduce((steps, project) => {
    const ranges = rangeCount(project);
    const perTrial = stepsOf(project) * (isDated(project) ? 10 : 1) + 10 * (ranges + project.rates.length);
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

/** Undefined where the project holds no range. */
export function simulateProject(
  { build: { model, inputs, named } }: Discounted,
  request: ProjectRequest,
): Simulation | undefined {
  const { trials = DEFAULT_TRIALS, seed = DEFAULT_SEED } = request;
  const uncertain = model.inputs.flatMap((input) =>
    typeof input.quantity === "number" ? [] : [{ ...input, range: input.quantity }],
  );
  if (uncertain.length === 0) return undefined;
  const varies = (name: string): boolean => typeof inputs[name]?.quantity === "object";
  const ofBusiness = varies("shares")
    ? "perShare"
    : varies("debt") || varies("cash")
      ? "equityValue"
      : "enterpriseValue";
  const of = request.command === "dcf" ? ofBusiness : "npv";
  const outcome = model.outcomes[of] ?? model.outcomes.value;

  const { minimumCover } = model.outcomes;
  const [{ lanes: most, run }, cover] = [outcome, ...(minimumCover ? [minimumCover] : [])].map((each) =>
    bulkEvaluator(model, each, uncertain, trials),
  );
  const lanes = Math.min(most, cover?.lanes ?? most);
  const [values, covers] = [most, cover?.lanes ?? 0].map((size) => new Float64Array(size));
  let [meanSettles, uncovered] = [true, 0];
  const outcomeOf: Outcome["of"] = (draws, count) => {
    run(draws, count, values);
    let outside = 0;
    const unbounded = countNaN(values, count);
    uncertain.forEach(({ measure: { bounds }, index }, at) => {
      const marked = bounds ? markOutside(values, draws[at], count, bounds.allows) : 0;
      if (marked > 0 && index === inputs.shares?.index) meanSettles = false;
      outside += marked;
    });
    // A value that is lost though every input is possible has met a point where it has no limit.
    if (unbounded > 0 && (model.perpetuity || named.length === 0) && countNaN(values, count) > outside)
      meanSettles = false;
    cover?.run(draws, count, covers);
    if (cover) uncovered += countBelowOne(covers, values, count);
    return values;
  };
  const ranges = uncertain.map((input) => input.range);
  const placeOf = ({ index }: Input): number => uncertain.findIndex((input) => input.index === index);
  const pairs = model.correlations.map(
    ({ between: [first, second], coefficient }): Correlated => ({
      between: [placeOf(first), placeOf(second)],
      coefficient,
    }),
  );
  const outcomes = simulate(ranges, { lanes, of: outcomeOf }, trials, seed, pairs);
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
    meanSettles: meanSettles && !lopsided,
    inputs: described,
    groups: spread.groups,
    explained: spread.explained,
    ...(cover && { coverBelowOne: uncovered / (trials - figures.impossibleTrials) }),
  };
}

/** Makes each trial with a draw outside its bounds impossible. Returns how many there are. */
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

/** Among the trials whose `values` are possible. */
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

/** The mean, or the median where that does not settle. */
export function typicalOf({ mean, median, meanSettles }: Simulation): number {
  return meanSettles ? mean : median;
}

/** By more than another seed could account for. */
export function meanDiffersFrom({ mean, standardError, meanSettles }: Simulation, value: number): boolean {
  return meanSettles && Math.abs(mean - value) > 3 * standardError + 0.005;
}

/** `cause` says what the trials that are left out did. */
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
