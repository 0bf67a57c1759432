/** A simulation's figures, histogram and assumptions. */
import { capitalize, chance, decimal, type Money, percent } from "../analysis/format.js";
import type { Simulation } from "../analysis/uncertainty.js";
import { histogramOf } from "./charts/histogram.js";
import { inputName, inputValue, OUTCOME_NAMES } from "./inputs.js";
import type { Item } from "./report.js";

const MOST_RANGES_LISTED = 6;

export function simulationItems(simulation: Simulation, money: Money): Item[] {
  const { mean, median, p5, p95, standardError, lossProbability, valueAtRisk, expectedShortfall, inputs } = simulation;
  const name = OUTCOME_NAMES[simulation.of];
  const [driver] = inputs.toSorted((first, second) => second.spreadShare - first.spreadShare);
  const lines = [
    `9 times in 10, ${name} is between ${money.rounded(p5)} (5th percentile) and ${money.rounded(p95)} (95th).`,
    `Mean ${money.rounded(mean)}, with a sampling error of ±${money.rounded(standardError)}; median ${money.rounded(median)}.`,
    `${simulation.of === "npv" ? "Chance of a loss" : "Chance of a value below zero"}: ${lossProbability === 0 ? "none in these trials" : chance(lossProbability)}.`,
    expectedShortfall > 0
      ? `Value at risk (the loss at the 5th percentile): ${money.rounded(valueAtRisk)}. Expected shortfall (the mean loss in the worst 5%): ${money.rounded(expectedShortfall)}.`
      : "Value at risk and expected shortfall: 0, since even the worst 5% of trials gain on average.",
    ...(driver.spreadShare > 0
      ? [
          `The ${inputName(driver)} drives ${inputs.length === 1 ? "all" : percent(driver.spreadShare, 0)} of the spread.`,
        ]
      : []),
  ];
  return [
    { kind: "text", heading: `How sure? ${decimal(simulation.trials)} trials`, lines },
    { kind: "chart", chart: histogramOf(simulation, money) },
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
