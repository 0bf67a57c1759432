/** The rules that set, move, scale or remove an input that the clause names. */

import type { Months } from "../../../lexicon/periods.js";
import type { Token } from "../../../reader/tokens.js";
import type { Change, NamedInput } from "../../change.js";
import type { Clause } from "../clause.js";
import { candidatesFor, type Naming, namesInput, takePerDriver } from "../targets.js";
import { PLANNED, REMOVE, THE_LAST, WANING } from "../words.js";
import { saysNew } from "./adding.js";
import { type Figure, pickInput, type Rules, type Scene, takeDirection, takeFactor, takeNames } from "./scene.js";
import type { Adjustment } from "./sizes.js";
import { acceptsFigure, isPlausible, setOrMove } from "./sizes.js";
import { endingIn } from "./timing.js";

/** For these roles, as for a cost, "worse" means higher. */
const BURDENS = ["rate", "tax", "debt", "rd"];

/** "Up 3% a year" is growth, and "yearly costs up 3%" is not. */
function saysGrowth({ clause }: Scene, figure: Figure): boolean {
  const next = clause.after(figure);
  const isYearly = figure.percent && next?.kind === "frequency" && !clause.has("than|more|less|higher|lower|cheaper");
  return !figure.points && (clause.has("grow~, rise~|increase~|climb~ at") || isYearly);
}

/**
 * The inputs that the clause may change: those whose old figure it quotes, those it names, or what "that" refers to.
 */
function targetsFor(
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
  const isLast = !namesInput(named) && named.option === undefined && clause.has(THE_LAST);
  return isLast && last && fits(last) && (isLikely?.(last) ?? true) ? [last] : found;
}

function replacedBy(clause: Clause): NamedInput[] {
  return clause.withContext.flatMap(({ replaces }) => replaces);
}

function growsFrom({ id }: NamedInput, inputs: readonly NamedInput[]): boolean {
  return inputs.some((other) => other.id === `${id} growth` && !other.isAbsent);
}

/** What a clause says about its figure, apart from the name of the input. */
interface Phrasing {
  figure: Figure;
  frequency?: Months;
  /** The driver in "14 a unit". It says what the figure is for, so it is not the input to change. */
  per?: NamedInput | "unit";
  /** "It costs 1.5m". */
  isPurchase: boolean;
  /** "At 12%". */
  isAtRate: boolean;
  /** "Worth 20k at the end". */
  isSale: boolean;
  /** "Both" or "all". */
  isAboutAll: boolean;
  /** "Better" or "worse", whose direction depends on the input. */
  isJudgement: boolean;
  mayBeGrowth: boolean;
  hasGrowthVerb: boolean;
  /** The direction that the clause's own words give. */
  stated: number;
  /** The stated direction, or else that of the previous clause, as in "materials go up 10% and wages 5%". */
  implied: number;
}

/** The order matters, since each step sees only the words that the earlier ones left. */
function takePhrasing(scene: Scene, figure: Figure): Phrasing {
  const { clause, inputs, before } = scene;
  const isPurchase = clause.has("it|this|that NAME? cost|costs, cost|costs &<figure>");
  const isAtRate = figure.percent && clause.leadsTo("at|@", figure) && clause.tokens.length <= 6;
  const isAboutAll = clause.took("both") || clause.has("all");
  const isJudgement = clause.has("better|worse");
  clause.drop(figure);
  const per = takePerDriver(clause, figure, inputs);
  const frequency = clause.takeFirst("frequency")?.every;
  const mayBeGrowth = saysGrowth(scene, figure);
  const hasGrowthVerb = clause.has(`grow~|rise~|increase~|up|fall~|escalate~|uplift|inflate~, ${WANING}`);
  const isSale = clause.has("<end>") && clause.has("worth|sell|get|fetch");
  const stated = mayBeGrowth && clause.took(WANING) ? -1 : takeDirection(scene, figure);
  const echoes = figure.percent && before?.kind === "scale" && clause.tokens.length <= 3;
  const implied = stated || (echoes ? Math.sign(before.factor - 1) : 0);
  const flags = { isPurchase, isAtRate, isSale, isAboutAll, isJudgement, mayBeGrowth, hasGrowthVerb };
  return { figure, frequency, per, stated, implied, ...flags };
}

/** Decides whether the figure is a growth rate, a new value or a move. */
function interpret({ clause, inputs }: Scene, phrasing: Phrasing, named: Naming): Adjustment & { isGrowth: boolean } {
  const { figure, frequency, stated, implied } = phrasing;
  const isOfRate = phrasing.isAtRate || candidatesFor(named, inputs, ({ unit }) => unit === "rate").length > 0;
  const isGrowth = phrasing.mayBeGrowth && (!isOfRate || named.roles.includes("growth") || named.own.length > 0);
  const replacesOld = replacedBy(clause).length > 0 && !clause.leadsTo("by", figure);
  const isNewValue = isGrowth || (isOfRate && stated === 0) || replacesOld;
  return { figure, frequency, direction: isNewValue ? 0 : implied, isGrowth };
}

/** The roles that the clause names, or else the one that its phrasing implies. */
function rolesMeant({ isPurchase, isAtRate, isSale, frequency }: Phrasing, named: Naming, isGrowth: boolean): string[] {
  const spoken = named.roles.map((role) => (role === "spend" && isPurchase && !frequency ? "outlay" : role));
  if (isGrowth) return ["growth", ...spoken];
  if (namesInput(named)) return spoken;
  if (isAtRate) return ["rate"];
  return isSale ? ["salvage"] : [];
}

/**
 * Consumes the time expressions that suit the candidates, and returns those that date a sale. Returns undefined if
 * the clause is about one time only, since that is no change to an input that covers every period.
 */
