/**
 * The equation that spreadsheets and calculators solve: five figures, of which one is unknown. Money out is negative.
 */
import { spaced } from "../text/words.js";
import { amountWords, nominalRateWords, periodLasting, signedAmount } from "./line-words.js";

export interface TimeValue {
  periods?: number;
  /** The nominal yearly rate, as a fraction. */
  rate?: number;
  present?: number;
  payment?: number;
  future?: number;
  perYear: number;
  /** Payments fall at the start of each period. */
  due: boolean;
}

/**
 * The line that solves for the figure that is undefined, or undefined if no line can express it. A present value
 * balances the other flows, so it is minus their worth. `flipsPresent` negates those flows, so that the line's NPV has
 * the present value's sign.
 */
export function timeValueLine(figures: TimeValue, flipsPresent = true): string | undefined {
  const { periods, rate, present, payment, future, perYear, due } = figures;
  const hasWholePeriods = periods === undefined || (Number.isInteger(periods) && periods >= 1);
  if (!periodLasting(12 / perYear) || !hasWholePeriods) return undefined;
  const sign = present === undefined && flipsPresent ? -1 : 1;
  const amount = (value: number | undefined): string => (value === undefined ? "?" : amountWords(sign * value));
  const head = `/npv ${signedAmount(present ?? 0)}`;
  const tail = spaced([future !== 0 && `salvage=${amount(future)}`, nominalRateWords(rate, perYear)]);
  const target = present === undefined && (flipsPresent ? "target=?" : "target=-?");
  if (!due || payment === 0) return spaced([head, `${amount(payment)} x${periods ?? "?"}`, tail, target]);
  // A payment at the start of a period equals that payment plus a period's interest at its end.
  if (periods === undefined) return spaced([head, `${amount((payment ?? 0) * (1 + (rate ?? 0) / perYear))} x?`, tail]);
  const life = perYear === 1 ? `years=${periods}` : `months=${(periods * 12) / perYear}`;
  return spaced([head, life, tail, target, `untaxed payments: ${amount(payment)} x${periods} from today`]);
}
