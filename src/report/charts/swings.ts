/** The two sensitivity charts, the tornado and the spider, and how they name each input. */

import type { Swing } from "../../analysis/sensitivity.js";
import { inputName } from "../../model/expression.js";
import { projectLetter } from "../../request/request.js";
import type { Money } from "../../text/numbers.js";
import { capitalize } from "../../text/words.js";
import { inputValue, OUTCOME_NAMES, type Outcome, shownLabel, signedPercent } from "../inputs.js";
import { evenlySpaced, moneyAxis, STEPS_BESIDE_LABELS } from "./axis.js";
import type { Axis, BarChart, EvenPlot, LineChart, Name } from "./chart.js";
import { realText } from "./names.js";
import { evenValues, trace, type ValueAt } from "./trace.js";

interface Side {
  /** The input's value, with a cost as a positive amount. */
  input: number;
  value: number | null;
}

/** The side with the input lower, then the side with it higher. A cost is higher when more money goes out. */
export function swingSides({ cost, unit, low, high, valueAtLow, valueAtHigh }: Swing): [Side, Side] {
  const sides: [Side, Side] = [
    { input: low, value: valueAtLow },
    { input: high, value: valueAtHigh },
  ];
  if (!cost || unit === "factor") return sides;
  return [
    { input: -high, value: valueAtHigh },
    { input: -low, value: valueAtLow },
  ];
}

/** Our own label for an input. An input that is money out is labelled as a cost. */
function swingLabel({ cost, label }: Swing): string {
  if (!cost) return shownLabel(label);
  return label.includes("flow") ? label.replace("flow", "outflow") : (COST_LABELS[label] ?? label);
}

const COST_LABELS: Readonly<Record<string, string>> = { runs: "runs of outflows", "salvage value": "disposal cost" };

/** An input's name in a sentence, with the user's own words if there are any. */
export function swingInputName(swing: Swing): string {
  return inputName({ ...swing, label: swingLabel(swing) });
}

/**
 * An input's name in a chart: the user's, or else ours. Its letter comes from its rank, so both charts use the same
 * one.
 */
function swingName(swing: Swing, rank: number): (string | Name)[] {
  const { name, typedName } = swing;
  const [ours, letter] = [capitalize(swingLabel(swing).replace(" in ", " ")), projectLetter(rank)];
  if (name !== undefined) return [{ real: capitalize(name), kind: ours, letter }];
  return typedName === undefined ? [ours] : [`${ours} (`, { real: typedName, letter }, ")"];
}

const SIDES = ["lower", "higher"];

/** Bars for how far each input moves the outcome from `base`, its value with no input moved. */
export function tornadoChart(swings: readonly Swing[], base: number, outcome: Outcome, money: Money): BarChart {
  const changes = swings.map((swing) => swingSides(swing).map(({ value }) => (value === null ? null : value - base)));
  const known = changes.flat().filter((change) => change !== null);
  const reach = Math.max(...known.map(Math.abs), 0.01) / 4;
  // An impossible side is marked by a cross, opposite the bar of the other side.
  const crosses = changes.flatMap((sides, row) =>
    sides.flatMap((change, side) =>
      change === null ? [{ row, at: reach * (-Math.sign(sides[1 - side] ?? 0) || 2 * side - 1) }] : [],
    ),
  );
  const missing = changes.map((sides) => SIDES.filter((_, side) => sides[side] === null).join(" or "));
  const names = swings.map(swingName);
  const rows = swings.map((swing, row) => {
    const moved = [...names[row], ` ${moveText(swing, money)}`];
    return {
      label: missing[row] ? [...moved, ` (${missing[row]} is impossible)`] : moved,
      shorter: [moved, names[row]],
    };
  });
  const impossible = missing.flatMap((sides, row) => (sides ? [", ", ...names[row], ` ${sides}`] : []));
  const text = ["Impossible: ", ...impossible.slice(1)];
  // Both sides of an input may move the value the same way. The bar then shows the larger move.
  const furthest = (sign: number): (number | null)[] =>
    changes.map((sides) => sign * Math.max(0, ...sides.map((change) => sign * (change ?? 0))) || null);
  return {
    kind: "bar",
    title: `What moves ${OUTCOME_NAMES[outcome]} most`,
    alt: `Tornado chart. From most to least effect: ${rows.map(({ label }) => realText(label)).join("; ")}.`,
    unit: "money",
    axis: {
      ...moneyAxis("", [0, ...known, ...crosses.map(({ at }) => at * 1.5)], money, STEPS_BESIDE_LABELS),
      label: `Change from ${money.compact(base)}`,
    },
    rows,
    // A workbook's plain "result" may be a cost, so neither way is known to be worse.
    series:
      outcome === "result"
        ? [
            { name: "Result falls", style: "grey", values: furthest(-1) },
            { name: "Result rises", style: "hollow", values: furthest(1) },
          ]
        : [
            { name: "Worse", style: "worse", values: furthest(-1) },
            { name: "Better", style: "hollow", values: furthest(1) },
          ],
    ends: [
      { name: "Input lower", points: "down", values: changes.map(([lower]) => lower) },
      { name: "Input higher", points: "up", values: changes.map(([, higher]) => higher) },
    ],
    impossible: crosses.length > 0 ? { crosses, text } : undefined,
  };
}

