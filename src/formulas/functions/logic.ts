/** Conditions, choices and tests of what a value is. */
import { itemAt } from "../arrays.js";
import {
  CellError,
  compareValues,
  ERRORS,
  Grid,
  type Scalar,
  toGrid,
  toLogical,
  toNumber,
  type Value,
} from "../values.js";
import { check, type FunctionTable, type SheetFunction, unsupported } from "./function.js";

/** Declares a function of how many conditions hold. Text and empty cells in a range are ignored. */
function ofConditions(compute: (holding: number, count: number) => boolean): SheetFunction {
  const tally = (...given: Value[]): boolean => {
    let [holding, count] = [0, 0];
    for (const each of given) {
      const values = each instanceof Grid ? each.list().filter(isCondition) : [each];
      for (const value of values) holding += Number(toLogical(value));
      count += values.length;
    }
    check(count > 0, ERRORS.value);
    return compute(holding, count);
  };
  return { parameters: ["range"], repeats: 1, compute: tally };
}

function isCondition(value: Scalar): boolean {
  return value !== null && typeof value !== "string";
}

function firstThatHolds(...given: Scalar[]): Scalar {
  for (let index = 0; index < given.length; index += 2) if (toLogical(given[index])) return given[index + 1];
  return ERRORS.notAvailable;
}

/** SWITCH. The `cases` alternate values and their results, and may end with a default. */
function switched(value: Scalar, ...cases: Scalar[]): Scalar {
  for (let index = 0; index + 1 < cases.length; index += 2)
    if (compareValues(value, cases[index]) === 0) return cases[index + 1];
  return cases.length % 2 === 1 ? cases[cases.length - 1] : ERRORS.notAvailable;
}

/** CHOOSE. With an array of indexes, as in `CHOOSE({1,2}, A1:A9, C1:C9)`, each item comes from its own choice. */
function chosen(place: Value, ...choices: Value[]): Value {
  const choiceAt = (given: Scalar): Value => {
    if (given instanceof CellError) return given;
    const index = Math.trunc(toNumber(given)) - 1;
    return index >= 0 && index < choices.length ? choices[index] : ERRORS.value;
  };
  const places = toGrid(place);
  if (places.size === 1) return choiceAt(places.at(0, 0));
  if (places.area) throw unsupported("CHOOSE", "a range of places");
  const grids = [places, ...choices.map(toGrid)];
  const most = (side: "rows" | "columns"): number => Math.max(...grids.map((grid) => grid[side]));
  return Grid.from(most("rows"), most("columns"), (row, column) =>
    itemAt(choiceAt(itemAt(places, row, column)), row, column),
  );
}

function ofValue(compute: (value: Scalar) => Scalar): SheetFunction {
  return { parameters: ["value"], compute };
}

function isOdd(value: Scalar): boolean {
  check(typeof value !== "boolean", ERRORS.value);
  return Math.trunc(toNumber(value)) % 2 !== 0;
}

export const LOGIC: FunctionTable = {
  AND: ofConditions((holding, count) => holding === count),
  OR: ofConditions((holding) => holding > 0),
  XOR: ofConditions((holding) => holding % 2 === 1),
  NOT: { parameters: ["logical"], compute: (holds: boolean) => !holds },
  TRUE: { parameters: [], compute: () => true },
  FALSE: { parameters: [], compute: () => false },
  NA: { parameters: [], compute: () => ERRORS.notAvailable },
  IFERROR: {
    parameters: ["value", "value"],
    compute: (value: Scalar, fallback: Scalar) => (value instanceof CellError ? fallback : value),
  },
  IFNA: {
    parameters: ["value", "value"],
    compute: (value: Scalar, fallback: Scalar) => (value === ERRORS.notAvailable ? fallback : value),
  },
  IFS: { parameters: ["value", "value"], repeats: 2, compute: firstThatHolds },
  SWITCH: { parameters: ["value", "value", "value"], repeats: 1, compute: switched },
  CHOOSE: { parameters: ["range", "range"], repeats: 1, givesGrid: true, isQuick: true, compute: chosen },
  N: {
    parameters: ["range"],
    isQuick: true,
    compute: (given: Value) => {
      const value = itemAt(given, 0, 0);
      return typeof value === "string" ? 0 : toNumber(value);
    },
  },
  ISNUMBER: ofValue((value) => typeof value === "number"),
  ISTEXT: ofValue((value) => typeof value === "string"),
  ISNONTEXT: ofValue((value) => typeof value !== "string"),
  ISLOGICAL: ofValue((value) => typeof value === "boolean"),
  ISBLANK: ofValue((value) => value === null),
  ISERROR: ofValue((value) => value instanceof CellError),
  ISERR: ofValue((value) => value instanceof CellError && value !== ERRORS.notAvailable),
  ISNA: ofValue((value) => value === ERRORS.notAvailable),
  ISEVEN: ofValue((value) => !isOdd(value)),
  ISODD: ofValue(isOdd),
};
