/**
 * What a template is declared with. A template is a short form for one decision, which fills in the full form. The
 * label of each amount says which way the money goes, so a typed sign must not turn it round.
 */
import { scan } from "../../../language/scan/scan.js";
import { simplifySigns } from "../../../language/scan/text.js";
import type { FlowToken } from "../../../language/scan/tokens.js";
import { badField, type Field, field, type Values } from "../field.js";
import { growthWords } from "../model/compose-statements.js";

export interface Template {
  label: string;
  /** A refused text that matches is offered this template. */
  mentions?: RegExp;
  /** Each has the key of the full form's field that it fills, or else a key that `model` names. */
  fields: TemplateField[];
  /** The full form's other values. `{key}` is that field's value, and a list leaves out a part whose field is empty. */
  model?: Record<string, string | string[]>;
  /** What is fixed about each line. The first one's fields have keys such as `line.1.amount`. */
  lines?: Values[];
  withoutRate?: true;
}

export interface TemplateField extends Field {
  /** Converts what was typed to what the full form takes. Throws a Refusal. */
  read?: (typed: string) => string;
}

/** `share` matches a percentage that may stand in place of the amount. */
type Details = { hint?: string; share?: RegExp };
type Figure = TemplateField & Required<Pick<TemplateField, "read">>;

const SIGN = /^([^\d(?]*?)[-+]/;

const isOneFigure = ({ count, countUnknown, growth, steps, date, label }: FlowToken): boolean =>
  [count, countUnknown, growth, steps, date, label].every((part) => part === undefined);

/** One amount, range or `?`, which is never negative. */
export function amount(key: string, label: string, example: string, details?: Details): Figure {
  const read = (typed: string): string => {
    if (details?.share?.test(typed) && !SIGN.test(simplifySigns(typed))) return typed;
    const [token, another] = scan(typed).tokens;
    if (token?.kind !== "flow" || another || !isOneFigure(token))
      throw badField(key, `Give one figure, such as ${example}, for the time that the label says.`, token);
    if (token.figures.some(({ value }) => value < 0) || /^[^\d(]*-/.test(simplifySigns(typed)))
      throw badField(key, "This cannot be negative. The label says which way the money goes.");
    return typed;
  };
  return { ...field(key, label, example, details?.hint), read };
}

/** An amount that is paid, whether it is typed with a minus, a plus or neither. */
export function paid(key: string, label: string, example: string, details?: Details): TemplateField {
  const plain = amount(key, label, example, details);
  const read = (typed: string): string => {
    const ends = simplifySigns(typed).split(/\.\.| to /);
    const isSigned = ends.every((end) => SIGN.test(end));
    return plain.read(isSigned ? ends.map((end) => end.replace(SIGN, "$1")).join("..") : typed);
  };
  return { ...plain, read };
}

/** A yearly rate of growth. If periods are shorter than a year, a `per` of "/year" makes it one step a year. */
export function growth(key: string, label: string, per = ""): TemplateField {
  const read = (typed: string): string => growthWords(key, typed).replace(/%$/, `%${per}`);
  return { ...field(key, label, "3%", "With a minus, it falls."), read };
}
