/** One field of a form. */

/** What is in the fields, by key. A checklist holds its ticked values, joined by "|". */
export type Values = Record<string, string>;

export interface Field {
  key: string;
  label: string;
  hint?: string;
  placeholder?: string;
  /** A line of text by default. An adder is the button that adds a member to the group that its key names. */
  control?: "box" | "select" | "checklist" | "adder";
  /** It holds a name of up to this many characters, and no words of the language. */
  verbatim?: number;
  /** The line or driver that it is part of. */
  set?: { key: string; name: string; removable?: boolean };
  choices?: (readonly [value: string, label: string])[];
  required?: true;
  /** Slack calls a field that may be empty "optional". This completes "Needed, unless …". */
  neededUnless?: string;
  /** Behind "More options", unless it holds something. */
  rare?: boolean;
  /** Changing it changes which fields there are. */
  reshapes?: true;
}

/** A key such as `model.rf` is that input of the rate's model, and `option.tax` that option of the line. */
export const MODEL = "model.";
export const OPTION = "option.";
export const PREMIUM = "premium.";
/** `published.rf` is the published figure that was picked for that input. */
export const PUBLISHED = "published.";

export const field = (
  key: string,
  label: string,
  placeholder: string,
  hint?: string,
  rest?: Partial<Field>,
): Field => ({
  key,
  label,
  placeholder,
  hint,
  ...rest,
});
export const rare = (each: Field): Field => ({ ...each, rare: true, required: undefined, neededUnless: undefined });

export const PERIOD_CHOICES: Field["choices"] = [
  ["yearly", "Year"],
  ["semiannual", "Half-year"],
  ["quarterly", "Quarter"],
  ["monthly", "Month"],
];
