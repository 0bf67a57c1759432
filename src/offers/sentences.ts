/**
 * What to say about a sentence that the reader has read: how it was read, a question about it, or why it could not be
 * read.
 */
import type { Result } from "../analysis/analyse.js";
import type { Appraisal } from "../analysis/appraise.js";
import { cashDirection } from "../analysis/discount.js";
import { sum } from "../finance/decimal.js";
import { restoreTypedText } from "../language/scan/text.js";
import type { Reading } from "../reader/read-sentence.js";
import type { Doubt } from "../request/offer.js";
import { Refusal } from "../request/refusal.js";
import type { Command } from "../request/request.js";
import { listOf, quote, spaced } from "../text/words.js";
import { type Asked, Trial, withoutMeaning } from "./trial.js";

const MOST_QUOTED = 4;
const QUESTIONS: Readonly<Record<string, string>> = {
  "missing-rate": "What is the discount rate? Add it, as in “at 10%”.",
  "missing-life": "How long does it run? Add that, as in “for 5 years”.",
};
/** Refusals whose fixes only add to a line or respell a name, and so cannot drop anything that the sentence said. */
const MENDABLE = [...Object.keys(QUESTIONS), "no-market-data", "unknown-industry", "unknown-country"];

function quoted(words: readonly string[]): string {
  return listOf([...words.slice(0, MOST_QUOTED).map(quote), ...(words.length > MOST_QUOTED ? ["more"] : [])]);
}

export function unusedText({ unknown }: Pick<Reading, "unknown">): string | undefined {
  return unknown.length > 0 ? `I found no use for ${quoted(unknown)}.` : undefined;
}

/** The reader's line, unless it met words that it cannot safely ignore, or the text is not English. */
export function usableLine({ line, stops, isForeign }: Reading): string | undefined {
  return stops.length > 0 || isForeign ? undefined : line;
}

/** Adds to the result how the sentence was read, and any reasons for the user to check that reading. */
export function explainReading(result: Result, reading: Reading, asked: Asked): void {
  const reasons = [...reading.guesses, unusedText(reading), implausibility(result, reading)].filter(
    (each) => typeof each === "string",
  );
  const said = [`That is how I read ${quote(restoreTypedText(asked.whole ?? asked.line))}.`, ...reading.remarks];
  result.readingNotes.push(...said.map((text) => ({ code: "sentence-read", text })));
  result.doubts.push(...outlayInsideNpv(reading, asked));
  result.toCheck = reasons.length > 0 ? reasons : undefined;
}

/** A result that nobody is likely to have asked about suggests a misreading. Returns the reason, if there is one. */
function implausibility(result: Result, reading: Reading): string | undefined {
  switch (result.kind) {
    case "valuation":
      return result.valuation.enterpriseValue > 0 ? undefined : "The business comes out as worth nothing.";
    case "rate":
      return result.built.rate > 0 && result.built.rate < 1 ? undefined : "The rate is not between 0% and 100%.";
    case "project":
    case "comparison": {
      const projects = result.kind === "project" ? [result.appraisal] : result.comparison.options;
      if (projects.some(({ plan }) => plan.rates.some(({ annual }) => annual > 1)))
        return "The rate is over 100% a year.";
      if (result.solved || reading.isFormula) return undefined;
      return projects.map((project) => implausibleFlows(project, reading)).find(Boolean);
    }
    default:
      return undefined;
  }
}

function implausibleFlows(project: Appraisal, { asksWorth }: Reading): string | undefined {
  const direction = cashDirection(project);
  if (direction === "out") return "On balance, money only goes out.";
  if (direction === "in" && !asksWorth) return "On balance, money only comes in.";
  if (direction !== "both" || project.irrs.some((irr) => irr > -1e-12 && irr <= 1)) return undefined;
  return sum(project.rows.map(({ amount }) => amount)) < 0
    ? "Less comes in than goes out, so check that nothing is missing."
    : "The return is not between 0% and 100% a year, so check each amount and how often it comes.";
}

/** The doubt about a pasted `NPV()` formula that has the outlay among its values, which is a common mistake. */
function outlayInsideNpv({ fromToday }: Reading, asked: Asked): Doubt[] {
  const offers = fromToday
    ? new Trial({ ...asked, line: "" }).offers([{ label: "It is paid today", line: fromToday }])
    : [];
  const reason =
    "A spreadsheet's NPV() discounts its first value by a period, so this is what it gives, with the outlay a period from now.";
  return offers.map((offer) => ({
    code: "outlay-inside-npv",
    question: "Is the outlay paid today?",
    reason,
    offers: [withoutMeaning(offer)],
  }));
}

