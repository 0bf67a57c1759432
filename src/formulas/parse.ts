/** A spreadsheet's formula as a tree. This is the one place that calls `@borgar/fx`, which is loaded on first use. */
import { createRequire } from "node:module";
import type * as Fx from "@borgar/fx";
import { LIMITS } from "../request/limits.js";
import { Refusal } from "../request/refusal.js";
import { type Address, type Area, cellCount, LAST_COLUMN, LAST_ROW, topLeft } from "./address.js";
import { errorCalled, type Scalar } from "./values.js";

export type Formula =
  | { kind: "constant"; value: Scalar }
  /** An argument that was left out, as in `PMT(rate, 10, , 500)`. */
  | { kind: "omitted" }
  | { kind: "array"; rows: Formula[][] }
  | { kind: "area"; area: Area }
  /** A name that nothing defines. */
  | { kind: "name"; name: string }
  /** With one operand, the operator is "-", "%" or "@". */
  | { kind: "operation"; operator: string; operands: Formula[] }
  /** The name is in capitals, without a prefix such as `_xlfn.`. */
  | { kind: "call"; name: string; operands: Formula[]; indirect?: Indirect };

/** What is known about a call of INDIRECT before it runs. */
export interface Indirect {
  /** The cells that it may read. */
  reach: Area[];
  /** The cells that an address names. Throws a Refusal if they are outside the reach. */
  locate: (address: string) => Area;
}

/** What a formula refers to. `context` is what stands before its "!": nothing, a sheet, or another workbook and its sheet. */
export type Reference =
  | { kind: "cells"; context: string[]; cells: Omit<Area, "sheet"> }
  | { kind: "name"; context: string[]; name: string }
  | { kind: "table"; context: string[]; table: string; columns: string[]; sections: string[] };

/** Turns a reference into a tree. `depth` is how deeply the reference is nested in its formula. */
export type Resolve = (reference: Reference, depth: number) => Formula;

let loaded: typeof Fx | undefined;

function fx(): typeof Fx {
  loaded ??= createRequire(import.meta.url)("@borgar/fx") as typeof Fx;
  return loaded;
}

export const UNREADABLE = "has a formula that I cannot read";

/** The message completes "Cell B4 …". */
export function cannotCompute(message: string): Refusal {
  return new Refusal("workbook-formula", message);
}

/** The refusal of text that fx cannot parse. */
export class SyntaxRefusal extends Refusal {
  constructor() {
    super("workbook-formula", UNREADABLE);
  }
}

/** fx cannot parse `Sheet!#REF!` or `#REF!A1`, so those become `#REF!`. Quoted text is matched only to keep it. */
const DELETED_CELL =
  /("[^"]*")|(?:(?<!')'(?:[^']|''){1,255}'|(?<![\p{L}\d_.])[\p{L}\d_.]+)!#REF!|#REF!(?:\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+)?|#REF!)/gu;

/** Parses a formula that has no leading "=". Throws a Refusal if it cannot. */
export function parseFormula(text: string, resolve: Resolve, depth = 0): Formula {
  if (text.length > LIMITS.workbook.formulaLength) throw cannotCompute("has a formula longer than Excel allows");
  const readable = text.includes("#REF!") ? text.replace(DELETED_CELL, (_, quoted) => quoted ?? "#REF!") : text;
  let root: Fx.AstExpression;
  try {
    root = fx().parse(fx().tokenize(readable), { looseRefCalls: true, permitArrayCalls: true });
  } catch {
    throw new SyntaxRefusal();
  }
  return treeFrom(root, { resolve, variables: new Map() }, depth);
}

/** Parses one reference, such as `Inputs!B4`. Undefined for any other text. */
export function parseReference(text: string): Reference | undefined {
  const found = fx().parseA1Ref(text);
  const context = found?.context ?? [];
  if (found && "name" in found) return { kind: "name", context, name: found.name };
  if (found) {
    const { top, left, bottom, right } = found.range;
    const [row, column] = [top ?? 0, left ?? 0];
    const [rows, columns] = [(bottom ?? LAST_ROW) - row + 1, (right ?? LAST_COLUMN) - column + 1];
    return { kind: "cells", context, cells: { row, column, rows, columns } };
  }
  const part = fx().parseStructRef(text);
  if (!part) return undefined;
  const { table = "", columns = [], sections = [] } = part;
  return { kind: "table", context: part.context ?? [], table, columns, sections };
}