function takeTimes(
  { clause, inputs }: Scene,
  candidates: readonly NamedInput[],
  isGrowth: boolean,
): Token[] | undefined {
  const saleTimes = candidates.every(({ role }) => role === "salvage") ? clause.take("<end>|<when>") : [];
  if (candidates.every((input) => growsFrom(input, inputs)))
    clause.drop(...clause.all("when").filter(({ first, last }) => first === 1 && !last));
  if (isGrowth) {
    clause.drop(...clause.all("when").filter(({ first }) => first <= 2));
    clause.take("<following>");
    return saleTimes;
  }
  if (clause.all("when").some(({ edge }) => !edge) || clause.has("<end>")) return undefined;
  clause.take(candidates.every(({ role }) => role === "outlay") ? "<today>" : "now");
  return saleTimes;
}

function changeEach(
  scene: Scene,
  targets: readonly NamedInput[],
  { isJudgement, implied }: Phrasing,
  { figure, direction, frequency, isGrowth }: Adjustment & { isGrowth: boolean },
): Change[] | undefined {
  const signed = isGrowth && implied < 0 ? { ...figure, value: -Math.abs(figure.value) } : figure;
  const changes = targets.map((input) => {
    const isReversed = isJudgement && (input.isCost || BURDENS.includes(input.role));
    return setOrMove(scene, input, { figure: signed, direction: isReversed ? -direction : direction, frequency });
  });
  return changes.length > 0 && changes.every((each) => each !== undefined) ? changes.flat() : undefined;
}

function changeNamedInput(scene: Scene, figure: Figure): Change[] | undefined {
  const { clause, inputs, choices } = scene;
  const phrasing = takePhrasing(scene, figure);
  const named = takeNames(scene);
  const adjustment = interpret(scene, phrasing, named);
  const { isGrowth, frequency } = adjustment;
  const isMove = adjustment.direction !== 0;
  if (!isMove && named.own.length === 0 && !figure.percent && saysNew(clause)) return undefined;
  if (isGrowth && !phrasing.hasGrowthVerb)
    choices.guess("I took that for growth in each period, and not for one step.");

  const roles = rolesMeant(phrasing, named, isGrowth);
  const fits = (input: NamedInput): boolean => acceptsFigure(input, adjustment);
  const isLikely = (input: NamedInput): boolean =>
    input !== phrasing.per && (isMove || isPlausible(input, figure, frequency));
  const candidates = targetsFor(scene, { ...named, roles }, fits, isLikely).filter(isLikely);
  const saleTimes = takeTimes(scene, candidates, isGrowth);
  if (!saleTimes) return undefined;

  // "Sales fall 10%" applies to every line of income.
  const isPlural = phrasing.isAboutAll || (named.own.length === 0 && roles.join() === "flow");
  const changesAll = figure.percent && isMove && isPlural && !candidates[0]?.option;
  const targets = changesAll ? candidates : [pickInput(scene, candidates) ?? []].flat();
  const changes = changeEach(scene, targets, phrasing, adjustment);
  if (!changes) return undefined;
  if (changesAll && targets.some(({ role }) => role === "outlay")) choices.guess("I took that for the outlay too.");
  if (isMove && !figure.percent && clause.everHad(/^(?:each|every) /))
    choices.guess("I moved it once, and not again in each period.");
  // "Sell for 480k after 7 years" also ends the project then.
  const endings = saleTimes.flatMap((time) => (time.kind === "when" ? endingIn(time, inputs, targets[0].option) : []));
  return [...changes, ...endings];
}

export const INPUT_RULES: Rules = {
  /** "Bookings reach 80% of plan". */
  "a share of what was planned": (scene) => {
    const { clause, inputs } = scene;
    const share = clause.onlyFigure();
    if (!share?.percent || !clause.has("PERCENT of") || !(clause.took(PLANNED) || clause.has("only"))) return undefined;
    clause.drop(share);
    clause.take("reach~|hit|hits|achieve~|deliver~");
    const input = pickInput(
      scene,
      candidatesFor(
        takeNames(scene),
        inputs,
        ({ role, unit, isAbsent }) => role !== "period" && unit !== "rate" && !isAbsent,
      ),
    );
    return input && [{ kind: "scale", input: input.id, factor: share.value }];
  },
  /** "Price 27", "costs 10% more" or "wages rise 4% a year". */
  "a figure for a named input": (scene) => {
    const figure = scene.clause.onlyFigure();
    return figure && !figure.fraction ? changeNamedInput(scene, figure) : undefined;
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
    const input = pickInput(
      scene,
      targetsFor(scene, takeNames(scene), ({ role, isAbsent }) => role !== "period" && !isAbsent),
    );
    return input && [{ kind: "scale", input: input.id, factor }];
  },
  /** "No salvage". */
  "an input to take out": (scene) => {
    const { clause, inputs } = scene;
    clause.take("zero");
    const named = takeNames(scene);
    if (
      clause.all("figure").length + clause.all("when").length > 0 ||
      !(clause.took(REMOVE) || clause.everHad(/^zero$/))
    )
      return undefined;
    clause.take("<end>");
    const input = pickInput(
      scene,
      candidatesFor(named, inputs, ({ role, isAbsent }) => !["period", "life", "rate"].includes(role) && !isAbsent),
    );
    // "No growth" sets the terminal growth to zero. Removing it would remove the whole terminal value.
    if (input?.role === "tv" && clause.everHad(/^growth$/)) return [{ kind: "set", input: input.id, value: 0 }];
    return input && [{ kind: "remove", input: input.id }];
  },
};
