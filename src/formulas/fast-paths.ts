/**
 * Closures for the commonest operators and calls, where most of a recalculation's time goes. Each handles plain numbers
 * itself, and falls back to the general code for anything else.
 */
import type { Cells } from "./cells.js";
import { finite, type Operate, power } from "./operators.js";
import type { Formula } from "./parse.js";
import { add, Grid, type Scalar, type Value } from "./values.js";

/**
 * A cell or a constant is read straight from `values[index]`, which is quicker than a call. Anything else has a `run`.
 */
export interface Operand {
  values: readonly Scalar[];
  index: number;
  run: (() => Scalar) | undefined;
}

type OnNumbers = (left: number, right: number) => Scalar;

const RARER_OPERATORS: Readonly<Record<string, OnNumbers>> = {
  "^": power,
  "=": (left, right) => add(left, -right) === 0,
  "<>": (left, right) => add(left, -right) !== 0,
  "<": (left, right) => add(left, -right) < 0,
  "<=": (left, right) => add(left, -right) <= 0,
  ">": (left, right) => add(left, -right) > 0,
  ">=": (left, right) => add(left, -right) >= 0,
};

/**
 * An operator on single values. `operate` is the fallback for operands that are not both numbers. The commonest
 * operators each have a closure written out, because V8 optimises each piece of source separately.
 */
export function fastOperation(operator: string, operate: Operate, first: Operand, second: Operand): () => Scalar {
  const { values: lefts, index: leftAt, run: left } = first;
  const { values: rights, index: rightAt, run: right } = second;
  if (operator === "+" || operator === "-") {
    const sign = operator === "+" ? 1 : -1;
    return () => {
      const one = left === undefined ? lefts[leftAt] : left();
      const other = right === undefined ? rights[rightAt] : right();
      return typeof one === "number" && typeof other === "number"
        ? finite(add(one, sign * other))
        : operate(one, other);
    };
  }
  if (operator === "*")
    return () => {
      const one = left === undefined ? lefts[leftAt] : left();
      const other = right === undefined ? rights[rightAt] : right();
      return typeof one === "number" && typeof other === "number" ? finite(one * other) : operate(one, other);
    };
  if (operator === "/")
    return () => {
      const one = left === undefined ? lefts[leftAt] : left();
      const other = right === undefined ? rights[rightAt] : right();
      return typeof one === "number" && typeof other === "number" && other !== 0
        ? finite(one / other)
        : operate(one, other);
    };
  const onNumbers = RARER_OPERATORS[operator] ?? operate;
  return () => {
    const one = left === undefined ? lefts[leftAt] : left();
    const other = right === undefined ? rights[rightAt] : right();
    return typeof one === "number" && typeof other === "number" ? onNumbers(one, other) : operate(one, other);
  };
}

type Argument = () => Value | undefined;
type Apply = (given: (Value | undefined)[]) => Value;

const FUNCTIONS_OF_TWO: Readonly<Record<string, (first: number, second: number) => Value>> = {
  MIN: (first, second) => Math.min(first, second),
  MAX: (first, second) => Math.max(first, second),
  SUM: (first, second) => finite(add(first, second)),
  AVERAGE: (first, second) => finite(add(first, second) / 2),
};

/** A faster closure for the call, if it has one. `apply` is the general way to make the call, and is the fallback. */
export function fastCall(
  name: string,
  operands: readonly Formula[],
  [first, second]: readonly Argument[],
  cells: Cells,
  apply: Apply,
): (() => Value) | undefined {
  if (operands.length === 2 && Object.hasOwn(FUNCTIONS_OF_TWO, name))
    return callOnTwoNumbers(FUNCTIONS_OF_TWO[name], first, second, apply);
  if (operands.length === 1 && name === "SUM" && operands[0].kind === "area")
    return sumOfRange(first() as Grid, cells, apply);
  return undefined;
}

function callOnTwoNumbers(
  compute: (typeof FUNCTIONS_OF_TWO)[string],
  first: Argument,
  second: Argument,
  apply: Apply,
): () => Value {
  return () => {
    const one = first();
    const other = second();
    const left = typeof one === "number" ? one : onlyCell(one);
    const right = typeof other === "number" ? other : onlyCell(other);
    return typeof left === "number" && typeof right === "number" ? compute(left, right) : apply([one, other]);
  };
}

function onlyCell(value: Value | undefined): Value | undefined {
  return value instanceof Grid && value.size === 1 ? value.at(0, 0) : undefined;
}

function sumOfRange(range: Grid, cells: Cells, apply: Apply): () => Value {
  const { rows, columns } = range;
  return () => {
    let total = 0;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const value = range.at(row, column);
        if (typeof value === "number") total = add(total, value);
        else if (value !== null) return apply([range]);
      }
    }
    cells.spend(rows * columns);
    return finite(total);
  };
}
