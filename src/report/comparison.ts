/** The card for several projects. */

import type { ResultOf } from "../analysis/analyse.js";
import type { Comparison, Option } from "../analysis/compare.js";
import { directionOf } from "../analysis/discount.js";
import { sum } from "../finance/decimal.js";
import { decide } from "../finance/measures.js";
import { chance, decimal, type Money, moneyIn } from "../text/numbers.js";
import { clip, listOf } from "../text/words.js";
import { comparisonChart } from "./charts/comparison.js";
import { byImportance, labelOf, tableOf } from "./comparison-table.js";
import { irrsText, TONES } from "./project.js";
import { ratesText, readingOf } from "./reading.js";
import { type Content, type Evidence, stat } from "./report.js";
import { simulationReading } from "./simulation.js";

const MOST_CROSSOVERS = 15;

type Answer = Pick<Content, "tone" | "verdict" | "headline" | "figures"> & { remarks: string[] };

export function comparisonContent({ request, comparison }: ResultOf<"comparison">): Content {
  const money = moneyIn(request.currency);
  const { options, scenarios, chosen } = comparison;
  const { remarks, ...answer } = scenarios
    ? scenarioAnswer(scenarios, money)
    : chosen
      ? budgetAnswer(comparison, chosen, request.budget ?? 0, money)
      : rivalAnswer(comparison, money);
  const reading = options.map((option) => {
    const sentences = [
      ...readingOf(option, money),
      ...(option.simulation ? simulationReading(option.simulation, money) : []),
    ];
    return `${labelOf(option, 30)}: ${clip(sentences.join(" "), Math.floor(2600 / options.length))}`;
  });
  return {
    ...answer,
    title: options.some(({ project }) => project.title) ? clip(options.map(nameOf).join(" vs "), 150) : undefined,
    body: [
      ...(remarks.length > 0 ? [{ kind: "text", lines: remarks } satisfies Evidence] : []),
      tableOf(comparison, money),
      { kind: "chart", draw: () => comparisonChart(comparison, money) },
      ...(scenarios || chosen ? [] : [crossoverItem(comparison)]),
    ],
    reading,
  };
}

function nameOf(option: Option): string {
  return clip(option.title, 60);
}

function atRate({ options }: Comparison): string {
  const rates = new Set(options.map(({ plan }) => ratesText(plan)));
  return rates.size === 1 ? `at ${[...rates][0]}` : "at its own rate";
}

function rivalAnswer(comparison: Comparison, money: Money): Answer {
  const { options, ranked, costsOnly, irrFavourite, bestIfRepeated } = comparison;
  const [best, second] = ranked;
  const lead = best.npv - second.npv;
  const [name, next, at] = [nameOf(best), nameOf(second), atRate(comparison)];
  const [amount, margin] = [Math.abs(best.npv), lead].map(money.spoken);
  const tie = lead < 0.005;
  const fails = !costsOnly && best.decision === "reject";
  // Repeating what loses money helps nobody.
  const repeated = bestIfRepeated && (costsOnly || bestIfRepeated.decision === "accept") ? bestIfRepeated : undefined;
  const yearly = ({ equivalentAnnual }: Option): string => money.spoken((equivalentAnnual ?? 0) * (costsOnly ? -1 : 1));
  const split = repeated !== undefined && repeated !== best && yearly(repeated) !== yearly(best);
  const wins = costsOnly ? "costs least" : "wins";

  let verdict = `${name} wins: it adds ${amount} ${at}, ${margin} more than ${next}.`;
  if (costsOnly) verdict = `${name} costs least: ${amount} in today's money ${at}, ${margin} less than ${next}.`;
  else if (fails) verdict = `None of them pays. ${name} loses least: ${amount} ${at}.`;
  else if (options.every((option) => directionOf(option) === "in"))
    verdict = `${name} is worth most: ${amount} today ${at}, ${margin} more than ${next}.`;
  if (tie) verdict = `${name} and ${next} tie, with an NPV of ${money.spoken(best.npv)} each.`;
  if (split) {
    const once = tie
      ? verdict
      : `Done once, ${name} ${wins}: ${amount} against ${next}'s ${money.spoken(second.npv * (costsOnly ? -1 : 1))} ${at}.`;
    verdict = `${once} If each can be repeated, ${nameOf(repeated)} ${wins}: ${yearly(repeated)} a year against ${name}'s ${yearly(best)}.`;
  }

  const remarks = [
    irrFavourite &&
      `IRR ranks them differently: ${nameOf(irrFavourite)} has ${irrsText(irrFavourite.irrs)} against ${irrsText(best.irrs)}. Go by NPV, which counts how much is gained.`,
    repeated === best && `Their lives are unequal, but ${name} also ${wins} if each can be repeated.`,
  ].filter((remark) => typeof remark === "string");
  const worth = costsOnly ? `${money.rounded(-best.npv)} today` : `NPV ${money.rounded(best.npv)}`;
  return {
    tone: tie || split || best.decision === "indifferent" ? "neutral" : fails ? "bad" : "good",
    verdict,
    headline: {
      label: costsOnly ? "The cheapest is" : "The winner is",
      value: `${name}, ${worth}${split ? ` (${nameOf(repeated)} if repeated)` : ""}`,
    },
    figures: [],
    remarks,
  };
}

