/**
 * Reads the US Treasury's and the ECB's yield files. Columns are found by heading and rows by date, since both have
 * moved.
 */

import { parse } from "csv-parse/sync";
import { isoFromDay } from "../finance/calendar.js";
import { wholeDate } from "../lexicon/dates.js";
import type { Market } from "../request/market.js";
import { unusable } from "./plausible.js";

type Row = Record<string, string | undefined>;

const TENORS = { us2y: "2 yr", us5y: "5 yr", us10y: "10 yr", us30y: "30 yr" } as const;
const EURO_SERIES = "YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_10Y";
const MISSING = /^(?:N\/?A|NaN|)$/i;

const LAYOUTS: readonly (readonly [heading: RegExp, read: (rows: Row[]) => Market["yields"]])[] = [
  [/\bOBS_VALUE\b/i, euroYieldsFromApi],
  [/\bTIME PERIOD\b/i, euroYieldsFromWebsite],
  [/\b10 Yr\b/i, treasuryYields],
];

export function readYields(text: string): Market["yields"] {
  const headings = text.slice(0, 2000).split(/[\r\n]/)[0];
  const read = LAYOUTS.find(([heading]) => heading.test(headings))?.[1];
  if (!read) throw unusable("it is neither a Treasury or ECB yield file nor one of Damodaran's workbooks");
  const yields = read(parseRows(text));
  if (Object.keys(yields).length === 0) throw unusable("it holds no yield");
  return yields;
}

function treasuryYields(rows: Row[]): Market["yields"] {
  // The file of real yields has the same headings, but starts at five years.
  if (rows.length > 0 && !(TENORS.us2y in rows[0]))
    throw unusable("it has no 2-year yield, so it is not the Treasury's par yield curve");
  const yields: Market["yields"] = {};
  for (const name of Object.keys(TENORS) as (keyof typeof TENORS)[]) {
    const found = latestFigure(rows, "date", TENORS[name]);
    if (found) yields[name] = { source: "US Treasury", ...found };
  }
  return yields;
}

function euroYieldsFromApi(rows: Row[]): Market["yields"] {
  const series = rows.filter(({ key }) => key === EURO_SERIES);
  if (rows.length > 0 && series.length === 0) throw unusable(`it is not the ECB's series ${EURO_SERIES}`);
  return euroYields(series, "time_period", "obs_value");
}

/** A column's heading ends with its series' key. Words after that mark figures which the website has averaged or changed. */
function euroYieldsFromWebsite(rows: Row[]): Market["yields"] {
  if (rows.length === 0) return {};
  const key = `(${EURO_SERIES.toLowerCase()})`;
  const headings = Object.keys(rows[0]);
  const heading = headings.find((each) => each.endsWith(key));
  if (heading) return euroYields(rows, "date", heading);
  throw unusable(
    headings.some((each) => each.includes(key))
      ? "its figures are modified ones, so save the ECB's daily series as it is published"
      : `it is not the ECB's series ${EURO_SERIES}`,
  );
}

function euroYields(rows: Row[], dateHeading: string, heading: string): Market["yields"] {
  const found = latestFigure(rows, dateHeading, heading);
  if (!found) return {};
  const { date, value } = found;
  return { eur10y: { source: "European Central Bank", date, value: Math.expm1(value), continuous: value } };
}

function latestFigure(rows: Row[], dateHeading: string, heading: string): { date: string; value: number } | undefined {
  const [newest] = rows
    .map((row) => ({ date: parsePublishedDate(row[dateHeading] ?? ""), percent: row[heading] ?? "" }))
    .filter(({ percent }) => !MISSING.test(percent))
    .sort((first, second) => second.date.localeCompare(first.date));
  if (!newest) return undefined;
  if (!/^-?\d*\.?\d+$/.test(newest.percent)) throw unusable(`its figure for ${newest.date} is not a number`);
  return { date: newest.date, value: Number(`${newest.percent}e-2`) };
}

/**
 * Accepts only the two known formats. Another would mean that the publisher changed the file, and perhaps the order of
 * day and month.
 */
function parsePublishedDate(text: string): string {
  const date = /^\d{4}-\d\d-\d\d$|\/\d{4}$/.test(text) ? wholeDate(text) : undefined;
  const day = date?.form.startsWith("year") ? date.days.mdy : undefined;
  if (day === undefined) throw unusable("one of its dates is neither MM/DD/YYYY nor YYYY-MM-DD");
  return isoFromDay(day);
}

function parseRows(text: string): Row[] {
  try {
    const columns = (headings: string[]): string[] => headings.map((heading) => heading.toLowerCase());
    return parse<Row>(text, { columns, trim: true, skip_empty_lines: true });
  } catch {
    throw unusable("its rows do not match its headings");
  }
}
