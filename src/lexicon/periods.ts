/** Words for lengths of time, and for how often something comes. */
import { byWord, lazy, type WordTable } from "./table.js";

/** A length of time, in months. 0 is one period, whatever its length. */
export type Months = number;

const WEEK = 12 / 52;
const DAY = 12 / 365;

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

/** The units that mean a length of time wherever they stand. Outside a sentence, `y` or `season` may be a name. */
export const PLAIN_UNIT_MONTHS: WordTable<Months> = Object.fromEntries(
  Object.entries(UNIT_MONTHS).filter(([word]) => !["y", "season", "seasons"].includes(word)),
);

/** The words that head a table's periods, as in "Jahr" or "Q3": the plain units, their initials, and translations. */
export const headingMonths = lazy(
  (): WordTable<Months> => ({
    ...PLAIN_UNIT_MONTHS,
    ...byWord([
      [
        12,
        "y fy jahr jahre annee annees année années an año años anno ano jaar rok år год anos anni tahun năm yıl godina 年 年度 年份 년도",
      ],
      [6, "h half half_year half_years halbjahr semestre"],
      [3, "q quartal trimestre"],
      [1, "m monat monate mois mes mese maand mês miesiąc månad måned měsíc kuukausi ay месяц"],
      [WEEK, "woche kw semaine semana"],
      [DAY, "tag tage jour dia día"],
      [0, "p t n time periode periodes période périodes périod périods periodo período период"],
    ]),
  }),
);
