/** A sentence's percentages and ratios, each with its role. */
import { shiftDecimal } from "../lexicon/digits.js";
import type { Months } from "../lexicon/periods.js";
import type { Sentence } from "./sentence.js";
import {
  isAmong,
  isFlag,
  isMoney,
  isName,
  LARGEST_BARE_RATE,
  RATE_ROLES,
  RATIO_ROLES,
  type Role,
  type Token,
  type TokenOf,
} from "./tokens.js";
import type { Rules } from "./trace.js";

export interface Percentage {
  token: TokenOf<"figure">;
  role: Role | undefined;
  /** A percentage as a fraction, or a ratio such as a beta as it stands. */
  value: number;
  /** The period that the rate is for, if the text gives one. */
  per?: Months;
}

export const PER_RULES: Rules<[Sentence, Percentage]> = {
  "a rate's own period": (sentence, percentage) => {
    const { token } = percentage;
    const own = [token, ...sentence.labelsOf(token)].sort((first, second) => first.start - second.start);
    const places = [sentence.beside(token, 1), sentence.beside(own[own.length - 1], 1)];
    if (own[0] !== token && own[0].text !== "@") places.push(sentence.beside(own[0], 1), sentence.beside(own[0], -1));
    const found = places.find((place) => place?.kind === "frequency" && isRateFrequency(sentence, place, token));
    if (found?.kind === "frequency") percentage.per = found.every;
    return found && [found];
  },
};

/** Whether the frequency belongs to the rate, and not to an amount near it. */
function isRateFrequency(sentence: Sentence, frequency: TokenOf<"frequency">, rate: Token): boolean {
  if (sentence.trace.has(frequency)) return false;
  const [previous, next] = sentence.neighbours(frequency);
  if (frequency.start < rate.start) {
    const followsFigure = previous?.kind === "figure" || previous?.kind === "count";
    return sentence.figureOf(previous) === rate || (frequency.adjective === true && !followsFigure);
  }
  if (!frequency.adjective) return true;
  // As in a line, the `monthly` of "5k x24 @5% monthly" describes the flows.
  const isOfFlows = sentence.all("count").length > 0 || sentence.beside(rate, -1)?.text === "@";
  const opensNext = (sentence.figureOf(next)?.start ?? 0) > frequency.start;
  return !opensNext && !(isOfFlows && sentence.all("frequency").length === 1 && sentence.tokens.some(isMoney));
}

export class Percentages {
  readonly all: Percentage[];

  constructor(private readonly sentence: Sentence) {
    this.all = sentence.all("figure").flatMap((token) => this.read(token) ?? []);
    for (const percentage of this.all) sentence.trace.first(PER_RULES, sentence, percentage);
  }

  /** The first unclaimed percentage with one of the roles. */
  find(...roles: Role[]): Percentage | undefined {
    return this.all.find(({ token, role }) => isAmong(roles, role) && !this.sentence.trace.has(token));
  }

  has(...roles: Role[]): boolean {
    return this.all.some(({ role }) => isAmong(roles, role));
  }

  of(token: Token | undefined): Percentage | undefined {
    return this.all.find((each) => each.token === token);
  }

  /** The unclaimed percentages with no label, except shares of something, such as "30% rebate" or "40% of sales". */
  unlabelled(): Percentage[] {
    const { sentence } = this;
    return this.all.filter(({ token, role }) => {
      const [before, after] = sentence.neighbours(token);
      const isLoneLabel = (other: Token | undefined): boolean =>
        other?.kind === "label" &&
        !sentence.figureOf(other) &&
        !isAmong([...RATE_ROLES, "receive", "spend"], other.role);
      const isShare =
        isFlag(before, "less", "share", "by") ||
        isFlag(after, "of", "today", "share") ||
        (isName(before) && this.all.length > 1) ||
        isLoneLabel(after) ||
        after?.kind === "word" ||
        after?.kind === "shape";
      return role === undefined && !sentence.trace.has(token) && !isShare;
    });
  }

  private read(token: TokenOf<"figure">): Percentage | undefined {
    const { sentence } = this;
    const labelled = sentence.roleOf(token);
    if (token.multiple) return { token, role: "multiple", value: token.value };
    if (isAmong(RATIO_ROLES, labelled)) return { token, role: labelled, value: token.value };
    if (!token.percent && !this.isBareRate(token, labelled)) return undefined;
    const value = token.percent || Math.abs(token.value) < 1 ? token.value : shiftDecimal(token.value, -2);
    // As in a line, "30k +5%" grows.
    const follows = sentence.nearest(token, -1, ({ kind }) => kind === "figure" || kind === "label");
    const grows = labelled === undefined && token.signed && (follows !== undefined || value > 0);
    return { token, role: grows ? "growth" : labelled, value };
  }

  /**
   * A small number with no percent sign is a rate if it has a rate's label, or is at either end of a list of amounts.
   */
  private isBareRate(token: TokenOf<"figure">, role: Role | undefined): boolean {
    const { sentence } = this;
    if (!token.plain || role === "preferred" || role === "margin") return false;
    if (role !== undefined) return isAmong(RATE_ROLES, role) && token.value <= LARGEST_BARE_RATE;
    const others = sentence.all("figure").filter((other) => other !== token);
    const large = others.filter(({ value }) => Math.abs(value) >= 20);
    if (others.some(({ percent }) => percent) || large.length < Math.min(2, others.length || 1)) return false;
    const isLast = sentence.tokens.slice(sentence.placeOf(token) + 1).every(({ kind }) => kind === "break");
    if (token.value > 0 && token.value < 1) return isLast || token.start < others[0].start;
    return token.value > 0 && token.value <= 30 && isLast && isFlag(sentence.beside(token, -1), "at");
  }
}
