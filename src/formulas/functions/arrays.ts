/** Functions that make arrays. */

import { itemAt } from "../arrays.js";
import { checkLimit } from "../limits.js";
import { ERRORS, Grid, type Scalar, toGrid, toLogical, type Value } from "../values.js";
import {
  check,
  type FunctionTable,
  gridIn,
  numbersIn,
  ofNumbers,
  type SheetFunction,
  unsupported,
} from "./function.js";

/** Enough for two matrices of 100 by 100. */
const MOST_PRODUCTS = 1_000_000;

function transposed(grid: Grid): Grid {
  return Grid.from(grid.columns, grid.rows, (row, column) => grid.at(column, row));
}

function matrixProduct(first: Value, second: Value): Grid {
  const [left, right] = [gridIn(first), gridIn(second)];
  const [lefts, rights] = [numbersIn([left]), numbersIn([right])];
  check(left.columns === right.rows && lefts.length === left.size && rights.length === right.size, ERRORS.value);
  if (left.size * right.columns > MOST_PRODUCTS) throw unsupported("MMULT", "more than 1,000,000 products");
  return Grid.from(left.rows, right.columns, (row, column) => {
    let sum = 0;
    for (let at = 0; at < left.columns; at++)
      sum += lefts[row * left.columns + at] * rights[at * right.columns + column];
    return sum;
  });
}

function sequence(height = 1, width = 1, start = 1, step = 1): Grid {
  const [rows, columns] = [Math.trunc(height), Math.trunc(width)];
  check(rows >= 1 && columns >= 1, ERRORS.value);
  check(Number.isFinite(start + rows * columns * step));
  return Grid.from(rows, columns, (row, column) => start + (row * columns + column) * step);
}

/** Stacks the grids one below another, padding narrower ones with #N/A. */
function stacked(grids: readonly Grid[]): Grid {
  const columns = Math.max(...grids.map((grid) => grid.columns));
  const rows = grids.reduce((count, grid) => count + grid.rows, 0);
  checkLimit("arrayCells", rows * columns);
  const values: Scalar[] = [];
  for (const grid of grids)
    for (let row = 0; row < grid.rows; row++)
      for (let column = 0; column < columns; column++)
        values.push(column < grid.columns ? grid.at(row, column) : ERRORS.notAvailable);
  return new Grid(rows, columns, values);
}

/** Excel's #CALC!, for an empty result, is #VALUE! here, as it is in a saved file. */
function filtered(range: Value, include: Value, ifEmpty: Value = ERRORS.value): Value {
  const [grid, tests] = [gridIn(range), gridIn(include)];
  const keepsRows = tests.columns === 1 && tests.rows === grid.rows;
  check(keepsRows || (tests.rows === 1 && tests.columns === grid.columns), ERRORS.value);
  const kept = tests.list().flatMap((test, place) => (toLogical(test) ? place : []));
  if (kept.length === 0) return ifEmpty;
  return keepsRows
    ? Grid.from(kept.length, grid.columns, (row, column) => itemAt(grid, kept[row], column))
    : Grid.from(grid.rows, kept.length, (row, column) => itemAt(grid, row, kept[column]));
}

function ofGrids(compute: (grids: Grid[]) => Grid): SheetFunction {
  return {
    parameters: ["array"],
    repeats: 1,
    givesGrid: true,
    compute: (...given: Value[]) => compute(given.map(toGrid)),
  };
}

export const ARRAYS: FunctionTable = {
  TRANSPOSE: { parameters: ["array"], givesGrid: true, compute: (range: Value) => transposed(toGrid(range)) },
  MMULT: { parameters: ["array", "array"], givesGrid: true, effort: 10, compute: matrixProduct },
  SEQUENCE: { ...ofNumbers(0, 4, sequence), givesGrid: true },
  VSTACK: ofGrids(stacked),
  HSTACK: ofGrids((grids) => transposed(stacked(grids.map(transposed)))),
  FILTER: { parameters: ["array", "array", "array?"], givesGrid: true, compute: filtered },
};
