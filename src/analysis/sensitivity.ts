/** How far the value moves when one input does, and where it stops paying. */
import { crossingBetween, type Probe } from "../finance/search/crossing.js";
import type { Case, Cases } from "../model/cases.js";
import { WhatIf } from "../model/what-if.js";
import { type Discounted, RATE_MOVES } from "./discount.js";
import { type Lever, projectLevers, scaleInputs } from "./levers.js";

/** One bar of the tornado. */
export interface Swing extends Omit<Lever, "changes" | "size"> {
  valueAtLow: number | null;
  valueAtHigh: number | null;
  /**
   * The values when the input rises by each share of its size, where a cost that rises gets larger. Undefined if the
   * input is zero.
   */
  valuesAt: ((shares: readonly number[]) => (number | null)[]) | undefined;
  /** The nearest input at which the value meets the target. */
  breakEven: number | null;
}

export interface Sensitivity {
  /** Widest first. */
  swings: Swing[];
  /** How many inputs had too little effect to be among the swings. */
  omitted: number;
  /**
   * A table of values. Rows move the rate by `points`. Columns change the flows after today, or the most influential
   * named input if `of` gives one.
   */
  twoWay: { points: number[]; changes: number[]; values: (number | null)[][]; of?: string };
}

export const FLOW_CHANGES = [-0.2, -0.1, 0, 0.1, 0.2];
const MOST_SWINGS = 8;

/** `width` is how far the lever's low end moves the value, plus how far its high end does. */
type Ranked<Move> = Lever<Move> & Pick<Swing, "valueAtLow" | "valueAtHigh"> & { width: number };

/** Evaluates each lever at both ends, and sorts the levers by their effect on the value, widest first. */
export function rankLevers<Move>(whatIf: Cases<Move>, levers: readonly Lever<Move>[], base: number): Ranked<Move>[] {
  const ends = whatIf.of(
    levers.flatMap(({ changes, low, high }): Case<Move>[] => [[[changes, low]], [[changes, high]]]),
  );
  return levers
    .map((lever, index) => {
      const [valueAtLow, valueAtHigh] = ends.slice(2 * index, 2 * index + 2);
      const width = Math.abs((valueAtLow ?? base) - base) + Math.abs((valueAtHigh ?? base) - base);
      return { ...lever, valueAtLow, valueAtHigh, width };
    })
    .sort((first, second) => second.width - first.width);
}

/**
 * The tornado's bars, for the widest few levers. `target` is the value that counts as breaking even; without it, no
 * break-even is sought.
 */
export function tornadoSwings<Move>(
  whatIf: Cases<Move>,
  ranked: readonly Ranked<Move>[],
  base: number,
  target: number | undefined,
): Swing[] {
  return ranked.slice(0, MOST_SWINGS).map((lever): Swing => {
    const { changes, size, width, ...swing } = lever;
    const valuesAt: Swing["valuesAt"] = (shares) =>
      whatIf.at(
        changes,
        shares.map((share) => swing.base + size * share),
      );
    return {
      ...swing,
      valuesAt: size === 0 ? undefined : valuesAt,
      breakEven:
        target === undefined || width <= 1e-14 * Math.abs(base) ? null : findBreakEven(whatIf, lever, base, target),
    };
  });
}

export function analyseSensitivity(
  { build: { model }, plan, value: base }: Discounted,
  target: number | undefined,
): Sensitivity {
  const whatIf = new WhatIf(model);
  const ranked = rankLevers(
    whatIf,
    projectLevers(
      model,
      plan.rates.map(({ annual }) => annual),
    ),
    base,
  );
  const swings = tornadoSwings(whatIf, ranked, base, target);

  const flows = model.inputs.filter(({ role }) => role === "flow" || role === "run");
  const chief = ranked.find(({ name, size }) => name !== undefined && size !== 0);
  const positions = FLOW_CHANGES.map((change) => (chief ? chief.base + chief.size * change : 1 + change));
  const values = whatIf.byRate(RATE_MOVES, chief?.changes ?? scaleInputs(flows), positions);
  return {
    swings,
    omitted: ranked.length - swings.length,
    twoWay: { points: RATE_MOVES, changes: FLOW_CHANGES, values, of: chief?.name },
  };
}

/** Finds the nearest input at which the value meets the target, by probing both sides with growing strides. */
function findBreakEven<Move>(
  whatIf: Cases<Move>,
  { base, low, high, changes }: Lever<Move>,
  value: number,
  target: number,
): number | null {
  const side = Math.sign(value - target);
  if (side === 0) return base;
  const gapsAt = (inputs: number[]): (number | null)[] =>
    whatIf.at(changes, inputs).map((changed) => (changed === null ? null : changed - target));
  const inputs: number[] = [];
  for (let stride = (high - low) / 8; stride < (high - low) * 1e4; stride *= 1.5)
    inputs.push(base - stride, base + stride);
  // Even indexes are below the base, and odd ones above it.
  const probes: Probe[] = gapsAt(inputs).map((gap, index) => ({ input: inputs[index], gap }));
  const start = { input: base, gap: value - target };
  const crossed = [false, false];
  for (let stride = 0; stride < probes.length; stride += 2) {
    const crossings = [0, 1].flatMap((direction) => {
      const far = probes[stride + direction];
      if (crossed[direction] || Math.sign(far.gap ?? 0) === side) return [];
      crossed[direction] = true;
      return crossingBetween((input) => gapsAt([input])[0], probes[stride + direction - 2] ?? start, far) ?? [];
    });
    if (crossings.length > 0)
      return crossings.sort((first, second) => Math.abs(first - base) - Math.abs(second - base))[0];
  }
  return null;
}
