/** A model's expression as a spreadsheet's formula. */
import type { Expression } from "../../model/expression.js";
import type { Operator } from "../../model/operators.js";
import { formula, joined, type Term } from "./book.js";

/** Finds the cell that holds an expression in a period. Undefined means that the expression must be written out. */
type Lookup = (expression: Exclude<Expression, number>, period: number) => Term | undefined;

/** Each operator's sign and precedence. A function's arguments are at precedence 0. */
const SIGNS: Partial<Record<Operator, [sign: string, precedence: number]>> = {
  add: ["+", 1],
  subtract: ["-", 1],
  multiply: ["*", 2],
  divide: ["/", 2],
  power: ["^", 3],
};

/** Higher than any operator's precedence. */
const ATOM = 4;

type Spell = (expression: Expression, needed?: number) => Term;

/** The result is bracketed if its precedence is lower than `needed`. */
export function expressionFormula(expression: Expression, period: number, lookup: Lookup, needed = 0): Term {
  const spell: Spell = (inner, precedence = 0) => expressionFormula(inner, period, lookup, precedence);
  if (typeof expression === "number")
    return Number.isNaN(expression) ? "NA()" : bracketed(expression, expression < 0 ? 1 : ATOM, needed);
  const known = lookup(expression, period);
  if (known !== undefined) return typeof known === "number" ? spell(known, needed) : known;
  if (expression.kind === "figure") return spell(expression.expression, needed);
  if (expression.kind === "operation") return operationFormula(expression.operator, expression.operands, spell, needed);
  if (expression.kind !== "computed" || !expression.formula)
    throw new Error(`A workbook has no cell for this ${expression.kind}.`);
  // In its template, `{0}` stands for the first operand.
  const pieces = expression.formula.split(/\{(\d)\}/);
  return { terms: pieces.map((piece, at) => (at % 2 === 0 ? piece : spell(expression.operands[Number(piece)]))) };
}

function operationFormula(operator: Operator, operands: readonly Expression[], spell: Spell, needed: number): Term {
  if (operator === "min" || operator === "max") {
    const terms = operands.map((operand) => spell(operand));
    return formula`${operator.toUpperCase()}(${joined(terms, ",")})`;
  }
  const [first, ...others] = operands;
  const infix = SIGNS[operator];
  if (!infix) return spell(first, needed);
  const [sign, precedence] = infix;
  // A spreadsheet reads -a^b as (-a)^b, so what is negated must bind tighter than a power.
  if (operator === "subtract" && first === 0) return bracketed(formula`-${spell(others[0], ATOM)}`, 2, needed);
  // Spelling an operand may add its cell to the sheet, so this order sets the order of the rows there.
  const rest = others.map((operand) => spell(operand, precedence + 1));
  const left = spell(first, operator === "power" ? ATOM : precedence);
  return bracketed(joined([left, ...rest], sign), precedence, needed);
}

function bracketed(term: Term, precedence: number, needed: number): Term {
  return precedence < needed ? formula`(${term})` : term;
}
