/** Finding a value in a range, and taking part of a range. A place is an index from 0, and −1 means not found. */
import { CellError, compareValues, ERRORS, type Grid, type Scalar, type Value } from "../values.js";
import { check, type FunctionTable, gridIn, lastArgument, type SheetFunction, unsupported } from "./function.js";
import { wildcardTest } from "./wildcards.js";

/** Compares two values. Unlike "=", a lookup allows nothing for rounding. */
function order(value: Scalar, wanted: Scalar): number {
  return typeof value === "number" && typeof wanted === "number" ? value - wanted : compareValues(value, wanted);
}

function firstPlace(line: Grid, fits: (value: Scalar) => boolean, isBackwards = false): number {
  for (let count = 0; count < line.size; count++) {
    const place = isBackwards ? line.size - 1 - count : count;
    if (fits(line.item(place))) return place;
  }
  return -1;
}

/**
 * The last value that is not past the wanted one, by binary search, passing over values of other kinds.
 * `direction` is 1 where the line ascends, and −1 where it descends.
 */
function sortedPlace(wanted: Scalar, line: Grid, direction: number): number {
  const isComparable = (place: number): boolean => typeof line.item(place) === typeof wanted;
  let [low, high, found] = [0, line.size - 1, -1];
  while (low <= high) {
    const middle = (low + high) >> 1;
    let place = middle;
    while (place <= high && !isComparable(place)) place++;
    const past = place > high ? 1 : direction * order(line.item(place), wanted);
    if (past === 0) return lastOfRun(wanted, line, place);
    if (past > 0) high = middle - 1;
    else [found, low] = [place, place + 1];
  }
  return found;
}

function lastOfRun(wanted: Scalar, line: Grid, first: number): number {
  const isSame = (value: Scalar): boolean => typeof value === typeof wanted && order(value, wanted) === 0;
  let place = first;
  while (place + 1 < line.size && isSame(line.item(place + 1))) place++;
  return place;
}

/** MATCH's search: exact if `type` is 0, and otherwise in a sorted line. Throws #N/A if nothing is found. */
function matchedPlace(wanted: Scalar, line: Grid, type: number): number {
  if (wanted instanceof CellError) throw wanted;
  check(wanted !== null && (line.rows === 1 || line.columns === 1), ERRORS.notAvailable);
  const place = type === 0 ? firstPlace(line, wildcardTest(wanted)) : sortedPlace(wanted, line, Math.sign(type));
  check(place >= 0, ERRORS.notAvailable);
  return place;
}

/** One row or one column of the grid. */
function lineAt(grid: Grid, isRow: boolean, place: number): Grid {
  return isRow ? grid.part(place, 0, 1, grid.columns) : grid.part(0, place, grid.rows, 1);
}

/** HLOOKUP searches the first row, and VLOOKUP the first column. */
function inTable(isRow: boolean): SheetFunction {
  const compute = (wanted: Scalar, range: Value, line: number, ...isSorted: (boolean | undefined)[]): Scalar => {
    if (wanted instanceof CellError) return wanted;
    const table = gridIn(range);
    const place = matchedPlace(wanted, lineAt(table, isRow, 0), lastArgument(isSorted, 1));
    check(line >= 1, ERRORS.value);
    check(Math.trunc(line) <= (isRow ? table.rows : table.columns), ERRORS.reference);
    return lineAt(table, isRow, Math.trunc(line) - 1).item(place);
  };
  return { parameters: ["value", "range", "number", "logical?"], compute };
}

/** LOOKUP. Without `results`, it searches along the table's longer side, and answers from the opposite edge. */
function lookUp(wanted: Scalar, range: Value, results?: Value): Scalar {
  const table = gridIn(range);
  const isRow = table.columns > table.rows;
  const place = matchedPlace(wanted, lineAt(table, isRow, 0), 1);
  if (results === undefined) return lineAt(table, isRow, (isRow ? table.rows : table.columns) - 1).item(place);
  const line = gridIn(results);
  check(line.rows === 1 || line.columns === 1, ERRORS.notAvailable);
  if (place >= line.size) throw unsupported("LOOKUP", "fewer results than values to search");
  return line.item(place);
}

/**
 * XMATCH's search. `mode` is 0 for an exact match, −1 or 1 to fall back on the next smaller or larger value, and 2 for
 * wildcards. `search` is 1 from the start, −1 from the end, and 2 or −2 for a line that ascends or descends.
 */
