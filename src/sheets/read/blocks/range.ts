/** Makes a block of one run of cells, timed by the nearest axis or by the dates that are given for it. */
import type { TableChoices } from "../../../language/parse/project/table.js";
import { Refusal } from "../../../request/refusal.js";
import { quote } from "../../../text/words.js";
import { looksLikeAmount } from "../cells/amount.js";
import { parseRectangle, type Run, rectangleRun, sheetCalled } from "../cells/area.js";
import { type Cell, Grid, hasCells, type Sheet } from "../cells/grid.js";
import { type Label, labelPeriod, parseDateLabel } from "../cells/labels.js";
import type { Axis } from "./axis.js";
import { axisExtent, DATE_RANK } from "./axis.js";
import type { Block } from "./find-blocks.js";
import { FAR_LABEL_REACH, nameTracks } from "./series.js";
import type { Survey } from "./survey.js";
import { periodBetween, periodOfSpacing } from "./timeline.js";

/** The block that `range=` and `dates=` name. */
export function namedBlock(survey: Survey, { range = "", dates, sheet }: TableChoices): Block {
  const runAt = (key: string, address: string, home: Sheet | undefined): Run => {
    const area = parseRectangle(survey, address, home);
    const run = area && rectangleRun(area);
    if (run) return run;
    const example = survey.sheets[0]?.name ? `${survey.sheets[0].name}!B49:L49` : "B2:B12";
    const cause = area ? "is not two or more cells of one row or column" : "names no cells of this table";
    throw new Refusal("bad-option", `${quote(address)} ${cause}. Write it as \`${key}="${example}"\`.`);
  };
  const filledSheets = survey.sheets.filter(hasCells);
  const onlySheet = filledSheets.length === 1 ? filledSheets[0] : undefined;
  const run = runAt("range", range, sheet ? sheetCalled(survey, sheet) : onlySheet);
  return blockOfRun(survey, run, dates === undefined ? undefined : runAt("dates", dates, run.grid.sheet));
}

export function blockOfRun(survey: Survey, run: Run, dates?: Run): Block {
  const { grid, track, first, last } = run;
  const filled = [...(grid.tracks[track] ?? [])].flatMap(([step, cell]) =>
    step >= first && step <= last && (looksLikeAmount(cell) || /\d/.test(cell.text)) ? step : [],
  );
  const block: Block = {
    grid,
    axis: undefined,
    otherAxes: [],
    steps: filled,
    ...nameTracks(grid, [track], first, grid.across ? FAR_LABEL_REACH : 3),
    cut: { before: true, after: true },
  };
  if (filled.length === 0) throw grid.refuse("not-a-table", track, first, "starts a range that holds no amounts.");
  return dates ? withDates(block, run, dates) : withNearestPeriods(block, run, homeBlock(survey, run));
}

/** Times a run by an axis of its `home` block. If none labels every amount, the run gets only the period's length. */
function withNearestPeriods(block: Block, { grid, first, last }: Run, home: Block | undefined): Block {
  const filled = block.steps;
  const axes = home?.axis ? [home.axis, ...home.otherAxes] : [];
  const labelsInRun = ({ labels }: Axis): [number, Label][] =>
    [...labels].filter(([step]) => step >= first && step <= last);
  const covering = axes.filter(({ labels, rank }) => rank > 0 && filled.every((step) => labels.has(step)));
  const isDated = ({ labels }: Axis): boolean => labels.values().next().value?.kind === "date";
  const byDate = axes.find(isDated);
  const period = byDate && periodBetween(grid, byDate, filled);
  // Evenly spaced dates only give the period's length. They date the flows only if `dates=` names them.
  const axis = covering.find((each) => !isDated(each)) ?? (period ? undefined : covering[0]);
  if (axis) {
    const labels = new Map(labelsInRun(axis));
    const companions = home?.axis?.companions ?? [];
    return { ...block, axis: { ...axis, labels, companions }, steps: [...labels.keys()], period };
  }
  const labelled = axes.flatMap(labelsInRun);
  const unit = labelled.map(([, label]) => labelPeriod(label)).find(Boolean);
  const indexes = labelled.flatMap(([, label]) =>
    label.kind === "calendar" && label.period === unit ? label.index : [],
  );
  const steps = [...new Set([...filled, ...labelled.map(([step]) => step)])].sort((one, other) => one - other);
  return { ...block, steps, period: period ?? (unit && (periodOfSpacing(indexes, unit) ?? unit)) };
}

/** Finds the block that a run belongs to: one that has its track as a series, over some of the same steps. */
export function homeBlock({ blocks }: Survey, { grid, track, first, last }: Run): Block | undefined {
  const beside = blocks.filter(({ grid: its, axis }) => {
    const [start, end] = its === grid && axis ? axisExtent(axis) : [0, -1];
    return Math.min(end, last) > Math.max(start, first);
  });
  return beside.find(({ series }) => series.some((each) => each.track === track));
}

function withDates(block: Block, run: Run, dates: Run): Block {
  if (dates.last - dates.first !== run.last - run.first && dates.grid !== run.grid)
    throw new Refusal("bad-option", "`dates=` and `range=` need as many cells as each other.");
  const datePlace = (step: number): number => step - run.first + dates.first;
  const cells = new Map<number, Cell>();
  const labels = new Map<number, Label>();
  for (const step of block.steps) {
    const cell = datePlace(step) <= dates.last ? dates.grid.at(dates.track, datePlace(step)) : undefined;
    const label = cell && parseDateLabel(cell, dates.grid.sheet.serialEpoch);
    if (cell) cells.set(step, cell);
    if (label) labels.set(step, label);
    else if (run.grid.at(run.track, step)?.number !== 0)
      throw dates.grid.refuse("bad-date", dates.track, datePlace(step), "is not a date, but an amount goes with it.");
  }
  // Dates that are not beside the amounts become an extra track, in a copy of the grid.
  const isBeside = dates.grid === run.grid && dates.first === run.first;
  const grid = isBeside ? run.grid : new Grid(run.grid.sheet, run.grid.across);
  const track = isBeside ? dates.track : grid.tracks.push(cells) - 1;
  const place = dates.grid.trackName(dates.track);
  const axis = { track, labels, rank: DATE_RANK, inferred: false, companions: [], place };
  return { ...block, grid, axis, steps: [...labels.keys()] };
}
