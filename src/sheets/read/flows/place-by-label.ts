/** Flows from a table whose periods are labelled. */
import { isoFromDay } from "../../../finance/calendar.js";
import type { TableChoices, TableFlows } from "../../../language/parse/project/table.js";
import { tooManyFlows } from "../../../language/scan/scan.js";
import { LIMITS } from "../../../request/limits.js";
import type { Choice, Refusal } from "../../../request/refusal.js";
import { type Note, PERIODS_PER_YEAR } from "../../../request/request.js";
import { quote } from "../../../text/words.js";
import { type Axis, runsOneWay } from "../blocks/axis.js";
import type { Block } from "../blocks/find-blocks.js";
import { isSummary } from "../blocks/headings.js";
import { atOwnSpacing, axisTimeline, type Timeline, yearOrNumber } from "../blocks/timeline.js";
import { looksLikeAmount } from "../cells/amount.js";
import { PAST, TODAY, yearInCell } from "../cells/labels.js";
import type { Amounts } from "./amounts.js";
import { doubtNote } from "./table-notes.js";

export interface Placed extends Omit<TableFlows, "currency"> {
  /** The steps that became flows. */
  used: Set<number>;
  /** Describes the periods. It completes "Read column B, with …". */
  timing: string;
}

type StepAtTime = [step: number, time: number];

/** More empty periods than this at the end are a template's padding. */
const MOST_IDLE_PERIODS = 12;
const TOTAL_ROW = /^(?:sub-? ?|grand )?totals?:?$/i;
const BALANCE_ROW = /\b(?:opening|closing) balance|\bbalance (?:brought|carried|[bc]\/f)/i;

export function placeByLabel(block: Block, axis: Axis, amounts: Amounts, choices: TableChoices): Placed {
  const { grid } = block;
  const labelled = axisTimeline(grid, axis, choices);
  for (const step of unlabelledSteps(block, axis, amounts, labelled)) {
    const today = timeIfToday(block, axis, amounts, labelled, step);
    if (today === undefined) throw unlabelledRefusal(block, axis, labelled, step);
    labelled.times.set(step, today);
  }

  const timeline = atOwnSpacing(labelled);
  const { times, kind, period } = timeline;
  // A ledger may put a date on its total.
  const isTotal = (step: number): boolean =>
    kind === "date" && grid.cellsAt(step).some(({ text }) => TOTAL_ROW.test(text));
  const listed = [...times].filter(([step], index) => index === 0 || !isTotal(step));
  const sorted = listed.toSorted((first, second) => first[1] - second[1]);
  const used = new Set(sorted.map(([step]) => step));
  const notes = doubtsAbout(block, axis, used);
  // A ledger's rows may come in any order, since each has its own date.
  const isLedger = kind === "date" && !grid.across;
  const timesAsListed = listed.toSorted((first, second) => first[0] - second[0]).map(([, time]) => time);
  if (!isLedger && !runsOneWay(timesAsListed)) {
    const text = `The periods are not in order, so I sorted them, starting with ${quotedLabel(block, axis, sorted[0][0])}. If the table's own order is right, mend its labels.`;
    notes.push(doubtNote(text));
  }
  if (isLedger) notes.push(...blankRowsNote(block, amounts, used));
  const placeFlows = kind === "date" ? datedFlows : periodicFlows;
  const placed = placeFlows(block, axis, amounts, timeline, sorted);
  return { ...placed, used, startsUnsigned: false, calendar: kind !== "numbered", period, notes };
}

/** An unlabelled amount that was placed today is called "0". */
function quotedLabel({ grid }: Block, axis: Axis, step: number): string {
  return quote(grid.textAt(axis.track, step) || "0");
}

/** The time of an amount that has no period label, if it is marked as today's or is an outlay just before period 1. */
function timeIfToday(
  { grid, steps }: Block,
  axis: Axis,
  amounts: Amounts,
  { times, kind }: Timeline,
  step: number,
): number | undefined {
  const known = [...times.values()];
  const isJustBefore = step === steps[0] - 1;
  const saysToday = TODAY.test(grid.textAt(axis.track, step));
  if (kind === "calendar") return isJustBefore && saysToday ? known[0] - 1 : undefined;
  if (kind === "date" || known.includes(0)) return undefined;
  const isToday =
    saysToday ||
    (isJustBefore && known[0] === 1 && amounts.at(step) < 0) ||
    (!grid.across && grid.cellsAt(step).some(({ text }) => TODAY.test(text)));
  return isToday ? 0 : undefined;
}

function unlabelledRefusal(block: Block, axis: Axis, timeline: Timeline, step: number): Refusal {
  const cause = block.grid.at(axis.track, step)
    ? `holds ${quotedLabel(block, axis, step)}, which is not a period like the others`
    : "is empty, but an amount stands beside it";
  const advice = "Give that amount its period, or label it as a total.";
  const choices = leavingOut(block, timeline, step);
  return block.grid.refuse("bad-period", axis.track, step, `${cause}. ${advice}`, { choices });
}

function datedFlows(
  { grid }: Block,
  axis: Axis,
  amounts: Amounts,
  { dateOrder }: Timeline,
  sorted: readonly StepAtTime[],
): Pick<Placed, "flows" | "timing"> {
  const flows = sorted.map(([step, day]) => ({ amount: amounts.at(step), count: 1, date: isoFromDay(day) }));
  const order = dateOrder ? ` read ${dateOrder === "dmy" ? "day" : "month"} first` : "";
  return { flows, timing: `dates${order} in ${axis.place ?? grid.trackName(axis.track)}` };
}

