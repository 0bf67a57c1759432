import type { TokenOf } from "../../../reader/tokens.js";
import type { Change, NamedInput } from "../../change.js";
import { END_MOVES, END_STAYS, LATER } from "../words.js";
import { directionOf, naming, type Rules, takeLength } from "./scene.js";

/** With no option named, a new life is that of them all. */
function livesOf(inputs: readonly NamedInput[], option: string | undefined): NamedInput[] {
  return inputs.filter((input) => input.role === "life" && (option === undefined || input.option === option));
}

/** The life that ends at that time. */
export function endingIn(
  { first, last = first, unit }: TokenOf<"when">,
  inputs: readonly NamedInput[],
  option?: string,
): Change[] {
  return livesOf(inputs, option).map(({ id, every = 12 }) => ({
    kind: "set",
    input: id,
    value: (last * (unit || every)) / every,
  }));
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
    return when && livesOf(inputs, undefined).length > 0 ? endingIn(when, inputs, naming(scene).option) : undefined;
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
    const direction = directionOf(scene, size) || Number(/\b(?:another|more)\b/.test(size?.text ?? ""));
    clause.take("<following>");
    const { option, roles } = naming(scene);
    const lives = livesOf(inputs, option);
    if (roles.includes("spend") || roles.includes("outlay"))
      scene.choices.guess("I changed the life, and kept each amount as it was.");
    if (months && clause.took("depreciation|depreciate~"))
      return [{ kind: "choose", setting: "depreciation", word: `straight:${months / 12}` }];
    const term = roles.includes("loan years") ? inputs.find(({ role }) => role === "loan years") : undefined;
    if (months && term && direction === 0) return [{ kind: "set", input: term.id, value: months / 12 }];
    if (!months || lives.length === 0 || roles.some((role) => role.startsWith("loan"))) return undefined;
    return lives.map(({ id, every = 12 }) =>
      direction === 0
        ? { kind: "set", input: id, value: months / every }
        : { kind: "move", input: id, by: (direction * months) / every },
    );
  },
};
