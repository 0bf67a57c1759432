/** A call of a function as a closure: its arguments converted as it declares, and the few that need more than their arguments. */
import { EPOCH_1900, EPOCH_1904 } from "../finance/calendar.js";
import { type Area, LAST_COLUMN, LAST_ROW } from "./address.js";
import { itemByItem } from "./arrays.js";
import { type Cells, THROW_STEPS } from "./cells.js";
import { functionCalled } from "./functions/all-functions.js";
import { serialInText } from "./functions/dates.js";
import type { Parameter, SheetFunction } from "./functions/function.js";
import type { Indirect } from "./indirect.js";
import { finite } from "./operators.js";
import { cannotCompute, type Formula } from "./parse.js";
import { quickCall } from "./quick-calls.js";
import { unknownAmong } from "./unknown.js";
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

export interface Compiler {
  value: (formula: Formula, site: Site) => Compiled;
  scalar: (formula: Formula, site: Site) => () => Scalar;
}

/** Where a formula stands. */
export interface Site {
  cells: Cells;
  /** The cells that it fills. */
  filled: Area;
  /** It is part of an array formula. */
  isArray: boolean;
  compiler: Compiler;
}

type Call = Formula & { kind: "call" };

const DAYS_TO_1904 = EPOCH_1904 - EPOCH_1900;

export function compileCall(call: Call, site: Site): Compiled {
  const { name, operands } = call;
  if (name === "IF" && operands.length >= 2 && operands.length <= 3) return compileIf(operands, site);
  if (name === "OFFSET") return compileDeclared(call, offsetIn(site.cells), site);
  if (call.indirect) return compileDeclared(call, indirectIn(site.cells, call.indirect), site);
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
  const compute = applying(declared, kinds, cells);
  const apply = (given: (Value | undefined)[]): Value =>
    (cells.hasUnknown && unknownAmong(name, given, cells)) || compute(given);
  const evaluated = evaluating(runs);
  if (!isArray) {
    const run = quickCall(name, operands, runs, cells, apply) ?? (() => apply(evaluated()));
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

/** A list that is written out is made several times faster than by `map`. */
function evaluating(runs: readonly (() => Value | undefined)[]): () => (Value | undefined)[] {
  const [first, second, third, fourth] = runs;
  if (runs.length === 1) return () => [first()];
  if (runs.length === 2) return () => [first(), second()];
  if (runs.length === 3) return () => [first(), second(), third()];
  if (runs.length === 4) return () => [first(), second(), third(), fourth()];
  return () => runs.map((run) => run());
}

/** One for each argument. Undefined where there are too few or too many. */
function parametersFor(
  { parameters, repeats = 0 }: SheetFunction,
  count: number,
): SheetFunction["parameters"] | undefined {
  const all = [...parameters];
  while (repeats > 0 && all.length < count) all.push(...parameters.slice(-repeats));
  return count <= all.length && all.slice(count).every((each) => each.endsWith("?")) ? all.slice(0, count) : undefined;
}

/** Converts the arguments in place, and calls the function. */
function applying(
  { compute, givesDate, isQuick, effort = 1 }: SheetFunction,
  kinds: readonly Parameter[],
  cells: Cells,
): (given: (Value | undefined)[]) => Value {
  const shift = cells.is1904 ? DAYS_TO_1904 : 0;
  const isAsGiven = kinds.map((kind) => kind !== "date" && kind !== "text" && kind !== "logical");
  return (given) => {
    try {
      if (effort > 1) cells.spend(effort);
      for (let index = 0; index < given.length; index++) {
        const each = given[index];
        const kind = kinds[index];
        if (each === undefined || (typeof each === "number" && isAsGiven[index])) continue;
        if (typeof each === "string") cells.spend(each.length);
        if (each instanceof Grid) cells.spend(isQuick ? 1 : each.size * effort);
        else if (kind === "number") given[index] = toNumber(each);
        else if (kind === "date") given[index] = serialInText(each) ?? toNumber(each) + shift;
        else if (kind === "text") given[index] = toText(each);
        else if (kind === "logical") given[index] = toLogical(each);
      }
      const result = compute(...(given as never[]));
      if (result instanceof Grid && !result.area) cells.spend(result.size);
      else if (typeof result === "string") cells.spend(result.length);
      return typeof result === "number" ? finite(givesDate ? result - shift : result) : result;
    } catch (thrown) {
      const error = asCellError(thrown);
      cells.spend(THROW_STEPS);
      return error;
    }
  };
}

/** Only the branch that is taken is worked out, unless the test is an array. */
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
        const holds = truthOf(item);
        if (holds instanceof CellError) return holds;
        return holds ? yes : no;
      });
    const holds = truthOf(tested instanceof Grid ? tested.at(0, 0) : tested);
    if (holds instanceof CellError) return holds;
    return holds ? ifTrue.run() : ifFalse.run();
  };
  return { run, mayBeGrid: isArray || ifTrue.mayBeGrid || ifFalse.mayBeGrid };
}

function truthOf(value: Scalar): boolean | CellError {
  if (typeof value === "boolean" || value instanceof CellError) return value;
  try {
    return toLogical(value);
  } catch (thrown) {
    return asCellError(thrown);
  }
}

/** A negative height or width reaches up or to the left. */
function offsetIn(cells: Cells): SheetFunction {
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

function indirectIn(cells: Cells, { locate }: Indirect): SheetFunction {
  return {
    parameters: ["text"],
    givesGrid: true,
    effort: 100,
    compute: (address: string) => cells.grid(locate(address)),
  };
}

/** ROW and COLUMN, which count from 1. */
function compilePosition({ name, operands: [operand] }: Call, site: Site): Compiled {
  const isRow = name === "ROW";
  const range = operand ? site.compiler.value(operand, site).run : () => null;
  const run = (): Value => {
    const given = range();
    const area = operand ? toGrid(given).area : site.filled;
    if (!area) return given instanceof CellError ? given : ERRORS.value;
    const first = (isRow ? area.row : area.column) + 1;
    if (!site.isArray || (isRow ? area.rows : area.columns) === 1) return first;
    site.cells.spend(isRow ? area.rows : area.columns);
    return Grid.from(isRow ? area.rows : 1, isRow ? 1 : area.columns, (row, column) => first + row + column);
  };
  return { run, mayBeGrid: site.isArray };
}
