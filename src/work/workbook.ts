/** Decides whether a workbook's own formulas or its cash flows answer a question. It is loaded only for workbooks. */

import type { FollowUp } from "../follow-up/chain.js";
import { followUp } from "../follow-up/follow-up.js";
import { firstStep, latestStep, type Step } from "../follow-up/step.js";
import { opensAsChange } from "../follow-up/wording.js";
import { type FollowedBook, followUpBook } from "../follow-up/workbook/follow-up-book.js";
import type { Spreadsheet } from "../formulas/spreadsheet.js";
import { workbookWords } from "../language/scan/text.js";
import type { Resolved } from "../offers/resolve.js";
import { attempt, Refusal } from "../request/refusal.js";
import { quote } from "../text/words.js";
import type { WorkbookResult } from "../workbook/analyse.js";
import { startForCard } from "../workbook/from-flows.js";
import type { LiveBook } from "../workbook/live-book.js";
import { bringToLife } from "../workbook/reading/bring-to-life.js";
import { printWorkbookRequest } from "../workbook/request.js";
import { lastingLine, offersOn, resolveBook } from "../workbook/resolve.js";
import { outputNamed } from "../workbook/words.js";

/** An answer from the workbook's own formulas, or from the cash flows that were taken out of it. */
export type WorkbookOutcome = { steps: Step[]; live?: LiveBook } & (
  | ({ result: WorkbookResult } & Partial<Pick<FollowedBook, "followUp" | "toCheck">>)
  | { flows: Resolved }
);

/** Answers a line from the workbook's cash flows. */
type ReadFlows = (line: string) => Promise<Resolved>;

const CHANGES_NOTHING = /^(?:sensitivity)?$/i;
const MOST_OUTPUTS_TRIED = 5;
const FLOWS_ONLY = "I changed the cash flows that I took from your workbook, and not its cells.";

/** `line` starts with the word `workbook`. */
export function askLive(live: LiveBook, line: string): WorkbookOutcome {
  const result = resolveBook(live, line);
  return { result, live, steps: [{ line: `/npv ${lastingLine(result)}` }] };
}

/**
 * For `workbook …` with a file. If its formulas cannot be trusted and the line changes nothing, its cash flows answer.
 */
export async function askFile(spreadsheet: Spreadsheet, line: string, readFlows: ReadFlows): Promise<WorkbookOutcome> {
  const words = workbookWords(line) ?? "";
  const live = attempt(() => bringToLife(spreadsheet, outputNamed(words)));
  if (!(live instanceof Refusal)) return askLive(live, line);
  if (!CHANGES_NOTHING.test(words)) throw live;
  const flows = await atOwnRate(words, readFlows).catch((error: unknown) => {
    throw error instanceof Refusal
      ? new Refusal(live.code, `${live.message} As for its cash flows: ${error.message}`, error.details)
      : error;
  });
  return flowsOnly(flows, live);
}

/** Reads the flows. If the line lacks a rate, takes the first offer: the workbook's own rate, or else the IRR. */
async function atOwnRate(words: string, readFlows: ReadFlows): Promise<Resolved> {
  return readFlows(words).catch((error: unknown) => {
    const [offer] = error instanceof Refusal && error.code === "missing-rate" ? (error.details.offers ?? []) : [];
    if (!offer) throw error;
    return readFlows(offer.line);
  });
}

function flowsOnly(flows: Resolved, { code, message }: Refusal): WorkbookOutcome {
  const note = {
    code: "table-not-live",
    text: `${message} So this card, and any what-if on it, is of its cash flows alone.`,
  };
  if (code === "not-live")
    for (const notes of new Set([flows.parsed.notes, flows.result.readingNotes])) notes.push(note);
  return { flows, steps: [firstStep(flows.result)] };
}

/**
 * For any other line with a workbook: the card of its cash flows, linked to its formulas if they are live. The formulas
 * answer instead if the line is a change to them, or if the line is empty and the flows are refused.
 */
export async function askFlows(spreadsheet: Spreadsheet, line: string, readFlows: ReadFlows): Promise<WorkbookOutcome> {
  const live = attempt(() => bringToLife(spreadsheet));
  if (live instanceof Refusal) return flowsOnly(await readFlows(line), live);
  const changed = opensAsChange(line) ? asChange(live, line) : undefined;
  if (changed) return changed;
  try {
    return linkToWorkbook(live, await readFlows(line));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const isAboutFlows = error.details.choices !== undefined || error.code === "missing-rate";
    if (CHANGES_NOTHING.test(line.trim())) return askLive(live, `workbook ${line}`);
    const own = isAboutFlows ? undefined : asChange(live, line);
    if (own) return own;
    const offers = offersOn(live, [{ label: "Use the workbook's own formulas", line: "workbook" }]);
    throw new Refusal(error.code, error.message, {
      ...error.details,
      offers: [...(error.details.offers ?? []), ...offers],
    });
  }
}

