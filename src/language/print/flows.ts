/** Prints amounts, runs and formulas. */

import type { Measure } from "../../request/measure.js";
import { type Flow, negate, PERIOD_NAMES, quantityPoints } from "../../request/request.js";
import type { Formula } from "../../request/statements.js";
import { printQuantity } from "./quantity.js";

export function printPlainFlows(flows: readonly Flow[], startsToday: boolean): string {
  return flows
    .map((flow, index) => {
      const { amount, count, date, until } = flow;
      if (index > 0 || !startsToday || date) return printFlow(flow, "amount");
      // Today's amount is an outlay unless it has a plus.
      const points = quantityPoints(amount);
      if (count === 1 && !until && points.every((point) => point <= 0))
        return printFlow({ ...flow, amount: negate(amount) }, "amount");
      return (points[0] >= 0 && amount !== 0 ? "+" : "") + printFlow(flow, "amount");
    })
    .join(" ");
}

/** With `counted`, a single period prints as `x1`, since a line's amount with no count would repeat to the end. */
export function printFlow(flow: Flow, unit: Measure["unit"], counted = false): string {
  const { amount, formula, growth, growthPer, grownFrom, date } = flow;
  const figure = formula ? `(${printFormula(formula)})` : printQuantity(amount, unit);
  const times = printCount(flow, counted);
  if (growth === undefined) return (date ? `${date}:` : "") + figure + times;
  const change =
    printQuantity(growth, "rate").replace(/^(?!-)/, "+") + (growthPer ? `/${PERIOD_NAMES[growthPer]}` : "");
  if (grownFrom === "base") return `base=${figure} ${change}${times}`;
  return grownFrom === "previous" ? change + times : `${figure}${times} ${change}`;
}

function printCount({ count, until }: Flow, counted: boolean): string {
  if (until === "unknown") return " x?";
  return count > 1 || (counted && !until) ? ` x${count}` : "";
}

const PRECEDENCE: Readonly<Record<string, number>> = { "+": 1, "-": 1, "*": 2, "/": 2, negate: 3, "^": 4 };

/** The formula is put in brackets if its operator's precedence is lower than `needed`. */
function printFormula(formula: Formula, needed = 0): string {
  if ("name" in formula) return formula.name;
  if ("figure" in formula) return printQuantity(formula.figure, formula.percent ? "rate" : "amount");
  const { operator, operands } = formula;
  const precedence = PRECEDENCE[operator];
  if (!precedence) return `${operator}(${operands.map((operand) => printFormula(operand)).join(", ")})`;
  // Powers group from the right, and the rest from the left.
  const [left, right] = operator === "^" ? [precedence + 1, precedence] : [precedence, precedence + 1];
  const text =
    operator === "negate"
      ? `-${printFormula(operands[0], right)}`
      : printFormula(operands[0], left) + operator + printFormula(operands[1], right);
  return precedence < needed ? `(${text})` : text;
}
