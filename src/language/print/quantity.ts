/** Prints a figure so that the scanner reads it back exactly. */

import { shiftDecimal } from "../../lexicon/digits.js";
import type { Measure } from "../../request/measure.js";
import { type Quantity, quantityPoints } from "../../request/request.js";

const PRINTERS = { amount: printAmount, rate: printPercent, number: String };
const SCALES = Object.entries({ tn: 1e12, bn: 1e9, m: 1e6, k: 1e3 });

export function printQuantity(quantity: Quantity, unit: Measure["unit"]): string {
  if (typeof quantity === "number") return PRINTERS[unit](quantity);
  if (quantity.unknown || quantity.shape) return (quantity.low < 0 ? "-" : "") + printUnsigned(quantity, unit);
  const points = quantityPoints(quantity);
  // The scanner refuses a range such as `300..400k`, so either every figure gets a scale or none does.
  const dropsScales = unit === "amount" && points.some((point) => point !== 0 && !withScale(point));
  return points.map(dropsScales ? printNumber : PRINTERS[unit]).join("..");
}

/** Prints a `?`, `chance(…)` or `lognormal(…)` without its sign, which goes in front. */
function printUnsigned(quantity: Exclude<Quantity, number>, unit: Measure["unit"]): string {
  const { low, likely = 0, high, unknown, shape } = quantity;
  if (unknown) return unit === "rate" ? "?%" : "?";
  if (shape === "chance") return `chance(${printPercent(Math.abs(likely))})`;
  return `${shape}(${printQuantity(low < 0 ? { low: -high, high: -low } : { low, high }, unit)})`;
}

export function printAmount(value: number): string {
  return withScale(value) ?? printNumber(value);
}

/** Prints `10m` or `12.5k`, if that is exact and no longer than the plain digits. */
function withScale(value: number): string | undefined {
  const size = Math.abs(value);
  if (size < 1e4 || size >= 1e15) return undefined;
  for (const [suffix, unit] of SCALES)
    if (size >= unit && size < unit * 1e4 && size % (unit === 1e3 ? 100 : unit / 100) === 0)
      return `${value / unit}${suffix}`;
  return undefined;
}

/** Prints 1.125 as 1.1250, so that the point cannot be taken for a thousands separator. */
function printNumber(value: number): string {
  return String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}(?!\d)/, "$&0");
}

/** Moves the decimal point in the text, since multiplying by 100 could change the last digit. */
function printPercent(value: number): string {
  const shifted = shiftDecimal(value, 2);
  if (shiftDecimal(shifted, -2) === value) return `${shifted}%`;
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${mantissa}e${Number(exponent) + 2}%`;
}
