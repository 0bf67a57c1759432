/** Cash flows totalled by year: line by line for one project, or the net of each for several. */

import type { Discounted } from "../../analysis/discount.js";
import { loanTotalsByPeriod } from "../../analysis/financing.js";
import { valuationCalendar } from "../../conventions/stub.js";
import { isoFromDay } from "../../finance/calendar.js";
import { HALF_CENT, sum } from "../../finance/decimal.js";
import { type Bar, moneyBars } from "../../report/charts/bars.js";
import type { Chart } from "../../report/charts/chart.js";
import { letteredTitle } from "../../report/comparison/table.js";
import { atPeriodEnds } from "../../report/periods.js";
import { NO_FIGURE } from "../../report/report.js";
import { statementColumns, withSubtotals } from "../../report/statement.js";
import { firstFlowDay, projectLetter } from "../../request/request.js";
import { fixed, type Money } from "../../text/numbers.js";
import { listOf, spaced } from "../../text/words.js";
import type { Section } from "../memo.js";

interface Row {
  label: string;
  /** One for each column. */
  amounts: number[];
  /** The row's present value, or its plain sum if there is no rate. */
  worth?: number;
  isTotal?: boolean;
}

/** One column of the table: a year, or a group of years. */
interface YearColumn {
  label: string;
  years: number[];
}

/** Added to a calendar year, so that it cannot be mistaken for a number of years from today. */
const CALENDAR = 1_000_000;
const MOST_GROUPS = 8;
const LONGEST_NAME = 36;
const MOST_BARS = 11;
/** If years must be grouped, at most this many at the start keep a column each. */
const MOST_ALONE = 11;
/** With more options than this, they are sorted by value, so that any rows cut to fit are the least valuable. */
const MOST_AS_TYPED = 5;
/** Amounts are shown in the first unit whose threshold the largest of them reaches. */
const UNITS = [
  { from: 1e13, size: 1e9, name: "billions" },
  { from: 1e10, size: 1e6, name: "millions" },
  { from: 1e7, size: 1e3, name: "thousands" },
];

export function cashFlowSection(schedules: readonly Discounted[], mostYears: number, currency?: string): Section {
  const columns = yearColumns(schedules.flatMap(entryYears), mostYears, Math.min(Math.ceil(mostYears / 2), MOST_ALONE));
  const isOne = schedules.length === 1;
  const rows = isOne ? statementRows(schedules[0], columns) : schedules.map((each, at) => optionRow(each, at, columns));
  if (schedules.length > MOST_AS_TYPED) rows.sort((first, second) => (second.worth ?? 0) - (first.worth ?? 0));
  const largest = Math.max(...rows.flatMap(({ amounts }) => amounts.map(Math.abs)));
  const unit = UNITS.find(({ from }) => largest >= from);
  const figure = (amount: number): string => fixed(amount / (unit?.size ?? 1), largest < 1000 ? 2 : 0);
  const shown = (amount: number): string => (Math.abs(amount) < HALF_CENT ? NO_FIGURE : figure(amount));
  const measure = [currency?.trim(), unit?.name].filter(Boolean).join(" ");
  const isRated = schedules[0].plan.rates.length > 0;
  return {
    heading: `${isOne ? "Cash flows" : "Net cash flows"} by year${measure && `, in ${measure}`}`,
    table: {
      rows: [
        ["", ...columns.map(({ label }) => label), isRated ? "Value today" : "Total"],
        ...rows.map(({ label, amounts, worth }) => [
          label,
          ...amounts.map(shown),
          worth === undefined ? "" : figure(worth),
        ]),
      ],
      totals: rows.flatMap(({ isTotal }, at) => (isTotal ? at + 1 : [])),
    },
    notes: cashFlowNotes(schedules, columns),
  };
}

export function cashFlowChart(schedule: Discounted, money: Money): Chart {
  // Bars for spans of unequal length would mislead, so only today may have a bar to itself.
  const years = entryYears(schedule);
  const columns = yearColumns(years, MOST_BARS, Number(years[0] === 0));
  const amounts = netByColumn(schedule, columns);
  const bars = amounts.map(
    (value, at): Bar => ({ name: columns[at].label, value, style: value < 0 ? "worse" : "plain" }),
  );
  return moneyBars("Net cash flow by year", "Cash flow", bars, money);
}

/** Adds up a figure for each entry of the schedule into a figure for each column. */
function columnTotals(
  schedule: Discounted,
  columns: readonly YearColumn[],
  byEntry: readonly (number | undefined)[],
): number[] {
  const columnByYear = new Map(columns.flatMap(({ years }, at) => years.map((year) => [year, at] as const)));
  const places = entryYears(schedule).map((year) => columnByYear.get(year));
  return columns.map((_, column) => sum(byEntry.map((amount, at) => (places[at] === column && amount) || 0)));
}

