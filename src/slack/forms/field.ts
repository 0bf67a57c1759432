/** What a form's field is, and how its keys and values are named. */
import type { Option } from "../../conventions/convention.js";
import type { Token } from "../../language/scan/tokens.js";
import { Refusal } from "../../request/refusal.js";
import { type Command, PERIOD_NAMES } from "../../request/request.js";
import { capitalize } from "../../text/words.js";

/** What is in the fields, by key. A checklist holds its ticked values, joined by "|". */
export type Values = Record<string, string>;
/** Some words of a line, with the key of the field that they came from. Empty words are left out. */
export type FieldWords = [key: string, words: string | false | undefined];

/** The parts of a form that open one at a time, in order. */
export const SECTIONS = {
  rate: "More about the rate",
  tax: "Tax and depreciation",
  loans: "Borrowing",
  ending: "Sale and working capital",
  timing: "Timing and inflation",
  rivals: "Cases and comparisons",
  more: "More options",
};
export type Section = keyof typeof SECTIONS;

export interface Field {
  key: string;
  label: string;
  hint?: string;
  placeholder?: string;
  /** A one-line text input by default. An "adder" is the button that adds a member to the group that its key names. */
  control?: "box" | "checklist" | "radio" | "file" | "adder";
  /** A field with choices is a menu, unless it has another control. */
  choices?: (readonly [value: string, label: string])[];
  /** The field holds a name of up to this many characters, which is never read as words of the language. */
  verbatim?: number;
  /** The line, loan or driver that it is part of. */
  set?: { key: string; name: string; removable?: boolean };
  required?: boolean;
  /** Slack calls a field that may be empty "optional". This completes "Needed, unless …". */
  neededUnless?: string;
  /** The field shows only while this section is open, or while it holds a value. */
  section?: Section;
  /** Changing its value changes which fields the form has. */
  reshapes?: true;
}

/** A key such as `model.rf` is that input of the rate's model, and `option.tax` that option of the line. */
export const MODEL = "model.";
export const OPTION = "option.";
export const PREMIUM = "premium.";
/** `published.rf` is the published figure that was picked for that input. */
export const PUBLISHED = "published.";
/** The value of "None" in an optional menu, since not every Slack client can empty a menu. */
export const NO_CHOICE = "-";

export function field(key: string, label: string, placeholder?: string, hint?: string, rest?: Partial<Field>): Field {
  return { key, label, placeholder, hint, ...rest };
}

export const needed = <Kind extends Field>(each: Kind): Kind => ({ ...each, required: true });

/** Drops a template's prefix, so that `lease:outlay` becomes the full form's `outlay`. */
export const fullKey = (key: string): string => key.replace(/^[a-z]+:/, "");

/** Each convention declares the fields of its own options. */
export function optionField(key: string, { label, field: declared }: Option): Field {
  return { key, label, ...declared };
}

const PERIOD_CHOICES = Object.entries(PERIOD_NAMES).map(([period, name]) => [period, capitalize(name)] as const);
export const PERIOD: Field = {
  key: "period",
  label: "Period length",
  choices: PERIOD_CHOICES,
  required: true,
  reshapes: true,
};

/** Slack's types allow fewer characters in an option's value than its documents do. */
export function canBeChoice(text: string): boolean {
  return /^[^|]{1,75}$/.test(text);
}

/**
 * A refusal of one field, whose key is in `missing`. If the scanner knows what is wrong with `token`, its message
 * replaces the advice.
 */
export function badField(key: string, advice: string, token?: Token): Refusal {
  const isKnown = token?.kind === "bad" && token.refusal.code !== "unknown-word";
  return new Refusal("bad-field", isKnown ? token.refusal.message : advice, { missing: key });
}

/** These commands appraise a project, which may have an outlay, loans and rivals. */
export function isProjectCommand(command: Command): boolean {
  return command === "npv" || command === "irr";
}

/** Applies each replacement in turn. */
export function replaceInTurn(text: string, replacements: readonly (readonly [RegExp, string])[]): string {
  return replacements.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text);
}
