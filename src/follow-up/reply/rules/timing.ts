import { quote } from "../../../text/words.js";
import type { NamedInput } from "../../change.js";
import { Clause } from "../clause.js";
import { END_MOVES, END_STAYS, FACTORS, LATER, REMOVE, SPENDING } from "../words.js";
import { newName } from "./adding.js";
import { directionOf, naming, periodLength, periodOf, pick, type Rules, takeLength } from "./scene.js";
import { isNear, setOrMove } from "./sizes.js";

/** With no option named, a new life is that of them all. */
function livesOf(inputs: readonly NamedInput[], option: string | undefined): NamedInput[] {
  return inputs.filter((input) => input.role === "life" && (option === undefined || input.option === option));
}

export const LIFE_RULES: Rules = {
  /** "The savings start a year later". */
  "a delay": (scene) => {
    const { clause, reply, choices } = scene;
    const isLater = clause.took(LATER) || clause.all("when").some(({ counted }) => counted === "later");
    const months = isLater && clause.all("figure").length === 0 ? takeLength(scene) : undefined;
    if (!months) return undefined;
    const { option, roles } = naming(scene);
    if (roles.includes("outlay") && !roles.includes("flow") && !reply.has("but")) return undefined;
    const isKept = reply.has("still <duration>|<when>, still for? <duration>");
    const movesEnd = reply.has(END_STAYS) ? false : isKept || reply.has(END_MOVES) || undefined;
    for (const each of [clause, ...clause.context]) each.take(`${END_MOVES}, ${END_STAYS}, <today>`);
    const ask = (): boolean =>
      choices.choose("Does the end move too?", ["The end moves too", true], ["The end stays", false]);
    return [{ kind: "delay", months, movesEnd: movesEnd ?? ask(), option }];
  },
  /** "What if we sell after 3 years". */
  "an earlier or later end": (scene) => {
    const { clause, inputs } = scene;
    const isEnd =
      clause.all("figure").length === 0 && clause.took("sell|sold|exit|dead|die|dies|stop|close|scrap, wears out");
    const when = isEnd ? clause.takeFirst("when") : undefined;
    const lives = livesOf(inputs, naming(scene).option);
    const periods = when && periodOf(when, periodLength(inputs));
    return periods && lives.length > 0
      ? lives.map(({ id }) => ({ kind: "set", input: id, value: periods }))
      : undefined;
  },
  /** "Only lasts 7 years", or "two more years". */
  "a new life": (scene) => {
    const { clause, inputs } = scene;
    // "The first 3 months" is a part of the life, and not all of it.
    if (clause.all("duration").some(({ text }) => /\bfirst\b/.test(text))) return undefined;
    const [count, another] = clause.all("figure");
    const unit = count && clause.rest.find(({ text }) => /^(?:year|yr|month)s?$/.test(text));
    if (
      another ||
      (count
        ? !count.plain || !unit
        : clause.all("duration").length === 0 &&
          !clause.has("another UNIT, <frequency> longer|shorter|sooner|early|earlier"))
    )
      return undefined;
    const spoken = unit ?? clause.rest.find(({ text }) => /^(?:year|month)$/.test(text));
    if (spoken) clause.drop(spoken, ...clause.all("figure"));
    const size = count ?? clause.all("duration")[0];
    const months = spoken ? (count?.value ?? 1) * (spoken.text.startsWith("month") ? 1 : 12) : takeLength(scene);
    const direction = directionOf(scene, size);
    const { option, roles } = naming(scene);
    const lives = livesOf(inputs, option);
    if (!months || lives.length === 0 || roles.some((role) => role.startsWith("loan"))) return undefined;
    return lives.map(({ id, every = 12 }) =>
      direction === 0
        ? { kind: "set", input: id, value: months / every }
        : { kind: "move", input: id, by: (direction * months) / every },
    );
  },
};

export const PERIOD_RULES: Rules = {
  /** "Year 3 should be 13m", or "no savings in year 1". */
  "the flow of one period": (scene) => {
    const { clause, inputs } = scene;
    const when = [clause, ...clause.context].map((each) => each.takeFirst("when")).find(Boolean);
    const isLast =
      !when &&
      clause.took("<base>|<end>") &&
      !clause.tokens.some(({ text }) => /^(?:worth|worthless|sell|salvage|resale)$/.test(text));
    const period = isLast
      ? inputs.find(({ role }) => role === "life")?.value
      : when && periodOf(when, periodLength(inputs));
    const figure = clause.takeFirst("figure");
    const isRemoved = !figure && clause.took(`${REMOVE}, at all`);
    const isNew = newName(scene).some(({ text }) => SPENDING.split("|").includes(text));
    clause.rest = clause.tokens.filter(
      (token) => clause.rest.includes(token) || /^(?:add|another|extra|plus)/.test(token.text),
    );
    const direction = directionOf(scene, figure);
    const named = naming(scene);
    const isOfOther =
      named.own.length > 0 ||
      named.roles.some((role) => role !== "flow") ||
      newName({
        ...scene,
        clause: new Clause(
          clause.rest,
          clause.context.filter(({ tokens }) => when && tokens.includes(when)),
        ),
      }).length > 0;
    const input = pick(
      scene,
      inputs.filter(
        (each) => each.period === period && each.role === "period" && (named.option ?? each.option) === each.option,
      ),
    );
    const isOfFlow = named.roles.includes("flow") || input?.isAbsent;
    const isOfNamed = named.roles.length + named.own.length > 0 && !isOfFlow;
    if (!input || isNew || isOfNamed || clause.has("<frequency>")) return undefined;
    // Beside words that may name something new, a figure like the one that is there could be either.
    if (figure && isOfOther && !isOfFlow) {
      const question = `Is ${quote(figure.text)} the new figure for ${input.name}?`;
      const isInstead =
        direction === 0 &&
        isNear(input, figure) &&
        scene.choices.choose(question, ["Yes, instead", true], ["No, it is on top", false]);
      if (!isInstead) return undefined;
    }
    // Where the flows grow from the first, a new first flow may be a new start for them all.
    const [run] = inputs.filter(({ role, option }) => role === "flow" && option === input.option);
    const grows = inputs.some(({ role, isAbsent, ownName }) => role === "growth" && !isAbsent && !ownName);
    const target =
      period === 1 && grows && figure
        ? scene.choices.choose("Do the later flows follow it?", ["They grow from it", run], ["Only the first", input])
        : input;
    if (figure) return setOrMove(scene, target, figure, direction);
    const [, factor] = Object.entries(FACTORS).find(([patterns]) => clause.took(patterns)) ?? [];
    return isRemoved || factor ? [{ kind: "scale", input: input.id, factor: factor ?? 0 }] : undefined;
  },
};