/**
 * Reads the text as a change to the workbook's cells, if it surely is one. Asks which output, if several could be
 * meant.
 */
function asChange(live: LiveBook, reply: string): WorkbookOutcome | undefined {
  const ways = live.outputs.slice(0, Math.min(live.likeliest, MOST_OUTPUTS_TRIED)).flatMap((output) => {
    const steps = [{ line: `/npv ${printWorkbookRequest(live, { output, settings: [], notes: [] })}` }];
    const followed = attempt(() => followUpBook(live, { steps, replies: [reply] }));
    return followed instanceof Refusal || followed.toCheck ? [] : { label: output.label, line: followed.result.line };
  });
  if (ways.length < 2) return ways[0] && askLive(live, ways[0].line);
  throw new Refusal("ambiguous-output", "More than one result in this workbook could be the answer.", {
    offers: offersOn(live, ways),
  });
}

/** The card of the workbook's flows. Its step records where what-ifs on the cells start from. */
export function linkToWorkbook(live: LiveBook, flows: Resolved): WorkbookOutcome {
  const start = startForCard(live, flows.result);
  return { flows, live: start && live, steps: [{ ...firstStep(flows.result), start }] };
}

/**
 * A reply changes the workbook's cells if it can, and otherwise its cash flows. `live` is undefined if the workbook
 * is no longer stored, or if this user may not read it.
 */
export function followWorkbook(live: LiveBook | undefined, asked: FollowUp): WorkbookOutcome {
  if (!live) return followFlows(asked);
  if (workbookWords(latestStep(asked.steps).line) !== undefined) return followCells(live, asked);
  if (asked.steps.length > 1) {
    refuseChangeOfCells(live, asked);
    return followFlows(asked);
  }
  const ofCells = attempt(() => followCells(live, asked));
  if (!(ofCells instanceof Refusal)) return ofCells;
  if (ofCells.code !== "unclear-change" || ofCells.details.offers?.length) throw ofCells;
  // A change that the workbook has no cell for, such as a delay, may still be made to its flows.
  return followFlows(asked, ofCells);
}

/** If the flows refuse the reply too and have nothing to offer, the cells' refusal is the one that is thrown. */
function followFlows(asked: FollowUp, cellsRefusal?: Refusal): WorkbookOutcome {
  const [first, ...later] = asked.steps;
  const ofFlows = attempt(() => followUp(asked));
  if (ofFlows instanceof Refusal) throw ofFlows.details.offers?.length ? ofFlows : (cellsRefusal ?? ofFlows);
  const { result, steps } = ofFlows;
  const isNew = later.length === 0 && result.followUp?.changes.length && asked.confirmed !== firstStep(result).line;
  if (isNew) result.toCheck = [FLOWS_ONLY, ...(result.toCheck ?? [])];
  return { flows: ofFlows, steps: [first, ...steps.slice(1)] };
}

/** Once a chain has changed the flows, a reply that names a cell must not be taken for something in them. */
function refuseChangeOfCells(live: LiveBook, { steps: [first], replies }: FollowUp): void {
  const onCells = attempt(() => followCells(live, { steps: [first], replies }));
  const [named] =
    onCells instanceof Refusal || "flows" in onCells
      ? []
      : onCells.result.changed.filter(({ input }) => !input.isDiscountRate);
  if (named)
    throw new Refusal(
      "unclear-change",
      `Your earlier change was to the cash flows, which no longer follow ${quote(named.input.label)} in your workbook. Say “start over”, and then that again.`,
      { offers: [] },
    );
}

/** The chain's first step is returned unchanged, since it identifies the card that began the chain. */
function followCells(live: LiveBook, asked: FollowUp): WorkbookOutcome {
  const [first, ...later] = asked.steps;
  const { line, remark } = first.start ?? {};
  const followed = followUpBook(live, { ...asked, steps: [line ? { line: `/npv ${line}` } : first, ...later] });
  if (remark && later.length === 0) followed.followUp.warnings?.unshift(remark);
  return { ...followed, steps: [first, ...followed.steps.slice(1)] };
}
