/** A sentence about a rate, as a line of `/rate`. */
import { spaced } from "../../text/words.js";
import type { Percentages } from "../percentages.js";
import { describe } from "../project/describe/index.js";
import type { Sentence } from "../sentence.js";
import { modelWords } from "./model.js";
import { amountWords, PERIOD_WORDS, percentWords, rateWords, statedRate } from "./words.js";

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
  const debtAlone = model && /^rd=(\S+) (tax=(?!0%)\S+)$/.exec(model.inputs);
  if (debtAlone && !/\bwacc\b/i.test(sentence.source)) return spaced(["/rate", debtAlone[1], debtAlone[2], prices]);
  if (model) return spaced(["/rate", model.method, model.inputs, prices]);
  const stated = statedRate(sentence, percentages);
  if (stated) {
    sentence.use(...asked);
    const [at] = sentence.places((part, place) => part.kind === "frequency" && !sentence.isUsed(place));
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
