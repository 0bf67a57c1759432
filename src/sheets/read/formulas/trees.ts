/** A workbook's formulas as trees, beside the values that were stored for them. */
import { type Address, type Area, addressesIn, areaAt, cellName } from "../../../formulas/address.js";
import { Graph } from "../../../formulas/graph.js";
import type { Formula } from "../../../formulas/parse.js";
import { cellAt, type Spreadsheet } from "../../../formulas/spreadsheet.js";
import { type Run, rectangleRun } from "../cells/area.js";
import type { Sheet } from "../cells/grid.js";
import type { Place } from "./traced.js";

/** Parsing is the slow part of tracing, so a huge workbook is traced only so far. */
const MOST_PARSED = 20_000;
/** A larger range in a SUM() is not expanded into its cells. */
const MOST_ADDED = 2000;

const ARITHMETIC: Readonly<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "^": (left, right) => left ** right,
  POWER: (left, right) => left ** right,
};

export class FormulaTrees {
  private readonly graph: Graph;
  private readonly parsed = new Set<Formula>();

  constructor(
    readonly spreadsheet: Spreadsheet,
    private readonly visible: readonly Sheet[],
  ) {
    this.graph = new Graph(spreadsheet);
  }

  textAt(cell: Address): string | undefined {
    return cellAt(this.spreadsheet, cell)?.formula;
  }

  /** A cell's parsed formula, without any IF() or IFERROR() that only guards it. Undefined if it has no formula. */
  at(cell: Address): Formula | undefined {
    const tree = this.parsed.size < MOST_PARSED ? this.graph.formulaAt(cell)?.tree : undefined;
    if (tree) this.parsed.add(tree);
    return tree && unguarded(tree);
  }

  /** The cell's saved value, if that is a number. */
  stored(cell: Address): number | undefined {
    const value = cellAt(this.spreadsheet, cell)?.value;
    return typeof value === "number" ? value : undefined;
  }

  /**
   * Evaluates plain arithmetic on saved values, and gives NaN for anything else. A range stands for its cell at
   * `index`.
   */
  evaluate(tree: Formula, index = 0): number {
    if (tree.kind === "constant") return typeof tree.value === "number" ? tree.value : Number.NaN;
    if (tree.kind === "area") return this.stored(nthCell(tree.area, index)) ?? Number.NaN;
    if (!("operands" in tree)) return Number.NaN;
    const name = operationName(tree);
    const [left, right] = tree.operands.map((operand) => this.evaluate(operand, index));
    if (right !== undefined) return ARITHMETIC[name]?.(left, right) ?? Number.NaN;
    return { "-": -left, "%": left / 100 }[name] ?? Number.NaN;
  }

  placeOf(cell: Address): Place {
    return { sheet: this.spreadsheet.sheets[cell.sheet].name, address: cellName(cell) };
  }

  /** Returns undefined for a hidden sheet. */
  sheetAt({ sheet }: Address): Sheet | undefined {
    return this.visible.find(({ name }) => name === this.spreadsheet.sheets[sheet].name);
  }

  /** Returns undefined unless the area is two or more cells of one visible row or column. */
  visibleRun(area: Area | undefined): Run | undefined {
    const sheet = area && this.sheetAt(area);
    if (!area || !sheet) return undefined;
    const bottom = Math.max(Math.min(area.row + area.rows - 1, sheet.rows.length), area.row);
    return rectangleRun({ sheet, top: area.row, left: area.column, bottom, right: area.column + area.columns - 1 });
  }

  addressIn({ grid, track }: Pick<Run, "grid" | "track">, step: number): Address {
    const sheet = this.spreadsheet.sheets.findIndex(({ name }) => name === grid.sheet.name);
    return grid.across ? { sheet, row: track, column: step } : { sheet, row: step, column: track };
  }
}

function nthCell(area: Area, index: number): Address {
  const { sheet, row, column, rows, columns } = area;
  return { sheet, row: row + (rows > 1 ? index : 0), column: column + (columns > 1 ? index : 0) };
}

/** The function or operator at the top, or "" for none. */
export function operationName(tree: Formula): string {
  if (tree.kind === "call") return tree.name;
  return tree.kind === "operation" ? tree.operator : "";
}

/** The cell that a formula refers to, if the formula is nothing but that reference. */
export function cellNamed(tree: Formula | undefined): Area | undefined {
  return tree?.kind === "area" && tree.area.rows * tree.area.columns === 1 ? tree.area : undefined;
}

/** Strips guards: `IFERROR(x, "")` and `IF(B2="", "", x)` both become `x`. */
function unguarded(tree: Formula): Formula {
  if (tree.kind !== "call") return tree;
  if (tree.name === "IFERROR" || tree.name === "IFNA") return tree.operands[0] ? unguarded(tree.operands[0]) : tree;
  const isFallback = (branch: Formula): boolean =>
    ["constant", "omitted"].includes(branch.kind) || operationName(branch) === "NA";
  const branches = tree.name === "IF" ? tree.operands.slice(1).filter((branch) => !isFallback(branch)) : [];
  return branches.length === 1 ? unguarded(branches[0]) : tree;
}

interface Addend {
  tree: Formula;
  sign: number;
}

/** The terms of a sum, with each range expanded into its cells. Any other formula is a single term. */
export function sumTerms(formula: Formula, sign = 1): Addend[] {
  const tree = unguarded(formula);
  const name = operationName(tree);
  if (!("operands" in tree) || !["+", "-", "SUM"].includes(name)) return [{ tree, sign }];
  return tree.operands.flatMap((operand, at, { length }) => {
    if (operand.kind === "area" && operand.area.rows * operand.area.columns <= MOST_ADDED && !cellNamed(operand))
      return addressesIn(operand.area).map((cell) => ({
        tree: { kind: "area", area: areaAt(cell) },
        sign,
      }));
    return sumTerms(operand, name === "-" && at === length - 1 ? -sign : sign);
  });
}

/** A formula without its addresses and numbers, which is the same for its copies along a row or column. */
export function formulaShape(text: string | undefined): string | undefined {
  return text?.replace(/\b[A-Z]{1,3}(?=\$?\d)|[\d$.]/g, "");
}
