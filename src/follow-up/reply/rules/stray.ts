import type { NamedInput } from "../../change.js";
import { candidatesFor, type Naming } from "../targets.js";
import { saysNew } from "./adding.js";
import { directionOf, naming, pick, type Rules } from "./scene.js";
import { fitting, isNear, setOrMove } from "./sizes.js";

/** Those that the words hint at: what they name, its growth, and the drivers in its formula. */
function hintedBy(named: Naming, inputs: readonly NamedInput[]): NamedInput[] {
  const ids = [
    ...named.own,
    ...named.roles.flatMap((role) => candidatesFor({ ...named, own: [], roles: [role] }, inputs, () => true)),
  ].flatMap(({ id, drivers = [] }) => [id, `${id} growth`, ...drivers]);
  return inputs.filter(({ id }) => ids.includes(id));
}

export const STRAY_RULES: Rules = {
  /** "50k less a year", or "what about 480k". */
  "a figure with no name": (scene) => {
    const { clause, inputs, choices, last, isCorrection } = scene;
    const [figure, another] = clause.all("figure");
    if (!figure || another || figure.fraction) return undefined;
    clause.drop(figure);
    // "What about 7?" after a new life is another one.
    if (last?.role === "life" && last.every === 12 && figure.plain && figure.value <= 100)
      return [{ kind: "set", input: last.id, value: figure.value }];
    const isBare = !clause.has("<end>|<base>|<when>") && !saysNew(clause);
    const frequency = clause.takeFirst("frequency")?.every;
    const isOfOutlay =
      (clause.has("cheaper|dearer|expensive|overrun~|discount") || clause.took("<today>")) && !frequency;
    const direction = directionOf(scene, figure);
    const named = naming(scene);
    const fits = fitting(figure, direction, frequency);
    if (isCorrection && isBare && last && fits(last)) return setOrMove(scene, last, figure, direction, frequency);

    const isRate = figure.percent && (direction === 0 || figure.points === true);
    const usable = inputs.filter(
      (input) =>
        fits(input) &&
        (!input.isAbsent || input.role === "rate") &&
        input.value !== 0 &&
        (!frequency || input.unit === "rate" || input.every || input.role === "driver") &&
        (named.option ?? input.option) === input.option,
    );
    const ofKind = usable.filter(({ unit }) => (unit === "rate") === isRate);
    const outlays = isOfOutlay ? ofKind.filter(({ role }) => role === "outlay") : [];
    const near = ofKind.filter((input) => direction !== 0 || isRate || isNear(input, figure, frequency));
    // "Try 10" may be a percentage without its sign.
    const bareRates = figure.plain
      ? usable.filter(
          (input) => input.unit === "rate" && isNear(input, { ...figure, plain: false, value: figure.value / 100 }),
        )
      : [];
    const lives =
      figure.plain && direction === 0 ? inputs.filter((input) => input.role === "life" && isNear(input, figure)) : [];
    const likely =
      outlays.length > 0 ? outlays : frequency && ofKind.length === 1 ? ofKind : [...near, ...bareRates, ...lives];
    const hinted = hintedBy(named, inputs).filter(fits);
    const rank = (input: NamedInput): number =>
      2 * Number(likely.includes(input)) + 2 * Number(hinted.includes(input)) + Number(input === last);
    const offered = [...new Set([...likely, ...hinted])].sort((first, second) => rank(second) - rank(first));
    const mustAsk = !isBare || named.own.length + named.roles.length > 0 || offered[0]?.unit === "rate";
    const input = pick(scene, offered, mustAsk);
    const isPlain = frequency !== undefined || isOfOutlay || named.option !== undefined;
    if (input && offered.length === 1 && !isPlain && !mustAsk) choices.guess(`I took that for the ${input.name}.`);
    return input && setOrMove(scene, input, figure, direction, frequency);
  },
};
