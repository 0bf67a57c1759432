/** The rule for a question that asks what an input would have to be. */
import type { ChangeOfKind, NamedInput } from "../../change.js";
import type { Clause } from "../clause.js";
import { candidatesFor, isInOption } from "../targets.js";
import { OF_SOLVING, RESULT_ASKED, SOLVE, SOLVING_VERBS } from "../words.js";
import { type Figure, pickInput, type Rules, type Scene, takeNames } from "./scene.js";

/** "What's the NPV at 12%?" and "what if…" are questions too, but they ask for a change. */
export function asksToSolve(clause: Clause): boolean {
  const isAsked = clause.has(SOLVE) || (clause.has("what|whats|which") && clause.has(SOLVING_VERBS));
  return isAsked && !clause.has(`what if|about|happens, how about, ${RESULT_ASKED}`);
}

/** Returns the target. Its label ("NPV", "return") is consumed, so that it is not taken for the input to solve for. */
function takeTarget({ clause, inputs }: Scene, figure: Figure | undefined): ChangeOfKind<"solve">["target"] {
  if (!figure || figure.value === 0) return undefined;
  clause.take("npv|irr|return, enterprise value, wacc &END");
  const held = (role: string): number => inputs.find((input) => input.role === role)?.value ?? 0;
  const isPerShare = clause.took("a|per share");
  // A line can be solved only for its enterprise value, so a target per share is converted to that.
  if (isPerShare && held("shares") > 0)
    return { value: figure.value * held("shares") + held("debt") - held("cash"), isRate: figure.percent };
  return { value: figure.value, isRate: figure.percent, ...(isPerShare && { isPerShare }) };
}

export const SOLVING_RULES: Rules = {
  /** "How low can the price go?", or "what price gives 20%?". */
  "a figure to solve for": (scene) => {
    const { clause, inputs } = scene;
    const [figure, another] = clause.all("figure");
    if (!asksToSolve(clause) || another) return undefined;
    const isOfOutlay =
      clause.has("most|max|maximum|highest|ceiling, should|can|could i|we") &&
      clause.has("pay|spend|offer|bid|budget|cost|price");
    clause.drop(figure);
    const target = takeTarget(scene, figure);
    const frequency = clause.takeFirst("frequency");
    const isOfEnd = clause.took("<end>");
    clause.drop(...clause.all("when").filter(({ first, last }) => first === 1 && last === undefined));
    const named = takeNames(scene);
    const fits = ({ role, every }: NamedInput): boolean =>
      role !== "period" &&
      (!frequency || every !== undefined || role === "driver") &&
      (role !== "life" || named.roles.includes("life"));
    const outlayOrNamed = isOfOutlay && named.own.length === 0 && !frequency ? ["outlay"] : named.roles;
    const found = candidatesFor({ ...named, roles: isOfEnd ? ["salvage"] : outlayOrNamed }, inputs, fits);
    const usable = inputs.filter((input) => fits(input) && input.value && isInOption(input, named.option));
    const recurring =
      frequency || named.option ? usable.filter(({ role }) => role === "flow" || role === "income") : [];
    const input = pickInput(scene, found) ?? pickInput(scene, recurring) ?? pickInput(scene, usable, true);
    clause.take(`${SOLVE}, ${OF_SOLVING}|which|offer|bid|budget`);
    return input && [{ kind: "solve", input: input.id, target }];
  },
};
