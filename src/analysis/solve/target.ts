/** What a `?` is solved for, and how near a line comes to it. */

import { sum } from "../../finance/decimal.js";
import type { Figure, Input } from "../../model/expression.js";
import type { Model } from "../../model/model.js";
import type { Measure } from "../../request/measure.js";
import { Refusal } from "../../request/refusal.js";
import type { ProjectRequest } from "../../request/request.js";
import { moneyIn } from "../../text/numbers.js";
import { discount } from "../discount.js";

/** A loan never changes NPV, so its figures are solved for the equity's, or on its own for a payment. */
export type Aim = "value" | "equityNpv" | "payment";

export interface Solved {
  aim: Aim;
  /** In the middle of a sentence. */
  label: string;
  role: Input["role"] | "periods" | "value";
  unit: Measure["unit"];
  /** With the sign that would be typed. */
  value: number;
  /** Every value that gives the target, ascending. */
  values: number[];
  target: number;
  /** Where periods were solved for: the whole number of them, at which the rest is worked out. */
  whole?: number;
}

export interface Solving {
  /** With the value in place of the `?`. */
  request: ProjectRequest;
  solved: Solved;
}

/** The value, or in a comparison the first's lead, less the target. Undefined where the line is refused. */
export function gapOf(
  { projects, command, target = 0 }: ProjectRequest,
  aim: Aim = "value",
): { gap: number; turnover: number } | undefined {
  try {
    const [first, second] = projects.map((project) => discount(project, command === "dcf"));
    const sizes = [...first.rows, ...(second?.rows ?? [])].flatMap(({ parts, factor }) =>
      Object.values(parts).map((part) => Math.abs(part * factor)),
    );
    const [own, other] = [first, second].map((each) => (each ? each.worked.read(outcomeOf(each.build.model, aim)) : 0));
    return { gap: own - other - target, turnover: sum(sizes) + Math.abs(target) };
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

export function outcomeOf({ outcomes }: Model, aim: Aim): Figure {
  return outcomes[aim] ?? outcomes.value;
}

/** A copy of plain data, with each object that `replacement` gives something for replaced. */
export function replaced<Data>(data: Data, replacement: (part: object) => unknown): Data {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map((each) => replaced(each, replacement)) as Data;
  return (replacement(data) ??
    Object.fromEntries(Object.entries(data).map(([key, value]) => [key, replaced(value, replacement)]))) as Data;
}

export function nameOfValue({ command, projects }: ProjectRequest, aim: Aim): string {
  if (aim !== "value" && projects.length === 1) return aim === "payment" ? "the first payment" : "the equity's NPV";
  return projects.length > 1 ? "the gap between the two" : command === "dcf" ? "the enterprise value" : "NPV";
}

/** Completes "No price …". */
export function aimOf(request: ProjectRequest, aim: Aim = "value"): string {
  const { target = 0, projects, currency } = request;
  if (projects.length > 1 && target === 0)
    return `makes the two worth the same${aim === "value" ? "" : " to their owner"}`;
  return `brings ${nameOfValue(request, aim)} to ${target === 0 ? "zero" : moneyIn(currency).given(target)}`;
}
