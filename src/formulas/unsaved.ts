/** Fills in the values that are missing from a workbook that a script wrote, which often has formulas alone. */
import { attempt, Refusal } from "../request/refusal.js";
import { type Area, addressesIn, areaAt } from "./address.js";
import { Calculation } from "./calculation.js";
import { faultFinder, Unknown } from "./faults.js";
import { Graph } from "./graph.js";
import { forEachCell, type SavedCell, type Spreadsheet } from "./spreadsheet.js";
import { CellError } from "./values.js";

/** Computes each formula that has no saved value, unless it depends on one that cannot be computed. Changes `book`. */
export function computeUnsaved(book: Spreadsheet): void {
  const unsaved = unsavedIn(book);
  if (unsaved.length === 0) return;
  const calculation = attempt(() => {
    const made = new Calculation(new Graph(book), unsaved);
    made.recalculate();
    return made;
  });
  if (calculation instanceof Refusal) return;
  const faultUnder = faultFinder(calculation, calculation.misfits);
  for (const address of unsaved.flatMap(addressesIn)) {
    const value = calculation.cells.get(address) ?? 0;
    if (value instanceof Unknown || faultUnder(areaAt(address))) continue;
    const { rows } = book.sheets[address.sheet];
    rows[address.row] ??= [];
    const result = value instanceof CellError ? { error: value.message } : { value };
    rows[address.row][address.column] = { ...rows[address.row][address.column], ...result, isComputed: true };
  }
}

/** The formulas with no saved value. Some scripts save 0 for every formula, so those zeros are cleared first. */
function unsavedIn(book: Spreadsheet): Area[] {
  const formulas: [SavedCell, Area][] = [];
  forEachCell(book, undefined, (cell, address) => {
    if (cell.formula !== undefined) formulas.push([cell, areaAt(address, cell.array?.rows, cell.array?.columns)]);
  });
  if (formulas.every(([{ value, error }]) => !value && !error)) {
    for (const [, area] of formulas)
      forEachCell(book, area, (cell) => {
        cell.value = undefined;
      });
  }
  return formulas.flatMap(([{ value, error }, area]) => (value === undefined && !error ? area : []));
}
