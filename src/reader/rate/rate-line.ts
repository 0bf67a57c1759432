/** Turns a sentence about a rate into a `/rate` line. */
import { spaced } from "../../text/words.js";
import { amountWords, percentWords, periodUnit } from "../line-words.js";
import type { Percentages } from "../percentages.js";
import type { Sentence } from "../sentence.js";
import { isMoney, type Token } from "../tokens.js";
import type { Rules } from "../trace.js";
import { rateModel } from "./model.js";
import { rateWords, type StatedRate, statedRate } from "./stated.js";

interface RateLine {
  sentence: Sentence;
  percentages: Percentages;
  words: (string | false | undefined)[];
}

/** These are tried before any model. The first rule that matches makes the line. */
export const SINGLE_RATE_RULES: Rules<[RateLine]> = {
  "a cost of debt and a tax rate": ({ sentence, percentages, words }) => {
    const [cost, tax] = [percentages.find("rd", "rdAfterTax"), percentages.find("tax")];
    if (!cost || !tax || sentence.all("figure").length > 2 || /\bwacc\b/i.test(sentence.source)) return undefined;
    // In "after-tax cost of debt 7%, tax 25%", the label may be the question.
    if (cost.role === "rdAfterTax") sentence.choices.guess(`I took ${sentence.shown(cost.token)} to be before tax.`);
    words.push(percentWords(cost.value), `tax=${percentWords(tax.value)}`);
    return [cost.token, tax.token, ...sentence.loneLabels("spend", "rdAfterTax")];
  },
  "growth between two values": ({ sentence, percentages, words }) => {
    const values = sentence.tokens.filter(isMoney);
    const [time, another] = [...sentence.all("duration"), ...sentence.all("when")];
    if (values.length !== 2 || percentages.all.length > 0 || !time || another) return undefined;
    if (time.kind === "when" && (time.date || time.counted === "calendar")) return undefined;
    const [from, to] = values.map(({ value }) => amountWords(Math.abs(value)));
    // "Grew by 3m from 2m" has its end first.
    if (sentence.beside(values[1], -1)?.text === "from" || sentence.flags("by").length > 0)
      sentence.choices.stop(values[0]);
    words.push(
      `implied pv=${from} fv=${to} years=${((time.kind === "when" ? time.first : time.count) * (time.unit || 12)) / 12}`,
    );
    return [...values, time, ...sentence.loneLabels("growth", "goal", "income")];
  },
};

/** Conversions of a rate that is one figure. Every rule that matches applies. */
export const CONVERSION_RULES: Rules<[RateLine, StatedRate]> = {
  /** An effective rate must not be compounded again, so the question is taken to ask for its APR. */
  "an effective rate to its APR": ({ sentence, words }, rate) => {
    const { token, compounded } = rate;
    if (!token || compounded === undefined) return undefined;
    const neighbours = sentence.neighbours(token);
    const label = sentence.nearest(token, -1, ({ text }) => text !== ":" && text !== "is", 2);
    const isEffective = [...neighbours, label].some((other) => /^(?:effective|ear|apy|aer)/.test(other?.text ?? ""));
    const isNominal = neighbours.some((other) => other?.text === "apr" || other?.text === "nominal");
    if (!isEffective || isNominal) return undefined;
    const question = `Is ${percentWords(rate.value)} the effective rate already?`;
    if (!/\b(?:apr|nominal)\b/i.test(sentence.source) && sentence.choices.pick(question, "Effective", "An APR") === 1)
      return undefined;
    const [frequency] = compounded ? [] : sentence.free("frequency");
    const unit = periodUnit(compounded || frequency?.every);
    if (!unit) sentence.choices.guess("I gave the APR for monthly compounding.");
    rate.compounded = undefined;
    words.push(`per=${unit ?? "month"}`);
    return [token, frequency];
  },
  "how often an APR compounds": ({ sentence }, rate) => {
    if (rate.compounded !== 0) return undefined;
    const frequency = sentence.free("frequency").find(({ every }) => every !== 12);
    rate.compounded =
      frequency?.every ?? sentence.choices.choose("How often is it compounded?", ["Monthly", 1], ["Daily", 12 / 365]);
    return [rate.token, frequency];
  },
  /** "10% a year to monthly". */
  "a rate for a shorter period": ({ sentence, words }) => {
    const wanted = sentence
      .free("frequency")
      .find((token) => /\b(?:to|into|as) (?:an? )?$/i.test(sentence.source.slice(0, token.start)));
    const unit = wanted?.every !== 12 && periodUnit(wanted?.every);
    if (unit) words.push(`per=${unit}`);
    return unit ? [wanted] : undefined;
  },
  /** "5% real" gives a real rate, but "real: ?" asks for one. */
  "a real rate to a nominal one": ({ sentence, words }, { token, isReal }) => {
    const isCalledReal =
      token &&
      sentence.nearest(token, 1, ({ text }) => /^real\b/.test(text), 2) &&
      !/real ?[=:?]/i.test(sentence.source);
    if (!isReal && !isCalledReal) return undefined;
    words.push("real");
    return [token];
  },
};

export const RATE_QUESTION_RULES: Rules<[RateLine]> = {
  "inflation, for the real rate": ({ percentages, words }) => {
    const inflation = percentages.find("inflation");
    if (inflation) words.push(`inflation=${percentWords(inflation.value)}`);
    return [inflation?.token];
  },
  /** The card for a rate already answers each of these questions. */
  "the rate that is asked for": ({ sentence, percentages, words }) => {
    const isModel = /^(?:capm|wacc|buildup)/.test(words[0] || "");
    const isUnmet = ({ text }: Token): boolean =>
      text === "wacc" && percentages.has("beta", "re") && words[0] !== "wacc";
    return [
      ...sentence.asking("rate", "irr"),
      ...sentence
        .loneLabels("rate", "re", "receive", ...(percentages.has("inflation") ? (["realRate"] as const) : []))
        .filter((label) => !isUnmet(label)),
      ...(isModel ? sentence.loneLabels("spend") : []),
      ...sentence.free("frequency").filter(({ every }) => every === 12),
    ];
  },
};

export function rateLine(sentence: Sentence, percentages: Percentages): string | undefined {
  const { trace } = sentence;
  const line: RateLine = { sentence, percentages, words: [] };
  if (!trace.first(SINGLE_RATE_RULES, line)) {
    const model = rateModel(sentence, percentages);
    const stated = model ? undefined : statedRate(sentence, percentages);
    if (stated) trace.each(CONVERSION_RULES, line, stated);
    if (!model && !stated) return undefined;
    line.words.unshift(model?.method, model?.inputs, stated && rateWords(stated, 12));
  }
  trace.each(RATE_QUESTION_RULES, line);
  return spaced(["/rate", ...line.words]);
}
