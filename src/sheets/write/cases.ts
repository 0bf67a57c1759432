/** A model's cases in one workbook. What a case has in common with Base follows Base's cell. */
import type { ResultOf } from "../../analysis/analyse.js";
import { type Cell, formula, joined, live, type Term } from "./book.js";
import { ModelCells } from "./model-cells.js";
import { addValuation } from "./results.js";
import { simulationSection } from "./risk.js";
import { type Contents, Section } from "./summary.js";

/** One case's cells, and the section that lists its inputs. */
export interface CaseCells {
  inputs: Section;
  cells: ModelCells;
}

/** The typed cells but for the chance, by what they are. Two with one label cannot be told apart, and are left out. */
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

export function linkToBase(overview: Section, [base, ...cases]: readonly CaseCells[]): void {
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

/** Each figure times its chance. */
export function expectedCell(value: number, figures: readonly { figure: Term; chance: Term }[]): Cell {
  const [chances, terms] = [
    figures.map(({ chance }) => chance),
    figures.map(({ figure, chance }) => formula`${chance}*${figure}`),
  ];
  const how = formula`IF(ROUND(${joined(chances, "+")},9)=1,${joined(terms, "+")},NA())`;
  return { ...live(value, "money", how), style: "answer" };
}

export const UNLESS_WHOLE = "#N/A unless the chances total 100%";

const FIGURES = [
  ["enterpriseValue", "value", "enterprise value"],
  ["equityValue", "equityValue", "equity value"],
  ["perShare", "perShare", "value a share"],
] as const;

export function valuedCasesContents({ valued: { cases, expected } }: ResultOf<"valued-cases">): Contents {
  const overview = new Section("Cases");
  const contents: Contents = { sections: [overview], sheets: [] };
  const knownRates = new Map<string, Cell[]>();
  const all = cases.map((each): CaseCells => {
    const name = `${each.letter}. ${each.title}`;
    const [results, inputs] = [new Section(`${name}: results`), new Section(`${name}: inputs`)];
    const cells = new ModelCells(inputs, each, `Cash flows ${each.letter}`, knownRates, `_${each.letter}`);
    addValuation(results, each, cells);
    contents.sections.push(results, inputs, ...simulationSection(each.simulation, `${name}: `));
    contents.sheets.push(cells.periods.sheet);
    return { inputs, cells };
  });
  for (const [key, outcome, label] of FIGURES) {
    if (cases.some((each) => each[key] === null)) continue;
    const figures = cases.map((each, at) => {
      const { cells } = all[at];
      const cell = live(each[key] ?? 0, "money", cells.formula(cells.model.outcomes[outcome]));
      return { figure: overview.add(`${each.letter}. ${each.title}: ${label}`, cell), chance: cells.option("p") ?? 0 };
    });
    if (expected) overview.add(`Expected ${label}`, expectedCell(expected[key] ?? 0, figures), UNLESS_WHOLE);
  }
  linkToBase(overview, all);
  return contents;
}
