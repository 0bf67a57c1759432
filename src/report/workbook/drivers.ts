/** What moves a workbook's output: a few lines, or with `sensitivity` a tornado, break-evens and a table. */

import type { Swing } from "../../analysis/sensitivity.js";
import { givenPercent, type Money, plural } from "../../text/numbers.js";
import type { WorkbookResult } from "../../workbook/analyse.js";
import type { BookInput } from "../../workbook/live-book.js";
import { outputText } from "../../workbook/resolve.js";
import type { BarChart } from "../charts/chart.js";
import { swingSides, tornadoChart } from "../charts/swings.js";
import { pointsText, signedPercent } from "../inputs.js";
import { type Evidence, NO_FIGURE, textItem } from "../report.js";
import { breakEvenItems, letteredMoves } from "../sensitivity.js";
import { factorText, figureText, inputTitle } from "./inputs.js";

const MOST_AT_A_GLANCE = 3;

export function driverItems(result: WorkbookResult, money: Money): Evidence[] {
  const { output, sensitivity, target } = result.request;
  const { swings, inputs, omitted, untried } = result.drivers();
  if (swings.length === 0) return [{ kind: "aside", text: "No typed amount or rate moves it." }];
  const skipped = untried > 0 ? [`This workbook is large, so ${plural(untried, "input")} went untried.`] : [];
  const moves = swings.map((swing, at) => swingText(result, swing, inputs[at]));
  if (!sensitivity)
    return textItem([...moves.slice(0, MOST_AT_A_GLANCE), ...skipped], { heading: "What drives it most" });

  const breakEvens = swings.flatMap((swing, at) => workbookBreakEvenText(swing, inputs[at]) ?? []);
  const aim = target === undefined ? "zero" : outputText(output, target);
  return [
    ...breakEvenItems(`It comes to ${aim} with any one of these`, breakEvens),
    { kind: "chart", draw: () => workbookTornado(result, swings, money) },
    ...textItem(letteredMoves(moves, omitted), { heading: "As each input moves", isDetail: true }),
    ...skipped.map((text): Evidence => ({ kind: "aside", text })),
    ...twoWayItems(result),
  ];
}

function twoWayItems({ request: { output }, drivers }: WorkbookResult): Evidence[] {
  const { twoWay, rate = 0 } = drivers();
  if (!twoWay) return [];
  const header = ["Rate", ...twoWay.changes.map((change) => (change === 0 ? "As it is" : signedPercent(change)))];
  const rows = twoWay.values.map((row, at) => [
    givenPercent(rate + twoWay.points[at]),
    ...row.map((value) => (value === null ? NO_FIGURE : outputText(output, value))),
  ]);
  const heading = `By discount rate and by change in ${twoWay.of}`;
  return [{ kind: "table", heading, rows: [header, ...rows], isDetail: true }];
}

/** An output that is a rate is charted in percent. */
function workbookTornado(
  { request: { output }, value }: WorkbookResult,
  swings: readonly Swing[],
  money: Money,
): BarChart {
  const scaled = (each: number | null): number | null => each && each * (output.isRate ? 100 : 1);
  const shown = swings.map((swing) => ({
    ...swing,
    valueAtLow: scaled(swing.valueAtLow),
    valueAtHigh: scaled(swing.valueAtHigh),
  }));
  return tornadoChart(shown, scaled(value) ?? 0, output.kind, money);
}

/** "Price (Inputs!B2) from 21.6 to 26.4: 77,431 to 654,204". */
export function swingText(
  { request: { output }, value: base }: WorkbookResult,
  swing: Swing,
  input: BookInput,
): string {
  const sides = swingSides(swing);
  const moves = sides.map(({ input: position }) => {
    if (swing.unit === "factor") return signedPercent(position - 1);
    return swing.unit === "points" ? pointsText(position) : figureText(input, position);
  });
  const values = sides.map(({ value }) => (value === null ? "an error" : outputText(output, value)));
  // Both ends lie on the same side of the base value, as when growth passes the discount rate.
  const turns = sides.reduce((product, { value }) => product * ((value ?? base) - base), 1) > 0;
  return `${inputTitle(input)} from ${moves.join(" to ")}: ${values.join(" to ")}${turns ? " (it turns or jumps in between, so read these with care)" : ""}`;
}

/** Undefined if the input would have to change its sign, since it cannot then turn the decision by itself. */
export function workbookBreakEvenText({ breakEven, base, unit, cost }: Swing, input: BookInput): string | undefined {
  if (breakEven === null) return undefined;
  if (unit === "points") return `${input.label} moved by ${pointsText(breakEven)}`;
  if (unit === "rate")
    return breakEven > -1
      ? `${input.label} at ${figureText(input, breakEven)}, against ${figureText(input, base)}`
      : undefined;
  if (breakEven / base < 0) return undefined;
  const change = factorText(breakEven / base);
  return unit === "factor"
    ? `${input.label} ${change}`
    : `${input.label} at ${figureText(input, cost ? -breakEven : breakEven)}, which is ${change}`;
}
