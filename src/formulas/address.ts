/** Places in a workbook. Sheets, rows and columns count from 0. */

export interface Address {
  sheet: number;
  row: number;
  column: number;
}

/** A rectangle of cells, from its top left one. */
export interface Area extends Address {
  rows: number;
  columns: number;
}

/** The coordinate that changes as one moves along a line of cells: "column" along a row, and "row" down a column. */
export type Axis = "row" | "column";

export const LAST_ROW = 1_048_575;
export const LAST_COLUMN = 16_383;

/** A number that is unique to the cell, for use as a map's key. Keys sort by sheet, then row, then column. */
export function addressKey({ sheet, row, column }: Address): number {
  return (sheet * (LAST_ROW + 1) + row) * (LAST_COLUMN + 1) + column;
}

/** A map key that is unique to the cell or range. */
export function areaKey(area: Area): number | string {
  return cellCount(area) === 1 ? addressKey(area) : `${addressKey(area)} ${area.rows} ${area.columns}`;
}

export function areaAt({ sheet, row, column }: Address, rows = 1, columns = 1): Area {
  return { sheet, row, column, rows, columns };
}

export function cellCount({ rows, columns }: Area): number {
  return rows * columns;
}

/** The bare address of an area's top left cell. */
export function topLeft({ sheet, row, column }: Address): Address {
  return { sheet, row, column };
}

export function isSameCell(first: Address, second: Address): boolean {
  return addressKey(first) === addressKey(second);
}

/** The cell that is `steps` rows below or columns to the right. Negative steps go up or left, and may leave the sheet. */
export function stepped(cell: Address, axis: Axis, steps: number): Address {
  return { ...cell, [axis]: cell[axis] + steps };
}

export function crossAxis(axis: Axis): Axis {
  return axis === "row" ? "column" : "row";
}

export function contains(area: Area, { sheet, row, column }: Address): boolean {
  const [down, across] = [row - area.row, column - area.column];
  return sheet === area.sheet && down >= 0 && down < area.rows && across >= 0 && across < area.columns;
}

/** Lists the area's cells row by row. */
export function addressesIn({ sheet, row, column, rows, columns }: Area): Address[] {
  const addresses: Address[] = [];
  for (let down = 0; down < rows; down++)
    for (let across = 0; across < columns; across++)
      addresses.push({ sheet, row: row + down, column: column + across });
  return addresses;
}

/** The smallest area that holds both areas, on the first one's sheet. */
export function spanning(first: Area, second: Area): Area {
  const [row, column] = [Math.min(first.row, second.row), Math.min(first.column, second.column)];
  const rows = Math.max(first.row + first.rows, second.row + second.rows) - row;
  const columns = Math.max(first.column + first.columns, second.column + second.columns) - column;
  return { sheet: first.sheet, row, column, rows, columns };
}

/** The smallest area that holds all of the cells. There must be at least one. */
export function areaAround(cells: readonly Address[]): Area {
  return cells.map((cell) => areaAt(cell)).reduce(spanning);
}

/** A cell's A1-style name, such as "B20". */
export function cellName({ row, column }: Pick<Address, "row" | "column">): string {
  return `${columnName(column)}${row + 1}`;
}

export function columnName(column: number): string {
  let letters = "";
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  return letters;
}
