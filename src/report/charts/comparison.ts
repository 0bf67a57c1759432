/** A comparison's chart: curves for a few rivals at one flat rate, and otherwise ranked bars. */

import type { Comparison, Option } from "../../analysis/compare.js";
import { valueAtFlatRate } from "../../analysis/discount.js";
import { distinctPercents, givenPercent, type Money } from "../../text/numbers.js";
import { listOf, spaced } from "../../text/words.js";
import { isTie } from "../comparison/verdicts.js";
import { roundTo } from "./axis.js";
import { distinctAmounts } from "./bars.js";
import type { Axis, Chart, EvenPlot, LineChart, Name, Point, Wording } from "./chart.js";
import {
  decisionSize,
  evenProfile,
  flatRate,
  isCharted,
  isCliff,
  nearestFirst,
  rateAxis,
  shortRate,
  valueAxis,
} from "./frame.js";
import { optionName, realText } from "./names.js";
import { chartedMeasure, rankedBars } from "./ranked.js";
import { offPlot, trace, type ValueAt } from "./trace.js";

const MOST_CURVES = 3;
const MOST_CROSSOVERS_NAMED = 3;
/**
 * How far from the rate the x axis reaches: `NEARBY` for any crossover or IRR, `FURTHEST` for the nearest change of
 * winner.
 */
const NEARBY = 0.12;
const FURTHEST = 0.4;
/** A lead smaller than this share of the plot's height cannot be seen on a plot without marks. */
const VISIBLE_LEAD = 0.02;

/** A rate at which two options' curves meet, and their value there. */
interface Crossing {
  at: number;
  value: number;
  between: readonly Option[];
}

/** The options' curves, best first, with the rate that they share and the axes that they are drawn on. */
interface Rivals {
  curves: ValueAt[];
  rate: number;
  x: Axis;
  y: Axis;
  /** The crossings that are on the plot, from left to right. `place` is the rounded rate at which one is drawn. */
  crossings: (Crossing & { place: number })[];
}

export function comparisonChart(comparison: Comparison, money: Money): Chart {
  const bars = rankedBars(comparison, money);
  const rate = commonFlatRate(comparison);
  const curves = rate === undefined ? undefined : rivalsChart(comparison, frameRivals(comparison, rate, money), money);
  return curves ? { ...curves, bars } : bars;
}

/** Curves need one flat rate for all the rivals. Otherwise the top curve at that rate might not be the winner. */
function commonFlatRate({ ranked, scenarios, chosen, areCases }: Comparison): number | undefined {
  if (scenarios || areCases || chosen || ranked.length > MOST_CURVES) return undefined;
  const rate = flatRate(ranked[0]);
  return rate !== undefined && isCharted(rate) && ranked.every((option) => flatRate(option) === rate)
    ? rate
    : undefined;
}

/** Fits the axes to the rate, the nearby crossings and the winner's IRRs. */
function frameRivals(comparison: Comparison, rate: number, money: Money): Rivals {
  const { ranked, crossovers } = comparison;
  const { name, sign } = chartedMeasure(comparison);
  const curves = ranked.map(
    (option): ValueAt =>
      (position) => {
        const npv = valueAtFlatRate(option, position);
        return npv === null ? null : sign * npv;
      },
  );
  const curveFor = (option: Option): ValueAt => curves[ranked.indexOf(option)];
  const all = crossovers.flatMap(({ between, rates = [] }) =>
    rates.filter(isCharted).map((at): Crossing => ({ at, between, value: curveFor(between[0])(at) ?? Number.NaN })),
  );
  // The axes ignore a crossing far above or below the decision, since reaching it would flatten the curves.
  const size = decisionSize(ranked);
  const modest = all.filter(
    ({ at, value }) => Math.abs(value) <= 3 * size && !curves.some((curve) => isCliff(curve, at, size)),
  );
  const floor = Math.max(...ranked.map(({ equation }) => equation.floor));
  const x = rateAxis("Discount rate", landmarkRates(modest, ranked[0], rate), floor);
  const onAxis = ({ at }: Crossing): boolean => at >= x.min && at <= x.max;
  const marked = [...ranked.map(({ npv }) => sign * npv), ...modest.filter(onAxis).map(({ value }) => value)];
  const y = valueAxis(name, curves, x, rate, marked, money);
  const markRoom = (y.max - y.min) * 0.04;
  const crossings = all
    .filter(
      (crossing) => onAxis(crossing) && [-markRoom, markRoom].every((by) => offPlot(crossing.value + by, y) === 0),
    )
    .sort((first, next) => first.at - next.at)
    .map((crossing) => ({ ...crossing, place: shortRate(crossing.at, crossing.between.map(curveFor), x, y) }));
  return { curves, rate, x, y, crossings };
}

