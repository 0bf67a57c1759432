/** The rules for a delay and for a new life. */
import type { TokenOf } from "../../../reader/tokens.js";
import type { Change, NamedInput } from "../../change.js";
import type { Clause } from "../clause.js";
import { isInOption } from "../targets.js";
import { END_MOVES, END_STAYS, LATER, ONE_MORE_PERIOD, YEAR_OR_MONTH } from "../words.js";
import type { Scene } from "./scene.js";
import { type Rules, takeDirection, takeLength, takeNames } from "./scene.js";

/** If no option is named, a new life applies to every option. */
function livesFor(inputs: readonly NamedInput[], option: string | undefined): NamedInput[] {
  return inputs.filter((input) => input.role === "life" && isInOption(input, option));
}

/** The changes that make the project end at the given time. */
export function endingIn(
  { first, last = first, unit }: TokenOf<"when">,
  inputs: readonly NamedInput[],
  option?: string,
): Change[] {
  return livesFor(inputs, option).map(({ id, every = 12 }) => ({
    kind: "set",
    input: id,
    value: (last * (unit || every)) / every,
  }));
}

/** Whether the clause gives a length of time, and no other figure. */
function givesLife(clause: Clause): boolean {
  // "The first 3 months" is a part of the life, and not all of it.
  if (clause.all("duration").some(({ text }) => /\bfirst\b/.test(text))) return false;
  const [count, another] = clause.all("figure");
  if (count) return !another && count.plain && clause.rest.some(({ text }) => YEAR_OR_MONTH.test(text));
  return clause.all("duration").length > 0 || clause.has(ONE_MORE_PERIOD);
}

/** Consumes a life or a change to it. Its count and its unit may be apart, as in "two more years". */
function takeLife(scene: Scene): { months?: number; direction: number } {
  const { clause } = scene;
  const [count] = clause.all("figure");
  const unit = clause.rest.find(({ text }) => (count ? YEAR_OR_MONTH : /^(?:year|month)$/).test(text));
  if (unit) clause.drop(unit, ...clause.all("figure"));
  const size = count ?? clause.all("duration")[0];
  const months = unit ? (count?.value ?? 1) * (unit.text.startsWith("month") ? 1 : 12) : takeLength(scene);
  const direction = takeDirection(scene, size) || Number(/\b(?:another|more)\b/.test(size?.text ?? ""));
  clause.take("<following>");
  return { months, direction };
}

export const LIFE_RULES: Rules = {
  /** "The savings start a year later". */
  "a delay": (scene) => {
    const { clause, reply, choices } = scene;
    const isLater = clause.took(LATER) || clause.all("when").some(({ counted }) => counted === "later");
    const months = isLater && clause.all("figure").length === 0 ? takeLength(scene) : undefined;
    if (!months) return undefined;
    const { option, roles } = takeNames(scene);
    if (roles.includes("outlay") && !roles.includes("flow") && !reply.has("but")) return undefined;
    const isKept = reply.has("still <duration>|<when>, still for? <duration>");
    const movesEnd = reply.has(END_STAYS) ? false : isKept || reply.has(END_MOVES) || undefined;
    for (const each of clause.withContext) each.take(`${END_MOVES}, ${END_STAYS}, <today>`);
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
    return when && livesFor(inputs, undefined).length > 0 ? endingIn(when, inputs, takeNames(scene).option) : undefined;
  },
  /** "Only lasts 7 years", or "two more years". */
  "a new life": (scene) => {
    const { clause, inputs } = scene;
    if (!givesLife(clause)) return undefined;
    const { months, direction } = takeLife(scene);
    if (!months) return undefined;
    const { option, roles } = takeNames(scene);
    if (roles.includes("spend") || roles.includes("outlay"))
      scene.choices.guess("I changed the life, and kept each amount as it was.");
    if (clause.took("depreciation|depreciate~"))
      return [{ kind: "choose", setting: "depreciation", word: `straight:${months / 12}` }];
    const term = roles.includes("loan years") ? inputs.find(({ role }) => role === "loan years") : undefined;
    if (term && direction === 0) return [{ kind: "set", input: term.id, value: months / 12 }];
    const lives = livesFor(inputs, option);
    if (lives.length === 0 || roles.some((role) => role.startsWith("loan"))) return undefined;
    return lives.map(({ id, every = 12 }) =>
      direction === 0
        ? { kind: "set", input: id, value: months / every }
        : { kind: "move", input: id, by: (direction * months) / every },
    );
  },
};
