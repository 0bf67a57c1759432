/** The card for several projects. */

import type { ResultOf } from "../../analysis/analyse.js";
import type { Comparison, Option } from "../../analysis/compare.js";
import { decimal, irrsText, moneyIn } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import { comparisonChart } from "../charts/comparison.js";
import { yearlyBars } from "../charts/ranked.js";
import { projectReading } from "../reading.js";
import { applicable, type Content, type Evidence, textItem } from "../report.js";
import { casesReading } from "./cases.js";
import { comparisonTable, letteredTitle } from "./table.js";
import { comparisonAnswer, shortTitle } from "./verdicts.js";

const MOST_CROSSOVERS = 15;

export function comparisonContent({ request, comparison }: ResultOf<"comparison">): Content {
  const money = moneyIn(request.currency);
  const { options, scenarios, chosen, areCases } = comparison;
  const { remarks, ...answer } = comparisonAnswer(request, comparison, money);
  const ownReading = (option: Option): string => {
    const sentences = projectReading(option, money, option.simulation);
    return `${letteredTitle(option, 30)}: ${clip(sentences.join(" "), Math.floor(2600 / options.length))}`;
  };
  const titles = options.some(({ project }) => project.title)
    ? clip(options.map(shortTitle).join(" vs "), 150)
    : undefined;
  return {
    ...answer,
    title: (areCases && request.projects[0].title) || titles,
    body: [
      ...textItem(remarks),
      comparisonTable(comparison, money),
      { kind: "chart", draw: () => (request.repeatable ? yearlyBars : comparisonChart)(comparison, money) },
      ...(scenarios || areCases || chosen || request.repeatable ? [] : [crossoverItem(comparison)]),
    ],
    reading: areCases ? casesReading(request, options, money) : options.map(ownReading),
  };
}

function crossoverItem({ crossovers, ranked: [winner] }: Comparison): Evidence {
  // The winner's crossovers come first, since only they change the answer.
  const lines = crossovers
    .toSorted((first, second) => Number(second.between.includes(winner)) - Number(first.between.includes(winner)))
    .filter(({ rates }) => rates?.length !== 0)
    .map(({ between, rates }) => {
      const pair = between.map((option) => letteredTitle(option, 24)).join(" and ");
      return `${pair} are worth the same at ${rates ? irrsText(rates) : "every rate"}.`;
    });
  const unlisted = lines.length - MOST_CROSSOVERS;
  return {
    kind: "text",
    heading: "Crossover rates",
    isDetail: lines.length !== 1,
    lines: applicable([
      ...lines.slice(0, MOST_CROSSOVERS),
      unlisted > 0 && `${decimal(unlisted)} more pairs cross; the workbook lists them all.`,
      lines.length === 0 && "None: the order is the same at every flat rate.",
    ]),
  };
}
