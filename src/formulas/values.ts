/** What a spreadsheet's formula can give, and how Excel turns one kind of value into another. */
import type { Area } from "./address.js";
import { checkLimit } from "./limits.js";

/** An error value such as #DIV/0!. A function may throw one, and it then becomes the value of the call. */
export class CellError extends Error {}

export const ERRORS = {
  division: new CellError("#DIV/0!"),
  value: new CellError("#VALUE!"),
  reference: new CellError("#REF!"),
  name: new CellError("#NAME?"),
  number: new CellError("#NUM!"),
  notAvailable: new CellError("#N/A"),
  noCells: new CellError("#NULL!"),
} as const;

export function errorCalled(text: string): CellError {
  return Object.values(ERRORS).find(({ message }) => message === text) ?? ERRORS.value;
}

/** Null is an empty cell. */
export type Scalar = number | string | boolean | null | CellError;
export type Value = Scalar | Grid;

/** A range of cells or an array. A range is a window on its sheet's values, so it is never copied. */
export class Grid {
  constructor(
    readonly rows: number,
    readonly columns: number,
    private readonly values: readonly Scalar[],
    /** The cells that it covers. Undefined for an array. */
    readonly area?: Area,
    private readonly start = 0,
    private readonly stride = columns,
  ) {}

  static from(rows: number, columns: number, valueAt: (row: number, column: number) => Scalar): Grid {
    checkLimit("arrayCells", rows * columns);
    const values = new Array<Scalar>(rows * columns).fill(null);
    for (let row = 0; row < rows; row++)
      for (let column = 0; column < columns; column++) values[row * columns + column] = valueAt(row, column);
    return new Grid(rows, columns, values);
  }

  get size(): number {
    return this.rows * this.columns;
  }

  at(row: number, column: number): Scalar {
    return this.values[this.start + row * this.stride + column];
  }

  /** The value at an index that counts row by row. */
  item(index: number): Scalar {
    const { columns } = this;
    if (this.rows === 1) return this.values[this.start + index];
    return this.at(Math.floor(index / columns), index % columns);
  }

  /** All of the values, row by row. */
  list(): Scalar[] {
    const all: Scalar[] = [];
    for (let row = 0; row < this.rows; row++)
      for (let column = 0; column < this.columns; column++) all.push(this.at(row, column));
    return all;
  }

  /** A view of part of the grid. The caller makes sure that the part lies inside it. */
  part(row: number, column: number, rows: number, columns: number): Grid {
    const { area: whole, start, stride } = this;
    const area = whole && { sheet: whole.sheet, row: whole.row + row, column: whole.column + column, rows, columns };
    return new Grid(rows, columns, this.values, area, start + row * stride + column, stride);
  }
}

export function toGrid(value: Value): Grid {
  return value instanceof Grid ? value : new Grid(1, 1, [value]);
}

const NUMBER_AS_TEXT = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%?)\s*$/i;

/** The number that a text spells, but only in the forms that mean the same in every locale. */
export function numberInText(text: string): number | undefined {
  const [, digits, percent] = (text.length < 400 && NUMBER_AS_TEXT.exec(text)) || [];
  return digits === undefined ? undefined : Number(digits) / (percent ? 100 : 1);
}

/** Like `toText` and `toLogical`, this throws a CellError if the value is an error or cannot be converted. */
export function toNumber(value: Scalar): number {
  if (typeof value === "number") return value;
  if (value instanceof CellError) throw value;
  if (typeof value !== "string") return Number(value);
  const number = numberInText(value);
  if (number === undefined) throw ERRORS.value;
  return number;
}

export function toText(value: Scalar): string {
  if (typeof value === "string") return value;
  if (value instanceof CellError) throw value;
  if (value === null) return "";
  return String(typeof value === "number" ? Number(value.toPrecision(15)) : value).toUpperCase();
}

export function toLogical(value: Scalar): boolean {
  if (value instanceof CellError) throw value;
  if (typeof value !== "string") return Boolean(value);
  if (!/^(?:true|false)$/i.test(value)) throw ERRORS.value;
  return value.toLowerCase() === "true";
}

/** Returns a caught CellError, and rethrows anything else. */
export function asCellError(thrown: unknown): CellError {
  if (thrown instanceof CellError) return thrown;
  throw thrown;
}

/** Spreadsheets take numbers that agree to about 15 digits as equal. */
const PRECISION = 2 ** -48;

/** A sum that cancels to within rounding is zero, so that a loan which is paid off owes nothing. */
export function add(first: number, second: number): number {
  const total = first + second;
  return Math.abs(total) < Math.abs(first) * PRECISION ? 0 : total;
}

const KINDS_IN_ORDER = ["number", "string", "boolean"];
/** What an empty cell counts as, by the `typeof` of the value that it is compared with. */
const EMPTY: Readonly<Record<string, Scalar>> = { number: 0, string: "", boolean: false, object: 0 };

/** Negative if the first sorts first. Numbers sort before text, and text before FALSE and TRUE. Case is ignored. */
export function compareValues(first: Scalar, second: Scalar): number {
  if (typeof first === "number" && typeof second === "number") return add(first, -second);
  if (first instanceof CellError) throw first;
  if (second instanceof CellError) throw second;
  const [left, right] = [first ?? EMPTY[typeof second], second ?? EMPTY[typeof first]];
  if (typeof left !== typeof right) return KINDS_IN_ORDER.indexOf(typeof left) - KINDS_IN_ORDER.indexOf(typeof right);
  if (typeof left !== "string") return Number(left) - Number(right);
  const [one, other] = [left.toLowerCase(), String(right).toLowerCase()];
  return one === other ? 0 : one.localeCompare(other, "en") || (one < other ? -1 : 1);
}
