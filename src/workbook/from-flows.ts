/** Ties a card of imported cash flows to the workbook that they came from, so that a what-if on it changes the workbook's cells. */
import type { Result } from "../analysis/analyse.js";
import { attempt, Refusal } from "../request/refusal.js";
import { quote } from "../text/words.js";
import type { LiveBook } from "./live-book.js";
import { inputFigures, printWorkbookRequest, type Setting } from "./request.js";
import { BookWhatIf } from "./what-if.js";

/** The starting point for a what-if on a card of imported cash flows. */
export interface CardStart {
  /** The line to start from, which begins with the word `workbook`. */
  line: string;
  /** A warning to show if that line's figure is not the one on the card. */
  remark?: string;
  /** What the audit found, for the card to show. */
  findings?: string[];
}

/** Two figures agree if they differ by less than this share. */
const TOLERANCE = 1e-5;
const MOST_FINDINGS = 2;

/** Undefined unless the card shows one project or one valuation. */
export function startForCard(live: LiveBook, result: Result): CardStart | undefined {
  if (result.kind !== "project" && result.kind !== "valuation") return undefined;
  const { plan, value } = result.kind === "project" ? result.appraisal : result.valuation;
  const isOfIrr = result.kind === "project" && (plan.rates.length === 0 || result.request.command === "irr");
  const line = lineGiving(
    live,
    isOfIrr ? result.appraisal.irrs : [value],
    plan.rates.length === 1 ? plan.rates[0].annual : undefined,
  );
  const findings = live.findings.slice(0, MOST_FINDINGS).map(({ text }) => text);
  if (line) return { line, findings };
  const [output] = live.outputs;
  const remark = `This is your workbook's own ${quote(output.label)}, in ${output.cell}, which is not the figure on the first card.`;
  return { line: printWorkbookRequest(live, { output, settings: [], notes: [] }), remark, findings };
}

/** The line for an output that equals one of the `figures`, if need be with the discount rate set to `rate`. */
function lineGiving(live: LiveBook, figures: readonly number[], rate: number | undefined): string | undefined {
  const rates = live.inputs
    .filter((input) => input.isDiscountRate && input.nature !== "unused" && inputFigures(input)[0] !== rate)
    .slice(0, 3);
  const tries: Setting[][] = [
    [],
    ...(rate === undefined ? [] : rates.map((input) => [{ input, how: "set" as const, value: rate }])),
  ];
  const addresses = live.outputs.map(({ address }) => address);
  const values = tries.map((settings) => attempt(() => new BookWhatIf(live, addresses, settings).values()));
  for (const figure of figures) {
    for (const [at, tried] of values.entries()) {
      const isFigure = (value: unknown): boolean => Math.abs(Number(value) - figure) <= TOLERANCE * Math.abs(figure);
      const output = tried instanceof Refusal ? undefined : live.outputs[tried.findIndex(isFigure)];
      if (output) return printWorkbookRequest(live, { output, settings: tries[at], notes: [] });
    }
  }
  return undefined;
}