/** How far an input was moved. The spaces are non-breaking, so that the figures stay on one line. */
function moveText(swing: Swing, money: Money): string {
  const { unit, ranged } = swing;
  if (!ranged) return unit === "rate" || unit === "points" ? "±1\u00a0pt" : "±10%";
  return swingSides(swing)
    .map(({ input }) => (unit === "amount" ? money.compact(input) : inputValue(unit, input, money)))
    .join("\u00a0to\u00a0");
}

const MOST_SPIDER_LINES = 5;
const REACH = 0.2;
const CHANGES = evenlySpaced(-REACH, REACH / 2, 4);
const EACH_PERCENT = evenlySpaced(-REACH, 0.01, 40);
const SPIDER_AXIS: Axis = {
  label: "Change in the input",
  min: -REACH,
  max: REACH,
  ticks: CHANGES.map((change) => signedPercent(change)),
};

interface SpiderLine {
  name: (string | Name)[];
  valueAt: ValueAt;
}

/** A line for each input, of the outcome as that input moves by up to 20%. Undefined if the lines cannot be traced. */
export function spiderChart(
  swings: readonly Swing[],
  base: number,
  outcome: Outcome,
  money: Money,
): LineChart | undefined {
  const name = OUTCOME_NAMES[outcome];
  const lines = swings
    .flatMap((swing, index) => (swing.valuesAt ? [{ name: swingName(swing, index), valuesAt: swing.valuesAt }] : []))
    .slice(0, MOST_SPIDER_LINES)
    .map(({ name, valuesAt }): SpiderLine => ({ name, valueAt: cachedCurve(valuesAt) }));
  if (lines.length === 0) return undefined;

  // Near an impossible input the value may shoot off and flatten every other line, so the y axis is capped.
  const moves = lines.map(({ valueAt }) => CHANGES.map((change) => (valueAt(change) ?? base) - base));
  const gentlest = moves.map((each) => Math.min(...[each[0], each[4]].map((move) => Math.abs(move) || Infinity)));
  const reach = 4 * Math.max(...gentlest.filter(Number.isFinite), Math.abs(base) * REACH);
  const values = moves.flat().map((move) => base + Math.max(-reach, Math.min(move, reach)));
  const y = moneyAxis(capitalize(name), values, money);

  const curves: LineChart["curves"] = [];
  for (const line of lines) {
    const points = trace(line.valueAt, SPIDER_AXIS, y, [0]);
    if (!points) return undefined;
    curves.push({ name: [...line.name, limitsText(line.valueAt)], points });
  }
  const title = `How ${name} of ${money.compact(base)} moves`;
  return {
    kind: "line",
    title,
    alt: `Spider chart of ${name} with each input moved from −20% to +20%: ${curves.map((curve) => realText(curve.name)).join("; ")}. A steeper line matters more.`,
    x: SPIDER_AXIS,
    y,
    curves,
    marks: [],
    even: evenSpider(lines, title),
  };
}

/** Evaluating many cases at once costs little more than one, so every whole percent is evaluated in advance. */
function cachedCurve(valuesAt: NonNullable<Swing["valuesAt"]>): ValueAt {
  const known = new Map(valuesAt(EACH_PERCENT).map((value, at) => [EACH_PERCENT[at], value]));
  return (change) => (known.has(change) ? (known.get(change) ?? null) : valuesAt([change])[0]);
}

/** For a line that stops short, finds by bisection the change beyond which the input is impossible. */
function limitsText(valueAt: ValueAt): string {
  const limits = [-REACH, REACH].flatMap((end) => {
    if (valueAt(end) !== null) return [];
    let [possible, impossible] = [0, end];
    while (Math.abs(impossible - possible) > 1e-4) {
      const middle = (possible + impossible) / 2;
      if (valueAt(middle) === null) impossible = middle;
      else possible = middle;
    }
    return [signedPercent(possible)];
  });
  return limits.length > 0 ? `, impossible past ${limits.join(", ")}` : "";
}

/** Uses the widest range, and then the fewest steps, over which straight lines follow every curve. */
function evenSpider(lines: readonly SpiderLine[], title: string): EvenPlot | undefined {
  for (const reach of [REACH, REACH / 2, REACH / 4]) {
    for (const steps of [4, 10]) {
      const changes = evenlySpaced(-reach, (2 * reach) / steps, steps);
      const even = evenValues(
        lines.map(({ valueAt }) => valueAt),
        changes,
      );
      if (!even) continue;
      return {
        title: [title],
        categories: changes.map((change) => signedPercent(change, 2)),
        series: lines.map(({ name }, index) => ({ name, values: even.values[index] })),
      };
    }
  }
  return undefined;
}
