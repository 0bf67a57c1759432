/** Sums, products, powers and logarithms. */
import { power } from "../operators.js";
import { add, CellError, ERRORS, type Value } from "../values.js";
import { check, type FunctionTable, gridIn, lastArgument, ofList, ofNumbers } from "./function.js";
import { wholePart } from "./rounding.js";

export function total(numbers: readonly number[]): number {
  let sum = 0;
  for (let index = 0; index < numbers.length; index++) sum = add(sum, numbers[index]);
  return sum;
}

export function product(numbers: readonly number[]): number {
  return numbers.length === 0 ? 0 : numbers.reduce((all, each) => all * each);
}

/** Whatever is not a number counts as zero, even TRUE. */
function sumOfProducts(...given: Value[]): number {
  const grids = given.map(gridIn);
  const [{ rows, columns }] = grids;
  check(
    grids.every((grid) => grid.rows === rows && grid.columns === columns),
    ERRORS.value,
  );
  let sum = 0;
  for (let index = 0; index < rows * columns; index++) {
    let term = 1;
    for (const grid of grids) {
      const value = grid.item(index);
      if (value instanceof CellError) throw value;
      term *= typeof value === "number" ? value : 0;
    }
    sum = add(sum, term);
  }
  return sum;
}

/** MOD's result has the sign of the divisor, unlike that of `%`. */
function remainder(number: number, divisor: number): number {
  check(divisor !== 0, ERRORS.division);
  const rest = number % divisor;
  return rest !== 0 && rest < 0 !== divisor < 0 ? rest + divisor : rest + 0;
}

function logarithm(number: number, ...rest: (number | undefined)[]): number {
  const base = lastArgument(rest, 10);
  check(number > 0 && base > 0);
  check(base !== 1, ERRORS.division);
  return base === 10 ? Math.log10(number) : Math.log(number) / Math.log(base);
}

export const ARITHMETIC: FunctionTable = {
  SUM: ofList(total),
  PRODUCT: ofList(product),
  SUMSQ: ofList((numbers) => total(numbers.map((each) => each * each))),
  SUMPRODUCT: { parameters: ["array"], repeats: 1, compute: sumOfProducts },
  ABS: ofNumbers(1, 0, Math.abs),
  SIGN: ofNumbers(1, 0, Math.sign),
  MOD: ofNumbers(2, 0, remainder),
  QUOTIENT: ofNumbers(2, 0, (number, divisor) => (divisor === 0 ? ERRORS.division : wholePart(number / divisor))),
  POWER: ofNumbers(2, 0, power),
  SQRT: ofNumbers(1, 0, Math.sqrt),
  EXP: ofNumbers(1, 0, Math.exp),
  LN: ofNumbers(1, 0, Math.log),
  LOG: ofNumbers(1, 1, logarithm),
  LOG10: ofNumbers(1, 0, Math.log10),
  PI: ofNumbers(0, 0, () => Math.PI),
};
