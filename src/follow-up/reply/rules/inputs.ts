import type { NamedInput } from "../../change.js";
import type { Clause } from "../clause.js";
import { candidatesFor, type Naming, takePerDriver } from "../targets.js";
import { PLANNED, REMOVE, THE_LAST, WANING } from "../words.js";
import { saysNew } from "./adding.js";
import { directionOf, type Figure, naming, pick, type Rules, type Scene, takeFactor } from "./scene.js";
import { fitting, isPlausible, setOrMove } from "./sizes.js";
import { endingIn } from "./timing.js";

/** "Up 3% a year" is growth, and "yearly costs up 3%" is not. */
function saysGrowth({ clause }: Scene, figure: Figure): boolean {
  const next = clause.tokens[clause.tokens.indexOf(figure) + 1];
  const isYearly = figure.percent && next?.kind === "frequency" && !clause.has("than|more|less|higher|lower|cheaper");
  return !figure.points && (clause.has("grow~, rise~|increase~|climb~ at") || isYearly);
}

/** What the clause changes: the input that holds the figure it replaces, that it names, or that "that" stands for. */
function targetsOf(
  scene: Scene,
  named: Naming,
  fits: (input: NamedInput) => boolean,
  isLikely?: (input: NamedInput) => boolean,
): NamedInput[] {
  const { clause, inputs, last } = scene;
  const found = candidatesFor(named, inputs, fits, isLikely);
  const olds = replacedBy(clause).filter(fits);
  const both = olds.filter((input) => found.includes(input));
  if (olds.length > 0) return both.length > 0 ? both : [...olds, ...found];
  const isLast = named.own.length + named.roles.length === 0 && named.option === undefined && clause.has(THE_LAST);
  return isLast && last && fits(last) && (isLikely?.(last) ?? true) ? [last] : found;
}

function replacedBy(clause: Clause): NamedInput[] {
  return [clause, ...clause.context].flatMap(({ replaces }) => replaces);
}

function growsFrom({ id }: NamedInput, inputs: readonly NamedInput[]): boolean {
  return inputs.some((other) => other.id === `${id} growth` && !other.isAbsent);
}

