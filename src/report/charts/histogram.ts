/** The histogram of a simulation's outcomes. */

import type { Simulation } from "../../analysis/uncertainty.js";
import { sum } from "../../finance/decimal.js";
import { BINS_PER_STEP } from "../../finance/simulation/simulate.js";
import { chance, compact, type Money, percent } from "../../text/numbers.js";
import { capitalize } from "../../text/words.js";
import { OUTCOME_NAMES } from "../inputs.js";
import { amountTexts, evenlySpaced, moneyAxisAt, percentAxis } from "./axis.js";
import { distinctAmounts } from "./bars.js";
import type { Histogram } from "./chart.js";

export function histogramChart(
  { histogram, of, p5, median, p95, lossProbability }: Simulation,
  money: Money,
): Histogram {
  const { start, width, shares, below, above } = histogram;
  const [step, steps] = [width * BINS_PER_STEP, shares.length / BINS_PER_STEP];
  const name = OUTCOME_NAMES[of];
  const x = moneyAxisAt(capitalize(name), evenlySpaced(start, step, steps), money);
  const [lossName, gainName] = of === "npv" ? ["Loss", "Gain"] : ["Below zero", "Above zero"];
  const loss = `${lossName} ${shareText(lossProbability)}`;
  const [low, middle, high] = distinctAmounts([p5, median, p95], money);
  const beyond = beyondText(below, above);

  // The even plot has two bars for each step of the axis.
  const binsPerBar = BINS_PER_STEP / 2;
  const middles = evenlySpaced(start + step / 4, step / 2, steps * 2 - 1);
  const short = middles.map(compact);
  return {
    kind: "histogram",
    title: `Spread of ${name}`,
    alt: `Histogram of ${name}: 90% of trials fall between ${low} and ${high}, the median is ${middle}, and ${chance(lossProbability)} are below zero.${beyond ? ` ${beyond}.` : ""}`,
    x,
    y: percentAxis("Share of trials", [0, ...shares]),
    shares,
    sides: [loss, `${gainName} ${shareText(1 - lossProbability)}`],
    percentiles: [
      { name: `Median ${middle}`, at: [median] },
      { name: `5th to 95th percentile: ${low} to ${high}`, at: [p5, p95] },
    ],
    beyond,
    even: {
      title: [loss, `90% from ${low} to ${high}`, `median ${middle}`],
      categories: new Set(short).size === short.length ? short : amountTexts(middles),
      series: [
        {
          name: "Share of trials",
          values: middles.map((_, bin) => sum(shares.slice(bin * binsPerBar, (bin + 1) * binsPerBar))),
        },
      ],
    },
  };
}

function beyondText(below: number, above: number): string | undefined {
  const [lower, higher] = [below, above].map((share) => (share > 0 ? shareText(share) : ""));
  if (lower === higher) return lower ? `Off the chart: ${lower} each side` : undefined;
  return `Off the chart: ${[lower && `${lower} lower`, higher && `${higher} higher`].filter(Boolean).join(", ")}`;
}

/** Whole percentages, except near certainty. */
function shareText(share: number): string {
  return share >= 0.095 && share <= 0.905 ? percent(share, 0) : chance(share);
}
