/** Resolves the references in a workbook's formulas to cells, a defined name's formula, or part of a table. */
import { LIMITS } from "../request/limits.js";
import { attempt, Refusal } from "../request/refusal.js";
import { type Address, type Area, contains } from "./address.js";
import { checkLimit } from "./limits.js";
import {
  cannotCompute,
  type Formula,
  parseFormula,
  type Reference,
  SyntaxRefusal,
  spreadsheetFormulaNodes,
} from "./parse.js";
import { shiftFormula } from "./shift.js";
import type { DefinedName, Spreadsheet, Table } from "./spreadsheet.js";
import { ERRORS } from "./values.js";

/** Starting to read a formula takes about as long as this many characters. */
const SETTING_UP = 10;
const OUTSIDE = "refers to another workbook, which I do not follow";

/** Something that a formula refers to by name. A number is the index of a sheet. */
export type Used = DefinedName | Table | number;

export class References {
  private readonly sheets: Map<string, number>;
  private readonly names = new Map<string, DefinedName>();

  private characters = 0;

  constructor(private readonly book: Spreadsheet) {
    this.sheets = new Map(book.sheets.map(({ name }, index) => [name.toLowerCase(), index]));
    // An XLS file may define a name a second time, as a deleted cell. The first definition wins.
    for (const each of book.names.toReversed()) this.names.set(`${each.sheet ?? ""}!${each.name.toLowerCase()}`, each);
  }

  /**
   * Parses the formula in the cell `from`, with its names expanded, and adds whatever it refers to by name to `used`.
   * Throws a Refusal if it cannot.
   */
  parse(text: string, from: Address, used: Used[] = []): Formula {
    let namesLeft: number = LIMITS.workbook.namesInFormula;
    const parseOn = (formula: string, sheet: number, outerDepth: number): Formula => {
      const resolve = (reference: Reference, depth: number): Formula => {
        if (reference.kind === "table") return this.tablePart(reference, from, used);
        const sheets = this.sheetsIn(reference.context, sheet, used);
        if (reference.kind === "cells") return union(sheets.map((each) => ({ sheet: each, ...reference.cells })));
        const defined = this.definedName(reference.name, sheets[0]);
        if (!defined) return this.wholeTable(reference.name, from, used) ?? { kind: "name", name: reference.name };
        if (namesLeft-- === 0) throw cannotCompute("uses names that go round in a circle, or too many of them");
        used.push(defined);
        return parseOn(shiftFormula(defined.formula, from.row, from.column), defined.sheet ?? sheet, depth);
      };
      this.charge(formula.length + SETTING_UP);
      const parsed = attempt(() => parseFormula(formula, resolve, outerDepth));
      if (!(parsed instanceof Refusal)) return parsed;
      // fx takes quadratic time on some text that it cannot parse.
      if (parsed instanceof SyntaxRefusal) this.charge(formula.length ** 2 / 250);
      throw parsed;
    };
    const tree = parseOn(text, from.sheet, 0);
    // LET can make a short text into a large tree.
    const parts = attempt(() => spreadsheetFormulaNodes(tree).length);
    this.charge(Math.max(0, (parts instanceof Refusal ? LIMITS.workbook.formulaParts : parts) - text.length));
    if (parts instanceof Refusal) throw parts;
    return tree;
  }

  /** Counts the work of reading formulas, in characters. Throws a Refusal past the limit. */
  charge(characters: number): void {
    this.characters += characters;
    checkLimit("characters", this.characters);
  }

  private definedName(name: string, sheet: number): DefinedName | undefined {
    return this.names.get(`${sheet}!${name.toLowerCase()}`) ?? this.names.get(`!${name.toLowerCase()}`);
  }

  /** The sheets that a reference's prefix names. A 3-D reference such as `Jan:Dec!B4` names several. */
  private sheetsIn(context: readonly string[], own: number, used: Used[]): number[] {
    if (context.length === 0) return [own];
    // Workbook 0 is this one.
    if (context.length > 1 && context[0] !== "0") throw cannotCompute(OUTSIDE);
    const named = context[context.length - 1].toLowerCase();
    if (named === "0") return [own];
    const ends = (this.sheets.has(named) ? [named] : named.split(":")).map((name) => this.sheets.get(name) ?? -1);
    if (ends.includes(-1)) throw cannotCompute(OUTSIDE);
    used.push(...ends);
    const first = Math.min(...ends);
    this.charge(Math.max(...ends) - first);
    return Array.from({ length: Math.max(...ends) - first + 1 }, (_, index) => first + index);
  }

  private wholeTable(name: string, from: Address, used: Used[]): Formula | undefined {
    if (!this.book.tables.some((table) => table.name.toLowerCase() === name.toLowerCase())) return undefined;
    return this.tablePart({ kind: "table", context: [], table: name, columns: [], sections: [] }, from, used);
  }

  private tablePart(
    { context, table: name, columns, sections }: Reference & { kind: "table" },
    from: Address,
    used: Used[],
  ): Formula {
    if (context.length > 0) this.sheetsIn(context, from.sheet, used);
    const table = this.book.tables.find((each) =>
      name === "" ? contains(each.area, from) : each.name.toLowerCase() === name.toLowerCase(),
    );
    if (!table) throw cannotCompute("refers to a table that I cannot find");
    used.push(table);
    const { area, headerRows, totalRows } = table;
    const [firstData, afterData] = [area.row + headerRows, area.row + area.rows - totalRows];
    const rowsBySection: Record<string, number[]> = {
      all: [area.row, area.row + area.rows],
      headers: [area.row, firstData],
      data: [firstData, afterData],
      totals: [afterData, area.row + area.rows],
      "this row": [from.row, from.row + 1],
    };
    const edges = (sections.length > 0 ? sections : ["data"]).flatMap((section) => rowsBySection[section] ?? []);
    const headings = table.columns.map((heading) => heading.toLowerCase());
    const places =
      columns.length > 0 ? columns.map((each) => headings.indexOf(each.toLowerCase())) : [0, area.columns - 1];
    if (places.includes(-1)) throw cannotCompute("refers to a column of a table that I cannot find");
    const [row, left] = [Math.min(...edges), Math.min(...places)];
    const rows = Math.max(...edges) - row;
    if (!(rows > 0)) return { kind: "constant", value: ERRORS.reference };
    return union([
      { sheet: area.sheet, row, column: area.column + left, rows, columns: Math.max(...places) - left + 1 },
    ]);
  }
}

function union(areas: readonly Area[]): Formula {
  const operands = areas.map((area): Formula => ({ kind: "area", area }));
  return operands.length === 1 ? operands[0] : { kind: "operation", operator: ",", operands };
}
