/** A project's loans in a form: their fields, and the way to and from `loan(…)`. */

import { LOAN_OPTIONS } from "../../conventions/loan-schedule.js";
import { valueText } from "../../language/parse/words.js";
import type { Cursor } from "../../language/scan/cursor.js";
import { scan } from "../../language/scan/index.js";
import type { GroupToken } from "../../language/scan/tokens.js";
import { LIMITS } from "../../request/limits.js";
import { Refusal } from "../../request/refusal.js";
import { type Field, field, rare, type Values } from "./field.js";
import { type Group, groupFields, membersOf, withMember } from "./groups.js";
import { lifeText } from "./model/fill.js";
import { termWords } from "./model/words.js";

const REPAYMENTS: Field["choices"] = [
  ["level", "Level payments"],
  ["equal", "Equal parts of the principal"],
  ["end", "Interest only, and all at the end"],
];

const FIELDS = Object.entries(LOAN_OPTIONS).flatMap(([key, { label, field: declared }]) => {
  const rest: Partial<Field> =
    key === "repay"
      ? { control: "select", choices: REPAYMENTS }
      : key === "amount" || key === "rate"
        ? { required: true }
        : {};
  return declared ? field(key, label, declared.placeholder, declared.hint, rest) : [];
});
const LOANS: Group = { noun: "loan", most: LIMITS.loans, fields: () => FIELDS };

export function hasLoans(values: Values): boolean {
  return membersOf(LOANS, values).length > 0;
}

/** The button that adds one is behind More options. */
export function loanFields(values: Values): Field[] {
  return groupFields(LOANS, values).map((each) => (each.control === "adder" ? rare(each) : each));
}

/** Words, each with the key of the field that they came from. */
export function loanWords(values: Values): [key: string, words: string][] {
  return membersOf(LOANS, values).flatMap(({ key, held }) => {
    const given = FIELDS.flatMap(({ key: part, required }): [string, string][] => {
      const refuse = (message: string): Refusal => new Refusal("bad-field", message, { missing: `${key}.${part}` });
      if (!held[part] && required) throw refuse(`Give the loan's ${part}, or remove the loan.`);
      if (!held[part]) return [];
      const words = part === "years" ? termWords(held[part]) : `${part}=${held[part]}`;
      const [group, another] = scan(`loan(${words})`).tokens;
      if (group.kind !== "group" || another || group.tokens.length > 1)
        throw refuse("This field takes one figure, and nothing else.");
      return [[`${key}.${part}`, words]];
    });
    return [[`${key}.amount`, "loan("], ...given, [`${key}.amount`, ")"]];
  });
}

/** Undefined where the fields cannot hold all of it. */
export function withLoan(values: Values, cursor: Cursor, { tokens }: GroupToken): Values | undefined {
  const held: Values = {};
  for (const token of tokens) {
    if (token.kind !== "option") return undefined;
    const part = token.key === "months" ? "years" : token.key;
    const text = part === "years" ? lifeText(cursor, token) : valueText(cursor, token);
    const fits = FIELDS.some(
      ({ key, choices }) => key === part && (!choices || choices.some(([choice]) => choice === text)),
    );
    if (!fits || held[part]) return undefined;
    held[part] = text;
  }
  return membersOf(LOANS, values).length < LOANS.most ? withMember(LOANS.noun, values, held) : undefined;
}
