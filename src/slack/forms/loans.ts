/** A project's loans in a form: their fields, and their conversion to and from `loan(…)`. */
import { LOAN_OPTIONS } from "../../conventions/loan-schedule.js";
import type { Cursor } from "../../language/scan/cursor.js";
import { scan } from "../../language/scan/scan.js";
import type { GroupToken } from "../../language/scan/tokens.js";
import { LIMITS } from "../../request/limits.js";
import { badField, type Field, type FieldWords, optionField, type Values } from "./field.js";
import { type Group, groupMembers, type Member, withMember } from "./groups.js";
import { termWords } from "./model/compose-statements.js";
import { fitsField, optionText } from "./model/fill-statements.js";

const FIELDS = Object.entries(LOAN_OPTIONS).flatMap(([key, option]): Field[] =>
  option.field ? [{ ...optionField(key, option), required: key === "amount" || key === "rate" }] : [],
);
export const LOANS: Group = { noun: "loan", most: LIMITS.loans, section: "loans", fields: FIELDS };

export function loanWords({ key, held }: Member): FieldWords[] {
  const given = FIELDS.map(({ key: part, required }): FieldWords => {
    const partKey = `${key}.${part}`;
    if (!held[part] && required) throw badField(partKey, `Give the loan's ${part}, or remove the loan.`);
    // A loan's rate is always a nominal yearly one, so words that only say so are dropped.
    const typed = part === "rate" ? held.rate?.replace(/ *(?:apr|a year|per year|p\.?a\.?)$/i, "") : held[part];
    const words = typed && (part === "years" ? termWords(typed) : `${part}=${typed}`);
    const [group, another] = scan(`loan(${words})`).tokens;
    if (words && (group.kind !== "group" || another || group.tokens.length > 1))
      throw badField(partKey, "This field takes one figure, and nothing else.");
    return [partKey, words];
  });
  return [[`${key}.amount`, "loan("], ...given, [`${key}.amount`, ")"]];
}

/** Adds the loan to the values. Returns undefined if the fields cannot hold all of it. */
export function withLoan(values: Values, cursor: Cursor, { tokens }: GroupToken): Values | undefined {
  const held: Values = {};
  for (const token of tokens) {
    if (token.kind !== "option") return undefined;
    const part = token.key === "months" ? "years" : token.key;
    if (held[part] || !fitsField(FIELDS, part, optionText(cursor, token))) return undefined;
    held[part] = optionText(cursor, token);
  }
  return groupMembers(LOANS, values).length < LOANS.most ? withMember(LOANS.noun, values, held) : undefined;
}