/** The rates that the x axis must reach. */
function landmarkRates(crossings: readonly Crossing[], best: Option, rate: number): number[] {
  const within = (rates: number[], reach: number): number[] =>
    nearestFirst(rates, rate).filter((at) => Math.abs(at - rate) < reach * Math.max(1, rate * 5));
  const winnerChanges = crossings.filter(({ between }) => between.includes(best)).map(({ at }) => at);
  return [
    rate,
    ...within(winnerChanges, FURTHEST).slice(0, 1),
    ...within([...crossings.map(({ at }) => at), ...best.irrs.filter(isCharted)], NEARBY),
  ];
}

/** Undefined if any curve cannot be traced. */
function rivalsChart(comparison: Comparison, rivals: Rivals, money: Money): LineChart | undefined {
  const { ranked } = comparison;
  const { rate, x, y, crossings } = rivals;
  const { name, sign } = chartedMeasure(comparison);
  const values = ranked.map(({ npv }) => sign * npv);
  const names = distinctAmounts(values, money).map((figure, rank) => [optionName(ranked[rank]), `: ${figure}`]);
  const curves: LineChart["curves"] = [];
  for (const [rank, option] of ranked.entries()) {
    const points = traceRival(option, rivals.curves[rank], rivals);
    if (!points) return undefined;
    curves.push({ name: names[rank], points, dot: points.findIndex(([position]) => position === rate) });
  }

  const meetings = distinctPercents([...new Set(crossings.map(({ at }) => Number(at.toFixed(6))))], 1);
  const marks: LineChart["marks"] = [
    { name: `Your rate ${givenPercent(rate)}`, shape: "guide", points: [y.min, y.max].map((edge) => [rate, edge]) },
  ];
  if (crossings.length > 0)
    marks.push({
      name: meetings.length > MOST_CROSSOVERS_NAMED ? "Crossovers" : `Equal at ${meetings.join(", ")}`,
      shape: "crossover",
      points: crossings.map(({ place, value }): Point => [place, roundTo(value, (y.max - y.min) / 1000)]),
    });
  const title = rivalsTitle(comparison, rate);
  const alt = spaced([
    `${name} by discount rate. ${realText(title)} (${names.map(realText).join("; ")}).`,
    crossings.length > 0 && `The curves cross at ${listOf(meetings)}.`,
  ]);
  return { kind: "line", title, alt, x, y, curves, marks, even: evenRivals(comparison, rivals, names) };
}

/** The curve passes exactly through the rate, the option's crossings and its IRRs. */
function traceRival(option: Option, curve: ValueAt, { rate, x, y, crossings }: Rivals): Point[] | undefined {
  const meetings = crossings.filter(({ between }) => between.includes(option)).map(({ place }) => place);
  const zeros = option.irrs.filter((irr) => irr >= x.min && irr <= x.max).map((irr) => shortRate(irr, [curve], x, y));
  return trace(curve, x, y, [rate, ...meetings, ...zeros]);
}

function rivalsTitle(comparison: Comparison, rate: number): Wording {
  const [best, second] = comparison.ranked.map(optionName);
  const at = `at ${givenPercent(rate)}`;
  if (isTie(comparison)) return [best, " and ", second, ` tie ${at}`];
  return [best, ` ${comparison.costsOnly ? "costs least" : "has the highest NPV"} ${at}`];
}

function evenRivals(
  comparison: Comparison,
  { curves, rate, x, y }: Rivals,
  names: (string | Name)[][],
): EvenPlot | undefined {
  const { ranked } = comparison;
  const even = evenProfile(curves, x, y, rate);
  const lead = ranked[0].npv - ranked[1].npv;
  if (!even || lead < VISIBLE_LEAD * Math.max(even.height, ...even.values.flat().map(Math.abs))) return undefined;
  // Slack allows 20 characters in a series' name.
  const seriesName = (rank: number): Wording =>
    [[...names[rank], ` at ${givenPercent(rate)}`], names[rank]].find((text) => realText(text).length <= 20) ??
    optionName(ranked[rank]);
  return {
    title: [rivalsTitle(comparison, rate)],
    categories: even.categories,
    series: even.values.map((values, rank) => ({ name: seriesName(rank), values })),
  };
}
