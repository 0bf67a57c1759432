/** Splits a sheet into blocks. A block is one axis of periods, with the rows or columns of amounts nearest to it. */
import type { Period } from "../../../request/request.js";
import { isAmount, looksLikeAmount } from "../cells/amount.js";
import { type Cell, type Grid, type Sheet, sheetGrid } from "../cells/grid.js";
import { yearInCell } from "../cells/labels.js";
import { type Axis, axisExtent, findAxes } from "./axis.js";
import { isSummary, namesCashFlow } from "./headings.js";
import { findSeries, type Series } from "./series.js";

export interface Block {
  grid: Grid;
  /** Undefined for a list with no period labels. */
  axis: Axis | undefined;
  /** Lower-ranked axes that label the same steps. */
  otherAxes: readonly Axis[];
  /** The step of each period, ascending. */
  steps: number[];
  /** The last step that belongs to the header; −1 for none. */
  headerStep: number;
  series: Series[];
  /** The period's length, if something beside the labels gives it, such as evenly spaced dates. */
  period?: Period;
  /** Whether amounts before or after the steps were left out on purpose, as by `range=`. */
  cut?: { before: boolean; after: boolean };
}

const LONG_SIDE = 2000;
/** Two axes this many tracks apart still belong to one block, as dates do with the years above them. */
const NEAR = 4;
/** A block ends after this many empty tracks. */
const FURTHEST_GAP = 60;

export function findBlocks(sheet: Sheet): Block[] {
  // Periods run down a very tall sheet and across a very wide one, so the other direction is not searched.
  const tall = sheet.rows.length > LONG_SIDE;
  const wide = !tall && sheet.rows.some((row) => row.filter(Boolean).length > LONG_SIDE);
  const grids = (tall || wide ? [wide] : [false, true]).map((across) => sheetGrid(sheet, across));
  const strength = ({ axis }: Block): number =>
    axis ? axis.labels.size * (axis.inferred ? 1 : 3) * Math.sign(axis.rank) : 0;
  const blocks: Block[] = [];
  for (const block of grids.flatMap(labelledBlocks).sort((first, second) => strength(second) - strength(first)))
    if (!blocks.some((kept) => crosses(block, kept))) blocks.push(block);
  if (blocks.length > 0) return blocks;

  const isNamed = ({ series }: Block): number => Number(series.some(({ name }) => namesCashFlow(name)));
  return grids
    .flatMap((grid) => listBlock(grid) ?? [])
    .sort((first, second) => isNamed(second) - isNamed(first) || second.steps.length - first.steps.length)
    .slice(0, 1);
}

/** Whether a block's supposed periods are really cells of another block, which runs the other way. */
function crosses({ grid, axis, steps }: Block, other: Block): boolean {
  if (!axis || grid === other.grid || !other.axis?.labels.has(axis.track)) return false;
  const tracks = new Set([other.axis.track, ...other.series.map(({ track }) => track)]);
  return steps.slice(0, 2).some((step) => tracks.has(step));
}

function labelledBlocks(grid: Grid): Block[] {
  const axes = findAxes(grid).sort((first, second) => first.track - second.track);
  const extents = new Map(axes.map((axis) => [axis, axisExtent(axis)]));
  const overlap = (first: Axis, second: Axis): boolean => {
    const [[start, end], [otherStart, otherEnd]] = [first, second].map((axis) => extents.get(axis) ?? [0, 0]);
    return Math.min(end, otherEnd) > Math.max(start, otherStart);
  };
  const groups: Axis[][] = [];
  for (const axis of axes) {
    const group = groups.findLast((members) => members.some((member) => overlap(member, axis)));
    if (group && !startsNewBlock(grid, axis, group)) group.push(axis);
    else groups.push([axis]);
  }
  return groups.flatMap((group, index) => {
    // The main axis is the highest-ranked of those that are over half as long as the longest.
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
    const found = findSeries(grid, tracks, steps);
    return found.series.length > 0 ? { grid, axis: { ...axis, companions }, otherAxes, steps, ...found } : [];
  });
}

/** Whether an axis starts a new block, as opposed to joining the `group` of axes before it. */
function startsNewBlock(grid: Grid, axis: Axis, group: readonly Axis[]): boolean {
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

/** The fallback for a sheet with no axis: its amounts as a plain list. */
function listBlock(grid: Grid): Block | undefined {
  const filled = new Set(grid.tracks.flatMap(amountSteps));
  const headers = grid.tracks.flatMap(
    (cells) => [...cells].find(([step, cell]) => namesCashFlow(cell.text) && !filled.has(step))?.[0] ?? [],
  );
  const sorted = [...filled].sort((first, second) => first - second);
  const below = sorted.filter((step) => headers.every((header) => step > header));
  const steps = (below.length > 1 ? below : sorted).filter(
    (step) => !grid.cellsAt(step).some((cell) => isSummary(cell.text)),
  );
  if (steps.length < 2) return undefined;
  const tracks = grid.tracks.flatMap((_, track) => track);
  const found = findSeries(grid, tracks, steps);
  return found.series.length > 0 ? { grid, axis: undefined, otherAxes: [], steps, ...found } : undefined;
}

/** The steps at which a track has an amount, or none if the track is not a list of amounts. */
function amountSteps(cells: ReadonlyMap<number, Cell>): number[] {
  const found = [...cells].filter(([, cell]) => looksLikeAmount(cell));
  const readable = found.filter(([, cell]) => isAmount(cell)).length;
  // An empty template has its years and nothing else.
  const areYears = found.every(([, cell], at) => yearInCell(cell) === (yearInCell(found[0][1]) ?? Number.NaN) + at);
  const isList = readable > 1 || (readable === 1 && found.length === 2);
  return isList && !areYears ? found.map(([step]) => step) : [];
}

/** Adds the series of every other block on the sheet that has the same periods at the same steps. */
export function withAligned(block: Block, blocks: readonly Block[]): Block {
  const labelsKey = ({ axis }: Block): string => JSON.stringify([...(axis?.labels ?? [])]);
  const aligned = blocks.filter(
    (other) =>
      other === block ||
      (other.grid === block.grid &&
        other.axis &&
        other.steps.length === block.steps.length &&
        labelsKey(other) === labelsKey(block)),
  );
  const series = new Map(aligned.flatMap((each) => each.series).map((each) => [each.track, each]));
  return aligned.length > 1
    ? { ...block, series: [...series.values()].sort((one, other) => one.track - other.track) }
    : block;
}
