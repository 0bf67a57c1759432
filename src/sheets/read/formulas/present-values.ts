/** Finds rows and columns of present values: each cell reads a flow, and is a steadily smaller share of it. */
import { type Address, type Area, addressKey, areaAt, contains, spanning } from "../../../formulas/address.js";
import { type Formula, formulaOperands, spreadsheetFormulaNodes } from "../../../formulas/parse.js";
import { DEFLATED, DISCOUNTED } from "../blocks/headings.js";
import { FAR_LABEL_REACH, nameTracks } from "../blocks/series.js";
import type { Run } from "../cells/area.js";
import { mapRun } from "../cells/area.js";
import { type Sheet, sheetGrid } from "../cells/grid.js";
import { inferDiscounting } from "./factors.js";
import type { Stream } from "./traced.js";
import { cellNamed, type FormulaTrees, formulaShape, operationName, sumTerms } from "./trees.js";

export type DiscountedStream = Stream & { presentValues: Run };

const MAY_DISCOUNT = /[*/]|\bPV\(/i;
/** A longer formula does more than discount. */
const LONGEST_FORMULA = 200;

export function findPresentValues(trees: FormulaTrees, sheets: readonly Sheet[]): DiscountedStream[] {
  return sheets
    .flatMap((sheet) => [true, false].flatMap((across) => copiedRuns(trees, sheet, across)))
    .flatMap((run) => discountedIn(trees, run) ?? []);
}

/** Finds the runs along which one formula that multiplies or divides has been copied. */
function copiedRuns(trees: FormulaTrees, sheet: Sheet, across: boolean): Run[] {
  const grid = sheetGrid(sheet, across);
  const runs: Run[] = [];
  grid.tracks.forEach((cells, track) => {
    const origin = trees.addressIn({ grid, track }, 0);
    let open: { run: Run; shape: string | undefined } | undefined;
    for (const step of cells.keys()) {
      const text = trees.textAt(moved(origin, step, across)) ?? "";
      if (text.length > LONGEST_FORMULA || !MAY_DISCOUNT.test(text)) continue;
      const shape = formulaShape(text);
      if (open && open.shape === shape && open.run.last === step - 1) open.run.last = step;
      else {
        open = { run: { grid, track, first: step, last: step }, shape };
        runs.push(open.run);
      }
    }
  });
  return runs.filter(({ first, last }) => last > first);
}

function moved({ sheet, row, column }: Address, steps: number, across: boolean): Address {
  return across ? { sheet, row, column: column + steps } : { sheet, row: row + steps, column };
}

function cellsIn(tree: Formula | undefined): Area[] {
  return tree ? spreadsheetFormulaNodes(tree).flatMap((part) => cellNamed(part) ?? []) : [];
}

function discountedIn(trees: FormulaTrees, copied: Run): DiscountedStream | undefined {
  const { across } = copied.grid;
  const own = trees.addressIn(copied, copied.first);
  // The previous cell of the run is not a flow: a chain such as "last year ÷ 1.1" gives factors.
  const before = addressKey(moved(own, -1, across));
  const cells = cellsIn(trees.at(own)).filter((cell) => addressKey(cell) !== before);
  for (const flow of cells) {
    const found = inferDiscounting(factorsIn(trees, copied, flow, cells));
    const flowAt = (step: number): Address => moved(flow, step - copied.first, across);
    const reads = (step: number): boolean =>
      step >= 0 &&
      cellsIn(trees.at(trees.addressIn(copied, step))).some((cell) => addressKey(cell) === addressKey(flowAt(step)));
    if (!found || !reads(copied.last) || !isDiscounting(trees, copied, flow)) continue;

    // Today's cell may be a plain link, and the last may add a terminal value.
    const whole = { ...copied };
    while (reads(whole.first - 1)) whole.first--;
    while (reads(whole.last + 1)) whole.last++;
    const length = whole.last - whole.first + 1;
    const values = trees.visibleRun(areaAt(flowAt(whole.first), across ? 1 : length, across ? length : 1));
    const rate = inferDiscounting(factorsIn(trees, whole, flowAt(whole.first), []))?.rate;
    if (values)
      return { name: "PV", values, presentValues: whole, rate, start: found.start - (copied.first - whole.first) };
  }
  return undefined;
}

function isInLine(one: Address, other: Address, across: boolean): boolean {
  return one.sheet === other.sheet && (across ? one.row === other.row : one.column === other.column);
}

/**
 * Each cell of `run` divided by its flow, in the run that starts at `flow`. A zero flow hides its factor, so if one of
 * `others` starts a matching row of factors, that row is returned instead.
 */
function factorsIn(trees: FormulaTrees, run: Run, flow: Address, others: readonly Address[]): number[] {
  const storedFrom = (start: Address): number[] =>
    mapRun(run, (at) => trees.stored(moved(start, at, run.grid.across)) ?? 0);
  const [values, flows] = [trees.addressIn(run, run.first), flow].map(storedFrom);
  const shares = values.map((value, at) => value / (flows[at] || Number.NaN));
  const areFactors = (listed: number[]): boolean =>
    shares.some(Number.isFinite) &&
    shares.every((share, at) => Number.isNaN(share) || Math.abs(share - listed[at]) < 1e-9) &&
    !listed.includes(0);
  return others.map(storedFrom).find(areFactors) ?? shares;
}

/** Whether the label or the formula confirms discounting. Declining output and deflated flows fall steadily too. */
function isDiscounting(trees: FormulaTrees, run: Run, flow: Area): boolean {
  const [{ name }] = nameTracks(run.grid, [run.track], run.first, FAR_LABEL_REACH).series;
  if (DISCOUNTED.test(name)) return true;
  const own = trees.at(trees.addressIn(run, run.last));
  const factors = cellsIn(own).flatMap((cell) => (isInLine(cell, flow, run.grid.across) ? [] : (trees.at(cell) ?? [])));
  const divides = (part: Formula): boolean =>
    ["/", "PV"].includes(operationName(part)) ||
    (operationName(part) === "^" && trees.evaluate(formulaOperands(part)[1]) < 0);
  return !DEFLATED.test(name) && [own ?? [], factors].flat().flatMap(spreadsheetFormulaNodes).some(divides);
}

/** Whether the cell is in one of the `rows` or divides by a power of a rate, or adds up such cells. */
export function isDiscountedAt(
  trees: FormulaTrees,
  rows: readonly DiscountedStream[],
  cell: Address,
  depth = 0,
): boolean {
  const holds = ({ presentValues: run }: DiscountedStream): boolean =>
    contains(spanning(areaAt(trees.addressIn(run, run.first)), areaAt(trees.addressIn(run, run.last))), cell);
  if (rows.some(holds)) return true;
  const tree = trees.at(cell);
  if (!tree || depth > 2) return false;
  const isPower = (part: Formula | undefined, sign: number): boolean => {
    const [base, exponent] =
      part && ["^", "POWER"].includes(operationName(part))
        ? formulaOperands(part).map((each) => trees.evaluate(each))
        : [];
    return base > 1 && base < 2 && Math.sign(exponent) === sign;
  };
  const dividesByPower = (part: Formula): boolean =>
    isPower(part, -1) || (operationName(part) === "/" && isPower(formulaOperands(part)[1], 1));
  const added = sumTerms(tree)
    .flatMap((addend) => cellNamed(addend.tree) ?? [])
    .filter((each) => trees.stored(each));
  const isWhole = (part: Formula): boolean =>
    dividesByPower(part) || (operationName(part) === "*" && formulaOperands(part).some(isWhole));
  return (
    isWhole(tree) ||
    (added.length > 0 && added.length < 10 && added.every((each) => isDiscountedAt(trees, rows, each, depth + 1)))
  );
}
