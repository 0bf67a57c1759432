/** A user's formula as an expression of the model. */

import { computed, type Expression, figure, negative, operation } from "../model/expression.js";
import type { Model, NewInput } from "../model/model.js";
import type { Operator } from "../model/operators.js";
import type { Measure } from "../request/measure.js";
import type { Quantity } from "../request/request.js";
import { type Formula, formulaNodes } from "../request/statements.js";
import { capitalize } from "../text/words.js";
import type { PhasedAmount } from "./runs.js";

const folding =
  (operator: Operator) =>
  (operands: Expression[]): Expression =>
    operation(operator, operands);

const OPERATIONS = {
  "+": folding("add"),
  "-": folding("subtract"),
  "*": folding("multiply"),
  "/": folding("divide"),
  "^": folding("power"),
  min: folding("min"),
  max: folding("max"),
  negate: ([value]: Expression[]) => negative(value),
  round: ([value, digits = 0]: Expression[]) => computed([value, digits], rounded, "ROUND({0},{1})"),
};

/**
 * Rounds as a spreadsheet does: halves go away from zero, and 2.675 counts as a half though its double is slightly
 * less.
 */
function rounded(values: readonly number[]): number {
  const scale = 10 ** Math.trunc(values[1]);
  return (Math.sign(values[0]) * Math.round(Math.abs(values[0]) * scale * (1 + 4 * Number.EPSILON))) / scale;
}

type FigureNode = Extract<Formula, { figure: unknown }>;
type OperatorNode = Extract<Formula, { operator: unknown }>;

/**
 * Converts the formula of the line or driver called `owner`. Each range or `?` in it becomes an input. `lookUp` gives a
 * name's value `back` periods ago. In the `early` result, `prev` stands for its starting value.
 */
export function compileFormula(
  formula: Formula,
  owner: string,
  addInput: Model["input"],
  lookUp: (name: string, back: number) => Expression,
): PhasedAmount {
  const ranges = formulaNodes(formula).filter((part) => "figure" in part && typeof part.figure === "object");
  // Both conversions share these, so that a range becomes only one input.
  const figures = labelAssumptions(formula, owner);
  const convertFigure = (part: FigureNode): Expression => {
    const known = figures.get(part);
    if (known) return known;
    if (typeof part.figure === "number") return part.figure;
    const suffix = ranges.length > 1 ? ` ${ranges.indexOf(part) + 1}` : "";
    const input = addInput(describeRange(part.figure, part.percent, owner, suffix));
    figures.set(part, input);
    return input;
  };
  const convert = (part: Formula, isEarly: boolean): Expression => {
    if ("name" in part) return lookUp(part.name, 0);
    if ("figure" in part) return convertFigure(part);
    if (part.operator !== "prev")
      return OPERATIONS[part.operator](part.operands.map((operand) => convert(operand, isEarly)));
    const [subject, startingValue] = part.operands;
    if (isEarly) return startingValue ? convert(startingValue, isEarly) : 0;
    return lookUp("name" in subject ? subject.name : "", 1);
  };
  const early = convert(formula, true);
  return { early, later: looksBack(formula) ? convert(formula, false) : early };
}

function describeRange(
  quantity: Exclude<Quantity, number>,
  percent: true | undefined,
  owner: string,
  suffix: string,
): NewInput {
  const isRisk = quantity.shape === "chance";
  const name = `${owner} ${isRisk ? "risk" : "figure"}${suffix}`;
  const measure: Measure = { unit: percent ? "rate" : "number" };
  return { role: "driver", label: isRisk ? "risk" : "driver", name, caption: capitalize(name), measure, quantity };
}

/** What to call a number in a formula, by the operator that it is an operand of. */
const FIGURE_ROLES: Readonly<Record<string, string>> = {
  "*": "multiplier",
  "^": "power",
  "+": "amount added",
  min: "upper limit",
  max: "lower limit",
  prev: "starting value",
};

/** Turns each assumption among a formula's plain numbers into a labelled figure, which an exported workbook makes editable. */
function labelAssumptions(formula: Formula, owner: string): Map<Formula, Expression> {
  const figures = new Map<Formula, Expression>();
  for (const parent of formulaNodes(formula).filter((part) => "operator" in part)) {
    for (const [at, part] of parent.operands.entries()) {
      if (!("figure" in part) || typeof part.figure !== "number" || !isAssumption(part, parent, at)) continue;
      const label = `${capitalize(owner)}: ${assumptionRole(part, parent, at)}`;
      figures.set(part, { ...figure(label, part.percent ? "percent" : "number", part.figure), given: true });
    }
  }
  return figures;
}

/** The digits of `round`, the 0 of `max(profit, 0)` and the 1 of `1-churn` are part of a formula's structure instead. */
function isAssumption({ figure: value, percent }: FigureNode, { operator }: OperatorNode, position: number): boolean {
  if (operator === "round" && position === 1) return false;
  const isStructural = value === 0 || (value === 1 && !percent);
  return operator === "*" || !isStructural;
}

function assumptionRole({ percent }: FigureNode, { operator, operands }: OperatorNode, position: number): string {
  const named = operands.find((operand) => "name" in operand);
  if (operator === "*" && named) return `${percent ? "share of" : "multiple of"} ${named.name}`;
  const isBaseOfPower = operator === "^" && position !== 1;
  return (!isBaseOfPower && FIGURE_ROLES[operator]) || "figure in its formula";
}

export function looksBack(formula: Formula | undefined): boolean {
  return formulaNodes(formula).some((part) => "operator" in part && part.operator === "prev");
}

/**
 * Whether the formula holds a number other than 0 or 1. Such a number has no name, so sensitivity scales the whole line
 * instead.
 */
export function hasOwnFigure(formula: Formula): boolean {
  return formulaNodes(formula).some(
    (part) => "figure" in part && typeof part.figure === "number" && ![0, 1].includes(part.figure),
  );
}
