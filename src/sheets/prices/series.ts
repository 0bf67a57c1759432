/** A sheet to closing prices by day. */
import { isoFromDay } from "../../finance/calendar.js";
import { columnName } from "../../formulas/address.js";
import { namedCurrency } from "../../lexicon/currencies.js";
import type { DateOrder } from "../../request/beta.js";
import { Refusal } from "../../request/refusal.js";
import { clip, listOf, quote } from "../../text/words.js";
import { isAmount, parseCellAmount, provenMark } from "../read/cells/amount.js";
import type { Cell, Sheet } from "../read/cells/grid.js";
import { type Column, closesAmong, isAdjusted } from "./columns.js";
import { dateIn, resolveDays } from "./dates.js";
import { notPrices } from "./open.js";

export interface PriceSeries {
  /** Names the column and the file in a message. */
  source: string;
  isAdjusted: boolean;
  /** Oldest first. */
  prices: [day: number, price: number][];
  /** The number of dated rows that have no price. */
  skipped: number;
}

const DATE_HEADING = /^(?:dat[aeu]|fecha|day|month|time|日期|日付|날짜)/i;
/** A cell in a row of units, such as "USD", "(€)" or "shares". */
const UNIT =
  /^(?:[([].*[)\]]|\W+|(?:in )?(?:units?|shares|points|pts|index|pence|cents|per share|number|[ymd]{1,4}(?:\W[ymd]{1,4}){2}))$/i;
const MISSING = /^(?:null|n\/?a|#n\/a|nan|none|\.|-+)$|dividend|split/i;
/** Room for a title and notes above the headings. */
const TOP_ROWS = 30;

/** The first `count` series of the first sheet that has dates. */
export function readPriceSeries(
  sheets: readonly Sheet[],
  file: string,
  count: 1 | 2,
  order: DateOrder | undefined,
): PriceSeries[] {
  for (const sheet of sheets) {
    const start = findFirstPrice(sheet);
    if (!start) continue;
    const dated = sheet.rows.slice(start.row).flatMap((cells) => {
      const cell = cells[start.column];
      const date = dateIn(cell, sheet.serialEpoch, true);
      if (!date && cell && /^\d/.test(cell.text))
        throw new Refusal("bad-date", `${quote(cell.text)} in ${file} is not a date.`);
      return date ? { date, cells } : [];
    });
    const headings = headingRow(sheet, start);
    const width = dated.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
    if (sheet.delimiter === "," && headings.length > 1 && dated.some(({ cells }) => cells[headings.length]))
      throw notPrices(file, "a row has more cells than there are headings, as when 1,250.50 is not in quotes");
    const columns = Array.from({ length: width }, (_, at) => ({ at, heading: headings[at]?.text ?? "" })).filter(
      ({ at }) => at !== start.column && dated.some(({ cells }) => isAmount(cells[at])),
    );
    const closes = closesAmong(columns, count);
    if (closes.length === 0) throw unclearColumns(columns, file, count);
    const days = resolveDays(
      dated.map(({ date }) => date),
      file,
      order,
    );
    return closes.map((column) => {
      const cells = dated.map((row) => row.cells[column.at]);
      const source = `${columnTitle(column)} in ${file}`;
      return { source, isAdjusted: isAdjusted(column), ...readPrices(cells, days, source, sheet.delimiter) };
    });
  }
  throw notPrices(file, "it has no column of dates");
}

/** Finds where the prices start: the first date that is under a date's heading or has a figure beside it. */
function findFirstPrice({ rows, serialEpoch }: Sheet): { row: number; column: number } | undefined {
  for (let row = 0; row < Math.min(rows.length, TOP_ROWS); row++) {
    const cells = rows[row] ?? [];
    const isHeaded = (at: number): boolean => [1, 2].some((up) => DATE_HEADING.test(rows[row - up]?.[at]?.text ?? ""));
    const column = cells.findIndex((cell, at) => dateIn(cell, serialEpoch, isHeaded(at)));
    if (column >= 0 && (isHeaded(column) || cells.some((cell, at) => at !== column && isAmount(cell))))
      return { row, column };
  }
  return undefined;
}

/** The nearest row above the prices that names the columns. A row of units, or of one repeated ticker, does not. */
function headingRow({ rows }: Sheet, start: { row: number; column: number }): (Cell | undefined)[] {
  const above = rows.slice(0, start.row).filter((row) => row?.some(Boolean));
  const namesColumns = (row: readonly (Cell | undefined)[]): boolean => {
    const texts = row.flatMap((cell, at) => (cell && at !== start.column ? cell.text : []));
    const isUnit = (text: string): boolean =>
      UNIT.test(text) || namedCurrency(text.replace(/ ?(?:\/|per ).*/, "")) !== undefined;
    return !texts.every(isUnit) && (texts.length === 1 || new Set(texts).size > 1);
  };
  return above.slice(-3).findLast(namesColumns) ?? above.at(-1) ?? [];
}

function columnTitle({ at, heading }: Column): string {
  return heading ? quote(clip(heading, 30)) : `column ${columnName(at)}`;
}

function unclearColumns(columns: readonly Column[], file: string, count: 1 | 2): Refusal {
  if (columns.length === 0) return notPrices(file, "it has no prices beside its dates");
  if (count === 2 && closesAmong(columns, 1).length > 0)
    return new Refusal(
      "missing-prices",
      `I found one security's prices in ${file}. Send the index's file with it, the share's first.`,
    );
  const wanted = count === 1 ? "one closing price" : "two prices, the share's and then the index's";
  return notPrices(file, `it has ${listOf(columns.slice(0, 8).map(columnTitle))}. Keep only the dates and ${wanted}`);
}

function readPrices(
  cells: readonly (Cell | undefined)[],
  days: readonly number[],
  source: string,
  delimiter: string | undefined,
): Pick<PriceSeries, "prices" | "skipped"> {
  const mark = provenMark(cells) ?? (delimiter === ";" ? "," : ".");
  const prices = new Map<number, number>();
  let skipped = 0;
  cells.forEach((cell, at) => {
    const price = !cell || MISSING.test(cell.text) ? 0 : parseCellAmount(cell, mark)?.value;
    if (price === undefined || price < 0)
      throw new Refusal(
        "bad-price",
        `${quote(cell?.text ?? "")} is not a price: see ${isoFromDay(days[at])} under ${source}.`,
      );
    if (price === 0) skipped++;
    else if ((prices.get(days[at]) ?? price) === price) prices.set(days[at], price);
    else throw new Refusal("bad-price", `There are two prices for ${isoFromDay(days[at])} under ${source}.`);
  });
  return { prices: [...prices].sort(([first], [second]) => first - second), skipped };
}
