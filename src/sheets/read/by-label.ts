/** Flows from a table whose periods are labelled. */
import { isoFromDay } from "../../finance/calendar.js";
import type { TableChoices, TableFlows } from "../../language/parse/flows.js";
import { tooManyFlows } from "../../language/scan/index.js";
import { LIMITS } from "../../request/limits.js";
import { type Note, PERIODS_PER_YEAR } from "../../request/request.js";
import { quote } from "../../text/words.js";
import { isAmount, isBrokenAmount } from "./amount-cell.js";
import type { Amounts } from "./amounts.js";
import type { Axis } from "./axis.js";
import { TODAY, yearOf } from "./labels.js";
import type { Layout } from "./layout.js";
import { isSummary } from "./names.js";
import { atOwnSpacing, type Timeline, timelineOf } from "./timeline.js";

export interface Placed extends Omit<TableFlows, "currency"> {
  /** The steps that became flows. */
  used: Set<number>;
  /** Completes "…, with". */
  timing: string;
}

const TOTAL_ROW = /^(?:sub-? ?|grand )?totals?:?$/i;
const BALANCE_ROW = /\b(?:opening|closing) balance|\bbalance (?:brought|carried|[bc]\/f)/i;
const ACTUAL = /^(?:actuals?|historical)$|^(?:fy)? ?\d{2,4} ?a$/i;

export function placeByLabel(layout: Layout, axis: Axis, amounts: Amounts, choices: TableChoices): Placed {
  const { grid } = layout;
  const labelAt = (step: number): string => quote(grid.at(axis.track, step)?.text ?? "0");
  const timeline = timelineOf(grid, axis, choices);
  for (const step of unlabelledSteps(layout, axis, amounts, timeline)) {
    const isToday = timeline.kind === "numbered" && grid.cellsAt(step).some(({ text }) => TODAY.test(text));
    if (!isToday || [...timeline.times.values()].includes(0)) {
      const cause = grid.at(axis.track, step)
        ? `holds ${labelAt(step)}, which is not a period like the others`
        : "is empty, but an amount stands beside it";
      throw grid.refuse(
        "bad-period",
        axis.track,
        step,
        `${cause}. Give that amount its period, or label it as a total.`,
      );
    }
    timeline.times.set(step, 0);
  }

  const { times, kind, period, dateOrder } = atOwnSpacing(timeline);
  // A ledger may put a date on its total.
  const isTotal = ([step]: [number, number]): boolean =>
    kind === "date" && grid.cellsAt(step).some(({ text }) => TOTAL_ROW.test(text));
  const listed = [...times].filter((entry, index) => index === 0 || !isTotal(entry));
  const entries = listed.sort((first, second) => first[1] - second[1]);
  const used = new Set(entries.map(([step]) => step));
  const common = {
    used,
    startsUnsigned: false,
    calendar: kind !== "numbered",
    period,
    notes: doubtsAbout(layout, used),
  };
  if (kind === "date") {
    const flows = entries.map(([step, day]) => ({ amount: amounts.at(step), count: 1, date: isoFromDay(day) }));
    const order = dateOrder ? ` read ${dateOrder === "dmy" ? "day" : "month"} first` : "";
    return { ...common, flows, timing: `dates${order} in ${grid.trackWord} ${grid.trackId(axis.track)}` };
  }

  const [[firstStep, first], [lastStep, last]] = [entries[0], entries[entries.length - 1]];
  if (last - first >= LIMITS.flows) throw tooManyFlows();
  const flows = Array.from({ length: last - first + 1 }, () => ({ amount: 0, count: 1 }));
  for (const [step, index] of entries) flows[index - first].amount = amounts.at(step);
  const gaps = flows.length - entries.length;
  const zeros = gaps > 0 ? `, of which ${gaps} not listed count${gaps === 1 ? "s" : ""} as zero` : "";
  return {
    ...common,
    flows,
    firstPeriod: kind === "numbered" ? first : undefined,
    timing: `periods ${labelAt(firstStep)} to ${labelAt(lastStep)}${zeros}`,
  };
}

/** Steps in or next to the table that hold an amount but no period, and are not totals. */
function unlabelledSteps(
  { grid, steps, headerStep }: Layout,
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
    let step = headerStep < 0 ? Math.max(steps[0] - 1, 0) : headerStep + 1;
    step <= last || holdsAmount(step);
    step++
  ) {
    if (axis.labels.has(step) || !holdsAmount(step)) continue;
    // A row of units may hold dashes, which read as zero and so change nothing.
    if (step < steps[0] && cellsOf(step).every((cell) => /^-*$/.test(cell?.text ?? ""))) continue;
    const label = grid.at(axis.track, step);
    const year = yearOf(label);
    const isSubtotal = year !== undefined && (yearsInParts.has(year) || (perYear > 1 && amounts.isSumOf(step, steps)));
    if (isSubtotal) continue;
    const isTotal =
      grid.cellsAt(step).some(({ text }) => isSummary(text)) ||
      (step === last + 1 && !label && amounts.isSumOf(step, steps));
    if (!isTotal) found.push(step);
    else if (step > last) break;
  }
  return found;
}

/** Periods that are counted, though their labels suggest that they should not be. */
function doubtsAbout({ grid }: Layout, used: ReadonlySet<number>): Note[] {
  const doubts: [RegExp, string][] = [
    [BALANCE_ROW, "was counted as a flow: leave it out unless that money changes hands"],
    [ACTUAL, "looks like a past period, but was counted as the rest are: leave out what has already happened"],
  ];
  return doubts.flatMap(([pattern, doubt]) => {
    const cell = grid.tracks.flatMap(
      (cells) => [...cells].find(([step, { text }]) => used.has(step) && pattern.test(text))?.[1] ?? [],
    )[0];
    return cell ? [{ code: "table-doubt", text: `${quote(cell.text)} ${doubt}.` }] : [];
  });
}
