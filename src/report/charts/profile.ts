/** The NPV profile: value against a flat discount rate. */

import { type Appraisal, valueOrNull } from "../../analysis/appraise.js";
import { compact, givenPercent, type Money, percent } from "../../analysis/format.js";
import { sum } from "../../finance/decimal.js";
import { atFlatRate } from "../../finance/plan.js";
import { roundStep } from "../../finance/simulation.js";
import { listOf } from "../../language/refusal.js";
import type { LineChart } from "./chart.js";

/** Marks outside these rates would flatten the rest of the curve, so they are left to the text. */
const CHARTED = { low: -0.95, high: 10 };
const MOST_MARKS = 12;
const MOST_CROSSINGS = 5;

interface Curve {
  name: string;
  appraisal: Appraisal;
}

export function projectProfile(appraisal: Appraisal, _money: Money): LineChart {
  const { plan, npv } = appraisal;
  const irrs = appraisal.irrs.filter(isCharted).slice(0, MOST_MARKS);
  const rate = plan.rates.length === 1 ? plan.rates[0].annual : undefined;
  const chart = profileOf([{ name: "NPV", appraisal }], irrs, true);
  if (rate !== undefined && npv !== null && isCharted(rate)) {
    chart.marks.push({ name: `Your rate ${givenPercent(rate)}`, shape: "rate", points: [[rate, npv]] });
  }
  if (irrs.length > 0) {
    const name = irrs.length > 2 ? "IRRs" : `IRR ${irrs.map((irr) => percent(irr, 1)).join(", ")}`;
    chart.marks.push({ name, shape: "zero", points: irrs.map((irr) => [irr, 0]) });
  }

  const [{ values }] = chart.series;
  const [from, to] = [values.findIndex((value) => value !== null), values.findLastIndex((value) => value !== null)].map(
    (index) => (index < 0 ? "no value" : `${compact(values[index] ?? 0)} at ${percent(chart.positions[index], 1)}`),
  );
  const zeros =
    irrs.length > 0 ? `is zero at ${listOf(irrs.map((irr) => percent(irr)))}` : "does not reach zero in that range";
  const here =
    rate === undefined || npv === null ? "" : ` At your rate of ${givenPercent(rate)} it is ${compact(npv)}.`;
  return {
    ...chart,
    alt: `NPV profile. NPV runs from ${from} to ${to}, and ${zeros}.${here}`,
  };
}

/** `crossings` are where two of the curves meet, with one of the two. */
export function comparisonProfile(
  curves: readonly Curve[],
  crossings: readonly { rate: number; appraisal: Appraisal }[],
): LineChart {
  const shown = crossings.filter(({ rate }) => rate > -0.2 && isCharted(rate)).slice(0, MOST_CROSSINGS);
  const irrs = curves.flatMap(({ appraisal }) => appraisal.irrs).filter((irr) => irr > 0 && irr < 1.5);
  const chart = profileOf(curves, [...irrs, ...shown.map(({ rate }) => rate)], false);
  const atRate = curves.flatMap(({ appraisal: { plan, npv } }): [number, number][] =>
    plan.rates.length === 1 && isCharted(plan.rates[0].annual) ? [[plan.rates[0].annual, npv ?? 0]] : [],
  );
  if (atRate.length > 0) chart.marks.push({ name: "Your rate", shape: "rate", points: atRate });
  if (shown.length > 0) {
    const points = shown.map(({ rate, appraisal }): [number, number] => [
      rate,
      valueOrNull(atFlatRate(appraisal.plan, rate)) ?? 0,
    ]);
    chart.marks.push({ name: "Crossover", shape: "zero", points });
  }
  const meetings =
    shown.length > 0
      ? `They cross at ${listOf(shown.map(({ rate }) => percent(rate)))}.`
      : "They do not cross in this range.";
  return {
    ...chart,
    title: "NPV profiles",
    alt: `NPV against the discount rate for ${listOf(curves.map(({ name }) => name))}. ${meetings}`,
  };
}

function isCharted(rate: number): boolean {
  return rate > CHARTED.low && rate < CHARTED.high;
}

/** A `detailed` profile has twice the points, and passes exactly through each landmark. */
function profileOf(curves: readonly Curve[], landmarks: readonly number[], detailed: boolean): LineChart {
  const rates = curves.flatMap(({ appraisal }) => appraisal.plan.rates.map(({ annual }) => annual)).filter(isCharted);
  const notable = [...rates, ...landmarks];
  const floor = Math.max(...curves.map(({ appraisal }) => appraisal.equation.floor));
  const [least, most] = notable.length > 0 ? [Math.min(...notable), Math.max(...notable)] : [0, 0.2];
  const margin = Math.max((most - Math.min(least, 0)) * 0.25, 0.03);
  // A perpetuity's value climbs without limit as the rate falls to its growth, so the curve starts clear of that.
  const low = Math.max(
    least < 0 ? least - margin / 3 : 0,
    floor + Math.max(least - floor, 0.01) * (floor > -1 ? 0.6 : 0.5),
  );
  const high = Math.max(Math.max(most, low, 0) + margin, landmarks.length === 0 ? 2 * most : 0);

  const step = roundStep((high - low) / 17);
  const start =
    Math.floor(low / step + 1e-9) * step > floor + step / 2 ? Math.floor(low / step + 1e-9) : Math.ceil(low / step);
  const steps = Math.ceil(high / step) - start;
  const at = (index: number): number => Math.round((start + index) * step * 1e9) / 1e9;
  const evenPositions = Array.from({ length: steps + 1 }, (_, index) => at(index));
  const between = detailed
    ? [
        ...evenPositions.slice(1).map((_, index) => at(index + 0.5)),
        ...(low < at(0) ? [low] : []),
        ...notable.slice(-MOST_MARKS - 1),
      ]
    : [];
  const positions = [...new Set([...evenPositions, ...between])].sort((first, second) => first - second);

  const exact = curves.map(({ appraisal }) => {
    const plan = atFlatRate(appraisal.plan, 0);
    return positions.map((position) => {
      plan.rates[0].annual = position;
      return valueOrNull(plan);
    });
  });
  // At negative rates a curve can be millions of times its height elsewhere.
  const ordinary = exact.flatMap((values) =>
    values.filter((_, index) => positions[index] >= 0).map((value) => Math.abs(value ?? 0)),
  );
  const turnover = curves.map(({ appraisal }) => sum(appraisal.rows.map((row) => Math.abs(row.amount))) / 2);
  const cap = roundStep(
    1.5 * Math.max(...ordinary, ...turnover, ...curves.map(({ appraisal }) => Math.abs(appraisal.npv ?? 0)), 1e-9),
  );
  const all = exact.flat().map((value) => value ?? 0);
  return {
    kind: "line",
    title: "NPV profile",
    alt: "",
    positionLabel: "Discount rate",
    valueLabel: "NPV",
    positions,
    even: evenPositions.map((position) => positions.indexOf(position)),
    series: curves.map(({ name }, index) => ({ name, values: exact[index] })),
    marks: [],
    zeroLine: true,
    limits: { min: Math.min(...all) < -cap ? -cap : undefined, max: Math.max(...all) > cap ? cap : undefined },
  };
}
