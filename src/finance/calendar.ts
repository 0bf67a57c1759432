/** The ACT/365 day count, which XNPV and XIRR use. */
export const DAYS_PER_YEAR = 365;
export const MILLISECONDS_PER_DAY = 86_400_000;

/** The day numbers of a spreadsheet's day zero: 1899-12-30, or 1904-01-01 in the 1904 date system. */
export const EPOCH_1900 = -25_569;
export const EPOCH_1904 = -24_107;
/** The serial number of 9999-12-31, the last date that a spreadsheet can show. */
export const LAST_SERIAL = 2_958_465;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const DAYS_FROM_YEAR_ONE_TO_1970 = 719_162;
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;

/** Days since 1970-01-01, or undefined if the date does not exist. January is month 1. */
export function dayNumber(year: number, month: number, day: number): number | undefined {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 && leap ? 29 : DAYS_IN_MONTH[month - 1];
  if (!(year >= 1 && day >= 1 && day <= length)) return undefined;
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400) + (leap && month > 2 ? 1 : 0);
  return past * 365 + leapDays + DAYS_BEFORE_MONTH[month - 1] + day - 1 - DAYS_FROM_YEAR_ONE_TO_1970;
}

/** The day number of a `YYYY-MM-DD` date, or undefined if the text is not a valid date. */
export function dayFromIso(text: string): number | undefined {
  if (!ISO_DATE.test(text)) return undefined;
  return dayNumber(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8));
}

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

export function isoFromDay(day: number): string {
  return new Date(day * MILLISECONDS_PER_DAY).toISOString().slice(0, 10);
}
