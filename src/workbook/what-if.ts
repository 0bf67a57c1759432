/** A live workbook's output with some of its inputs changed. */

import { type Address, addressKey, areaAt, contains } from "../formulas/address.js";
import { Calculation } from "../formulas/calculation.js";
import { faultText } from "../formulas/faults.js";
import { Graph } from "../formulas/graph.js";
import { cellAt } from "../formulas/spreadsheet.js";
import type { Scalar } from "../formulas/values.js";
import { type Case, Cases, LARGEST_VALUE } from "../model/cases.js";
import { central } from "../request/request.js";
import { type BookInput, type Extract, isTypedInput, type LiveBook, spreadsheetFrom } from "./live-book.js";
import type { Setting } from "./request.js";

/**
 * A change to try. One of the request's own settings gets another figure, and any other move is applied after them all.
 */
export type Move = Pick<Setting, "input" | "how">;

interface StartingCell {
  address: Address;
  value: Scalar;
}

const graphs = new WeakMap<Extract, Graph>();

/** One request makes several what-ifs, so an extract's formulas are parsed once and cached for as long as it lives. */
export function extractGraph(extract: Extract): Graph {
  const graph = graphs.get(extract) ?? new Graph(spreadsheetFrom(extract));
  graphs.set(extract, graph);
  return graph;
}

export class BookWhatIf extends Cases<Move> {
  private readonly calculation: Calculation;
  private readonly read: Set<number>;
  /** For each input, the cells of it that the outputs read, and what each holds before any setting. */
  private readonly starts = new Map<BookInput, StartingCell[]>();

  /** `of` and `outcome` give the first of the `outputs`, and `values` gives them all. */
  constructor(
    live: LiveBook,
    private readonly outputs: readonly Address[],
    private readonly settings: readonly Setting[],
  ) {
    super();
    const typed = live.inputs.filter(isTypedInput);
    const held = [...typed, ...settings.map(({ input }) => input)].flatMap(({ addresses }) => addresses);
    this.calculation = new Calculation(
      extractGraph(live.extract).holding(held),
      outputs.map((output) => areaAt(output)),
    );
    this.read = new Set(this.calculation.typed.map(addressKey));
    // A figure that was typed as a formula, such as `=12*450`, has no value in the extract.
    for (const input of typed) this.restore(input);
    // A formula that is typed over starts from its value after the other settings, which `*=` and `+=` then change.
    const toTyped = settings.filter(({ input }) => input.nature !== "formula");
    for (const { input } of settings.filter((setting) => !toTyped.includes(setting)))
      this.startingCells(input, new BookWhatIf(live, input.addresses, toTyped).values());
  }

  /** The steps that the last recalculation took. */
  get steps(): number {
    return this.calculation.cells.steps;
  }

  /** Why the last recalculation gave no figure. */
  get trouble(): string | undefined {
    const { trouble, graph } = this.calculation;
    return trouble && faultText(graph.book, trouble);
  }

  reads(input: BookInput): boolean {
    return this.startingCells(input).length > 0;
  }

  of(cases: readonly Case<Move>[]): (number | null)[] {
    return cases.map((moves) => this.outcome(moves));
  }

  outcome(moves: Case<Move>): number | null {
    this.recalculate(moves);
    const value = this.calculation.cells.get(this.outputs[0]);
    return typeof value === "number" && Math.abs(value) < LARGEST_VALUE && !this.calculation.trouble ? value : null;
  }

  /** The values of all the outputs, with each range at its middle. */
  values(): Scalar[] {
    this.recalculate([]);
    return this.outputs.map((output) => this.calculation.cells.get(output));
  }

  /** What an input's cells hold before and after the settings. Cells that no output reads are left out. */
  held(input: BookInput): { before: Scalar[]; after: Scalar[] } {
    const starts = this.startingCells(input);
    this.applySettings([]);
    return {
      before: starts.map(({ value }) => value),
      after: starts.map(({ address }) => this.calculation.cells.get(address)),
    };
  }

  private recalculate(moves: Case<Move>): void {
    this.applySettings(moves);
    const further = moves.filter(([move]) => !this.settings.includes(move as Setting));
    for (const [move, position] of further) this.applyMove(move, position);
    this.calculation.recalculate();
    for (const [{ input }] of further) this.restore(input);
  }

  private applySettings(moves: Case<Move>): void {
    for (const { input } of this.settings) this.restore(input);
    for (const setting of this.settings) {
      const { value } = setting;
      this.applyMove(
        setting,
        moves.find(([move]) => move === setting)?.[1] ?? (typeof value === "object" ? central(value) : value),
      );
    }
  }

  private applyMove({ input, how }: Move, position: number | string | boolean): void {
    const { cells } = this.calculation;
    const figure = typeof position === "number" && how !== "scale" && input.isInPercent ? 100 * position : position;
    for (const { address } of this.startingCells(input)) {
      const now = Number(cells.get(address));
      if (how === "set") cells.set(address, figure);
      else cells.set(address, how === "scale" ? now * Number(figure) : now + Number(figure));
    }
  }

  private restore(input: BookInput): void {
    for (const { address, value } of this.startingCells(input)) this.calculation.cells.set(address, value);
  }

  /** The result is cached, so `values` counts only in the first call for an input. */
  private startingCells(input: BookInput, values: readonly Scalar[] = input.values): StartingCell[] {
    const known = this.starts.get(input);
    if (known) return known;
    const starts = input.addresses.flatMap((address, at) =>
      this.isRead(address) ? { address, value: values[at] } : [],
    );
    this.starts.set(input, starts);
    return starts;
  }

  /** An empty cell is not among the calculation's typed cells, so the formulas' precedents are searched for it. */
  private isRead(address: Address): boolean {
    const { formulas, graph } = this.calculation;
    if (this.read.has(addressKey(address))) return true;
    if (cellAt(graph.book, address)) return false;
    return formulas.some(({ precedents }) => precedents.some((area) => contains(area, address)));
  }
}
