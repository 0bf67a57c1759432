/** The rules that read a reply's clauses, in the order in which they are tried. */
import type { Clause } from "../clause.js";
import { AMOUNT_RULES, SHARE_RULES } from "./adding.js";
import { INPUT_RULES } from "./inputs.js";
import { PERIOD_RULES } from "./periods.js";
import type { Rules } from "./scene.js";
import { SETTING_RULES } from "./settings.js";
import { asksToSolve, SOLVING_RULES } from "./solving.js";
import { LIFE_RULES } from "./timing.js";
import { UNNAMED_FIGURE_RULES } from "./unnamed-figure.js";

/** The first rule that returns changes wins, so the more specific rules come first. */
const CHANGING_RULES: Rules = {
  ...LIFE_RULES,
  ...SETTING_RULES,
  ...SHARE_RULES,
  ...PERIOD_RULES,
  ...INPUT_RULES,
  ...AMOUNT_RULES,
  ...UNNAMED_FIGURE_RULES,
};

export const REPLY_RULES: Rules = { ...SOLVING_RULES, ...CHANGING_RULES };

/** The figure in a question is a target, so no rule may make a change of it. */
export function rulesFor(clause: Clause): Rules {
  return asksToSolve(clause) ? SOLVING_RULES : CHANGING_RULES;
}
