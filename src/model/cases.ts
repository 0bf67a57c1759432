/** The interface through which sensitivity and solving evaluate a model or a workbook with some inputs changed. */

/** A value this large counts as an overflow. The limit is low enough that sums and squares of values stay finite. */
export const LARGEST_VALUE = 1e100;

/** One scenario. Each move says which inputs change, and its position says how far, as a new value or a factor. */
export type Case<Move> = readonly (readonly [move: Move, position: number])[];

export abstract class Cases<Move> {
  /** The outcome of each case. It is null if an input is out of bounds or the outcome has no value. */
  abstract of(cases: readonly Case<Move>[]): (number | null)[];

  /** The outcome at each position of a single move. */
  at(move: Move, positions: readonly number[]): (number | null)[] {
    return this.of(positions.map((position) => [[move, position]]));
  }

  /** A row for each position of the first move, and a column for each of the second. */
  grid(down: Move, rows: readonly number[], across: Move, columns: readonly number[]): (number | null)[][] {
    const values = this.of(
      rows.flatMap((row) =>
        columns.map(
          (column): Case<Move> => [
            [down, row],
            [across, column],
          ],
        ),
      ),
    );
    return rows.map((_, row) => values.slice(row * columns.length, (row + 1) * columns.length));
  }
}
