/** Runs the simulation that a request's ranges ask for, on the workbook's own formulas. */
import { type Simulation, simulationNotes } from "../analysis/uncertainty.js";
import { simulate } from "../finance/simulation/simulate.js";
import type { Outcome } from "../finance/simulation/trials.js";
import { DEFAULT_SEED, DEFAULT_TRIALS, LIMITS } from "../request/limits.js";
import { Refusal } from "../request/refusal.js";
import type { Note } from "../request/request.js";
import { decimal } from "../text/numbers.js";
import { FEWEST_TRIALS, type Setting, type WorkbookRequest } from "./request.js";
import type { BookWhatIf } from "./what-if.js";

/** The trials in one block. */
const LANES = 512;

/** Undefined if no setting has a range. A rate's outcomes are in percent, since they are counted in hundredths. */
export function simulateBook(
  whatIf: BookWhatIf,
  settings: readonly Setting[],
  { output, trials: wanted = DEFAULT_TRIALS, seed = DEFAULT_SEED }: WorkbookRequest,
): { simulation: Simulation; notes: Note[] } | undefined {
  const uncertain = settings.flatMap((setting) =>
    typeof setting.value === "object" ? { setting, range: setting.value } : [],
  );
  if (uncertain.length === 0) return undefined;
  const trials = Math.min(wanted, affordableTrials(whatIf.steps));
  const values = new Float64Array(LANES);
  const of: Outcome["of"] = (draws, count) => {
    for (let lane = 0; lane < count; lane++) {
      const value = whatIf.outcome(uncertain.map(({ setting }, at) => [setting, draws[at][lane]]));
      values[lane] = (value ?? Number.NaN) * (output.isRate ? 100 : 1);
    }
    return values;
  };
  const outcomes = simulate(
    uncertain.map(({ range }) => range),
    { lanes: LANES, of },
    trials,
    seed,
  );
  if (!outcomes)
    throw new Refusal("no-possible-trial", "Your workbook gave an error in every trial. Narrow the ranges.");

  const { spread, lopsided, ...figures } = outcomes;
  const inputs = uncertain.map(({ setting: { input, how }, range }, at): Simulation["inputs"][number] => ({
    role: "driver",
    label: "input",
    name: { set: input.label, scale: `the factor on ${input.label}`, move: `the change in ${input.label}` }[how],
    unit: how === "scale" ? "number" : input.unit,
    range,
    spreadShare: spread.shares[at],
  }));
  const { groups, explained } = spread;
  const simulation = { ...figures, of: output.kind, seed, meanSettles: !lopsided, inputs, groups, explained };
  const fewer = {
    code: "fewer-trials",
    text: `This workbook is large, so I ran ${decimal(trials)} trials and not ${decimal(wanted)}.`,
  };
  return {
    simulation,
    notes: [...(trials < wanted ? [fewer] : []), ...simulationNotes(simulation, "made your workbook give an error")],
  };
}

/**
 * The most trials that fit the limit, rounded down to one significant digit. It counts steps and not time, so that the
 * same words always give the same figures.
 */
function affordableTrials(steps: number): number {
  const most = LIMITS.workbook.searchSteps / steps;
  if (most < FEWEST_TRIALS)
    throw new Refusal("too-much-work", "This workbook is too large to simulate. Try each end of the range in turn.");
  const round = 10 ** Math.floor(Math.log10(most));
  return Math.floor(most / round) * round;
}
