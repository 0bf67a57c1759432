/**
 * Compiles a function call to a closure, which converts each argument to the kind that the function declares. IF,
 * OFFSET, INDIRECT, ROW and COLUMN are here too, because they need more than their arguments' values.
 */
import { EPOCH_1900, EPOCH_1904 } from "../finance/calendar.js";
import { type Area, LAST_COLUMN, LAST_ROW } from "./address.js";
import { itemByItem } from "./arrays.js";
import { type Cells, THROW_STEPS } from "./cells.js";
import { fastCall } from "./fast-paths.js";
import { unknownAmong } from "./faults.js";
import { functionCalled } from "./functions/all-functions.js";
import { serialInText } from "./functions/dates.js";
import type { Parameter, SheetFunction } from "./functions/function.js";
import { finite } from "./operators.js";
import { cannotCompute, type Formula, type Indirect } from "./parse.js";
import {
  asCellError,
  CellError,
  ERRORS,
  Grid,
  type Scalar,
  toGrid,
  toLogical,
  toNumber,
  toText,
  type Value,
} from "./values.js";

export interface Compiled {
  run: () => Value;
  mayBeGrid: boolean;
}

/** `compile.ts` passes itself in as this, so that the two files need not import each other. */
export interface Compiler {
  value: (formula: Formula, site: Site) => Compiled;
  scalar: (formula: Formula, site: Site) => () => Scalar;
}

/** The context in which a formula is compiled. */
export interface Site {
  cells: Cells;
  /** The cells that the formula fills. */
  filled: Area;
  /** Whether ranges are taken item by item, as in an array formula. */
  isArray: boolean;
  compiler: Compiler;
}

type Call = Formula & { kind: "call" };

/** An optional argument that is left empty is undefined. */
type Arguments = (Value | undefined)[];

/** Days to add to a serial number that counts from 1904, to make it count from 1900. */
const DAYS_TO_1904 = EPOCH_1904 - EPOCH_1900;

export function compileCall(call: Call, site: Site): Compiled {
  const { name, operands } = call;
  if (name === "IF" && operands.length >= 2 && operands.length <= 3) return compileIf(operands, site);
  if (name === "OFFSET") return compileDeclared(call, offsetFunction(site.cells), site);
  if (call.indirect) return compileDeclared(call, indirectFunction(site.cells, call.indirect), site);
  if (name === "ROW" || name === "COLUMN") return compilePosition(call, site);
  const declared = functionCalled(name);
  if (!declared) throw cannotCompute(`uses the function ${name}, which I cannot compute`);
  if (declared.needs1900 && site.cells.is1904)
    throw cannotCompute(`uses ${name} with dates that count from 1904, which I cannot compute`);
  return compileDeclared(call, declared, site);
}

function compileDeclared({ name, operands }: Call, declared: SheetFunction, site: Site): Compiled {
  const { cells, compiler, isArray } = site;
  const parameters = parametersFor(declared, operands.length);
  if (!parameters) throw cannotCompute(`gives ${name} a number of arguments that I cannot compute it with`);
  const kinds = parameters.map((each) => each.replace("?", "") as Parameter);
  const takesGrid = kinds.map((kind) => kind === "range" || kind === "array");
  const runs = operands.map((operand, index): (() => Value | undefined) => {
    if (operand.kind === "omitted" && parameters[index].endsWith("?")) return () => undefined;
    if (!isArray && !takesGrid[index]) return compiler.scalar(operand, site);
    return compiler.value(operand, kinds[index] === "array" ? { ...site, isArray: true } : site).run;
  });
  const compute = functionCaller(declared, kinds, cells);
  const apply = (given: Arguments): Value => (cells.hasUnknown && unknownAmong(name, given, cells)) || compute(given);
  const evaluated = argumentEvaluator(runs);
  if (!isArray) {
    const run = fastCall(name, operands, runs, cells, apply) ?? (() => apply(evaluated()));
    return { run, mayBeGrid: declared.givesGrid === true };
  }

  const run = (): Value => {
    const given = evaluated();
    const isSingle = (index: number): boolean => !takesGrid[index] && given[index] !== undefined;
    const singles = given.map((each, index) => (isSingle(index) ? (each as Value) : null));
    return itemByItem(singles, cells, (items) => apply(given.map((each, at) => (isSingle(at) ? items[at] : each))));
  };
  return { run, mayBeGrid: true };
}

/** Evaluates the arguments. An array literal is several times faster than `map`, so short lists are written out. */
function argumentEvaluator(runs: readonly (() => Value | undefined)[]): () => Arguments {
  const [first, second, third, fourth] = runs;
  if (runs.length === 1) return () => [first()];
  if (runs.length === 2) return () => [first(), second()];
  if (runs.length === 3) return () => [first(), second(), third()];
  if (runs.length === 4) return () => [first(), second(), third(), fourth()];
  return () => runs.map((run) => run());
}

/** The parameter for each of `count` arguments. Undefined if the function cannot take that many, or that few. */
function parametersFor(
  { parameters, repeats = 0 }: SheetFunction,
  count: number,
): SheetFunction["parameters"] | undefined {
  const all = [...parameters];
  while (repeats > 0 && all.length < count) all.push(...parameters.slice(-repeats));
  return count <= all.length && all.slice(count).every((each) => each.endsWith("?")) ? all.slice(0, count) : undefined;
}

