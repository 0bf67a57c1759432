/** Checks a live workbook for mistakes of finance. */
import type { Calculation } from "../../formulas/calculation.js";
import { attempt, Refusal } from "../../request/refusal.js";
import { moneyIn, percent } from "../../text/numbers.js";
import { quote } from "../../text/words.js";
import type { BookInput, Finding, Output } from "../live-book.js";
import { deadInputs } from "./dead-input.js";
import { discountedAgain, irrOfPresentValues } from "./discounted-twice.js";
import { findDiscountings } from "./discounting.js";
import { outlayOmitted } from "./outlay-omitted.js";
import { findReaders, type Readers } from "./readers.js";
import type { Fault, Subject } from "./subject.js";
import { terminalValue } from "./terminal-value.js";
import { Tracer } from "./trace.js";
import { findUnused } from "./unused.js";

export interface Audited {
  findings: Finding[];
  /** The assumptions that reach no output. */
  unused: BookInput[];
}

const MOST_OF_A_CODE = 3;

/** The calculation is of the `outputs`, and is worked out. It is left so. */
export function audit(calculation: Calculation, outputs: readonly Output[], inputs: readonly BookInput[]): Audited {
  const { steps } = calculation.cells;
  const unused = findUnused(calculation, inputs);
  const readers = findReaders(calculation.graph);
  const checked = attempt(() => checkOutputs(calculation, outputs, inputs, readers));
  calculation.cells.steps = steps;
  const ofOutputs = checked instanceof Refusal ? [] : checked;
  // An outlay that was left out is not told again as a dead input.
  const untold = unused.filter(({ input }) => !ofOutputs.some(({ text }) => text.includes(`(${input.cell})`)));
  const all = [...ofOutputs, ...(readers ? deadInputs(calculation, outputs, inputs, untold, readers) : [])];
  const findings = all.filter(
    (finding) => all.filter(({ code }) => code === finding.code).indexOf(finding) < MOST_OF_A_CODE,
  );
  return { findings, unused: unused.map(({ input }) => input) };
}

/** A fault that spoils several outputs is told once, for the first. */
function checkOutputs(
  calculation: Calculation,
  outputs: readonly Output[],
  inputs: readonly BookInput[],
  readers: Readers | undefined,
): Finding[] {
  const tracer = new Tracer(calculation);
  const subjects = outputs.map((output): Subject => {
    const trace = tracer.trace(output.isRate ? [] : [output.address]);
    return { ...trace, output, book: calculation.graph.book, tracer, discountings: findDiscountings(trace) };
  });
  const isCircular = calculation.stages.some(({ isCircle }) => isCircle);
  const found = new Map<string, Finding>();
  for (const subject of subjects) {
    const faults = subject.output.isRate
      ? irrOfPresentValues(subject, subjects, inputs)
      : [...outlayOmitted(subject, readers), ...discountedAgain(subject), ...terminalValue(subject)];
    // A circle, or a second fault, would make the corrected figure wrong too.
    const isExact = !isCircular && faults.length === 1;
    for (const fault of faults.filter(({ text }) => !found.has(text)))
      found.set(fault.text, findingFor(subject.output, isExact ? fault : { ...fault, change: Number.NaN }));
  }
  return [...found.values()];
}

function findingFor({ cell, label, value, isRate, currency }: Output, { code, text, remedy, change }: Fault): Finding {
  if (!Number.isFinite(change)) return { code, cell, text };
  const corrected = value + change;
  const show = isRate ? percent : moneyIn(currency).rounded;
  const figures = `${quote(label)} (${cell}) would be ${show(corrected)}, not ${show(value)}`;
  return { code, cell, text: `${text} ${remedy}, ${figures}.`, corrected };
}
