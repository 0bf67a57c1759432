/** Finds a rate that is stated as one figure, and prints it. */
import type { Months } from "../../lexicon/periods.js";
import { percentWords, periodUnit } from "../line-words.js";
import type { Percentage, Percentages } from "../percentages.js";
import type { Sentence } from "../sentence.js";
import { isFlag, isName, type Token } from "../tokens.js";
import type { Claim, Rules } from "../trace.js";

export interface StatedRate {
  token?: Token;
  value: number;
  range?: number[];
  /** The period that the rate is for. */
  per: Months;
  /** Set for a nominal rate: the compounding period. 0 means the period of the flows. */
  compounded?: Months;
  isReal: boolean;
}

interface Search {
  sentence: Sentence;
  percentages: Percentages;
  /** False when an IRR is asked for, because that needs no rate. */
  isNeeded: boolean;
  rate?: StatedRate;
}

function found(search: Search, percentage: Percentage | false | undefined): Claim {
  if (!percentage) return undefined;
  const { token, value, per = 12, role } = percentage;
  search.rate = { token, value, range: token.range, per, isReal: role === "realRate" };
  return [token];
}

/** The first rule that matches finds the rate. */
export const RATE_RULES: Rules<[Search]> = {
  "a rate with its label": (search) => found(search, search.percentages.find("rate", "realRate", "re")),
  "a percentage that stands alone": (search) => {
    const { sentence, percentages, isNeeded } = search;
    const last = percentages.unlabelled().at(-1);
    // A return needs no rate, so a percentage among other words is likelier something else.
    return found(search, last && (isNeeded || !sentence.nearest(last.token, -1, isName, 4)) && last);
  },
  "the only percentage that is left": (search) => {
    const { sentence, percentages } = search;
    const [only, another] = percentages.all.filter(({ token }) => !sentence.trace.has(token));
    const isShare = only && isFlag(sentence.beside(only.token, 1), "of");
    if (!only || another || isShare || !["rd", "rf"].includes(only.role ?? "rd") || only.value >= 0.3) return undefined;
    sentence.choices.guess(`I took ${sentence.shown(only.token)} for the discount rate.`);
    return found(search, only);
  },
};

/** Adjustments to the rate that was found. Every rule that matches applies. */
export const RATE_TERM_RULES: Rules<[Search, StatedRate]> = {
  /** "Our 8% WACC plus 3 points for risk". */
  "a premium on top of the rate": ({ sentence, percentages }, rate) => {
    const added = percentages.all.find(({ token, role }) => {
      const isAfter = token.start > (rate.token?.start ?? 0) && !sentence.trace.has(token);
      return isAfter && (role === "premium" || (!role && sentence.beside(token, -1)?.text === "plus"));
    });
    if (!added || !rate.token || rate.range) return undefined;
    sentence.choices.guess(`I added ${sentence.shown(added.token)} to the rate of ${sentence.shown(rate.token)}.`);
    rate.value += added.value;
    return [added.token];
  },
  "continuous compounding": ({ sentence }, rate) => {
    const words = sentence.flags("continuous");
    if (words.length > 0) rate.value = Math.expm1(rate.value);
    return words;
  },
  /** An APR is for a year, so in "APR 5% weekly" the frequency is that of compounding. */
  "a nominal rate and its compounding": ({ sentence }, rate) => {
    const words = sentence.flags("apr");
    const afterRate = rate.token && sentence.beside(rate.token, 1);
    const places = words.flatMap((word) => [
      sentence.beside(word, 1),
      sentence.beside(word, -1),
      word.text === "apr" ? afterRate : undefined,
    ]);
    const frequency = places.find((token) => token?.kind === "frequency" && token.adjective);
    if (frequency && frequency === afterRate) rate.per = 12;
    if (words.length > 0 && rate.per === 12) rate.compounded = frequency?.kind === "frequency" ? frequency.every : 0;
    return [...words, frequency];
  },
};

export function statedRate(sentence: Sentence, percentages: Percentages, isNeeded = true): StatedRate | undefined {
  const search: Search = { sentence, percentages, isNeeded };
  sentence.trace.first(RATE_RULES, search);
  if (search.rate) sentence.trace.each(RATE_TERM_RULES, search, search.rate);
  return search.rate;
}

/** Prints the rate without its `@`. `period` is the length of the flows' periods. */
export function rateWords({ value, range, per, compounded }: StatedRate, period: Months): string {
  const each = compounded === 0 ? period : compounded;
  if (each === period && period < 12) return `${percentWords(value, range)} apr`;
  const [perPeriod, months] = each === undefined ? [value, per] : [(value * each) / 12, each];
  const unit = periodUnit(months);
  if (!unit) return percentWords((1 + perPeriod) ** (12 / months) - 1, range);
  return percentWords(perPeriod, range) + (months === 12 ? "" : `/${unit}`);
}
