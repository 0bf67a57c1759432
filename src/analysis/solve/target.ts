/** The target that a `?` is solved for, and how far a request is from it. */

import { sum } from "../../finance/decimal.js";
import type { Figure, Input } from "../../model/expression.js";
import type { Model } from "../../model/model.js";
import type { Measure } from "../../request/measure.js";
import { Refusal } from "../../request/refusal.js";
import type { ProjectRequest } from "../../request/request.js";
import { moneyIn } from "../../text/numbers.js";
import { discount } from "../discount.js";

/**
 * The figure that must meet the target. A loan never changes NPV, so a `?` in a loan aims at the equity's NPV, or at
 * the payment if the loan stands alone.
 */
export type Aim = "value" | "equityNpv" | "payment";

export interface Solved {
  aim: Aim;
  /** The `Input.id` of the unknown. */
  id?: string;
  /** The unknown's name, in lower case for use inside a sentence. */
  label: string;
  role: Input["role"] | "periods" | "value";
  unit: Measure["unit"];
  /** The solution, with the sign that the user would type. */
  value: number;
  /** Every value that gives the target, ascending. */
  values: number[];
  target: number;
  /** If periods were solved for, the whole number of them that the other figures are computed with. */
  whole?: number;
}

export interface Solving {
  /** The request with the solution in place of the `?`. */
  request: ProjectRequest;
  solved: Solved;
}

/**
 * `gap` is the value (or in a comparison, the first project's lead) minus the target. `turnover` is the total size of
 * the amounts involved, for judging rounding error. Returns undefined if the request is refused.
 */
export function measureGap(
  { projects, command, target = 0 }: ProjectRequest,
  aim: Aim = "value",
): { gap: number; turnover: number } | undefined {
  try {
    const [first, second] = projects.map((project) => discount(project, command === "dcf"));
    const sizes = [...first.rows, ...(second?.rows ?? [])].flatMap(({ parts, factor }) =>
      Object.values(parts).map((part) => Math.abs(part * factor)),
    );
    const [own, other] = [first, second].map((each) =>
      each ? each.worked.read(aimedOutcome(each.build.model, aim)) : 0,
    );
    return { gap: own - other - target, turnover: sum(sizes) + Math.abs(target) };
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

export function aimedOutcome({ outcomes }: Model, aim: Aim): Figure {
  return outcomes[aim] ?? outcomes.value;
}

/** Deep-copies plain data, swapping each object for its `replacement` unless that is undefined. */
export function replaceDeep<Data>(data: Data, replacement: (part: object) => unknown): Data {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map((each) => replaceDeep(each, replacement)) as Data;
  return (replacement(data) ??
    Object.fromEntries(Object.entries(data).map(([key, value]) => [key, replaceDeep(value, replacement)]))) as Data;
}

export function nameOfValue({ command, projects }: ProjectRequest, aim: Aim): string {
  if (aim !== "value" && projects.length === 1) return aim === "payment" ? "the first payment" : "the equity's NPV";
  if (projects.length > 1) return "the gap between the two";
  return command === "dcf" ? "the enterprise value" : "NPV";
}

/** Completes "No price …". */
export function unmetAimText(request: ProjectRequest, aim: Aim = "value"): string {
  const { target = 0, projects, currency } = request;
  if (projects.length > 1 && target === 0)
    return `makes the two worth the same${aim === "value" ? "" : " to their owner"}`;
  return `brings ${nameOfValue(request, aim)} to ${target === 0 ? "zero" : moneyIn(currency).given(target)}`;
}
