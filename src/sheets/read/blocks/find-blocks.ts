/** A sheet's blocks. Each is a run of periods, with the rows or columns of amounts that have no nearer one. */
import type { Period } from "../../../request/request.js";
import { isAmount, isBrokenAmount } from "../cells/amount.js";
import { type Grid, gridOf, type Sheet } from "../cells/grid.js";
import { yearOf } from "../cells/labels.js";
import { type Axis, axesOf } from "./axis.js";
import { isSummary, namesCashFlow } from "./names.js";
import { type Series, seriesIn } from "./series.js";

export interface Block {
  grid: Grid;
  /** Undefined for a list with no period labels. */
  axis: Axis | undefined;
  /** The others that label the same steps. */
  otherAxes: readonly Axis[];
  /** The places of the periods, ascending. */
  steps: number[];
  /** The last step that belongs to the header; −1 for none. */
  headerStep: number;
  series: Series[];
  /** Where the labels do not give it, but something beside them does. */
  period?: Period;
  /** Amounts on that side of the steps are left out on purpose. */
  cut?: { before: boolean; after: boolean };
}

const LONG_SIDE = 2000;
/** Tracks between two axes of one block, such as dates and the years above them. */
const NEAR = 4;
/** Tracks without an amount, after which a block has ended. */
const FURTHEST_GAP = 60;

export function blocksOf(sheet: Sheet): Block[] {
  // A very tall sheet runs down and a very wide one across, so the other way is not worth its time.
  const tall = sheet.rows.length > LONG_SIDE;
  const wide = !tall && sheet.rows.some((row) => row.filter(Boolean).length > LONG_SIDE);
  const grids = (tall ? [false] : wide ? [true] : [false, true]).map((across) => gridOf(sheet, across));
  const strength = ({ axis }: Block): number =>
    axis ? axis.labels.size * (axis.inferred ? 1 : 3) * Math.sign(axis.rank) : 0;
  const blocks: Block[] = [];
  for (const block of grids.flatMap(labelledBlocks).sort((first, second) => strength(second) - strength(first)))
    if (!blocks.some((kept) => crosses(block, kept))) blocks.push(block);
  if (blocks.length > 0) return blocks;

  const named = ({ series }: Block): number => Number(series.some(({ name }) => namesCashFlow(name)));
  return grids
    .flatMap((grid) => listBlock(grid) ?? [])
    .sort((first, second) => named(second) - named(first) || second.steps.length - first.steps.length)
    .slice(0, 1);
}

/** Its periods are only amounts of a block that runs the other way. */
function crosses({ grid, axis, steps }: Block, other: Block): boolean {
  if (!axis || grid === other.grid || !other.axis?.labels.has(axis.track)) return false;
  const tracks = new Set([other.axis.track, ...other.series.map(({ track }) => track)]);
  return steps.slice(0, 2).some((step) => tracks.has(step));
}

export function extentOf({ labels }: Axis): [first: number, last: number] {
  const steps = [...labels.keys()];
  return [steps[0], steps[steps.length - 1]];
}

function labelledBlocks(grid: Grid): Block[] {
  const axes = axesOf(grid).sort((first, second) => first.track - second.track);
  const extents = new Map(axes.map((axis) => [axis, extentOf(axis)]));
  const overlap = (first: Axis, second: Axis): boolean => {
    const [[start, end], [otherStart, otherEnd]] = [first, second].map((axis) => extents.get(axis) ?? [0, 0]);
    return Math.min(end, otherEnd) > Math.max(start, otherStart);
  };
  const groups: Axis[][] = [];
  for (const axis of axes) {
    const group = groups.findLast((members) => members.some((member) => overlap(member, axis)));
    if (group && !headsItsOwn(grid, axis, group)) group.push(axis);
    else groups.push([axis]);
  }
  return groups.flatMap((group, index) => {
    // Of two that label as many steps, the one that says more.
    const longest = Math.max(...group.map(({ labels }) => labels.size));
    const [axis, ...otherAxes] = group.toSorted(
      (first, second) =>
        Number(second.labels.size * 2 > longest) - Number(first.labels.size * 2 > longest) ||
        second.rank - first.rank ||
        second.labels.size - first.labels.size,
    );
    const isRival = (other: Axis[]): boolean => other.some((member) => overlap(member, axis));
    const start = groups.slice(0, index).some(isRival) ? group[0].track : Math.max(group[0].track - 2 * NEAR, 0);
    const end = groups.slice(index + 1).find(isRival)?.[0].track ?? grid.tracks.length;
    // A second axis, such as a row counter or the year beside the month, holds no amounts.
    const companions = otherAxes
      .filter((other) => (!other.inferred && other.rank > 0) || other.track < axis.track)
      .map(({ track }) => track);
    const steps = [...axis.labels.keys()];
    const tracks = tracksBetween(grid, start, end).filter(
      (track) => track !== axis.track && !companions.includes(track),
    );
    const found = seriesIn(grid, tracks, steps);
    return found.series.length > 0 ? { grid, axis: { ...axis, companions }, otherAxes, steps, ...found } : [];
  });
}

