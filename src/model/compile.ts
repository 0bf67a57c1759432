/**
 * Compiles a recording to JavaScript functions, which keep a trial's values in the processor's registers. The source
 * holds only operators and indexes, never a name or number from the user. Stages that differ only in their numbers
 * therefore share a function.
 */
import type { Computed } from "./expression.js";
import { AS_SOURCE } from "./operators.js";
import type { Operand, Recording, Step } from "./record.js";

/** Computes the outcomes of the first `count` trials from each varying input's draws, and writes them to `into`. */
export type Compiled = (draws: readonly Float64Array[], count: number, into: Float64Array) => void;

/** The arguments that specialize a shared function for one stage. */
interface Bound {
  /** The arrays that the stage reads and writes, as indexes into the list that all stages share. */
  places: number[];
  constants: number[];
  functions: Computed["compute"][];
}

type StageFunction = (bound: Bound, shared: readonly Float64Array[], count: number) => void;

/**
 * The limit on steps in all distinct functions together. V8 would spend longer optimising more than they would save.
 */
const MOST_STEPS = 1500;
/** The limit on values passed between stages. Each needs an array as long as a block. */
const MOST_HELD = 1000;

/** Returns undefined if the model is too irregular or looks too far back, or if Node forbids code generation. */
export function compile({ draws, stages }: Recording, lanes: number): Compiled | undefined {
  // `holders[place]` is the step whose value is stored in that shared array for a later stage. The draws come first.
  const holders = [...draws];
  const functions = new Map<string, StageFunction>();
  const calls: { run: StageFunction; bound: Bound }[] = [];
  let length = 0;
  for (const [stage, steps] of stages.entries()) {
    const { source, bound } = stageSource(steps, stage, holders);
    if (!functions.has(source)) length += steps.length;
    if (length > MOST_STEPS || holders.length > MOST_HELD) return undefined;
    const run = functions.get(source) ?? tryToCompile(source);
    if (!run) return undefined;
    functions.set(source, run);
    calls.push({ run, bound });
  }
  const outcome = holders.findIndex(({ neededUntil }) => neededUntil >= stages.length);
  const shared: Float64Array[] = holders.map(() => new Float64Array(lanes));
  return (drawn, count, into) => {
    shared.splice(0, drawn.length, ...drawn);
    shared[outcome] = into;
    for (const { run, bound } of calls) run(bound, shared, count);
  };
}

/** Writes one stage's source. It also adds to `holders` each step that a later stage needs. */
function stageSource(steps: readonly Step[], stage: number, holders: Step[]): { source: string; bound: Bound } {
  const bound: Bound = { places: [], constants: [], functions: [] };
  const names = new Map<Operand, string>();
  const before: string[] = [];
  const loop: string[] = [];

  const laneSource = (place: number): string => {
    const at = bound.places.push(place) - 1;
    before.push(`const lanes${at} = shared[places[${at}]];`);
    return `lanes${at}[lane]`;
  };
  const declare = (operand: Operand, among: string[], source: string): string => {
    const name = `value${names.size}`;
    names.set(operand, name);
    among.push(`const ${name} = ${source};`);
    return name;
  };
  const variableFor = (operand: Operand): string =>
    names.get(operand) ??
    (typeof operand === "number"
      ? declare(operand, before, `+constants[${bound.constants.push(operand) - 1}]`)
      : declare(operand, loop, laneSource(holders.indexOf(operand))));

  for (const step of steps) {
    const { action } = step;
    const operands = step.operands.map(variableFor);
    if (typeof action === "function")
      declare(step, loop, `functions[${bound.functions.push(action) - 1}]([${operands}])`);
    else if (action !== "draw") declare(step, loop, AS_SOURCE[action](operands[0], operands[1]));
  }
  // The stage has read all its operands by now, so an array that no later stage reads can be reused.
  for (const step of steps.filter(({ neededUntil }) => neededUntil > stage)) {
    const free = holders.findIndex(({ action, neededUntil }) => action !== "draw" && neededUntil <= stage);
    const place = free < 0 ? holders.length : free;
    holders[place] = step;
    loop.push(`${laneSource(place)} = ${variableFor(step)};`);
  }
  return { source: [...before, "for (let lane = 0; lane < count; lane++) {", ...loop, "}"].join("\n"), bound };
}

function tryToCompile(source: string): StageFunction | undefined {
  try {
    return new Function("{ places, constants, functions }, shared, count", source) as StageFunction;
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}
