/** A number is rounded as the 15-digit decimal that a spreadsheet shows for it, so 1.005 rounds to 1.01. */
import { POWERS_OF_TEN, tidy } from "../../finance/decimal.js";
import { ERRORS } from "../values.js";
import { check, type FunctionTable, ofNumbers } from "./function.js";

type ToWhole = (number: number) => number;

/** Removes floating-point noise. That is slow, so it is done only beside a whole number or a half, where it matters. */
function asShown(number: number): number {
  const distance = Math.abs(number * 2 - Math.round(number * 2));
  return distance > 0 && distance < Math.abs(number) * 1e-13 ? tidy(number) : number;
}

export function wholePart(number: number): number {
  return Math.trunc(asShown(number)) + 0;
}

/** `toWhole` is applied to the absolute value, so a negative number rounds as its positive does. */
export function rounded(number: number, places: number, toWhole: ToWhole = Math.round): number {
  const digits = Math.min(Math.abs(Math.trunc(places)), 308);
  const scale = POWERS_OF_TEN[digits] ?? Number(`1e${digits}`);
  const scaled = places < 0 ? Math.abs(number) / scale : Math.abs(number) * scale;
  if (scaled >= 1e15) return number;
  const whole = Math.sign(number) * toWhole(asShown(scaled)) + 0;
  return places < 0 ? whole * scale : whole / scale;
}

function toMultiple(number: number, step: number, toWhole: ToWhole): number {
  return step === 0 ? 0 : tidy(toWhole(asShown(number / step)) * step);
}

export const ROUNDING: FunctionTable = {
  INT: ofNumbers(1, 0, (number) => Math.floor(asShown(number))),
  TRUNC: ofNumbers(1, 1, (number, places = 0) => rounded(number, places, Math.floor)),
  ROUND: ofNumbers(2, 0, (number, places) => rounded(number, places)),
  ROUNDUP: ofNumbers(2, 0, (number, places) => rounded(number, places, Math.ceil)),
  ROUNDDOWN: ofNumbers(2, 0, (number, places) => rounded(number, places, Math.floor)),
  MROUND: ofNumbers(2, 0, (number, step) => (number * step < 0 ? ERRORS.number : toMultiple(number, step, Math.round))),
  CEILING: ofNumbers(2, 0, (number, step) =>
    number > 0 && step < 0 ? ERRORS.number : toMultiple(number, step, Math.ceil),
  ),
  FLOOR: ofNumbers(2, 0, (number, step) => {
    check(step !== 0 || number === 0, ERRORS.division);
    return number > 0 && step < 0 ? ERRORS.number : toMultiple(number, step, Math.floor);
  }),
  // A mode other than 0 reverses the direction for a negative number.
  "CEILING.MATH": ofNumbers(1, 2, (number, step = 1, mode = 0) =>
    toMultiple(number, Math.abs(step), number < 0 && mode !== 0 ? Math.floor : Math.ceil),
  ),
  "FLOOR.MATH": ofNumbers(1, 2, (number, step = 1, mode = 0) =>
    toMultiple(number, Math.abs(step), number < 0 && mode !== 0 ? Math.ceil : Math.floor),
  ),
};
