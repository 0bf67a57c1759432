/** The period-by-period table, a page at a time. */

import type { Discounted } from "../analysis/discount.js";
import { loanTotalsByPeriod } from "../analysis/financing.js";
import { valuationCalendar } from "../conventions/stub.js";
import { isoFromDay } from "../finance/calendar.js";
import { sum } from "../finance/decimal.js";
import type { Entry } from "../finance/schedule.js";
import { firstFlowDay, isLoanAlone, PERIOD_NAMES } from "../request/request.js";
import { decimal, decimalsFor, fixed } from "../text/numbers.js";
import { capitalize } from "../text/words.js";
import { NO_FIGURE } from "./report.js";
import { type Column, statementColumns, withSubtotals } from "./statement.js";
import { columnLengths } from "./text.js";

/** Slack's limit for a table. */
const MOST_COLUMNS = 20;
/** Five years of months, and today. */
const MOST_ROWS = 61;

interface TableColumn {
  header: string;
  /** One for each entry of the schedule. */
  cells: string[];
  footer: string;
  /** Left out if the table would otherwise be too wide. */
  isSpare?: boolean;
}

type AmountFormat = (value: number | undefined) => string;

/** When an entry falls: a date, a calendar year, or the number of periods from today. */
function whenText({ project, plan }: Discounted, { tick, time, period, periodEnd }: Entry): string {
  if (plan.dated) return isoFromDay(firstFlowDay(project) + tick);
  const calendar = valuationCalendar(project);
  if (!calendar) return decimal(time * plan.periodsPerYear);
  return period === 0 ? "Today" : `${time < periodEnd ? "Mid " : ""}${calendar.firstYear + period - 1}`;
}

/** The whole table. Its footer gives each column's present value. Subtotals aside, these add up to the NPV. */
export function periodTable(discounted: Discounted): string[][] {
  const { project, plan, rows } = discounted;
  const isLoan = isLoanAlone(project);
  const isModel = project.lines.length > 0;
  const cash = isLoan ? [] : statementColumns(discounted);
  const parts = isModel ? withSubtotals(cash) : cash;
  // Without a terminal value, a model's free cash flow is already its net cash flow.
  const hasNet = cash.length > 1 && (!isModel || cash.some(({ section }) => section === "terminal"));
  const format = amountFormat(discounted, parts);

  const columns: TableColumn[] = [
    {
      header: plan.dated ? "Date" : capitalize(PERIOD_NAMES[project.period]),
      cells: rows.map((row) => whenText(discounted, row)),
      footer: plan.rates.length > 0 ? "Present value" : "Total",
    },
    ...parts.map((part) => ({
      header: part.heading,
      cells: part.amounts.map(format),
      footer: format(part.presentValue),
    })),
    ...totalColumns(discounted, hasNet, format),
    ...loanColumns(discounted, format),
  ];
  const shown = columns.length > MOST_COLUMNS ? columns.filter(({ isSpare }) => !isSpare) : columns;
  return [
    shown.map(({ header }) => header),
    ...rows.map((_, at) => shown.map(({ cells }) => cells[at])),
    shown.map(({ footer }) => footer),
  ];
}

/** Gives every amount in the table the same number of decimals, so that the digits line up. */
function amountFormat(discounted: Discounted, parts: readonly Column[]): AmountFormat {
  const { rows } = discounted;
  const sizes = [
    sum(rows.map((row) => row.presentValue)),
    ...rows.map((row) => row.amount),
    loanTotalsByPeriod(discounted).closing[0] ?? 0,
    ...parts.flatMap(({ amounts }) => amounts.map((each) => each ?? 0)),
  ];
  const decimals = sizes.reduce((least, size) => Math.min(least, decimalsFor(size)), 2);
  return (value) => (value === undefined ? NO_FIGURE : fixed(value, Math.min(decimals, decimalsFor(value))));
}

/** The net cash flow, its discounting, and the running total. */
function totalColumns({ project, plan, rows }: Discounted, hasNet: boolean, format: AmountFormat): TableColumn[] {
  const total = format(sum(rows.map(({ amount, factor }) => amount * factor)));
  const columns: TableColumn[] = [];
  if (hasNet) columns.push({ header: "Net", cells: rows.map((row) => format(row.amount)), footer: total });
  if (plan.rates.length > 0)
    columns.push(
      { header: "Present value", cells: rows.map((row) => format(row.presentValue)), footer: total },
      { header: "Factor", cells: rows.map((row) => fixed(row.factor, 6)), footer: NO_FIGURE, isSpare: true },
    );
  if (isLoanAlone(project)) return columns;

  let running = 0;
  const cells = rows.map((row) => {
    running += row.presentValue;
    return format(running);
  });
  return [...columns, { header: "Running total", cells, footer: NO_FIGURE, isSpare: true }];
}

function loanColumns(discounted: Discounted, format: AmountFormat): TableColumn[] {
  const { project, plan, rows } = discounted;
  const loans = loanTotalsByPeriod(discounted);
  const columns: [header: string, byPeriod: readonly number[], isFlow: boolean][] = [
    ["Opening balance", loans.opening, false],
    ["Interest", loans.interest, true],
    ["Principal", loans.principal, true],
    ["Closing balance", loans.closing, false],
    [isLoanAlone(project) ? "Cash flow" : "Equity flow", loans.equity, true],
  ];
  return columns
    .filter(([, byPeriod]) => byPeriod.length > 0)
    .map(([header, byPeriod, isFlow]) => ({
      header,
      cells: atPeriodEnds(rows, byPeriod).map(format),
      footer: isFlow && plan.rates.length === 0 ? format(sum(byPeriod)) : NO_FIGURE,
    }));
}

/** Turns a loan's figures by period into figures by entry. It is paid at a period's end, so the last entry takes it. */
export function atPeriodEnds(rows: readonly Entry[], byPeriod: readonly number[]): (number | undefined)[] {
  return rows.map(({ period }, at) => (period === rows[at + 1]?.period ? undefined : byPeriod[period]));
}

export interface TablePage {
  rows: string[][];
  page: number;
  pages: number;
}

/**
 * One page of the table, counted from 0, with the header and the footer. A page holds at most `characters`, and each
 * cell costs `perCell` characters on top of its text.
 */
export function periodTablePage(table: readonly string[][], page: number, characters: number, perCell = 2): TablePage {
  const body = table.slice(1, -1);
  const width = sum(columnLengths(table).map((length) => length + perCell));
  const size = Math.max(1, Math.min(MOST_ROWS, Math.floor(characters / width) - 2));
  const pages = Math.ceil(body.length / size);
  const shown = Math.min(page, pages - 1);
  return {
    rows: [table[0], ...body.slice(shown * size, (shown + 1) * size), table[table.length - 1]],
    page: shown,
    pages,
  };
}
