/** The rules for depreciation and for the mix of debt and equity. */
import { ADD, REMOVE } from "../words.js";
import type { Rules } from "./scene.js";

export const SETTING_RULES: Rules = {
  /** "With straight-line depreciation". */
  "depreciation, or none": ({ clause }) => {
    if (clause.all("figure").length + clause.all("duration").length > 0 || !clause.took("depreciation|depreciate~"))
      return undefined;
    const word = clause.took(REMOVE) ? undefined : "straight";
    clause.take(`straight line, ${ADD}`);
    return [{ kind: "choose", setting: "depreciation", word }];
  },
  /** "50/50 debt and equity". */
  "a mix of debt and equity": ({ clause, reply, inputs, choices }) => {
    const [first, second] = clause.all("figure");
    const debt = inputs.find(({ role, unit }) => role === "debt" && unit === "rate");
    if (!debt || !second || first.value + second.value !== 100 || !clause.took("SMALL / SMALL")) return undefined;
    const isEven = first.value === second.value;
    const [named] = reply.rest.filter(({ text }) => text === "debt" || text === "equity");
    const isDebtFirst =
      isEven ||
      (named
        ? named.text === "debt"
        : choices.choose("Which is the debt?", [`${second.value}% debt`, false], [`${first.value}% debt`, true]));
    for (const each of clause.withContext) each.take("debt|equity|/|mix|split");
    return [{ kind: "set", input: debt.id, value: (isDebtFirst ? first : second).value / 100 }];
  },
};
