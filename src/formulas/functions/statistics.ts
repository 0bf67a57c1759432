/** Counts, averages, ranks, spreads and straight-line fits. */
import { type Moments, type Pair, pairMoments } from "../../finance/regression.js";
import { CellError, ERRORS, Grid, numberInText, type Scalar, type Value } from "../values.js";
import { product, total } from "./arithmetic.js";
import { check, type FunctionTable, gridIn, numbersIn, ofList, type SheetFunction, unsupported } from "./function.js";

export function least(numbers: readonly number[]): number {
  let found = numbers[0] ?? 0;
  for (let index = 1; index < numbers.length; index++) if (numbers[index] < found) found = numbers[index];
  return found;
}

export function greatest(numbers: readonly number[]): number {
  let found = numbers[0] ?? 0;
  for (let index = 1; index < numbers.length; index++) if (numbers[index] > found) found = numbers[index];
  return found;
}

export function mean(numbers: readonly number[]): number {
  check(numbers.length > 0, ERRORS.division);
  return total(numbers) / numbers.length;
}

/** The steps that sorting counts for each number. */
const SORTING = 5;

/** A variance divides by the count less one of these. */
const SAMPLE = 1;
const POPULATION = 0;

function variance(numbers: readonly number[], fewer: number): number {
  check(numbers.length > fewer, ERRORS.division);
  const centre = mean(numbers);
  return total(numbers.map((each) => (each - centre) ** 2)) / (numbers.length - fewer);
}