interface Scope {
  resolve: Resolve;
  /** The variables of any enclosing `LET`, by their names in lower case. */
  variables: ReadonlyMap<string, Formula>;
}

function treeFrom(node: Fx.AstExpression | null, scope: Scope, depth: number): Formula {
  if (depth > LIMITS.workbook.depth) throw cannotCompute("has a formula that is nested too deeply");
  const branch = (inner: Fx.AstExpression | null): Formula => treeFrom(inner, scope, depth + 1);
  switch (node?.type) {
    case undefined:
      return { kind: "omitted" };
    case "Literal":
      return { kind: "constant", value: node.value };
    case "ErrorLiteral":
      return { kind: "constant", value: errorCalled(node.value) };
    case "ArrayExpression":
      return { kind: "array", rows: node.elements.map((row) => row.map(branch)) };
    case "ReferenceIdentifier": {
      const reference = parseReference(node.value);
      if (!reference) throw cannotCompute("has a reference that I cannot read");
      return scope.variables.get(node.value.toLowerCase()) ?? scope.resolve(reference, depth + 1);
    }
    case "UnaryExpression":
    case "BinaryExpression": {
      const operands = node.arguments.map(branch);
      if (node.operator === "+" && operands.length === 1) return operands[0];
      if (node.operator === "#") return { kind: "call", name: "ANCHORARRAY", operands };
      return { kind: "operation", operator: node.operator, operands };
    }
    case "CallExpression":
      return callFrom(node, scope, depth);
    case "LetExpression": {
      const pairs = node.declarations.flatMap(({ id, init }) => [id, init]);
      return letFrom([...pairs, node.body], scope, depth);
    }
    default:
      throw cannotCompute("uses LAMBDA, which I cannot compute");
  }
}

function callFrom({ callee, arguments: given }: Fx.CallExpression, scope: Scope, depth: number): Formula {
  if (callee.type !== "Identifier") throw cannotCompute("uses LAMBDA, which I cannot compute");
  const name = callee.name.toUpperCase().replace(/^(?:_XLFN\.|_XLWS\.|_XLL\.|COM\.MICROSOFT\.)+/, "");
  if (name === "LET") return letFrom(given, scope, depth);
  const operands = given.map((argument) => treeFrom(argument, scope, depth + 1));
  // A file stores the "@" operator as a call of SINGLE.
  if (name === "SINGLE" && operands.length === 1) return { kind: "operation", operator: "@", operands };
  return { kind: "call", name, operands };
}

/** `LET(name, value, …, result)`, with each value put in place of its name. */
function letFrom(given: readonly (Fx.AstExpression | Fx.Identifier | null)[], outer: Scope, depth: number): Formula {
  const variables = new Map(outer.variables);
  const branch = (index: number): Formula =>
    treeFrom(given[index] as Fx.AstExpression, { resolve: outer.resolve, variables }, depth + 1);
  for (let index = 0; index + 2 < given.length; index += 2) {
    variables.set(variableName(given[index]).toLowerCase(), branch(index + 1));
  }
  return branch(given.length - 1);
}

function variableName(node: Fx.AstExpression | Fx.Identifier | null): string {
  if (node?.type === "Identifier") return node.name;
  return node?.type === "ReferenceIdentifier" ? node.value : "";
}

/** The name of the function or operator at the root of the formula, or "" if it has neither. */
export function functionOrOperator(formula: Formula): string {
  if (formula.kind === "call") return formula.name;
  return formula.kind === "operation" ? formula.operator : "";
}

/** The cell that the formula refers to, if it is nothing but a reference to one cell. */
export function singleCell(formula: Formula | undefined): Address | undefined {
  return formula?.kind === "area" && cellCount(formula.area) === 1 ? topLeft(formula.area) : undefined;
}

export function formulaOperands(formula: Formula): readonly Formula[] {
  if (formula.kind === "array") return formula.rows.flat();
  return "operands" in formula ? formula.operands : [];
}

/**
 * Every node of the formula, breadth first. Names are expanded at each use, so a short formula can have a huge tree.
 * Throws a Refusal past the limit.
 */
export function spreadsheetFormulaNodes(formula: Formula): Formula[] {
  const parts = [formula];
  for (const part of parts) {
    for (const operand of formulaOperands(part)) parts.push(operand);
    if (parts.length > LIMITS.workbook.formulaParts) throw cannotCompute("has a formula that is too large");
  }
  return parts;
}
