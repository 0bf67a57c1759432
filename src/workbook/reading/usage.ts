/** How the formulas use a cell, which says more about it than its label does. */
import { type Address, addressKey } from "../../formulas/address.js";
import type { Calculation } from "../../formulas/calculation.js";
import type { Graph } from "../../formulas/graph.js";
import { type Formula, functionOrOperator, singleCell, spreadsheetFormulaNodes } from "../../formulas/parse.js";

/** For each function or operator, the positions of the arguments that select one of several things, or count them. */
const SELECTOR_ARGUMENTS: Readonly<Record<string, readonly number[]>> = {
  "=": [0, 1],
  "<>": [0, 1],
  IF: [0],
  CHOOSE: [0],
  SWITCH: [0],
  INDEX: [1, 2],
  OFFSET: [1, 2, 3, 4],
  MATCH: [0],
  XMATCH: [0],
  LOOKUP: [0],
  XLOOKUP: [0],
  VLOOKUP: [0, 2],
  HLOOKUP: [0, 2],
  SUMIF: [1],
  SEQUENCE: [0, 1],
  ROUND: [1],
  MOD: [1],
  DATE: [0, 1, 2],
  EDATE: [0, 1],
  EOMONTH: [0, 1],
  PMT: [1],
  PV: [1],
  FV: [1],
  IPMT: [1, 2],
  PPMT: [1, 2],
};
const DISCOUNT_RATE_ARGUMENTS: typeof SELECTOR_ARGUMENTS = { NPV: [0], XNPV: [0] };
const LONGEST_CHAIN = 50;

/** Each set holds address keys. An argument that only links to another cell counts as that cell. */
export interface CellUsage {
  selectors: Set<number>;
  discountRates: Set<number>;
}

export function findCellUsage({ formulas, graph }: Calculation): CellUsage {
  const usage: CellUsage = { selectors: new Set(), discountRates: new Set() };
  const note = (part: Formula, places: typeof SELECTOR_ARGUMENTS, into: Set<number>): void => {
    if (!("operands" in part)) return;
    const name = functionOrOperator(part);
    // A guard such as `IF(B4=0, …)` selects nothing.
    if (part.kind === "operation" && part.operands.some((each) => each.kind === "constant" && !each.value)) return;
    for (const place of Object.hasOwn(places, name) ? places[name] : []) {
      const cell = singleCell(part.operands[place]);
      if (cell) into.add(addressKey(linkedCell(graph, cell)));
    }
  };
  for (const { tree } of formulas) {
    for (const part of spreadsheetFormulaNodes(tree)) {
      note(part, SELECTOR_ARGUMENTS, usage.selectors);
      note(part, DISCOUNT_RATE_ARGUMENTS, usage.discountRates);
    }
  }
  return usage;
}

/** Follows links such as `=Inputs!B2` to the cell where the value comes from. A cell that is no link gives itself. */
export function linkedCell(graph: Graph, address: Address): Address {
  let cell = address;
  for (let step = 0; step < LONGEST_CHAIN; step++) {
    const next = singleCell(graph.formulaAt(cell)?.tree);
    if (!next) break;
    cell = next;
  }
  return cell;
}
