/** Dates, as serial numbers in the 1900 system. */
import { dayFromIso, dayNumber, EPOCH_1900, LAST_SERIAL, MILLISECONDS_PER_DAY } from "../../finance/calendar.js";
import { ERRORS, type Scalar } from "../values.js";
import { check, type FunctionTable, lastArgument, type SheetFunction, unsupported } from "./function.js";

/** Months count from 1. */
interface CalendarDate {
  year: number;
  month: number;
  day: number;
}

/** Excel counts 29 February 1900, which did not exist, so the serial numbers before it are one lower. */
const FALSE_LEAP_DAY = 60;

/** The serial number of text such as 2026-01-31, the only form of date that means the same in every locale. */
export function serialInText(value: Scalar): number | undefined {
  const serial = typeof value === "string" ? (dayFromIso(value) ?? Number.NaN) - EPOCH_1900 : Number.NaN;
  return serial > FALSE_LEAP_DAY ? serial : undefined;
}

function wholeDay(serial: number): number {
  check(serial >= 0 && serial < LAST_SERIAL + 1);
  return Math.floor(serial);
}

export function dateAt(serial: number): CalendarDate {
  const day = wholeDay(serial);
  if (day <= FALSE_LEAP_DAY) return day <= 31 ? { year: 1900, month: 1, day } : { year: 1900, month: 2, day: day - 31 };
  const date = new Date((day + EPOCH_1900) * MILLISECONDS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** The serial number of the month's first day. A month past 12 or below 1 runs into another year. */
function monthStart(year: number, month: number): number {
  const years = Math.floor((month - 1) / 12);
  const serial = (dayNumber(year + years, month - years * 12, 1) ?? Number.NaN) - EPOCH_1900;
  return serial <= FALSE_LEAP_DAY ? serial - 1 : serial;
}

function monthLength(year: number, month: number): number {
  return monthStart(year, month + 1) - monthStart(year, month);
}

function serialFor(year: number, month: number, day: number): number {
  check(year >= 0 && year < 10_000);
  if (Math.abs(day) > 32_767) throw unsupported("DATE", "a day past 32,767");
  return wholeDay(monthStart(Math.trunc(year) + (year < 1900 ? 1900 : 0), Math.floor(month)) + Math.floor(day) - 1);
}

/** Moves a date by whole months. It keeps its day, or takes the `wanted` one, but never runs past the month's end. */
function monthsLater(serial: number, months: number, wanted?: number): number {
  const { year, month, day } = dateAt(serial);
  const later = month + Math.trunc(months);
  return wholeDay(monthStart(year, later) + Math.min(wanted ?? day, monthLength(year, later)) - 1);
}

function isEndOfFebruary({ year, month, day }: CalendarDate): boolean {
  return month === 2 && day === monthLength(year, month);
}

function monthsBetween(from: CalendarDate, to: CalendarDate): number {
  return (to.year - from.year) * 12 + to.month - from.month;
}

/** Counts days as if every month had 30. */
function days360(start: number, end: number, isEuropean = false): number {
  const [from, to] = [dateAt(start), dateAt(end)];
  const first = !isEuropean && isEndOfFebruary(from) ? 30 : Math.min(from.day, 30);
  const last = isEuropean || first === 30 ? Math.min(to.day, 30) : to.day;
  return monthsBetween(from, to) * 30 + last - first;
}

/** YEARFRAC's American count, which differs from that of DAYS360 when it starts at the end of February. */
function bondDays(start: number, end: number): number {
  const [from, to] = [dateAt(start), dateAt(end)];
  if (!isEndOfFebruary(from)) return days360(start, end);
  return monthsBetween(from, to) * 30 + (isEndOfFebruary(to) ? 30 : to.day) - 30;
}

/**
 * The days in a year for actual/actual. For a span of up to a year, that is 366 if it includes a leap day or lies
 * within a leap year. For a longer span, it is the average length of the years touched.
 */
function actualYearLength(start: number, end: number): number {
  const [from, to] = [dateAt(start), dateAt(end)];
  const months = monthsBetween(from, to);
  if (from.year === to.year || months > 12 || (months === 12 && to.day > from.day))
    return (monthStart(to.year + 1, 1) - monthStart(from.year, 1)) / (to.year - from.year + 1);
  const hasLeapDay = (year: number): boolean =>
    monthLength(year, 2) === 29 && start < monthStart(year, 3) && end >= monthStart(year, 3) - 1;
  return hasLeapDay(from.year) || hasLeapDay(to.year) ? 366 : 365;
}

/** By basis: American 30/360, actual/actual, actual/360, actual/365 and European 30/360. */
const YEAR_FRACTIONS: readonly ((start: number, end: number) => number)[] = [
  (start, end) => bondDays(start, end) / 360,
  (start, end) => (end - start) / actualYearLength(start, end),
  (start, end) => (end - start) / 360,
  (start, end) => (end - start) / 365,
  (start, end) => days360(start, end, true) / 360,
];

function yearFraction(one: number, other: number, basis = 0): number {
  check(basis >= 0 && basis < YEAR_FRACTIONS.length);
  return YEAR_FRACTIONS[Math.trunc(basis)](wholeDay(Math.min(one, other)), wholeDay(Math.max(one, other)));
}

function dateDifference(start: number, end: number, unit: string): number {
  const [from, to] = [dateAt(start), dateAt(end)];
  const days = wholeDay(end) - wholeDay(start);
  check(days >= 0);
  const months = monthsBetween(from, to) - (to.day < from.day ? 1 : 0);
  const capitals = unit.toUpperCase();
  // Microsoft itself warns that these can be wrong.
  if (capitals === "MD" || capitals === "YD") throw unsupported("DATEDIF", `the unit "${capitals}"`);
  const counts: Record<string, number> = { D: days, M: months, Y: Math.floor(months / 12), YM: months % 12 };
  check(Object.hasOwn(counts, capitals));
  return counts[capitals];
}

/** Type 1 counts from Sunday, 2 from Monday, 3 from Monday as 0, and 11 to 17 from Monday to Sunday. */
function weekday(serial: number, ...rest: (number | undefined)[]): number {
  const type = Math.trunc(lastArgument(rest, 1));
  const sinceMonday = (wholeDay(serial) + 5) % 7;
  if (type === 3) return sinceMonday;
  if (type !== 1 && type !== 2 && (type < 11 || type > 17)) throw ERRORS.number;
  const first = type > 10 ? type - 11 : (type + 5) % 7;
  return ((sinceMonday - first + 7) % 7) + 1;
}

function partOfDate(part: keyof CalendarDate): SheetFunction {
  return { parameters: ["date"], compute: (serial: number) => dateAt(serial)[part] };
}

export const DATES: FunctionTable = {
  DATE: { parameters: ["number", "number", "number"], givesDate: true, compute: serialFor },
  YEAR: partOfDate("year"),
  MONTH: partOfDate("month"),
  DAY: partOfDate("day"),
  WEEKDAY: { parameters: ["date", "number?"], compute: weekday },
  EDATE: { parameters: ["date", "number"], givesDate: true, compute: monthsLater },
  EOMONTH: {
    parameters: ["date", "number"],
    givesDate: true,
    compute: (serial: number, months: number) => monthsLater(serial, months, 31),
  },
  DAYS: { parameters: ["date", "date"], compute: (end: number, start: number) => wholeDay(end) - wholeDay(start) },
  DAYS360: { parameters: ["date", "date", "logical?"], compute: days360 },
  YEARFRAC: { parameters: ["date", "date", "number?"], compute: yearFraction },
  DATEDIF: { parameters: ["date", "date", "text"], compute: dateDifference },
};
