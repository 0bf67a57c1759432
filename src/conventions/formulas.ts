/** A user's formula as an expression of the model. */

import { computed, type Expression, type Input, negative, operation } from "../model/expression.js";
import type { Model } from "../model/model.js";
import type { Operator } from "../model/operators.js";
import type { Measure } from "../request/measure.js";
import { type Formula, partsOf } from "../request/statements.js";
import { capitalize } from "../text/words.js";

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

/** As a spreadsheet does it: halves go away from zero, and 2.675 is a half. */
function rounded(values: readonly number[]): number {
  const scale = 10 ** Math.trunc(values[1]);
  return (Math.sign(values[0]) * Math.round(Math.abs(values[0]) * scale * (1 + 4 * Number.EPSILON))) / scale;
}

/**
 * Up to period 1, `prev` gives its starting value, so there are two. `named` gives a name's value that many periods back.
 * Each range or `?` in it becomes an input, named after its `owner`.
 */
export function compileFormula(
  formula: Formula,
  owner: string,
  input: Model["input"],
  named: (name: string, back: number) => Expression,
): { early: Expression; later: Expression } {
  const open = partsOf(formula).filter((part) => "figure" in part && typeof part.figure === "object");
  const inputs = new Map<Formula, Input>();
  const convert = (part: Formula, early: boolean): Expression => {
    if ("name" in part) return named(part.name, 0);
    if ("figure" in part) {
      if (typeof part.figure === "number") return part.figure;
      const isRisk = part.figure.shape === "chance";
      const name = `${owner} ${isRisk ? "risk" : "figure"}${open.length > 1 ? ` ${open.indexOf(part) + 1}` : ""}`;
      const measure: Measure = { unit: part.percent ? "rate" : "number" };
      const made =
        inputs.get(part) ??
        input({
          role: "driver",
          label: isRisk ? "risk" : "driver",
          name,
          caption: capitalize(name),
          measure,
          quantity: part.figure,
        });
      inputs.set(part, made);
      return made;
    }
    const [first, second] = part.operands;
    if (part.operator !== "prev")
      return OPERATIONS[part.operator](part.operands.map((operand) => convert(operand, early)));
    if (early) return second ? convert(second, early) : 0;
    return named("name" in first ? first.name : "", 1);
  };
  const early = convert(formula, true);
  return { early, later: looksBack(formula) ? convert(formula, false) : early };
}

export function looksBack(formula: Formula | undefined): boolean {
  return partsOf(formula).some((part) => "operator" in part && part.operator === "prev");
}

/** A figure in a formula has no name to go by, so sensitivity moves the whole line. */
export function hasOwnFigure(formula: Formula): boolean {
  return partsOf(formula).some(
    (part) => "figure" in part && typeof part.figure === "number" && ![0, 1].includes(part.figure),
  );
}
