/** Gives each frequency, timing, duration and growth in a sentence to the amount that it is about. */
import { type Flag, isFlag, type Part, type PartOf, type When } from "../parts.js";
import type { Percentages } from "../percentages.js";
import type { FigurePart, Sentence } from "../sentence.js";
import { type Amount, type Described, DIRECTIONS, implied, ONCE, RECURRING } from "./amount.js";
import { amountsIn } from "./figures.js";

const OWN_FLAGS: readonly Flag[] = [
  "today",
  "end",
  "forever",
  "advance",
  "each",
  "included",
  "less",
  "base",
  "following",
  "once",
  "in",
  "out",
  "another",
  "total",
  "sunk",
];
/** These stand before their amount. */
const LEADING: readonly Flag[] = ["included", "less", "another"];
/** In a clause of their own, these are about the last amount that recurs. */
const OF_A_RUN: readonly Flag[] = ["forever", "advance"];

export function describe(sentence: Sentence, percentages: Percentages, isValuation = false): Described {
  return new Describer(sentence, percentages, isValuation).describe();
}

class Describer {
  private readonly described: Described = { amounts: [] };
  private readonly byPlace = new Map<number, Amount>();

  constructor(
    private readonly sentence: Sentence,
    private readonly percentages: Percentages,
    private readonly isValuation: boolean,
  ) {}

  describe(): Described {
    const { sentence, described } = this;
    described.amounts = amountsIn(sentence, this.percentages, this.isValuation);
    for (const amount of described.amounts) this.byPlace.set(amount.at, amount);
    let earlier: Amount[] = [];
    sentence.parts.forEach((part, at) => {
      const amount = this.byPlace.get(at);
      if (amount) earlier = [...earlier.slice(-7), amount];
      else if (!sentence.isUsed(at)) this.attach(part, at, earlier);
    });
    return described;
  }

  /** The amount in its clause that it is about. `isTaken` says that the one before already has such a part. */
  private ownerOf(at: number, leads: boolean, isTaken: (amount: Amount) => unknown = () => false): Amount | undefined {
    const { sentence } = this;
    const [previous, next] = ([-1, 1] as const).map((step) =>
      this.byPlace.get(sentence.nearest(at, step, (_, place) => this.byPlace.has(place), 20) ?? -1),
    );
    if (!previous || !next) return previous ?? next;
    const isAnnounced =
      sentence.labels(next.at).some((label) => label.at < at) || isFlag(sentence.parts[at + 1], "colon");
    return leads || isAnnounced || isTaken(previous) ? next : previous;
  }

  private attach(part: Part, at: number, earlier: readonly Amount[]): void {
    const { sentence } = this;
    const mayRecur = ({ role, every, flags }: Amount): boolean =>
      every !== undefined || (!ONCE.includes(role) && role !== "outlay" && !flags.has("today") && !flags.has("end"));
    const isPrice = (amount: Amount): boolean =>
      amount === this.described.amounts[0] && amount.role === "spend" && amount.every === undefined;
    const lastRun =
      earlier.findLast(({ every }) => every !== undefined) ??
      earlier.findLast((each, place) => mayRecur(each) && (place > 0 || each.direction !== -1));
    const put = <Key extends "every" | "when" | "from" | "until" | "span" | "count">(
      owner: Amount | undefined,
      key: Key,
      value: Amount[Key],
    ): void => {
      if (!owner || (owner[key] !== undefined && owner[key] !== value)) return;
      owner[key] = value;
      sentence.use(at);
    };
    // "Compounded quarterly" is the rate's.
    if (
      part.kind === "frequency" &&
      part.adjective &&
      isFlag(sentence.parts[at - 1], "apr") &&
      !/^apr$/i.test(sentence.text(at - 1))
    )
      return;
    if (part.kind === "frequency") this.attachFrequency(part, at, earlier.at(-1));
    else if (isFlag(part, "except")) this.addException(at);
    else if (part.kind === "count") put(this.ownerOf(at, false), "count", part.count);
    else if (part.kind === "span") this.attachSpan(part, at, lastRun);
    else if (part.kind === "when" && part.edge) put(this.ownerOf(at, false) ?? lastRun, part.edge, part);
    else if (part.kind === "when") this.attachWhen(part, at, earlier.at(-1));
    else if (part.kind === "figure") this.attachGrowth(part, at, earlier, lastRun);
    else if (part.kind === "flag" && OWN_FLAGS.includes(part.flag)) {
      const own = this.ownerOf(
        at,
        LEADING.includes(part.flag),
        ({ when }) => when && (part.flag === "today" || part.flag === "end"),
      );
      const isAsked =
        part.flag === "today" &&
        (own?.when || sentence.nearest(at, -1, ({ kind }) => kind === "ask") !== undefined) &&
        !own?.every;
      const later = part.flag === "sunk" ? this.inSentence(at, earlier.at(-1)) : undefined;
      const owner = isAsked
        ? undefined
        : OF_A_RUN.includes(part.flag)
          ? own && mayRecur(own) && !isPrice(own)
            ? own
            : (lastRun ?? this.inSentence(at))
          : (own ?? later);
      if (!owner || (LEADING.includes(part.flag) && owner.at < at)) return;
      owner.flags.add(part.flag);
      sentence.use(at);
    }
  }

