/** Where a sheet's table lies: which way it runs, which steps are periods, and which tracks hold amounts. */
import { isAmount, isBrokenAmount } from "./amount-cell.js";
import { type Axis, axesOf, namesTime } from "./axis.js";
import type { Series } from "./choose.js";
import { type Cell, Grid, type Sheet } from "./grid.js";
import { isSummary, namesCashFlow } from "./names.js";

export interface Layout {
  grid: Grid;
  /** Every track that labels periods, best first. */
  axes: readonly Axis[];
  /** Undefined for a list with no period labels. */
  axis: Axis | undefined;
  /** The places of the periods, ascending. */
  steps: number[];
  /** The last step that belongs to the header; −1 for none. */
  headerStep: number;
  series: Series[];
}

const LONG_SIDE = 2000;

/** Undefined where the sheet holds no two amounts in a line. */
export function layoutOf(sheet: Sheet): Layout | undefined {
  // A very tall sheet runs down and a very wide one across, so the other way is not worth its time.
  const tall = sheet.rows.length > LONG_SIDE;
  const wide = !tall && sheet.rows.some((row) => row.filter(Boolean).length > LONG_SIDE);
  const grids = (tall ? [false] : wide ? [true] : [false, true]).map((across) => new Grid(sheet, across));
  const labelled = grids.flatMap((grid) => labelledLayout(grid) ?? []);
  const strength = ({ axis }: Layout): number => (axis ? axis.labels.size * (axis.inferred ? 1 : 3) : 0);
  if (labelled.length > 0) return labelled.sort((first, second) => strength(second) - strength(first))[0];

  const lists = grids.flatMap((grid) => listLayout(grid) ?? []);
  const named = ({ series }: Layout): number => Number(series.some(({ name }) => namesCashFlow(name)));
  return lists.sort((first, second) => named(second) - named(first) || second.steps.length - first.steps.length)[0];
}

function labelledLayout(grid: Grid): Layout | undefined {
  const axes = axesOf(grid);
  const layout = axes.length > 0 ? underAxis(grid, axes, axes[0]) : undefined;
  return layout?.series.length ? layout : undefined;
}

function underAxis(grid: Grid, axes: readonly Axis[], axis: Axis): Layout {
  // A second axis, such as a row counter or the year beside the month, holds no amounts.
  const companions = axes
    .filter((other) => other !== axis && (!other.inferred || other.track < axis.track))
    .map(({ track }) => track);
  return withSeries({ grid, axes, axis: { ...axis, companions }, steps: [...axis.labels.keys()] }, [
    axis.track,
    ...companions,
  ]);
}

/** Where a sheet holds several blocks, each with its own periods, the layout under those that head this track. */
export function layoutAround(layout: Layout, track: number): Layout {
  const { grid, axes, axis, series } = layout;
  const blockStart = (at: number): number =>
    Math.max(-1, ...series.map((each) => each.track).filter((other) => other < at));
  const heads = axes.filter((each) => !each.inferred && each.track < track);
  const start = blockStart(Math.max(-1, ...heads.map((each) => each.track)));
  const own = heads.find((each) => each.track > start);
  return !own || !axis || own.track === axis.track || (start < 0 && axis.track > track)
    ? layout
    : underAxis(grid, axes, own);
}

function listLayout(grid: Grid): Layout | undefined {
  const filled = new Set<number>();
  grid.tracks.forEach((cells) => {
    const found = [...cells].filter(([, cell]) => isAmount(cell) || isBrokenAmount(cell));
    const readable = found.filter(([, cell]) => isAmount(cell)).length;
    if (readable > 1 || (readable === 1 && found.length === 2)) for (const [step] of found) filled.add(step);
  });
  const headers = grid.tracks.flatMap(
    (cells) => [...cells].find(([step, cell]) => namesCashFlow(cell.text) && !filled.has(step))?.[0] ?? [],
  );
  const sorted = [...filled].sort((first, second) => first - second);
  const below = sorted.filter((step) => headers.every((header) => step > header));
  const steps = (below.length > 1 ? below : sorted).filter(
    (step) => !grid.cellsAt(step).some((cell) => isSummary(cell.text)),
  );
  const layout = steps.length > 1 ? withSeries({ grid, axes: [], axis: undefined, steps }, []) : undefined;
  return layout?.series.length ? layout : undefined;
}

function withSeries(layout: Omit<Layout, "headerStep" | "series">, notAmounts: readonly number[]): Layout {
  const { grid, steps } = layout;
  const tracksOf = (counts: (cell: Cell | undefined) => boolean): number[] =>
    grid.tracks.flatMap((cells, track) => {
      const headings = [...cells].flatMap(([step, { text }]) => (step < steps[0] ? [text] : []));
      if (notAmounts.includes(track) || namesTime(headings.at(-1) ?? "")) return [];
      const sample = steps.flatMap((step) => cells.get(step) ?? []).slice(0, 500);
      const amounts = sample.filter(counts).length;
      const words = sample.filter((cell) => !counts(cell) && !isBrokenAmount(cell)).length;
      const named = headings.some(namesCashFlow);
      const holdsAmounts = named ? amounts > 0 || sample.some(isBrokenAmount) : amounts > 0 && amounts >= words;
      return holdsAmounts ? [track] : [];
    });
  // Where no amounts can be read, those that look like amounts are taken, so that the refusal can name a cell.
  const readable = tracksOf((cell) => isAmount(cell) || cell?.broken !== undefined);
  const tracks = readable.length > 0 ? readable : tracksOf(isBrokenAmount);

  const isHeading = (track: number, step: number): boolean => {
    const cell = grid.at(track, step);
    return cell !== undefined && !isAmount(cell) && !isBrokenAmount(cell);
  };
  let headerStep = steps[0] - 1;
  while (headerStep >= 0 && !tracks.some((track) => isHeading(track, headerStep))) headerStep--;
  // A header may be two deep: "Net cash flow" over, or beside, its unit.
  const deep =
    headerStep > 0 && tracks.filter((track) => isHeading(track, headerStep - 1)).length > (grid.across ? 0 : 1);
  const nameOf = (track: number): string =>
    [...(deep ? [headerStep - 1] : []), headerStep]
      .flatMap((step) => (isHeading(track, step) ? (grid.at(track, step)?.text ?? []) : []))
      .join(" ")
      .replace(/[\s_]+/g, " ");
  return { ...layout, headerStep, series: tracks.map((track) => ({ track, name: nameOf(track) })) };
}
