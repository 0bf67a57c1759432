/** A simulation's figures, histogram and assumptions. */

import type { Simulation } from "../analysis/uncertainty.js";
import { chance, decimal, type Money, percent } from "../text/numbers.js";
import { capitalize } from "../text/words.js";
import { histogramOf } from "./charts/histogram.js";
import { inputName, inputValue, OUTCOME_NAMES } from "./inputs.js";
import type { Evidence } from "./report.js";

const MOST_RANGES_LISTED = 6;

/** A verdict with what a simulation adds to it. Where the mean does not settle, the median leads. */
export function withRisk(verdict: string, simulation: Simulation | undefined, money: Money, mayLose: boolean): string {
  if (!simulation) return verdict;
  const { meanSettles, median, lossProbability, of } = simulation;
  const middle = `Across the ranges, the median ${OUTCOME_NAMES[of]} is ${money.spoken(roughly(simulation, median))}.`;
  const loss = `Chance of a loss: ${lossProbability === 0 ? "none in these trials" : chance(lossProbability)}.`;
  return [...(meanSettles ? [] : [middle]), verdict, ...(mayLose ? [loss] : [])].join(" ");
}

/** To about a thousandth of the spread. Digits beyond that would change with the seed. */
export function roughly({ p5, p95 }: Simulation, value: number): number {
  const step = 10 ** Math.floor(Math.log10((p95 - p5) / 300));
  return step > 0 ? Math.round(value / step) * step : value;
}

export function simulationItems(simulation: Simulation, money: Money): Evidence[] {
  const { mean, median, p5, p95, standardError, lossProbability, valueAtRisk, expectedShortfall, inputs } = simulation;
  const { of, meanSettles } = simulation;
  const about = (value: number): string => money.rounded(roughly(simulation, value));
  const [driver] = inputs.toSorted((first, second) => second.spreadShare - first.spreadShare);
  const interval = `9 times in 10, ${OUTCOME_NAMES[of]} is between ${about(p5)} (5th percentile) and ${about(p95)} (95th).`;
  const error = money.rounded(Number(standardError.toPrecision(2)));
  const lines = [
    ...(meanSettles
      ? [interval, `Mean ${about(mean)}, with a sampling error of ±${error}; median ${about(median)}.`]
      : [`Median ${about(median)}.`, interval]),
    // A project's verdict gives its chance of a loss.
    ...(of !== "npv" && lossProbability > 0 ? [`Chance of a value below zero: ${chance(lossProbability)}.`] : []),
    ...(expectedShortfall > 0
      ? [
          `Value at risk (the loss at the 5th percentile): ${about(valueAtRisk)}. Expected shortfall (the mean loss in the worst 5%): ${about(expectedShortfall)}.`,
        ]
      : of === "npv"
        ? ["Value at risk and expected shortfall: 0, since even the worst 5% of trials gain on average."]
        : []),
    // Shares of the spread rest on means too.
    ...(meanSettles && inputs.length > 1 && driver.spreadShare > 0
      ? [`The ${inputName(driver)} drives ${percent(driver.spreadShare, 0)} of the spread.`]
      : []),
  ];
  return [
    { kind: "text", heading: `How sure? ${decimal(simulation.trials)} trials`, lines },
    { kind: "chart", draw: () => histogramOf(simulation, money) },
  ];
}

export function simulationReading({ inputs, seed }: Simulation, money: Money): string[] {
  const ranges = inputs.slice(0, MOST_RANGES_LISTED).map((input) => {
    const { low, likely, high } = input.range;
    const [from, to, best] = [low, high, likely ?? 0].map((value) => inputValue(input.unit, value, money));
    const meaning =
      likely === undefined
        ? `normal, with 90% of outcomes between ${from} and ${to}`
        : `from ${from} to ${to}, most likely ${best} (PERT)`;
    return `${capitalize(inputName(input))}: ${meaning}${input.role === "run" ? ", drawn once for all its periods" : ""}.`;
  });
  const more =
    inputs.length > MOST_RANGES_LISTED
      ? [`${decimal(inputs.length - MOST_RANGES_LISTED)} more ranges are read alike.`]
      : [];
  const independent = inputs.length > 1 ? "Ranges are drawn independently. " : "";
  return [
    ...ranges,
    ...more,
    `${independent}The headline figures use the midpoint or likeliest value; the seed is ${seed}.`,
  ];
}
