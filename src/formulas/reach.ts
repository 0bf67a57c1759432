/** The cells that a formula may read, whatever its inputs are. OFFSET, INDIRECT and `A1:INDEX(…)` make that hard to know. */
import { type Area, contains, spanning } from "./address.js";
import {
  cannotCompute,
  type Formula,
  formulaOperands,
  functionOrOperator,
  type Indirect,
  parseReference,
} from "./parse.js";
import { cellAt, type Spreadsheet } from "./spreadsheet.js";

/** These functions use only the position of their first argument, and not its values. */
const USES_POSITION = ["OFFSET", "ROW", "COLUMN", "ROWS", "COLUMNS"];

export class Reach {
  /** A cache, without which a chain such as `A1:B2:C3:…` would take quadratic time. */
  private readonly known = new WeakMap<Formula, Area[]>();

  /** The `extents` are the part of each sheet that is used. */
  constructor(
    private readonly book: Spreadsheet,
    private readonly extents: readonly Area[],
  ) {}

  precedentsOf(formula: Formula, found: Area[] = []): Area[] {
    if (formula.kind === "area") found.push(formula.area);
    const name = functionOrOperator(formula);
    if (name === "OFFSET" || name === "INDIRECT" || name === ":") found.push(...this.reachOf(formula));
    const usesPosition = USES_POSITION.includes(name);
    for (const [position, operand] of formulaOperands(formula).entries()) {
      if (!(usesPosition && position === 0 && this.isFixedRange(operand))) this.precedentsOf(operand, found);
    }
    return found;
  }

  /** A spilled range is not fixed, because its size depends on its formula. */
  private isFixedRange(formula: Formula): boolean {
    return formula.kind === "area" && !cellAt(this.book, formula.area)?.array?.spills;
  }

  /** Every cell that a reference may stand for, as one area for each sheet. */
  private reachOf(formula: Formula): Area[] {
    if (formula.kind === "area") return [formula.area];
    const reach = this.known.get(formula) ?? this.reachOfParts(formula);
    this.known.set(formula, reach);
    return reach;
  }

  private reachOfParts(formula: Formula): Area[] {
    if (formula.kind === "call" && formula.indirect) return formula.indirect.reach;
    const operands = formulaOperands(formula);
    if (operands.length === 0) return [];
    const name = functionOrOperator(formula);
    if (name === "OFFSET") return this.reachOf(operands[0]).map((from) => this.offsetReach(from, operands));
    if (name === "INDEX") return this.reachOf(operands[0]);
    const bySheet = new Map<number, Area>();
    for (const area of operands.flatMap((operand) => this.reachOf(operand)))
      bySheet.set(area.sheet, spanning(bySheet.get(area.sheet) ?? area, area));
    return [...bySheet.values()];
  }

  /**
   * The cells that OFFSET may return. Along an axis whose offset or size is computed, that is the whole sheet. If the
   * start is itself computed, it may be anywhere in `from`.
   */
  private offsetReach(from: Area, [start, down, across, height, width]: readonly Formula[]): Area {
    const whole = this.extents[from.sheet];
    const side = (first: number, length: number, most: number, move?: Formula, size?: Formula): [number, number] => {
      const [moved, sized] = [typedNumber(move, 0), typedNumber(size, length)];
      if (!(first + moved >= 0 && sized >= 1)) return [0, most];
      return [first + moved, Math.min(start.kind === "area" ? sized : sized + length - 1, most)];
    };
    const [row, rows] = side(from.row, from.rows, whole.rows, down, height);
    const [column, columns] = side(from.column, from.columns, whole.columns, across, width);
    return { sheet: from.sheet, row, column, rows, columns };
  }
}

/** The argument as a whole number, or NaN if it is computed. */
function typedNumber(argument: Formula | undefined, otherwise: number): number {
  if (!argument || argument.kind === "omitted") return otherwise;
  return argument.kind === "constant" && typeof argument.value === "number" ? Math.trunc(argument.value) : Number.NaN;
}

/** In the outline of an INDIRECT address, this stands for a part that is computed. */
const GAP = "\0";

/** The text that a formula gives, with a GAP for each part that is not a literal. */
function outline(formula: Formula): string {
  if (formula.kind === "constant" && ["string", "number"].includes(typeof formula.value)) return String(formula.value);
  const joins = ["&", "CONCATENATE", "CONCAT"].includes(functionOrOperator(formula));
  return joins && "operands" in formula ? formula.operands.map(outline).join("") : GAP;
}

/** INDIRECT's address, if it is made of literals alone. */
export function typedAddress(formula: Formula): string | undefined {
  const text = outline(formula);
  return text.includes(GAP) ? undefined : text;
}

/**
 * Bounds INDIRECT by the literal parts of its address. `"Costs!B" & row` may reach all of that sheet, and `name &
 * "!B5"` that cell of any sheet. An address with no "!" is on the formula's `own` sheet. The `extents` are the used
 * part of each sheet.
 */
export function boundIndirect(address: Formula, own: number, book: Spreadsheet, extents: readonly Area[]): Indirect {
  const areaNamed = (text: string): Area | undefined => {
    const reference = parseReference(text);
    if (reference?.kind !== "cells" || reference.context.length > 1) return undefined;
    const wanted = reference.context[0]?.toLowerCase();
    const sheet = wanted === undefined ? own : book.sheets.findIndex(({ name }) => name.toLowerCase() === wanted);
    return sheet < 0 ? undefined : { sheet, ...reference.cells };
  };
  const text = outline(address);
  const [prefix, suffix] = [text.slice(0, text.lastIndexOf("!") + 1), text.slice(text.lastIndexOf("!") + 1)];
  const sheet = prefix.includes(GAP) ? undefined : areaNamed(`${prefix}A1`)?.sheet;
  const cells = suffix.includes(GAP) ? undefined : areaNamed(suffix);
  if (sheet === undefined && !cells) throw cannotCompute("uses INDIRECT with an address that could be anywhere");

  const locate = (given: string): Area => {
    const area = areaNamed(given);
    if (area && (cells ? covers({ ...cells, sheet: area.sheet }, area) : area.sheet === sheet)) return area;
    throw cannotCompute("uses INDIRECT with an address that I cannot follow");
  };
  const reach = cells
    ? extents.map((extent) => ({ ...cells, sheet: extent.sheet }))
    : extents.filter((extent) => extent.sheet === sheet);
  return { reach, locate };
}

function covers(outer: Area, inner: Area): boolean {
  const last = { sheet: inner.sheet, row: inner.row + inner.rows - 1, column: inner.column + inner.columns - 1 };
  return contains(outer, inner) && contains(outer, last);
}
