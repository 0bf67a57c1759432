/**
 * Measures how far an output moves with each cell, by nudging what each formula reads and applying the chain rule.
 * Every nudged cell is restored.
 */
import { type Address, addressesIn, addressKey, areaAt, cellCount } from "../../formulas/address.js";
import { itemAt } from "../../formulas/arrays.js";
import type { Calculation } from "../../formulas/calculation.js";
import { compileFormula } from "../../formulas/compile.js";
import type { FormulaCell } from "../../formulas/graph.js";
import { type Formula, spreadsheetFormulaNodes } from "../../formulas/parse.js";
import { toGrid } from "../../formulas/values.js";

/** The reader moves by `slope` when the source moves by 1. */
export interface Link {
  reader: Address;
  source: Address;
  slope: number;
}

export interface Trace {
  links: Link[];
  /** The derivative of the traced cells' sum with respect to this cell. */
  reach(address: Address): number;
}

/** The most steps for a whole audit, and the most cells for one trace, which takes those nearest to the output. */
const MOST = { steps: 4_000_000, cells: 4000 };
const NUDGE = 1e-4;

export class Tracer {
  private readonly links = new Map<number, Link[]>();
  private steps = 0;

  constructor(readonly calculation: Calculation) {}

  /** Traces the sum of the `cells`. A circle is followed once round. */
  trace(cells: readonly Address[]): Trace {
    const near = new Map(cells.map((cell) => [addressKey(cell), cell]));
    for (const cell of near.values()) {
      if (near.size > MOST.cells) break;
      for (const { source } of this.linksInto(cell)) near.set(addressKey(source), source);
    }
    const reaches = new Map(cells.map((cell) => [addressKey(cell), 1]));
    const reach = (address: Address): number => reaches.get(addressKey(address)) ?? 0;
    const readers = this.calculation.formulas.flatMap(({ area }) => addressesIn(area).map(addressKey)).reverse();
    const links = readers.flatMap((key) => (near.has(key) && this.links.get(key)) || []);
    for (const { reader, source, slope } of links)
      reaches.set(addressKey(source), reach(source) + reach(reader) * slope);
    return { links, reach };
  }

  /** The cells and all that they move with, up to `depth` formulas back, by address key. */
  sources(cells: readonly Address[], depth: number): Map<number, Address> {
    const found = new Map(cells.map((cell) => [addressKey(cell), cell]));
    for (let step = 0; step < depth && found.size < MOST.cells; step++)
      for (const { source } of [...found.values()].flatMap((cell) => this.linksInto(cell)))
        found.set(addressKey(source), source);
    return found;
  }

  /** The cell's value, or NaN if that is not a number. */
  number(address: Address): number {
    const value = this.calculation.cells.get(address);
    return typeof value === "number" ? value : Number.NaN;
  }

  /** Evaluates part of the formula in a cell. NaN if it gives no number. */
  evaluate(part: Formula, address: Address): number {
    const value = toGrid(compileFormula(part, this.calculation.cells, areaAt(address), false)()).at(0, 0);
    return typeof value === "number" ? value : Number.NaN;
  }

  private linksInto(cell: Address): Link[] {
    const formula = this.calculation.graph.formulaAt(cell);
    if (formula && !this.links.has(addressKey(cell))) {
      for (const each of addressesIn(formula.area)) this.links.set(addressKey(each), []);
      for (const link of termsIn(formula.tree).flatMap((term) => this.measure(term, formula)))
        this.links.get(addressKey(link.reader))?.push(link);
    }
    return this.links.get(addressKey(cell)) ?? [];
  }

  /** Measures one term of a formula at a time, since a formula may add the last flow and a terminal value. */
  private measure({ part, sign }: Term, { area, isArray }: FormulaCell): Link[] {
    const { cells } = this.calculation;
    const areas = spreadsheetFormulaNodes(part).flatMap((each) => (each.kind === "area" ? each.area : []));
    const size = areas.reduce((total, each) => total + cellCount(each), 0);
    const cost = size * (size + 20 + cellCount(area));
    if (cost > (MOST.steps - this.steps) / 4) return [];
    this.steps += cost;
    cells.steps = 0;
    const run = compileFormula(part, cells, area, isArray);
    const readers = addressesIn(area);
    const results = (): number[] => {
      const grid = toGrid(run());
      return readers.map(({ row, column }) => Number(itemAt(grid, row - area.row, column - area.column)));
    };
    const before = results();
    const sources = new Map(areas.flatMap(addressesIn).map((source) => [addressKey(source), source]));
    return [...sources.values()].flatMap((source) => {
      const value = cells.get(source);
      if (typeof value !== "number") return [];
      const nudge = NUDGE * (Math.abs(value) || Math.abs(before[0]) || 1);
      cells.set(source, value + nudge);
      const after = results();
      cells.set(source, value);
      return readers
        .map((reader, at) => ({ reader, source, slope: (sign * (after[at] - before[at])) / nudge }))
        .filter(({ slope }) => slope !== 0 && Number.isFinite(slope));
    });
  }
}

interface Term {
  part: Formula;
  sign: number;
}

/** The terms that a formula adds and subtracts, each with its sign. */
export function termsIn(part: Formula, sign = 1): Term[] {
  if (part.kind !== "operation" || !["+", "-"].includes(part.operator)) return [{ part, sign }];
  const last = part.operands.length - 1;
  return part.operands.flatMap((operand, at) => termsIn(operand, part.operator === "-" && at === last ? -sign : sign));
}

/** Whether `value` is within this share of `wanted`. */
export function isCloseTo(value: number, wanted: number, share = 1e-6): boolean {
  return Math.abs(value - wanted) <= share * Math.abs(wanted);
}
