/** What to say of words that make no line. The parser's first complaint about a whole sentence would be beside the point. */
import { Refusal } from "../request/refusal.js";
import type { Command } from "../request/request.js";

const OF_PROJECTS =
  "Say what goes out, what comes in and when, and the rate, as in “invest 500k, get 120k a year for 6 years, at 10%”.";
const OF_RATES =
  "Name each part, as in “cost of equity 11%, cost of debt 6%, 40% debt, tax 25%”. `/rate industry` has typical rates, and `/rate help` has examples.";

function unclear({ code, details }: Refusal, advice: string): Refusal {
  return new Refusal(code, `I could not tell what each figure is. ${advice}`, details);
}

export function inPlainWords(refusal: Refusal, command: Command, text: string): Refusal {
  const words = text.slice(0, 2000).match(/\b(?:a|an|the|for|and|of|is|we|i|it|to|my|our)\b(?! *[=:])/gi) ?? [];
  if (words.length < 2 || refusal.details.offers?.length) return refusal;
  const advice = command === "rate" ? OF_RATES : OF_PROJECTS;
  return unclear(refusal, advice);
}

/** By what a text is about: the lines that answer it, and how to write one. */
const TOPICS: readonly (readonly [about: RegExp, answers: RegExp, advice: string])[] = [
  [
    /\b(?:peers?|comps|comparables?|(?:un|re)-?lever)\b(?!\()/i,
    /peer\(/,
    "Give each beta with its own debt to equity, and then yours, as in `capm rf=4.5% erp=5% peer(beta=1.4 d/e=0.6) peer(beta=1.1 d/e=0.2) d/e=0.4 tax=25%`. For a beta that is unlevered already, write `unlevered=0.9`.",
  ],
  [
    /\bwacc\b.*%.*%/is,
    /^\/rate (?:wacc|capm)|inflation=/,
    "Give each weight and each cost, as in `wacc equity=60% debt=30% preferred=10% re=12% rd=6% rp=8% tax=25%`.",
  ],
  [
    /\b(?:dividends?|d[01]|pref|preferred)\b/i,
    /^\/rate (?:dividend|wacc|capm)/,
    "Give a year's dividend, the price and the growth, as in `dividend next=2 price=40 growth=5%`. Preferred stock has `growth=0%`. Take any cost of issue off the price.",
  ],
  [
    /\b(?:bond|coupon)\b/i,
    /^\/rate /,
    "Give the price per 100 of face value, the coupon and the years, as in `bond price=96 coupon=9% years=8 semiannual tax=25%`. Take any cost of issue off the price.",
  ],
];

/** Where an unsure reading, or none, misses what `/rate` was asked: offering it would mislead. */
export function adviceOnTopic(refusal: Refusal, text: string, readLine = ""): Refusal | undefined {
  const [, answers, advice] = TOPICS.find(([about]) => about.test(text.slice(0, 500))) ?? [];
  if (!advice || answers?.test(readLine)) return undefined;
  return unclear(refusal, advice);
}
