/**
 * Finds where flows are discounted, from the numbers alone: each flow's weight is a steady fraction of the one before.
 */

import { type Address, type Axis, addressKey } from "../../formulas/address.js";
import { addToList } from "../multimap.js";
import { isCloseTo, type Link, type Trace } from "./trace.js";

export interface Discounting {
  /** One for each period. The source is a flow, and the reader is its present value or a total such as NPV(). */
  periods: Link[];
  /** The last period's discount factor. */
  last: number;
  /** Each discount factor divided by the one before, which is 1 / (1 + rate). */
  ratio: number;
  /** The coordinate that grows with time. */
  along: Axis;
  /** How far the output moves when a present value moves by 1. Undefined if that differs from period to period. */
  scale: number | undefined;
}

/** The discounting with the most periods comes first. */
export function findDiscountings({ links, reach }: Trace): Discounting[] {
  const shrinking = links.filter(({ slope }) => Math.abs(slope) < 1.2);
  const found = (["column", "row"] as const).flatMap((along) =>
    linesAlong(shrinking, along).flatMap((line): Discounting[] => {
      const periods = longestFall(line);
      const factors = periods.map(({ slope }) => Math.abs(slope));
      const ratio = steadyRatio(factors);
      if (ratio === undefined) return [];
      const reaches = periods.map(({ reader }) => reach(reader));
      // The last present value may also be the base of a terminal value.
      const isFlat = reaches.slice(0, -1).every((each) => isCloseTo(each, reaches[0], 1e-4));
      const scale = isFlat && reaches[0] !== 0 ? reaches[0] : undefined;
      return [{ periods, last: factors[factors.length - 1], ratio, along, scale }];
    }),
  );
  return found.sort((first, second) => second.periods.length - first.periods.length);
}

/** Groups the links that join the same two rows, or the same two columns, and sorts each group by time. */
function linesAlong(links: readonly Link[], along: Axis): Link[][] {
  const lineKey = (address: Address): number => addressKey({ ...address, [along]: 0 });
  const lines = new Map<string, Link[]>();
  for (const link of links) {
    const { source, reader, slope } = link;
    const between = `${lineKey(source)} ${lineKey(reader)} ${slope > 0}`;
    // One formula reads every flow, or each flow has its own, or they all read one level flow.
    for (const shape of [`total ${reader[along]}`, `each ${reader[along] - source[along]}`, `level ${source[along]}`])
      addToList(lines, `${between} ${shape}`, link);
  }
  const inOrder = (first: Link, second: Link): number =>
    first.source[along] - second.source[along] || first.reader[along] - second.reader[along];
  return [...lines.values()].filter((line) => line.length > 2).map((line) => line.sort(inOrder));
}

/** The longest stretch of the line in which each slope is smaller than the one before. */
function longestFall(line: readonly Link[]): Link[] {
  let [longest, run]: Link[][] = [[], []];
  for (const link of line) {
    const share = link.slope / (run.at(-1)?.slope ?? Number.NaN);
    // An equal slope ends the stretch, since a terminal value may follow the last flow at the same date.
    if (share < 0.9995) run.push(link);
    else run = [link];
    if (run.length > longest.length) longest = run;
  }
  return longest;
}

/**
 * The median ratio between the factors, if they could be discount factors. The test is loose, because the first period
 * may be a stub and typed factors are rounded.
 */
function steadyRatio(factors: readonly number[]): number | undefined {
  if (factors.length < 3) return undefined;
  const steps = factors.slice(1).map((factor, at) => Math.log(factor / factors[at]));
  const usual = steps.toSorted((first, second) => first - second)[Math.floor((steps.length - 1) / 2)];
  const start = Math.log(factors[0]) / usual;
  const startsOnTime = start > -1 && (start < 2 || Math.abs(start - Math.round(start)) < 0.01);
  const isSteady = steps.slice(steps.length > 2 ? 1 : 0).every((step) => isCloseTo(step, usual, 0.3));
  return usual > Math.log(0.55) && startsOnTime && isSteady ? Math.exp(usual) : undefined;
}

/** Whether two ratios come from one rate, allowing for leap years. */
export function isSameRate(first: number, second: number): boolean {
  return isCloseTo(Math.log(first), Math.log(second), 0.01);
}
