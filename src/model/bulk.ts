/** A model's outcome in many trials, a block at a time, by the faster of two ways that give the same figures. */
import { type Compiled, compile } from "./compile.js";
import { Evaluator } from "./evaluate.js";
import type { Expression, Input } from "./expression.js";
import type { Model } from "./model.js";
import { record } from "./record.js";

/** Few enough that a block's rows stay in the processor's cache. */
const BLOCK = 512;
/** With fewer trials, or fewer periods in all trials together, compiling costs more than it saves. */
const WORTH_COMPILING = { trials: 5000, periods: 500_000 };

export interface Bulk {
  /** The most trials that it takes at once. */
  lanes: number;
  run: Compiled;
}

export function inBulk(model: Model, outcome: Expression, varying: readonly Input[], trials: number): Bulk {
  const isWorthIt = trials >= WORTH_COMPILING.trials && trials * model.timeline.last >= WORTH_COMPILING.periods;
  const recording = isWorthIt && record(model, outcome, varying);
  const compiled = recording && compile(recording, BLOCK);
  if (compiled) return { lanes: BLOCK, run: compiled };
  const evaluator = new Evaluator(model, Math.min(BLOCK, trials));
  return {
    lanes: evaluator.lanes,
    run: (draws, count, into) => {
      for (const [at, { index }] of varying.entries()) evaluator.settings[index] = draws[at];
      evaluator.run(count);
      const worth = evaluator.read(outcome);
      if (typeof worth === "number") into.fill(worth);
      else into.set(worth);
    },
  };
}
