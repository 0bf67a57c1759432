/** Checks a live workbook for mistakes of finance. */
import { isSameCell } from "../../formulas/address.js";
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
import type { Mistake, Subject } from "./subject.js";
import { terminalValueMistakes } from "./terminal-value.js";
import { Tracer } from "./trace.js";
import { findUnused } from "./unused.js";

interface Audited {
  findings: Finding[];
  /** The assumptions that reach no output. */
  unused: BookInput[];
}

const MOST_OF_A_CODE = 3;

/** The calculation must be that of the `outputs`, already recalculated. Its cells are left unchanged. */
export function audit(calculation: Calculation, outputs: readonly Output[], inputs: readonly BookInput[]): Audited {
  const { steps } = calculation.cells;
  const unused = findUnused(calculation, inputs);
  const readers = findReaders(calculation.graph);
  const checked = attempt(() => checkOutputs(calculation, outputs, inputs, readers));
  calculation.cells.steps = steps;
  const mistakes = checked instanceof Refusal ? [] : checked;
  // An outlay that was left out is not reported again as a dead input.
  const omitted = mistakes.flatMap(({ mistake }) => mistake.omitted ?? []);
  const unreported = unused.filter(({ input }) => !omitted.some((cell) => isSameCell(cell, input.addresses[0])));
  const all = [
    ...mistakes.map(({ output, mistake }) => findingFor(output, mistake)),
    ...(readers ? deadInputs(calculation, outputs, inputs, unreported, readers) : []),
  ];
  const findings = all.filter(
    (finding) => all.filter(({ code }) => code === finding.code).indexOf(finding) < MOST_OF_A_CODE,
  );
  return { findings, unused: unused.map(({ input }) => input) };
}

/** A mistake that spoils several outputs is reported once, for the first of them. */
function checkOutputs(
  calculation: Calculation,
  outputs: readonly Output[],
  inputs: readonly BookInput[],
  readers: Readers | undefined,
): { output: Output; mistake: Mistake }[] {
  const tracer = new Tracer(calculation);
  const subjects = outputs.map((output): Subject => {
    const trace = tracer.trace(output.isRate ? [] : [output.address]);
    return { ...trace, output, book: calculation.graph.book, tracer, discountings: findDiscountings(trace) };
  });
  const found = new Map<string, { output: Output; mistake: Mistake }>();
  for (const subject of subjects) {
    const mistakes = subject.output.isRate
      ? irrOfPresentValues(subject, subjects, inputs)
      : [...outlayOmitted(subject, readers), ...discountedAgain(subject), ...terminalValueMistakes(subject)];
    // A circle, or a second mistake, would make the corrected figure wrong too.
    const isExact = !calculation.isCircular && mistakes.length === 1;
    for (const mistake of mistakes.filter(({ text }) => !found.has(text)))
      found.set(mistake.text, {
        output: subject.output,
        mistake: isExact ? mistake : { ...mistake, change: Number.NaN },
      });
  }
  return [...found.values()];
}

function findingFor(
  { cell, label, value, isRate, currency }: Output,
  { code, text, remedy, change }: Mistake,
): Finding {
  if (!Number.isFinite(change)) return { code, cell, text };
  const corrected = value + change;
  const show = isRate ? percent : moneyIn(currency).rounded;
  const figures = `${quote(label)} (${cell}) would be ${show(corrected)}, not ${show(value)}`;
  return { code, cell, text: `${text} ${remedy}, ${figures}.`, corrected };
}
