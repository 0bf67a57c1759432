/** Advice for a sentence that could not be read. The parser's complaint about its first word would not help. */
import type { Command } from "../request/request.js";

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

export function adviceFor(command: Command, text: string): string {
  if (command !== "rate") return PROJECT_ADVICE;
  return TOPICS.find(([about]) => about.test(text.slice(0, 500)))?.[1] ?? RATE_ADVICE;
}
