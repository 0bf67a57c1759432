/** Result to a workbook: inputs in their own cells, and results as live formulas over them. */
import type { Result, ResultOf } from "../../analysis/analyse.js";
import type { Sensitivity } from "../../analysis/sensitivity.js";
import type { Simulation } from "../../analysis/uncertainty.js";
import { inputName } from "../../model/expression.js";
import { reportOf, schedulesOf } from "../../report/build.js";
import type { Report } from "../../report/report.js";
import { verdictText } from "../../report/text.js";
import { percent, plural } from "../../text/numbers.js";
import { capitalize, clip } from "../../text/words.js";
import {
  type Cell,
  type Formula,
  formula,
  input,
  joined,
  live,
  range,
  type Term,
  text,
  type Worksheet,
} from "./book.js";
import { addFinancing } from "./financing.js";
import { ModelCells } from "./model-cells.js";
import { statedRateCells } from "./rate-cells.js";
import { addAppraisal, addValuation } from "./results.js";
import { AS_VALUE, Section, summarySheet } from "./summary.js";
import { writeBook } from "./xlsx.js";

interface Contents {
  sections: Section[];
  sheets: Worksheet[];
}

/** A cell holds 32,767 characters. */
const LONGEST_LINE = 32_000;

export async function workbookOf(result: Result): Promise<Uint8Array> {
  const report = reportOf(result, false);
  const { sections, sheets } = contentsOf(result, report);
  const record = new Section("As exported (text)");
  const doubts = report.doubts.map(({ question, reason }) => `${question} ${reason}`);
  for (const sentence of [...doubts, verdictText(report), ...report.warnings, ...report.reading]) record.say(sentence);
  for (const row of clip(`/${report.command} ${report.line}`, LONGEST_LINE).split("\n")) record.rows.push([text(row)]);
  return writeBook([summarySheet(report.title ?? "Hurdle analysis", [...sections, record]), ...sheets]);
}

function contentsOf(result: Result, report: Report): Contents {
  if (result.kind === "rate") return { sections: [rateSection(result)], sheets: [] };
  if (result.kind === "industries") return { sections: [rulesOfThumbSection(report)], sheets: [] };
  if (result.kind === "comparison") return comparisonContents(result);

  const [results, inputs] = [new Section("Results"), new Section("Inputs")];
  const cells = new ModelCells(inputs, schedulesOf(result)[0], "Cash flows", new Map());
  if (result.solved)
    inputs.say(
      `The figure for “${result.solved.label}” was solved for. After a change, use Goal Seek to find it again.`,
    );
  const sheets = [cells.periods.sheet];
  if (result.kind === "project") sheets.push(...addAppraisal(results, result.appraisal, cells, "IRR search").sheets);
  else if (result.kind === "valuation") addValuation(results, result.valuation, cells);
  else {
    inputs.say(
      "The schedule's length is fixed. With a longer term the payment follows, but what is left is repaid in its last row.",
    );
    sheets.push(...addFinancing(results, result.loan, result.financing, cells, "IRR search"));
    return { sections: [results, inputs], sheets };
  }
  const risk = [
    ...simulationSection(result.simulation, ""),
    ...(result.sensitivity ? [sensitivitySection(result.sensitivity)] : []),
  ];
  return { sections: [results, inputs, ...risk], sheets };
}

