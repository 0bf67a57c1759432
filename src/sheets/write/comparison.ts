/** Several projects in one workbook: each one's own sections and sheets, under an overview. */

import type { ResultOf } from "../../analysis/analyse.js";
import { type Cell, type Formula, formula, live, range, type Term } from "./book.js";
import { expectedCell, linkToBase, UNLESS_WHOLE } from "./cases.js";
import { ModelCells } from "./model-cells.js";
import { addAppraisal } from "./results.js";
import { simulationSection } from "./risk.js";
import { AS_VALUE, type Contents, Section } from "./summary.js";

export function comparisonContents({ request, comparison }: ResultOf<"comparison">): Contents {
  const { options, ranked, scenarios, chosen, funding, crossovers, areCases } = comparison;
  const overview = new Section("Comparison");
  const contents: Contents = { sections: [overview], sheets: [] };
  const knownRates = new Map<string, Cell[]>();
  const weighted = options.map((option) => {
    const name = option.title === option.letter ? option.letter : `${option.letter}. ${option.title}`;
    const [results, inputs] = [new Section(`${name}: results`), new Section(`${name}: inputs`)];
    const cells = new ModelCells(inputs, option, `Cash flows ${option.letter}`, knownRates, `_${option.letter}`);
    const { npv = 0, yearly = 0, sheets } = addAppraisal(results, option, cells, `IRR search ${option.letter}`);
    contents.sections.push(results, inputs, ...simulationSection(option.simulation, `${name}: `));
    contents.sheets.push(cells.periods.sheet, ...sheets);
    return {
      npv: overview.add(`NPV of ${name}`, live(option.npv, "money", formula`${npv}`)),
      yearly,
      inputs,
      cells,
    };
  });

  const npvs = { from: weighted[0].npv, to: weighted[weighted.length - 1].npv };
  const highest = (among: Term): Formula => formula`CHAR(64+MATCH(MAX(${among}),${among},0))`;
  if (request.repeatable) {
    const amounts = options.map(({ letter, equivalentAnnual }, at) =>
      overview.add(
        `Equivalent annual amount of ${letter}`,
        live(equivalentAnnual ?? 0, "money", formula`${weighted[at].yearly}`),
      ),
    );
    overview.add("Best if repeated", live(ranked[0].letter, "number", highest(range(amounts))));
  } else if (!areCases) overview.add("Highest NPV", live(ranked[0].letter, "number", highest(npvs)));
  if (funding && request.divisible) {
    const shares = options.map(({ letter }, at) =>
      overview.add(`Part taken of ${letter}`, { value: funding.shares[at], format: "percent" }, AS_VALUE),
    );
    overview.add("Total NPV", live(funding.totalNpv, "money", formula`SUMPRODUCT(${npvs},${range(shares)})`));
  }
  if (scenarios) {
    const figures = weighted.map(({ npv, cells }) => ({ figure: npv, chance: cells.option("p") ?? 0 }));
    overview.add("Expected NPV", expectedCell(scenarios.expectedNpv, figures), UNLESS_WHOLE);
  }
  if (areCases) linkToBase(overview, weighted);
  if (chosen && !request.divisible)
    overview.add(
      "Best set within the budget",
      { value: chosen.map(({ letter }) => letter).join(", ") || "None", format: "number" },
      AS_VALUE,
    );
  const meetings = new Section("Crossover rates (values)");
  for (const { between, rates = [] } of areCases ? [] : crossovers) {
    for (const rate of rates)
      meetings.add(`${between[0].letter} and ${between[1].letter}`, { value: rate, format: "percent" });
  }
  contents.sections.push(meetings);
  return contents;
}
