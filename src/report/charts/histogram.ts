import { chance, compact, type Money } from "../../analysis/format.js";
import type { Simulation } from "../../analysis/uncertainty.js";
import { OUTCOME_NAMES } from "../inputs.js";
import type { BarChart } from "./chart.js";

export function histogramOf(
  { histogram: { start, width, shares }, of, p5, p95, lossProbability }: Simulation,
  _money: Money,
): BarChart {
  const middles = shares.map((_, bin) => start + (bin + 0.5) * width);
  // Beside a large value, three digits may not tell narrow bins apart.
  const short = middles.map(compact);
  const categories =
    new Set(short).size === short.length ? short : middles.map((middle) => Number(middle.toPrecision(12)).toString());
  const side = (sign: number): (number | null)[] =>
    shares.map((share, bin) => (middles[bin] * sign > 0 ? share : null));
  const series: BarChart["series"] = [
    { name: of === "npv" ? "Loss" : "Below zero", style: "loss", values: side(-1) },
    { name: of === "npv" ? "Gain" : "Above zero", style: "plain", values: side(1) },
  ];
  return {
    kind: "bar",
    title: `Spread of ${OUTCOME_NAMES[of]}`,
    alt: `Histogram of ${OUTCOME_NAMES[of]}: 90% of trials fall between ${compact(p5)} and ${compact(p95)}, and ${chance(lossProbability)} are below zero.`,
    valueLabel: "Share of trials",
    unit: "percent",
    horizontal: false,
    categories,
    series: series.filter(({ values }) => values.some((value) => value !== null)),
  };
}
