/** Cash flows totalled by year: one project's line by line, or several projects' net. */

import type { Discounted } from "../../analysis/discount.js";
import { loanTotalsOf } from "../../analysis/financing.js";
import { sum } from "../../finance/decimal.js";
import { moneyBars } from "../../report/charts/bars.js";
import type { Chart } from "../../report/charts/chart.js";
import { letteredTitle } from "../../report/comparison/table.js";
import { NO_FIGURE } from "../../report/report.js";
import { statementColumns, withSubtotals } from "../../report/statement.js";
import { letterOf } from "../../request/request.js";
import { fixed, type Money } from "../../text/numbers.js";
import { listOf } from "../../text/words.js";
import type { Section } from "../memo.js";
import { entryYears, type YearColumn, yearColumns } from "./years.js";

interface Row {
  label: string;
  /** One for each column. */
  amounts: number[];
  /** Its present value, or without a rate its sum. */
  worth?: number;
  isTotal?: boolean;
}

const LONGEST_NAME = 36;
const MOST_BARS = 11;
/** Of a life that is too long to show whole, the columns that still hold one year each. */
const MOST_ALONE = 11;
/** More options than these are ranked, so that any that are left out are the least valuable. */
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
  const shown = (amount: number): string => (Math.abs(amount) < 0.005 ? NO_FIGURE : figure(amount));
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
    notes: notesOn(schedules, columns),
  };
}

export function cashFlowChart(schedule: Discounted, money: Money): Chart {
  // Bars for spans of unequal length would mislead, so only today may stand apart.
  const years = entryYears(schedule);
  const columns = yearColumns(years, MOST_BARS, Number(years[0] === 0));
  const amounts = totalling(schedule, columns)(schedule.rows.map(({ amount }) => amount));
  const bars = columns.map(({ label }, at) => ({
    name: label,
    value: amounts[at],
    style: amounts[at] < 0 ? ("worse" as const) : ("plain" as const),
  }));
  return moneyBars("Net cash flow by year", "Cash flow", bars, money);
}

/** From a figure for each entry to one for each column. */
function totalling(
  schedule: Discounted,
  columns: readonly YearColumn[],
): (byEntry: readonly (number | undefined)[]) => number[] {
  const columnByYear = new Map(columns.flatMap(({ years }, at) => years.map((year) => [year, at] as const)));
  const places = entryYears(schedule).map((year) => columnByYear.get(year));
  return (byEntry) =>
    columns.map((_, column) => sum(byEntry.map((amount, at) => (places[at] === column && amount) || 0)));
}

function optionRow(schedule: Discounted, index: number, columns: readonly YearColumn[]): Row {
  const { project, rows } = schedule;
  const letter = letterOf(index);
  return {
    label: letteredTitle({ letter, title: project.title ?? letter }, LONGEST_NAME),
    amounts: totalling(schedule, columns)(rows.map(({ amount }) => amount)),
    worth: sum(rows.map(({ presentValue }) => presentValue)),
  };
}

function statementRows(schedule: Discounted, columns: readonly YearColumn[]): Row[] {
  const { project, plan, rows: entries } = schedule;
  const total = totalling(schedule, columns);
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
  // Without a terminal value, a model's free cash flow is its net.
  const rows = parts.length === 1 ? [net] : parts.at(-1)?.isTotal ? parts : [...parts, net];
  if (plan.rates.length > 0)
    rows.push({
      label: "Discounted",
      amounts: total(entries.map(({ presentValue }) => presentValue)),
      worth: net.worth,
    });
  if (project.loans.length === 0) return rows;

  // A loan is paid at each period's end, so it counts with the period's last entry.
  const { equity } = loanTotalsOf(schedule);
  const toEquity = total(entries.map(({ period }, at) => (period === entries[at + 1]?.period ? 0 : equity[period])));
  return [
    ...rows,
    { label: "Loan, net", amounts: toEquity.map((amount, at) => amount - net.amounts[at]) },
    { label: "Cash flow to equity", amounts: toEquity, isTotal: true },
  ];
}

function notesOn(schedules: readonly Discounted[], columns: readonly YearColumn[]): string[] {
  const finer = schedules.flatMap(({ project, plan }) =>
    plan.dated ? "dated" : plan.periodsPerYear > 1 ? project.period : [],
  );
  const grouped = columns.find(({ years }) => years.length > 1);
  const hasTerminal = schedules.length > 1 && schedules.some(({ rows }) => rows.some(({ parts }) => parts.terminal));
  const notes = [
    finer.length > 0 &&
      `The ${listOf([...new Set(finer)])} flows are totalled by year here, but each is valued at its own time.`,
    grouped && `To fit, single years are left out from the column “${grouped.label}” on, and their totals are given.`,
    schedules.length > MOST_AS_TYPED && "The highest value is first.",
    hasTerminal && "A last year includes any terminal value.",
  ].filter(Boolean);
  return notes.length > 0 ? [notes.join(" ")] : [];
}
