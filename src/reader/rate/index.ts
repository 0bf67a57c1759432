/** A sentence about a rate, as a line of `/rate`. */
import { spaced } from "../../text/words.js";
import { isFlag } from "../parts.js";
import type { Percentages } from "../percentages.js";
import { describe } from "../project/describe/index.js";
import type { Sentence } from "../sentence.js";
import { modelWords } from "./model.js";
import { amountWords, PERIOD_WORDS, percentWords, rateWords, type StatedRate, statedRate } from "./words.js";

export function rateLine(sentence: Sentence, percentages: Percentages): string | undefined {
  const model = modelWords(sentence, percentages);
  const inflation = percentages.take("inflation");
  const prices = inflation && `inflation=${percentWords(inflation.value)}`;
  // "Real" and "a year" with no figure say what is asked.
  const asked = sentence.places(
    (part, at) => /^real$/i.test(sentence.text(at)) || (part.kind === "frequency" && part.every === 12),
  );
  // "In Argentina" may call for a premium.
  for (const at of sentence.places(
    ({ kind }, at) => kind === "word" && at > 0 && /^in \p{Lu}/u.test(`${sentence.text(at - 1)} ${sentence.text(at)}`),
  ))
    sentence.choices.leaveOut(sentence.parts[at]);
  const ofDebt = model && debtAlone(model.inputs, sentence, percentages);
  if (ofDebt) return spaced(["/rate", ofDebt, prices]);
  if (model) return spaced(["/rate", model.method, model.inputs, prices]);
  const stated = statedRate(sentence, percentages);
  if (stated) {
    sentence.use(...asked);
    const [at] = sentence.places((part, place) => part.kind === "frequency" && !sentence.isUsed(place));
    const fromEffective = effectiveToNominal(stated, sentence, at);
    if (fromEffective) return spaced(["/rate", fromEffective, prices]);
    const frequency = sentence.parts[at];
    if (stated.compounded === 0)
      stated.compounded =
        frequency?.kind === "frequency"
          ? frequency.every
          : [1, 12 / 365][sentence.choices.pick("How often is it compounded?", "Monthly", "Daily")];
    if (stated.compounded) sentence.use(at);
    const isReal =
      stated.isReal ||
      sentence.source.match(/([\d.]+) ?(?:%|percent|pct)(?: a year| pa| in)? real\b(?! ?[=:?])/i)?.[1] ===
        percentWords(stated.value).slice(0, -1);

    const isWanted =
      frequency?.kind === "frequency" &&
      !sentence.isUsed(at) &&
      /\b(?:to|into|as) (?:an? )?$/i.test(sentence.source.slice(0, frequency.start));
    const wanted = isWanted && PERIOD_WORDS[frequency.every]?.[1];
    if (wanted) sentence.use(at);
    return spaced(["/rate", rateWords(stated, 12), isReal && prices && "real", prices, wanted && `per=${wanted}`]);
  }
  const { amounts, life } = describe(sentence, percentages);
  const when = amounts.find((amount) => amount.when)?.when;
  const span =
    life ??
    amounts.find((amount) => amount.span)?.span ??
    (when && !when.date && when.counted !== "calendar" && { count: when.first, unit: when.unit });
  if (amounts.length !== 2 || !span || amounts.some(({ every }) => every)) return undefined;
  const [from, to] = amounts.map(({ value }) => amountWords(Math.abs(value)));
  return spaced([`/rate implied pv=${from} fv=${to} years=${(span.count * (span.unit || 12)) / 12}`, prices]);
}

/** A cost of debt and a tax rate, with no equity, ask for that cost after tax. */
function debtAlone(inputs: string, sentence: Sentence, { all }: Percentages): string | undefined {
  const [, cost, applied] = /^rd=(\S+) tax=(\S+)$/.exec(inputs) ?? [];
  const tax = all.find(({ role }) => role === "tax");
  if (!cost || !tax || /\bwacc\b/i.test(sentence.source)) return undefined;
  const stated = percentWords(tax.value);
  // In "after-tax cost of debt 7%, tax 25%", the label may be the question.
  if (applied !== stated) {
    if (sentence.parts.some((part) => isFlag(part, "beforeTax"))) return undefined;
    sentence.choices.pick(`Is ${cost} the cost before tax?`, `${cost} before tax`);
  }
  return `${cost} tax=${stated}`;
}

/** A rate that is called effective is not compounded again: what is asked is its APR. `at` is any unused frequency. */
function effectiveToNominal({ value, compounded }: StatedRate, sentence: Sentence, at: number): string | undefined {
  const name = "(?:effective(?: annual)?(?: rate| yield)?|ear|apy|aer)";
  const labelled = new RegExp(`% ${name}\\b(?! ?[=?])|\\b${name}(?: of| is| ?[=:])? ?[\\d.]+ ?%`, "i");
  const isNominal = /% (?:apr|nominal)\b|\b(?:apr|nominal)(?: rate)?(?: of| is| ?[=:])? ?[\d.]+ ?%/i.test(
    sentence.source,
  );
  if (compounded === undefined || isNominal || !labelled.test(sentence.source)) return undefined;
  // "The EAR of 8% compounded monthly" asks for it, and "EAR 8% compounded monthly" may give it.
  if (!/\b(?:apr|nominal)\b/i.test(sentence.source)) {
    const question = `Is ${percentWords(value)} the effective rate already?`;
    if (/ of [\d.]+ ?%/i.test(sentence.source) || sentence.choices.pick(question, "Effective", "An APR") === 1)
      return undefined;
  }
  const frequency = sentence.parts[at];
  const every = compounded || (frequency?.kind === "frequency" ? frequency.every : 0);
  if (!compounded) sentence.use(at);
  if (!PERIOD_WORDS[every])
    sentence.choices.pick("I give an APR by the month, quarter or half-year. Will a month do?", "Monthly");
  return `${percentWords(value)} per=${PERIOD_WORDS[every]?.[1] ?? "month"}`;
}
