// Spellings and what they mean. The values are worked out from the spellings, and not taken from Hurdle.
// A row's last member names the doors that refuse it on purpose. Every other door must give the value.

/** A line wants symbols and ISO codes, since any other word may be a name. A form's field is a part of a line. */
const NOT_IN_LINES = ["line", "form"];
/** Slang, words and minor units. In a cell they are more likely a note or a slip. */
const PROSE_ONLY = [...NOT_IN_LINES, "cell", "prices"];

export const AMOUNTS = [
  ["350000", 350_000],
  ["350,000", 350_000],
  ["1,200,000.50", 1_200_000.5],
  ["1.200.000,50", 1_200_000.5],
  ["12,50,000", 1_250_000],
  ["1'200'000", 1_200_000],
  ["1_200_000", 1_200_000],
  ["1\u202f200\u202f000", 1_200_000],
  ["３５０", 350],
  ["0.75", 0.75],
  ["2,5", 2.5],
  ["1.5e6", 1_500_000],
  ["350k", 350_000],
  ["350 K", 350_000],
  ["350 thousand", 350_000],
  ["350 Tsd", 350_000],
  ["1.1m", 1_100_000],
  ["1,1m", 1_100_000],
  ["1.2mm", 1_200_000],
  ["1.2 million", 1_200_000],
  ["1,2 Mio", 1_200_000],
  ["2 mil", 2_000_000],
  ["2b", 2e9],
  ["2.5bn", 2.5e9],
  ["3 Mrd", 3e9],
  ["1.5tn", 1.5e12],
  ["40 lakh", 4_000_000],
  ["1.5 crore", 15_000_000],
  ["1.5cr", 15_000_000],
  // In a line, a space parts two amounts.
  ["1 200 000", 1_200_000, NOT_IN_LINES],
  ["900/-", 900, NOT_IN_LINES],
  ["40L", 4_000_000, PROSE_ONLY],
  ["50 grand", 50_000, PROSE_ONLY],
  ["3 bil", 3e9, PROSE_ONLY],
  ["half a million", 500_000, PROSE_ONLY],
  ["two hundred and fifty thousand", 250_000, PROSE_ONLY],
];

/** No price is negative. */
export const NEGATIVES = [
  ["-1,200", -1200, ["prices"]],
  ["−350k", -350_000, ["prices"]],
  ["(1,200)", -1200, ["prices"]],
];

export const MONEY = [
  ["$1.2m", [1_200_000, "$"]],
  ["US$500", [500, "US$"]],
  ["R$500", [500, "R$"]],
  ["£75k", [75_000, "£"]],
  ["350k€", [350_000, "€"]],
  ["1.200,50 €", [1200.5, "€"]],
  ["₹40 lakh", [4_000_000, "₹"]],
  ["₦5m", [5_000_000, "₦"]],
  ["₩900", [900, "₩"]],
  ["USD 1.2m", [1_200_000, "USD"]],
  ["350k eur", [350_000, "EUR"]],
  ["INR 900", [900, "INR"]],
  ["AED 50k", [50_000, "AED"]],
  ["-$500", [-500, "$"], ["prices"]],
  ["$-500", [-500, "$"], ["prices"]],
  ["($1.2m)", [-1_200_000, "$"], ["prices"]],
  ["Rs 900", [900, "₹"], NOT_IN_LINES],
  ["Rs.900", [900, "₹"], NOT_IN_LINES],
  ["R1.8m", [1_800_000, "ZAR"], NOT_IN_LINES],
  ["R 250 000", [250_000, "ZAR"], NOT_IN_LINES],
  ["RM 50k", [50_000, "MYR"], NOT_IN_LINES],
  ["RM450", [450, "MYR"], NOT_IN_LINES],
  ["Rp 5.000.000", [5_000_000, "IDR"], NOT_IN_LINES],
  ["KSh 2,500", [2500, "KES"], NOT_IN_LINES],
  ["N5m", [5_000_000, "NGN"], NOT_IN_LINES],
  ["500 zł", [500, "PLN"], NOT_IN_LINES],
  ["500 kr", [500, undefined], NOT_IN_LINES],
  // In a sentence these are feet.
  ["500 Ft", [500, "HUF"], [...NOT_IN_LINES, "sentence"]],
  // In a table this may name a row.
  ["R750", [750, "ZAR"], PROSE_ONLY],
  // In a table this may be a credit of 2.
  ["Rs 2 cr", [20_000_000, "₹"], PROSE_ONLY],
  ["500 dollars", [500, "$"], PROSE_ONLY],
  ["twenty quid", [20, "£"], PROSE_ONLY],
  ["14 cents", [0.14, undefined], PROSE_ONLY],
  ["14c", [0.14, undefined], PROSE_ONLY],
  ["28p", [0.28, "£"], PROSE_ONLY],
  ["28 pence", [0.28, "£"], PROSE_ONLY],
];

/** A table holds amounts, so its doors refuse every percentage. */
const NOT_IN_TABLES = ["cell", "prices"];

export const PERCENTAGES = [
  ["8.5%", 0.085, NOT_IN_TABLES],
  ["8,5 %", 0.085, NOT_IN_TABLES],
  ["8.125%", 0.08125, NOT_IN_TABLES],
  ["8,125%", 0.08125, NOT_IN_TABLES],
  ["-0.5%", -0.005, NOT_IN_TABLES],
  ["8％", 0.08, NOT_IN_TABLES],
  ["7 percent", 0.07, NOT_IN_TABLES],
  ["7 per cent", 0.07, PROSE_ONLY],
  ["7pc", 0.07, PROSE_ONLY],
  ["seven percent", 0.07, PROSE_ONLY],
  ["3 points", 0.03, PROSE_ONLY],
  ["3 percentage points", 0.03, PROSE_ONLY],
  ["3pp", 0.03, PROSE_ONLY],
  ["3 pts", 0.03, PROSE_ONLY],
  ["150 basis points", 0.015, PROSE_ONLY],
  ["150bps", 0.015, PROSE_ONLY],
  ["fifty basis points", 0.005, PROSE_ONLY],
];

