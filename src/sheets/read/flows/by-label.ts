/** Flows from a table whose periods are labelled. */
import { isoFromDay } from "../../../finance/calendar.js";
import type { TableChoices, TableFlows } from "../../../language/parse/project/table.js";
import { tooManyFlows } from "../../../language/scan/scan.js";
import { LIMITS } from "../../../request/limits.js";
import type { Choice } from "../../../request/refusal.js";
import { type Note, PERIODS_PER_YEAR } from "../../../request/request.js";
import { quote } from "../../../text/words.js";
import { type Axis, runsOneWay } from "../blocks/axis.js";
import type { Block } from "../blocks/find-blocks.js";
import { isSummary } from "../blocks/names.js";
import { atOwnSpacing, type Timeline, timelineOf } from "../blocks/timeline.js";
import { isAmount, isBrokenAmount } from "../cells/amount.js";
import { PAST, TODAY, yearOf } from "../cells/labels.js";
import type { Amounts } from "./amounts.js";

export interface Placed extends Omit<TableFlows, "currency"> {
  /** The steps that became flows. */
  used: Set<number>;
  /** Completes "…, with". */
  timing: string;
}

const MOST_IDLE_PERIODS = 12;
const TOTAL_ROW = /^(?:sub-? ?|grand )?totals?:?$/i;
const BALANCE_ROW = /\b(?:opening|closing) balance|\bbalance (?:brought|carried|[bc]\/f)/i;

export function placeByLabel(block: Block, axis: Axis, amounts: Amounts, choices: TableChoices): Placed {
  const { grid } = block;
  const labelAt = (step: number): string => quote(grid.at(axis.track, step)?.text ?? "0");
  const timeline = timelineOf(grid, axis, choices);
  for (const step of unlabelledSteps(block, axis, amounts, timeline)) {
    const times = [...timeline.times.values()];
    const isNumbered = timeline.kind === "numbered";
    const isFirst = step === block.steps[0] - 1;
    const isToday = isNumbered
      ? !times.includes(0) &&
        (TODAY.test(grid.at(axis.track, step)?.text ?? "") ||
          (isFirst && times[0] === 1 && amounts.at(step) < 0) ||
          (!grid.across && grid.cellsAt(step).some(({ text }) => TODAY.test(text))))
      : timeline.kind === "calendar" && isFirst && TODAY.test(grid.at(axis.track, step)?.text ?? "");
    if (!isToday) {
      const cause = grid.at(axis.track, step)
        ? `holds ${labelAt(step)}, which is not a period like the others`
        : "is empty, but an amount stands beside it";
      throw grid.refuse(
        "bad-period",
        axis.track,
        step,
        `${cause}. Give that amount its period, or label it as a total.`,
        { choices: leavingOut(block, timeline, step) },
      );
    }
    timeline.times.set(step, isNumbered ? 0 : times[0] - 1);
  }

  const { times, kind, period, dateOrder } = atOwnSpacing(timeline);
  // A ledger may put a date on its total.
  const isTotal = ([step]: [number, number]): boolean =>
    kind === "date" && grid.cellsAt(step).some(({ text }) => TOTAL_ROW.test(text));
  const listed = [...times].filter((entry, index) => index === 0 || !isTotal(entry));
  const sorted = listed.toSorted((first, second) => first[1] - second[1]);
  const padding = kind === "date" || block.cut?.after ? 0 : paddingIn(sorted.map(([step]) => amounts.at(step)));
  const entries = sorted.slice(0, sorted.length - padding);
  const asListed = listed.toSorted((first, second) => first[0] - second[0]).map(([, time]) => time);
  const used = new Set(sorted.map(([step]) => step));
  const common = {
    used,
    startsUnsigned: false,
    calendar: kind !== "numbered",
    period,
    notes: doubtsAbout(block, axis, used),
  };
  // A ledger's rows come in any order, and each has its own date.
  if (!runsOneWay(asListed) && (kind !== "date" || grid.across))
    common.notes.push({
      code: "table-doubt",
      text: `The periods are not in order, so I sorted them, starting with ${labelAt(entries[0][0])}. If the table's own order is right, mend its labels.`,
    });
  if (kind === "date") {
    const flows = entries.map(([step, day]) => ({ amount: amounts.at(step), count: 1, date: isoFromDay(day) }));
    const order = dateOrder ? ` read ${dateOrder === "dmy" ? "day" : "month"} first` : "";
    const blank = grid.across ? [] : [...used].filter((step) => amounts.tracks.every((track) => !grid.at(track, step)));
    const more = blank.length > 1 ? ` (and so do ${blank.length - 1} more)` : "";
    if (blank.length > 0)
      common.notes.push({
        code: "table-doubt",
        text: `Row ${blank[0] + 1} has a date but no amount${more}, and counts as zero.`,
      });
    const place = axis.place ?? `${grid.trackWord} ${grid.trackId(axis.track)}`;
    return { ...common, flows, timing: `dates${order} in ${place}` };
  }

  const [[firstStep, first], [lastStep, last]] = [entries[0], entries[entries.length - 1]];
  if (last - first >= LIMITS.flows) throw tooManyFlows();
  const flows = Array.from({ length: last - first + 1 }, () => ({ amount: 0, count: 1 }));
  for (const [step, index] of entries) flows[index - first].amount = amounts.at(step);
  const gaps = flows.length - entries.length;
  const zeros = gaps > 0 ? `, of which ${gaps} not listed count${gaps === 1 ? "s" : ""} as zero` : "";
  const padded = padding > 0 ? `, leaving out the ${padding} empty periods after them` : "";
  return {
    ...common,
    flows,
    firstPeriod: kind === "numbered" ? first : undefined,
    timing: `periods ${labelAt(firstStep)} to ${labelAt(lastStep)}${zeros}${padded}`,
  };
}

