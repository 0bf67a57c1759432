/** The period-by-period table, a page at a time. */

import type { Discounted } from "../analysis/discount.js";
import { loanTotalsOf } from "../analysis/financing.js";
import { calendarOf } from "../conventions/stub.js";
import { isoFromDay } from "../finance/calendar.js";
import { sum } from "../finance/decimal.js";
import type { Entry } from "../finance/schedule.js";
import { firstDayOf, isLoanAlone, PERIOD_NAMES } from "../request/request.js";
import { decimal, decimalsFor, fixed } from "../text/numbers.js";
import { capitalize } from "../text/words.js";
import { NO_FIGURE } from "./report.js";
import { statementOf, withSubtotals } from "./statement.js";

/** What a table in Slack takes. */
const MOST_COLUMNS = 20;

/** A date, a calendar year, or the periods since today. */
function whenText({ project, plan }: Discounted, { tick, time, period, periodEnd }: Entry): string {
  if (plan.dated) return isoFromDay(firstDayOf(project) + tick);
  const calendar = calendarOf(project);
  if (!calendar) return decimal(time * plan.periodsPerYear);
  return period === 0 ? "Today" : `${time < periodEnd ? "Mid " : ""}${calendar.firstYear + period - 1}`;
}

/** The whole table. Its last row gives each column's present value, and but for the subtotals, those add up to the NPV. */
export function periodTable(discounted: Discounted): string[][] {
  const { project, plan, rows } = discounted;
  const rated = plan.rates.length > 0;
  const alone = isLoanAlone(project);
  const cash = alone ? [] : statementOf(discounted);
  const isModel = project.lines.length > 0;
  const parts = isModel ? withSubtotals(cash) : cash;
  // Without a terminal value, a model's free cash flow is its net.
  const hasNet = cash.length > 1 && (!isModel || cash.some(({ section }) => section === "terminal"));
  const loans = loanTotalsOf(discounted);

  // One precision throughout, so that the digits line up.
  const sizes = [
    sum(rows.map((row) => row.presentValue)),
    ...rows.map((row) => row.amount),
    loans.closing[0] ?? 0,
    ...parts.flatMap(({ amounts }) => amounts.map((each) => each ?? 0)),
  ];
  const decimals = sizes.reduce((least, size) => Math.min(least, decimalsFor(size)), 2);
  const amount = (value: number | undefined): string =>
    value === undefined ? NO_FIGURE : fixed(value, Math.min(decimals, decimalsFor(value)));
  const total = (value: (row: Entry) => number | undefined): string =>
    amount(sum(rows.map((row) => (value(row) ?? 0) * row.factor)));
  let running = 0;
  const runningTotal = (row: Entry): string => {
    running += row.presentValue;
    return amount(running);
  };

  // A loan is paid at each period's end, so it stands beside the period's last entry.

  const ofLoans = (heading: string, amounts: readonly number[], isFlow: boolean): (typeof columns)[number] => [
    amounts.length > 0,
    heading,
    (row, at) => amount(row.period === rows[at + 1]?.period ? undefined : amounts[row.period]),
    isFlow && !rated ? amount(sum(amounts)) : NO_FIGURE,
  ];

  const columns: [shown: boolean, header: string, cell: (row: Entry, at: number) => string, footer: string][] = [
    [
      true,
      plan.dated ? "Date" : capitalize(PERIOD_NAMES[project.period]),
      (row) => whenText(discounted, row),
      rated ? "Present value" : "Total",
    ],
    ...parts.map((part): (typeof columns)[number] => [
      true,
      part.heading,
      (_, at) => amount(part.amounts[at]),
      amount(part.presentValue),
    ]),
    [hasNet, "Net", (row) => amount(row.amount), total((row) => row.amount)],

    [rated, "Present value", (row) => amount(row.presentValue), total((row) => row.amount)],
    [rated, "Factor", (row) => fixed(row.factor, 6), NO_FIGURE],
    [!alone, "Running total", runningTotal, NO_FIGURE],
    ofLoans("Opening balance", loans.opening, false),
    ofLoans("Interest", loans.interest, true),
    ofLoans("Principal", loans.principal, true),
    ofLoans("Closing balance", loans.closing, false),
    ofLoans(alone ? "Cash flow" : "Equity flow", loans.equity, true),
  ];
  const wanted = columns.filter(([isShown]) => isShown);
  const shown = wanted.filter(
    ([, heading], at) =>
      wanted.length <= MOST_COLUMNS || at <= parts.length || !["Factor", "Running total"].includes(heading),
  );
  return [
    shown.map((column) => column[1]),
    ...rows.map((row, at) => shown.map((column) => column[2](row, at))),
    shown.map((column) => column[3]),
  ];
}

export interface TablePage {
  rows: string[][];
  page: number;
  pages: number;
}

/** Page `page`, from 0, with the header and the footer. A page has at most 61 rows and `characters`, where each cell takes `perCell` besides its text. */
export function pageOf(table: readonly string[][], page: number, characters: number, perCell = 2): TablePage {
  const body = table.slice(1, -1);
  const width = sum(
    table[0].map((_, column) => table.reduce((widest, row) => Math.max(widest, row[column].length), 0) + perCell),
  );
  const size = Math.max(1, Math.min(61, Math.floor(characters / width) - 2));
  const pages = Math.ceil(body.length / size);
  const shown = Math.min(page, pages - 1);
  return {
    rows: [table[0], ...body.slice(shown * size, (shown + 1) * size), table[table.length - 1]],
    page: shown,
    pages,
  };
}
