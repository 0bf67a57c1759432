/** A level that compounds along the timeline, as prices and discount factors do. */
import {
  during,
  type Expression,
  earlier,
  once,
  over,
  type Piece,
  power,
  type Row,
  times,
} from "../model/expression.js";
import type { Model } from "../model/model.js";
import { splitAtStub } from "../model/timeline.js";

/** `growth` is 1 + the rate for a whole period. */
export interface GrowthStep {
  growth: Expression;
  from: number;
  to: number;
}

/**
 * Adds an index that is 1 today and then rises, or falls if `sign` is −1. Returns its level at each period's end, and
 * when the period's flows arrive. These are the same row, except under `mid`.
 */
export function addCompoundingRows(
  model: Model,
  labels: { end: string; flows: string },
  steps: readonly GrowthStep[],
  sign: 1 | -1,
): { end: Row; flows: Row } {
  const levelPieces = (formula: (growth: Expression, length: number) => Expression): Piece[] => [
    ...once(0, 1),
    ...steps.flatMap((step) =>
      splitAtStub(model.timeline, step.from, step.to).flatMap(({ from, to, length }) =>
        during(from, to, formula(step.growth, length)),
      ),
    ),
  ];
  const end = model.row(labels.end, "factor", (self) =>
    levelPieces((growth, length) =>
      times(earlier(self), sign > 0 ? power(growth, length) : over(1, power(growth, length))),
    ),
  );
  if (!model.timeline.mid) return { end, flows: end };
  const halfBack = (growth: Expression, length: number): Expression =>
    (sign > 0 ? over : times)(end, power(growth, length / 2));
  return { end, flows: model.row(labels.flows, "factor", levelPieces(halfBack)) };
}
