/** A workbook's formulas, and the cells that each depends on. A formula is parsed when it is first asked for. */
import { LIMITS } from "../request/limits.js";
import { attempt, Refusal } from "../request/refusal.js";
import { type Address, type Area, addressesIn, addressKey, areaAt, cellCount, isSameCell } from "./address.js";
import { checkLimit, isPastLimit } from "./limits.js";
import { cannotCompute, type Formula, parseReference, spreadsheetFormulaNodes } from "./parse.js";
import { boundIndirect, Reach, typedAddress } from "./reach.js";
import { References, type Used } from "./references.js";
import { cellAt, forEachCell, type Size, type Spreadsheet } from "./spreadsheet.js";
import { ERRORS } from "./values.js";

export interface FormulaCell {
  /** The cells that it fills: one, unless it is an array formula. */
  area: Area;
  isArray: boolean;
  spills: boolean;
  tree: Formula;
  /** The number of nodes in the tree. */
  size: number;
  /** The cells whose values it may read. */
  precedents: Area[];
  /** The precedents, and any cells whose position alone it uses, as in `ROW(A1)`. */
  mentioned: Area[];
  /** The defined names, tables and sheets that it refers to by name. */
  used: Used[];
  /** Why it cannot be parsed. Completes "Cell B4 …". */
  fault?: string;
}

/** The formula that is being parsed. */
type Origin = Pick<FormulaCell, "area" | "used">;

/** A range such as A:A or A2:A65536 is cut to the workbook's longest sheet, but never to fewer cells than this. */
const KEPT_WHOLE = 1000;

export class Graph {
  private readonly held: Set<number>;

  /** The `held` cells count as typed, with their saved values, whatever formulas they have. */
  constructor(
    readonly book: Spreadsheet,
    held: readonly Address[] = [],
    readonly parser = new BookParser(book),
  ) {
    this.held = new Set(held.map(addressKey));
  }

  /** A graph of the same workbook that holds these cells instead. The two share their parsed formulas. */
  holding(held: readonly Address[]): Graph {
    return new Graph(this.book, held, this.parser);
  }

  /** The formula that fills this cell, unless it is typed, held or empty. Throws a Refusal past a limit. */
  formulaAt(cell: Address): FormulaCell | undefined {
    const text = cellAt(this.book, cell)?.formula;
    if (text !== undefined) return this.held.has(addressKey(cell)) ? undefined : this.parser.formulaIn(cell, text);
    const anchor = this.parser.anchorFor(cell);
    return anchor && !isSameCell(anchor, cell) ? this.formulaAt(anchor) : undefined;
  }

  /** The formulas that fill any cell of the area, each once. */
  formulasIn(area: Area): FormulaCell[] {
    if (cellCount(area) === 1) {
      const formula = this.formulaAt(area);
      return formula ? [formula] : [];
    }
    const found: FormulaCell[] = [];
    const arrays = new Set<FormulaCell>();
    forEachCell(this.book, area, (_, address) => {
      const formula = this.formulaAt(address);
      if (!formula || (formula.isArray && arrays.has(formula))) return;
      if (formula.isArray) arrays.add(formula);
      found.push(formula);
    });
    return found;
  }
}

/** Parses each of a workbook's formulas once, and finds the cells that it may read. */
class BookParser {
  readonly references: References;
  /** The size that longer ranges are cut to. */
  readonly longest: Size;
  /** By sheet, row and column. */
  private readonly parsed: FormulaCell[][][];
  private readonly anchors = new Map<number, Address>();
  /** The used part of each sheet. */
  private readonly extents: Area[];
  private readonly reach: Reach;

  constructor(private readonly book: Spreadsheet) {
    this.references = new References(book);
    this.parsed = book.sheets.map(() => []);
    this.extents = book.sheets.map(({ rowsRead = 0 }, sheet) => areaAt({ sheet, row: 0, column: 0 }, rowsRead + 1));
    this.reach = new Reach(book, this.extents);
    let arrayCells = 0;
    forEachCell(book, undefined, ({ array }, address) => {
      const extent = this.extents[address.sheet];
      extent.rows = Math.max(extent.rows, address.row + (array?.rows ?? 1));
      extent.columns = Math.max(extent.columns, address.column + (array?.columns ?? 1));
      if (!array) return;
      arrayCells += array.rows * array.columns;
      checkLimit("arrayFormulaCells", arrayCells);
      for (const each of addressesIn(areaAt(address, array.rows, array.columns)))
        this.anchors.set(addressKey(each), address);
    });
    const most = (side: keyof Size): number =>
      this.extents.reduce((length, extent) => Math.max(length, extent[side]), KEPT_WHOLE);
    this.longest = book.longest ?? { rows: most("rows"), columns: most("columns") };
  }