function netByColumn(schedule: Discounted, columns: readonly YearColumn[]): number[] {
  const amounts = schedule.rows.map(({ amount }) => amount);
  return columnTotals(schedule, columns, amounts);
}

function optionRow(schedule: Discounted, index: number, columns: readonly YearColumn[]): Row {
  const { project, rows } = schedule;
  const letter = projectLetter(index);
  return {
    label: letteredTitle({ letter, title: project.title ?? letter }, LONGEST_NAME),
    amounts: netByColumn(schedule, columns),
    worth: sum(rows.map(({ presentValue }) => presentValue)),
  };
}

function statementRows(schedule: Discounted, columns: readonly YearColumn[]): Row[] {
  const { project, plan, rows: entries } = schedule;
  const total = (byEntry: readonly (number | undefined)[]): number[] => columnTotals(schedule, columns, byEntry);
  const cash = statementColumns(schedule);
  const parts = (project.lines.length > 0 ? withSubtotals(cash) : cash).map(
    (part): Row => ({
      label: part.heading,
      amounts: total(part.amounts),
      worth: part.presentValue,
      isTotal: !cash.includes(part),
    }),
  );
  const net = { ...optionRow(schedule, 0, columns), label: "Net cash flow", isTotal: true };
  // Without a terminal value, a model's last subtotal is already its net cash flow.
  const rows = parts.length === 1 ? [] : parts;
  if (!rows.at(-1)?.isTotal) rows.push(net);
  if (plan.rates.length > 0)
    rows.push({
      label: "Discounted",
      amounts: total(entries.map(({ presentValue }) => presentValue)),
      worth: net.worth,
    });
  if (project.loans.length === 0) return rows;

  const toEquity = total(atPeriodEnds(entries, loanTotalsByPeriod(schedule).equity));
  return [
    ...rows,
    { label: "Loan, net", amounts: toEquity.map((amount, at) => amount - net.amounts[at]) },
    { label: "Cash flow to equity", amounts: toEquity, isTotal: true },
  ];
}

function cashFlowNotes(schedules: readonly Discounted[], columns: readonly YearColumn[]): string[] {
  const finer = schedules
    .filter(({ plan }) => plan.dated || plan.periodsPerYear > 1)
    .map(({ project, plan }) => (plan.dated ? "dated" : project.period));
  const grouped = columns.find(({ years }) => years.length > 1);
  const hasTerminal = schedules.length > 1 && schedules.some(({ rows }) => rows.some(({ parts }) => parts.terminal));
  const note = spaced([
    finer.length > 0 &&
      `The ${listOf([...new Set(finer)])} flows are totalled by year here, but each is valued at its own time.`,
    grouped && `To fit, single years are left out from the column “${grouped.label}” on, and their totals are given.`,
    schedules.length > MOST_AS_TYPED && "The highest value is first.",
    hasTerminal && "A last year includes any terminal value.",
  ]);
  return note ? [note] : [];
}

/** The year in which each entry of the schedule is totalled. Today is year 0. */
function entryYears({ project, plan, rows }: Discounted): number[] {
  if (plan.dated) {
    const firstDay = firstFlowDay(project);
    return rows.map(({ tick }) => CALENDAR + Number(isoFromDay(firstDay + tick).slice(0, 4)));
  }
  const calendar = valuationCalendar(project);
  const offset = calendar ? CALENDAR + calendar.firstYear - 1 : 0;
  return rows.map(({ period }) => period && offset + Math.ceil(period / plan.periodsPerYear));
}

/**
 * A column for each year. With more than `most` years, only the first `firstAlone` keep their own, and the rest are
 * grouped.
 */
function yearColumns(entries: readonly number[], most: number, firstAlone: number): YearColumn[] {
  const years = [...new Set(entries)].sort((first, second) => first - second);
  const alone = years.length <= most ? years.length : firstAlone;
  const span = Math.ceil((years.length - alone) / (Math.min(most, alone + MOST_GROUPS) - alone));
  const groups = years.slice(0, alone).map((year) => [year]);
  for (let at = alone; at < years.length; at += span) groups.push(years.slice(at, at + span));
  return groups.map((group) => ({ label: yearsLabel(group[0], group[group.length - 1]), years: group }));
}

function yearsLabel(first: number, last: number): string {
  if (first === 0) return "Today";
  const [from, to] = [first % CALENDAR, last % CALENDAR];
  if (first >= CALENDAR) return from === to ? `${from}` : `${from}–${to}`;
  return from === to ? `Year ${from}` : `Years ${from}–${to}`;
}
