/** A workbook's formulas as trees, beside the values that were stored for them. */
import { type Address, type Area, addressesIn, cellName } from "../../../formulas/address.js";
import { Graph } from "../../../formulas/graph.js";
import type { Formula } from "../../../formulas/parse.js";
import { cellAt, type Spreadsheet } from "../../../formulas/spreadsheet.js";
import { type Run, runOf } from "../cells/area.js";
import type { Sheet } from "../cells/grid.js";
import type { Place } from "./trace-formulas.js";

/** Parsing is the slow part of tracing, so a huge workbook is traced only so far. */
const MOST_PARSED = 20_000;
/** Cells of one SUM() that are followed. */
const MOST_ADDED = 2000;

const ARITHMETIC: Readonly<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "^": (left, right) => left ** right,
  POWER: (left, right) => left ** right,
};

export class Trees {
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

  /** Without its guards. Undefined for a typed cell. */
  at(cell: Address): Formula | undefined {
    const tree = this.parsed.size < MOST_PARSED ? this.graph.formulaAt(cell)?.tree : undefined;
    if (tree) this.parsed.add(tree);
    return tree && unguarded(tree);
  }

  /** Undefined where the cell holds no number. */
  stored(cell: Address): number | undefined {
    const value = cellAt(this.spreadsheet, cell)?.value;
    return typeof value === "number" ? value : undefined;
  }

  /** Plain arithmetic on stored values, and NaN for anything else. A range stands for its cell number `index`. */
  numberOf(tree: Formula, index = 0): number {
    if (tree.kind === "constant") return typeof tree.value === "number" ? tree.value : Number.NaN;
    if (tree.kind === "area") return this.stored(cellOf(tree.area, index)) ?? Number.NaN;
    if (!("operands" in tree)) return Number.NaN;
    const name = nameOf(tree);
    const [left, right] = tree.operands.map((operand) => this.numberOf(operand, index));
    if (right !== undefined) return ARITHMETIC[name]?.(left, right) ?? Number.NaN;
    return { "-": -left, "%": left / 100 }[name] ?? Number.NaN;
  }

  placeOf(cell: Address): Place {
    return { sheet: this.spreadsheet.sheets[cell.sheet].name, address: cellName(cell) };
  }

  /** Undefined for a hidden one. */
  sheetAt({ sheet }: Address): Sheet | undefined {
    return this.visible.find(({ name }) => name === this.spreadsheet.sheets[sheet].name);
  }

  /** Undefined unless it is two or more cells of one visible row or column. */
  runOf(area: Area | undefined): Run | undefined {
    const sheet = area && this.sheetAt(area);
    if (!area || !sheet) return undefined;
    const bottom = Math.max(Math.min(area.row + area.rows - 1, sheet.rows.length), area.row);
    return runOf({ sheet, top: area.row, left: area.column, bottom, right: area.column + area.columns - 1 });
  }

  addressIn({ grid, track }: Pick<Run, "grid" | "track">, step: number): Address {
    const sheet = this.spreadsheet.sheets.findIndex(({ name }) => name === grid.sheet.name);
    return grid.across ? { sheet, row: track, column: step } : { sheet, row: step, column: track };
  }
}

function cellOf(area: Area, index: number): Address {
  const { sheet, row, column, rows, columns } = area;
  return { sheet, row: row + (rows > 1 ? index : 0), column: column + (columns > 1 ? index : 0) };
}

/** The function or operator at the top, or "" for none. */
export function nameOf(tree: Formula): string {
  return tree.kind === "call" ? tree.name : tree.kind === "operation" ? tree.operator : "";
}

/** The one cell that it refers to, if that is all it does. */
export function cellNamed(tree: Formula | undefined): Area | undefined {
  return tree?.kind === "area" && tree.area.rows * tree.area.columns === 1 ? tree.area : undefined;
}

/** What `IFERROR(x, "")` or `IF(B2="", "", x)` gives when all is well. */
function unguarded(tree: Formula): Formula {
  if (tree.kind !== "call") return tree;
  if (tree.name === "IFERROR" || tree.name === "IFNA") return tree.operands[0] ? unguarded(tree.operands[0]) : tree;
  const isFallback = (branch: Formula): boolean =>
    ["constant", "omitted"].includes(branch.kind) || nameOf(branch) === "NA";
  const branches = tree.name === "IF" ? tree.operands.slice(1).filter((branch) => !isFallback(branch)) : [];
  return branches.length === 1 ? unguarded(branches[0]) : tree;
}

export interface Addend {
  tree: Formula;
  sign: number;
}

/** What a formula adds up, with each cell of a SUM() apart. Anything but a sum is its own only addend. */
export function addendsOf(formula: Formula, sign = 1): Addend[] {
  const tree = unguarded(formula);
  const name = nameOf(tree);
  if (!("operands" in tree) || !["+", "-", "SUM"].includes(name)) return [{ tree, sign }];
  return tree.operands.flatMap((operand, at, { length }) => {
    if (operand.kind === "area" && operand.area.rows * operand.area.columns <= MOST_ADDED && !cellNamed(operand))
      return addressesIn(operand.area).map((cell) => ({
        tree: { kind: "area", area: { ...cell, rows: 1, columns: 1 } },
        sign,
      }));
    return addendsOf(operand, name === "-" && at === length - 1 ? -sign : sign);
  });
}

/** The same for a formula and its copies along a row or column. */
export function shapeOf(text: string | undefined): string | undefined {
  return text?.replace(/\b[A-Z]{1,3}(?=\$?\d)|[\d$.]/g, "");
}
