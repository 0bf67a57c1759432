/** Finds a grid's axes: the columns or rows that say when each flow falls. */

import { isoFromDay } from "../../../finance/calendar.js";
import { compactDate } from "../../../lexicon/dates.js";
import { PERIODS_PER_YEAR, type Period } from "../../../request/request.js";
import { isAmount } from "../cells/amount.js";
import type { Cell, Grid } from "../cells/grid.js";
import {
  type Label,
  labelIndex,
  namesShortPeriod,
  parseFinancialYear,
  parsePeriodLabel,
  periodWord,
} from "../cells/labels.js";

export interface Axis {
  track: number;
  /** By step, ascending. All are of one kind and period length. */
  labels: Map<number, Label>;
  /**
   * How precisely the axis tells time: dates rank highest, then months, quarters, years and bare counts. 0 is
   * implausible.
   */
  rank: number;
  /** The labels are bare numbers, with no header such as "Year" to confirm that they are periods. */
  inferred: boolean;
  /** Other tracks of the same table that label time, such as the year beside the month. */
  companions: number[];
  /** Steps that `from=` or `to=` left out. */
  leftOut?: ReadonlySet<number>;
  /** Where the labels came from, such as "row 4", if they were copied to `track` from elsewhere. */
  place?: string;
}

const DATE_HEADER = /\bdates?\b|datum|fecha|^data$|дата/i;
const ROW_COUNTER = /^(?:#|no\.?|nr\.?|id|row|item|line)$/i;

/** A limit on the work done for a sheet that is full of period-like numbers. */
const MOST_AXES = 200;
export const DATE_RANK = 100;

type LabelAtStep = [step: number, label: Label];

/** Finds every run of cells that could label periods. */
export function findAxes(grid: Grid): Axis[] {
  const axes: Axis[] = [];
  grid.tracks.forEach((cells, track) => {
    if (axes.length >= MOST_AXES || cells.size < 2) return;
    for (const stretch of splitIntoTables(cells)) {
      const axis = axes.length < MOST_AXES && stretch.size > 1 && axisAt(grid, track, stretch);
      if (axis) axes.push(axis);
    }
  });
  return axes;
}

/** The latest label seen on a track, and whether its index was higher than the one before. */
interface LastLabel {
  step: number;
  label: Label;
  rises: boolean;
}

/** Splits a track wherever one table ends and another may start. */
function splitIntoTables(cells: ReadonlyMap<number, Cell>): Map<number, Cell>[] {
  const stretches = [new Map<number, Cell>()];
  let sinceLast: [number, Cell][] = [];
  let last: LastLabel | undefined;
  for (const [step, cell] of cells) {
    const label = parsePeriodLabel(cell);
    sinceLast.push([step, cell]);
    if (!label) continue;
    const isNew =
      last !== undefined &&
      step - last.step > 1 &&
      (sinceLast.some(([, { text }]) => isTimeHeader(text)) || breaksSequence(last, step, label));
    if (isNew) stretches.push(new Map());
    for (const [at, each] of sinceLast) stretches[stretches.length - 1].set(at, each);
    sinceLast = [];
    last = { step, label, rises: !isNew && last !== undefined && indexJump(last.label, label) > 0 };
  }
  return stretches;
}

/** NaN for dates, and for labels of different kinds. */
function indexJump(from: Label, to: Label): number {
  return from.kind === to.kind ? labelIndex(to) - labelIndex(from) : Number.NaN;
}

/** Whether a label that follows a gap is of another kind, or is a year that starts again or leaps. */
function breaksSequence(last: LastLabel, step: number, label: Label): boolean {
  if (last.label.kind !== label.kind) return step - last.step > 2;
  const isYearly = label.kind === "integer" || ("period" in label && (label.period ?? "yearly") === "yearly");
  const jump = indexJump(last.label, label);
  return isYearly && ((jump <= 0 && last.rises) || Math.abs(jump) > 12);
}

function axisAt(grid: Grid, track: number, cells: ReadonlyMap<number, Cell>): Axis | undefined {
  const { header, found } = headerAndLabels(cells);
  const entries = commonestKind(resolveLabels(found, header, cells, grid));
  if (entries.length < 2) return undefined;

  const labels = new Map(entries);
  const [[firstStep, firstLabel]] = entries;
  const areBareNumbers = found.every(([step, label]) => !labels.has(step) || label.kind === "integer");
  const inferred = areBareNumbers && !isTimeHeader(header);
  if (inferred && (namesShortPeriod(header) || !countsPeriods(entries, cells, header))) return undefined;
  const mayBeAmounts = grid.across && areBareNumbers && headerIsUnit(cells, firstStep);
  const rank = isSteady(entries, mayBeAmounts) ? axisRank(firstLabel, inferred) : 0;
  const axis = { track, labels, inferred, companions: [], rank };
  // Months that are labelled with their financial year are out of order, so any other axis should outrank them.
  return isInOrder(axis) || !grid.across ? axis : { ...axis, rank: Math.min(rank, 0.5) };
}

/** Finds the labels in a stretch of cells, and the text that heads them. A long run of amounts has no labels. */
function headerAndLabels(cells: ReadonlyMap<number, Cell>): { header: string; found: LabelAtStep[] } {
  let found: LabelAtStep[] = [];
  let header = "";
  for (const [step, cell] of cells) {
    const isUnproven = found.length < 3 && !isTimeHeader(header);
    // "Year" or "Date" starts the table, whatever stood above it.
    if (isUnproven && isTimeHeader(cell.text)) found = [];
    const label = parsePeriodLabel(cell);
    if (label) found.push([step, label]);
    else if (found.length === 0) header = isUnitUnderHeader(cell, cells.get(step - 1)) ? header : cell.text;
    else if (isUnproven && cells.size > 50 && isAmount(cell)) return { header, found: [] };
  }
  return { header, found };
}

function isUnitUnderHeader(cell: Cell, above: Cell | undefined): boolean {
  return isTimeHeader(above?.text ?? "") && /^(?:-+|[([].*[)\]])$/.test(cell.text);
}

/** Settles the labels whose meaning depends on their header or their neighbours. */
function resolveLabels(
  found: readonly LabelAtStep[],
  header: string,
  cells: ReadonlyMap<number, Cell>,
  grid: Grid,
): LabelAtStep[] {
  // 2010-11 beside 2011-12 is a financial year, and not a month.
  const financialYears = found.flatMap(([step]) => parseFinancialYear(cells.get(step)?.text ?? "") ?? []);
  if (financialYears.length === found.length) return found.map(([step], at) => [step, financialYears[at]]);
  const period = periodWord(header)?.period;
  return found.map(([step, label]) => [
    step,
    label.kind === "integer" ? integerLabel(label.index, header, period, grid) : label,
  ]);
}

/** Keeps the labels of the commonest kind and period length. */
function commonestKind(entries: readonly LabelAtStep[]): LabelAtStep[] {
  const groups = new Map<string, LabelAtStep[]>();
  for (const entry of entries) {
    const [, label] = entry;
    const key = label.kind === "calendar" ? label.period : label.kind;
    const group = groups.get(key) ?? [];
    group.push(entry);
    groups.set(key, group);
  }
  return [...groups.values()].sort((first, second) => second.length - first.length)[0] ?? [];
}

/** Whether the word before the numbers follows the row's own label, as in "Rent, month, 10, 11". */
function headerIsUnit(cells: ReadonlyMap<number, Cell>, first: number): boolean {
  return [...cells.keys()].filter((step) => step < first).length > 1;
}

/**
 * Whether the labels advance as periods do. "3 months" repeated every year is an amount with a unit, and so are
 * irregular numbers under a heading such as "Annual".
 */
function isSteady(entries: readonly LabelAtStep[], mayBeAmounts: boolean): boolean {
  const indexes = entries.map(([, label], at) => ("index" in label ? label.index : at));
  const gaps = indexes.slice(1).map((index, at) => Math.abs(index - indexes[at]));
  const counts = gaps.every((gap) => gap === 1) && (entries[0][1].kind !== "numbered" || indexes[0] <= 1);
  return gaps.filter((gap) => gap === 0 || gap > 120).length * 2 <= gaps.length && (counts || !mayBeAmounts);
}

/** Whether periods that carry their year run one way. Others, such as `Q1`, start again each year. */
function isInOrder({ labels }: Axis): boolean {
  return runsOneWay(
    [...labels.values()].flatMap((label) => (label.kind === "calendar" && !label.yearless ? label.index : [])),
  );
}

export function runsOneWay(times: readonly number[]): boolean {
  return [1, -1].some((way) => times.every((time, at) => at === 0 || way * (time - times[at - 1]) >= 0));
}

function axisRank(label: Label, inferred: boolean): number {
  if (inferred) return label.kind === "calendar" ? 2 : 1;
  if (label.kind === "date") return DATE_RANK;
  const perYear = "period" in label && label.period ? PERIODS_PER_YEAR[label.period] : 0.5;
  return 4 * perYear + (label.kind === "calendar" ? 2 : 1);
}

/** Whether a header names periods, even ones that cannot be read, such as weeks. */
export function namesTime(header: string): boolean {
  return (
    periodWord(header) !== undefined || (header.length < 12 && (DATE_HEADER.test(header) || namesShortPeriod(header)))
  );
}

function isTimeHeader(header: string): boolean {
  return periodWord(header) !== undefined || DATE_HEADER.test(header);
}

/** Interprets a whole number as a date (serial or 20270115), a month (202701), a calendar year or a period's number. */
function integerLabel(index: number, header: string, period: Period | undefined, grid: Grid): Label {
  if (DATE_HEADER.test(header) && index > 10_000) {
    const digits =
      index > 10_000_000
        ? String(index)
        : isoFromDay(Math.min(index + grid.sheet.serialEpoch, 2_000_000)).replaceAll("-", "");
    return { kind: "date", date: compactDate(digits) };
  }
  if (index > 190_000 && index < 230_000 && index % 100 >= 1 && index % 100 <= 12) {
    return { kind: "calendar", index: Math.floor(index / 100) * 12 + (index % 100) - 1, period: "monthly" };
  }
  // A table this long may number its periods past 1900.
  const isVeryLong = grid.tracks.some((cells) => cells.size > 1800);
  const isYear = index >= 1900 && index <= 2300 && (period ?? "yearly") === "yearly" && !isVeryLong;
  return isYear ? { kind: "calendar", index, period: "yearly" } : { kind: "numbered", index, period };
}

/** Whether unheaded whole numbers run like periods: one way, mostly by one, from 0, 1 or a year, with no amounts among them. */
function countsPeriods(entries: readonly LabelAtStep[], cells: ReadonlyMap<number, Cell>, header: string): boolean {
  const indexes = entries.map(([, label]) => labelIndex(label));
  const [first, last] = [indexes[0], indexes[indexes.length - 1]];
  const gaps = indexes.slice(1).map((index, at) => (index - indexes[at]) * Math.sign(last - first));
  const starts = Math.min(first, last) <= 1 || entries[0][1].kind === "calendar";
  const amounts = [...cells].filter(
    ([step, cell]) => step >= entries[0][0] - 1 && step <= entries[entries.length - 1][0] && isAmount(cell),
  );
  const steady = gaps.every((gap) => gap > 0 && gap <= 10) && (gaps.includes(1) || (first === 0 && gaps.length > 1));
  return starts && steady && amounts.length === entries.length && !ROW_COUNTER.test(header);
}

export function axisExtent({ labels }: Axis): [first: number, last: number] {
  const steps = [...labels.keys()];
  return [steps[0], steps[steps.length - 1]];
}
