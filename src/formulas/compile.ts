/** Compiles a formula's tree to closures. A closure returns a CellError as a value, and never throws one. */
import { type Area, spanning } from "./address.js";
import { implicitIntersection, pairByPair } from "./arrays.js";
import { type Compiled, type Compiler, compileCall, type Site } from "./calls.js";
import { type Cells, THROW_STEPS } from "./cells.js";
import { fastOperation, type Operand } from "./fast-paths.js";
import { OPERATORS, type Operate } from "./operators.js";
import { cannotCompute, type Formula, singleCell } from "./parse.js";
import { CellError, ERRORS, Grid, type Scalar, toGrid, type Value } from "./values.js";

type Operation = Formula & { kind: "operation" };

/** `filled` is the cells that the formula fills. Throws a Refusal for a formula that cannot be computed. */
export function compileFormula(formula: Formula, cells: Cells, filled: Area, isArray: boolean): () => Value {
  const site = { cells, filled, isArray, compiler: COMPILER };
  return isArray ? compileValue(formula, site).run : compileScalar(formula, site);
}

const COMPILER: Compiler = { value: compileValue, scalar: compileScalar };

function compileScalar(formula: Formula, site: Site): () => Scalar {
  const cell = singleCell(formula);
  if (cell) {
    const [values, index] = site.cells.place(cell);
    return () => values[index];
  }
  const { run, mayBeGrid } = compileValue(formula, site);
  const { filled } = site;
  return mayBeGrid ? () => implicitIntersection(run(), filled) : (run as () => Scalar);
}

function compileValue(formula: Formula, site: Site): Compiled {
  switch (formula.kind) {
    case "constant":
      return fixed(formula.value);
    case "omitted":
      return fixed(null);
    case "name":
      return fixed(ERRORS.name);
    case "area":
      return fixed(site.cells.grid(formula.area));
    case "array": {
      const rows = formula.rows.map((row) => row.map((item) => compileScalar(item, site)));
      const run = (): Grid =>
        Grid.from(rows.length, rows[0].length, (row, column) => rows[row][column]?.() ?? ERRORS.notAvailable);
      return { run, mayBeGrid: true };
    }
    case "call":
      return compileCall(formula, site);
    case "operation":
      return compileOperation(formula, site);
  }
}

function fixed(value: Value): Compiled {
  return { run: () => value, mayBeGrid: value instanceof Grid };
}

function compileOperation({ operator, operands }: Operation, site: Site): Compiled {
  const [left, right] = operands;
  const constant = (value: number): Formula => ({ kind: "constant", value });
  if (operator === "@") return { run: compileScalar(left, { ...site, isArray: false }), mayBeGrid: false };
  if (operator === "%") return compileArithmetic("/", left, constant(100), site);
  if (operands.length === 1) return compileArithmetic("-", constant(0), left, site);
  if (Object.hasOwn(OPERATORS, operator)) return compileArithmetic(operator, left, right, site);

  const parts = operands.map((operand) => compileValue(operand, site).run);
  if (operator !== "," && operator !== ":")
    throw cannotCompute("takes the cells that two ranges share, which I cannot");
  const run = (): Value => {
    const values = parts.map((part) => part());
    const error = values.find((value) => value instanceof CellError);
    return error ?? (operator === "," ? unionOfRanges(values, site.cells) : rangeBetween(values, site.cells));
  };
  return { run, mayBeGrid: true };
}

/** The union operator, as in `(A1:A5,C1)`. Gives all of the values as one row. */
function unionOfRanges(ranges: readonly Value[], cells: Cells): Grid {
  const grids = ranges.map(toGrid);
  for (const { size } of grids) cells.spend(size);
  const values = grids.flatMap((grid) => grid.list());
  return Grid.from(1, values.length, (_, column) => values[column]);
}

/** The range operator with a computed end, as in `A1:INDEX(…)`. */
function rangeBetween(ends: readonly Value[], cells: Cells): Value {
  const [first, last] = ends.map((end) => toGrid(end).area);
  if (!first || !last || first.sheet !== last.sheet) return ERRORS.value;
  return cells.grid(spanning(first, last));
}

function compileArithmetic(operator: string, first: Formula, second: Formula, site: Site): Compiled {
  const operate = countingText(OPERATORS[operator], site.cells);
  if (site.isArray) {
    const [left, right] = [compileValue(first, site).run, compileValue(second, site).run];
    return { run: () => pairByPair(left(), right(), site.cells, operate), mayBeGrid: true };
  }
  const run = fastOperation(operator, operate, operandFor(first, site), operandFor(second, site));
  return { run, mayBeGrid: false };
}

/** Adds the cost of text to an operator: a step for each character, and a throw where text is not a number. */
function countingText(operate: Operate, cells: Cells): Operate {
  return (left, right) => {
    if (typeof left === "string") cells.spend(left.length);
    if (typeof right === "string") cells.spend(right.length);
    const result = operate(left, right);
    if (result === ERRORS.value && result !== left && result !== right) cells.spend(THROW_STEPS);
    return result;
  };
}

function operandFor(formula: Formula, site: Site): Operand {
  if (formula.kind === "constant") return { values: [formula.value], index: 0, run: undefined };
  const cell = singleCell(formula);
  if (!cell) return { values: [], index: 0, run: compileScalar(formula, site) };
  const [values, index] = site.cells.place(cell);
  return { values, index, run: undefined };
}
