/** Turns a line about a live workbook into its result, or into a refusal that offers the lines it may have meant. */
import { workbookWords } from "../language/scan/text.js";
import type { Offer, Suggestion } from "../request/offer.js";
import { attempt, Refusal } from "../request/refusal.js";
import { moneyIn, percent } from "../text/numbers.js";
import { analyseBook, type WorkbookResult } from "./analyse.js";
import type { LiveBook, Output } from "./live-book.js";
import { FEWEST_TRIALS, printWorkbookRequest, type WorkbookRequest, withSolution } from "./request.js";
import { parseWorkbookWords } from "./words.js";

/** `line` starts with the word `workbook`. Throws a Refusal. */
export function resolveBook(live: LiveBook, line: string): WorkbookResult {
  const result = attempt(() => analyseBook(live, parseLine(live, line)));
  if (!(result instanceof Refusal)) return result;
  const { suggestions = [], ...details } = result.details;
  const offers = offersOn(
    live,
    suggestions.map(({ label, line: words }) => ({ label, line: `workbook ${words}` })),
  );
  throw new Refusal(result.code, result.message, { ...details, offers });
}

function parseLine(live: LiveBook, line: string): WorkbookRequest {
  return parseWorkbookWords(live, workbookWords(line) ?? line);
}

/** Makes an offer of each suggestion that runs, or that only leads to another question. */
export function offersOn(live: LiveBook, suggestions: readonly Suggestion[]): Offer[] {
  return suggestions.flatMap(({ label = "Run that", line }) => {
    const offer = attempt(() => trialOffer(live, label, line));
    if (!(offer instanceof Refusal)) return offer;
    if (!offer.code.startsWith("ambiguous")) return [];
    const words = line.trim();
    return { label, line: words, canonical: `/npv ${words}`, outcome: "one more question", meaning: `${label}.` };
  });
}

/** Runs the line with the fewest trials. The figure that the offer shows has each range at its middle. */
function trialOffer(live: LiveBook, label: string, line: string): Offer {
  const request = parseLine(live, line);
  const { output } = request;
  const { value, solved } = analyseBook(live, { ...request, trials: FEWEST_TRIALS });
  const figure = outputText(output, value);
  const outcome = solved ? "it has an answer" : `${output.label} ${figure}`;
  const canonical = printWorkbookRequest(live, request);
  return {
    label,
    line: canonical,
    canonical: `/npv ${canonical}`,
    // The outcome need not repeat a name that the button has.
    outcome: label.startsWith(output.label) ? figure : outcome,
    meaning: `From ${output.cell}.`,
  };
}

export function outputText({ isRate, currency }: Output, value: number): string {
  return isRate ? percent(value) : moneyIn(currency).rounded(value);
}

/** The line that a follow-up builds on: the result's output and changes, with the solution in place of a `?`. */
export function lastingLine({ live, request, solved }: WorkbookResult): string {
  return printWorkbookRequest(live, {
    output: request.output,
    settings: withSolution(request.settings, solved),
    notes: [],
  });
}