function headsItsOwn(grid: Grid, axis: Axis, group: readonly Axis[]): boolean {
  const previous = group[group.length - 1];
  const covers = (other: Axis): boolean =>
    other.rank > 0 && [...axis.labels.keys()].every((step) => other.labels.has(step));
  // A count among a block's rows, such as the discount period, does not start another.
  if (
    axis.rank === 0 ||
    (axis.inferred && group.some((other) => covers(other) && other.labels.size > axis.labels.size))
  )
    return false;
  const [step] = [...axis.labels.keys()].slice(1);
  const between = tracksBetween(grid, previous.track + 1, axis.track);
  const isParted = axis.track - previous.track > NEAR || between.some((track) => isAmount(grid.at(track, step)));
  const isSetApart = grid.at(axis.track - 1, step) === undefined;
  return isParted && (isSetApart || (!axis.inferred && (!group.some(covers) || axis.rank === previous.rank)));
}

function tracksBetween(grid: Grid, start: number, end: number): number[] {
  const tracks: number[] = [];
  for (let track = start; track < end && track - (tracks.at(-1) ?? start) <= FURTHEST_GAP; track++)
    if (grid.tracks[track]) tracks.push(track);
  return tracks;
}

function listBlock(grid: Grid): Block | undefined {
  const filled = new Set<number>();
  grid.tracks.forEach((cells) => {
    const found = [...cells].filter(([, cell]) => isAmount(cell) || isBrokenAmount(cell));
    const readable = found.filter(([, cell]) => isAmount(cell)).length;
    // An empty template has its years and nothing else.
    const areYears = found.every(([, cell], at) => yearOf(cell) === (yearOf(found[0][1]) ?? Number.NaN) + at);
    if (!areYears && (readable > 1 || (readable === 1 && found.length === 2)))
      for (const [step] of found) filled.add(step);
  });
  const headers = grid.tracks.flatMap(
    (cells) => [...cells].find(([step, cell]) => namesCashFlow(cell.text) && !filled.has(step))?.[0] ?? [],
  );
  const sorted = [...filled].sort((first, second) => first - second);
  const below = sorted.filter((step) => headers.every((header) => step > header));
  const steps = (below.length > 1 ? below : sorted).filter(
    (step) => !grid.cellsAt(step).some((cell) => isSummary(cell.text)),
  );
  const found =
    steps.length > 1 &&
    seriesIn(
      grid,
      grid.tracks.flatMap((_, track) => track),
      steps,
    );
  return found && found.series.length > 0 ? { grid, axis: undefined, otherAxes: [], steps, ...found } : undefined;
}

/** The block from step `first` to step `last`, and nothing on either side where that is given. */
export function within(block: Block, first: number | undefined, last: number | undefined): Block {
  const isKept = (step: number): boolean => step >= (first ?? 0) && step <= (last ?? step);
  const { axis, cut } = block;
  return {
    ...block,
    steps: block.steps.filter(isKept),
    axis: axis && { ...axis, labels: new Map([...axis.labels].filter(([step]) => isKept(step))) },
    cut: { before: first !== undefined || cut?.before === true, after: last !== undefined || cut?.after === true },
  };
}

/** The block with the amounts of all the others on its sheet that have the same periods in the same places. */
export function withAligned(block: Block, blocks: readonly Block[]): Block {
  const labelsOf = ({ axis }: Block): string => JSON.stringify([...(axis?.labels ?? [])]);
  const aligned = blocks.filter(
    (other) =>
      other === block ||
      (other.grid === block.grid &&
        other.axis &&
        other.steps.length === block.steps.length &&
        labelsOf(other) === labelsOf(block)),
  );
  const series = new Map(aligned.flatMap((each) => each.series).map((each) => [each.track, each]));
  return aligned.length > 1
    ? { ...block, series: [...series.values()].sort((one, other) => one.track - other.track) }
    : block;
}