/** A line is saved and run again, so it wants the year first, with dashes or slashes. */
const YEAR_FIRST_ONLY = NOT_IN_LINES;
/** In a sentence the last number may be an amount, only English is read, and a weekday or a time is a word apart. */
const TABLES_ONLY = [...YEAR_FIRST_ONLY, "sentence"];
const EVERY_DOOR = [...TABLES_ONLY, "cell", "prices"];

export const DATES = [
  ["2026-01-15", "2026-01-15"],
  ["2026/1/5", "2026-01-05"],
  ["2024-02-29", "2024-02-29"],
  ["2026.01.15", "2026-01-15", YEAR_FIRST_ONLY],
  ["15/01/2026", "2026-01-15", YEAR_FIRST_ONLY],
  ["1/15/2026", "2026-01-15", YEAR_FIRST_ONLY],
  ["15-01-2026", "2026-01-15", YEAR_FIRST_ONLY],
  ["03/03/2026", "2026-03-03", YEAR_FIRST_ONLY],
  ["01.03.2026", "2026-03-01", YEAR_FIRST_ONLY],
  ["14/03/98", "1998-03-14", YEAR_FIRST_ONLY],
  ["14/03/70", "1970-03-14", YEAR_FIRST_ONLY],
  ["14/03/69", "2069-03-14", YEAR_FIRST_ONLY],
  ["15-Jan-98", "1998-01-15", YEAR_FIRST_ONLY],
  ["31st-Jan-27", "2027-01-31", YEAR_FIRST_ONLY],
  ["15/Jan/2026", "2026-01-15", YEAR_FIRST_ONLY],
  ["15 January 2026", "2026-01-15", YEAR_FIRST_ONLY],
  ["15Jan2026", "2026-01-15", YEAR_FIRST_ONLY],
  ["1st of March 2026", "2026-03-01", YEAR_FIRST_ONLY],
  ["March 1, 2026", "2026-03-01", YEAR_FIRST_ONLY],
  ["Sept. 3rd 2026", "2026-09-03", YEAR_FIRST_ONLY],
  // A table of flows takes a month for a period, and not for a day.
  ["March 2026", "2026-03-01", [...YEAR_FIRST_ONLY, "cell"]],
  ["15 Jan 26", "2026-01-15", TABLES_ONLY],
  ["15. März 2026", "2026-03-15", TABLES_ONLY],
  ["15 de agosto de 2026", "2026-08-15", TABLES_ONLY],
  ["Thu, 15 Jan 2026", "2026-01-15", TABLES_ONLY],
  ["2026-01-15T09:30:00Z", "2026-01-15", TABLES_ONLY],
  ["20260115", "2026-01-15", TABLES_ONLY],
  ["2026-02-29", undefined, EVERY_DOOR],
  ["31/04/2026", undefined, EVERY_DOOR],
  ["13/13/2026", undefined, EVERY_DOOR],
];

/** Each with its day-first reading and its month-first one. */
export const AMBIGUOUS_DATES = [
  ["01/03/98", "1998-03-01", "1998-01-03"],
  ["1-2-2026", "2026-02-01", "2026-01-02"],
  ["12/11/05", "2005-11-12", "2005-12-11"],
];

/** Dates that stand together, and the days that they must all be read as. */
export const DATE_GROUPS = [
  ["01/03/2026 14/03/2026", "2026-03-01 2026-03-14"],
  ["01/03/2026 03/14/2026", "2026-01-03 2026-03-14"],
  ["01.03.2026 02.04.2026", "2026-03-01 2026-04-02"],
  ["01.03.2026 03.14.2026", "2026-01-03 2026-03-14"],
  ["01.03.2026 03/14/2026", "2026-03-01 2026-03-14"],
  ["13/03/2026 03/14/2026", undefined],
];

/** In months. A form's life is in years or months, and no line or table has periods shorter than a month. */
export const UNITS = [
  ["year", 12],
  ["years", 12],
  ["yr", 12],
  ["Yrs", 12],
  ["annum", 12],
  ["half-year", 6, ["form"]],
  ["semester", 6, ["form"]],
  ["quarter", 3, ["form"]],
  ["qtr", 3, ["form"]],
  ["month", 1],
  ["Months", 1],
  ["mo", 1],
  ["mth", 1],
  // In a line this may be a name.
  ["y", 12, ["line"]],
  ["Jahr", 12, [...NOT_IN_LINES, "sentence"]],
  ["mois", 1, [...NOT_IN_LINES, "sentence"]],
  ["week", 12 / 52, [...NOT_IN_LINES, "cell"]],
  ["fortnight", 12 / 26, [...NOT_IN_LINES, "cell"]],
  ["day", 12 / 365, [...NOT_IN_LINES, "cell"]],
];

export const FREQUENCIES = [
  ["yearly", 12],
  ["annual", 12],
  ["annually", 12],
  ["semiannual", 6],
  ["semi-annually", 6],
  ["half-yearly", 6],
  ["Quarterly", 3],
  ["monthly", 1],
  ["mthly", 1],
];
