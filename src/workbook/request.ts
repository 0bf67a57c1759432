/** What is asked of a live workbook, and its canonical words. */
import type { Scalar } from "../formulas/values.js";
import { printQuantity } from "../language/print/quantity.js";
import { enquote } from "../language/scan/text.js";
import { isUnknown, type Note, type Quantity } from "../request/request.js";
import type { BookInput, LiveBook, Output } from "./live-book.js";
import { bestMatches, type Matches } from "./naming.js";

/** A change to an input. A rate is a fraction here, however its cell holds it. */
export interface Setting {
  input: BookInput;
  how: "set" | "scale" | "move";
  /** A quantity, unless the cell holds text or a logical value. */
  value: Quantity | string | boolean;
}

export interface WorkbookRequest {
  output: Output;
  /** The changes, in the order in which they are applied. */
  settings: Setting[];
  target?: number;
  sensitivity?: boolean;
  trials?: number;
  seed?: number;
  /** Notes on how the words were read. */
  notes: Note[];
}

export const FEWEST_TRIALS = 100;

const SETTING_OPERATORS = { set: "=", scale: "*=", move: "+=" } as const;

/** An input's values, or other `values` for its cells, in a request's units: 8 in a cell of percents is 0.08. */
export function inputFigures(input: BookInput, values: readonly Scalar[] = input.values): number[] {
  return values.map((value) => Number(value) / (input.isInPercent ? 100 : 1));
}

/** Whether all of the input's cells hold the same value. */
export function isLevelInput({ values }: BookInput): boolean {
  return values.every((value) => value === values[0]);
}

/** Whether the input is money out that the workbook holds as a negative. */
export function isNegativeInput(input: BookInput): boolean {
  const figures = inputFigures(input);
  return input.unit !== "rate" && figures.some((figure) => figure < 0) && figures.every((figure) => figure <= 0);
}

/** Whether the setting's value is a `?`. */
export function isSolvedFor({ value }: Setting): boolean {
  return typeof value === "object" && isUnknown(value);
}

/** The settings with the figure that was found in place of the `?`. */
export function withSolution(settings: readonly Setting[], solved: { value: number } | undefined): Setting[] {
  const unknown = settings.find(isSolvedFor);
  return settings.map((setting) => (solved && setting === unknown ? { ...setting, value: solved.value } : setting));
}

export function inputsCalled(live: LiveBook, name: string): Matches<BookInput> {
  const { matches, isWhole } = bestMatches(name, live.inputs, ({ label, aliases }) => [label, ...aliases]);
  // Where a typed figure and a result share a label, the typed one is meant.
  const typed = matches.filter(({ nature }) => nature !== "formula");
  return { matches: isWhole && typed.length > 0 ? typed : matches, isWhole };
}

/** The canonical line, which starts with the word `workbook`. */
export function printWorkbookRequest(
  live: LiveBook,
  { output, settings, target, sensitivity, trials, seed }: WorkbookRequest,
): string {
  const isDefault = live.likeliest === 1 && output === live.outputs[0] && !live.wanted;
  const words = [
    "workbook",
    !isDefault && `output=${enquote(output.cell)}`,
    ...settings.map(
      (setting) =>
        `${enquote(unambiguousName(live, setting.input))}${SETTING_OPERATORS[setting.how]}${printValue(setting)}`,
    ),
    target !== undefined && `target=${printQuantity(target, output.isRate ? "rate" : "amount")}`,
    trials !== undefined && `trials=${trials}`,
    seed !== undefined && `seed=${seed}`,
    sensitivity && "sensitivity",
  ];
  return words.filter(Boolean).join(" ");
}

/** The input's label if that names it alone, and otherwise its cell. */
function unambiguousName(live: LiveBook, input: BookInput): string {
  const { matches } = inputsCalled(live, input.label);
  return matches.length === 1 && matches[0] === input && !input.label.includes("!") ? input.label : input.cell;
}

function printValue({ input, how, value }: Setting): string {
  if (typeof value === "string") return enquote(value);
  if (typeof value === "boolean") return String(value).toUpperCase();
  if (how === "scale") return printQuantity(value, "number");
  const text = printQuantity(value, input.unit === "rate" ? "rate" : "amount");
  // An unsigned figure would be read back with the cell's minus, so a positive one needs its plus.
  return isNegativeInput(input) && /^[\dl]/.test(text) && value !== 0 ? `+${text}` : text;
}
