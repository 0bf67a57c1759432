/** How far across periods a model's formulas look. */
import type { Expression, Reference } from "./expression.js";
import type { Model } from "./model.js";

interface Reach {
  /** For each row, the most periods back that any formula reads it. */
  back: number[];
  /** The most periods ahead that any row is read. */
  ahead: number;
  /** The references to a fixed period. */
  fixed: Reference[];
}

const cache = new WeakMap<Model, Reach>();

/** The result is cached, so the model must be complete. */
export function modelReach(model: Model): Reach {
  const reach = cache.get(model) ?? measureReach(model);
  cache.set(model, reach);
  return reach;
}

function measureReach({ rows, outcomes, timeline }: Model): Reach {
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
