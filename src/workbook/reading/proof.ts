/** Checks each formula against the value that the workbook saved for it. */
import { type Address, type Area, addressesIn, areaKey } from "../../formulas/address.js";
import type { Calculation } from "../../formulas/calculation.js";
import { type Fault, faultFinder, Unknown } from "../../formulas/faults.js";
import type { FormulaCell } from "../../formulas/graph.js";
import { type Formula, spreadsheetFormulaNodes } from "../../formulas/parse.js";
import { cellAt, type Spreadsheet, savedValue } from "../../formulas/spreadsheet.js";
import { CellError, type Scalar } from "../../formulas/values.js";
import { decimal } from "../../text/numbers.js";
import { quote } from "../../text/words.js";

/**
 * Relative tolerances. A spreadsheet's IRR is good to about 1e-7, and it stops iterating a circle at a change of 0.001.
 */
const TOLERANCE = { plain: 1e-6, inCircle: 1e-3 };
/**
 * The rounding error allowed, as a share of the largest figure that a formula reads. A file saves about 15 digits, and
 * a subtraction may cancel most of them.
 */
const ROUNDING = 1e-12;
const RATE_FUNCTIONS = ["IRR", "XIRR", "MIRR", "RATE"];

/**
 * Returns a function that finds the first formula under an output that cannot be computed, or that differs from its
 * saved value. The calculation must be new, and is left fully recalculated.
 */
export function proveFormulas(calculation: Calculation): (output: Area) => Fault | undefined {
  const { stages, cells, graph } = calculation;
  const largestRead = largestFinder(calculation);
  // Each formula is tried on the saved values of the others, so that the one at fault is the one that is named.
  const doubted = stages.flatMap(({ formulas, isCircle }) => {
    const tolerance = isCircle ? TOLERANCE.inCircle : TOLERANCE.plain;
    const differenceIn = (formula: FormulaCell) => findMismatch(calculation, formula, tolerance, largestRead);
    return formulas.flatMap((formula) => {
      calculation.recalculateOne(formula);
      const fault = differenceIn(formula);
      restore(calculation, formula);
      const differsStill = () => cells.get(formula.area) instanceof Unknown || differenceIn(formula);
      return fault ? { fault, differsStill } : [];
    });
  });
  calculation.recalculate();
  // Google Sheets saves ten digits, so a formula may give its saved value only from the exact values of the others.
  const differing = doubted.flatMap(({ fault, differsStill }) => (differsStill() ? fault : []));
  const under = faultFinder(calculation, [...calculation.misfits, ...differing]);
  const tolerance = calculation.isCircular ? TOLERANCE.inCircle : 10 * TOLERANCE.plain;
  return (output) => {
    const [saved, value] = [savedValue(cellAt(graph.book, output)), cells.get(output)];
    if (value instanceof Unknown) return value.fault;
    const floor = Math.max(largestRead(graph.formulaAt(output)), 1) * tolerance;
    const agrees = saved === null || valuesAgree(saved, value, tolerance, floor);
    return under(output) ?? (agrees ? undefined : mismatchFault(output, saved, value));
  };
}

/** Compares the formula's cells with their saved values. An Unknown matters only if an output reads it. */
function findMismatch(
  { cells, graph: { book } }: Calculation,
  formula: FormulaCell,
  tolerance: number,
  largestRead: LargestRead,
): Fault | undefined {
  for (const address of addressesIn(formula.area)) {
    const value = cells.get(address);
    const saved = savedFor(book, address, value);
    if (saved === null || value instanceof Unknown) continue;
    const agreesWithin = (floor: number): boolean => valuesAgree(saved, value, tolerance, floor);
    if (!agreesWithin(tolerance / 10) && !agreesWithin(ROUNDING * largestRead(formula)))
      return mismatchFault(formula.area, saved, value);
  }
  return undefined;
}

/** Puts back the formula's saved values. */
function restore({ cells, graph }: Calculation, { area }: FormulaCell): void {
  for (const address of addressesIn(area)) {
    const saved = savedFor(graph.book, address, cells.get(address));
    if (saved !== null) cells.set(address, saved);
  }
}

/** The saved value to check `value` against, or null if the file has none. */
function savedFor(book: Spreadsheet, address: Address, value: Scalar): Scalar {
  const saved = savedValue(cellAt(book, address));
  return book.savesTextAsZero && saved === 0 && typeof value === "string" ? null : saved;
}

type LargestRead = (formula: FormulaCell | undefined) => number;

/** Returns a function for the largest absolute number that a formula may read. Each range is searched once. */
function largestFinder({ cells }: Calculation): LargestRead {
  const known = new Map<number | string, number>();
  const larger = (largest: number, value: Scalar): number =>
    typeof value === "number" ? Math.max(largest, Math.abs(value)) : largest;
  const largestIn = (area: Area): number => {
    const largest = known.get(areaKey(area)) ?? cells.grid(area).list().reduce(larger, 0);
    known.set(areaKey(area), largest);
    return largest;
  };
  return (formula) => (formula && !isRatio(formula.tree) ? formula.precedents.map(largestIn).reduce(larger, 0) : 0);
}

/** A ratio's error does not grow with what it reads: an IRR is no less exact because the flows are in billions. */
function isRatio(tree: Formula): boolean {
  if (tree.kind === "operation" && tree.operator === "/") return true;
  return spreadsheetFormulaNodes(tree).some((part) => part.kind === "call" && RATE_FUNCTIONS.includes(part.name));
}

/** Spreadsheets differ in which error they give, and some save TRUE as 1 and empty text as 0. */
function valuesAgree(saved: Scalar, value: Scalar, tolerance: number, floor: number): boolean {
  if (saved instanceof CellError || value instanceof CellError)
    return saved instanceof CellError && value instanceof CellError;
  if ((typeof saved === "string" && saved !== "") || (typeof value === "string" && value !== ""))
    return saved === value;
  return Math.abs(Number(saved) - Number(value)) <= Math.max(tolerance * Math.abs(Number(saved)), floor);
}

function mismatchFault(address: Address, saved: Scalar, value: Scalar): Fault {
  const [was, is] = [saved, value].map((each) => {
    if (typeof each === "number") return decimal(each, Math.abs(each) < 100 ? 6 : 2);
    return each instanceof CellError ? each.message : quote(String(each));
  });
  return { address, reason: `was saved as ${was}, but its formula gives me ${is}` };
}
