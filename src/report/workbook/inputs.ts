/** A workbook's inputs and their changes, in words. */

import type { Scalar } from "../../formulas/values.js";
import { decimal, givenPercent, percent } from "../../text/numbers.js";
import { quote } from "../../text/words.js";
import type { Changed } from "../../workbook/analyse.js";
import type { BookInput } from "../../workbook/live-book.js";
import { inputFigures } from "../../workbook/request.js";

/** "Price (Inputs!B2)". */
export function inputTitle({ label, cell }: BookInput): string {
  return label === cell ? cell : `${label} (${cell})`;
}

/** Formats one value of an input. A rate is passed as a fraction, as in a request. */
export function figureText({ unit }: Pick<BookInput, "unit">, figure: number): string {
  if (unit === "rate") return givenPercent(figure);
  const size = Math.abs(figure);
  if (size >= 1e4) return decimal(figure, 0);
  if (size >= 10) return decimal(figure, 2);
  return decimal(figure, size >= 0.01 ? 4 : 8);
}

/** What an input's cells hold: one value, or the range from the lowest to the highest. */
export function heldText(input: BookInput, values: readonly Scalar[] = input.values): string {
  if (typeof values[0] !== "number")
    return typeof values[0] === "string" ? quote(values[0]) : String(values[0] ?? "empty").toUpperCase();
  const figures = inputFigures(input, values).sort((first, second) => first - second);
  const [least, most] = [figures[0], figures[figures.length - 1]].map((figure) => figureText(input, figure));
  return least === most ? least : `${least} to ${most}`;
}

/** "24 → 22", or for a row that was scaled, "10% lower". */
export function changeText({ input, before, after }: Changed): string {
  const factors = before.flatMap((value, at) => (value ? Number(after[at]) / Number(value) : []));
  const isScaled =
    new Set(before).size > 1 && factors.every((factor) => factor > 0 && Math.abs(factor / factors[0] - 1) < 1e-9);
  if (isScaled && factors[0] !== 1) return factorText(factors[0]);
  const [was, is] = [before, after].map((values) => heldText(input, values));
  return `${was} → ${is}${new Set(before).size > 1 && new Set(after).size === 1 ? ` in all ${after.length} cells` : ""}`;
}

export function factorText(factor: number): string {
  return `${percent(Math.abs(factor - 1), 1)} ${factor < 1 ? "lower" : "higher"}`;
}