function scenarioAnswer(scenarios: NonNullable<Comparison["scenarios"]>, money: Money): Answer {
  const { expectedNpv, standardDeviation, lossProbability } = scenarios;
  const decision = decide(expectedNpv);
  const amount = money.spoken(Math.abs(expectedNpv));
  const lead = {
    accept: `Accept: on average it adds ${amount}`,
    reject: `Reject: on average it loses ${amount}`,
    indifferent: "Indifferent: on average it breaks even",
  }[decision];
  return {
    tone: TONES[decision],
    verdict: `${lead}. Chance of a loss: ${chance(lossProbability)}.`,
    headline: { label: "Expected NPV", value: money.rounded(expectedNpv) },
    figures: [
      ...stat("Expected NPV", money.exact(expectedNpv)),
      ...stat("Spread (standard deviation)", money.rounded(standardDeviation)),
    ],
    remarks: [],
  };
}

function budgetAnswer({ ranked }: Comparison, chosen: readonly Option[], budget: number, money: Money): Answer {
  const [npv, outlay] = [sum(chosen.map((option) => option.npv)), sum(chosen.map((option) => option.outlay))];
  const none =
    ranked[0].decision === "accept"
      ? `no project that pays fits the budget of ${money.given(budget)}`
      : "no project pays";
  const names = listOf(chosen.map((option) => clip(option.title, 30)));
  return {
    tone: chosen.length > 0 ? "good" : "bad",
    verdict:
      chosen.length > 0
        ? `Fund ${names}: that adds ${money.spoken(npv)} for ${money.spoken(outlay)} of the ${money.spoken(budget)} budget.`
        : `Fund none: ${none}.`,
    headline: { label: "Total NPV", value: money.rounded(npv) },
    figures: [...stat("Total NPV", money.exact(npv)), ...stat("Budget left", money.rounded(budget - outlay))],
    remarks: ["Every set that fits was tried, taking projects whole and counting today's outlays only."],
  };
}

function crossoverItem(comparison: Comparison): Evidence {
  const lines = byImportance(comparison)
    .filter(({ rates }) => rates?.length !== 0)
    .map(
      ({ between, rates }) =>
        `${between.map((option) => labelOf(option, 24)).join(" and ")} are worth the same at ${rates ? irrsText(rates) : "every rate"}.`,
    );
  const more =
    lines.length > MOST_CROSSOVERS
      ? [`${decimal(lines.length - MOST_CROSSOVERS)} more pairs cross; the workbook lists them all.`]
      : [];
  return {
    kind: "text",
    heading: "Crossover rates",
    lines:
      lines.length > 0
        ? [...lines.slice(0, MOST_CROSSOVERS), ...more]
        : ["None: the order is the same at every flat rate."],
  };
}
