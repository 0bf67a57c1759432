/** What a rule sees of a reply, and the steps that most rules take. */
import type { Months } from "../../../lexicon/periods.js";
import type { Choices } from "../../../reader/choices.js";
import type { Token, TokenOf } from "../../../reader/tokens.js";
import { capitalize, quote } from "../../../text/words.js";
import type { Change, NamedInput } from "../../change.js";
import type { Clause } from "../clause.js";
import { candidatesFor, type Naming, namingIn } from "../targets.js";
import { DOWN, FACTORS, UP } from "../words.js";

export type Figure = TokenOf<"figure">;

export interface Scene {
  clause: Clause;
  /** All the words of the reply. */
  reply: Clause;
  source: string;
  inputs: readonly NamedInput[];
  choices: Choices;
  /** The change that the clause before it made. */
  before?: Change;
  /** The input that the last change was to. */
  last?: NamedInput;
  /** It is said to put the last change right. */
  isCorrection: boolean;
}

/** By the rule's name. Each gives the changes that a clause makes, or declines. */
export type Rules = Readonly<Record<string, (scene: Scene) => Change[] | undefined>>;

const MOST_OFFERED = 5;

/** The clause's own names, or else those of the words around it. In "wages and rent are both up", it has them all. */
export function naming({ clause, inputs, choices }: Scene): Naming {
  const own = namingIn(clause, inputs);
  const around = clause.context.map((other) => namingIn(other, inputs));
  const option = own.option ?? around.find((each) => each.option)?.option;
  const named = [own, ...around].filter((each) => each.own.length + each.roles.length > 0);

  if (clause.tokens.some(({ text }) => text === "both"))
    return { option, own: named.flatMap((each) => each.own), roles: named.flatMap(({ roles }) => roles) };
  const [meant = [], ...others] = named.map((each) =>
    candidatesFor({ ...each, option }, inputs, ({ isAbsent }) => !isAbsent),
  );
  for (const [input] of others.filter((group) => group.length > 0 && !group.some((each) => meant.includes(each))))
    choices.guess(`I left the ${input.name} as it was.`);
  return { ...(named[0] ?? own), option };
}

export function pick(
  { choices, clause, source }: Scene,
  candidates: readonly NamedInput[],
  mustAsk = false,
): NamedInput | undefined {
  if (candidates.length === 0 || (candidates.length === 1 && !mustAsk)) return candidates[0];
  const said = quote(source.slice(clause.tokens[0].start, clause.tokens.at(-1)?.end));
  const ways = candidates.slice(0, MOST_OFFERED).map((input) => [capitalize(input.name), input] as const);
  return choices.choose(`Which input does ${said} change?`, ...ways);
}

const isPoints = (token: Token): boolean => token.kind === "figure" && token.points === true;

/** 1 for up, −1 for down, and 0 where the figure is the new value. */
export function directionOf({ clause }: Scene, figure?: Token): number {
  const isEnd = figure !== undefined && clause.leadsTo("to, more like", figure) && !clause.has("than");
  clause.take("more like|realistic|likely|reasonable, goes|go down|up &to");
  // In "380k for the extra shift", nothing is added to the figure.
  if (figure)
    clause.drop(
      ...clause.rest.filter(({ text, start }) => /^(?:extra|additional)$/.test(text) && start > figure.end + 1),
    );
  const [isDown, isUp] = [clause.took(DOWN), clause.took(UP)];
  // "Year 1 is -50k" gives the figure, and "capex -50k" moves it.
  if (figure?.kind === "figure" && figure.signed && !isDown && !isUp)
    return clause.leadsTo("is|be|to|:", figure) ? 0 : Math.sign(figure.value);
  // "Put 15% on the cost", and "another 2 off the price".
  const isOn =
    figure !== undefined &&
    (clause.leadsTo("put|stick|slap", figure) || isPoints(figure)) &&
    clause.tokens[clause.tokens.indexOf(figure) + 1]?.text === "on";
  return isEnd ? 0 : isDown ? -1 : isUp || isOn ? 1 : 0;
}

/** The first and the last period that a time covers. "Year 2" is twelve of them in a monthly model. */
export function periodsOf(
  when: TokenOf<"when">,
  inputs: readonly NamedInput[],
): [from: number, to: number] | undefined {
  const { first, last = first, unit, counted, date, edge, text } = when;
  const every = periodLength(inputs);
  const life = inputs.find(({ role }) => role === "life")?.value ?? 0;
  const size = (unit || every) / every;
  const [start, end] = [Math.max((first - 1) * size + 1, 0), last * size];
  if (date || counted === "calendar" || !Number.isInteger(size)) return undefined;
  // "Add 3k to year 2" is of that year alone.
  if (edge === "until" && !text.startsWith("to ")) return [1, end];
  if (text.startsWith("after") || (edge && counted)) return [end + 1, life];
  if (edge === "from") return [start, life];
  return counted || /\bend\b/.test(text) ? [end, end] : [start, end];
}

/** What a word such as "double" multiplies by. */
export function takeFactor({ clause }: Scene): number | undefined {
  return Object.entries(FACTORS).find(([patterns]) => clause.took(patterns))?.[1];
}

export function periodLength(inputs: readonly NamedInput[]): Months {
  return inputs.find(({ role }) => role === "life")?.every ?? 12;
}

/** A length of time, in months. "By a year" and "a year later" are one too. */
export function takeLength({ clause, inputs }: Scene): Months | undefined {
  const isLength = (token: Token): boolean =>
    token.kind === "duration" ||
    (token.kind === "when" && (token.counted === "later" || token.counted === "elapsed")) ||
    (token.kind === "frequency" && /^an? /.test(token.text));
  // In "all 7 years come a year later", it is the last.
  const token = clause.rest.findLast(isLength);
  if (!token) return undefined;
  clause.drop(token);
  if (token.kind === "frequency") return token.every;
  return token.kind === "duration" || token.kind === "when"
    ? (token.kind === "when" ? token.first : token.count) * (token.unit || periodLength(inputs))
    : undefined;
}
