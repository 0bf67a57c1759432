/** Candidates as the words that select them, and as one question. */

import type { TableFlows } from "../../../language/parse/project/table.js";
import { printAmount } from "../../../language/print/quantity.js";
import { enquote } from "../../../language/scan/text.js";
import { type Choice, Refusal } from "../../../request/refusal.js";
import { central } from "../../../request/request.js";
import { clip, listOf } from "../../../text/words.js";
import type { Block } from "../blocks/index.js";
import type { Survey } from "../blocks/survey.js";
import { addressOf } from "../cells/area.js";
import { inputRows } from "../cells/grid.js";
import { numberIn } from "./choose.js";
import { type Candidate, CLEAR_LEAD } from "./score.js";

export const MOST_OFFERED = 6;
/** The form lists these. */
const MOST_LISTED = 25;

export function choiceOf({ blocks }: Survey, { block, pick, range }: Candidate): Choice {
  const { grid, steps, axis, series } = block;
  const members = [...pick.into, ...pick.out].sort((first, second) => first.track - second.track);
  const [{ track, name }] = pick.into;
  const sheet =
    grid.sheet.name && blocks.some((other) => other.grid.sheet !== grid.sheet)
      ? `sheet=${enquote(grid.sheet.name.trim())} `
      : "";
  const values = range?.values ?? { grid, track, first: steps[0], last: steps[steps.length - 1] };
  const place = addressOf(values);
  const label = name === "" ? place : `${clip(name, Math.max(68 - place.length, 20))} (${place})`;
  if (members.length > 1) {
    const terms = members.map((each) => (pick.out.includes(each) ? "-" : "+") + grid.trackId(each.track));
    const names = members.length > 2 ? "All of them" : listOf(members.map((each) => clip(each.name, 25)));
    return { label: `${names}, netted`, words: `${sheet}column="${terms.join("").replace(/^\+/, "")}"` };
  }
  if (!range && blocks.filter((other) => other.grid.sheet === grid.sheet).length === 1) {
    const isUnique =
      name !== "" &&
      name.length <= 60 &&
      series.filter((other) => other.name.toLowerCase() === name.toLowerCase()).length === 1;
    const column = series.length > 1 || !sheet ? `column=${enquote(isUnique ? name : grid.trackId(track))}` : "";
    return { label, words: (sheet + column).trim() };
  }
  const isDated = !range && axis?.labels.get(steps[0])?.kind === "date";
  const dates = range?.dates ?? (isDated ? { ...values, track: axis.track } : undefined);
  const words = [
    `range=${enquote(place)}`,
    dates ? `dates=${enquote(addressOf(dates, dates.grid.sheet !== grid.sheet))}` : [],
  ];
  return { label, words: words.flat().join(" ") };
}

/** Those that score far below the best are only listed. */
export function askWhich(survey: Survey, candidates: readonly Candidate[], problem: string): Refusal {
  const listed = candidates.slice(0, MOST_LISTED).map((candidate) => choiceOf(survey, candidate));
  const near = candidates.filter(
    ({ score }) =>
      candidates.length <= MOST_OFFERED || score >= candidates[0].score / 3 || score > candidates[0].score - CLEAR_LEAD,
  );
  const choices = listed.slice(0, Math.min(near.length, MOST_OFFERED));
  const more = candidates.length - choices.length;
  const sheets = new Set(candidates.slice(0, choices.length).map(({ block }) => block.grid.sheet));
  const rest =
    more > 0
      ? ` There ${more === 1 ? "is 1 more" : `are ${more} more`}: pick from the form, or name the cells, as in \`range="B49:L49"\`.`
      : "";
  return new Refusal(sheets.size > 1 ? "ambiguous-sheet" : "ambiguous-column", `${problem}. Which is it?${rest}`, {
    choices,
    listed: more > 0 ? listed : undefined,
  });
}

const OUTLAY =
  /^(?:(?:initial|up-?front|total) (?:investment|outlay|cost|capex)|investment|outlay|capex|purchase price)\b/i;

/** Where nothing goes out, the outlay may be among the sheet's inputs. */
export function outlayOffer({ grid }: Block, { flows, outlay }: TableFlows): Choice[] {
  if (outlay !== undefined || flows.some(({ amount }) => central(amount) < 0)) return [];
  const inputs = inputRows(grid.sheet, 100);
  const [label, cell] =
    inputs.find(([first, second]) => first && OUTLAY.test(first.text) && Math.abs(numberIn(second)) > 0) ?? [];
  return label ? [{ label: `With ${clip(label.text, 40)} today`, words: printAmount(-Math.abs(numberIn(cell))) }] : [];
}
