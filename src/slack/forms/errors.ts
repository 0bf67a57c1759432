/** Every error in a form at once. The parser stops at its first, so each field at fault is given a stand-in in turn. */
import { parse } from "../../language/parse/parse.js";
import { Refusal } from "../../request/refusal.js";
import { askedIn, type Question } from "../../work/job.js";
import { type Composed, compose } from "./compose.js";
import { fieldMessage, isUnknownIn, keyAtFault } from "./fault.js";
import { fullKey, MODEL, PREMIUM, PUBLISHED } from "./field.js";
import { DRIVER, isModelKey } from "./model/fields.js";
import { type FormState, isOversize } from "./state.js";
import { shownFields } from "./templates/template.js";

/** By field key. */
export type FieldErrors = Record<string, string>;

/** These weigh one field against another, so a stand-in may cause them. */
const OF_SEVERAL_FIELDS = ["bad-weights", "flows-twice", "mixed-flows", "two-currencies"];
/** Each takes a reading of the whole form, and Slack does not wait long. */
const MOST_STAND_INS = 30;
/** By the last part of a key. A model's other fields are emptied. */
const MODEL_STAND_INS: Readonly<Record<string, string>> = { kind: "capex", amount: "1", life: "100" };

/** The errors that were `found`, and those in the other fields. No file is read again. */
export async function allErrors(
  found: FieldErrors,
  state: FormState,
  hasFile: boolean,
  stored: Pick<Question, "savedRates" | "market">,
): Promise<FieldErrors> {
  const { command, base } = state;
  const rival = base?.purpose === "compare" && !isOversize(base.line) ? base.line : undefined;
  const errors = { ...found };
  const oversize = Object.keys(state.values).filter((key) => isOversize(state.values[key]));
  const replaced = [...oversize, ...Object.keys(found), ...(hasFile ? ["flows"] : [])];
  const shapesModel = (key: string): boolean =>
    isModelKey(key) || ["outlay", "flows"].includes(fullKey(key)) || isUnknownIn(key, state.values);
  while (replaced.length < MOST_STAND_INS) {
    const values = { ...state.values, ...Object.fromEntries(replaced.map((key) => [key, standIn(state, key)])) };
    let composed: Composed | undefined;
    try {
      composed = compose(command, values, rival);
      const table = composed.pasted === undefined ? undefined : { text: composed.pasted };
      const { line, surroundings } = await askedIn({ command, text: composed.line, ...stored, table });
      parse(command, line, surroundings);
      break;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const key = keyAtFault(error.data, { ...state, values }, composed);
      if (replaced.includes(key)) break;
      // A model's parts lean on each other, so once one is a stand-in, only a field's own faults are sure.
      const isOfModel = (isModelKey(key) || key === "cases") && error.code !== "bad-field";
      const isUnsure = OF_SEVERAL_FIELDS.includes(error.code) || (isOfModel && replaced.some(shapesModel));
      if (!isUnsure) errors[key] = fieldMessage(error.data, key, state.values);
      replaced.push(key);
    }
  }
  return errors;
}

/** An error for a field on another page is shown on this one, so it must say whose it is. */
export function withPlaces(errors: FieldErrors, { command, values }: FormState, shown: readonly string[]): FieldErrors {
  const placed = { ...errors };
  for (const { key, set } of shownFields(command, values))
    if (set && errors[key] && !shown.includes(key)) placed[key] = `${set.name}, on another page: ${errors[key]}`;
  return placed;
}

/** A value that is right whatever the other fields hold. It has no decimal mark, which could clash with theirs. */
function standIn({ command, values }: FormState, key: string): string {
  if (key === "flows") return "-1 2 3";
  if (key.startsWith(DRIVER)) return "1";
  if (isModelKey(key) && !values.template) return MODEL_STAND_INS[key.replace(/.*\./, "")] ?? "";
  if (key.startsWith(PREMIUM)) return "1%";
  if (key.startsWith(MODEL) && values[key.replace(MODEL, PUBLISHED)]) return "";
  const field = shownFields(command, values).find((each) => each.key === key);
  const isFigure = field && !field.control && !field.choices && !["title", "other", `${MODEL}other`].includes(key);
  return isFigure ? (field.placeholder ?? "").replace(/[.,]\d+/g, "") : "";
}