export function isSure({ questions, guesses, unknown }: Reading): boolean {
  return questions.length + guesses.length + unknown.length === 0;
}

/**
 * The question for a sentence that was read except for one thing: which of two readings was meant, or what its line
 * lacks. `obstacle` is the refusal of that line, if it did not run.
 */
export function questionAbout(reading: Reading, asked: Asked, obstacle: Refusal | undefined): Refusal | undefined {
  const { isWorded, questions, suggestions } = reading;
  const understood = usableLine(reading);
  if (understood === undefined) return undefined;
  const offers = questions.length > 0 ? new Trial({ ...asked, line: "" }).offers(suggestions) : [];
  if (offers.length > 0)
    return new Refusal("unsure-reading", spaced([...questions, unusedText(reading)]), { offers, understood });
  if (!obstacle || !(isWorded || reading.isFormula)) return undefined;
  const { missing, offers: fixes } = new Trial({ ...asked, line: understood }).withOffers(obstacle).details;
  const message = Object.hasOwn(QUESTIONS, obstacle.code)
    ? `${QUESTIONS[obstacle.code]} So far I have ${asked.surroundings?.readTable ? "the table" : `\`${understood}\``}.`
    : `I read that as \`${understood}\`. ${obstacle.message}`;
  return new Refusal(obstacle.code, spaced([message, unusedText(reading)]), {
    missing,
    offers: isSure(reading) && MENDABLE.includes(obstacle.code) ? fixes : [],
    understood,
  });
}

/**
 * Says why a sentence was not read. It offers no line, since any line would drop a figure or a word that matters. The
 * parser's own `refusal` is kept for text that has no ordinary words.
 */
export function notRead(
  { line, stops, unknown, isForeign, isWorded }: Reading,
  asked: Asked,
  refusal: Refusal,
): Refusal {
  if (!isWorded && !isForeign) return refusal;
  const words = stops.length > 0 ? stops : unknown;
  let cause = "I could not tell what each figure is.";
  if (isForeign) cause = "I could not read that, since I read only English.";
  else if (words.length > 0)
    cause = `I could not tell what to do with ${quoted(words)}, so I have not given an answer.`;
  const advice = adviceFor(asked.command, asked.whole ?? asked.line);
  return new Refusal(stops.length > 0 ? "unsure-reading" : refusal.code, `${cause} ${advice}`, {
    offers: [],
    understood: isForeign ? undefined : line,
  });
}

const PROJECT_ADVICE =
  "Say what goes out, what comes in and when, and the rate, as in “invest 500k, get 120k a year for 6 years, at 10%”. Or use the form.";
const RATE_ADVICE =
  "Name each part, as in “cost of equity 11%, cost of debt 6%, 40% debt, tax 25%”. `/rate industry` has typical rates, and `/rate help` has examples.";

/** For `/rate`: a pattern for each topic, and advice on how to write its line. */
const TOPICS: readonly (readonly [about: RegExp, advice: string])[] = [
  [
    /\b(?:peers?|comps|comparables?|(?:un|re)-?lever)\b(?!\()/i,
    "Give each beta with its own debt to equity, and then yours, as in `capm rf=4.5% erp=5% peer(beta=1.4 d/e=0.6) peer(beta=1.1 d/e=0.2) d/e=0.4 tax=25%`. For a beta that is unlevered already, write `unlevered=0.9`.",
  ],
  [
    /\bwacc\b.*%.*%/is,
    "Give each weight and each cost, as in `wacc equity=60% debt=30% preferred=10% re=12% rd=6% rp=8% tax=25%`.",
  ],
  [
    /\b(?:dividends?|d[01]|pref|preferred)\b/i,
    "Give a year's dividend, the price and the growth, as in `dividend next=2 price=40 growth=5%`. Preferred stock has `growth=0%`. Take any cost of issue off the price.",
  ],
  [
    /\b(?:bond|coupon)\b/i,
    "Give the price per 100 of face value, the coupon and the years, as in `bond price=96 coupon=9% years=8 semiannual tax=25%`. Take any cost of issue off the price.",
  ],
];

/** Advice for a sentence that could not be read. The parser's complaint about its first word would not help. */
function adviceFor(command: Command, text: string): string {
  if (command !== "rate") return PROJECT_ADVICE;
  return TOPICS.find(([about]) => about.test(text.slice(0, 500)))?.[1] ?? RATE_ADVICE;
}
