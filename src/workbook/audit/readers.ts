/** Finds the formulas that read a cell, in the whole workbook and not only among those that the outputs depend on. */

import { type Address, type Area, addressKey, cellCount, contains } from "../../formulas/address.js";
import type { FormulaCell, Graph } from "../../formulas/graph.js";
import { forEachCell } from "../../formulas/spreadsheet.js";
import { addToList } from "../multimap.js";

export type Readers = (cell: Address) => FormulaCell[];

const MOST_FORMULAS = 30_000;

/** Undefined if the readers cannot be known, because there are too many formulas or one of them uses INDIRECT. */
export function findReaders(graph: Graph): Readers | undefined {
  const addresses: Address[] = [];
  let isIndirect = false;
  forEachCell(graph.book, undefined, ({ formula }, address) => {
    if (formula !== undefined) addresses.push(address);
    isIndirect ||= /\bINDIRECT\(/i.test(formula ?? "");
  });
  if (isIndirect || addresses.length > MOST_FORMULAS) return undefined;
  const byCell = new Map<number, FormulaCell[]>();
  const byRange: [Area, FormulaCell][] = [];
  for (const formula of addresses.flatMap((address) => graph.formulaAt(address) ?? [])) {
    for (const area of formula.mentioned) {
      if (cellCount(area) > 1) byRange.push([area, formula]);
      else addToList(byCell, addressKey(area), formula);
    }
  }
  return (cell) => [
    ...new Set([
      ...(byCell.get(addressKey(cell)) ?? []),
      ...byRange.filter(([area]) => contains(area, cell)).map(([, formula]) => formula),
    ]),
  ];
}
