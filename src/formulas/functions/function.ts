/** How a spreadsheet function is declared, and the helpers that the declarations share. */
import type { Refusal } from "../../request/refusal.js";
import { cannotCompute } from "../parse.js";
import { CellError, ERRORS, Grid, type Scalar, toGrid, toNumber, type Value } from "../values.js";

/** What a function is given for each kind of parameter. */
interface Given {
  /**
   * These four are converted as Excel converts them, and an error among them is the function's result.
   * In an array formula, the function is called for each item of an array that stands in their place.
   */
  number: number;
  text: string;
  logical: boolean;
  /** A serial number in the 1900 system, whichever the workbook uses. */
  date: number;
  /** One value, unconverted, even an error. An array is taken item by item here too. */
  value: Scalar;
  /** A Grid for an array or a reference, even to one cell. Any other value is passed unconverted. */
  range: Value;
  /** Like `range`, but evaluated as in an array formula, as SUMPRODUCT's arguments are. */
  array: Value;
}

export type Parameter = keyof Given;

export interface SheetFunction {
  /** A kind with "?" is optional. `compute` gets undefined where its argument is left out or empty, as in `PMT(r, n, p, )`. */
  parameters: readonly (Parameter | `${Parameter}?`)[];
  /** How many of the last parameters may repeat: 1 for SUM, and 2 for SUMIFS. */
  repeats?: number;
  /** The result is a date in the 1900 system, and is converted to the workbook's. */
  givesDate?: boolean;
  /** The result may be a Grid. */
  givesGrid?: boolean;
  /** The function reads only a few cells of a range, so the range's size does not count as work. */
  isQuick?: boolean;
  /** For a function that sorts or iterates: the steps to count for the call, and for each cell of its ranges. */
  effort?: number;
  /** The function may treat a "value" argument as a date, so it is refused in a workbook that counts from 1904. */
  needs1900?: boolean;
  /** May throw a CellError. A number that is not finite becomes #NUM!. */
  compute: (...given: never[]) => Value;
}

export type FunctionTable = Readonly<Record<string, SheetFunction>>;

/** The numbers that SUM would add: only the numeric cells of a range, and any other argument converted. Throws the first error. */
export function numbersIn(given: readonly (Value | undefined)[]): number[] {
  const numbers: number[] = [];
  for (const each of given) {
    if (each instanceof Grid) collectNumbers(each, numbers);
    else numbers.push(toNumber(each ?? null));
  }
  return numbers;
}

function collectNumbers(grid: Grid, numbers: number[]): void {
  for (let row = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++) {
      const value = grid.at(row, column);
      if (typeof value === "number") numbers.push(value);
      else if (value instanceof CellError) throw value;
    }
  }
}

/** Reads an optional last argument that is `fallback` if it is absent, but 0 if it is empty, as in `MATCH(x, range, )`. */
export function lastArgument(rest: readonly (number | boolean | undefined)[], fallback: number): number {
  return rest.length === 0 ? fallback : Number(rest[0] ?? 0);
}

/** Declares a function that takes `required` numbers, and then up to `optional` more. */
export function ofNumbers(required: number, optional: number, compute: (...given: number[]) => Value): SheetFunction {
  return { parameters: [...Array(required).fill("number"), ...Array(optional).fill("number?")], compute };
}

/** Declares a function of all the numbers in its arguments, as SUM is. */
export function ofList(compute: (numbers: number[]) => Value): SheetFunction {
  return { parameters: ["range"], repeats: 1, compute: (...given: Value[]) => compute(numbersIn(given)) };
}

/** The argument as a grid, in which a single value is one cell. Throws it if it is an error. */
export function gridIn(value: Value): Grid {
  if (value instanceof CellError) throw value;
  return toGrid(value);
}

/** Throws the error, by default #NUM!, unless the arguments are valid. */
export function check(isValid: boolean, error: CellError = ERRORS.number): asserts isValid {
  if (!isValid) throw error;
}

/** Refuses arguments that are not implemented, or for which Excel's result is not known. */
export function unsupported(name: string, given: string): Refusal {
  return cannotCompute(`uses ${name} with ${given}, which I cannot compute`);
}
