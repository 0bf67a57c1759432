/** Expands a template's values into the full form's, and maps keys between the two. */
import { lookUp } from "../../../lexicon/table.js";
import { attempt, Refusal } from "../../../request/refusal.js";
import type { Command } from "../../../request/request.js";
import { quote } from "../../../text/words.js";
import { badField, type Field, fullKey, type Values } from "../field.js";
import { fullFormFields } from "../full-form.js";
import { groupMembers, withMember, withoutMember } from "../groups.js";
import { LINES } from "../model/fields.js";
import { type RateContext, rateFields } from "../rate/fields.js";
import { TEMPLATES } from "./decisions.js";
import type { Template, TemplateField } from "./template.js";

const PLACEHOLDER = /\{(.+?)\}/;
const placeholderKey = (part: string): string => PLACEHOLDER.exec(part)?.[1] ?? "";
const choices = Object.entries(TEMPLATES).map(([name, { label }]) => [name, label] as const);
const MENU: Field = { key: "template", label: "What are you deciding?", choices, required: true, reshapes: true };

export function chosenTemplate(values: Values): Template | undefined {
  return lookUp(TEMPLATES, values.template ?? "");
}

/**
 * Each template keeps its values under keys of its own, as in `lease:outlay`, since Slack would carry a month's rent
 * into a field for a year's savings. Plain cash flows mean the same in the full form, and so share its keys.
 */
export function ownKey(key: string, { template = "flows" }: Values): string {
  return template === "flows" ? key : `${template}:${key}`;
}

/** The fields of the form's template, or else of the full form. */
export function shownFields(command: Command, values: Values, context?: RateContext): TemplateField[] {
  const template = chosenTemplate(values);
  if (!template) return fullFormFields(command, values, context);
  const own = template.fields.map((each) => ({ ...each, key: ownKey(each.key, values) }));
  return [MENU, ...own, ...(template.withoutRate ? [] : rateFields(command, values, context))];
}

/** The full form's values. What cannot be read stays as typed, and values typed in other templates are dropped. */
export function fullValues(command: Command, typed: Values): Values {
  const template = chosenTemplate(typed);
  if (!template) return typed;
  let values: Values = {};
  for (const { key, read } of shownFields(command, typed).filter((each) => each !== MENU && typed[each.key])) {
    const value = attempt(() => read?.(typed[key].trim()) ?? typed[key]);
    values[fullKey(key)] = value instanceof Refusal ? typed[key] : value;
  }
  for (const [key, parts] of Object.entries(template.model ?? {})) {
    const given = [parts].flat().filter((part) => !PLACEHOLDER.test(part) || values[placeholderKey(part)]);
    values[key] = given.map((part) => part.replace(PLACEHOLDER, () => values[placeholderKey(part)])).join(" ");
  }
  for (const held of template.lines ?? []) values = withMember("line", values, held);
  for (const { key, held } of groupMembers(LINES, values))
    if (!held.amount && !held.growth) values = withoutMember(key, values);
  return Object.keys(values).some((key) => key.startsWith("loan.")) ? withMember("loan", values) : values;
}

/** As `fullValues`, but refuses a template's field that is wrong or missing. */
export function checkedValues(command: Command, typed: Values): Values {
  for (const { key, label, read, required } of chosenTemplate(typed)?.fields ?? []) {
    const value = typed[ownKey(key, typed)];
    if (value) read?.(value.trim());
    else if (required && key !== "period") throw badField(key, `${quote(label)} is needed.`);
  }
  const values = fullValues(command, typed);
  // Taxing the income with no depreciation of the price would badly understate the answer, and is seldom meant.
  if (chosenTemplate(typed)?.lines && values["option.tax"] && values.outlay !== "0" && !values["option.depreciation"])
    throw badField("option.depreciation", "With tax, pick how the price is set against it. For none, use Full form.");
  return values;
}

/** The key of the template's field that fills this field of the full form. */
export function templateKey(key: string, values: Values): string {
  const { fields = [], model = {} } = chosenTemplate(values) ?? {};
  const placeholders = [model[key] ?? []].flat().map(placeholderKey);
  const filler = fields.find((each) => each.key === key || (each.required && placeholders.includes(each.key)));
  return filler ? ownKey(filler.key, values) : key;
}