/** The periods of zeros that end a template, which are no part of the project's life. */
function paddingIn(amounts: readonly number[]): number {
  const life = amounts.findLastIndex((amount) => amount !== 0) + 1;
  return life > 1 && amounts.length - life > MOST_IDLE_PERIODS ? amounts.length - life : 0;
}

/** For an amount just before or after the periods. */
function leavingOut(
  { steps }: Block,
  { times, kind, period = "yearly" }: Timeline,
  step: number,
): Choice[] | undefined {
  const isAfter = step > steps[steps.length - 1];
  if (kind === "date" || (!isAfter && step > steps[0])) return undefined;
  const edge = (isAfter ? Math.max : Math.min)(...times.values());
  const counted = kind === "calendar" ? Math.floor(edge / PERIODS_PER_YEAR[period]) : edge;
  return [{ label: "Leave it out", words: `${isAfter ? "to" : "from"}=${counted}` }];
}

/** Steps in or next to the table that hold an amount but no period, and are not totals. */
function unlabelledSteps(
  { grid, steps, headerStep, cut }: Block,
  axis: Axis,
  amounts: Amounts,
  { times, period = "yearly" }: Timeline,
): number[] {
  const cellsOf = (step: number): ReturnType<typeof grid.at>[] => amounts.tracks.map((track) => grid.at(track, step));
  const holdsAmount = (step: number): boolean => cellsOf(step).some((cell) => isAmount(cell) || isBrokenAmount(cell));
  const perYear = PERIODS_PER_YEAR[period];
  const yearsInParts = new Set(perYear > 1 ? [...times.values()].map((index) => Math.floor(index / perYear)) : []);
  const last = steps[steps.length - 1];
  const found: number[] = [];
  for (
    let step = cut?.before ? steps[0] : headerStep < 0 ? Math.max(steps[0] - 1, 0) : headerStep + 1;
    step <= last || (!cut?.after && holdsAmount(step));
    step++
  ) {
    if (axis.labels.has(step) || axis.leftOut?.has(step) || !holdsAmount(step)) continue;
    // A row of units may hold dashes, which read as zero and so change nothing.
    if (step < steps[0] && cellsOf(step).every((cell) => /^-*$/.test(cell?.text ?? ""))) continue;
    const label = grid.at(axis.track, step);
    const year = yearOf(label);
    const isSubtotal = year !== undefined && (yearsInParts.has(year) || (perYear > 1 && amounts.isSumOf(step, steps)));
    if (isSubtotal) continue;
    const isTotal =
      grid.cellsAt(step).some(({ text }) => isSummary(text)) ||
      ((step === last + 1 || (grid.across && step < steps[0])) && !label && amounts.isSumOf(step, steps));
    if (!isTotal) found.push(step);
    else if (step > last) break;
  }
  return found;
}

/** Periods that are counted, though their labels suggest that they should not be. */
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
    return cell ? [{ code: "table-doubt", text: `${quote(cell.text)} ${doubt}.` }] : [];
  });
}
