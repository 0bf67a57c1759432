/** Every error in a form at once. The parser stops at its first, so each field at fault is given a stand-in in turn. */
import { parse } from "../../language/parse/index.js";
import type { SavedRates } from "../../language/parse/saved-rates.js";
import { Refusal, type RefusalData } from "../../request/refusal.js";
import { askedIn } from "../../work/job.js";
import { type Composed, compose } from "./compose.js";
import { MODEL, OPTION, PREMIUM, type Values } from "./field.js";
import { fieldsOf } from "./fields.js";
import { type FormState, isOversize } from "./state.js";

/** By field key. */
export type FieldErrors = Record<string, string>;

/** These weigh one field against another, so a stand-in may cause them. */
const OF_SEVERAL_FIELDS = ["bad-weights", "flows-twice", "mixed-flows", "two-currencies"];
const FLOWS = "-1 2 3";

/** A few refusals speak of a line's words, where a form has fields. */
export function fieldMessage({ code, message, missing }: RefusalData, values: Values): string {
  if (code === "missing-rate") return "Give a discount rate, such as 8.5%.";
  if (code === "missing-flows" || (code === "one-amount" && !values.flows))
    return "Give the cash flows, such as 350k x8, or attach a spreadsheet.";
  if (code === "run-first" && !values.outlay)
    return "These follow today's outlay, which is empty above. Give it, or 0 for none.";
  if (code === "missing-input" && !values[MODEL + missing] && !values[OPTION + missing])
    return message.replace(/: add .*/, ".");
  return message;
}

/** The errors that were `found`, and those in the other fields. No file is read again. */
export async function allErrors(
  found: FieldErrors,
  state: FormState,
  hasFile: boolean,
  savedRates: SavedRates,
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
  for (;;) {
    const next = await firstError({ ...state, values }, savedRates);
    if (!next || replaced.has(next.key)) return errors;
    if (!OF_SEVERAL_FIELDS.includes(next.refusal.code)) errors[next.key] = fieldMessage(next.refusal, state.values);
    replace(next.key);
  }
}

/** A value that is right whatever the other fields hold. It has no decimal mark, which could clash with theirs. */
function standIn({ command, values }: FormState, key: string): string {
  if (key === "flows") return FLOWS;
  if (key.startsWith(PREMIUM)) return "1%";
  const field = fieldsOf(command, values).find((each) => each.key === key);
  const isFigure = field && !field.control && !["title", "other", `${MODEL}other`].includes(key);
  return isFigure ? (field.placeholder ?? "").replace(/[.,]\d+/g, "") : "";
}

async function firstError(
  { command, values, base }: FormState,
  savedRates: SavedRates,
): Promise<{ key: string; refusal: RefusalData } | undefined> {
  let composed: Composed | undefined;
  try {
    composed = compose(command, values, base?.purpose === "compare" && !isOversize(base.line) ? base.line : undefined);
    const table = composed.pasted === undefined ? undefined : { text: composed.pasted };
    const { line, surroundings } = await askedIn({ command, text: composed.line, savedRates, table });
    parse(command, line, surroundings);
    return undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { key: composed?.fieldOf(error.data) ?? error.details.missing ?? "flows", refusal: error.data };
  }
}
