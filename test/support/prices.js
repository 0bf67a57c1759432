// Made-up prices on every weekday of six years, and files of them as each site writes its own.
const FIRST = Date.UTC(2020, 0, 1);
const DAY = 86_400_000;

function madeUp() {
  let state = 7;
  const draw = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647 - 0.5;
  };
  let [index, share] = [3000, 80];
  return Array.from({ length: 2192 }, (_, at) => new Date(FIRST + at * DAY))
    .filter((date) => date.getUTCDay() % 6 !== 0)
    .map((date) => {
      const market = draw() * 0.03;
      index *= 1.0003 + market;
      share *= 1.0003 + 1.3 * market + draw() * 0.04;
      return {
        date: date.toISOString().slice(0, 10),
        index: Number(index.toFixed(2)),
        share: Number(share.toFixed(2)),
      };
    });
}

export const DAYS = madeUp();
export const MONTHS = [...new Map(DAYS.map((row) => [row.date.slice(0, 7), row])).values()];

const lines = (headings, rows) => [headings, ...rows].join("\n");
const monthFirst = (date) => date.replace(/(\d+)-(\d+)-(\d+)/, "$2/$3/$1");
export const dayFirst = (date) => date.replace(/(\d+)-(\d+)-(\d+)/, "$3/$2/$1");

export const yahoo = (side, rows = DAYS) =>
  lines(
    "Date,Open,High,Low,Close,Adj Close,Volume",
    rows.map(
      (row, at) => `${row.date},${row[side] ? `1,2,3,${50 + (at % 7)},${row[side]},900` : Array(6).fill("null")}`,
    ),
  );
export const nasdaq = (side, rows = DAYS) =>
  lines(
    "Date,Close/Last,Volume,Open,High,Low",
    rows.toReversed().map((row) => `${monthFirst(row.date)},$${row[side]},900,$1.00,$2.00,$3.00`),
  );
export const investing = (side, rows = DAYS, written = monthFirst) =>
  lines(
    '\ufeff"Date","Price","Open","High","Low","Vol.","Change %"',
    rows
      .toReversed()
      .map((row) => `"${written(row.date)}","${row[side].toLocaleString("en-US")}","1","2","3","1.2M","0.5%"`),
  );
export const stooq = (side, rows = DAYS, headings = "Date,Open,High,Low,Close,Volume") =>
  lines(
    headings,
    rows.map((row) => `${row.date},1,2,3,${row[side]},900`),
  );
export const together = (rows = DAYS) =>
  lines(
    "Date,Acme,Market",
    rows.map(({ date, share, index }) => `${date},${share},${index}`),
  );
