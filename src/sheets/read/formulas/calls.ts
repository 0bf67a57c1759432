/** Finds the calls of NPV(), IRR() and their variants, and each SUMPRODUCT() of flows and discount factors. */
import { type Address, type Area, addressKey, spanning } from "../../../formulas/address.js";
import { type Formula, formulaOperands, spreadsheetFormulaNodes } from "../../../formulas/parse.js";
import { cellAt, forEachCell } from "../../../formulas/spreadsheet.js";
import type { Run } from "../cells/area.js";
import { mapRun } from "../cells/area.js";
import { inferDiscounting } from "./factors.js";
import type { OwnResult, Place, Stream } from "./traced.js";
import { cellNamed, type FormulaTrees, operationName } from "./trees.js";

export interface Call {
  cell: Address;
  /** The call itself, which may be only part of the cell's formula. */
  tree: Formula;
  result: OwnResult;
}

const NAMES = ["NPV", "XNPV", "IRR", "XIRR", "MIRR"] as const;
const MAY_CALL = /NPV\(|IRR\(|SUMPRODUCT\(/i;
/** A sensitivity table repeats one formula thousands of times. */
const MOST_PER_SHEET = 300;
const PERIODS_A_YEAR = [2, 4, 12];

/** `untraced` are the cells that call NPV() or IRR() on something other than one visible run of cells. */
export function findCalls(trees: FormulaTrees): { calls: Call[]; untraced: Place[] } {
  const calls: Call[] = [];
  const untraced: Place[] = [];
  const seen = new Map<string, number>();
  forEachCell(trees.spreadsheet, undefined, ({ formula = "" }, cell) => {
    const kind = MAY_CALL.exec(formula)?.[0];
    const sheet = kind && trees.sheetAt(cell);
    const key = `${cell.sheet} ${kind}`;
    const count = seen.get(key) ?? 0;
    const whole = sheet && count < MOST_PER_SHEET && trees.at(cell);
    if (!whole) return;
    seen.set(key, count + 1);
    for (const tree of spreadsheetFormulaNodes(whole)) {
      const stream =
        operationName(tree) === "SUMPRODUCT" ? sumProductStream(trees, tree) : functionStream(trees, tree, whole);
      if (stream) {
        const result = { ...stream, ...trees.placeOf(cell), stored: savedResult(trees, cell), isPlain: tree === whole };
        calls.push({ cell, tree, result });
      } else if (NAMES.some((name) => name === operationName(tree))) untraced.push(trees.placeOf(cell));
    }
  });
  return { calls, untraced };
}

/** A formula's result as saved in the file. A zero from an IF() or IFERROR() is likely a fallback, and does not count. */
export function savedResult(trees: FormulaTrees, cell: Address): number | undefined {
  const { isComputed, formula = "" } = cellAt(trees.spreadsheet, cell) ?? {};
  const stored = trees.stored(cell);
  return isComputed || (stored === 0 && /\bIF/i.test(formula)) ? undefined : stored;
}

function functionStream(trees: FormulaTrees, call: Formula, whole: Formula): Stream | undefined {
  const name = NAMES.find((each) => each === operationName(call));
  if (!name) return undefined;
  const isValue = name.endsWith("NPV");
  const given = formulaOperands(call);
  const ranges = given.slice(Number(isValue));
  const values = trees.visibleRun(joinRanges(name === "NPV" ? ranges : ranges.slice(0, 1)));
  if (!values) return undefined;
  const rate = isValue ? trees.evaluate(given[0]) : Number.NaN;
  const stream = { name, values, rate: Number.isFinite(rate) ? rate : undefined };
  if (name.startsWith("X")) return { ...stream, dates: trees.visibleRun(joinRanges(ranges.slice(1, 2))) };
  const perYear = isValue ? periodsIn(given[0], ["/"]) : periodsIn(whole, ["*", "^", "POWER"]);
  return { ...stream, perYear, start: Number(isValue), source: linkedSource(trees, values) };
}

/** The 12 of `rate/12` or `(1+IRR())^12`. */
function periodsIn(tree: Formula, operators: readonly string[]): number | undefined {
  const constants = spreadsheetFormulaNodes(tree)
    .filter((part) => operators.includes(operationName(part)))
    .flatMap(formulaOperands)
    .flatMap((operand) => (operand.kind === "constant" ? [operand.value] : []));
  return PERIODS_A_YEAR.find((count) => constants.includes(count));
}

/** Joins arguments that list one run in parts, as in `NPV(r, B2, B3, B4)` and `IRR((B2, B3:B9))`. */
function joinRanges(given: readonly Formula[]): Area | undefined {
  const listed = (tree: Formula): Formula[] =>
    operationName(tree) === "," ? formulaOperands(tree).flatMap(listed) : [tree];
  const parts = given.flatMap(listed);
  const areas = parts.flatMap((part) => (part.kind === "area" ? part.area : []));
  const follows = ({ sheet, row, column }: Area, before: Area): boolean =>
    sheet === before.sheet && row + column === before.row + before.rows + before.column + before.columns - 1;
  const isOneRun = areas.length === parts.length && areas.slice(1).every((area, at) => follows(area, areas[at]));
  return isOneRun && areas.length > 0 ? areas.reduce(spanning) : undefined;
}

/** Finds the run that this one links to cell by cell. A summary sheet may repeat a row that way, without its periods. */
function linkedSource(trees: FormulaTrees, run: Run): Run | undefined {
  const ends = [run.first, run.last].map((step) => trees.at(trees.addressIn(run, step)));
  const [first, last] = ends.map(cellNamed);
  const source =
    first && last && addressKey(first) < addressKey(last) ? trees.visibleRun(spanning(first, last)) : undefined;
  if (!source || source.last - source.first !== run.last - run.first) return undefined;
  const storedIn = (each: Run, at: number): number => trees.stored(trees.addressIn(each, each.first + at)) ?? 0;
  return mapRun(run, (at) => storedIn(source, at) === storedIn(run, at)).every(Boolean) ? source : undefined;
}

/** `SUMPRODUCT(flows, factors)` or `SUMPRODUCT(flows/(1+r)^years)`. */
function sumProductStream(trees: FormulaTrees, call: Formula): Stream | undefined {
  for (const range of spreadsheetFormulaNodes(call)) {
    const values = range.kind === "area" ? trees.visibleRun(range.area) : undefined;
    if (!values) continue;
    const factors = mapRun(values, (at) =>
      formulaOperands(call).reduce(
        (product, each) => product * trees.evaluate(each, at),
        1 / trees.evaluate(range, at),
      ),
    );
    const discounting = inferDiscounting(factors);
    if (discounting) return { name: "PV", values, ...discounting };
  }
  return undefined;
}