  /** For a cell that an array formula fills, the cell that holds the formula. */
  anchorFor(cell: Address): Address | undefined {
    return this.anchors.size > 0 ? this.anchors.get(addressKey(cell)) : undefined;
  }

  /** `text` is the cell's formula. */
  formulaIn(cell: Address, text: string): FormulaCell {
    const rows = this.parsed[cell.sheet];
    rows[cell.row] ??= [];
    rows[cell.row][cell.column] ??= this.parse(text, cell);
    return rows[cell.row][cell.column];
  }

  private parse(text: string, address: Address): FormulaCell {
    const { array, fault } = cellAt(this.book, address) ?? {};
    const area = areaAt(address, array?.rows, array?.columns);
    const isArray = array !== undefined;
    const spills = array?.spills === true;
    const used: Used[] = [];
    const read = attempt(() => {
      if (fault) throw cannotCompute(fault);
      const tree = this.withKnownRanges(this.references.parse(text, area, used), { area, used });
      const parts = spreadsheetFormulaNodes(tree);
      const precedents = this.reach.precedentsOf(tree);
      if (precedents.some((each) => this.isPartlyUnread(each)))
        throw cannotCompute("may refer to rows past those that I read");
      const mentioned = [...precedents];
      for (const part of parts) if (part.kind === "area") mentioned.push(part.area);
      return { area, isArray, spills, tree, size: parts.length, precedents, mentioned, used };
    });
    if (!(read instanceof Refusal)) return read;
    if (isPastLimit(read)) throw read;
    const tree: Formula = { kind: "constant", value: ERRORS.name };
    return { area, isArray, spills, tree, size: 1, precedents: [], mentioned: [], used: [], fault: read.message };
  }

  private isPartlyUnread({ sheet, row, rows }: Area): boolean {
    return row + rows > (this.book.sheets[sheet].rowsRead ?? Number.POSITIVE_INFINITY);
  }

  private cut(area: Area): Area {
    return areaAt(area, Math.min(area.rows, this.longest.rows), Math.min(area.columns, this.longest.columns));
  }

  /** Puts in the ranges that are known before a formula runs: `A1#`, `A:A`, INDIRECT's, and the one SUMIF adds. */
  private withKnownRanges(formula: Formula, from: Origin, depth = 0): Formula {
    if (depth > LIMITS.workbook.depth) throw cannotCompute("has a formula that is nested too deeply");
    if (formula.kind === "area") return { kind: "area", area: this.cut(formula.area) };
    if (!("operands" in formula)) return formula;
    const operands = formula.operands.map((operand) => this.withKnownRanges(operand, from, depth + 1));
    const rewritten = formula.kind === "call" ? this.rewriteCall(formula, operands, from) : undefined;
    return rewritten ?? { ...formula, operands };
  }

  /** `call` is as it was written, and `operands` have their ranges cut. Undefined for a call that needs no rewriting. */
  private rewriteCall(call: Formula & { kind: "call" }, operands: Formula[], from: Origin): Formula | undefined {
    const { name } = call;
    const [first, , third] = operands;
    if (name === "INDIRECT" && first) return this.indirect(operands, from);
    if (first?.kind !== "area") return undefined;
    if (name === "ANCHORARRAY") {
      const { array } = cellAt(this.book, first.area) ?? {};
      return { kind: "area", area: areaAt(first.area, array?.rows, array?.columns) };
    }
    // ROWS(A:A) counts the whole column, and not what that was cut to.
    const [written] = call.operands;
    const side = name === "ROWS" ? "rows" : name === "COLUMNS" && "columns";
    if (side && written.kind === "area" && written.area[side] > first.area[side])
      return { kind: "constant", value: written.area[side] };
    // Excel gives the range to add the same size as the range to test.
    if ((name === "SUMIF" || name === "AVERAGEIF") && third?.kind === "area") {
      const area = areaAt(third.area, first.area.rows, first.area.columns);
      return { ...call, operands: operands.with(2, { kind: "area", area }) };
    }
    return undefined;
  }

  private indirect([address, style]: readonly Formula[], from: Origin): Formula {
    if (style && !(style.kind === "constant" && (style.value === true || style.value === 1)))
      throw cannotCompute("uses INDIRECT with an R1C1 address, which I cannot compute");
    const typed = typedAddress(address);
    const reference = typed === undefined ? undefined : parseReference(typed);
    if (typed !== undefined && reference?.kind === "cells")
      return this.withKnownRanges(this.references.parse(typed, from.area, from.used), from);
    const { reach, locate } = boundIndirect(address, from.area.sheet, this.book, this.extents);
    this.references.charge(reach.length);
    const indirect = { reach: reach.map((area) => this.cut(area)), locate: (text: string) => this.cut(locate(text)) };
    return { kind: "call", name: "INDIRECT", operands: [address], indirect };
  }
}
