/** The last resort: a figure that names no input is matched to one by its kind and size. */
import type { NamedInput } from "../../change.js";
import { candidatesFor, isInOption, type Naming, namesInput } from "../targets.js";
import { saysNew } from "./adding.js";
import type { Scene } from "./scene.js";
import { pickInput, type Rules, takeDirection, takeNames } from "./scene.js";
import type { Adjustment } from "./sizes.js";
import { acceptsFigure, isNear, setOrMove } from "./sizes.js";

/** The inputs that the words hint at: those named, their growth rates, and the drivers in their formulas. */
function hintedBy(named: Naming, inputs: readonly NamedInput[]): NamedInput[] {
  const ids = [
    ...named.own,
    ...named.roles.flatMap((role) => candidatesFor({ ...named, own: [], roles: [role] }, inputs)),
  ].flatMap(({ id, drivers = [] }) => [id, `${id} growth`, ...drivers]);
  return inputs.filter(({ id }) => ids.includes(id));
}

/** Among the `usable` inputs, those that the figure's kind and size point to. */
function likelyInputs(
  usable: readonly NamedInput[],
  inputs: readonly NamedInput[],
  { figure, direction, frequency }: Adjustment,
  isOfOutlay: boolean,
): NamedInput[] {
  const isRate = figure.percent && (direction === 0 || figure.points === true);
  const ofKind = usable.filter(({ unit }) => (unit === "rate") === isRate);
  const outlays = ofKind.filter(({ role }) => role === "outlay");
  if (isOfOutlay && outlays.length > 0) return outlays;
  if (frequency && ofKind.length === 1) return ofKind;
  const near = ofKind.filter((input) => direction !== 0 || isRate || isNear(input, figure, frequency));
  if (!figure.plain) return near;
  // "Try 10" may also be a percentage without its sign, or a life.
  const asPercentage = { ...figure, plain: false, value: figure.value / 100 };
  const rates = usable.filter((input) => input.unit === "rate" && isNear(input, asPercentage));
  const lives = inputs.filter((input) => direction === 0 && input.role === "life" && isNear(input, figure));
  return [...near, ...rates, ...lives];
}

/** The inputs to offer, likeliest first. */
function rankedInputs(
  { inputs, last }: Scene,
  named: Naming,
  adjustment: Adjustment,
  isOfOutlay: boolean,
): NamedInput[] {
  const usable = inputs.filter(
    (input) =>
      acceptsFigure(input, adjustment) &&
      (!input.isAbsent || input.role === "rate") &&
      input.value !== 0 &&
      isInOption(input, named.option),
  );
  const likely = likelyInputs(usable, inputs, adjustment, isOfOutlay);
  const hinted = hintedBy(named, inputs).filter((input) => acceptsFigure(input, adjustment));
  const rank = (input: NamedInput): number =>
    2 * Number(likely.includes(input)) + 2 * Number(hinted.includes(input)) + Number(input === last);
  return [...new Set([...likely, ...hinted])].sort((first, second) => rank(second) - rank(first));
}

export const UNNAMED_FIGURE_RULES: Rules = {
  /** "50k less a year", or "what about 480k". */
  "a figure with no name": (scene) => {
    const { clause, choices, last, isCorrection } = scene;
    const figure = clause.onlyFigure();
    if (!figure || figure.fraction) return undefined;
    clause.drop(figure);
    // After a change to the life, "what about 7?" is another life.
    if (last?.role === "life" && last.every === 12 && figure.plain && figure.value <= 100)
      return [{ kind: "set", input: last.id, value: figure.value }];
    const isBare = !clause.has("<end>|<base>|<when>") && !saysNew(clause);
    const frequency = clause.takeFirst("frequency")?.every;
    const isOfOutlay =
      (clause.has("cheaper|dearer|expensive|overrun~|discount") || clause.took("<today>")) && !frequency;
    const adjustment = { figure, direction: takeDirection(scene, figure), frequency };
    const named = takeNames(scene);
    if (isCorrection && isBare && last && acceptsFigure(last, adjustment)) return setOrMove(scene, last, adjustment);

    const offered = rankedInputs(scene, named, adjustment, isOfOutlay);
    const mustAsk = !isBare || namesInput(named) || offered[0]?.unit === "rate";
    const input = pickInput(scene, offered, mustAsk);
    if (!input) return undefined;
    const hasClue = frequency !== undefined || isOfOutlay || named.option !== undefined;
    if (offered.length === 1 && !hasClue && !mustAsk) choices.guess(`I took that for the ${input.name}.`);
    return setOrMove(scene, input, adjustment);
  },
};
