/** The rule for a change to the plain cash flows of some periods only. */
import type { Token, TokenOf } from "../../../reader/tokens.js";
import { quote } from "../../../text/words.js";
import type { Change, NamedInput } from "../../change.js";
import { Clause } from "../clause.js";
import type { Naming } from "../targets.js";
import { isInOption, namesInput } from "../targets.js";
import { REMOVE, SPENDING } from "../words.js";
import { takeNewName } from "./adding.js";
import {
  type Figure,
  periodLength,
  periodSpan,
  pickInput,
  type Rules,
  type Scene,
  takeDirection,
  takeFactor,
  takeNames,
} from "./scene.js";
import type { Adjustment } from "./sizes.js";
import { isNear, setOrMove } from "./sizes.js";

/** Consumes the time expression in the clause or its context, and returns the periods that it covers. */
function takePeriods({ clause, inputs }: Scene): { when?: TokenOf<"when">; span?: [number, number] } {
  const when = clause.withContext.map((each) => each.takeFirst("when")).find(Boolean);
  if (when) return { when, span: periodSpan(when, inputs) };
  const life = inputs.find(({ role }) => role === "life")?.value;
  const isOfSale = clause.everHad(/^(?:worth|worthless|sell|salvage|resale)$/);
  const [last] = life && !isOfSale ? clause.take("<base>|<end>") : [];
  const length = last?.text.includes("year") ? 12 / periodLength(inputs) : 1;
  return life && last ? { span: [Math.max(life - length + 1, 1), life] } : {};
}

/** Asks whether a figure replaces the period's flow or is added to it, if it is near enough to be either. */
function isInstead({ choices }: Scene, input: NamedInput, figure: Figure): boolean {
  const question = `Is ${quote(figure.text)} the new figure for ${input.name}?`;
  return isNear(input, figure) && choices.choose(question, ["Yes, instead", true], ["No, it is on top", false]);
}

/** If the flows grow from the first one, asks whether a new first flow changes the later ones too. */
function firstOrAll({ inputs, choices }: Scene, first: NamedInput): NamedInput {
  const run = inputs.find(({ role, option }) => role === "flow" && option === first.option);
  const grows = inputs.some(({ role, isAbsent, ownName }) => role === "growth" && !isAbsent && !ownName);
  return run && grows
    ? choices.choose("Do the later flows follow it?", ["They grow from it", run], ["Only the first", first])
    : first;
}

/** Whether the unconsumed words name a kind of cost, and whether they name anything at all. */
function leftoverNouns({ rest, context }: Clause, when: Token | undefined): { isCost: boolean; hasNoun: boolean } {
  const withTime = context.filter(({ tokens }) => when && tokens.includes(when));
  return {
    hasNoun: takeNewName(new Clause(rest, withTime)).length > 0,
    isCost: takeNewName(new Clause(rest, context)).some(({ text }) => SPENDING.split("|").includes(text)),
  };
}

/** Picks the first period's flow among `starts`, one for each option. Undefined if the clause is about something else. */
function pickFirstPeriod(
  scene: Scene,
  starts: readonly NamedInput[],
  { figure, direction, named, hasNoun }: { figure?: Figure; direction: number; named: Naming; hasNoun: boolean },
): NamedInput | undefined {
  const { before, choices } = scene;
  const isOfFlow = ({ isAbsent }: NamedInput): boolean => named.roles.includes("flow") || isAbsent === true;
  const isAboutOther = namesInput(named) || (figure && hasNoun && direction !== 0);
  // Decline before asking, or the user would be offered periods that this rule does not go on to change.
  if (isAboutOther && !starts.some(isOfFlow)) return undefined;
  const first = pickInput(scene, starts);
  if (!first || isOfFlow(first)) return first;
  // "New roof in year 2, 14k" may be an amount to add.
  if (isAboutOther || (figure && hasNoun && !isInstead(scene, first, figure))) return undefined;
  // In "600k now and 600k next year", the second figure may be more to pay.
  if (direction === 0 && before && "input" in before && before.input.endsWith("outlay"))
    choices.guess(`I took that for the cash flow of ${first.name}, and not for more to pay.`);
  return first;
}

function setOrMovePeriods(
  scene: Scene,
  targets: readonly NamedInput[],
  adjustment: Adjustment,
  when: TokenOf<"when"> | undefined,
): Change[] | undefined {
  const { figure, direction } = adjustment;
  if (!figure.percent && when && when.unit > periodLength(scene.inputs))
    scene.choices.guess(`I took ${quote(figure.text)} for each period in that time.`);
  if (figure.signed && direction !== 0) scene.choices.guess(`I moved it by ${quote(figure.text)}.`);
  const changes = targets.map((input) => setOrMove(scene, input, adjustment));
  return changes.every((each) => each !== undefined) ? changes.flat() : undefined;
}

/** "Double year 2", or "no savings in year 1". */
function scalePeriods(scene: Scene, targets: readonly NamedInput[], isRemoved: boolean): Change[] | undefined {
  const factor = takeFactor(scene) ?? (isRemoved ? 0 : undefined);
  return factor === undefined ? undefined : targets.map(({ id }) => ({ kind: "scale", input: id, factor }));
}

export const PERIOD_RULES: Rules = {
  /** "Year 3 should be 13m", or "no savings after year 5". */
  "the flows of some periods": (scene) => {
    const { clause, inputs } = scene;
    const { when, span } = takePeriods(scene);
    if (!span) return undefined;
    const [from, to] = span;
    const figure = clause.takeFirst("figure");
    const isRemoved = !figure && clause.took(`${REMOVE}, at all`);
    const direction = takeDirection(scene, figure);
    const named = takeNames(scene);
    const { isCost, hasNoun } = leftoverNouns(clause, when);

    const covered = inputs.filter(
      (input) =>
        input.period !== undefined && input.period >= from && input.period <= to && isInOption(input, named.option),
    );
    if (isCost || clause.has("<frequency>") || (figure?.percent && direction === 0)) return undefined;
    const starts = covered.filter(({ period }) => period === from);
    const first = pickFirstPeriod(scene, starts, { figure, direction, named, hasNoun });
    if (!first) return undefined;

    const periods = covered.filter(({ option }) => option === first.option);
    if (!figure) return scalePeriods(scene, periods, isRemoved);
    const targets = from === 1 && to === 1 ? [firstOrAll(scene, first)] : periods;
    return setOrMovePeriods(scene, targets, { figure, direction }, when);
  },
};
