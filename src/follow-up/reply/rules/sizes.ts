/** Whether a figure suits an input, and the change that it makes to it. */
import type { Months } from "../../../lexicon/periods.js";
import type { Choices } from "../../../reader/choices.js";
import { decimal, givenPercent } from "../../../text/numbers.js";
import { quote } from "../../../text/words.js";
import type { Change, NamedInput } from "../../change.js";
import type { Figure, Scene } from "./scene.js";

/**
 * Ratios between a new value and the old one. Within NEAR, a figure probably belongs to that input. Beyond SURPRISING,
 * the card asks to be checked. Beyond FAR, the figure is taken to be about something else.
 */
const NEAR = 3;
const SURPRISING = 5;
const FAR = 12;

const ratio = (first: number, second: number): number => Math.max(Math.abs(first / second), Math.abs(second / first));

/** Converts a figure that comes at `frequency` to an amount for each of the input's periods. */
function perPeriod({ every }: NamedInput, { value }: Figure, frequency?: Months): number {
  return frequency && every ? (value * every) / frequency : value;
}

/** The figure as a new value for the input. A bare number takes the input's scale: after 620k, "595" is 595k. */
function sizeFor(input: NamedInput, figure: Figure, frequency?: Months): number {
  const size = perPeriod(input, figure, frequency);
  const now = input.value;
  const scale = figure.plain && now ? [1e3, 1e6].find((each) => ratio(size * each, now) <= NEAR) : undefined;
  return size * (scale ?? 1);
}

export function isNear(input: NamedInput, figure: Figure, frequency?: Months): boolean {
  return ratio(sizeFor(input, figure, frequency), input.value ?? Number.NaN) <= NEAR;
}

/** Whether the figure could be the input's new value. An input that has no value yet accepts any figure. */
export function isPlausible(input: NamedInput, figure: Figure, frequency?: Months): boolean {
  return (
    input.unit === "rate" ||
    !input.value ||
    !figure.value ||
    ratio(sizeFor(input, figure, frequency), input.value) <= FAR
  );
}

/** How a clause applies its figure. */
export interface Adjustment {
  figure: Figure;
  /** 1 for up, −1 for down, and 0 if the figure is the new value. */
  direction: number;
  /** The period that the figure is quoted for, as in "500 a month". */
  frequency?: Months;
}

const directed = (size: number, direction: number): number => (direction === 0 ? size : direction * Math.abs(size));

/** Returns undefined if the figure is a percentage with no direction, and the input is not a rate. */
export function setOrMove({ choices }: Scene, input: NamedInput, adjustment: Adjustment): Change[] | undefined {
  const { figure, direction } = adjustment;
  if (input.unit === "rate") return [rateChange(input, adjustment, choices)];
  if (!figure.percent) return [amountChange(input, adjustment, choices)];
  if (direction === 0) return undefined;
  return [{ kind: "scale", input: input.id, factor: 1 + directed(figure.value, direction) }];
}

function rateChange(input: NamedInput, { figure, direction, frequency }: Adjustment, choices: Choices): Change {
  const { id, value: now, name, per = 12 } = input;
  // After 0.4%, "0.5" is half a percent and not a half.
  const isFraction = Math.abs(figure.value) < 1 && !(now && ratio(figure.value / 100, now) < ratio(figure.value, now));
  const said = directed(figure.percent || isFraction ? figure.value : figure.value / 100, direction);
  const value = frequency && frequency !== per ? (1 + said) ** (per / frequency) - 1 : said;
  if (value !== said)
    choices.guess(
      `I compounded ${quote(figure.text)} to ${givenPercent(value)}, for the time that the ${name} is for.`,
    );
  else if (!frequency && per !== 12) choices.guess(`I took that as the ${name}.`);
  if (direction === 0 || input.isAbsent) return { kind: "set", input: id, value };
  if (!figure.points) choices.guess(`I moved the ${name} by that many percentage points.`);
  return { kind: "move", input: id, by: value };
}

function amountChange(input: NamedInput, { figure, direction, frequency }: Adjustment, choices: Choices): Change {
  const { id, value: now, name, every } = input;
  const size = Math.abs(perPeriod(input, figure, frequency));
  if (frequency && every && frequency < every) choices.guess("I added it up to an amount for each period.");
  if (direction !== 0 && !input.isAbsent) {
    if (now && size < Math.abs(now) / 1000) choices.guess(`That is tiny beside the ${name}.`);
    if (now && size > SURPRISING * Math.abs(now)) choices.guess(`That is huge beside the ${name}.`);
    return { kind: "move", input: id, by: direction * size };
  }
  const value = directed(sizeFor(input, figure, frequency), direction);
  if (Math.abs(value) !== size) choices.guess(`I read ${quote(figure.text)} as ${decimal(value)}.`);
  if (now && value && ratio(value, now) > SURPRISING) choices.guess(`That is far from what the ${name} was.`);
  return { kind: "set", input: id, value };
}

/** Whether the figure is of a kind that the input takes, as a new value or as a move. */
export function acceptsFigure(input: NamedInput, { figure, direction, frequency }: Adjustment): boolean {
  const { unit, role, every, drivers, value } = input;
  if (role === "period" || role === "life") return false;
  if (unit === "rate") return figure.percent || (figure.plain && figure.value < 100);
  // A formula's coefficient is an amount for each unit, so an amount for each period cannot replace it.
  if (drivers?.length && (value === undefined || (frequency && figure.value > FAR * value)) && !figure.percent)
    return false;
  if (figure.points || (figure.percent && direction === 0)) return false;
  return frequency === undefined || every !== undefined || role === "driver";
}
