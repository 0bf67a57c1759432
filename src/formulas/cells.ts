/** The values of a workbook's cells during recalculation, and a count of the work done. */
import { LIMITS } from "../request/limits.js";
import type { Address, Area } from "./address.js";
import { checkLimit, pastLimit } from "./limits.js";
import { Grid, type Scalar } from "./values.js";

/** Throwing and catching a CellError takes about as long as this many steps. */
export const THROW_STEPS = 40;

interface SheetValues {
  rows: number;
  columns: number;
  /** Row by row. */
  values: Scalar[];
}

export class Cells {
  /** The work done in this recalculation: one step for each formula node evaluated and each cell of a range read. */
  steps = 0;
  /** Set once any cell has held an Unknown. Until then, function calls skip the check for one. */
  hasUnknown = false;
  private readonly sheets: SheetValues[] = [];

  /** Allocates each sheet from A1 to the furthest of the `areas`. Throws a Refusal past the limit. */
  constructor(
    areas: Iterable<Area>,
    readonly is1904 = false,
  ) {
    for (const { sheet, row, column, rows, columns } of areas) {
      this.sheets[sheet] ??= { rows: 0, columns: 0, values: [] };
      this.sheets[sheet].rows = Math.max(this.sheets[sheet].rows, row + rows);
      this.sheets[sheet].columns = Math.max(this.sheets[sheet].columns, column + columns);
    }
    const used = this.sheets.filter(Boolean);
    checkLimit(
      "sheetCells",
      used.reduce((total, { rows, columns }) => total + rows * columns, 0),
    );
    for (const sheet of used) sheet.values = new Array(sheet.rows * sheet.columns).fill(null);
  }

  /** The array that stores the cell's value, and its index there, so that a closure can read it directly. */
  place({ sheet, row, column }: Address): [values: Scalar[], index: number] {
    const { values, columns } = this.sheets[sheet];
    return [values, row * columns + column];
  }

  /** A cell outside the allocated part of its sheet reads as empty. */
  get({ sheet, row, column }: Address): Scalar {
    const held = this.sheets[sheet];
    return held && row < held.rows && column < held.columns ? held.values[row * held.columns + column] : null;
  }

  set({ sheet, row, column }: Address, value: Scalar): void {
    const { values, columns } = this.sheets[sheet];
    values[row * columns + column] = value;
  }

  /** A live view of the area, or a copy if the area reaches outside the allocated cells. */
  grid(area: Area): Grid {
    const { sheet, row, column, rows, columns } = area;
    const held = this.sheets[sheet];
    if (held && row + rows <= held.rows && column + columns <= held.columns)
      return new Grid(rows, columns, held.values, area, row * held.columns + column, held.columns);
    this.spend(rows * columns);
    const copy = Grid.from(rows, columns, (down, across) =>
      this.get({ sheet, row: row + down, column: column + across }),
    );
    return new Grid(rows, columns, copy.list(), area);
  }

  /** Counts work, and throws a Refusal past the limit. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > LIMITS.workbook.steps) throw pastLimit("steps");
  }
}
