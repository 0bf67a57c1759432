/** A simulation's figures, histogram and assumptions. */

import { meanDiffersFrom, type Simulation } from "../analysis/uncertainty.js";
import { sum } from "../finance/decimal.js";
import { decide } from "../finance/measures.js";
import { inputName } from "../model/expression.js";
import { chance, decimal, givenPercent, type Money, percent } from "../text/numbers.js";
import { capitalize, listOf, spaced } from "../text/words.js";
import { histogramChart } from "./charts/histogram.js";
import { inputValue, OUTCOME_NAMES, shownLabel } from "./inputs.js";
import { applicable, type Evidence, textItem } from "./report.js";

const MOST_RANGES_LISTED = 6;
/** If the inputs one at a time explain less of the variance than this, their shares of it would mislead. */
const LEAST_EXPLAINED = 0.7;

/** From this chance of a loss up, a verdict says "Risky" in place of "Accept", and its tone is neutral. */
const RISKY = 0.25;

export function isRisky(outcomes: { lossProbability: number } | undefined): boolean {
  return outcomes !== undefined && outcomes.lossProbability >= RISKY;
}

/** Adds the chance of a loss to a verdict. If the simulated mean does not settle, the median is given first. */
export function withRisk(verdict: string, simulation: Simulation | undefined, money: Money, mayLose: boolean): string {
  if (!simulation) return verdict;
  const { meanSettles, median, lossProbability, of } = simulation;
  const middle = `Across the ranges, the median ${OUTCOME_NAMES[of]} is ${money.spoken(roughly(simulation, median))}.`;
  return spaced([!meanSettles && middle, mayLose ? withChanceOfLoss(verdict, lossProbability) : verdict]);
}

export function withChanceOfLoss(verdict: string, lossProbability: number): string {
  return `${verdict} Chance of a loss: ${chanceInTrials(lossProbability)}.`;
}

/** The word that starts the verdict on a positive NPV. */
export function acceptWord(outcomes: { lossProbability: number } | undefined): string {
  return isRisky(outcomes) ? "Risky" : "Accept";
}

/** An outcome that no trial showed may still happen, so its chance is not called 0%. */
export function chanceInTrials(probability: number): string {
  return probability === 0 ? "none in these trials" : chance(probability);
}

/**
 * The simulated mean, if the verdict should lead with it because the value at the ranges' midpoints would mislead. That
 * is so if the two differ in sign, or by over half of the larger and a tenth of the 90% range.
 */
export function leadingMean(simulation: Simulation | undefined, middle: number | null): number | undefined {
  if (!simulation || middle === null || !meanDiffersFrom(simulation, middle) || !meanDiffersFrom(simulation, 0))
    return undefined;
  const { mean, p5, p95 } = simulation;
  const isFar = Math.abs(mean - middle) > Math.max(Math.abs(mean) / 2, Math.abs(middle) / 2, (p95 - p5) / 10);
  return isFar || decide(mean) !== decide(middle) ? roughly(simulation, mean) || mean : undefined;
}

/** Rounds a simulated figure to about a thousandth of the 90% range. Further digits would change with the seed. */
export function roughly({ p5, p95 }: Simulation, value: number): number {
  const step = 10 ** Math.floor(Math.log10((p95 - p5) / 300));
  return step > 0 ? Math.round(value / step) * step : value;
}

/** A card shows only one chart, so the histogram is a detail unless it `leadsCharts`. */
export function simulationItems(simulation: Simulation | undefined, money: Money, leadsCharts: boolean): Evidence[] {
  if (!simulation) return [];
  const { of, mean, meanSettles, median, p5, p95, standardError, lossProbability } = simulation;
  const about = (value: number): string => money.rounded(roughly(simulation, value));
  const lines = applicable([
    !meanSettles && `Median ${about(median)}.`,
    `9 times in 10, ${OUTCOME_NAMES[of]} is between ${about(p5)} (5th percentile) and ${about(p95)} (95th).`,
    // For an NPV, the verdict gives this chance.
    of !== "npv" && lossProbability > 0 && `Chance of a value below zero: ${chance(lossProbability)}.`,
    // Shares of the variance are unreliable if the mean is.
    meanSettles && spreadText(simulation),
  ]);
  const error = money.rounded(Number(standardError.toPrecision(2)));
  const details = applicable([
    meanSettles && `Mean ${about(mean)}, with a sampling error of ±${error}; median ${about(median)}.`,
    shortfallText(simulation, about),
  ]);
  return [
    ...textItem(lines, { heading: `How sure? ${decimal(simulation.trials)} trials` }),
    ...textItem(details, { isDetail: true }),
    { kind: "chart", draw: () => histogramChart(simulation, money), isDetail: !leadsCharts },
  ];
}

