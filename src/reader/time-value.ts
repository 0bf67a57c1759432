/** The equation that spreadsheets and calculators solve: five figures, of which one is unknown. Money out is negative. */
import { spaced } from "../text/words.js";
import { amountWords, percentWords, periodLasting, signed } from "./line-words.js";

export interface TimeValue {
  periods?: number;
  /** Nominal, for a year. */
  rate?: number;
  present?: number;
  payment?: number;
  future?: number;
  perYear: number;
  /** Payments fall at the start of each period. */
  due: boolean;
}

export const signedAmount = (value: number): string => signed(amountWords(value));

/** The figure that is undefined is solved for. Undefined where no line can say it. */
export function timeValueLine(
  { periods, rate, present, payment, future, perYear, due }: TimeValue,
  flipsPresent = true,
): string | undefined {
  const length = periodLasting(12 / perYear);
  if (!length || (periods !== undefined && !(Number.isInteger(periods) && periods >= 1))) return undefined;
  const tail = [perYear > 1 && length, `@${rate === undefined ? "?" : percentWords(rate)}`, perYear > 1 && "apr"];
  // The present value balances the other flows, so it is minus what they are worth.
  const sign = present === undefined && flipsPresent ? -1 : 1;
  const each = (value: number | undefined): string => (value === undefined ? "?" : amountWords(sign * value));
  const sale = future !== 0 && `salvage=${each(future)}`;
  const target = present === undefined && `target=${flipsPresent ? "" : "-"}?`;
  const today = signedAmount(present ?? 0);
  if (!due || payment === 0)
    return spaced(["/npv", today, `${each(payment)} x${periods ?? "?"}`, sale, ...tail, target]);
  // A payment at the start of a period is worth that with a period's interest at its end.
  if (periods === undefined)
    return spaced(["/npv", today, `${each((payment ?? 0) * (1 + (rate ?? 0) / perYear))} x?`, sale, ...tail]);
  const life = perYear === 1 ? `years=${periods}` : `months=${(periods * 12) / perYear}`;
  return spaced([
    "/npv",
    today,
    life,
    sale,
    ...tail,
    target,
    `untaxed payments: ${each(payment)} x${periods} from today`,
  ]);
}
