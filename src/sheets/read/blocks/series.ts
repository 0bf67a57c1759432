/** Finds a block's series: the tracks that hold amounts, and what each is called. */
import { isAmount, isBrokenAmount, looksLikeAmount } from "../cells/amount.js";
import type { Cell, Grid } from "../cells/grid.js";
import { namesTime } from "./axis.js";
import { DERIVED, directionInName, isResult, isSection, isTotal, mentionsCashFlow, namesCashFlow } from "./headings.js";

/** A column or row of amounts. */
export interface Series {
  track: number;
  /** Its label, or "" for none. */
  name: string;
  /** The one or two cells nearest its amounts, which may give a unit. */
  heading: string;
  /** The heading that it stands under, such as "Costs". */
  section?: string;
}

/** How many cells may lie between a row's label and its first amount: notes, units, inputs and totals. */
const LABEL_REACH = 12;
/** A row that is named by its address may have years of history between its label and its first amount. */
export const FAR_LABEL_REACH = 40;
const SAMPLE_CELLS = 500;

interface NamedSeries {
  headerStep: number;
  series: Series[];
}

function isWords(cell: Cell | undefined): cell is Cell {
  return cell !== undefined && cell.fraction === undefined && !looksLikeAmount(cell);
}

export function findSeries(grid: Grid, among: readonly number[], steps: readonly number[]): NamedSeries {
  const tracksWith = (counts: (cell: Cell) => boolean): number[] =>
    among.filter((track) => holdsAmounts(grid, track, steps, counts));
  const readable = tracksWith((cell) => isAmount(cell) || cell.broken !== undefined);
  // If no amount can be parsed, the tracks that look like amounts are kept, so that the refusal can name a cell.
  const found = nameTracks(grid, readable.length > 0 ? readable : tracksWith(isBrokenAmount), steps[0], LABEL_REACH);
  return { ...found, series: inSections(grid, found, steps[0]) };
}

/** A track needs at least as many amounts as words, unless it is headed as the cash flow. */
function holdsAmounts(grid: Grid, track: number, steps: readonly number[], counts: (cell: Cell) => boolean): boolean {
  const headings = cellsBefore(grid, track, steps[0], LABEL_REACH).map(({ text }) => text);
  if (headings.length > 0 && namesTime(headings[0]) && !headings.some(mentionsCashFlow)) return false;
  const sample: Cell[] = [];
  for (let at = 0; at < steps.length && sample.length < SAMPLE_CELLS; at++) {
    const cell = grid.at(track, steps[at]);
    if (cell) sample.push(cell);
  }
  const amounts = sample.filter(counts).length;
  if (headings.some(namesCashFlow)) return amounts > 0 || sample.some(isBrokenAmount);
  const words = sample.filter((cell) => !counts(cell) && !isBrokenAmount(cell)).length;
  return amounts > 0 && amounts >= words;
}

/**
 * Gives each series its section, which runs from a heading such as "Costs" to a total, a result or a gap. A row that is
 * called only "Total" becomes "Total costs".
 */
function inSections(grid: Grid, { headerStep, series }: NamedSeries, first: number): Series[] {
  const headingBefore = ({ track }: Series): Cell | undefined =>
    grid.across ? cellsBefore(grid, track - 1, first, LABEL_REACH).at(-1) : grid.at(track, headerStep - 1);
  let section: string | undefined;
  return series.map((each, at) => {
    const before = series[at - 1];
    const follows = before?.track === each.track - 1;
    const heading = grid.across && follows ? undefined : headingBefore(each)?.text;
    if (heading !== undefined || !follows || isTotal(before.name))
      section = heading && isSection(heading) ? heading : undefined;
    if (isResult(each.name)) section = undefined;
    return section ? inSection(each, section) : each;
  });
}

/** Names each track from the cells, at most `reach` of them, before step `first`, where its amounts start. */
export function nameTracks(grid: Grid, tracks: readonly number[], first: number, reach: number): NamedSeries {
  const headsAt = (step: number): number => tracks.filter((track) => isWords(grid.at(track, step))).length;
  let headerStep = first - 1;
  while (headerStep >= 0 && headsAt(headerStep) === 0) headerStep = first - headerStep > reach ? -1 : headerStep - 1;
  // A header may be two deep: "Net cash flow" over, or beside, its unit.
  const isDeep = headerStep > 0 && headsAt(headerStep - 1) > (grid.across ? 0 : 1);
  const oneSpaced = (text: string): string => text.replace(/[\s_]+/g, " ");
  const series = tracks.map((track): Series => {
    const nearest = [...(isDeep ? [headerStep - 1] : []), headerStep]
      .map((step) => grid.at(track, step))
      .filter(isWords);
    const heading = oneSpaced(nearest.map(({ text }) => text).join(" "));
    const labels = (grid.across ? cellsBefore(grid, track, first, reach).filter(isWords) : nearest)
      .map(({ text }) => oneSpaced(text))
      .filter((text) => /\p{L}/u.test(text));
    const label =
      labels.find(mentionsCashFlow) ?? (grid.across ? labels.findLast((text) => text.length > 2) : undefined);
    const keepsHeading =
      label === undefined ||
      (heading.includes(label) && (DERIVED.test(heading) || (!grid.across && !namesCashFlow(label))));
    return { track, name: keepsHeading ? heading : label, heading };
  });
  return { headerStep, series };
}

/** A track's filled cells before a step, nearest first. */
function cellsBefore(grid: Grid, track: number, step: number, reach: number): Cell[] {
  return Array.from({ length: Math.min(reach, step) }, (_, back) => grid.at(track, step - 1 - back) ?? []).flat();
}

function inSection(series: Series, section: string): Series {
  const { name } = series;
  return { ...series, section, name: /^(?:sub-? ?)?total:?$/i.test(name) ? `${name} ${section.toLowerCase()}` : name };
}

/** 1 for money in, −1 for money out, and 0 if unknown. The section decides, so "Repairs" under "Benefits" is money in. */
export function seriesDirection({ name, section }: Series): number {
  return directionInName(section ?? name);
}
