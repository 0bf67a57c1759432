/** What a rule sees of a reply, and the steps that most rules take. */
import type { Months } from "../../../lexicon/periods.js";
import type { Choices } from "../../../reader/choices.js";
import type { Token, TokenOf } from "../../../reader/tokens.js";
import { capitalize, quote } from "../../../text/words.js";
import type { Change, NamedInput } from "../../change.js";
import type { Clause } from "../clause.js";
import { candidatesFor, type Naming, namesInput, takeNamesIn } from "../targets.js";
import { DOWN, FACTORS, UP } from "../words.js";

export type Figure = TokenOf<"figure">;

export interface Scene {
  clause: Clause;
  /** All the words of the reply. */
  reply: Clause;
  source: string;
  inputs: readonly NamedInput[];
  choices: Choices;
  /** The change that the previous clause made. */
  before?: Change;
  /** The input that the previous reply changed. */
  last?: NamedInput;
  /** The reply corrects the previous one, as in "sorry, I meant 26". */
  isCorrection: boolean;
}

/** Rules by name. Each returns the changes that a clause makes, or undefined to decline it. */
export type Rules = Readonly<Record<string, (scene: Scene) => Change[] | undefined>>;

const MOST_OFFERED = 5;

/** Consumes and returns the clause's names, or else its context's. With "both", the names of all are combined. */
export function takeNames({ clause, inputs, choices }: Scene): Naming {
  const own = takeNamesIn(clause, inputs);
  const around = clause.context.map((other) => takeNamesIn(other, inputs));
  const option = own.option ?? around.find((each) => each.option)?.option;
  const named = [own, ...around].filter(namesInput);

  if (clause.everHad(/^both$/))
    return { option, own: named.flatMap((each) => each.own), roles: named.flatMap(({ roles }) => roles) };
  const [meant = [], ...others] = named.map((each) =>
    candidatesFor({ ...each, option }, inputs, ({ isAbsent }) => !isAbsent),
  );
  for (const [input] of others.filter((group) => group.length > 0 && !group.some((each) => meant.includes(each))))
    choices.guess(`I left the ${input.name} as it was.`);
  return { ...(named[0] ?? own), option };
}

/** Returns the only candidate, or asks the user which is meant. With `mustAsk`, it asks even if there is only one. */
export function pickInput(
  { choices, clause, source }: Scene,
  candidates: readonly NamedInput[],
  mustAsk = false,
): NamedInput | undefined {
  if (candidates.length === 0 || (candidates.length === 1 && !mustAsk)) return candidates[0];
  const said = quote(source.slice(clause.tokens[0].start, clause.tokens.at(-1)?.end));
  const question = `Which input does ${said} change?`;
  const labels = candidates.slice(0, MOST_OFFERED).map(({ name }) => capitalize(name));
  const way = choices.pick(question, ...labels);
  // A rule that then declined may have asked this first, about other inputs. The user sees only that rule's labels.
  const label = choices.forks.find((fork) => fork.question === question)?.labels[way];
  return labels[way] === label ? candidates[way] : candidates.find(({ name }) => capitalize(name) === label);
}

/** Consumes the words for up and down. Returns 1 for up, −1 for down, and 0 if the figure is the new value. */
export function takeDirection({ clause }: Scene, size?: Token): number {
  const isNewValue = size !== undefined && clause.leadsTo("to, more like", size) && !clause.has("than");
  clause.take("more like|realistic|likely|reasonable, goes|go down|up &to");
  // In "380k for the extra shift", "extra" is not a direction.
  if (size)
    clause.drop(
      ...clause.rest.filter(({ text, start }) => /^(?:extra|additional)$/.test(text) && start > size.end + 1),
    );
  const [isDown, isUp] = [clause.took(DOWN), clause.took(UP)];
  const figure = size?.kind === "figure" ? size : undefined;
  // "Year 1 is -50k" sets the input, and "capex -50k" moves it.
  if (figure?.signed && !isDown && !isUp) return clause.leadsTo("is|be|to|:", figure) ? 0 : Math.sign(figure.value);
  if (isNewValue) return 0;
  if (isDown) return -1;
  // "Put 15% on the cost" and "2 points on the rate" are increases.
  const isPutOn =
    size && clause.after(size)?.text === "on" && (figure?.points || clause.leadsTo("put|stick|slap", size));
  return isUp || isPutOn ? 1 : 0;
}

/** The first and last period that a time expression covers. "Year 2" is periods 13 to 24 in a monthly model. */
export function periodSpan(
  when: TokenOf<"when">,
  inputs: readonly NamedInput[],
): [from: number, to: number] | undefined {
  const { first, last = first, unit, counted, date, edge, text } = when;
  const every = periodLength(inputs);
  const life = inputs.find(({ role }) => role === "life")?.value ?? 0;
  const size = (unit || every) / every;
  const [start, end] = [Math.max((first - 1) * size + 1, 0), last * size];
  if (date || counted === "calendar" || !Number.isInteger(size)) return undefined;
  // "Add 3k to year 2" means that year alone, and not every year until then.
  if (edge === "until" && !text.startsWith("to ")) return [1, end];
  if (text.startsWith("after") || (edge && counted)) return [end + 1, life];
  if (edge === "from") return [start, life];
  return counted || /\bend\b/.test(text) ? [end, end] : [start, end];
}

/** Consumes a word such as "double", and returns its factor. */
export function takeFactor({ clause }: Scene): number | undefined {
  return Object.entries(FACTORS).find(([patterns]) => clause.took(patterns))?.[1];
}

export function periodLength(inputs: readonly NamedInput[]): Months {
  return inputs.find(({ role }) => role === "life")?.every ?? 12;
}

/** Consumes a length of time, such as "6 months", "by a year" or "a year later", and returns it in months. */
export function takeLength({ clause, inputs }: Scene): Months | undefined {
  const monthsIn = (token: Token): Months | undefined => {
    if (token.kind === "duration") return token.count * (token.unit || periodLength(inputs));
    if (token.kind === "when" && (token.counted === "later" || token.counted === "elapsed"))
      return token.first * (token.unit || periodLength(inputs));
    return token.kind === "frequency" && /^an? /.test(token.text) ? token.every : undefined;
  };
  // In "all 7 years come a year later", the last length is the one that is meant.
  const token = clause.rest.findLast((each) => monthsIn(each) !== undefined);
  if (token) clause.drop(token);
  return token && monthsIn(token);
}
