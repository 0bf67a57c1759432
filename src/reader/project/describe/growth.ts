/** Growth of one amount, by a percentage or a step, or of all that follows the last. */

import { isFlag, type PartOf } from "../../parts.js";
import type { Percentages } from "../../percentages.js";
import type { FigurePart } from "../../sentence.js";
import { DIRECTIONS, ONCE } from "../amount.js";
import type { Owners } from "./owners.js";

export function attachGrowth(owners: Owners, percentages: Percentages, at: number, isValuation: boolean): void {
  const { sentence, described, earlier, lastRun } = owners;
  const figure = sentence.parts[at] as FigurePart;
  const found = percentages.all.find((each) => each.at === at);
  const role = found ? found.role : sentence.roleOf(at);
  const forever = ([1, -1] as const)
    .map((step) => sentence.nearest(at, step, (part) => isFlag(part, "forever") || part.kind === "figure", 5))
    .find((place) => isFlag(sentence.parts[place ?? -1], "forever"));
  const opener = sentence.parts[sentence.clauses.indexOf(sentence.clauses[at])];
  const follows = opener.kind === "break" && opener.joiner === "then";
  const thereafter = ([1, -1] as const)
    .map((step) => sentence.nearest(at, step, (part) => isFlag(part, "following"), 3))
    .find((place) => place !== undefined && !sentence.isUsed(place));
  if (
    role !== "growth" &&
    role !== "decline" &&
    !(
      found &&
      role === undefined &&
      (thereafter === at + 1 ||
        (follows && isValuation) ||
        (forever !== undefined && (follows || forever === at + 1))) &&
      !isFlag(sentence.parts[at - 1], "at")
    )
  )
    return;
  const value = (found?.value ?? figure.value) * (role === "decline" && !figure.signed ? -1 : 1);
  const subject = sentence.nearest(
    at,
    -1,
    (part, place) => part.kind === "label" && DIRECTIONS[part.role] && !sentence.figureOf.has(place),
  );
  const direction = subject === undefined ? undefined : DIRECTIONS[(sentence.parts[subject] as PartOf<"label">).role];
  const own = owners.byPlace.get(sentence.nearest(at, -1, (_, place) => owners.byPlace.has(place), 20) ?? -1);
  const owner =
    own ??
    earlier.findLast((each) => direction && each.direction === direction && each.role !== "outlay") ??
    lastRun ??
    owners.inSentence(at);
  const isAfterAll =
    owner &&
    (owner.growth ||
      owner.link === "list" ||
      owner.span ||
      owner.until ||
      owner.count ||
      (owner.when && earlier.length > 1 && !owner.every && earlier.at(-2)?.when));
  if (
    found &&
    (forever !== undefined || follows || thereafter !== undefined) &&
    isAfterAll &&
    described.terminalGrowth === undefined
  ) {
    if (forever === undefined && !isValuation) sentence.choices.pick("Does it go on growing for ever?", "For ever");
    described.terminalGrowth = value;
    sentence.use(forever, thereafter);
  } else if (!owner || owner.growth || ONCE.includes(owner.role)) return;
  else if (found) owner.growth = { value, per: found.per };
  else {
    owner.step = value;
    if (sentence.parts[at + 1]?.kind === "frequency") sentence.use(at + 1);
  }
  sentence.use(at);
}
