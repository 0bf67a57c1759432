/** A sentence about one bond or one share's dividend, as a line of `/rate`. */
import { tidy } from "../../finance/decimal.js";
import { spaced } from "../../text/words.js";
import type { Choices } from "../choices.js";
import { AMOUNT, IS, PERCENT, Slots } from "./slots.js";

const PRICE = `(?:priced?|trading|trades|selling|sells|p0?|stock(?= is| at))${IS}${AMOUNT}`;
const FACE = `(?:face|par)(?: value)?${IS}${AMOUNT}`;

export function securityLine(text: string, choices: Choices): string | undefined {
  if (/\b(?:wacc|capm|beta)\b/i.test(text)) return undefined;
  if (/\b(?:dividends?|d[01]|gordon|ddm|pref|preferred)\b/i.test(text)) return dividendLine(text, choices);
  const isOfYield =
    /\b(?:bond|coupon)\b/i.test(text) && /cost of debt|zero.coupon|\bytm\b|yield to maturity|\btax\b/i.test(text);
  return isOfYield ? bondLine(text, choices) : undefined;
}

function bondLine(text: string, choices: Choices): string | undefined {
  const slots = new Slots(text, choices);
  const tax = slots.figure(`tax(?: rate)?${IS}${PERCENT}`, `${PERCENT} tax`);
  const years = slots.figure(
    `(?:years|maturity) ?[=:] ?${AMOUNT}`,
    String.raw`(\d+(?:\.\d+)?)[- ]?(?:years?|yrs?|y)\b`,
  );
  const [statedFace, price] = [slots.figure(`per ${AMOUNT}(?: face| par)?`, FACE), slots.figure(PRICE)];
  const share = slots.take("zero.coupon") ? 0 : slots.figure(`coupon(?: rate)?${IS}${PERCENT}`, PERCENT);
  const payment = share === undefined ? slots.figure(`coupon${IS}${AMOUNT}`) : undefined;
  const isSemiannual = slots.take(String.raw`semi-?annual(?:ly)?\b`) !== null;
  if (price === undefined || years === undefined || (share ?? payment) === undefined) return undefined;
  const face = statedFace ?? (price > 200 ? 1000 : 100);
  if (statedFace === undefined && (price > 200 || payment !== undefined))
    choices.pick(`Is the face value ${face}?`, `Face value ${face}`);
  const aYear =
    payment !== undefined && isSemiannual
      ? choices.choose("Is that coupon for a year, or for each half?", ["A year", payment], ["Each half", 2 * payment])
      : (payment ?? 0);
  slots.finish(/^(?:bond|coupons?|debt|ytm|yield|maturity|annual|annually|paid|after|tax|after-tax)$/i);
  return spaced([
    `/rate bond price=${tidy((100 * price) / face)} coupon=${share ?? tidy((100 * aYear) / face)}% years=${years}`,
    isSemiannual && "semiannual",
    tax !== undefined && `tax=${tax}%`,
  ]);
}

function dividendLine(text: string, choices: Choices): string | undefined {
  const slots = new Slots(text, choices);
  const isPreferred = /\bpref(?:erred)?\b/i.test(text);
  const decline = slots.figure(`(?:shrinking|declining|falling)${IS}${PERCENT}(?: a year| per year)?`);
  const growth =
    (decline && -decline) ??
    slots.figure(`(?:growth(?: rate)?|growing|grows|g)${IS}${PERCENT}(?: a year| per year)?`, `${PERCENT} growth`) ??
    (isPreferred ? 0 : undefined);
  const next = slots.figure(`(?:d1|next(?: year's)? dividend)${IS}${AMOUNT}`);
  const last = slots.figure(`(?:d0|last dividend|just paid(?: an?)?(?: dividend)?)${IS}${AMOUNT}`);
  const yielded = slots.figure(`yield${IS}${PERCENT}`, `${PERCENT} (?:dividend )?yield`);
  const price = yielded === undefined ? slots.figure(PRICE) : 100;
  if (growth === undefined || price === undefined) return undefined;

  const share = isPreferred && yielded === undefined ? slots.figure(PERCENT) : undefined;
  const face = share === undefined ? undefined : slots.figure(FACE);
  const ofFace = share !== undefined && face !== undefined ? tidy((share * face) / 100) : undefined;
  const given = [next, last, yielded, ofFace, slots.figure(`(?:dividend|pays)${IS}${AMOUNT}`, `${AMOUNT} dividend`)];
  const [amount, another] = given.filter((each) => each !== undefined);
  if (amount === undefined || another !== undefined || (share !== undefined && face === undefined)) return undefined;
  const isNext =
    last === undefined &&
    (next !== undefined ||
      growth === 0 ||
      choices.pick("Is that next year's dividend, or the one just paid?", "Next year's", "Just paid") === 0);
  const isQuarterly = (yielded ?? ofFace) === undefined && slots.take("quarterly|(?:a|per|each) quarter") !== null;
  if (isQuarterly) choices.pick("Is that a quarter's dividend, so that a year's is four times as much?", "Yes");
  slots.finish(/^(?:dividends?|gordon|ddm|pref|preferred|stock|shares?|equity|growth|model|discount|forever|pays)$/i);
  return `/rate dividend ${isNext ? "next" : "last"}=${isQuarterly ? tidy(4 * amount) : amount} price=${price} growth=${growth}%`;
}