/** One flow for each period from the first to the last. A period that is not listed gets zero. */
function periodicFlows(
  block: Block,
  axis: Axis,
  amounts: Amounts,
  { kind }: Timeline,
  sorted: readonly StepAtTime[],
): Pick<Placed, "flows" | "firstPeriod" | "timing"> {
  const padding = block.cut?.after ? 0 : paddingIn(sorted.map(([step]) => amounts.at(step)));
  const entries = sorted.slice(0, sorted.length - padding);
  const [[firstStep, first], [lastStep, last]] = [entries[0], entries[entries.length - 1]];
  if (last - first >= LIMITS.flows) throw tooManyFlows();
  const flows = Array.from({ length: last - first + 1 }, () => ({ amount: 0, count: 1 }));
  for (const [step, index] of entries) flows[index - first].amount = amounts.at(step);
  const gaps = flows.length - entries.length;
  const zeros = gaps > 0 ? `, of which ${gaps} not listed count${gaps === 1 ? "s" : ""} as zero` : "";
  const padded = padding > 0 ? `, leaving out the ${padding} empty periods after them` : "";
  return {
    flows,
    firstPeriod: kind === "numbered" ? first : undefined,
    timing: `periods ${quotedLabel(block, axis, firstStep)} to ${quotedLabel(block, axis, lastStep)}${zeros}${padded}`,
  };
}

function blankRowsNote({ grid }: Block, amounts: Amounts, used: ReadonlySet<number>): Note[] {
  const blank = [...used].filter((step) => amounts.tracks.every((track) => !grid.at(track, step)));
  if (blank.length === 0) return [];
  const more = blank.length > 1 ? ` (and so do ${blank.length - 1} more)` : "";
  return [doubtNote(`Row ${blank[0] + 1} has a date but no amount${more}, and counts as zero.`)];
}

/** Counts the periods of zeros that pad out a template, and are not part of the project's life. */
function paddingIn(amounts: readonly number[]): number {
  const life = amounts.findLastIndex((amount) => amount !== 0) + 1;
  return life > 1 && amounts.length - life > MOST_IDLE_PERIODS ? amounts.length - life : 0;
}

/** Offers `from=` or `to=` to leave out an amount that stands before or after all the periods. */
function leavingOut({ steps }: Block, timeline: Timeline, step: number): Choice[] | undefined {
  const isAfter = step > steps[steps.length - 1];
  if (timeline.kind === "date" || (!isAfter && step > steps[0])) return undefined;
  const edge = (isAfter ? Math.max : Math.min)(...timeline.times.values());
  return [{ label: "Leave it out", words: `${isAfter ? "to" : "from"}=${yearOrNumber(timeline, edge)}` }];
}

/** Steps in or next to the table that hold an amount but no period, and are not totals. */
function unlabelledSteps(block: Block, axis: Axis, amounts: Amounts, { times, period = "yearly" }: Timeline): number[] {
  const { grid, steps, cut } = block;
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const perYear = PERIODS_PER_YEAR[period];
  const years = new Set([...times.values()].map((index) => Math.floor(index / perYear)));
  const holdsAmount = (step: number): boolean => amounts.tracks.some((track) => looksLikeAmount(grid.at(track, step)));
  // A row of units may hold dashes, which read as zero and so change nothing.
  const isUnitsRow = (step: number): boolean =>
    step < first && amounts.tracks.every((track) => /^-*$/.test(grid.textAt(track, step)));
  const isYearSubtotal = (step: number): boolean => {
    const year = yearInCell(grid.at(axis.track, step));
    return year !== undefined && perYear > 1 && (years.has(year) || amounts.isSumOf(step, steps));
  };
  const isTotal = (step: number): boolean => {
    if (grid.cellsAt(step).some(({ text }) => isSummary(text))) return true;
    const isAtEdge = step === last + 1 || (grid.across && step < first);
    return isAtEdge && !grid.at(axis.track, step) && amounts.isSumOf(step, steps);
  };

  const found: number[] = [];
  for (let step = firstStepToCheck(block); step <= last || (!cut?.after && holdsAmount(step)); step++) {
    if (axis.labels.has(step) || axis.leftOut?.has(step)) continue;
    if (!holdsAmount(step) || isUnitsRow(step) || isYearSubtotal(step)) continue;
    if (!isTotal(step)) found.push(step);
    else if (step > last) break;
  }
  return found;
}

function firstStepToCheck({ steps, headerStep, cut }: Block): number {
  if (cut?.before) return steps[0];
  return headerStep < 0 ? Math.max(steps[0] - 1, 0) : headerStep + 1;
}

/** Warns of periods that were counted, though a label near them suggests that they should not be. */
function doubtsAbout({ grid }: Block, axis: Axis, used: ReadonlySet<number>): Note[] {
  const doubts: [RegExp, string][] = [
    [BALANCE_ROW, "was counted as a flow: leave it out unless that money changes hands"],
    [PAST, "looks like a past period, but was counted as the rest are: leave such periods out with `from=`"],
  ];
  return doubts.flatMap(([pattern, doubt]) => {
    const near = grid.tracks.slice(Math.max(axis.track - 3, 0), axis.track + (grid.across ? 3 : 9));
    const cell = near.flatMap(
      (cells) =>
        [...cells].find(([step, { text }]) => used.has(step) && text.length > 1 && pattern.test(text))?.[1] ?? [],
    )[0];
    return cell ? [doubtNote(`${quote(cell.text)} ${doubt}.`)] : [];
  });
}
