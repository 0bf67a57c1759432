/** What happens when a range or an array stands where one value is expected. */
import type { Address } from "./address.js";
import type { Cells } from "./cells.js";
import type { Operate } from "./operators.js";
import { ERRORS, Grid, type Scalar, toGrid, type Value } from "./values.js";

/** Calling a function for one item takes about as long as this many steps. */
const CALL_STEPS = 4;

/**
 * Excel's implicit intersection, which applies outside array formulas: a range gives its cell in the formula's own row
 * or column, and an array gives its first item.
 */
export function implicitIntersection(value: Value, { row, column }: Address): Scalar {
  if (!(value instanceof Grid)) return value;
  const { area, rows, columns } = value;
  if (!area || value.size === 1) return value.at(0, 0);
  const [down, across] = [rows === 1 ? 0 : row - area.row, columns === 1 ? 0 : column - area.column];
  return down >= 0 && down < rows && across >= 0 && across < columns ? value.at(down, across) : ERRORS.value;
}

/** The item at a position, with broadcasting: a single value, row or column repeats to fill a larger shape. */
export function itemAt(value: Value, row: number, column: number): Scalar {
  if (!(value instanceof Grid)) return value;
  const [down, across] = [value.rows === 1 ? 0 : row, value.columns === 1 ? 0 : column];
  return down < value.rows && across < value.columns ? value.at(down, across) : ERRORS.notAvailable;
}

/** Applies an operator to each pair of items, as an array formula does. */
export function pairByPair(left: Value, right: Value, cells: Cells, operate: Operate): Value {
  const [one, other] = [toGrid(left), toGrid(right)];
  const [rows, columns] = [Math.max(one.rows, other.rows), Math.max(one.columns, other.columns)];
  if (rows * columns === 1) return operate(one.at(0, 0), other.at(0, 0));
  cells.spend(rows * columns * 2);
  return Grid.from(rows, columns, (row, column) => operate(itemAt(left, row, column), itemAt(right, row, column)));
}

/** Calls `compute` once for each position in the largest of the `given` arrays, as an array formula does. */
export function itemByItem(given: readonly Value[], cells: Cells, compute: (items: Scalar[]) => Value): Value {
  let [rows, columns] = [1, 1];
  for (const each of given) {
    if (each instanceof Grid) [rows, columns] = [Math.max(rows, each.rows), Math.max(columns, each.columns)];
  }
  if (rows * columns === 1) return compute(given.map((each) => itemAt(each, 0, 0)));
  cells.spend(rows * columns * (given.length + CALL_STEPS));
  return Grid.from(rows, columns, (row, column) =>
    itemAt(compute(given.map((each) => itemAt(each, row, column))), 0, 0),
  );
}
