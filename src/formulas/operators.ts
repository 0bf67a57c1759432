/** A formula's operators, on single values. */
import { add, asCellError, CellError, compareValues, ERRORS, type Scalar, toNumber, toText } from "./values.js";

export type Operate = (left: Scalar, right: Scalar) => Scalar;

/** Excel's limit on the characters in a cell. */
export const LONGEST_TEXT = 32_767;

export function finite(value: number): Scalar {
  return Number.isFinite(value) ? value : ERRORS.number;
}

export function power(base: number, exponent: number): Scalar {
  if (base === 0 && exponent <= 0) return exponent === 0 ? ERRORS.number : ERRORS.division;
  return finite(base ** exponent);
}

function returningErrors(operate: Operate): Operate {
  return (left, right) => {
    // An error in an operand is the result, and returning it is far quicker than a throw. Text on the left may fail to
    // convert, and in Excel that error comes before one on the right.
    if (left instanceof CellError) return left;
    if (right instanceof CellError && typeof left !== "string") return right;
    try {
      return operate(left, right);
    } catch (thrown) {
      return asCellError(thrown);
    }
  };
}

function arithmetic(operate: (left: number, right: number) => Scalar): Operate {
  return returningErrors((left, right) => operate(toNumber(left), toNumber(right)));
}

/** Each comparison as a test of what `compareValues` returns. */
export const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  "=": (order) => order === 0,
  "<>": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

function comparison(holds: (order: number) => boolean): Operate {
  return returningErrors((left, right) => holds(compareValues(left, right)));
}

export const OPERATORS: Readonly<Record<string, Operate>> = {
  "+": arithmetic((left, right) => finite(add(left, right))),
  "-": arithmetic((left, right) => finite(add(left, -right))),
  "*": arithmetic((left, right) => finite(left * right)),
  "/": arithmetic((left, right) => (right === 0 ? ERRORS.division : finite(left / right))),
  "^": arithmetic(power),
  "&": returningErrors((left, right) => {
    const joined = toText(left) + toText(right);
    return joined.length > LONGEST_TEXT ? ERRORS.value : joined;
  }),
  ...Object.fromEntries(Object.entries(COMPARISONS).map(([operator, holds]) => [operator, comparison(holds)])),
};
