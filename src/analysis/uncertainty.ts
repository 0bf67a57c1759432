/** Runs the simulation that a project's ranges ask for. */
import type { Range } from "../finance/random.js";
import { type Outcomes, simulate } from "../finance/simulation.js";
import { OPTIONS } from "../language/vocabulary.js";
import { DEFAULT_SEED, DEFAULT_TRIALS, LIMITS } from "../request/limits.js";
import { Refusal } from "../request/refusal.js";
import { flowCount, isDated, type Project, type ProjectRequest, rangeCount } from "../request/request.js";
import { decimal } from "../text/numbers.js";
import type { Input } from "./inputs.js";
import { modelOf } from "./model.js";

export interface Simulation extends Omit<Outcomes, "spreadShares"> {
  /** A valuation simulates the furthest step of its bridge that holds a range. */
  of: "npv" | "enterpriseValue" | "equityValue" | "perShare";
  seed: number;
  /** False where the ranges reach a point at which the value has no limit, so that a few trials decide the mean. */
  meanSettles: boolean;
  inputs: (Pick<Input, "role" | "label" | "typedName"> & {
    unit: Input["measure"]["unit"];
    range: Range;
    spreadShare: number;
  })[];
}

/** Roughly the number of flows that the line's simulations discount. A draw or a dated flow costs about ten. */
export function simulationSteps({ projects, trials = DEFAULT_TRIALS }: ProjectRequest): number {
  return projects.reduce((steps, project) => {
    const ranges = rangeCount(project);
    const perTrial = flowCount(project) * (isDated(project) ? 10 : 1) + 10 * (ranges + project.rates.length);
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
export function simulateProject(project: Project, request: ProjectRequest): Simulation | undefined {
  if (rangeCount(project) === 0) return undefined;
  const { command, trials = DEFAULT_TRIALS, seed = DEFAULT_SEED } = request;
  const { inputs, bridge, value } = modelOf(project, command !== "dcf");
  const uncertain = inputs.flatMap((input) =>
    typeof input.quantity === "number" ? [] : [{ ...input, range: input.quantity }],
  );
  const { debt, cash, shares } = project.options;
  const equityVaries = typeof debt === "object" || typeof cash === "object";
  const of =
    command !== "dcf"
      ? "npv"
      : typeof shares === "object"
        ? "perShare"
        : equityVaries
          ? "equityValue"
          : "enterpriseValue";

  const setters = uncertain.map((input) => input.set);
  const bounds = uncertain.map((input) => input.measure.bounds?.allows);
  const poles = new Int32Array(1);
  const outcome = (draws: Float64Array): number => {
    for (let index = 0; index < draws.length; index++) {
      if (bounds[index]?.(draws[index]) === false) {
        if (uncertain[index].measure === OPTIONS.shares) poles[0]++;
        return Number.NaN;
      }
      setters[index](draws[index]);
    }
    const worth = value();
    if (Number.isNaN(worth)) poles[0]++;
    if (of === "npv" || of === "enterpriseValue") return worth;
    return (worth - bridge.debt + bridge.cash) / (of === "perShare" ? bridge.shares : 1);
  };
  const outcomes = simulate(
    uncertain.map((input) => input.range),
    outcome,
    trials,
    seed,
  );
  if (!outcomes)
    throw new Refusal(
      "no-possible-trial",
      "Every trial drew an impossible value. Narrow the ranges, or raise `trials=`.",
    );

  const { spreadShares, ...figures } = outcomes;
  const described = uncertain.map(({ role, label, typedName, measure, range }, index) => ({
    role,
    label,
    typedName,
    unit: measure.unit,
    range,
    spreadShare: spreadShares[index],
  }));
  return { ...figures, of, seed, meanSettles: poles[0] === 0, inputs: described };
}

/** The mean, or the median where that does not settle. */
export function typicalOf({ mean, median, meanSettles }: Simulation): number {
  return meanSettles ? mean : median;
}
