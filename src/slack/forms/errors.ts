/**
 * Puts refusals under a form's fields: finds the field that each is about, and rewords it for someone who typed no
 * syntax.
 */
import { parse } from "../../language/parse/parse.js";
import type { RefusalData } from "../../request/refusal.js";
import { Refusal } from "../../request/refusal.js";
import { quote } from "../../text/words.js";
import { askedIn, type Question } from "../../work/job.js";
import type { Composed } from "./compose.js";
import { compose } from "./compose.js";
import { fullKey, MODEL, OPTION, PREMIUM, PUBLISHED, replaceInTurn, type Values } from "./field.js";
import { fullFormFields } from "./full-form.js";
import { DRIVER, driverNames, isModelKey, namedLines, TARGET } from "./model/fields.js";
import type { FormState } from "./state.js";
import { isOversize } from "./state.js";
import { chosenTemplate, fullValues, shownFields, templateKey } from "./templates/expand.js";

/** By field key. */
export type FieldErrors = Record<string, string>;

/** Refusals that compare one field with another, so that a stand-in may be what causes them. */
const CROSS_FIELD_CODES = ["bad-weights", "flows-twice", "mixed-flows", "two-currencies"];
/** Each stand-in costs a parse of the whole form, and Slack does not wait long. */
const MOST_STAND_INS = 30;
/** The stand-ins for a model's fields, by the last part of the key. Its other fields are emptied. */
const MODEL_STAND_INS: Readonly<Record<string, string>> = { kind: "capex", amount: "1", life: "100" };

type Stored = Pick<Question, "savedRates" | "market">;

/**
 * The errors that were `found`, and those in every other field. The parser stops at its first error, so each field at
 * fault is given a valid stand-in and the form is parsed again. An attached file is not read again.
 */
export async function allErrors(
  found: FieldErrors,
  state: FormState,
  hasFile: boolean,
  stored: Stored,
): Promise<FieldErrors> {
  const errors = { ...found };
  const oversize = Object.keys(state.values).filter((key) => isOversize(state.values[key]));
  const replaced = [...oversize, ...Object.keys(found), ...(hasFile ? ["flows"] : [])];
  while (replaced.length < MOST_STAND_INS) {
    const standIns = Object.fromEntries(replaced.map((key) => [key, standIn(state, key)]));
    const fault = await firstFault({ ...state, values: { ...state.values, ...standIns } }, stored);
    if (!fault || replaced.includes(fault.key)) break;
    const { key, refusal } = fault;
    if (!mayComeFromStandIn(fault, replaced, state.values)) errors[key] = fieldMessage(refusal, key, state.values);
    replaced.push(key);
  }
  return errors;
}

interface Fault {
  key: string;
  refusal: RefusalData;
}

/** Composes and parses the form, without calculating anything. */
async function firstFault(state: FormState, stored: Stored): Promise<Fault | undefined> {
  const { command, values, base } = state;
  const rival = base?.purpose === "compare" && !isOversize(base.line) ? base.line : undefined;
  let composed: Composed | undefined;
  try {
    composed = compose(command, values, rival);
    const table = composed.pasted === undefined ? undefined : { text: composed.pasted };
    const { line, surroundings } = await askedIn({ command, text: composed.line, ...stored, table });
    parse(command, line, surroundings);
    return undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { key: keyAtFault(error.data, state, composed), refusal: error.data };
  }
}

/** A model's parts depend on each other, so once one has a stand-in, only the form's own checks of a field can be trusted. */
function mayComeFromStandIn({ key, refusal: { code } }: Fault, replaced: readonly string[], typed: Values): boolean {
  if (CROSS_FIELD_CODES.includes(code)) return true;
  if (code === "bad-field" || !(isModelKey(key) || key === "cases")) return false;
  return replaced.some(
    (each) => isModelKey(each) || ["outlay", "flows"].includes(fullKey(each)) || holdsUnknown(each, typed),
  );
}

/** An error in a field on another page is shown on this one, so it must name its line or driver. */
export function withOtherPagesNamed(
  errors: FieldErrors,
  { command, values }: FormState,
  shown: readonly string[],
): FieldErrors {
  const placed = { ...errors };
  for (const { key, set } of shownFields(command, values))
    if (set && errors[key] && !shown.includes(key)) placed[key] = `${set.name}, on another page: ${errors[key]}`;
  return placed;
}

