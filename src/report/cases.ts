/** What the cards of a project's cases and a valuation's have in common. */
import type { Discounted } from "../analysis/discount.js";
import type { Simulation } from "../analysis/uncertainty.js";
import { printCaseTerms } from "../language/print/print.js";
import { chanceLeft } from "../request/cases.js";
import type { ProjectRequest } from "../request/request.js";
import { givenPercent, type Money } from "../text/numbers.js";
import { clip } from "../text/words.js";
import { labelOf } from "./comparison/table.js";
import { readingOf } from "./reading.js";
import { simulationReading } from "./simulation.js";

type Shown = Discounted & { title: string; letter: string; simulation: Simulation | undefined };

/** Base in full, and each case by what it sets. */
export function casesReading(
  { projects: [model], cases = [] }: ProjectRequest,
  [base, ...others]: readonly Shown[],
  money: Money,
): string[] {
  const left = chanceLeft(cases);
  const sentences = [...readingOf(base, money), ...(base.simulation ? simulationReading(base.simulation, money) : [])];
  return [
    `${labelOf(base, 30)}: ${clip(sentences.join(" "), 1200)}`,
    ...cases.map((each, at) => {
      const terms = clip(printCaseTerms(each, model), Math.floor(900 / cases.length));
      return `${labelOf(others[at], 30)}: as Base${terms && `, but with \`${terms}\``}.`;
    }),
    left === undefined
      ? "For an expected value, give each case its chance with `p=`."
      : `Base takes the chance that is left, ${givenPercent(left)}.`,
  ];
}

/** As in "from 1.2m in Bad to 3m in Good". */
export function spanText<Each extends { title: string }>(
  cases: readonly Each[],
  figure: (each: Each) => number,
  show: (value: number) => string,
): string {
  const sorted = cases.toSorted((first, second) => figure(first) - figure(second));
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  if (figure(high) - figure(low) < 0.005) return `${show(figure(low))} in every case`;
  return `from ${show(figure(low))} in ${clip(low.title, 60)} to ${show(figure(high))} in ${clip(high.title, 60)}`;
}
