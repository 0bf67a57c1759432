/** One run of cells as a block of its own, under its nearest periods or the dates that are named for it. */
import type { TableChoices } from "../../../language/parse/project/table.js";
import { Refusal } from "../../../request/refusal.js";
import { quote } from "../../../text/words.js";
import { isAmount, isBrokenAmount } from "../cells/amount.js";
import { areaAt, type Run, runOf, sheetCalled } from "../cells/area.js";
import { Grid } from "../cells/grid.js";
import { dateLabelOf, type Label } from "../cells/labels.js";
import type { Axis } from "./axis.js";
import { type Block, extentOf, within } from "./find-blocks.js";
import { named } from "./series.js";
import type { Survey } from "./survey.js";
import { periodBetween, spacingOf } from "./timeline.js";

/** A row's label may stand before years of history. */
const LABEL_REACH = 40;

/** What `range=` and `dates=` name. */
export function namedBlock(survey: Survey, { range = "", dates, sheet }: TableChoices): Block {
  const runAt = (key: string, address: string, home: Run["grid"]["sheet"] | undefined): Run => {
    const area = areaAt(survey, address, home);
    const run = area && runOf(area);
    if (run) return run;
    const example = survey.sheets[0]?.name ? `${survey.sheets[0].name}!B49:L49` : "B2:B12";
    const cause = area ? "is not two or more cells of one row or column" : "names no cells of this table";
    throw new Refusal("bad-option", `${quote(address)} ${cause}. Write it as \`${key}="${example}"\`.`);
  };
  const only = survey.sheets.filter(({ rows }) => rows.some((row) => row.some(Boolean)));
  const run = runAt("range", range, sheet ? sheetCalled(survey, sheet) : only.length === 1 ? only[0] : undefined);
  return blockOfRun(survey, run, dates === undefined ? undefined : runAt("dates", dates, run.grid.sheet));
}

export function blockOfRun(survey: Survey, run: Run, dates?: Run): Block {
  const { grid, track, first, last } = run;
  const filled = [...(grid.tracks[track] ?? [])].flatMap(([step, cell]) =>
    step >= first && step <= last && (isAmount(cell) || isBrokenAmount(cell) || /\d/.test(cell.text)) ? step : [],
  );
  const block: Block = {
    grid,
    axis: undefined,
    otherAxes: [],
    steps: filled,
    ...named(grid, [track], first, grid.across ? LABEL_REACH : 3),
    cut: { before: true, after: true },
  };
  if (filled.length === 0) throw grid.refuse("not-a-table", track, first, "starts a range that holds no amounts.");
  if (dates) return dated(block, run, dates);

  const home = homeOf(survey, run);
  const axes = home?.axis ? [home.axis, ...home.otherAxes] : [];
  const covering = axes.filter(({ labels, rank }) => rank > 0 && filled.every((step) => labels.has(step)));
  const isDated = ({ labels }: Axis): boolean => labels.values().next().value?.kind === "date";
  const byDate = axes.find(isDated);
  const period = byDate && periodBetween(grid, byDate, filled);
  // Dates at even steps only give the period's length, unless `dates=` asks for them.
  const axis = covering.find((each) => !isDated(each)) ?? (period ? undefined : covering[0]);
  if (axis)
    return {
      ...within(
        { ...block, axis: { ...axis, companions: home?.axis?.companions ?? [] }, steps: [...axis.labels.keys()] },
        first,
        last,
      ),
      period,
    };
  const labelled = axes.flatMap(({ labels }) => [...labels].filter(([step]) => step >= first && step <= last));
  const unit = labelled.flatMap(([, label]) => ("period" in label && label.period) || [])[0];
  const indexes = labelled.flatMap(([, label]) =>
    label.kind === "calendar" && label.period === unit ? label.index : [],
  );
  const steps = [...new Set([...filled, ...labelled.map(([step]) => step)])].sort((one, other) => one - other);
  return { ...block, steps, period: period ?? (unit && (spacingOf(indexes, unit) ?? unit)) };
}

/** The block whose periods are nearest. */
export function homeOf({ blocks }: Survey, { grid, track, first, last }: Run): Block | undefined {
  const beside = blocks.filter(({ grid: its, axis }) => {
    const [start, end] = its === grid && axis ? extentOf(axis) : [0, -1];
    return Math.min(end, last) > Math.max(start, first);
  });
  return beside.find(({ series }) => series.some((each) => each.track === track));
}

function dated(block: Block, run: Run, dates: Run): Block {
  if (dates.last - dates.first !== run.last - run.first && dates.grid !== run.grid)
    throw new Refusal("bad-option", "`dates=` and `range=` need as many cells as each other.");
  // The dates may lie elsewhere, so they are copied to a track of their own.
  const isBeside = dates.grid === run.grid && dates.first === run.first;
  const grid = isBeside ? run.grid : new Grid(run.grid.sheet, run.grid.across);
  const track = isBeside ? dates.track : grid.tracks.push(new Map()) - 1;
  const labels = new Map<number, Label>();
  for (const step of block.steps) {
    const place = step - run.first + dates.first;
    const cell = place <= dates.last ? dates.grid.at(dates.track, place) : undefined;
    const label = cell && dateLabelOf(cell, dates.grid.sheet.serialEpoch);
    if (cell && !isBeside) grid.tracks[track].set(step, cell);
    if (label) labels.set(step, label);
    else if (run.grid.at(run.track, step)?.number !== 0)
      throw dates.grid.refuse("bad-date", dates.track, place, "is not a date, but an amount goes with it.");
  }
  const axis = {
    track,
    labels,
    rank: 100,
    inferred: false,
    companions: [],
    place: `${dates.grid.trackWord} ${dates.grid.trackId(dates.track)}`,
  };
  return { ...block, grid, axis, steps: [...labels.keys()] };
}
