/** The words of a rate that is stated as one figure. */
import { tidy } from "../../finance/decimal.js";
import { printAmount, printQuantity } from "../../language/print/quantity.js";
import { isFlag, type Months } from "../parts.js";
import type { Percentage, Percentages } from "../percentages.js";
import type { Sentence } from "../sentence.js";

export const PERIOD_WORDS: Readonly<Record<Months, [length: string, unit: string]>> = {
  12: ["yearly", "year"],
  6: ["semiannual", "half-year"],
  3: ["quarterly", "quarter"],
  1: ["monthly", "month"],
};

export const percentWords = (value: number): string => printQuantity(tidy(value), "rate");
export const amountWords = (value: number): string => printAmount(tidy(value));

export interface StatedRate {
  value: number;
  /** The length of time that it is for. */
  per: Months;
  /** Nominal, and compounded this often. 0 is as often as the flows. */
  compounded?: Months;
  isReal: boolean;
}

export function statedRate(sentence: Sentence, percentages: Percentages, isNeeded = true): StatedRate | undefined {
  const unlabelled = percentages.unlabelled(isNeeded);
  const given =
    percentages.take("rate", "realRate", "re") ??
    unlabelled.at(-1) ??
    (isNeeded ? guessed(sentence, percentages) : undefined);
  if (!given) return undefined;
  sentence.use(given.at);
  const rate: StatedRate = { value: given.value, per: given.per ?? 12, isReal: given.role === "realRate" };
  if (sentence.takeFlag("continuous")) return { ...rate, value: Math.expm1(rate.value) };
  const flags = sentence.places((part) => isFlag(part, "apr"));
  sentence.use(...flags);
  // An APR is for a year, so in "APR 5% weekly" the frequency is that of compounding.
  const isNamedApr = (at: number): boolean => at < given.at && given.at - at <= 2 && /^apr$/i.test(sentence.text(at));
  const place = flags
    .flatMap((at) => [at + 1, at - 1, ...(isNamedApr(at) ? [given.at + 1] : [])])
    .find((at) => sentence.parts[at]?.kind === "frequency" && sentence.parts[at].adjective);
  const frequency = place === undefined ? undefined : sentence.parts[place];
  // In "6% monthly compounding", the frequency is not the rate's own.
  if (frequency?.kind === "frequency" && place === given.at + 1) rate.per = 12;
  sentence.use(place);
  if (flags.length > 0 && rate.per === 12) rate.compounded = frequency?.kind === "frequency" ? frequency.every : 0;
  return rate;
}

/** The last percentage that has no other use. */
function guessed(sentence: Sentence, { all }: Percentages): Percentage | undefined {
  const found = all.findLast(
    ({ at, role, value }) => (role === undefined || role === "rd") && value < 0.3 && !sentence.isUsed(at),
  );
  const text = found && sentence.text(found.at);
  return text && sentence.choices.pick(`Is ${text} the discount rate?`, `At ${text}`) === 0 ? found : undefined;
}

/** Without the `@`. `period` is the length of the flows' periods. */
export function rateWords({ value, per, compounded }: StatedRate, period: Months): string {
  const each = compounded === 0 ? period : compounded;
  if (each === period && period < 12) return `${percentWords(value)} apr`;
  const [perPeriod, length] = each === undefined ? [value, per] : [(value * each) / 12, each];
  if (length === 12) return percentWords(perPeriod);
  return PERIOD_WORDS[length]
    ? `${percentWords(perPeriod)}/${PERIOD_WORDS[length][1]}`
    : percentWords((1 + perPeriod) ** (12 / length) - 1);
}
