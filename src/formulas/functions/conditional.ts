/** Sums, counts and averages of the cells that meet criteria such as ">0" or "Cap*". */
import { COMPARISONS } from "../operators.js";
import { cannotCompute } from "../parse.js";
import { CellError, compareValues, ERRORS, numberInText, type Scalar, type Value } from "../values.js";
import { total } from "./arithmetic.js";
import { check, type FunctionTable, gridIn, type SheetFunction, unsupported } from "./function.js";
import { greatest, least, mean } from "./statistics.js";
import { wildcardTest } from "./wildcards.js";

type Test = (value: Scalar) => boolean;

/** Text such as 1/3/2025 or $1,000, whose meaning in Excel depends on the computer's locale. */
const REGIONAL = /^[\s$€£(-]*\d[\d\s,./:$€£)-]*$/;

/** Turns a criterion into a test of a cell. An empty cell as the criterion stands for 0. */
function testFor(criterion: Scalar): Test {
  if (typeof criterion !== "string") return equalTo(criterion ?? 0);
  if (criterion === "") return (value) => value === null || value === "";
  const [operator] = /^(?:<>|[<>]=?|=)?/.exec(criterion) as RegExpExecArray;
  const operand = valueWritten(criterion.slice(operator.length));
  if (operator === "" || operator === "=") return operand === "" ? (value) => value === null : equalTo(operand);
  if (operator === "<>") {
    if (operand === "") return (value) => value !== null;
    // In Excel the text "5" meets both "=5" and "<>5".
    const isEqual = typeof operand === "number" ? (value: Scalar) => value === operand : equalTo(operand);
    return (value) => !isEqual(value);
  }
  if (operand instanceof CellError || (typeof operand === "string" && REGIONAL.test(operand.slice(0, 40))))
    throw cannotCompute("has a criterion with a date, an amount or an error written as text, which I cannot compute");
  const holds = COMPARISONS[operator];
  return (value) => typeof value === typeof operand && holds(compareValues(value, operand));
}

function valueWritten(text: string): Scalar {
  const capitals = text.toUpperCase();
  if (capitals === "TRUE" || capitals === "FALSE") return capitals === "TRUE";
  return numberInText(text) ?? Object.values(ERRORS).find(({ message }) => message === capitals) ?? text;
}

function equalTo(wanted: Scalar): Test {
  if (typeof wanted !== "number") return wildcardTest(wanted);
  return (value) => value === wanted || (typeof value === "string" && numberInText(value) === wanted);
}

/**
 * The values of `range` at the positions that meet all the criteria. `criteria` alternates ranges and their criteria.
 */
function passing(range: Value, criteria: readonly Value[]): Scalar[] {
  const cells = gridIn(range);
  let places: number[] | undefined;
  for (let index = 0; index < criteria.length; index += 2) {
    const [tested, test] = [gridIn(criteria[index]), testFor(criteria[index + 1] as Scalar)];
    check(tested.rows === cells.rows && tested.columns === cells.columns, ERRORS.value);
    const kept: number[] = [];
    for (let at = 0; at < (places?.length ?? cells.size); at++) {
      const place = places ? places[at] : at;
      if (test(tested.item(place))) kept.push(place);
    }
    places = kept;
  }
  return (places ?? []).map((place) => cells.item(place));
}

function numbersPassing(range: Value, criteria: readonly Value[]): number[] {
  const values = passing(range, criteria);
  for (const value of values) if (value instanceof CellError) throw value;
  return values.filter((value) => typeof value === "number");
}

function withCriterion(name: string, compute: (numbers: number[]) => number): SheetFunction {
  return {
    parameters: ["range", "value", "range?"],
    compute: (tested: Value, criterion: Scalar, range: Value = tested) => {
      const [first, second] = [gridIn(tested), gridIn(range)];
      if (first.rows > second.rows || first.columns > second.columns) throw unsupported(name, "ranges of two sizes");
      return compute(numbersPassing(second.part(0, 0, first.rows, first.columns), [tested, criterion]));
    },
  };
}

function withCriteria(compute: (numbers: number[]) => number): SheetFunction {
  return {
    parameters: ["range", "range", "value"],
    repeats: 2,
    compute: (range: Value, ...criteria: Value[]) => compute(numbersPassing(range, criteria)),
  };
}

function countPassing(...criteria: Value[]): number {
  return passing(criteria[0], criteria).length;
}

export const CONDITIONAL: FunctionTable = {
  SUMIF: withCriterion("SUMIF", total),
  AVERAGEIF: withCriterion("AVERAGEIF", mean),
  COUNTIF: { parameters: ["range", "value"], compute: countPassing },
  COUNTIFS: { parameters: ["range", "value"], repeats: 2, compute: countPassing },
  SUMIFS: withCriteria(total),
  AVERAGEIFS: withCriteria(mean),
  MINIFS: withCriteria(least),
  MAXIFS: withCriteria(greatest),
};