function shortfallText(
  { of, valueAtRisk, expectedShortfall }: Simulation,
  about: (value: number) => string,
): string | false {
  if (of !== "irr" && expectedShortfall > 0)
    return `Value at risk (the loss at the 5th percentile): ${about(valueAtRisk)}. Expected shortfall (the mean loss in the worst 5%): ${about(expectedShortfall)}.`;
  return of === "npv" && "Value at risk and expected shortfall: 0, since even the worst 5% of trials gain on average.";
}

export function seedItems(simulation: Simulation | undefined): Evidence[] {
  return simulation ? [{ kind: "aside", text: `The trials' seed is ${simulation.seed}.`, isDetail: true }] : [];
}

/** Says which inputs drive the variance. Correlated inputs cannot be told apart, so they are named together. */
function spreadText({ inputs, groups, explained }: Simulation): string | undefined {
  const uncorrelated = inputs.flatMap(({ role }, at) =>
    role === "loan" || groups.some((group) => group.includes(at)) ? [] : [[at]],
  );
  const shares = [...groups, ...uncorrelated]
    .map((group) => ({
      names: group.map((at) => shownLabel(inputName(inputs[at]))),
      share: sum(group.map((at) => inputs[at].spreadShare)),
    }))
    .sort((first, second) => second.share - first.share);
  if (shares.length < 2 || shares[0].share === 0) return undefined;
  if (explained < LEAST_EXPLAINED)
    return "Much of the spread comes from inputs acting in combination, so no one of them drives it.";
  if (inputs.every(({ name }) => name === undefined))
    return `The ${shares[0].names[0]} drives ${percent(shares[0].share, 0)} of the spread.`;
  const parts = shares
    .filter(({ share }) => share >= 0.05)
    .slice(0, 3)
    .map(({ names, share }, rank) => {
      const source = `${listOf(names.slice(0, 4))}${names.length > 1 ? " together" : ""}`;
      return `${percent(share, 0)} ${rank === 0 ? "comes from" : "from"} ${source}`;
    });
  return parts.length > 0 ? `Of the spread, ${listOf(parts)}.` : undefined;
}

/** Says how each range was read, and how the ranges relate. */
export function simulationReading({ inputs, groups }: Simulation, money: Money): string[] {
  const unlisted = inputs.length - MOST_RANGES_LISTED;
  const independence =
    groups.length > 0
      ? "Ranges are independent, but for the correlations given."
      : inputs.length > 1 && "Ranges are drawn independently.";
  const risks = inputs.some(({ range }) => range.shape === "chance") ? ", and count a risk at its chance" : "";
  return applicable([
    ...inputs.slice(0, MOST_RANGES_LISTED).map((input) => rangeReading(input, money)),
    unlisted > 0 && `${decimal(unlisted)} more ranges are read alike.`,
    spaced([independence, `The headline figures use the midpoint or likeliest value${risks}.`]),
  ]);
}

function rangeReading(input: Simulation["inputs"][number], money: Money): string {
  const { low, likely, high, shape } = input.range;
  const [from, to, best] = [low, high, likely ?? 0].map((value) => inputValue(input.unit, value, money));
  const meaning = {
    normal: `normal, with 90% of outcomes between ${from} and ${to}`,
    pert: `from ${from} to ${to}, most likely ${best} (PERT)`,
    lognormal: `lognormal, with 90% of outcomes between ${from} and ${to}, and a median of ${best}`,
    chance: `happens in ${givenPercent(Math.abs(likely ?? 0))} of trials`,
  }[shape ?? (likely === undefined ? "normal" : "pert")];
  // A name such as "price in year 2" is for one period only.
  const spansPeriods = input.role === "run" || (input.name && !input.name.includes(" in "));
  return `${capitalize(shownLabel(inputName(input)))}: ${meaning}${spansPeriods ? ", drawn once for all its periods" : ""}.`;
}
