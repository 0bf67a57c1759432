/** Evaluates a formula that refers to no cell, such as one pasted in a message. */

import { LIMITS } from "../request/limits.js";
import { areaAt } from "./address.js";
import { Cells } from "./cells.js";
import { compileFormula } from "./compile.js";
import type { Formula } from "./parse.js";
import type { Value } from "./values.js";

/** Evaluates it as an array formula. Throws a Refusal if it cannot be computed, or takes more than `mostSteps`. */
export function constantValue(formula: Formula, mostSteps: number = LIMITS.workbook.steps): Value {
  const cells = new Cells([]);
  cells.steps = LIMITS.workbook.steps - mostSteps;
  return compileFormula(formula, cells, areaAt({ sheet: 0, row: 0, column: 0 }), true)();
}
