/** What a reading of a table used and skipped, in words. */

import type { Note } from "../../../request/request.js";
import { listOf, quote } from "../../../text/words.js";
import type { Block } from "../blocks/find-blocks.js";
import type { Survey } from "../blocks/survey.js";
import { type Selection, seriesText } from "../candidates/choose.js";
import { isAmount } from "../cells/amount.js";
import { addressOf } from "../cells/area.js";
import type { Grid } from "../cells/grid.js";

const MOST_SKIPPED_LISTED = 5;
const MOST_SERIES = 15;
const SCALED =
  /\bin (?:\W{0,3}|[A-Z]{3} )(?:thousands|millions|billions)|(?<![\d,.])'?000s?\b|[$€£] ?(?:k|m|mm|mn|bn)\b|\((?:mn|bn)\b|\b[km](?:€|EUR|USD|GBP)|\bT(?:EUR|€)/i;
/** After any other word, these may be metres or a symbol. */
const SCALED_MONEY = /(?:cash|flows?|amounts?|figures|values|fcf\w?|net|revenues?|USD|EUR|GBP) ?\((?:k|m|mm)\)/i;

export function accountOf(
  { sheets, blocks }: Survey,
  { grid, axis, series, headerStep, steps, cut }: Block,
  { into, out }: Selection,
  used: ReadonlySet<number>,
  timing: string,
): string {
  const [inflows, outflows] = [into, out].map(
    (side) => listOf(side.slice(0, 4).map((each) => seriesText(grid, each))) + (side.length > 4 ? " and more" : ""),
  );
  const source = `${inflows}${out.length > 0 ? ` less ${outflows}` : ""}${grid.sheet.name ? ` of sheet ${quote(grid.sheet.name)}` : ""}`;
  const others = sheets.filter((sheet) => sheet !== grid.sheet && sheet.rows.some((row) => row.some(Boolean)));
  const names = others.slice(0, MOST_SKIPPED_LISTED).map(({ name }) => quote(name ?? ""));
  const unread =
    names.length > 0
      ? ` Other sheets were not read: ${names.join(", ")}${others.length > names.length ? " and more" : ""}.`
      : "";
  // Of a model, most is skipped, so its address says more.
  if (cut || series.length > MOST_SERIES || blocks.filter((block) => block.grid.sheet === grid.sheet).length > 1) {
    const cells = addressOf({ grid, track: into[0].track, first: steps[0], last: steps[steps.length - 1] }, false);
    return `Read ${source}, ${into.length + out.length === 1 ? `cells ${cells}, ` : ""}with ${timing}.`;
  }
  const otherSteps = new Set(
    grid.tracks.flatMap((cells) => [...cells.keys()].filter((step) => !used.has(step) && step !== headerStep)),
  );
  const read = [...into, ...out, ...(axis ? [axis] : [])].map(({ track }) => track).concat(axis?.companions ?? []);
  // Headed columns of words may matter too.
  const described = grid.across
    ? []
    : grid.tracks.flatMap((cells, track) => {
        const name = cells.get(headerStep)?.text;
        return name && series.every((each) => each.track !== track) ? [{ track, name }] : [];
      });
  const skipped = [
    ...[...series, ...described]
      .filter(({ track }) => !read.includes(track))
      .map((each) => () => seriesText(grid, each)),
    ...[...otherSteps].sort((first, second) => first - second).map((step) => () => stepText(grid, step)),
  ];
  const listed = skipped.slice(0, MOST_SKIPPED_LISTED).map((describe) => describe());
  const more = skipped.length > listed.length ? [`${skipped.length - listed.length} more`] : [];
  return `Read ${source}, with ${timing}.${skipped.length > 0 ? ` Skipped ${listOf([...listed, ...more])}.` : ""}${unread}`;
}

function stepText(grid: Grid, step: number): string {
  return `${grid.stepName(step)} ${quote(grid.cellsAt(step)[0].text)}`;
}

/** A heading such as "in thousands" is reported, not applied: other amounts in the line might not share it. */
export function scaleNote({ grid, steps, axis, series, headerStep }: Block, { into, out }: Selection): Note[] {
  const [rows, firstTrack] = [grid.sheet.rows, axis?.track ?? into[0].track];
  const read = [...into, ...out].map(({ track }) => track);
  // Another column's heading speaks only for that column.
  const others = grid.across
    ? []
    : series.filter(({ track }) => !read.includes(track)).map(({ track }) => grid.at(track, headerStep));
  const headings = [
    into[0].name,
    into[0].heading,
    ...rows
      .slice(0, Math.min(grid.across ? firstTrack + 1 : steps[0], 20))
      .flatMap((row) => row.flatMap((cell) => (cell && !isAmount(cell) && !others.includes(cell) ? cell.text : []))),
  ];
  const scaled = headings.find((text) => SCALED.test(text) || SCALED_MONEY.test(text));
  return scaled
    ? [
        {
          code: "table-scale",
          text: `The table says ${quote(scaled)}: amounts were taken as written, so the results are in that unit too.`,
        },
      ]
    : [];
}

export function computedNote({ grid, steps }: Block, tracks: readonly number[]): Note[] {
  const text = "The file had no saved values for these formulas, so I computed them, and had nothing to check against.";
  return tracks.some((track) => steps.some((step) => grid.at(track, step)?.isComputed))
    ? [{ code: "table-computed", text }]
    : [];
}

/** Where a forecast was taken to end with its labels, though its row goes on. */
export function unlabelledNote({ grid, steps, axis }: Block, track: number): Note[] {
  const next = steps[steps.length - 1] + 1;
  const cell = grid.at(track, next);
  if (!axis || grid.at(axis.track, next) || !(isAmount(cell) || cell?.broken)) return [];
  return [
    {
      code: "table-doubt",
      text: `Cell ${grid.address(track, next)} has no period, so I left it out. If it is one more, name the cells with \`range=\`.`,
    },
  ];
}
