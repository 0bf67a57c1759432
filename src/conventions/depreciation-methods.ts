/**
 * Each period's depreciation charge. An asset is first depreciated in the period after it is bought, and a year's share
 * is spread evenly over that year's periods.
 */
import { type Depreciation, depreciationShares } from "../finance/depreciation.js";
import {
  during,
  type Expression,
  earlier,
  figure,
  isRow,
  minus,
  over,
  PERIOD,
  type Piece,
  plus,
  type Row,
  times,
} from "../model/expression.js";
import { firstLength, splitAtStub } from "../model/timeline.js";
import { SHARE } from "../request/measure.js";
import type { Pool } from "./assets.js";
import type { Build } from "./convention.js";
import { spanText } from "./runs.js";

/** The most years after the forecast for which allowances are modelled. */
const MOST_YEARS = 150;

/** The number in a method: the years of `straight:5` or `macrs5`, or the percentage of `declining:25%`. */
export function methodNumber(setting: string): number | undefined {
  return Number(/[\d.]+/.exec(setting)?.[0]) || undefined;
}

/**
 * The years until an asset is fully depreciated. A declining balance never is, so it stops when a ten-millionth is
 * left.
 */
export function yearsOfAllowances(setting: string, forecastYears: number): number {
  const number = methodNumber(setting);
  if (setting === "immediate") return 0;
  if (setting.startsWith("declining"))
    return Math.min(Math.log(1e-7) / Math.log(1 - (number ?? 0) / 100) + 1, MOST_YEARS);
  return Math.min((number ?? forecastYears) + Number(setting.startsWith("macrs")), MOST_YEARS);
}

interface PoolRows {
  /** The total paid so far. It is a row only if something is bought after today. */
  cost: Expression;
  charge: Row;
  book: Row;
}

/** The formulas of the pool's `charge` row. */
export function depreciationCharges(build: Build, setting: string, pool: Pool, rows: PoolRows): Piece[] {
  const { timeline } = build.model;
  const number = methodNumber(setting);
  if (setting.startsWith("declining")) return reducingBalance(build, (number ?? 0) / 100, pool, rows);
  // Plain `straight` spreads each purchase over the remaining life. Under `tv=` the life has no end, so the forecast's
  // length is used.
  const years = number ?? (build.goingOn && timeline.life / timeline.periodsPerYear);
  const method: Depreciation = setting.startsWith("macrs")
    ? { method: "macrs", years: number ?? 0 }
    : { method: "straight", years };
  const { cost, book } = rows;
  if (!isRow(cost)) return during(1, pool.end, times(pool.outlay, sharesOfOutlay(build, method, pool)));
  if (years === undefined)
    return splitAtStub(timeline, 1, pool.end).flatMap(({ from, to, length }) =>
      during(from, to, over(times(earlier(book), length), minus(pool.end + length, PERIOD))),
    );
  if (!timeline.stub || pool.outlay === 0) return byAge(build, method, pool, cost);
  // Under a stub, today's outlay ages out of step with assets bought at period ends, so the two are charged separately.
  const ofOutlay = times(pool.outlay, sharesOfOutlay(build, method, pool));
  const since = build.model.row(
    `Bought since today${pool.whose}`,
    "money",
    during(1, pool.end, minus(cost, pool.outlay)),
  );
  return byAge(build, method, pool, since).map((piece) => ({ ...piece, expression: plus(piece.expression, ofOutlay) }));
}

function reducingBalance(
  { model }: Build,
  quantity: number,
  { whose, end }: Pool,
  { cost, charge, book }: PoolRows,
): Piece[] {
  const { periodsPerYear: perYear } = model.timeline;
  const label = `Depreciation, a year, of the balance${whose}`;
  const rate = model.input({
    role: "record",
    label,
    caption: label,
    measure: { unit: "rate", bounds: SHARE },
    quantity,
  });
  if (perYear === 1)
    return splitAtStub(model.timeline, 1, end).flatMap(({ from, to, length }) =>
      during(from, to, times(earlier(book), rate, length)),
    );
  // Assets bought within the last year are charged the full rate. Older ones are charged (1 − rate) × what they were a
  // year ago.
  const onNew = (bought: Expression): Expression => (bought === 0 ? 0 : over(times(bought, rate), perYear));
  const onOld = times(earlier(charge, perYear), minus(1, rate));
  return [
    ...during(1, Math.min(perYear, end), onNew(isRow(cost) ? earlier(cost) : cost)),
    ...during(perYear + 1, end, plus(onOld, onNew(isRow(cost) ? minus(earlier(cost), earlier(cost, perYear + 1)) : 0))),
  ];
}

function sharesOfOutlay({ model }: Build, method: Depreciation, { whose, end }: Pool): Row {
  const shares = depreciationShares(method, end, model.timeline.periodsPerYear, firstLength(model.timeline));
  const pieces = shares.map((expression, at) => ({ from: at + 1, to: at + 1, expression }));
  return Object.assign(model.row(`Depreciation rate${whose}`, "percent", pieces), { given: true });
}

/**
 * Charges purchases by their age. Consecutive ages with the same share form a band, and each band charges its share of
 * what was bought that long ago.
 */
function byAge({ model, project }: Build, method: Depreciation, { whose, end }: Pool, cost: Row): Piece[] {
  const shares = depreciationShares(method, end, model.timeline.periodsPerYear);
  const pieces: Piece[] = [];
  const passed: Expression[] = [];
  for (let age = 0, next = 0; age < end; age = next) {
    while (shares[next] === shares[age]) next++;
    const label = `Depreciation rate, ${spanText(project.period, age + 1, next)} of an asset${whose}`;
    const share = shares[age] && figure(label, "percent", shares[age]);
    pieces.push(...during(age + 1, next, plus(...passed, times(share, earlier(cost, age + 1)))));
    passed.push(times(share, minus(earlier(cost, age + 1), earlier(cost, next + 1))));
  }
  return pieces;
}
