/** Every error in a form at once. The parser stops at its first, so each field at fault is given a stand-in in turn. */
import { parse } from "../../language/parse/index.js";
import { Refusal, type RefusalData } from "../../request/refusal.js";
import { quote } from "../../text/words.js";
import { askedIn, type Question } from "../../work/job.js";
import { type Composed, compose } from "./compose.js";
import { MODEL, OPTION, PREMIUM, PUBLISHED, type Values } from "./field.js";
import { fieldsOf } from "./fields.js";
import { isUnknownIn, modelMessage } from "./model/errors.js";
import { DRIVER, isModelKey } from "./model/fields.js";
import { type FormState, isOversize } from "./state.js";

/** By field key. */
export type FieldErrors = Record<string, string>;

type Stored = Pick<Question, "savedRates" | "market">;

/** These weigh one field against another, so a stand-in may cause them. */
const OF_SEVERAL_FIELDS = ["bad-weights", "flows-twice", "mixed-flows", "two-currencies"];
/** Each takes a reading of the whole form, and Slack does not wait long. */
const MOST_STAND_INS = 30;
const FLOWS = "-1 2 3";
/** By the last part of a key. A model's other fields are emptied. */
const MODEL_STAND_INS: Readonly<Record<string, string>> = { kind: "capex", amount: "1", life: "100" };

/** A few refusals speak of a line's words, where a form has fields. */
export function fieldMessage(refusal: RefusalData, key: string, values: Values): string {
  const { code, message, missing } = refusal;
  if (code === "missing-rate") return "Give a discount rate, such as 8.5%.";
  if (code === "missing-flows" || (code === "one-amount" && !values.flows))
    return "Give the cash flows, such as 350k x8, or attach a spreadsheet, or add a line.";
  if (code === "bad-option" && / needs a number after/.test(message) && key.includes("."))
    return `Give a figure in digits, not ${quote(values[key] ?? "")}.`;
  if (code === "bad-loan")
    return message
      .replace(/^“.*?” /, "This loan ")
      .replace(/, such as `.*/, ".")
      .replace("Add `monthly`", "Set Period length to Month");
  if (code === "run-first" && !values.outlay)
    return "These follow today's outlay, which is empty above. Give it, or 0 for none.";
  if (code === "missing-input" && !values[MODEL + missing] && !values[OPTION + missing])
    return message.replace(/: add .*/, ".");
  return modelMessage(refusal, key);
}

/** The errors that were `found`, and those in the other fields. No file is read again. */
export async function allErrors(
  found: FieldErrors,
  state: FormState,
  hasFile: boolean,
  stored: Stored,
): Promise<FieldErrors> {
  const errors = { ...found };
  const values = { ...state.values };
  const replaced = new Set<string>();
  const replace = (key: string): void => {
    replaced.add(key);
    values[key] = standIn(state, key);
  };
  for (const key of Object.keys(values).filter((each) => isOversize(values[each]))) replace(key);
  for (const key of [...Object.keys(found), ...(hasFile ? ["flows"] : [])]) replace(key);
  while (replaced.size < MOST_STAND_INS) {
    const next = await firstError({ ...state, values }, stored);
    if (!next || replaced.has(next.key)) return errors;
    const { key, refusal } = next;
    // A model's parts lean on each other, so once one is a stand-in, only a field's own faults are sure.
    const isUnsure =
      (isModelKey(key) || key === "cases") &&
      refusal.code !== "bad-field" &&
      [...replaced].some(
        (each) => isModelKey(each) || ["outlay", "flows"].includes(each) || isUnknownIn(each, state.values),
      );
    if (!OF_SEVERAL_FIELDS.includes(refusal.code) && !isUnsure) errors[key] = fieldMessage(refusal, key, state.values);
    replace(key);
  }
  return errors;
}

/** An error for a field on another page is shown on this one, so it must say whose it is. */
export function withPlaces(errors: FieldErrors, { command, values }: FormState, shown: readonly string[]): FieldErrors {
  const fields = fieldsOf(command, values);
  return Object.fromEntries(
    Object.entries(errors).map(([key, message]) => {
      const set = shown.includes(key) ? undefined : fields.find((each) => each.key === key)?.set;
      return [key, set ? `${set.name}, on another page: ${message}` : message];
    }),
  );
}

/** A value that is right whatever the other fields hold. It has no decimal mark, which could clash with theirs. */
function standIn({ command, values }: FormState, key: string): string {
  if (key === "flows") return FLOWS;
  if (key.startsWith(DRIVER)) return "1";
  if (isModelKey(key)) return MODEL_STAND_INS[key.replace(/.*\./, "")] ?? "";
  if (key.startsWith(PREMIUM)) return "1%";
  if (key.startsWith(MODEL) && values[key.replace(MODEL, PUBLISHED)]) return "";
  const field = fieldsOf(command, values).find((each) => each.key === key);
  const isFigure = field && !field.control && !["title", "other", `${MODEL}other`].includes(key);
  return isFigure ? (field.placeholder ?? "").replace(/[.,]\d+/g, "") : "";
}

async function firstError(
  { command, values, base, more }: FormState,
  stored: Stored,
): Promise<{ key: string; refusal: RefusalData } | undefined> {
  let composed: Composed | undefined;
  try {
    composed = compose(command, values, base?.purpose === "compare" && !isOversize(base.line) ? base.line : undefined);
    const table = composed.pasted === undefined ? undefined : { text: composed.pasted };
    const { line, surroundings } = await askedIn({ command, text: composed.line, ...stored, table });
    parse(command, line, surroundings);
    return undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { key: composed?.fieldOf(error.data, more) ?? error.details.missing ?? "flows", refusal: error.data };
  }
}
