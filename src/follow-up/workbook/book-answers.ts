/** The text of a follow-up to a workbook: what changed, what that did, and answers to questions. */
import { swingText, workbookBreakEvenText } from "../../report/workbook/drivers.js";
import { changeText, inputTitle } from "../../report/workbook/inputs.js";
import { workbookVerdict } from "../../report/workbook/workbook-report.js";
import { listOf, spaced } from "../../text/words.js";
import { analyseBook, type WorkbookResult } from "../../workbook/analyse.js";
import { outputText } from "../../workbook/resolve.js";
import { COURTESIES, termText } from "../answers.js";
import type { Ask, Difference } from "../change.js";
import { changesText } from "../lead.js";

export function cellDifferences(before: WorkbookResult, after: WorkbookResult): Difference[] {
  const all = new Map([...before.changed, ...after.changed].map((each) => [each.input.cell, each]));
  return [...all.values()].flatMap(({ input, before: saved }) => {
    const [from, to] = [before, after].map(
      ({ changed }) => changed.find((each) => each.input.cell === input.cell)?.after ?? saved,
    );
    if (from.every((value, at) => value === to[at])) return [];
    const name = inputTitle(input);
    const figure = ([first]: typeof from): Difference["from"] => (typeof first === "number" ? first : String(first));
    return {
      name,
      from: figure(from),
      to: figure(to),
      text: `${name} ${changeText({ input, before: from, after: to })}`,
    };
  });
}

/** As in "Price (Inputs!B2) 24 → 22. NPV 365,817 → 125,495." */
export function bookLead(changes: readonly Difference[], before: WorkbookResult, after: WorkbookResult): string {
  const { output } = after.request;
  const said = changes.length > 0 && `${changesText(changes)}.`;
  if (after.solved || after.simulation || output !== before.request.output)
    return spaced([said, workbookVerdict(after), spreadText(after)]);
  const moved = after.outputs.filter(
    (each, at) => each.output === output || (each.output.kind === "irr" && each.value !== before.outputs[at].value),
  );
  const figures = moved
    .toSorted((first, second) => Number(second.output === output) - Number(first.output === output))
    .slice(0, 2)
    .map((each) => {
      const old = before.outputs[after.outputs.indexOf(each)].value;
      const [was, is] = [old, each.value].map((value) => (value === null ? "none" : outputText(each.output, value)));
      return `${each.output.label} ${was} → ${is}.`;
    });
  const typedOver = after.changed.find(({ input }) => input.nature === "formula")?.input;
  const cause = typedOver ? `, perhaps since ${typedOver.label} is typed over` : "";
  return spaced([
    said || "Nothing changed.",
    ...figures,
    said && after.value === before.value && `That does not move it${cause}.`,
  ]);
}

function spreadText({ simulation, request: { output } }: WorkbookResult): string | undefined {
  const ends =
    simulation && [simulation.p5, simulation.p95].map((value) => outputText(output, value / (output.isRate ? 100 : 1)));
  return ends && `9 times in 10, it is between ${ends[0]} and ${ends[1]}.`;
}

export function answerAboutBook(ask: Ask, result: WorkbookResult): string {
  if (ask.about === "thanks" || ask.about === "confirming") return COURTESIES[ask.about];
  if (ask.about === "term") return termText(ask.term);
  if (ask.about === "how sure" && result.simulation) return spaced([workbookVerdict(result), spreadText(result)]);
  const { swings, inputs } = analyseBook(result.live, { ...result.request, sensitivity: true, trials: 100 }).drivers();
  const turns = swings.slice(0, 3).flatMap((swing, at) => workbookBreakEvenText(swing, inputs[at]) ?? []);
  return spaced([
    ask.about !== "what matters" && workbookVerdict(result),
    swings.length > 0 && `What moves it most is ${swingText(result, swings[0], inputs[0])}.`,
    swings.length > 1 &&
      `After that: ${listOf(inputs.slice(1, Math.min(swings.length, 4)).map(({ label }) => label))}.`,
    turns.length > 0 && `It would be zero with ${turns.join("; or ")}.`,
    ask.about === "how sure" && "For the chance of a loss, give an input as a range, as in `price=20..26`.",
  ]);
}
