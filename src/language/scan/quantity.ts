/** Turns the figures that were read into an amount, a rate or a plain number, each of which may be a range. */

import { shiftDecimal } from "../../lexicon/digits.js";
import { type Measure, SHARE } from "../../request/measure.js";
import { after, type Span } from "../../request/offer.js";
import { type Quantity, quantityPoints, unknownAt } from "../../request/request.js";
import type { Cursor } from "./cursor.js";
import type { TypedFigure } from "./tokens.js";

/** `span` is the text to quote in a refusal. */
export function quantityFromFigures(
  cursor: Cursor,
  figures: readonly TypedFigure[],
  measure: Measure,
  span: Span,
): Quantity {
  refuseWrongForm(cursor, figures, measure, span);
  const [{ unknown, shape, value }] = figures;
  if (unknown) return unknownAt(measure.unit === "rate" ? value * 0.01 : value);
  if (shape === "chance") return chanceQuantity(value);
  const values = measure.unit === "rate" ? rateValues(cursor, figures, measure) : plainValues(cursor, figures, span);
  const { bounds } = measure;
  if (bounds && !values.every(bounds.allows)) throw cursor.refuse("out-of-range", span, `must be ${bounds.text}.`);
  if (values.length === 1) return values[0];

  const ends = [values[0], values[values.length - 1]];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (values.length === 3 && (values[1] < low || values[1] > high))
    throw cursor.refuse(
      "bad-range",
      span,
      "must have its likeliest value in the middle, between the worst and the best.",
    );
  if (low === high) return low;
  // A lognormal's median is the geometric mean of its ends.
  if (shape) return { low, likely: Math.sign(low) * Math.sqrt(low * high), high, shape };
  return values.length === 3 ? { low, likely: values[1], high } : { low, high };
}

/** Refuses a range, a `?` or a formula in a place that cannot take it. */
function refuseWrongForm(cursor: Cursor, figures: readonly TypedFigure[], { certain }: Measure, span: Span): void {
  const [{ unknown, formula, shape }] = figures;
  if (certain && (figures.length > 1 || unknown || shape))
    throw cursor.refuse("bad-range", span, `must be one figure, not ${unknown ? "a `?`" : "a range"}.`);
  if (formula) {
    const cause = "takes a figure. Names work only in lines and drivers, as in `revenue: (units*price)`.";
    throw cursor.refuse("bad-arithmetic", span, cause);
  }
  if (figures.length > 1 && figures.some((figure) => figure.unknown || figure.formula))
    throw cursor.refuse("bad-range", span, "is not a range: each end must be a figure.");
}

/** `chance(30%)` is 1 with that probability and otherwise 0. With a minus it is −1 or 0. 0% and 100% are certain. */
function chanceQuantity(probability: number): Quantity {
  if (Number.isInteger(probability)) return probability + 0;
  const sign = Math.sign(probability);
  return { low: Math.min(sign, 0), likely: probability, high: Math.max(sign, 0), shape: "chance" };
}

export function certainValue(cursor: Cursor, figures: readonly TypedFigure[], measure: Measure, span: Span): number {
  return quantityPoints(quantityFromFigures(cursor, figures, { ...measure, certain: true }, span))[0];
}

function plainValues(cursor: Cursor, figures: readonly TypedFigure[], span: Span): number[] {
  if (figures.some((figure) => figure.percent)) {
    throw cursor.refuse("unexpected-percentage", span, "takes a plain number, not a percentage.");
  }
  const last = figures[figures.length - 1];
  for (const figure of figures) {
    // In 300..400k the first figure is almost surely in thousands too.
    const size = Math.abs(figure.value);
    if (figure.scale === 0 && last.scale > 0 && size > 0 && size < Math.abs(last.value) / 10 ** (last.scale - 1)) {
      const suffix = /[a-z]+/i.exec(cursor.slice(last).replace(/^\D*/, ""))?.[0] ?? "";
      const cause = `has no scale, but ${cursor.show(last)} has. Give every figure of a range its own.`;
      throw cursor.refuse("bad-range", figure, cause, cursor.slice(figure) + suffix);
    }
  }
  return figures.map((figure) => figure.value);
}

/** With no percent sign, the figures are fractions if all are below 1, and otherwise percentages. */
function rateValues(cursor: Cursor, figures: readonly TypedFigure[], { bounds }: Measure): number[] {
  const span = { start: figures[0].start, end: figures[figures.length - 1].end };
  if (figures.some((figure) => figure.scale > 0))
    throw cursor.refuse("bad-rate", span, "is an amount, not a percentage.");
  const marked = figures.some((figure) => figure.percent);
  const fractions = !marked && figures.every((figure) => Math.abs(figure.value) < 1);
  const values = figures.map(({ value, percent }) => (percent || fractions ? value : shiftDecimal(value, -2)));
  if (!marked && values.some((value) => value !== 0)) {
    const reading = values.map((value) => `${shiftDecimal(value, 2)}%`).join("..");
    const why = fractions ? ": a bare number below 1 is a fraction" : "";
    // 0.5 is plausible as a 50% tax rate, but as a discount rate it probably meant half a percent.
    const doubtful = fractions && bounds !== SHARE && values.some((value) => value >= 0.4);
    const text = `${cursor.show(span)} was read as ${reading}${why}.`;
    if (doubtful) cursor.note("large-fraction", text, after(span, "%"));
    else cursor.note("bare-rate", text);
  }
  return values;
}
