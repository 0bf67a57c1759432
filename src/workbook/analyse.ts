/** Answers a request on a live workbook, with the same solving, sensitivity and simulation as a line has. */

import type { Simulation } from "../analysis/uncertainty.js";
import { CellError, type Scalar } from "../formulas/values.js";
import { Refusal } from "../request/refusal.js";
import type { Note } from "../request/request.js";
import { quote } from "../text/words.js";
import { type Drivers, rankDrivers } from "./drivers.js";
import type { BookInput, LiveBook, Output } from "./live-book.js";
import { isSolvedFor, printWorkbookRequest, type Setting, type WorkbookRequest, withSolution } from "./request.js";
import { simulateBook } from "./simulate.js";
import { type BookSolution, solveBook } from "./solve.js";
import { BookWhatIf } from "./what-if.js";

/** An input's cells before and after the request. */
export interface Changed {
  input: BookInput;
  before: Scalar[];
  after: Scalar[];
}

export interface WorkbookResult {
  live: LiveBook;
  request: WorkbookRequest;
  /** The canonical line, which starts with the word `workbook`. */
  line: string;
  /** The value of the request's output. With a `?`, this and every other figure use the solution. */
  value: number;
  /** Every output, with null for one that has no value after the changes. */
  outputs: { output: Output; value: number | null }[];
  changed: Changed[];
  solved?: BookSolution;
  simulation?: Simulation;
  /** The drivers take many recalculations, so they are computed on first use. */
  drivers: () => Drivers;
  warnings: Note[];
}

export function analyseBook(live: LiveBook, request: WorkbookRequest): WorkbookResult {
  const { output } = request;
  const whatIfOn = (outputs: readonly Output[], changes: readonly Setting[]): BookWhatIf => {
    const addresses = outputs.map(({ address }) => address);
    return new BookWhatIf(live, addresses, changes);
  };
  const unknown = request.settings.find(isSolvedFor);
  const solved = unknown && solveBook(whatIfOn([output], request.settings), unknown, request);
  const settings = withSolution(request.settings, solved);

  const whatIf = whatIfOn([output], settings);
  const value = whatIf.outcome([]);
  if (value === null) throw noValue(output, whatIf);
  const onAll = whatIfOn(live.outputs, settings);
  const outputs = onAll
    .values()
    .map((each, at) => ({ output: live.outputs[at], value: typeof each === "number" && !onAll.trouble ? each : null }));

  // A formula that is typed over no longer reads its inputs, although they gave it its figure. So a change to a typed
  // input is described with every formula intact.
  const toTyped = settings.filter(({ input }) => input.nature !== "formula");
  const replacesFormula = toTyped.length < settings.length;
  const intact = replacesFormula ? whatIfOn([output], toTyped) : whatIf;
  const intactOnAll = replacesFormula ? whatIfOn(live.outputs, toTyped) : onAll;
  const inputs = [...new Set(settings.map(({ input }) => input))];
  const changed = inputs.map((input) => ({ input, ...(input.nature === "formula" ? onAll : intactOnAll).held(input) }));
  const warnings = inputs.flatMap((input) => warningAbout(input, output, input.nature === "formula" ? whatIf : intact));

  const { simulation, notes = [] } = simulateBook(whatIf, settings, request) ?? {};
  let drivers: Drivers | undefined;
  return {
    live,
    request,
    line: printWorkbookRequest(live, request),
    value,
    outputs,
    changed,
    solved,
    simulation,
    drivers: () => (drivers ??= rankDrivers(live, whatIf, settings, request)),
    warnings: [...warnings, ...notes],
  };
}

function noValue({ cell }: Output, whatIf: BookWhatIf): Refusal {
  const [value] = whatIf.values();
  const cause = whatIf.trouble ?? `${cell} gives ${value instanceof CellError ? value.message : "no usable number"}`;
  return new Refusal("no-value", `With that change, your workbook has no answer: ${cause}.`);
}

function warningAbout(input: BookInput, output: Output, whatIf: BookWhatIf): Note[] {
  const name = `${quote(input.label)}, in ${input.cell},`;
  if (!whatIf.reads(input))
    return [{ code: "no-effect", text: `${name} does not reach ${quote(output.label)}, so it has no effect on it.` }];
  if (input.nature !== "formula") return [];
  return [
    {
      code: "formula-replaced",
      text: `${name} is a formula, which I typed over. The figures that it is worked out from stay as they were.`,
    },
  ];
}
