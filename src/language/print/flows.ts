/** Amounts, runs and formulas as they are typed. */

import type { Measure } from "../../request/measure.js";
import { type Flow, negate, PERIOD_NAMES, pointsOf } from "../../request/request.js";
import type { Formula } from "../../request/statements.js";
import { printQuantity } from "./quantity.js";

export function printPlainFlows(flows: readonly Flow[], startsToday: boolean): string {
  return flows
    .map((flow, index) => {
      const { amount, count, date, until } = flow;
      if (index > 0 || !startsToday || date) return printFlow(flow, "amount");
      // Today's amount is an outlay unless it has a plus.
      const points = pointsOf(amount);
      if (count === 1 && !until && points.every((point) => point <= 0))
        return printFlow({ ...flow, amount: negate(amount) }, "amount");
      return (points[0] >= 0 && amount !== 0 ? "+" : "") + printFlow(flow, "amount");
    })
    .join(" ");
}

/** `counted` keeps the x1 that tells one period from all of them. */
export function printFlow(flow: Flow, unit: Measure["unit"], counted = false): string {
  const { amount, formula, count, until, growth, growthPer, grownFrom, date } = flow;
  const figure = formula ? `(${printFormula(formula)})` : printQuantity(amount, unit);
  const times = until === "unknown" ? " x?" : count > 1 || (counted && !until) ? ` x${count}` : "";
  if (growth === undefined) return (date ? `${date}:` : "") + figure + times;
  const change =
    printQuantity(growth, "rate").replace(/^(?!-)/, "+") + (growthPer ? `/${PERIOD_NAMES[growthPer]}` : "");
  return grownFrom
    ? `${grownFrom === "base" ? `base=${figure} ` : ""}${change}${times}`
    : `${figure}${times} ${change}`;
}

const TIGHTNESS: Readonly<Record<string, number>> = { "+": 1, "-": 1, "*": 2, "/": 2, negate: 3, "^": 4 };

/** It is put in brackets if it binds less tightly than `needed`. */
function printFormula(formula: Formula, needed = 0): string {
  if ("name" in formula) return formula.name;
  if ("figure" in formula) return printQuantity(formula.figure, formula.percent ? "rate" : "amount");
  const { operator, operands } = formula;
  const tightness = TIGHTNESS[operator];
  if (!tightness) return `${operator}(${operands.map((operand) => printFormula(operand)).join(", ")})`;
  // Powers group from the right, and the rest from the left.
  const [left, right] = operator === "^" ? [tightness + 1, tightness] : [tightness, tightness + 1];
  const text =
    operator === "negate"
      ? `-${printFormula(operands[0], right)}`
      : printFormula(operands[0], left) + operator + printFormula(operands[1], right);
  return tightness < needed ? `(${text})` : text;
}
