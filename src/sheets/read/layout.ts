/** Where a sheet's table lies: which way it runs, which steps are periods, and which tracks hold amounts. */
import { isAmount, isBrokenAmount } from "./amount-cell.js";
import { type Axis, axesOf } from "./axis.js";
import { isTotal, namesCashFlow, type Series } from "./choose.js";
import { type Cell, Grid, type Sheet } from "./grid.js";
import { periodWord } from "./labels.js";

export interface Layout {
  grid: Grid;
  /** Undefined for a list with no period labels. */
  axis: Axis | undefined;
  /** The places of the periods, ascending. */
  steps: number[];
  /** The last step that belongs to the header; −1 for none. */
  headerStep: number;
  series: Series[];
}

const LONG_SIDE = 2000;
/** Figures that are about the flows, not among them. */
const SUMMARY =
  /\b(?:x?npv|[xm]?irr|pv|present value|payback|rate|wacc|average|mean|check|index|kapitalwert|van|tir|tri)\b|^net$/i;

export function isSummary(label: string): boolean {
  return isTotal(label) || SUMMARY.test(label);
}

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
  const [axis] = axes;
  if (!axis) return undefined;
  const steps = [...axis.labels.keys()];
  // A second axis, such as a row counter or the year beside the month, holds no amounts.
  const others = axes.filter((other) => !other.inferred || other.track < axis.track).map(({ track }) => track);
  const layout = withSeries({ grid, axis, steps }, [axis.track, ...others]);
  return layout.series.length > 0 ? layout : undefined;
}

function listLayout(grid: Grid): Layout | undefined {
  const filled = new Set<number>();
  grid.tracks.forEach((cells) => {
    const found = [...cells].filter(([, cell]) => isAmount(cell) || isBrokenAmount(cell));
    if (
      found.filter(([, cell]) => isAmount(cell)).length >= Math.min(2, Math.max(found.length - 1, 1)) &&
      found.length > 1
    )
      for (const [step] of found) filled.add(step);
  });
  const headerAt = Math.max(
    -1,
    ...grid.tracks.flatMap(
      (cells) => [...cells].find(([step, cell]) => namesCashFlow(cell.text) && !filled.has(step))?.[0] ?? [],
    ),
  );
  const sorted = [...filled].sort((first, second) => first - second);
  const below = sorted.filter((step) => step > headerAt);
  const steps = (below.length > 1 ? below : sorted).filter(
    (step) => !grid.cellsAt(step).some((cell) => isSummary(cell.text)),
  );
  const layout = steps.length > 1 ? withSeries({ grid, axis: undefined, steps }, []) : undefined;
  return layout?.series.length ? layout : undefined;
}

function withSeries(layout: Pick<Layout, "grid" | "axis" | "steps">, notAmounts: readonly number[]): Layout {
  const { grid, axis, steps } = layout;
  const tracksOf = (counts: (cell: Cell | undefined) => boolean): number[] =>
    grid.tracks.flatMap((cells, track) => {
      const headings = [...cells].flatMap(([step, { text }]) => (step < steps[0] ? [text] : []));
      if (notAmounts.includes(track) || (!axis && periodWord(headings.at(-1) ?? ""))) return [];
      const sample = steps.flatMap((step) => cells.get(step) ?? []).slice(0, 500);
      const amounts = sample.filter(counts).length;
      const words = sample.filter((cell) => !counts(cell) && !isBrokenAmount(cell)).length;
      const named = headings.some(namesCashFlow);
      return amounts > 0
        ? amounts >= words || named
          ? [track]
          : []
        : named && sample.some(isBrokenAmount)
          ? [track]
          : [];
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
