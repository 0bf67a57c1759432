/**
 * Evaluates a model's outcome for many trials, a block at a time. It compiles the model or interprets it, whichever is
 * faster; the figures are identical.
 */
import { type Compiled, compile } from "./compile.js";
import { Evaluator } from "./evaluate.js";
import type { Expression, Input } from "./expression.js";
import type { Model } from "./model.js";
import { record } from "./record.js";

/** Trials per block: few enough that a block's rows stay in the processor's cache. */
const BLOCK = 512;
/** With fewer trials, or fewer periods in all trials together, compiling costs more than it saves. */
const WORTH_COMPILING = { trials: 5000, periods: 500_000 };

interface Bulk {
  /** The most trials that `run` can evaluate in one call. */
  lanes: number;
  run: Compiled;
}

export function bulkEvaluator(model: Model, outcome: Expression, varying: readonly Input[], trials: number): Bulk {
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
