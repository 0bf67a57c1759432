/** Goal seek: the figure for a `?` that brings a workbook's output to its target. */
import type { Solved } from "../analysis/solve/target.js";
import { AMOUNT_GRID, RATE_GRID, zerosOnGrid } from "../finance/search/zeros.js";
import { LIMITS } from "../request/limits.js";
import { Refusal } from "../request/refusal.js";
import { decimal, percent } from "../text/numbers.js";
import { quote } from "../text/words.js";
import type { BookInput, Output } from "./live-book.js";
import { inputFigures, type Setting, type WorkbookRequest } from "./request.js";
import type { BookWhatIf } from "./what-if.js";

export interface BookSolution extends Solved {
  input: BookInput;
  /** The solution is a factor on the input's figures, and not a figure for it. */
  isFactor: boolean;
}

/** About how many recalculations a search takes. */
const RECALCULATIONS = 500;
const MOST_VALUES = 8;

/** If several figures reach the target, `value` is the one nearest to the workbook's own. */
export function solveBook(whatIf: BookWhatIf, unknown: Setting, { output, target = 0 }: WorkbookRequest): BookSolution {
  const { input, how } = unknown;
  const now = { set: inputFigures(input)[0], scale: 1, move: 0 }[how];
  const [start] = whatIf.at(unknown, [now]);
  if (whatIf.steps * RECALCULATIONS > LIMITS.workbook.searchSteps)
    throw new Refusal(
      "too-much-work",
      "This workbook is too large to search for that figure. Try a few figures in turn.",
    );
  const unit = how === "scale" ? "number" : input.unit;
  // A workbook may give errors a little way from its own figure, so the grid is finer there.
  const near = [0.5, 0.75, 0.9, 1, 1.1, 1.25, 1.5].map((share) => share * now);
  const grid = [...new Set([...(unit === "rate" ? RATE_GRID : AMOUNT_GRID), ...near])].sort(
    (first, second) => first - second,
  );
  const gapsAt = (figures: readonly number[]): (number | null)[] =>
    whatIf.at(unknown, figures).map((value) => (value === null ? null : value - target));
  const { zeros, varies } = zerosOnGrid(
    grid.filter((figure) => unit !== "rate" || figure > -1),
    gapsAt,
  );
  // A search also stops where the output jumps across the target, so each result is checked.
  const tolerance = 1e-7 * Math.max(Math.abs(start ?? 0), Math.abs(output.value), Math.abs(target));
  const values = zeros.filter((figure) => Math.abs(gapsAt([figure])[0] ?? Number.POSITIVE_INFINITY) <= tolerance);
  if (values.length === 0) throw noSolution(input, output, target, varies);
  const nearest = values
    .toSorted((first, second) => Math.abs(first - now) - Math.abs(second - now))
    .slice(0, MOST_VALUES);
  return {
    aim: "value",
    role: "driver",
    label: input.label,
    unit,
    value: nearest[0],
    values: values.filter((value) => nearest.includes(value)),
    target,
    input,
    isFactor: how === "scale",
  };
}

function noSolution(input: BookInput, output: Output, target: number, varies: boolean): Refusal {
  const show = output.isRate ? percent : decimal;
  const cause = varies
    ? `No figure for ${quote(input.label)} brings ${quote(output.label)} to ${target === 0 ? "zero" : show(target)}.`
    : `${quote(input.label)} does not change ${quote(output.label)}, so there is nothing to solve for.`;
  return new Refusal("no-solution", `${cause} Try a figure in place of the \`?\` to see how far off it is.`);
}