function comparisonContents({ request, comparison }: ResultOf<"comparison">): Contents {
  const { options, ranked, scenarios, chosen, funding, crossovers } = comparison;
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
      chance: cells.option("p") ?? 0,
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
  } else overview.add("Highest NPV", live(ranked[0].letter, "number", highest(npvs)));
  if (funding && request.divisible) {
    const shares = options.map(({ letter }, at) =>
      overview.add(`Part taken of ${letter}`, { value: funding.shares[at], format: "percent" }, AS_VALUE),
    );
    overview.add("Total NPV", live(funding.totalNpv, "money", formula`SUMPRODUCT(${npvs},${range(shares)})`));
  }
  if (scenarios) {
    const [chances, terms] = [
      weighted.map(({ chance }) => chance),
      weighted.map(({ npv, chance }) => formula`${chance}*${npv}`),
    ];
    const expected = live(
      scenarios.expectedNpv,
      "money",
      formula`IF(ROUND(${joined(chances, "+")},9)=1,${joined(terms, "+")},NA())`,
    );
    overview.add("Expected NPV", { ...expected, style: "answer" }, "#N/A unless the chances total 100%");
  }
  if (chosen && !request.divisible)
    overview.add(
      "Best set within the budget",
      { value: chosen.map(({ letter }) => letter).join(", ") || "None", format: "number" },
      AS_VALUE,
    );
  const meetings = new Section("Crossover rates (values)");
  for (const { between, rates = [] } of crossovers) {
    for (const rate of rates)
      meetings.add(`${between[0].letter} and ${between[1].letter}`, { value: rate, format: "percent" });
  }
  contents.sections.push(meetings);
  return contents;
}

function rateSection({ request, built }: ResultOf<"rate">): Section {
  const section = new Section("The rate");
  const { inflation, real } = request;
  const stated = statedRateCells(section, request, real ? "Real rate" : "Discount rate");
  if (inflation === undefined) return section;
  const prices = section.add("Inflation", input(inflation, "percent"));
  if (real)
    section.add(
      "Discount rate",
      live(built.rate, "percent", formula`(1+${stated})*(1+${prices})-1`),
      "Nominal, by Fisher's equation",
    );
  else
    section.add(
      "Real rate",
      live(built.realRate ?? 0, "percent", formula`(1+${stated})/(1+${prices})-1`),
      "By Fisher's equation",
    );
  return section;
}

function simulationSection(simulation: Simulation | undefined, prefix: string): Section[] {
  if (!simulation) return [];
  const section = new Section(`${prefix}Simulation (values: they do not follow the inputs)`);
  const figures: [string, number, Cell["format"]][] = [
    ["Trials", simulation.trials, "count"],
    ["Impossible trials, left out", simulation.impossibleTrials, "count"],
    ["Mean", simulation.mean, "money"],
    ["Sampling error of the mean", simulation.standardError, "money"],
    ["5th percentile", simulation.p5, "money"],
    ["Median", simulation.median, "money"],
    ["95th percentile", simulation.p95, "money"],
    ["Chance of a loss", simulation.lossProbability, "percent"],
    ["Value at risk", simulation.valueAtRisk, "money"],
    ["Expected shortfall", simulation.expectedShortfall, "money"],
  ];
  for (const [label, value, format] of figures) section.add(label, { value, format });
  return [section];
}

function sensitivitySection({ swings, twoWay }: Sensitivity): Section {
  const section = new Section("Sensitivity (values: they do not follow the inputs)");
  const money = (value: number | null): Cell => ({ value: value ?? "Impossible", format: "money" });
  section.addHeader("Value as each input moves", ["Input lower", "Input higher"]);
  for (const swing of swings)
    section.rows.push([text(capitalize(inputName(swing))), money(swing.valueAtLow), money(swing.valueAtHigh)]);
  section.addHeader(
    `Value by rate and by change in ${twoWay.of ?? "cash flow"}`,
    twoWay.changes.map((change) => percent(change)),
  );
  for (const [row, points] of twoWay.points.entries()) {
    section.rows.push([
      text(
        points === 0
          ? "Rate as given"
          : `Rate ${plural(Math.abs(points) * 100, "point")} ${points < 0 ? "lower" : "higher"}`,
      ),
      ...twoWay.values[row].map(money),
    ]);
  }
  return section;
}

function rulesOfThumbSection({ figures, body: [table] }: Report): Section {
  const section = new Section("Rules of thumb");
  const rows = table?.kind === "table" ? table.rows : figures.map(({ label, value }) => [label, value]);
  section.rows.push(...rows.map((row) => row.map((cell) => text(cell))));
  return section;
}
