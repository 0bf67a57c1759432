/** A model's expression as a spreadsheet's formula. */
import type { Expression } from "../../model/expression.js";
import type { Operator } from "../../model/operators.js";
import { formula, joined, type Term } from "./book.js";

/** The cell, or other term, that an expression is in some period. Undefined where it must be spelt out. */
export type Lookup = (expression: Exclude<Expression, number>, period: number) => Term | undefined;

/** How tightly each sign binds. A function's arguments are at 0. */
const SIGNS: Partial<Record<Operator, [sign: string, tightness: number]>> = {
  add: ["+", 1],
  subtract: ["-", 1],
  multiply: ["*", 2],
  divide: ["/", 2],
  power: ["^", 3],
};

/** It is put in brackets if it binds less tightly than `needed`. */
export function formulaOf(expression: Expression, period: number, lookup: Lookup, needed = 0): Term {
  const spell = (inner: Expression, tightness = 0): Term => formulaOf(inner, period, lookup, tightness);
  const bracketed = (term: Term, tightness: number): Term => (tightness < needed ? formula`(${term})` : term);
  if (typeof expression === "number")
    return Number.isNaN(expression) ? "NA()" : bracketed(expression, expression < 0 ? 1 : 4);
  const known = lookup(expression, period);
  if (known !== undefined) return typeof known === "number" ? spell(known, needed) : known;
  if (expression.kind === "figure") return spell(expression.expression, needed);
  if (expression.kind === "computed" && expression.formula) {
    const pieces = expression.formula.split(/\{(\d)\}/);
    return joined(
      pieces.map((piece, at) => (at % 2 === 0 ? piece : spell(expression.operands[Number(piece)]))),
      "",
    );
  }
  if (expression.kind !== "operation") throw new Error(`A workbook has no cell for this ${expression.kind}.`);

  const { operator, operands } = expression;
  const [first, ...others] = operands;
  if (operator === "min" || operator === "max")
    return formula`${operator.toUpperCase()}(${joined(
      operands.map((operand) => spell(operand)),
      ",",
    )})`;
  const [sign, tightness] = SIGNS[operator] ?? [];
  if (tightness === undefined) return spell(first, needed);
  // A spreadsheet reads -a^b as (-a)^b, so what is negated must bind tighter than a power.
  if (operator === "subtract" && first === 0) return bracketed(formula`-${spell(others[0], 4)}`, 2);
  const rest = others.map((operand) => formula`${sign ?? ""}${spell(operand, tightness + 1)}`);
  return bracketed(joined([spell(first, operator === "power" ? 4 : tightness), ...rest], ""), tightness);
}
