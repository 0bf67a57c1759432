/** How far across periods a model's formulas look. */
import type { Expression, Reference } from "./expression.js";
import type { Model } from "./model.js";

export interface Reach {
  /** By row: the most periods back that it is read. */
  back: number[];
  /** The most periods ahead that any row is read. */
  ahead: number;
  fixed: Reference[];
}

const known = new WeakMap<Model, Reach>();

/** Of a finished model. */
export function reachOf(model: Model): Reach {
  const reach = known.get(model) ?? measure(model);
  known.set(model, reach);
  return reach;
}

function measure({ rows, outcomes, timeline }: Model): Reach {
  const back = rows.map(() => 0);
  const fixed = new Set<Reference>();
  let ahead = 0;
  const visit = (expression: Expression): void => {
    if (typeof expression === "number") return;
    if (expression.kind === "figure") visit(expression.expression);
    else if (expression.kind === "operation" || expression.kind === "computed") expression.operands.forEach(visit);
    else if (expression.kind !== "reference") return;
    else if (expression.fixed !== undefined) fixed.add(expression);
    else {
      const { row, shift } = expression;
      back[row.index] = Math.max(back[row.index], Math.min(-shift, timeline.last + 1));
      ahead = Math.max(ahead, shift);
    }
  };
  for (const { pieces } of rows) for (const { expression } of pieces) visit(expression);
  Object.values(outcomes).forEach(visit);
  return { back, ahead, fixed: [...fixed] };
}
