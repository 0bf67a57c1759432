/** Every error in a form at once. The parser stops at its first, so each field at fault is given a stand-in in turn. */
import { parse } from "../../language/parse/parse.js";
import type { RefusalData } from "../../request/refusal.js";
import { Refusal } from "../../request/refusal.js";
import { quote } from "../../text/words.js";
import { askedIn, type Question } from "../../work/job.js";
import type { Composed } from "./compose.js";
import { compose } from "./compose.js";
import { fullKey, MODEL, OPTION, PREMIUM, PUBLISHED, type Values } from "./field.js";
import { fieldsOf } from "./full-form.js";
import { DRIVER, driverNames, isModelKey, namedLines, TARGET } from "./model/fields.js";
import type { FormState } from "./state.js";
import { isOversize } from "./state.js";
import { fullValues, shownFields, templateKey, templateOf } from "./templates/expand.js";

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

/** Applied in turn. */
const REWORDINGS: readonly [RegExp, string][] = [
  [/^“depreciation=.*” only matters through tax.*/, "Depreciation only matters through tax. Give a tax rate too."],
  [/Add `monthly`(?! if)/, "Set Period length to Month"],
  [/^“target=.*” is what/, "A target is what"],
];
const MODEL_REWORDINGS: readonly [RegExp, string][] = [
  // The form wrote the line's label that a refusal quotes, and not the user.
  [/^“[a-z]+(?: ".*)?[:…]” /, "This line "],
  [/^Nothing says how long this runs.*/, "Say how long the project runs, such as 6, or 18 months."],
  [/ Give the life, as in .*/, " Give the life."],
  [/^“(?:years|months)=(.*?)” /, "“$1” "],
  [/^“([^=]*)=.*” is not an option here\..*/, "No line's amount uses “$1”. Use it in one, or take it out."],
  [/no driver or line\. Give it a value, as in `(.*)=100`/, "not given. Put it under Drivers, as in $1 = 100"],
  [/ Add `monthly` if the amounts are a month's\./, " If the amounts are a month's, set Period length to Month."],
  [/ Add `\w+`, or count in/, " Change Period length, or count in"],
  [/, or use `taxed` with a sign on each/, ""],
  [/make the line `income`/, "make the line revenue"],
];

/** `composed` is undefined where the form's own checks refused it. */
export function keyAtFault(
  refusal: RefusalData,
  { command, values: typed, open }: FormState,
  composed?: Composed,
): string {
  const { missing, span } = refusal;
  if (!composed) return templateKey(missing ?? "flows", typed);
  const values = fullValues(command, typed);
  const showsTarget = open === "more" || typed.template;
  const keys = fieldsOf(command, values).flatMap(({ key }) => (key !== TARGET || showsTarget ? key : []));
  const wanted = missing ? [missing, MODEL + missing, OPTION + missing, ...(missing === "rate" ? ["method"] : [])] : [];
  const spanned = span && composed.starts.findLast(({ start }) => start <= span.start)?.key;
  const key = wanted.find((each) => keys.includes(each)) ?? modelKey(refusal, spanned, values);
  return templateKey(key ?? (command === "rate" ? "method" : "flows"), typed);
}

/** The parser points at a line's label for most that is wrong with it, and the analysis only names it. */
function modelKey({ code, message }: RefusalData, spanned: string | undefined, values: Values): string | undefined {
  if (code === "no-solution") return Object.keys(values).find((key) => isUnknownIn(key, values));
  if (spanned === undefined) return namedIn(message, values);
  const [, line, part] = /^(line\.\d+)\.(\w+)$/.exec(spanned) ?? [];
  if (!line) return spanned;
  const holding = (wanted: string): string => `${line}.${values[`${line}.${wanted}`] ? wanted : "amount"}`;
  if (/ (?:has growth|grows)\b/.test(message)) return holding("growth");
  if (part !== "name" || ["repeated", "bad-name"].includes(code)) return spanned;
  return holding(["outruns-life", "bad-timing"].includes(code) ? "when" : "amount");
}

export function isUnknownIn(key: string, values: Values): boolean {
  return key !== "title" && !key.endsWith(".name") && Boolean(values[key]?.includes("?"));
}

function namedIn(message: string, values: Values): string | undefined {
  const isNamed = (name: string): boolean => message.startsWith(`${quote(name)} `);
  const line = namedLines(values).find(({ name }) => isNamed(name));
  if (line) return `${line.key}.amount`;
  const driver = driverNames(values).find(isNamed);
  if (driver) return DRIVER + driver;
  return values.drivers?.match(/[\p{L}\d_]+/gu)?.some(isNamed) ? "drivers" : undefined;
}

export function fieldMessage({ code, message, missing }: RefusalData, key: string, values: Values): string {
  if (code === "missing-rate") return "Give a discount rate, such as 8.5%.";
  if (code === "missing-flows" || (code === "one-amount" && !values.flows))
    return "Give the cash flows, such as 350k x8, or attach a spreadsheet, or add a line.";
  if (code === "bad-option" && / needs a number after/.test(message) && key.includes("."))
    return `Give a figure in digits, not ${quote(values[key] ?? "")}.`;
  if (code === "run-first" && !values.outlay)
    return "These follow today's outlay, which is empty above. Give it, or 0 for none.";
  if (code === "missing-input" && !values[MODEL + missing] && !values[OPTION + missing])
    return message.replace(/: add .*/, ".");
  if (missing === "target")
    return `${message.replace(/, as in .*/, ".")} Give it ${fullKey(key) === TARGET ? "here" : "as Target, under More options"}.`;
  const text = [...(isModelKey(key) ? MODEL_REWORDINGS : []), ...REWORDINGS].reduce(
    (sentence, [pattern, words]) => sentence.replace(pattern, words),
    code === "bad-loan" ? message.replace(/^“.*?” /, "This loan ").replace(/, such as `.*/, ".") : message,
  );
  const needsFullForm = templateOf(values) && /Period length|table already starts today/.test(text);
  return needsFullForm ? `${text} You can do that in the full form.` : text;
}
