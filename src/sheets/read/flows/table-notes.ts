/** Notes that say which cells of a table were read, which were skipped, and in what unit. */

import type { Note } from "../../../request/request.js";
import { listOf, quote } from "../../../text/words.js";
import type { Block } from "../blocks/find-blocks.js";
import type { Series } from "../blocks/series.js";
import type { Survey } from "../blocks/survey.js";
import type { Selection } from "../candidates/choose.js";
import { selectedSeries, selectedTracks } from "../candidates/choose.js";
import { isAmount } from "../cells/amount.js";
import { runAddress, runAlong } from "../cells/area.js";
import { type Grid, hasCells } from "../cells/grid.js";

const MOST_SKIPPED_LISTED = 5;
const MOST_SERIES = 15;
const SCALED =
  /\bin (?:\W{0,3}|[A-Z]{3} )(?:thousands|millions|billions)|(?<![\d,.])'?000s?\b|[$€£] ?(?:k|m|mm|mn|bn)\b|\((?:mn|bn)\b|\b[km](?:€|EUR|USD|GBP)|\bT(?:EUR|€)/i;
/** "(m)" is a scale only after a word for money. Elsewhere it could mean metres. */
const SCALED_MONEY = /(?:cash|flows?|amounts?|figures|values|fcf\w?|net|revenues?|USD|EUR|GBP) ?\((?:k|m|mm)\)/i;

/** A note that warns that the table may have been misread. */
export function doubtNote(text: string): Note {
  return { code: "table-doubt", text };
}

/** Says what was read and what was skipped. `used` holds the steps that became flows. */
export function readingNote(
  survey: Survey,
  block: Block,
  pick: Selection,
  used: ReadonlySet<number>,
  timing: string,
): Note {
  const { grid, series, cut } = block;
  const source = selectionText(grid, pick);
  const sharesSheet = survey.blocks.filter((other) => other.grid.sheet === grid.sheet).length > 1;
  // Most of a large model is skipped, so the address of what was read says more than a list of the rest.
  const isPartOfModel = cut !== undefined || series.length > MOST_SERIES || sharesSheet;
  const isOneRun = isPartOfModel && selectedSeries(pick).length === 1;
  const cells = isOneRun ? `cells ${runAddress(runAlong(block, pick.into[0].track), false)}, ` : "";
  const rest = isPartOfModel ? "" : skippedText(block, pick, used) + unreadSheetsText(survey, grid);
  return { code: "table-read", text: `Read ${source}, ${cells}with ${timing}.${rest}` };
}

function selectionText(grid: Grid, { into, out }: Selection): string {
  const sideText = (side: Series[]): string =>
    listOf(side.slice(0, 4).map((each) => seriesText(grid, each))) + (side.length > 4 ? " and more" : "");
  const less = out.length > 0 ? ` less ${sideText(out)}` : "";
  return `${sideText(into)}${less}${grid.ofSheet}`;
}

function seriesText(grid: Grid, { track, name }: Pick<Series, "track" | "name">): string {
  return name === "" ? grid.trackName(track) : `${grid.trackName(track)} ${quote(name)}`;
}

function skippedText({ grid, axis, series, headerStep }: Block, pick: Selection, used: ReadonlySet<number>): string {
  const read = [...selectedTracks(pick), ...(axis ? [axis.track, ...axis.companions] : [])];
  // A column of words is listed too if it has a heading, since it may matter.
  const textColumns = (grid.across ? [] : grid.tracks).flatMap((cells, track) => {
    const name = cells.get(headerStep)?.text;
    return name && series.every((each) => each.track !== track) ? [{ track, name }] : [];
  });
  const tracks = [...series, ...textColumns].filter(({ track }) => !read.includes(track));
  const steps = new Set(
    grid.tracks.flatMap((cells) => [...cells.keys()].filter((step) => !used.has(step) && step !== headerStep)),
  );
  const firstSteps = [...steps].sort((first, second) => first - second).slice(0, MOST_SKIPPED_LISTED);
  const listed = [
    ...tracks.map((each) => seriesText(grid, each)),
    ...firstSteps.map((step) => `${grid.stepName(step)} ${quote(grid.cellsAt(step)[0].text)}`),
  ].slice(0, MOST_SKIPPED_LISTED);
  const more = tracks.length + steps.size - listed.length;
  if (more > 0) listed.push(`${more} more`);
  return listed.length > 0 ? ` Skipped ${listOf(listed)}.` : "";
}

function unreadSheetsText({ sheets }: Survey, grid: Grid): string {
  const others = sheets.filter((sheet) => sheet !== grid.sheet && hasCells(sheet));
  if (others.length === 0) return "";
  const names = others.slice(0, MOST_SKIPPED_LISTED).map(({ name }) => quote(name ?? ""));
  return ` Other sheets were not read: ${names.join(", ")}${others.length > names.length ? " and more" : ""}.`;
}

/** A heading such as "in thousands" is reported, not applied: other amounts in the line might not share it. */
export function scaleNote({ grid, steps, axis, series, headerStep }: Block, pick: Selection): Note[] {
  const [{ name, heading, track }] = pick.into;
  const read = selectedTracks(pick);
  // Another column's heading applies only to that column.
  const unread = grid.across ? [] : series.filter((each) => !read.includes(each.track));
  const otherHeadings = unread.map((each) => grid.at(each.track, headerStep));
  const rowsAbove = grid.across ? (axis?.track ?? track) + 1 : steps[0];
  const titles = grid.sheet.rows
    .slice(0, Math.min(rowsAbove, 20))
    .flatMap((row) =>
      row.flatMap((cell) => (cell && !isAmount(cell) && !otherHeadings.includes(cell) ? cell.text : [])),
    );
  const scaled = [name, heading, ...titles].find((text) => SCALED.test(text) || SCALED_MONEY.test(text));
  if (!scaled) return [];
  const text = `The table says ${quote(scaled)}: amounts were taken as written, so the results are in that unit too.`;
  return [{ code: "table-scale", text }];
}

export function computedNote({ grid, steps }: Block, tracks: readonly number[]): Note[] {
  const text = "The file had no saved values for these formulas, so I computed them, and had nothing to check against.";
  return tracks.some((track) => steps.some((step) => grid.at(track, step)?.isComputed))
    ? [{ code: "table-computed", text }]
    : [];
}

/** Warns if a forecast was taken to end with its last label, though its row has a further amount. */
export function unlabelledNote({ grid, steps, axis }: Block, track: number): Note[] {
  const next = steps[steps.length - 1] + 1;
  const cell = grid.at(track, next);
  if (!axis || grid.at(axis.track, next) || !(isAmount(cell) || cell?.broken)) return [];
  const text = `Cell ${grid.address(track, next)} has no period, so I left it out. If it is one more, name the cells with \`range=\`.`;
  return [doubtNote(text)];
}