/** Gives a closure that converts the arguments in place, calls the function, and counts the work. */
function functionCaller(
  { compute, givesDate, isQuick, effort = 1 }: SheetFunction,
  kinds: readonly Parameter[],
  cells: Cells,
): (given: Arguments) => Value {
  const resultShift = givesDate && cells.is1904 ? DAYS_TO_1904 : 0;
  const takesNumberAsIs = kinds.map((kind) => kind !== "date" && kind !== "text" && kind !== "logical");
  const convert = (given: Arguments): void => {
    for (let index = 0; index < given.length; index++) {
      const each = given[index];
      if (each === undefined || (typeof each === "number" && takesNumberAsIs[index])) continue;
      if (each instanceof Grid) cells.spend(isQuick ? 1 : each.size * effort);
      else given[index] = convertArgument(each, kinds[index], cells);
    }
  };
  return (given) => {
    try {
      if (effort > 1) cells.spend(effort);
      convert(given);
      const result = compute(...(given as never[]));
      if (typeof result === "number") return finite(result - resultShift);
      if (typeof result === "string") cells.spend(result.length);
      else if (result instanceof Grid && !result.area) cells.spend(result.size);
      return result;
    } catch (thrown) {
      const error = asCellError(thrown);
      cells.spend(THROW_STEPS);
      return error;
    }
  };
}

/** Throws a CellError if the value cannot be converted to that kind. */
function convertArgument(value: Scalar, kind: Parameter, cells: Cells): Scalar {
  if (typeof value === "string") cells.spend(value.length);
  if (kind === "number") return toNumber(value);
  if (kind === "date") return serialInText(value) ?? toNumber(value) + (cells.is1904 ? DAYS_TO_1904 : 0);
  if (kind === "text") return toText(value);
  return kind === "logical" ? toLogical(value) : value;
}

/** IF evaluates only the branch that it takes, unless its test is an array. */
function compileIf([test, ...branches]: readonly Formula[], site: Site): Compiled {
  const { compiler, cells, isArray } = site;
  const condition = isArray ? compiler.value(test, site).run : compiler.scalar(test, site);
  const otherwise: Formula = { kind: "constant", value: false };
  const [ifTrue, ifFalse] = [branches[0], branches[1] ?? otherwise].map((branch) =>
    compiler.value(branch.kind === "omitted" ? { kind: "constant", value: 0 } : branch, site),
  );
  const run = (): Value => {
    const tested = condition();
    if (tested instanceof Grid && tested.size > 1)
      return itemByItem([tested, ifTrue.run(), ifFalse.run()], cells, ([item, yes, no]) => {
        const holds = toLogicalOrError(item);
        if (holds instanceof CellError) return holds;
        return holds ? yes : no;
      });
    const holds = toLogicalOrError(tested instanceof Grid ? tested.at(0, 0) : tested);
    if (holds instanceof CellError) return holds;
    return holds ? ifTrue.run() : ifFalse.run();
  };
  return { run, mayBeGrid: isArray || ifTrue.mayBeGrid || ifFalse.mayBeGrid };
}

function toLogicalOrError(value: Scalar): boolean | CellError {
  if (typeof value === "boolean" || value instanceof CellError) return value;
  try {
    return toLogical(value);
  } catch (thrown) {
    return asCellError(thrown);
  }
}

/** A negative height or width reaches up or to the left. */
function offsetFunction(cells: Cells): SheetFunction {
  const compute = (from: Value, down: number, across: number, height?: number, width?: number): Value => {
    const { area } = toGrid(from);
    if (!area) return from instanceof CellError ? from : ERRORS.value;
    const [tall, wide] = [Math.trunc(height ?? area.rows), Math.trunc(width ?? area.columns)];
    const row = area.row + Math.trunc(down) + Math.min(tall + 1, 0);
    const column = area.column + Math.trunc(across) + Math.min(wide + 1, 0);
    const [rows, columns] = [Math.abs(tall), Math.abs(wide)];
    const isOnSheet = row >= 0 && column >= 0 && row + rows <= LAST_ROW + 1 && column + columns <= LAST_COLUMN + 1;
    return isOnSheet && rows * columns > 0
      ? cells.grid({ sheet: area.sheet, row, column, rows, columns })
      : ERRORS.reference;
  };
  return { parameters: ["range", "number", "number", "number?", "number?"], givesGrid: true, isQuick: true, compute };
}

function indirectFunction(cells: Cells, { locate }: Indirect): SheetFunction {
  return {
    parameters: ["text"],
    givesGrid: true,
    effort: 100,
    compute: (address: string) => cells.grid(locate(address)),
  };
}

/** ROW and COLUMN, which count from 1. In an array formula they number every row or column of the range. */
function compilePosition({ name, operands: [operand] }: Call, site: Site): Compiled {
  const range = operand ? site.compiler.value(operand, site).run : () => null;
  const run = (): Value => {
    const given = range();
    const area = operand ? toGrid(given).area : site.filled;
    if (!area) return given instanceof CellError ? given : ERRORS.value;
    const [first, rows, columns] = name === "ROW" ? [area.row + 1, area.rows, 1] : [area.column + 1, 1, area.columns];
    if (!site.isArray || rows * columns === 1) return first;
    site.cells.spend(rows * columns);
    return Grid.from(rows, columns, (row, column) => first + row + column);
  };
  return { run, mayBeGrid: site.isArray };
}
