/** A figure as it is typed. */

import { shiftDecimal } from "../../lexicon/digits.js";
import type { Measure } from "../../request/measure.js";
import { pointsOf, type Quantity } from "../../request/request.js";

const SCALES = Object.entries({ tn: 1e12, bn: 1e9, m: 1e6, k: 1e3 });

export function printQuantity(quantity: Quantity, unit: Measure["unit"]): string {
  if (unit === "amount" && typeof quantity === "number") return printAmount(quantity);
  if (typeof quantity === "object" && (quantity.unknown || quantity.shape)) {
    const { low, likely = 0, high, unknown, shape } = quantity;
    const sign = low < 0 ? "-" : "";
    if (unknown) return `${sign}?${unit === "rate" ? "%" : ""}`;
    const ends = low < 0 ? { low: -high, high: -low } : { low, high };
    return `${sign}${shape}(${shape === "chance" ? printPercent(Math.abs(likely)) : printQuantity(ends, unit)})`;
  }
  const points = pointsOf(quantity);
  // In a range, a figure with no scale beside one that has is refused as a slip.
  const scaled = points.every((point) => point === 0 || withScale(point));
  const each = unit === "rate" ? printPercent : unit === "number" ? String : scaled ? printAmount : printNumber;
  return points.map(each).join("..");
}

export function printAmount(value: number): string {
  return withScale(value) ?? printNumber(value);
}

/** `10m` or `12.5k`, where that is exact, and no longer than the digits. */
function withScale(value: number): string | undefined {
  const size = Math.abs(value);
  if (size < 1e4 || size >= 1e15) return undefined;
  for (const [suffix, unit] of SCALES)
    if (size >= unit && size < unit * 1e4 && size % (unit === 1e3 ? 100 : unit / 100) === 0)
      return `${value / unit}${suffix}`;
  return undefined;
}

/** A fourth decimal keeps 1.125 from looking like thousands. */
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
