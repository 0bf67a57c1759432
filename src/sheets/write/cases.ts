/** Several projects or cases in one workbook: an overview, and then each one's own sections and sheets. */
import type { ResultOf } from "../../analysis/analyse.js";
import type { Discounted } from "../../analysis/discount.js";
import type { Simulation } from "../../analysis/uncertainty.js";
import { answer, type Cell, formula, joined, live, range, type Term, type Worksheet } from "./book.js";
import { ModelCells } from "./model-cells.js";
import { addAppraisal, addValuation } from "./results.js";
import { AS_VALUE, type Contents, Section, simulationSection } from "./summary.js";

/** One project's cells, and the section that lists its inputs. */
interface CaseCells {
  inputs: Section;
  cells: ModelCells;
}

/** Collects the sections and sheets of several projects. */
class Projects implements Contents {
  readonly sections: Section[];
  readonly sheets: Worksheet[] = [];
  private readonly knownRates = new Map<string, Cell[]>();

  constructor(overview: Section) {
    this.sections = [overview];
  }

  /** Adds a project's inputs, periods and simulation. The caller fills in its `results`. */
  add(
    name: string,
    project: Discounted & { letter: string; simulation?: Simulation },
  ): CaseCells & { results: Section } {
    const [results, inputs] = [new Section(`${name}: results`), new Section(`${name}: inputs`)];
    const cells = new ModelCells(
      inputs,
      project,
      `Cash flows ${project.letter}`,
      this.knownRates,
      `_${project.letter}`,
    );
    this.sections.push(results, inputs, ...simulationSection(project.simulation, `${name}: `));
    this.sheets.push(cells.periods.sheet);
    return { results, inputs, cells };
  }
}

export function comparisonContents({ request, comparison }: ResultOf<"comparison">): Contents {
  const { options, ranked, scenarios, chosen, funding, crossovers, areCases } = comparison;
  const overview = new Section("Comparison");
  const contents = new Projects(overview);
  const all = options.map((option) => {
    const name = option.title === option.letter ? option.letter : `${option.letter}. ${option.title}`;
    const { results, inputs, cells } = contents.add(name, option);
    const { npv = 0, yearly = 0, sheets } = addAppraisal(results, option, cells, `IRR search ${option.letter}`);
    contents.sheets.push(...sheets);
    return { npv: overview.add(`NPV of ${name}`, live(option.npv, "money", formula`${npv}`)), yearly, inputs, cells };
  });

  const npvs = range(all.map(({ npv }) => npv));
  const letterOfHighest = (among: Term): Cell =>
    live(ranked[0].letter, "number", formula`CHAR(64+MATCH(MAX(${among}),${among},0))`);
  if (request.repeatable) {
    const amounts = options.map(({ letter, equivalentAnnual }, at) =>
      overview.add(
        `Equivalent annual amount of ${letter}`,
        live(equivalentAnnual ?? 0, "money", formula`${all[at].yearly}`),
      ),
    );
    overview.add("Best if repeated", letterOfHighest(range(amounts)));
  } else if (!areCases) overview.add("Highest NPV", letterOfHighest(npvs));
  if (funding && request.divisible) {
    const shares = options.map(({ letter }, at) =>
      overview.add(`Part taken of ${letter}`, { value: funding.shares[at], format: "percent" }, AS_VALUE),
    );
    overview.add("Total NPV", live(funding.totalNpv, "money", formula`SUMPRODUCT(${npvs},${range(shares)})`));
  }
  if (scenarios)
    addExpected(
      overview,
      "NPV",
      scenarios.expectedNpv,
      all.map(({ npv }) => npv),
      all,
    );
  if (areCases) linkToBase(overview, all);
  if (chosen && !request.divisible) {
    const value = chosen.map(({ letter }) => letter).join(", ") || "None";
    overview.add("Best set within the budget", { value, format: "number" }, AS_VALUE);
  }
  if (!areCases) contents.sections.push(crossoverSection(crossovers));
  return contents;
}

function crossoverSection(crossovers: ResultOf<"comparison">["comparison"]["crossovers"]): Section {
  const section = new Section("Crossover rates (values)");
  for (const { between, rates = [] } of crossovers)
    for (const value of rates)
      section.add(`${between[0].letter} and ${between[1].letter}`, { value, format: "percent" });
  return section;
}

/** A case's input cells by label, except its probability. Inputs that share a label are ambiguous, and are left out. */
function typedCells({ inputs, cells }: CaseCells): Map<string, Cell> {
  const labelled = [
    ...inputs.rows.map(([label, cell]) => [`${label?.value}`, cell] as const),
    ...cells.model.rows.flatMap((row) => cells.column(row).map((cell, at) => [`${row.label}\n${at}`, cell] as const)),
  ];
  const typed = new Map<string, Cell>();
  const seen = new Set<string>();
  for (const [key, cell] of labelled) {
    if (cell?.style !== "input" || cell === cells.option("p")) continue;
    if (seen.has(key)) typed.delete(key);
    else typed.set(key, cell);
    seen.add(key);
  }
  return typed;
}

/** Makes each input that equals Base's follow Base's cell, and gives Base the probability that the others leave. */
function linkToBase(overview: Section, [base, ...cases]: readonly CaseCells[]): void {
  const originals = typedCells(base);
  for (const [key, cell] of cases.flatMap((each) => [...typedCells(each)])) {
    const original = originals.get(key);
    if (original?.value === cell.value) Object.assign(cell, { formula: formula`${original}`, style: undefined });
  }
  const left = base.cells.option("p");
  const others = joined(
    cases.map(({ cells }) => cells.option("p") ?? 0),
    "+",
  );
  if (left) Object.assign(left, { formula: formula`MAX(0,1-(${others}))`, style: undefined });
  overview.say("A case's input that is the same as Base's follows Base's cell.");
}

/** Adds the sum of each case's figure times its probability. */
function addExpected(
  overview: Section,
  label: string,
  value: number,
  figures: readonly Cell[],
  cases: readonly CaseCells[],
): void {
  const chances = cases.map(({ cells }) => cells.option("p") ?? 0);
  const terms = figures.map((figure, at) => formula`${chances[at]}*${figure}`);
  const how = formula`IF(ROUND(${joined(chances, "+")},9)=1,${joined(terms, "+")},NA())`;
  overview.add(`Expected ${label}`, answer(value, "money", how), "#N/A unless the chances total 100%");
}

const FIGURES = [
  ["enterpriseValue", "value", "enterprise value"],
  ["equityValue", "equityValue", "equity value"],
  ["perShare", "perShare", "value a share"],
] as const;

export function valuedCasesContents({ valued: { cases, expected } }: ResultOf<"valued-cases">): Contents {
  const overview = new Section("Cases");
  const contents = new Projects(overview);
  const all = cases.map((each): CaseCells => {
    const { results, inputs, cells } = contents.add(`${each.letter}. ${each.title}`, each);
    addValuation(results, each, cells);
    return { inputs, cells };
  });
  for (const [key, outcome, label] of FIGURES) {
    if (cases.some((each) => each[key] === null)) continue;
    const figures = cases.map((each, at) => {
      const { cells } = all[at];
      const cell = live(each[key] ?? 0, "money", cells.formula(cells.model.outcomes[outcome]));
      return overview.add(`${each.letter}. ${each.title}: ${label}`, cell);
    });
    if (expected) addExpected(overview, label, expected[key] ?? 0, figures, all);
  }
  linkToBase(overview, all);
  return contents;
}