  /** "Except in year 3" is followed by that year's amount, or else by none. */
  private addException(at: number): void {
    const { sentence, described } = this;
    const place = sentence.nearest(at, 1, ({ kind }) => kind === "when", 6);
    const when = sentence.parts[place ?? -1];
    if (when?.kind !== "when") return;
    const given = this.inSentence(at);
    const amount: Amount = given && !given.when && !ONCE.includes(given.role) ? given : implied(at, "nothing", 0);
    if (amount !== given) {
      described.amounts = [...described.amounts, amount].sort((first, second) => first.at - second.at);
      sentence.choices.pick(`Does nothing come ${sentence.text(place ?? at)}?`, "Nothing then");
    }
    amount.when = when;
    amount.flags.add("except");
    sentence.use(at, place);
  }

  /** `before`, or else the next amount, if it is in the same sentence. */
  private inSentence(at: number, before?: Amount): Amount | undefined {
    const { sentences, parts } = this.sentence;
    if (before && sentences[before.at] === sentences[at]) return before;
    for (let place = at + 1; place < Math.min(at + 14, parts.length) && sentences[place] === sentences[at]; place++)
      if (this.byPlace.has(place)) return this.byPlace.get(place);
    return undefined;
  }

  private attachFrequency({ every, adjective }: PartOf<"frequency">, at: number, last: Amount | undefined): void {
    const { sentence, described } = this;
    const label = sentence.nearest(at, 1, ({ kind }) => kind !== "word" && kind !== "filler", 3) ?? -1;
    const labelled = adjective ? this.byPlace.get(sentence.figureOf.get(label) ?? -1) : undefined;
    const isSpoken = ({ every: own, role, direction }: Amount): boolean =>
      own !== undefined ||
      ONCE.includes(role) ||
      role === "outlay" ||
      (labelled !== undefined && (direction === -1 || last === described.amounts[0] || last?.at !== at - 1));
    const owner = this.ownerOf(at, false, isSpoken);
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

  private attachSpan(span: PartOf<"span">, at: number, lastRun: Amount | undefined): void {
    const { sentence, described } = this;
    if (
      sentence.nearest(
        at,
        -1,
        (part) => isFlag(part, "depreciation") || (part.kind === "figure" && !part.percent),
        5,
      ) !== undefined &&
      isFlag(
        sentence.parts[
          sentence.nearest(at, -1, (part) => isFlag(part, "depreciation") || part.kind === "figure", 5) ?? -1
        ],
        "depreciation",
      )
    )
      return;
    const own = this.ownerOf(at, false, ({ span: its }) => its);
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

  private attachWhen(when: When, at: number, last: Amount | undefined): void {
    const { sentence, described } = this;
    const leads = when.bare === true && !sentence.trails(at, "when");
    const saleVerb = sentence.nearest(
      at,
      -1,
      (part, place) => this.byPlace.has(place) || (part.kind === "label" && part.role === "sale"),
    );
    // "Sell in year 10 at a 6% cap" gives the life.
    const isOfSale =
      saleVerb !== undefined && !this.byPlace.has(saleVerb) && !this.byPlace.has(sentence.figureOf.get(saleVerb) ?? -1);
    const opens = sentence.parts[at + 1]?.kind === "break" && (at === 0 || sentence.parts[at - 1].kind === "break");
    const own = isOfSale ? undefined : this.ownerOf(at, leads, ({ when: its, flags }) => its ?? flags.has("today"));
    const unplaced = last && !last.when && last !== described.amounts[0] && last.every === undefined ? last : undefined;
    const owner =
      own ??
      (opens && !isOfSale ? this.inSentence(at) : undefined) ??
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

  private attachGrowth(figure: FigurePart, at: number, earlier: readonly Amount[], lastRun: Amount | undefined): void {
    const { sentence, described, percentages } = this;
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
          (follows && this.isValuation) ||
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
    const own = this.byPlace.get(sentence.nearest(at, -1, (_, place) => this.byPlace.has(place), 20) ?? -1);
    const owner =
      own ??
      earlier.findLast((each) => direction && each.direction === direction && each.role !== "outlay") ??
      lastRun ??
      this.inSentence(at);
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
      if (forever === undefined && !this.isValuation)
        sentence.choices.pick("Does it go on growing for ever?", "For ever");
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
}
