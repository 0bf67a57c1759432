/** The three ends of a reading: an answer that is sure or is to be checked, a question, or a text that is not read. */
import type { Result } from "../analysis/analyse.js";
import { directionOf } from "../analysis/discount.js";
import { sum } from "../finance/decimal.js";
import { restore } from "../language/scan/text.js";
import type { Reading } from "../reader/read-sentence.js";
import type { Doubt } from "../request/offer.js";
import { attempt, Refusal } from "../request/refusal.js";
import { listOf, quote, spaced } from "../text/words.js";
import { adviceFor } from "./advice.js";
import type { Resolved } from "./resolve.js";
import { type Asked, Trial } from "./trial.js";

const MOST_QUOTED = 4;
const ASKING: Readonly<Record<string, string>> = {
  "missing-rate": "What is the discount rate? Add it, as in “at 10%”.",
  "missing-life": "How long does it run? Add that, as in “for 5 years”.",
};
/** Their fixes add to a line, or respell a name in it, and so drop nothing that was said. */
const MENDABLE = [...Object.keys(ASKING), "no-market-data", "unknown-industry", "unknown-country"];

function quoted(words: readonly string[]): string {
  return listOf([...words.slice(0, MOST_QUOTED).map(quote), ...(words.length > MOST_QUOTED ? ["more"] : [])]);
}

export function unusedText({ unknown }: Pick<Reading, "unknown">): string | undefined {
  return unknown.length > 0 ? `I found no use for ${quoted(unknown)}.` : undefined;
}

/** The refusal of the line that was read, where it does not run. Undefined where there is none, or a question is open. */
export function answerOf(
  reading: Reading,
  asked: Asked,
  run: (asked: Asked, raised?: Doubt[]) => Resolved,
): Resolved | Refusal | undefined {
  const { line, stops, isForeign, isFormula, questions, guesses, remarks } = reading;
  if (line === undefined || stops.length > 0 || isForeign) return undefined;
  const resolved = attempt(() => run({ ...asked, line }, isFormula || questions.length > 0 ? [] : undefined));
  if (resolved instanceof Refusal) return resolved;
  if (questions.length > 0) return undefined;
  const { result } = resolved;
  const reasons = [...guesses, unusedText(reading), implausibility(result, reading)].filter(
    (each) => typeof each === "string",
  );
  const said = [`That is how I read ${quote(restore(asked.whole ?? asked.line))}.`, ...remarks];
  result.readingNotes.push(...said.map((text) => ({ code: "sentence-read", text })));
  result.doubts.push(...outlayInside(reading, asked));
  result.toCheck = reasons.length > 0 ? reasons : undefined;
  return resolved;
}

/** Why nobody is likely to have asked about that result, if that is so. */
function implausibility(result: Result, { asksWorth, isFormula }: Reading): string | undefined {
  if (result.kind === "valuation")
    return result.valuation.enterpriseValue > 0 ? undefined : "The business comes out as worth nothing.";
  if (result.kind === "rate")
    return result.built.rate > 0 && result.built.rate < 1 ? undefined : "The rate is not between 0% and 100%.";
  const projects =
    result.kind === "project" ? [result.appraisal] : result.kind === "comparison" ? result.comparison.options : [];
  if (projects.some(({ plan }) => plan.rates.some(({ annual }) => annual > 1))) return "The rate is over 100% a year.";
  for (const project of result.solved || isFormula ? [] : projects) {
    const direction = directionOf(project);
    if (direction === "out" || (direction === "in" && !asksWorth))
      return `On balance, money only ${direction === "in" ? "comes in" : "goes out"}.`;
    if (direction === "both" && !project.irrs.some((irr) => irr > -1e-12 && irr <= 1))
      return sum(project.rows.map(({ amount }) => amount)) < 0
        ? "Less comes in than goes out, so check that nothing is missing."
        : "The return is not between 0% and 100% a year, so check each amount and how often it comes.";
  }
  return undefined;
}

function outlayInside({ fromToday }: Reading, asked: Asked): Doubt[] {
  const offers = fromToday
    ? new Trial({ ...asked, line: "" }).offers([{ label: "It is paid today", line: fromToday }])
    : [];
  const reason =
    "A spreadsheet's NPV() discounts its first value by a period, so this is what it gives, with the outlay a period from now.";
  return offers.map(({ meaning: _, ...offer }) => ({
    code: "outlay-inside-npv",
    question: "Is the outlay paid today?",
    reason,
    offers: [offer],
  }));
}

export function isSure({ questions, guesses, unknown }: Reading): boolean {
  return questions.length + guesses.length + unknown.length === 0;
}

/** For a text that was read but for one thing: which way was meant, or what its line lacks. */
export function questionOf(reading: Reading, asked: Asked, obstacle: Refusal | undefined): Refusal | undefined {
  const { line: understood, stops, isForeign, isWorded, questions, suggestions } = reading;
  if (understood === undefined || stops.length > 0 || isForeign) return undefined;
  const offers = questions.length > 0 ? new Trial({ ...asked, line: "" }).offers(suggestions) : [];
  if (offers.length > 0)
    return new Refusal("unsure-reading", spaced([...questions, unusedText(reading)]), { offers, understood });
  if (!obstacle || !(isWorded || reading.isFormula)) return undefined;
  const { missing, offers: fixes } = new Trial({ ...asked, line: understood }).withOffers(obstacle).details;
  const message = Object.hasOwn(ASKING, obstacle.code)
    ? `${ASKING[obstacle.code]} So far I have ${asked.surroundings?.readTable ? "the table" : `\`${understood}\``}.`
    : `I read that as \`${understood}\`. ${obstacle.message}`;
  return new Refusal(obstacle.code, spaced([message, unusedText(reading)]), {
    missing,
    offers: isSure(reading) && MENDABLE.includes(obstacle.code) ? fixes : [],
    understood,
  });
}

/** It offers nothing, since any line would drop a figure or a word that matters. `refusal` is the parser's. */
export function notRead(
  { line, stops, unknown, isForeign, isWorded }: Reading,
  asked: Asked,
  refusal: Refusal,
): Refusal {
  if (!isWorded && !isForeign) return refusal;
  const words = stops.length > 0 ? stops : unknown;
  const cause = isForeign
    ? "I could not read that, since I read only English."
    : words.length > 0
      ? `I could not tell what to do with ${quoted(words)}, so I have not given an answer.`
      : "I could not tell what each figure is.";
  const advice = adviceFor(asked.command, asked.whole ?? asked.line);
  return new Refusal(stops.length > 0 ? "unsure-reading" : refusal.code, `${cause} ${advice}`, {
    offers: [],
    understood: isForeign ? undefined : line,
  });
}