/** A value that is valid whatever the other fields hold. It has no decimal mark, which could clash with theirs. */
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

/** Rewordings of a refusal's message, applied in turn. */
const REWORDINGS: readonly [RegExp, string][] = [
  [/^“depreciation=.*” only matters through tax.*/, "Depreciation only matters through tax. Give a tax rate too."],
  [/Add `monthly`(?! if)/, "Set Period length to Month"],
  [/^“target=.*” is what/, "A target is what"],
];
const LOAN_REWORDINGS: readonly [RegExp, string][] = [
  [/^“.*?” /, "This loan "],
  [/, such as `.*/, "."],
];
const MODEL_REWORDINGS: readonly [RegExp, string][] = [
  // The refusal quotes the line's label, which the form wrote and the user never saw.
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

/** The key of the field that a refusal is about. `composed` is undefined if the form's own checks refused it. */
export function keyAtFault(
  refusal: RefusalData,
  { command, values: typed, open }: FormState,
  composed?: Composed,
): string {
  const { missing, span } = refusal;
  if (!composed) return templateKey(missing ?? "flows", typed);
  const values = fullValues(command, typed);
  const showsTarget = open === "more" || typed.template;
  const keys = fullFormFields(command, values).flatMap(({ key }) => (key !== TARGET || showsTarget ? key : []));
  const wanted = missing ? [missing, MODEL + missing, OPTION + missing, ...(missing === "rate" ? ["method"] : [])] : [];
  const spanned = span && composed.starts.findLast(({ start }) => start <= span.start)?.key;
  const key = wanted.find((each) => keys.includes(each)) ?? keyInModel(refusal, spanned, values);
  return templateKey(key ?? (command === "rate" ? "method" : "flows"), typed);
}

/**
 * Narrows a refusal down to one field of a model. The parser points at a line's label for most faults in that line, and
 * the analysis gives no span, but only quotes a name.
 */
function keyInModel({ code, message }: RefusalData, spanned: string | undefined, values: Values): string | undefined {
  if (code === "no-solution") return Object.keys(values).find((key) => holdsUnknown(key, values));
  if (spanned === undefined) return keyNamedInMessage(message, values);
  const [, line, part] = /^(line\.\d+)\.(\w+)$/.exec(spanned) ?? [];
  if (!line) return spanned;
  const holding = (wanted: string): string => `${line}.${values[`${line}.${wanted}`] ? wanted : "amount"}`;
  if (/ (?:has growth|grows)\b/.test(message)) return holding("growth");
  if (part !== "name" || ["repeated", "bad-name"].includes(code)) return spanned;
  return holding(["outruns-life", "bad-timing"].includes(code) ? "when" : "amount");
}

/** Whether the field holds the `?` that is to be solved for. */
function holdsUnknown(key: string, values: Values): boolean {
  return key !== "title" && !key.endsWith(".name") && Boolean(values[key]?.includes("?"));
}

/** The field of the line or driver whose quoted name starts the message. */
function keyNamedInMessage(message: string, values: Values): string | undefined {
  const isNamed = (name: string): boolean => message.startsWith(`${quote(name)} `);
  const line = namedLines(values).find(({ name }) => isNamed(name));
  if (line) return `${line.key}.amount`;
  const driver = driverNames(values).find(isNamed);
  if (driver) return DRIVER + driver;
  return values.drivers?.match(/[\p{L}\d_]+/gu)?.some(isNamed) ? "drivers" : undefined;
}

/** The refusal in words that fit the field. A few refusals get a message of their own, and the rest are reworded. */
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
  return rewordedMessage(code, message, key, values);
}

function rewordedMessage(code: string, message: string, key: string, values: Values): string {
  const plain = code === "bad-loan" ? replaceInTurn(message, LOAN_REWORDINGS) : message;
  const text = replaceInTurn(plain, isModelKey(key) ? [...MODEL_REWORDINGS, ...REWORDINGS] : REWORDINGS);
  const needsFullForm = chosenTemplate(values) && /Period length|table already starts today/.test(text);
  return needsFullForm ? `${text} You can do that in the full form.` : text;
}
