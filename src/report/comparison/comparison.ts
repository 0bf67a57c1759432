/** The card for several projects. */

import type { ResultOf } from "../../analysis/analyse.js";
import type { Comparison, Option } from "../../analysis/compare.js";
import { decimal, irrsText, moneyIn } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import { casesReading } from "../cases.js";
import { comparisonChart } from "../charts/comparison.js";
import { yearlyBars } from "../charts/ranked.js";
import { readingOf } from "../reading.js";
import type { Content, Evidence } from "../report.js";
import { simulationReading } from "../simulation.js";
import { byImportance, labelOf, tableOf } from "./table.js";
import { answerOf, nameOf } from "./verdicts.js";

const MOST_CROSSOVERS = 15;

export function comparisonContent({ request, comparison }: ResultOf<"comparison">): Content {
  const money = moneyIn(request.currency);
  const { options, scenarios, chosen, areCases } = comparison;
  const { remarks, ...answer } = answerOf(request, comparison, money);
  const ownReading = (option: Option): string => {
    const sentences = [
      ...readingOf(option, money),
      ...(option.simulation ? simulationReading(option.simulation, money) : []),
    ];
    return `${labelOf(option, 30)}: ${clip(sentences.join(" "), Math.floor(2600 / options.length))}`;
  };
  const titles = options.some(({ project }) => project.title) ? clip(options.map(nameOf).join(" vs "), 150) : undefined;
  return {
    ...answer,
    title: (areCases && request.projects[0].title) || titles,
    body: [
      ...(remarks.length > 0 ? [{ kind: "text", lines: remarks } satisfies Evidence] : []),
      tableOf(comparison, money),
      { kind: "chart", draw: () => (request.repeatable ? yearlyBars : comparisonChart)(comparison, money) },
      ...(scenarios || areCases || chosen || request.repeatable ? [] : [crossoverItem(comparison)]),
    ],
    reading: areCases ? casesReading(request, options, money) : options.map(ownReading),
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
    isDetail: lines.length !== 1,
    lines:
      lines.length > 0
        ? [...lines.slice(0, MOST_CROSSOVERS), ...more]
        : ["None: the order is the same at every flat rate."],
  };
}
