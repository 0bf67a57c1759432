/** The rule for the plain flows of some periods, and not of them all. */
import type { TokenOf } from "../../../reader/tokens.js";
import { quote } from "../../../text/words.js";
import type { Change, NamedInput } from "../../change.js";
import { Clause } from "../clause.js";
import { REMOVE, SPENDING } from "../words.js";
import { newName } from "./adding.js";
import {
  directionOf,
  type Figure,
  naming,
  periodLength,
  periodsOf,
  pick,
  type Rules,
  type Scene,
  takeFactor,
} from "./scene.js";
import { isNear, setOrMove } from "./sizes.js";

/** Takes the time out of the clause or its context. */
function takePeriods({ clause, inputs }: Scene): { when?: TokenOf<"when">; span?: [number, number] } {
  const when = [clause, ...clause.context].map((each) => each.takeFirst("when")).find(Boolean);
  if (when) return { when, span: periodsOf(when, inputs) };
  const life = inputs.find(({ role }) => role === "life")?.value;
  const isOfSale = clause.tokens.some(({ text }) => /^(?:worth|worthless|sell|salvage|resale)$/.test(text));
  const [last] = life && !isOfSale ? clause.take("<base>|<end>") : [];
  const length = last?.text.includes("year") ? 12 / periodLength(inputs) : 1;
  return life && last ? { span: [Math.max(life - length + 1, 1), life] } : {};
}

/** Beside words that may name something new, a figure like the one that is there could be either. */
function isInstead({ choices }: Scene, input: NamedInput, figure: Figure): boolean {
  const question = `Is ${quote(figure.text)} the new figure for ${input.name}?`;
  return isNear(input, figure) && choices.choose(question, ["Yes, instead", true], ["No, it is on top", false]);
}

/** Where the flows grow from the first, a new first flow may be a new start for them all. */
function firstOrAll({ inputs, choices }: Scene, first: NamedInput): NamedInput {
  const run = inputs.find(({ role, option }) => role === "flow" && option === first.option);
  const grows = inputs.some(({ role, isAbsent, ownName }) => role === "growth" && !isAbsent && !ownName);
  return run && grows
    ? choices.choose("Do the later flows follow it?", ["They grow from it", run], ["Only the first", first])
    : first;
}

export const PERIOD_RULES: Rules = {
  /** "Year 3 should be 13m", or "no savings after year 5". */
  "the flows of some periods": (scene): Change[] | undefined => {
    const { clause, inputs, choices } = scene;
    const { when, span: [from, to] = [] } = takePeriods(scene);
    if (from === undefined || to === undefined) return undefined;
    const figure = clause.takeFirst("figure");
    const isRemoved = !figure && clause.took(`${REMOVE}, at all`);
    const direction = directionOf(scene, figure);
    const named = naming(scene);
    const timed = new Clause(
      clause.rest,
      clause.context.filter(({ tokens }) => when && tokens.includes(when)),
    );
    const nouns = newName({ ...scene, clause: timed });
    const isCost = newName({ ...scene, clause: new Clause(clause.rest, clause.context) }).some(({ text }) =>
      SPENDING.split("|").includes(text),
    );

    const covered = inputs.filter(
      ({ period = -1, option }) => period >= from && period <= to && (named.option ?? option) === option,
    );
    const first = pick(
      scene,
      covered.filter(({ period }) => period === from),
    );
    const isOfFlow = named.roles.includes("flow") || first?.isAbsent;
    const isOfOther = named.roles.length + named.own.length > 0 && !isOfFlow;
    // In "600k now and 600k next year", the second is more to pay.
    if (
      !isOfFlow &&
      scene.before &&
      "input" in scene.before &&
      scene.before.input.endsWith("outlay") &&
      direction === 0
    )
      choices.guess(`I took that for the cash flow of ${first?.name}, and not for more to pay.`);
    if (!first || isCost || isOfOther || clause.has("<frequency>")) return undefined;
    if (figure && nouns.length > 0 && !isOfFlow && (direction !== 0 || !isInstead(scene, first, figure)))
      return undefined;

    const targets =
      from === 1 && to === 1 && figure
        ? [firstOrAll(scene, first)]
        : covered.filter(({ option }) => option === first.option);
    if (figure && !figure.percent && when && when.unit > periodLength(inputs))
      choices.guess(`I took ${quote(figure.text)} for each period in that time.`);
    if (figure?.signed && direction !== 0) choices.guess(`I moved it by ${quote(figure.text)}.`);
    if (figure) {
      const changes = targets.map((input) => setOrMove(scene, input, figure, direction));
      return changes.every((each) => each !== undefined) ? changes.flat() : undefined;
    }
    const factor = takeFactor(scene);
    return isRemoved || factor
      ? targets.map(({ id }) => ({ kind: "scale", input: id, factor: factor ?? 0 }))
      : undefined;
  },
};
