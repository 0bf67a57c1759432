/**
 * Derives inputs from the user's own figures: a bond's yield, a dividend's return, and peers' betas. A note shows each
 * calculation.
 */

import { bondYield } from "../../../finance/bond.js";
import { sum } from "../../../finance/decimal.js";
import { unlevered } from "../../../finance/rates.js";
import { type Measure, NOT_NEGATIVE, POSITIVE, RATE, SHARE } from "../../../request/measure.js";
import type { Span } from "../../../request/offer.js";
import { Refusal } from "../../../request/refusal.js";
import { PERIODS, PERIODS_PER_YEAR } from "../../../request/request.js";
import { decimal, givenPercent } from "../../../text/numbers.js";
import { listOf } from "../../../text/words.js";
import type { Cursor } from "../../scan/cursor.js";
import { type GroupToken, isWord, type Token } from "../../scan/tokens.js";
import { optionNumber, refuseRepeats, unknownOption } from "../words.js";

const ABOVE_ZERO: Measure = { unit: "number", bounds: POSITIVE };
export const LEVERAGE: Measure = { unit: "number", bounds: NOT_NEGATIVE };
const LONGEST_BOND_YEARS = 100;
const MOST_PEERS = 20;

/** `d/e=0.5` or `d/e=50%`. */
export function leverageMeasure(token: Token): Measure {
  return token.kind === "option" && token.figures?.[0].percent ? { ...LEVERAGE, unit: "rate" } : LEVERAGE;
}

/** Reads options that each hold one number. The keys in `needed` must be there, and refusals quote `example`. */
export function readNumberOptions<Key extends string>(
  cursor: Cursor,
  tokens: readonly Token[],
  span: Span,
  measures: Record<Key, Measure>,
  needed: readonly NoInfer<Key>[],
  example: string,
): Partial<Record<Key, number>> {
  refuseRepeats(cursor, tokens);
  const terms: Partial<Record<Key, number>> = {};
  for (const token of tokens) {
    if (token.kind !== "option")
      throw cursor.refuse("bad-option", token, `is not a named input. Write each as in \`${example}\`.`);
    if (!Object.hasOwn(measures, token.key))
      throw unknownOption(cursor, token, Object.keys(measures), `Write it as in \`${example}\`.`);
    const measure = token.key === "d/e" ? leverageMeasure(token) : measures[token.key as Key];
    terms[token.key as Key] = optionNumber(cursor, token, measure);
  }
  const missing = needed.find((key) => terms[key] === undefined);
  if (missing) throw cursor.refuse("missing-input", span, `needs \`${missing}=\`, as in \`${example}\`.`);
  return terms;
}

export function yieldOfBond(cursor: Cursor, tokens: readonly Token[], span: Span): number {
  const word = tokens.find((token) => isWord(token, ...PERIODS));
  const period = PERIODS.find((each) => word && isWord(word, each)) ?? "yearly";
  const measures = { price: ABOVE_ZERO, coupon: { ...RATE, bounds: SHARE }, years: ABOVE_ZERO };
  const example = "bond(price=97 coupon=6% years=15 semiannual)";
  const inputs = tokens.filter((token) => token !== word);
  const terms = readNumberOptions(cursor, inputs, span, measures, ["price", "coupon", "years"], example);
  const { price = 0, coupon = 0, years = 0 } = terms;
  const perYear = PERIODS_PER_YEAR[period];
  if (!Number.isInteger(years * perYear) || years > LONGEST_BOND_YEARS) {
    const cause = `needs a whole number of coupons, over ${LONGEST_BOND_YEARS} years at most.`;
    throw cursor.refuse("out-of-range", span, cause);
  }
  if (price > 300 || price < 1)
    throw cursor.refuse("out-of-range", span, "needs its price per 100 of face value, such as `price=97`.");
  const rate = bondYield(price, coupon, years, perYear);
  cursor.note(
    "worked-figure",
    `A ${givenPercent(coupon)} bond at ${decimal(price, 4)} per 100, with ${decimal(years, 4)} years to run and ${period} coupons, yields ${givenPercent(rate)} as quoted.`,
  );
  return rate;
}

export function dividendReturn(cursor: Cursor, tokens: readonly Token[], span: Span): number {
  const example = "dividend next=2 price=40 growth=5%";
  const measures = { next: ABOVE_ZERO, last: ABOVE_ZERO, price: ABOVE_ZERO, growth: RATE };
  const {
    next,
    last,
    price = 0,
    growth = 0,
  } = readNumberOptions(cursor, tokens, span, measures, ["price", "growth"], example);
  if ((next === undefined) === (last === undefined))
    throw new Refusal(
      next ? "conflict" : "missing-input",
      `Give one dividend: \`next=\` for the coming one, or \`last=\` for the one just paid. A full line is \`${example}\`.`,
    );
  const coming = next ?? (last ?? 0) * (1 + growth);
  const rate = coming / price + growth;
  const grown = last === undefined ? "" : ` (the last, ${decimal(last, 4)}, with a year's growth)`;
  cursor.note(
    "worked-figure",
    `A next dividend of ${decimal(coming, 4)}${grown} ÷ a price of ${decimal(price, 4)} + ${givenPercent(growth)} growth = ${givenPercent(rate)}.`,
  );
  return rate;
}

/** The mean of the peers' unlevered betas. A peer with no tax rate of its own uses `lineTax`. */
export function betaOfPeers(cursor: Cursor, peers: readonly GroupToken[], lineTax: number): number {
  if (peers.length > MOST_PEERS)
    throw cursor.refuse("too-many-peers", peers[MOST_PEERS], `is past the limit of ${MOST_PEERS} peers.`);
  const betas = peers.map((peer) => {
    const measures = { beta: { unit: "number" }, "d/e": LEVERAGE, tax: { unit: "rate", bounds: SHARE } } as const;
    const terms = readNumberOptions(cursor, peer.tokens, peer, measures, ["beta", "d/e"], "peer(beta=1.4 d/e=0.6)");
    return unlevered(terms.beta ?? 0, terms["d/e"] ?? 0, terms.tax ?? lineTax);
  });
  const mean = sum(betas) / betas.length;
  cursor.note(
    "worked-figure",
    `Unlevered, the peers' betas are ${listOf(betas.map((beta) => decimal(beta, 4)))}, with a mean of ${decimal(mean, 4)}.`,
  );
  return mean;
}