export const INPUT_RULES: Rules = {
  /** "Bookings reach 80% of plan". */
  "a share of what was planned": (scene) => {
    const { clause, inputs } = scene;
    const [share, another] = clause.all("figure");
    if (!share?.percent || another || !clause.has("PERCENT of") || !(clause.took(PLANNED) || clause.has("only")))
      return undefined;
    clause.drop(share);
    clause.take("reach~|hit|hits|achieve~|deliver~");
    const input = pick(
      scene,
      candidatesFor(
        naming(scene),
        inputs,
        ({ role, unit, isAbsent }) => role !== "period" && unit !== "rate" && !isAbsent,
      ),
    );
    return input && [{ kind: "scale", input: input.id, factor: share.value }];
  },
  /** "Price 27", "costs 10% more" or "wages rise 4% a year". */
  "a figure for a named input": (scene) => {
    const { clause, inputs, before } = scene;
    const [figure, another] = clause.all("figure");
    if (!figure || another || figure.fraction) return undefined;
    const isIt = clause.has("it|this|that NAME? cost|costs, cost|costs &<figure>");
    const isAt = figure.percent && clause.leadsTo("at|@", figure) && clause.tokens.length <= 6;
    const [isEvery, isJudged] = [clause.took("both") || clause.has("all"), clause.has("better|worse")];
    clause.drop(figure);
    const per = takePerDriver(clause, figure, inputs);
    const frequency = clause.takeFirst("frequency")?.every;
    const mayBeGrowth = saysGrowth(scene, figure);
    const isPlainGrowth = clause.has(`grow~|rise~|increase~|up|fall~|escalate~|uplift|inflate~, ${WANING}`);
    const isOfSale = clause.has("<end>") && clause.has("worth|sell|get|fetch");
    const said = mayBeGrowth && clause.took(WANING) ? -1 : directionOf(scene, figure);
    // In "materials go up 10% and wages 5%", the second moves as the first does.
    const echoes = figure.percent && before?.kind === "scale" && clause.tokens.length <= 3;
    const moves = said || (echoes ? Math.sign(before.factor - 1) : 0);

    const named = naming(scene);
    const isOfRate = candidatesFor(named, inputs, ({ unit }) => unit === "rate").length > 0 || isAt;
    const isGrowth = mayBeGrowth && (!isOfRate || named.roles.includes("growth") || named.own.length > 0);
    const direction =
      isGrowth || (isOfRate && said === 0) || (replacedBy(clause).length > 0 && !clause.leadsTo("by", figure))
        ? 0
        : moves;
    if (direction === 0 && named.own.length === 0 && !figure.percent && saysNew(clause)) return undefined;
    const spoken = named.roles.map((role) => (role === "spend" && isIt && !frequency ? "outlay" : role));
    const implied = isAt ? ["rate"] : isOfSale ? ["salvage"] : [];
    const roles = isGrowth ? ["growth", ...spoken] : spoken.length + named.own.length === 0 ? implied : spoken;
    if (isGrowth && !isPlainGrowth) scene.choices.guess("I took that for growth in each period, and not for one step.");
    const isLikely = (input: NamedInput): boolean =>
      input !== per && (direction !== 0 || isPlausible(input, figure, frequency));
    const found = targetsOf(scene, { ...named, roles }, fitting(figure, direction, frequency), isLikely).filter(
      isLikely,
    );

    // What is said of one time alone is no change to an input that runs through them all.
    const soldIn = found.every(({ role }) => role === "salvage") ? clause.take("<end>|<when>") : [];
    if (found.every((input) => growsFrom(input, inputs)))
      clause.drop(...clause.all("when").filter(({ first, last }) => first === 1 && !last));
    if ((clause.all("when").some(({ edge }) => !edge) || clause.has("<end>")) && !isGrowth) return undefined;
    if (isGrowth) clause.drop(...clause.all("when").filter(({ first }) => first <= 2));
    clause.take(isGrowth ? "<following>" : found.every(({ role }) => role === "outlay") ? "<today>" : "now");

    // "Sales fall 10%" is about all of them.
    const isAll =
      figure.percent &&
      direction !== 0 &&
      (isEvery || (named.own.length === 0 && roles.join() === "flow")) &&
      !found[0]?.option;
    const targets = isAll ? found : [pick(scene, found) ?? []].flat();
    const signed = isGrowth && moves < 0 ? { ...figure, value: -Math.abs(figure.value) } : figure;
    const changes = targets.map((input) => {
      const isBurden = input.isCost || ["rate", "tax", "debt", "rd"].includes(input.role);
      return setOrMove(scene, input, signed, isJudged && isBurden ? -direction : direction, frequency);
    });
    if (changes.length === 0 || !changes.every((each) => each !== undefined)) return undefined;
    if (isAll && targets.some(({ role }) => role === "outlay")) scene.choices.guess("I took that for the outlay too.");
    if (direction !== 0 && !figure.percent && clause.tokens.some(({ text }) => /^(?:each|every) /.test(text)))
      scene.choices.guess("I moved it once, and not again in each period.");
    // "Sell for 480k after 7 years" ends it then.
    return [
      ...changes.flat(),
      ...soldIn.flatMap((token) => (token.kind === "when" ? endingIn(token, inputs, targets[0].option) : [])),
    ];
  },
  /** "Double the upkeep". */
  "a multiple of an input": (scene) => {
    const { clause } = scene;
    const times = clause.takeFirst("count")?.count;
    const factor = takeFactor(scene) ?? times;
    if (clause.has("<today>|upfront"))
      scene.choices.guess("I changed the whole of it, and have put the rest nowhere else.");
    if (times) scene.choices.guess(`I multiplied it by ${times}.`);
    if (!factor || clause.all("figure").length > 0) return undefined;
    const input = pick(
      scene,
      targetsOf(scene, naming(scene), ({ role, isAbsent }) => role !== "period" && !isAbsent),
    );
    return input && [{ kind: "scale", input: input.id, factor }];
  },
  /** "No salvage". */
  "an input to take out": (scene) => {
    const { clause, inputs } = scene;
    clause.take("zero");
    const named = naming(scene);
    if (
      clause.all("figure").length + clause.all("when").length > 0 ||
      !(clause.took(REMOVE) || clause.tokens.some(({ text }) => text === "zero"))
    )
      return undefined;
    clause.take("<end>");
    const input = pick(
      scene,
      candidatesFor(named, inputs, ({ role, isAbsent }) => !["period", "life", "rate"].includes(role) && !isAbsent),
    );
    // With no growth, a business still goes on.
    if (input?.role === "tv" && clause.tokens.some(({ text }) => text === "growth"))
      return [{ kind: "set", input: input.id, value: 0 }];
    return input && [{ kind: "remove", input: input.id }];
  },
};
