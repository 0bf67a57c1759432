/** Picks a template for a text that was refused, and fills it in from that text. */
import type { Command } from "../../../request/request.js";
import { lineKindNamed } from "../../../request/statements.js";
import type { Values } from "../field.js";
import { formValuesFromLine } from "../fill.js";
import { groupMembers } from "../groups.js";
import { LINES } from "../model/fields.js";
import { TEMPLATES } from "./decisions.js";
import { ownKey } from "./expand.js";

/** If a text mentions two templates, the earlier one here is its subject: a van's lease, or a loan for a machine. */
const PRECEDENCE = ["lease", "property", "equipment", "product"];

export function templateFor(text: string): string | undefined {
  return [...PRECEDENCE, ...Object.keys(TEMPLATES)].find((name) => TEMPLATES[name].mentions?.test(text));
}

/** The template's values, with only those figures of the line whose field is certain. */
export function templateValues(template: string, command: Command, line: string): Values {
  const given = formValuesFromLine(command, line);
  const { model, lines = [] } = TEMPLATES[template];
  // Stray words may change what any figure means, and in a comparison either project could be the purchase.
  const hasWords = given.other || /\p{L}{4}/u.test([given.outlay, given.flows].join());
  if (hasWords || given.rivals || model?.rivals || given.outlay?.startsWith("+")) return { template };
  if (given.outlay && !given.outlay.includes("..")) given.outlay = given.outlay.replace(/^-/, "");
  const values: Values = { ...given, template };
  for (const [key, value] of Object.entries(given)) if (!key.startsWith("line.")) values[ownKey(key, values)] = value;
  lines.forEach(({ kind }, index) => {
    const [only, another] = groupMembers(LINES, given).filter(({ held }) => lineKindNamed(held.kind) === kind);
    if (!only || another || only.held.when || given.period !== model?.period) return;
    for (const part of ["amount", "growth"]) values[ownKey(`line.${index + 1}.${part}`, values)] = only.held[part];
  });
  return values;
}
