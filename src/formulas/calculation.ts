/** The formulas that some outputs depend on, compiled once so that they can be recalculated with other inputs. */

import { LIMITS } from "../request/limits.js";
import { attempt, Refusal } from "../request/refusal.js";
import { type Address, type Area, addressesIn, addressKey } from "./address.js";
import { itemAt } from "./arrays.js";
import { Cells } from "./cells.js";
import { compileFormula } from "./compile.js";
import { type Fault, Unknown, unknownIn } from "./faults.js";
import type { FormulaCell, Graph } from "./graph.js";
import { isPastLimit } from "./limits.js";
import { orderFor, type Stage } from "./order.js";
import { forEachCell, savedValue } from "./spreadsheet.js";
import { CellError, type Scalar, toGrid, type Value } from "./values.js";

/** One unit of a recalculation. The result of `run` is stored in `values[index]`. */
interface Task {
  area: Area;
  run: () => Scalar | undefined;
  values: Scalar[];
  index: number;
}

/** An array formula or a circle writes its own cells, so its task stores into a throwaway slot. */
function selfFillingTask(area: Area, fill: () => undefined): Task {
  return { area, run: fill, values: [null], index: 0 };
}

/** A circle has settled when no cell moves by more than this share of itself. */
const SETTLED = 1e-12;
/** A circle with a value past this is diverging. Left alone it would settle at #NUM!, which IFERROR could hide. */
const RUNAWAY = 1e100;
/** Making an exception takes about as long as this many steps. */
const REFUSAL_STEPS = 500;

export class Calculation {
  readonly cells: Cells;
  readonly stages: Stage[];
  /** The formulas of all the stages, in the order in which they are computed. */
  readonly formulas: FormulaCell[];
  /** The typed cells that the formulas read. */
  readonly typed: Address[];
  /** The formulas that cannot be computed. Each gives an Unknown, which spoils only what reads it. */
  readonly faults: Fault[] = [];
  /** The spilling formulas whose result, in the last recalculation, did not fit the cells that it filled when saved. */
  misfits: Fault[] = [];
  /** Why the last recalculation cannot be trusted: the first misfit, or else the cause of an Unknown in an output. */
  trouble: Fault | undefined;
  private readonly taskByFormula = new Map<FormulaCell, Task>();
  private readonly tasks: Task[];
  /** The nodes in all of the formulas, which is the least number of steps that a recalculation takes. */
  private readonly parts: number;

  /** Throws a Refusal past a limit. Each cell starts with its saved value. */
  constructor(
    readonly graph: Graph,
    private readonly outputs: readonly Area[],
  ) {
    const { stages, areas } = orderFor(graph, outputs);
    const formulas = stages.flatMap((stage) => stage.formulas);
    this.stages = stages;
    this.formulas = formulas;
    this.parts = totalSize(formulas);
    this.cells = new Cells(
      [...outputs, ...formulas.flatMap(({ area, mentioned }) => [area, ...mentioned])],
      graph.book.is1904,
    );
    this.typed = this.loadSavedValues([...areas, ...formulas.map(({ area }) => area)]);
    for (const formula of formulas) this.taskByFormula.set(formula, this.compile(formula));
    this.tasks = stages.map((stage) =>
      stage.isCircle
        ? selfFillingTask(stage.formulas[0].area, this.circleRunner(stage))
        : this.taskFor(stage.formulas[0]),
    );
  }

  get isCircular(): boolean {
    return this.stages.some(({ isCircle }) => isCircle);
  }

  /** Leaves the results, and the number of steps taken, in `cells`. Throws a Refusal past a limit. */
  recalculate(): void {
    const { cells } = this;
    if (this.misfits.length > 0) this.misfits = [];
    cells.steps = this.parts;
    this.perform(this.tasks);
    this.trouble = this.misfits[0];
    if (cells.hasUnknown)
      for (const output of this.outputs) this.trouble ??= unknownIn(cells.grid(output), cells)?.fault;
  }

  /** Recalculates one formula, from whatever the other cells hold now. */
  recalculateOne(formula: FormulaCell): void {
    this.perform([this.taskFor(formula)]);
  }

