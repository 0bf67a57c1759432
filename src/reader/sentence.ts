/** A text's parts, with each label tied to its figure, and each unknown word taken for a name or left out. */
import type { Choices } from "./choices.js";
import { AMOUNT_ROLES, isAmong, isFlag, type Part, type PartOf, RATE_ROLES, type Role } from "./parts.js";

export type FigurePart = PartOf<"figure">;
export type LabelPart = PartOf<"label">;

/** Each changes the answer, so one with no figure is not passed over. */
const NEED_A_FIGURE = "growth decline inflation realRate terminal tax country size specific liquidity spread".split(
  " ",
);
const LONGEST_NAME = 4;
/** Parts from a label to its figure. It keeps reading linear. */
const REACH = 12;
/** They may stand between a figure and the noun that follows it. */
const isLight = (part: Part | undefined): boolean =>
  part?.kind === "frequency" ||
  isFlag(part, "of", "in", "once", "afterTax") ||
  (part?.kind === "filler" && part.leadsName === true);

export class Sentence {
  /** By place. A break belongs to the clause that follows it. */
  readonly clauses: number[] = [];
  readonly sentences: number[] = [];
  /** By a figure's place, the places of its labels; and the other way round. */
  private readonly labelsAt = new Map<number, number[]>();
  readonly figureOf = new Map<number, number>();
  private readonly used = new Set<number>();

  constructor(
    readonly parts: readonly Part[],
    readonly source: string,
    readonly choices: Choices,
  ) {
    let [clause, sentence] = [0, 0];
    for (const part of parts) {
      this.clauses.push(part.kind === "break" ? ++clause : clause);
      this.sentences.push(part.kind === "break" && part.joiner === "stop" ? ++sentence : sentence);
    }
    parts.forEach((part, at) => {
      if (part.kind === "label") this.tie(part, at);
    });
  }

  /** As typed. */
  text(at: number): string {
    return this.source.slice(this.parts[at].start, this.parts[at].end);
  }

  labels(figure: number): (LabelPart & { at: number })[] {
    return (this.labelsAt.get(figure) ?? []).map((at) => ({ ...(this.parts[at] as LabelPart), at }));
  }

  /** The noun's, if there is one. */
  roleOf(figure: number): Role | undefined {
    const labels = this.labels(figure);
    return (labels.findLast(({ verb }) => !verb) ?? labels.at(-1))?.role;
  }

  places(test: (part: Part, at: number) => unknown): number[] {
    return this.parts.flatMap((part, at) => (test(part, at) ? at : []));
  }

  /** The nearest place on that side, within the clause, that passes. */
  nearest(at: number, step: 1 | -1, test: (part: Part, at: number) => unknown, reach = REACH): number | undefined {
    for (
      let other = at + step;
      Math.abs(other - at) <= reach && this.clauses[other] === this.clauses[at];
      other += step
    )
      if (test(this.parts[other], other)) return other;
    return undefined;
  }

  /** Marks it as given a role. */
  use(...places: (number | undefined)[]): void {
    for (const at of places) if (at !== undefined) this.used.add(at);
  }

  isUsed(at: number): boolean {
    return this.used.has(at);
  }

  /** Uses every such flag. */
  takeFlag(...flags: PartOf<"flag">["flag"][]): boolean {
    const found = this.places((part) => isFlag(part, ...flags));
    this.use(...found);
    return found.length > 0;
  }

  asks(...asks: PartOf<"ask">["ask"][]): boolean {
    return this.parts.some((part) => part.kind === "ask" && asks.includes(part.ask));
  }

  /** Whether figures and these parts alternate from `at` on, and end with one of these: "75k invested 10k salvage". */
  trails(at: number, kind: Part["kind"]): boolean {
    let last = at;
    for (let other = at + 1; other <= at + 4 * REACH && this.clauses[other] === this.clauses[at]; other++) {
      const { kind: its } = this.parts[other];
      if (its === kind && this.parts[last].kind === kind) break;
      if (its === "figure" && this.parts[last].kind === "figure") break;
      if (its === kind || its === "figure") last = other;
    }
    return this.parts[last].kind === kind;
  }

  /** Leaves out whatever has no role, is no filler and names nothing. */
  finish(): void {
    let run = 0;
    const unknown = this.places(({ kind }) => kind === "word").length;
    if (unknown > 3 && unknown > 2 * this.places(({ kind }) => !["word", "figure", "break"].includes(kind)).length)
      this.choices.pick("I know few of those words. Is this what you meant?", "Yes");
    // Among bare figures, a word has nothing to name.
    const isWorded = this.parts.some(
      (part, at) => ["label", "frequency", "span", "when"].includes(part.kind) && this.text(at) !== "@",
    );
    this.parts.forEach((part, at) => {
      run = part.kind === "word" ? run + 1 : 0;
      const isHarmless =
        ["filler", "break", "ask"].includes(part.kind) ||
        isFlag(
          part,
          "of",
          "at",
          "by",
          "colon",
          "today",
          "once",
          "another",
          "in",
          "out",
          "afterTax",
          "beforeTax",
          "total",
        ) ||
        (part.kind === "label" &&
          (this.figureOf.has(at) || !(NEED_A_FIGURE.includes(part.role) || this.isKey(part)))) ||
        (part.kind === "word" && isWorded && run <= LONGEST_NAME && this.isName(part.text, at, run));
      if (!isHarmless && !this.used.has(at)) this.choices.leaveOut(part);
    });
  }

