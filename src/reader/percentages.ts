/** A sentence's percentages and ratios, each with its role. */
import { shiftDecimal } from "../lexicon/digits.js";
import { isAmong, isFlag, type Months, NUMBER_ROLES, RATE_ROLES, type Role } from "./parts.js";
import type { FigurePart, Sentence } from "./sentence.js";

export interface Percentage {
  at: number;
  role: Role | undefined;
  value: number;
  /** The length of time that it is for, where that is said. */
  per?: Months;
}

export class Percentages {
  readonly all: Percentage[];

  constructor(private readonly sentence: Sentence) {
    this.all = sentence.places(({ kind }) => kind === "figure").flatMap((at) => this.read(at) ?? []);
  }

  /** Uses the first that has one of those roles. */
  take(...roles: (Role | undefined)[]): Percentage | undefined {
    const found = this.all.find(({ at, role }) => roles.includes(role) && !this.sentence.isUsed(at));
    this.sentence.use(found?.at);
    return found;
  }

  has(...roles: Role[]): boolean {
    return this.all.some(({ role }) => role !== undefined && roles.includes(role));
  }

  /** Those with no label that are not a share of something, as "30% rebate" or "40% of sales" is. */
  unlabelled(isRateNeeded: boolean): Percentage[] {
    const { sentence } = this;
    return this.all.filter(({ at, role }) => {
      const [before, after] = [sentence.parts[at - 1], sentence.parts[at + 1]];
      const isShare =
        isFlag(before, "less", "share", "by") ||
        (isFlag(before, "colon") && sentence.parts[at - 2]?.kind === "word") ||
        isFlag(after, "of", "today", "share") ||
        (before?.kind === "word" && this.all.length > 1) ||
        after?.kind === "word" ||
        after?.kind === "qualifier" ||
        (after?.kind === "label" &&
          sentence.figureOf.get(at + 1) === undefined &&
          !isAmong(RATE_ROLES, after.role) &&
          after.role !== "receive");
      // A return needs no rate, so a percentage among other words is likelier something else.
      const isWordy =
        !isRateNeeded &&
        sentence.nearest(at, -1, ({ kind }) => kind === "word" || kind === "qualifier", 4) !== undefined;
      return role === undefined && !sentence.isUsed(at) && !isShare && !isWordy;
    });
  }

  private read(at: number): Percentage | undefined {
    const { sentence } = this;
    const { parts } = sentence;
    const figure = parts[at] as FigurePart;
    const labelled = sentence.roleOf(at);
    if (isAmong(NUMBER_ROLES, labelled) || figure.multiple)
      return { at, role: figure.multiple ? "multiple" : labelled, value: figure.value };
    const isStep =
      (labelled === "growth" || labelled === "decline") && !figure.percent && (!figure.plain || figure.value > 60);
    if (isStep || (!figure.percent && !isAmong(RATE_ROLES, labelled) && !this.isBareRate(at, figure))) return undefined;
    if (labelled === "preferred" && !figure.percent) return undefined;

    const isFrequency = (place: number): boolean => parts[place]?.kind === "frequency" && !sentence.isUsed(place);
    const lead = Math.min(at, ...sentence.labels(at).map((label) => label.at)) - 1;
    const tail = Math.max(at, ...sentence.labels(at).map((label) => label.at)) + 1;
    // In "2k x104 weekly @8%", the frequency is the flows'.
    const leads =
      lead < at - 1 &&
      parts[lead]?.kind === "frequency" &&
      parts[lead].adjective &&
      !["figure", "count"].includes(parts[lead - 1]?.kind) &&
      sentence.text(lead + 1) !== "@";
    const opensNext = (place: number): boolean =>
      parts[place].kind === "frequency" &&
      parts[place].adjective === true &&
      (sentence.figureOf.get(place + 1) ?? at) > place &&
      sentence.figureOf.get(place + 1) !== at;
    const beside = [at + 1, tail, ...(lead + 2 < at ? [lead + 2] : [])].find(
      (place) => isFrequency(place) && !opensNext(place),
    );
    const place = beside ?? (leads ? lead : undefined);
    const frequency = place === undefined ? undefined : parts[place];
    sentence.use(place);

    const value = figure.percent || Math.abs(figure.value) < 1 ? figure.value : shiftDecimal(figure.value, -2);
    const follows = sentence.nearest(at, -1, ({ kind }) => kind === "figure" || kind === "label");
    const grows = labelled === undefined && figure.signed && (follows !== undefined || value > 0);
    const role = grows ? "growth" : labelled;
    return { at, role, value, per: frequency?.kind === "frequency" ? frequency.every : undefined };
  }

  /** A small number at either end of a list of large ones, or after "at". */
  private isBareRate(at: number, { plain, value }: FigurePart): boolean {
    const { parts } = this.sentence;
    if (!plain || value <= 0 || value > 30 || this.sentence.labels(at).length > 0) return false;
    const others = parts.filter((part, place) => part.kind === "figure" && place !== at) as FigurePart[];
    const isLast = parts.slice(at + 1).every(({ kind }) => kind === "break");
    if (others.length === 0 || others.some(({ percent }) => percent)) return false;
    const standsOut = others.filter((other) => Math.abs(other.value) >= 20).length >= Math.min(2, others.length);
    return (
      standsOut &&
      (value < 1
        ? isLast || parts.slice(0, at).every(({ kind }) => kind !== "figure")
        : isLast && isFlag(parts[at - 1], "at"))
    );
  }
}
