/** The figures that are money, each with the role and direction that its labels give. */
import { quote } from "../../../text/words.js";
import type { Role } from "../../parts.js";
import type { Percentages } from "../../percentages.js";
import type { FigurePart, Sentence } from "../../sentence.js";
import { type Amount, DIRECTIONS, ONCE } from "../amount.js";

/** What a valuation's words mean in a project. */
const IN_A_PROJECT: Partial<Record<Role, Role | undefined>> = {
  cash: "flow",
  debt: "loan",
  equity: "outlay",
  shares: undefined,
};
/** A valuation starts after the year that has been. */
const IN_THE_PAST =
  /\b(?:generated|earned|produced|reported|posted|delivered|made|did|had|was|just paid)(?: \p{L}+){0,4} \W?$/iu;
/** Parts between two amounts, beyond which they are not linked. */
const FURTHEST_LINK = 14;

export function amountsIn(sentence: Sentence, percentages: Percentages, isValuation: boolean): Amount[] {
  const taken = new Set(percentages.all.map(({ at }) => at));
  const isStep = (at: number): boolean => ["growth", "decline"].includes(sentence.roleOf(at) ?? "");
  const places = sentence.places(
    (part, at) => part.kind === "figure" && !part.fraction && !taken.has(at) && !sentence.isUsed(at) && !isStep(at),
  );
  sentence.use(...places);
  // Among far larger amounts, 2027 is a year that found no place.
  const sizes = places.map((at) => Math.abs((sentence.parts[at] as FigurePart).value));
  const years = places.filter((at) => /^20[1-5]\d$/.test(sentence.text(at)) && sentence.labels(at).length === 0);
  if (years.length > 1 || sizes.some((size) => size > 40_000))
    for (const at of years.filter((at) => !sentence.text(at).endsWith("0")))
      sentence.choices.leaveOut(sentence.parts[at]);
  return places.map((at, index): Amount => {
    const { value, signed } = sentence.parts[at] as FigurePart;
    return {
      at,
      shown: quote(sentence.text(at)),
      value,
      signed,
      ...meaningOf(sentence, at, places[index - 1], isValuation),
      link: index > 0 ? linkBetween(sentence, places[index - 1], at) : undefined,
      isNamed: ([-1, 1] as const).some(
        (step) => sentence.nearest(at, step, ({ kind }) => kind === "word", 3) !== undefined,
      ),
      flags: new Set(
        isValuation && index === 0 && IN_THE_PAST.test(sentence.source.slice(0, sentence.parts[at].start))
          ? ["base"]
          : [],
      ),
    };
  });
}

function meaningOf(
  sentence: Sentence,
  at: number,
  previous: number,
  isValuation: boolean,
): Pick<Amount, "role" | "direction"> {
  const { parts, source } = sentence;
  const labels = sentence.labels(at).flatMap((label) => {
    const isManner = !isValuation && /^in /i.test(sentence.text(label.at)) && label.role === "cash";
    const role = isManner
      ? undefined
      : !isValuation && label.role in IN_A_PROJECT
        ? IN_A_PROJECT[label.role]
        : label.role;
    return role === undefined || role === "growth" ? [] : { ...label, role };
  });
  // "From 1.6m to 2.4m" ends in a sale, and "sell 4,000 units" does not.
  if (previous === at - 2 && /^from .* to$/is.test(source.slice(parts[at - 3]?.start, parts[at - 1].end)))
    return { role: "sale", direction: 1 };
  if (labels.some(({ role }) => role === "sale")) {
    const isCount =
      parts[at + 1]?.kind === "word" && /s$/.test(sentence.text(at + 1)) && parts[at - 1]?.kind === "label";
    if (labels.some(({ role }) => role === "income")) sentence.choices.leaveOut(labels[labels.length - 1]);
    return { role: isCount ? undefined : "sale", direction: 1 };
  }
  const verb = labels.find(({ role }) => role === "saving") ?? labels.findLast((label) => label.verb);
  const direction = verb && DIRECTIONS[verb.role];
  // A noun that goes against its verb only names the thing: "saves 14k in maintenance".
  const noun = labels.findLast(
    ({ verb: isVerb, role }) =>
      !isVerb && (!verb || ONCE.includes(role) || (DIRECTIONS[role] ?? direction) === direction),
  );
  const role = noun?.role === "cash" && verb?.role === "receive" ? "flow" : (noun ?? verb)?.role;
  return { role, direction: direction ?? (role && DIRECTIONS[role]) };
}

function linkBetween({ parts }: Sentence, previous: number, at: number): Amount["link"] {
  if (at - previous > FURTHEST_LINK) return undefined;
  const between = parts.slice(previous + 1, at);
  const joins = (joiner: string): boolean => between.some((part) => part.kind === "break" && part.joiner === joiner);
  if (joins("then")) return "then";
  if (joins("stop") || joins("but")) return undefined;
  if (between.every(({ kind }) => kind === "break" || kind === "count")) return "list";
  return joins("and") ? "and" : undefined;
}