  /** Copies the areas' saved values into `cells`, and returns each typed cell among them once. */
  private loadSavedValues(areas: readonly Area[]): Address[] {
    const { cells, graph } = this;
    const typed = new Map<number, Address>();
    for (const area of areas) {
      forEachCell(graph.book, area, (cell, address) => {
        if (cells.get(address) !== null) return;
        cells.set(address, savedValue(cell));
        if (!graph.formulaAt(address)) typed.set(addressKey(address), address);
      });
    }
    return [...typed.values()];
  }

  private taskFor(formula: FormulaCell): Task {
    return this.taskByFormula.get(formula) as Task;
  }

  private perform(tasks: readonly Task[]): void {
    for (let at = 0; at < tasks.length; at++) {
      const task = tasks[at];
      try {
        task.values[task.index] = task.run() ?? 0;
      } catch (thrown) {
        task.values[task.index] = this.refused(task.area, thrown);
      }
    }
  }

  private compile({ area, tree, isArray, spills, fault }: FormulaCell): Task {
    const { cells } = this;
    const compiled = attempt(() => compileFormula(tree, cells, area, isArray));
    if (compiled instanceof Refusal && isPastLimit(compiled)) throw compiled;
    const reason = compiled instanceof Refusal ? compiled.message : fault;
    const unknown = reason === undefined ? undefined : this.unknown(area, reason);
    if (unknown) this.faults.push(unknown.fault);
    const run = unknown ? () => unknown : (compiled as () => Value);
    const [values, index] = cells.place(area);
    if (!isArray) return { area, run: run as () => Scalar, values, index };
    const filled = addressesIn(area);
    return selfFillingTask(area, () => {
      let result: Value;
      try {
        result = run();
      } catch (thrown) {
        result = this.refused(area, thrown);
      }
      if (spills) this.checkSpill(area, result);
      cells.spend(filled.length);
      for (const each of filled) cells.set(each, itemAt(result, each.row - area.row, each.column - area.column) ?? 0);
    });
  }

  private unknown(address: Address, reason: string): Unknown {
    this.cells.hasUnknown = true;
    return new Unknown({ address, reason });
  }

  /** Turns a function's refusal of its arguments into an Unknown. Rethrows anything else. */
  private refused(address: Address, thrown: unknown): Unknown {
    if (!(thrown instanceof Refusal) || thrown.code !== "workbook-formula") throw thrown;
    this.cells.spend(REFUSAL_STEPS);
    return this.unknown(address, thrown.message);
  }

  private checkSpill(area: Area, result: Value): void {
    const { rows, columns } = toGrid(result);
    if (result instanceof Unknown) this.misfits.push(result.fault);
    else if (!(result instanceof CellError) && (rows !== area.rows || columns !== area.columns))
      this.misfits.push({ address: area, reason: "then spills into other cells than it did when it was saved" });
  }

  /** Iterates a circle until it settles. Each run starts from the saved values, so that no earlier case affects it. */
  private circleRunner({ formulas }: Stage): () => undefined {
    const { cells } = this;
    const tasks = formulas.map((formula) => this.taskFor(formula));
    const members = formulas.flatMap(({ area }) => addressesIn(area));
    const start = members.map((address) => cells.get(address));
    const parts = totalSize(formulas);
    return () => {
      for (const [index, address] of members.entries()) cells.set(address, start[index]);
      const before = [...start];
      const misfits = this.misfits.length;
      for (let round = 0; round < LIMITS.workbook.iterations && !before.some(isRunaway); round++) {
        cells.spend(parts + members.length);
        // A spill has to fit only in the last round.
        this.misfits.length = misfits;
        this.perform(tasks);
        let isSettled = true;
        for (let index = 0; index < members.length; index++) {
          const value = cells.get(members[index]);
          isSettled &&= isSteady(before[index], value);
          before[index] = value;
        }
        if (isSettled) return;
      }
      const unsettled = this.unknown(members[0], "is in a circle of formulas that does not settle");
      for (const address of members) cells.set(address, unsettled);
    };
  }
}

function totalSize(formulas: readonly FormulaCell[]): number {
  return formulas.reduce((total, { size }) => total + size, 0);
}

function isRunaway(value: Scalar): boolean {
  return typeof value === "number" && Math.abs(value) > RUNAWAY;
}

function isSteady(before: Scalar, now: Scalar): boolean {
  if (before instanceof Unknown) return now instanceof Unknown;
  if (typeof before !== "number" || typeof now !== "number") return before === now;
  return Math.abs(now - before) <= SETTLED * Math.max(Math.abs(now), 1);
}