  /** It stands before an equals sign and a word, as in `rf=us10y`. */
  private isKey({ end }: Part): boolean {
    return /^ ?= ?["“\p{L}]/u.test(this.source.slice(end, end + 4));
  }

  /** A name stands where a noun can, and has no adverb's or participle's ending. */
  private isName(word: string, at: number, run: number): boolean {
    const [before, after] = [this.parts[at - run], this.parts[at + 1]];
    const isLed = (before?.kind === "filler" && before.leadsName === true) || isFlag(before, "of", "in");
    if (/^macrs/.test(word)) return false;
    if (/\d/.test(word) || (/^\p{Lu}/u.test(this.text(at)) && before && before.kind !== "break")) return true;
    if (/[^eipb]ly$/.test(word)) return false;
    if (/[^e]ed$/.test(word) && word.length > 4) return after?.kind === "figure" || (isLed && after?.kind === "word");
    const isLast = !after || after.kind === "break";
    return isLed || !before || before.kind === "break" || isFlag(before, "colon") || !(isLast && /ing$/.test(word));
  }

  private tie(label: LabelPart, at: number): void {
    const accepts = (part: Part, place: number): boolean =>
      part.kind === "figure" && this.accepts(label, at, part, place);
    const isFree = (place: number): boolean => this.labels(place).every(({ verb }) => verb);
    const previous =
      label.verb && !/(?:ed|id|ht|ld|nt|ck|^cost)$/i.test(this.text(at))
        ? undefined
        : this.nearest(at, -1, (part) => !isLight(part) && part.kind !== "word", 4);
    const isOpen = previous !== undefined && accepts(this.parts[previous], previous) && isFree(previous);
    // A later noun takes the figure from an earlier one, and a verb makes a noun its subject.
    const stopsAt = (part: Part, place: number): unknown =>
      accepts(part, place) ||
      (part.kind === "figure" && !label.verb) ||
      (part.kind === "label" &&
        !label.verb &&
        isAmong(AMOUNT_ROLES, label.role) === isAmong(AMOUNT_ROLES, part.role) &&
        part.role !== "saving" &&
        !(part.verb && part.role === "spend" && label.role !== "outlay") &&
        !(part.verb && !isAmong(AMOUNT_ROLES, label.role))) ||
      (part.kind === "label" && label.verb && part.verb && label.role !== "saving" && label.role !== "sale");
    const found = this.nearest(at, 1, stopsAt);
    // In "wacc 45% debt 55% equity", each percentage has its label after it.
    const isClaimed = (place: number): boolean =>
      label.role === "rate" &&
      this.parts[place + 1]?.kind === "label" &&
      ["debt", "equity"].includes((this.parts[place + 1] as LabelPart).role) &&
      !isFlag(this.parts[place + 2], "colon") &&
      (this.trails(place + 1, "label") || isFlag(this.parts[place + 2], "at"));
    const next = found !== undefined && accepts(this.parts[found], found) && !isClaimed(found) ? found : undefined;
    const prefersPrevious =
      isOpen &&
      !isFlag(this.parts[at + 1], "colon") &&
      (next === undefined ||
        (this.labels(previous).length === 0 &&
          !label.verb &&
          (label.role === "outlay" || (previous === at - 1 && this.trails(at, "label")))) ||
        (this.labels(previous).length === 0 &&
          previous === at - 1 &&
          /^cost$/i.test(this.text(at)) &&
          this.parts.findIndex(({ kind }) => kind === "figure") === previous) ||
        (this.labels(previous).length === 0 &&
          (label.role === "debt" || label.role === "equity") &&
          isFlag(this.parts[at + 1], "at")));
    const figure = prefersPrevious ? previous : next;
    if (figure === undefined) return;
    this.figureOf.set(at, figure);
    this.labelsAt.set(figure, [...(this.labelsAt.get(figure) ?? []), at]);
  }

  private accepts({ role, verb }: LabelPart, at: number, figure: FigurePart, place: number): boolean {
    if (figure.fraction) return false;
    if (role === "debt" || role === "equity" || role === "preferred")
      return !figure.multiple && !(verb && figure.percent);
    if (figure.multiple) return role === "multiple" || role === "sale";
    if (isAmong(AMOUNT_ROLES, role)) return !figure.percent;
    if (!isAmong(RATE_ROLES, role)) return role === "leverage" || (!figure.percent && Math.abs(figure.value) < 100);
    const isBeside = Math.abs(place - at) === 1 || (place === at + 2 && this.parts[at + 1].kind !== "word");
    // "Rising by 5k".
    if ((role === "growth" || role === "decline") && !figure.percent && !figure.plain) return isBeside && place > at;
    return (
      figure.percent ||
      (isBeside &&
        place > at &&
        figure.plain &&
        (figure.value <= 60 || (verb === true && isFlag(this.parts[at + 1], "by"))))
    );
  }
}
