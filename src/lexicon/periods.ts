/** Words for lengths of time, and for how often something comes. */

/** A length of time, in months. 0 is one period, whatever its length. */
export type Months = number;

const WEEK = 12 / 52;
const DAY = 12 / 365;

function byWord(rows: readonly (readonly [Months, string])[]): Readonly<Record<string, Months>> {
  return Object.fromEntries(rows.flatMap(([months, words]) => words.split(" ").map((word) => [word, months])));
}

/** As in "5 years" and "per month". */
export const UNIT_MONTHS = byWord([
  [120, "decade decades"],
  [12, "year years yr yrs y annum season seasons"],
  [6, "half-year half-years semester semesters"],
  [3, "quarter quarters qtr qtrs"],
  [1, "month months mo mos mth mths"],
  [2 * WEEK, "fortnight fortnights"],
  [WEEK, "week weeks wk wks"],
  [DAY, "day days"],
  [0, "period periods"],
]);

/** As in "monthly rent" and "paid annually". */
export const FREQUENCY_MONTHS = byWord([
  [12, "yearly annual annually"],
  [6, "semiannual semiannually semi-annual semi-annually half-yearly"],
  [3, "quarterly"],
  [1, "monthly mthly"],
  [2 * WEEK, "fortnightly"],
  [WEEK, "weekly"],
  [DAY, "daily"],
]);

/** Short for "per annum" and the like, as in "450 pw". */
export const PER_MONTHS = byWord([
  [12, "pa py"],
  [3, "pq"],
  [1, "pm pcm"],
  [WEEK, "pw"],
]);