function nearestPlace(name: string, wanted: Scalar, line: Grid, mode = 0, search = 1): number {
  if (wanted instanceof CellError) throw wanted;
  if (mode === 3) throw unsupported(name, "a regular expression");
  const isBinary = Math.abs(search) === 2;
  const isValid = [-1, 0, 1, 2].includes(mode) && (isBinary ? mode !== 2 : Math.abs(search) === 1);
  check(isValid && (line.rows === 1 || line.columns === 1), ERRORS.value);
  if (isBinary && !isStrictlySorted(line, search))
    throw unsupported(name, "a binary search of unsorted or equal values");
  const isBackwards = search === -1;
  if (mode === 2) return firstPlace(line, wildcardTest(wanted), isBackwards);
  const isEqualTo = (other: Scalar) => (value: Scalar) =>
    value === other || (typeof value === "string" && typeof other === "string" && order(value, other) === 0);
  const exact = firstPlace(line, isEqualTo(wanted), isBackwards);
  if (exact >= 0 || mode === 0) return exact;
  if (wanted === null) throw unsupported(name, "an empty cell to find the nearest value to");
  const beyond = line.list().filter((value) => isSortable(value) && mode * order(value, wanted) > 0);
  if (beyond.length === 0) return -1;
  const nearest = beyond.reduce((best, value) => (mode * order(value, best) < 0 ? value : best));
  return firstPlace(line, isEqualTo(nearest), isBackwards);
}

function isSortable(value: Scalar): boolean {
  return value !== null && !(value instanceof CellError);
}

function isStrictlySorted(line: Grid, direction: number): boolean {
  const values = line.list();
  return values.every((value, at) => isSortable(value) && (at === 0 || direction * order(value, values[at - 1]) > 0));
}

function lookUpNearest(wanted: Scalar, keys: Value, range: Value, missing?: Value, ...modes: number[]): Value {
  const [line, results] = [gridIn(keys), gridIn(range)];
  const givesRow = line.columns === 1 && line.rows === results.rows;
  check(givesRow || (line.rows === 1 && line.columns === results.columns), ERRORS.value);
  const place = nearestPlace("XLOOKUP", wanted, line, ...modes);
  return place >= 0 ? lineAt(results, givesRow, place) : (missing ?? ERRORS.notAvailable);
}

/** INDEX. A row or column of 0 means all of them. In a single row, a lone index counts columns. */
function partAt(range: Value, first = 0, ...rest: (number | undefined)[]): Value {
  const grid = gridIn(range);
  const [second = 0, area = 1] = rest;
  if (area !== 1) throw unsupported("INDEX", "a choice of ranges");
  const isAlone = rest.length === 0;
  const isAlongRow = grid.rows === 1 && (isAlone || (rest[0] === undefined && first > 1));
  const [row, column] = isAlongRow ? [0, Math.trunc(first)] : [Math.trunc(first), Math.trunc(second)];
  check(row >= 0 && column >= 0, ERRORS.value);
  check(row <= grid.rows && column <= grid.columns, ERRORS.reference);
  check(!(isAlone && grid.area && grid.rows > 1 && grid.columns > 1), ERRORS.reference);
  return grid.part(Math.max(row - 1, 0), Math.max(column - 1, 0), row ? 1 : grid.rows, column ? 1 : grid.columns);
}

export const LOOKUP: FunctionTable = {
  INDEX: { parameters: ["array", "number", "number?", "number?"], givesGrid: true, isQuick: true, compute: partAt },
  MATCH: {
    parameters: ["value", "range", "number?"],
    compute: (wanted: Scalar, line: Value, ...type: (number | undefined)[]) =>
      matchedPlace(wanted, gridIn(line), lastArgument(type, 1)) + 1,
  },
  XMATCH: {
    parameters: ["value", "array", "number?", "number?"],
    compute: (wanted: Scalar, line: Value, mode?: number, search?: number) =>
      nearestPlace("XMATCH", wanted, gridIn(line), mode, search) + 1 || ERRORS.notAvailable,
  },
  LOOKUP: { parameters: ["value", "array", "array?"], compute: lookUp },
  VLOOKUP: inTable(false),
  HLOOKUP: inTable(true),
  XLOOKUP: {
    parameters: ["value", "array", "array", "range?", "number?", "number?"],
    givesGrid: true,
    compute: lookUpNearest,
  },
  ROWS: { parameters: ["array"], isQuick: true, compute: (range: Value) => gridIn(range).rows },
  COLUMNS: { parameters: ["array"], isQuick: true, compute: (range: Value) => gridIn(range).columns },
};