function percentile(numbers: readonly number[], share: number): number {
  check(numbers.length > 0 && share >= 0 && share <= 1);
  const sorted = Float64Array.from(numbers).sort();
  const place = share * (sorted.length - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
}

/** LARGE counts from the end, and SMALL from the start. */
function inPlace(name: "LARGE" | "SMALL"): SheetFunction {
  const compute = (range: Value, place: number): number => {
    const sorted = Float64Array.from(numbersIn([range])).sort();
    check(place >= 1 && place <= sorted.length);
    if (!Number.isInteger(place)) throw unsupported(name, "a place that is not a whole number");
    return sorted[name === "LARGE" ? sorted.length - place : place - 1];
  };
  return { parameters: ["range", "number"], effort: SORTING, compute };
}

function rank(number: number, range: Value, isAscending = false): number {
  const numbers = gridIn(range)
    .list()
    .filter((each) => typeof each === "number");
  check(numbers.includes(number), ERRORS.notAvailable);
  return 1 + numbers.filter((each) => (isAscending ? each < number : each > number)).length;
}

function counted(given: readonly Value[], inRange: (value: Scalar) => boolean, alone = inRange): number {
  let count = 0;
  for (const each of given) {
    if (!(each instanceof Grid)) count += Number(alone(each));
    else for (let index = 0; index < each.size; index++) count += Number(inRange(each.item(index)));
  }
  return count;
}

function countNumbers(...given: Value[]): number {
  return counted(
    given,
    (value) => typeof value === "number",
    (value) => (typeof value === "string" ? numberInText(value) !== undefined : !(value instanceof CellError)),
  );
}

function countFilled(...given: Value[]): number {
  return counted(
    given,
    (value) => value !== null,
    () => true,
  );
}

/** The moments of the positions at which both ranges hold a number. */
function pairedMoments(ys: Value, xs: Value): Moments {
  const [first, second] = [gridIn(ys), gridIn(xs)];
  check(first.size === second.size, ERRORS.notAvailable);
  const pairs: Pair[] = [];
  for (let index = 0; index < first.size; index++) {
    const [y, x] = [first.item(index), second.item(index)];
    if (y instanceof CellError) throw y;
    if (x instanceof CellError) throw x;
    if (typeof x === "number" && typeof y === "number") pairs.push([x, y]);
  }
  check(pairs.length > 0, ERRORS.division);
  return pairMoments(pairs);
}

function ofPairs(compute: (moments: Moments) => number): SheetFunction {
  return { parameters: ["array", "array"], compute: (ys: Value, xs: Value) => compute(pairedMoments(ys, xs)) };
}

function ratio(above: number, below: number): number {
  check(below !== 0, ERRORS.division);
  return above / below;
}

function slope({ products, squares }: Moments): number {
  return ratio(products, squares[0]);
}

function fittedAt(x: number, moments: Moments): number {
  return moments.means[1] + slope(moments) * (x - moments.means[0]);
}

const AVERAGE = ofList(mean);
const COUNT: SheetFunction = { parameters: ["range"], repeats: 1, compute: countNumbers };
const COUNTA: SheetFunction = { parameters: ["range"], repeats: 1, compute: countFilled };
const MAX = ofList(greatest);
const MIN = ofList(least);
const VAR = ofList((numbers) => variance(numbers, SAMPLE));
const VARP = ofList((numbers) => variance(numbers, POPULATION));
const STDEV = ofList((numbers) => Math.sqrt(variance(numbers, SAMPLE)));
const STDEVP = ofList((numbers) => Math.sqrt(variance(numbers, POPULATION)));
const RANK: SheetFunction = { parameters: ["number", "range", "logical?"], compute: rank };
const COVAR = ofPairs(({ products, count }) => products / count);
const PERCENTILE: SheetFunction = {
  parameters: ["range", "number"],
  effort: SORTING,
  compute: (range: Value, share: number) => percentile(numbersIn([range]), share),
};
const QUARTILE: SheetFunction = {
  parameters: ["range", "number"],
  effort: SORTING,
  compute: (range: Value, quarter: number) => percentile(numbersIn([range]), Math.floor(quarter) / 4),
};
const FORECAST: SheetFunction = {
  parameters: ["number", "array", "array"],
  compute: (x: number, ys: Value, xs: Value) => fittedAt(x, pairedMoments(ys, xs)),
};

/** SUBTOTAL's codes 1 to 11, and 101 to 111. */
const SUBTOTALS = [AVERAGE, COUNT, COUNTA, MAX, MIN, ofList(product), STDEV, STDEVP, ofList(total), VAR, VARP];

/** Unlike Excel's, this counts hidden rows and other SUBTOTALs, so a workbook that has those fails its proof. */
function subtotal(code: number, ...ranges: Value[]): Value {
  const chosen = SUBTOTALS[Math.trunc(code > 100 ? code - 100 : code) - 1];
  return chosen ? chosen.compute(...(ranges as never[])) : ERRORS.value;
}

export const STATISTICS: FunctionTable = {
  MIN,
  MAX,
  AVERAGE,
  MEDIAN: { ...ofList((numbers) => percentile(numbers, 0.5)), effort: SORTING },
  GEOMEAN: ofList((numbers) => (least(numbers) > 0 ? Math.exp(mean(numbers.map(Math.log))) : ERRORS.number)),
  COUNT,
  COUNTA,
  COUNTBLANK: {
    parameters: ["range"],
    compute: (range: Value) => counted([gridIn(range)], (value) => value === null || value === ""),
  },
  SUBTOTAL: { parameters: ["number", "range"], repeats: 1, compute: subtotal },
  LARGE: inPlace("LARGE"),
  SMALL: inPlace("SMALL"),
  RANK,
  "RANK.EQ": RANK,
  PERCENTILE,
  "PERCENTILE.INC": PERCENTILE,
  QUARTILE,
  "QUARTILE.INC": QUARTILE,
  VAR,
  "VAR.S": VAR,
  VARP,
  "VAR.P": VARP,
  STDEV,
  "STDEV.S": STDEV,
  STDEVP,
  "STDEV.P": STDEVP,
  SLOPE: ofPairs(slope),
  INTERCEPT: ofPairs((moments) => fittedAt(0, moments)),
  CORREL: ofPairs(({ products, squares }) => ratio(products, Math.sqrt(squares[0] * squares[1]))),
  COVAR,
  "COVARIANCE.P": COVAR,
  "COVARIANCE.S": ofPairs(({ products, count }) => ratio(products, count - 1)),
  FORECAST,
  "FORECAST.LINEAR": FORECAST,
};
