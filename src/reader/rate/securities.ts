/**
 * Turns a sentence about a bond or a dividend into a `/rate` line. These rules match plain words, before any phrases.
 */
import { tidy } from "../../finance/decimal.js";
import { spaced } from "../../text/words.js";
import type { Choices } from "../choices.js";
import { percentWords } from "../line-words.js";
import { searchTokens } from "../patterns.js";
import type { Token } from "../tokens.js";
import type { Rules } from "../trace.js";

const IS = ":|is|of|at|for?";
const PRICE = `priced|price|trading|trades|selling|sells|p|p0|stock ${IS} NUMBER`;
const FACE = `face|par value? ${IS} NUMBER`;
const A_YEAR = "a|per? year?";

/** Holds the words of a short text, and removes each as a rule understands it. */
export class Slots {
  readonly taken: Token[] = [];
  line: string | undefined;

  constructor(
    public rest: readonly Token[],
    readonly choices: Choices,
  ) {}

  has(patterns: string): boolean {
    return searchTokens(patterns, this.rest) !== undefined;
  }

  /** Removes the first match and returns its last figure, or 0 if it has none. Returns undefined if nothing matches. */
  take(patterns: string): number | undefined {
    const found = searchTokens(patterns, this.rest);
    if (!found) return undefined;
    this.taken.push(...found.tokens);
    // A comma replaces the match, so that no later pattern reaches across the gap.
    const comma: Token = { kind: "word", text: ",", start: found.tokens[0].start, end: found.tokens[0].start };
    this.rest = this.rest.flatMap((token) =>
      token === found.tokens[0] ? comma : found.tokens.includes(token) ? [] : token,
    );
    return found.numbers.at(-1) ?? 0;
  }

  /** Sets the line, removes the words that only name its subject, and returns every token that was taken. */
  finish(line: string, subject: string): Token[] {
    while (this.take(subject) !== undefined);
    this.line = line;
    return this.taken;
  }
}

const ASKED = "cost|rate|return|required|what|whats";

/** Dividend growth as a fraction. A preferred dividend does not grow, unless the text says so. */
function takeDividendGrowth(slots: Slots, isPreferred: boolean): number | undefined {
  const decline = slots.take(`shrinking|declining|falling ${IS} PERCENT ${A_YEAR}`);
  if (decline !== undefined) return 0 - decline;
  const growth = slots.take(`growth|growing|grows|g rate? ${IS} PERCENT ${A_YEAR}, PERCENT growth`);
  return growth ?? (isPreferred ? 0 : undefined);
}

interface Dividend {
  amount: number;
  price: number;
  /** How the text gave it. A `share` is a percentage of the price or of the face value, and so is for a year. */
  form: "next" | "last" | "share" | "plain";
}

/** Returns undefined unless the text gives exactly one dividend, and a price or a yield. */
function takeDividend(slots: Slots, isPreferred: boolean): Dividend | undefined {
  const next = slots.take(`d1 ${IS} NUMBER, next year? dividend ${IS} NUMBER`);
  const last = slots.take(`d0 ${IS} NUMBER, last dividend ${IS} NUMBER, paid a|an? dividend? ${IS} NUMBER`);
  const yielded = slots.take(`yield ${IS} PERCENT, PERCENT dividend? yield`);
  const price = yielded === undefined ? slots.take(PRICE) : 100;
  const share = isPreferred && yielded === undefined ? slots.take("PERCENT") : undefined;
  const ofFace = share && share * (slots.take(FACE) ?? Number.NaN);
  const plain = slots.take(`dividend|pays ${IS} NUMBER, NUMBER dividend`);
  const forms = Object.entries({ next, last, share: yielded === undefined ? ofFace : 100 * yielded, plain });
  const [[form, amount] = [], another] = forms.filter(([, value]) => value !== undefined);
  return price === undefined || !amount || another ? undefined : { amount, price, form: form as Dividend["form"] };
}

/** Bonds are quoted per 100 or per 1,000 of face value, and the price shows which. */
function assumedFace(choices: Choices, price: number, isCouponAmount: boolean): number {
  const face = price > 200 ? 1000 : 100;
  if (price > 200 || isCouponAmount) choices.guess(`I took the face value to be ${face}.`);
  return face;
}

export const SECURITY_RULES: Rules<[Slots]> = {
  "a share's dividend": (slots) => {
    if (slots.has("wacc|capm|beta") || !slots.has("dividend|dividends|d0|d1|gordon|ddm|pref|preferred"))
      return undefined;
    const isPreferred = slots.has("pref|preferred");
    const growth = takeDividendGrowth(slots, isPreferred);
    const dividend = takeDividend(slots, isPreferred);
    if (growth === undefined || !dividend) return undefined;
    const { amount, price, form } = dividend;

    const question = "Is that next year's dividend, or the one just paid?";
    const isNext =
      form !== "last" &&
      (form === "next" || growth === 0 || slots.choices.pick(question, "Next year's", "Just paid") === 0);
    const isQuarterly = form !== "share" && slots.take("quarterly, a|per|each quarter") !== undefined;
    if (isQuarterly)
      slots.choices.guess("I took that for a quarter's dividend, so that a year's is four times as much.");
    return slots.finish(
      `/rate dividend ${isNext ? "next" : "last"}=${tidy(amount * (isQuarterly ? 4 : 1))} price=${price} growth=${percentWords(growth)}`,
      `${ASKED}|dividend|dividends|gordon|ddm|pref|preferred|stock|share|shares|equity|growth|model|discount|forever|pays`,
    );
  },
  "a bond's yield": (slots) => {
    const isOfYield = slots.has("bond|coupon") && slots.has("cost of debt, zero coupon, ytm|tax, yield to maturity");
    if (slots.has("wacc|capm|beta") || !isOfYield) return undefined;
    const tax = slots.take(`tax rate? ${IS} PERCENT, PERCENT tax`);
    const years = slots.take("years|maturity : NUMBER, NUMBER year|years|yr|yrs|y");
    const [statedFace, price] = [slots.take(`per NUMBER face|par?, ${FACE}`), slots.take(PRICE)];
    const share = slots.take(`zero coupon, coupon rate? ${IS} PERCENT, PERCENT`);
    const payment = share === undefined ? slots.take(`coupon ${IS} NUMBER`) : undefined;
    const isSemiannual = slots.take("semiannual|semiannually, semi annual|annually") !== undefined;
    if (price === undefined || years === undefined || (share ?? payment) === undefined) return undefined;

    const face = statedFace ?? assumedFace(slots.choices, price, payment !== undefined);
    const isEachHalf =
      payment &&
      isSemiannual &&
      slots.choices.pick("Is that coupon for a year, or for each half?", "A year", "Each half") === 1;
    const coupon = share ?? ((payment ?? 0) * (isEachHalf ? 2 : 1)) / face;
    const terms = `price=${tidy((100 * price) / face)} coupon=${percentWords(coupon)} years=${years}`;
    return slots.finish(
      spaced([`/rate bond ${terms}`, isSemiannual && "semiannual", tax !== undefined && `tax=${percentWords(tax)}`]),
      `${ASKED}|bond|coupon|coupons|debt|ytm|yield|maturity|annual|annually|paid|after|tax`,
    );
  },
};
