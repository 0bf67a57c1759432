/** How often an amount comes, for how long, and when. */

import { isFlag, type PartOf, type When } from "../../parts.js";
import { type Amount, implied, ONCE, RECURRING } from "../amount.js";
import type { Owners } from "./owners.js";

export function attachFrequency(owners: Owners, { every, adjective }: PartOf<"frequency">, at: number): void {
  const { sentence, described, last } = owners;
  // "Compounded quarterly" is the rate's.
  if (adjective && isFlag(sentence.parts[at - 1], "apr") && !/^apr$/i.test(sentence.text(at - 1))) return;
  const label = sentence.nearest(at, 1, ({ kind }) => kind !== "word" && kind !== "filler", 3) ?? -1;
  const labelled = adjective ? owners.byPlace.get(sentence.figureOf.get(label) ?? -1) : undefined;
  const isSpoken = ({ every: own, role, direction }: Amount): boolean =>
    own !== undefined ||
    ONCE.includes(role) ||
    role === "outlay" ||
    (labelled !== undefined && (direction === -1 || last === described.amounts[0] || last?.at !== at - 1));
  const owner = owners.inClause(at, false, isSpoken);
  if (owner && !ONCE.includes(owner.role) && (owner.every ?? every) === every) owner.every = every;
  else if (
    !owner &&
    last &&
    sentence.sentences[last.at] === sentence.sentences[at] &&
    !last.when &&
    last.every === undefined &&
    last.direction !== -1 &&
    !ONCE.includes(last.role) &&
    !adjective
  )
    last.every = every;
  else if (
    (described.period ?? every) === every &&
    (adjective || sentence.asks("needed", "payment", "irr", "npv", "periods"))
  )
    described.period = every;
  else return;
  sentence.use(at);
}

export function attachSpan(owners: Owners, span: PartOf<"span">, at: number): void {
  const { sentence, described, lastRun } = owners;
  const before = sentence.nearest(at, -1, (part) => isFlag(part, "depreciation") || part.kind === "figure", 5);
  // "Depreciated over 5 years" is no life.
  if (isFlag(sentence.parts[before ?? -1], "depreciation")) return;
  const own = owners.inClause(at, false, ({ span: its }) => its);
  const owner = span.said === "life" ? undefined : (own ?? (span.said === "bare" ? undefined : lastRun));
  const isFirstOut =
    owner === described.amounts[0] &&
    (owner?.direction === -1 || described.amounts.length > 1) &&
    !RECURRING.includes(owner?.role);
  const runs =
    owner &&
    !owner.span &&
    (owner.every !== undefined ||
      (!ONCE.includes(owner.role) &&
        owner.role !== "outlay" &&
        !isFirstOut &&
        (span.said !== "bare" || owner.value === 0)));
  const { life } = described;
  if (runs) owner.span = span;
  else if (life && life.count * life.unit !== span.count * span.unit) return;
  else described.life = span;
  sentence.use(at);
}

export function attachWhen(owners: Owners, when: When, at: number): void {
  const { sentence, described, last } = owners;
  const leads = when.bare === true && !sentence.trails(at, "when");
  const saleVerb = sentence.nearest(
    at,
    -1,
    (part, place) => owners.byPlace.has(place) || (part.kind === "label" && part.role === "sale"),
  );
  // "Sell in year 10 at a 6% cap" gives the life.
  const isOfSale =
    saleVerb !== undefined &&
    !owners.byPlace.has(saleVerb) &&
    !owners.byPlace.has(sentence.figureOf.get(saleVerb) ?? -1);
  const opens = sentence.parts[at + 1]?.kind === "break" && (at === 0 || sentence.parts[at - 1].kind === "break");
  const own = isOfSale ? undefined : owners.inClause(at, leads, ({ when: its, flags }) => its ?? flags.has("today"));
  const unplaced = last && !last.when && last !== described.amounts[0] && last.every === undefined ? last : undefined;
  const owner =
    own ??
    (opens && !isOfSale ? owners.inSentence(at) : undefined) ??
    (isOfSale && last?.role !== "sale" ? undefined : unplaced);
  if (owner && !owner.when) owner.when = when;
  else if (
    !owner &&
    !described.life &&
    !when.date &&
    when.last === undefined &&
    when.counted !== "calendar" &&
    (isOfSale || when.counted === "elapsed")
  )
    described.life = { kind: "span", count: when.first, unit: when.unit, said: "life", start: 0, end: 0 };
  else return;
  sentence.use(at);
}

/** "Except in year 3" is followed by that year's amount, or else by none. */
export function addException(owners: Owners, at: number): void {
  const { sentence, described } = owners;
  const place = sentence.nearest(at, 1, ({ kind }) => kind === "when", 6);
  const when = sentence.parts[place ?? -1];
  if (when?.kind !== "when") return;
  const given = owners.inSentence(at);
  const amount: Amount = given && !given.when && !ONCE.includes(given.role) ? given : implied(at, "nothing", 0);
  if (amount !== given) {
    described.amounts = [...described.amounts, amount].sort((first, second) => first.at - second.at);
    sentence.choices.pick(`Does nothing come ${sentence.text(place ?? at)}?`, "Nothing then");
  }
  amount.when = when;
  amount.flags.add("except");
  sentence.use(at, place);
}
